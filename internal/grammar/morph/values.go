package morph

// The numbers of the constants in this file are part of [Features.Code], which is stored. New
// values go at the end of their list.

// A Case (vibhakti) is one of the eight cases, or the want of one in a compound member.
type Case uint8

// The cases, in the traditional order.
const (
	Nom Case = iota + 1
	Acc
	Ins
	Dat
	Abl
	Gen
	Loc
	Voc
	Cpd // the form that a stem has inside a compound
)

// A Gender (liṅga). The personal pronouns and the numerals from five up have none.
type Gender uint8

// The genders.
const (
	NoGender Gender = iota
	Masc
	Fem
	Neut
)

// A Number (vacana).
type Number uint8

// The numbers.
const (
	Sing Number = iota + 1
	Dual
	Plur
)

// A Person (puruṣa), counted in the Western way: bhavāmi is First.
type Person uint8

// The persons.
const (
	First Person = iota + 1
	Second
	Third
)

// A Voice is a set of endings (pada), or the passive.
type Voice uint8

// The voices.
const (
	Act Voice = iota + 1
	Mid
	Pass
)

// A TenseMood (lakāra) is one of the pairs of tense and mood that the language has.
type TenseMood uint8

// The tenses and moods.
const (
	Present            TenseMood = iota + 1 // laṭ
	Imperfect                               // laṅ
	Imperative                              // loṭ
	Optative                                // vidhiliṅ
	Perfect                                 // liṭ, reduplicated or periphrastic
	Aorist                                  // luṅ
	Future                                  // lṛṭ
	PeriphrasticFuture                      // luṭ
	Conditional                             // lṛṅ
	Benedictive                             // āśīrliṅ
	Injunctive                              // the aorist without its augment
	Subjunctive                             // leṭ
)

// A Participle is a kind of verbal adjective, the gerundive included.
type Participle uint8

// The verbal adjectives.
const (
	PresentActive  Participle = iota + 1 // śatṛ: gacchat
	PresentMiddle                        // śānac: labhamāna
	PresentPassive                       // gamyamāna
	FutureActive                         // gamiṣyat
	FutureMiddle                         // lapsyamāna
	PerfectActive                        // kvasu: cakṛvas
	PerfectMiddle                        // kānac: cakrāṇa
	PastPassive                          // kta: gata
	PastActive                           // ktavatu: gatavat
	Gerundive                            // kṛtya: gamya, gantavya, gamanīya
)

// A Conjugation is the primary conjugation of a root or one derived from it.
type Conjugation uint8

// The conjugations.
const (
	Primary      Conjugation = iota
	Causative                // ṇic
	Desiderative             // san
	Intensive                // yaṅ, yaṅluk
)

// A Kind says which features a form has.
type Kind uint8

// The kinds of form.
const (
	KindIndeclinable Kind = iota // none
	KindNominal                  // case, gender and number, or only Cpd
	KindFinite                   // tense and mood, voice, person, number, conjugation
	KindParticiple               // participle and conjugation, and once declined those of a nominal
	KindAbsolutive               // conjugation
	KindInfinitive               // conjugation
)

// A label names a value in the Universal Dependencies style, in short, and in full.
type label struct{ ud, short, long string }

var (
	caseLabels = [...]label{
		Nom: {"Nom", "nom.", "nominative"}, Acc: {"Acc", "acc.", "accusative"},
		Ins: {"Ins", "ins.", "instrumental"}, Dat: {"Dat", "dat.", "dative"},
		Abl: {"Abl", "abl.", "ablative"}, Gen: {"Gen", "gen.", "genitive"},
		Loc: {"Loc", "loc.", "locative"}, Voc: {"Voc", "voc.", "vocative"},
		Cpd: {"Cpd", "in comp.", "in compounds"},
	}
	genderLabels = [...]label{Masc: {"Masc", "m.", "masculine"}, Fem: {"Fem", "f.", "feminine"}, Neut: {"Neut", "n.", "neuter"}}
	numberLabels = [...]label{Sing: {"Sing", "sg.", "singular"}, Dual: {"Dual", "du.", "dual"}, Plur: {"Plur", "pl.", "plural"}}
	personLabels = [...]label{First: {"1", "1", "first"}, Second: {"2", "2", "second"}, Third: {"3", "3", "third"}}
	voiceLabels  = [...]label{Act: {"Act", "act.", "active"}, Mid: {"Mid", "mid.", "middle"}, Pass: {"Pass", "pass.", "passive"}}

	conjugationLabels = [...]label{
		Primary: {"", "", "primary"}, Causative: {"Caus", "caus.", "causative"},
		Desiderative: {"Des", "desid.", "desiderative"}, Intensive: {"Int", "intens.", "intensive"},
	}
	tenseMoods = [...]struct{ tense, mood, short, long string }{
		Present:            {"Pres", "Ind", "pres.", "present"},
		Imperfect:          {"Impf", "Ind", "impf.", "imperfect"},
		Imperative:         {"Pres", "Imp", "impv.", "imperative"},
		Optative:           {"Pres", "Opt", "opt.", "optative"},
		Perfect:            {"Perf", "Ind", "perf.", "perfect"},
		Aorist:             {"Aor", "Ind", "aor.", "aorist"},
		Future:             {"Fut", "Ind", "fut.", "future"},
		PeriphrasticFuture: {"Pfut", "Ind", "periphr. fut.", "periphrastic future"},
		Conditional:        {"Fut", "Cond", "cond.", "conditional"},
		Benedictive:        {"Aor", "Prec", "ben.", "benedictive"},
		Injunctive:         {"Aor", "Jus", "inj.", "injunctive"},
		Subjunctive:        {"Pres", "Sub", "subj.", "subjunctive"},
	}
	participles = [...]struct {
		tense       string
		voice       Voice
		short, long string
	}{
		PresentActive:  {"Pres", Act, "pres. act. part.", "present active participle"},
		PresentMiddle:  {"Pres", Mid, "pres. mid. part.", "present middle participle"},
		PresentPassive: {"Pres", Pass, "pres. pass. part.", "present passive participle"},
		FutureActive:   {"Fut", Act, "fut. act. part.", "future active participle"},
		FutureMiddle:   {"Fut", Mid, "fut. mid. part.", "future middle participle"},
		PerfectActive:  {"Perf", Act, "perf. act. part.", "perfect active participle"},
		PerfectMiddle:  {"Perf", Mid, "perf. mid. part.", "perfect middle participle"},
		PastPassive:    {"Past", Pass, "past pass. part.", "past passive participle"},
		PastActive:     {"Past", Act, "past act. part.", "past active participle"},
		Gerundive:      {"", 0, "gerundive", "gerundive"},
	}
)

// String returns the value of the feature Case: Nom.
func (c Case) String() string { return caseLabels[c].ud }

// Name returns the English name: nominative.
func (c Case) Name() string { return caseLabels[c].long }

// String returns the value of the feature Gender: Masc.
func (g Gender) String() string { return genderLabels[g].ud }

// Name returns the English name: masculine.
func (g Gender) Name() string { return genderLabels[g].long }

// String returns the value of the feature Number: Sing.
func (n Number) String() string { return numberLabels[n].ud }

// Name returns the English name: singular.
func (n Number) Name() string { return numberLabels[n].long }

// String returns the value of the feature Person: 3.
func (p Person) String() string { return personLabels[p].ud }

// Name returns the English name: third.
func (p Person) Name() string { return personLabels[p].long }

// String returns the value of the feature Voice: Act.
func (v Voice) String() string { return voiceLabels[v].ud }

// Name returns the English name: active.
func (v Voice) Name() string { return voiceLabels[v].long }

// String returns the value of the feature Conjugation, which is empty for the primary one: Caus.
func (c Conjugation) String() string { return conjugationLabels[c].ud }

// Name returns the English name: causative.
func (c Conjugation) Name() string { return conjugationLabels[c].long }

// Name returns the English name: periphrastic future.
func (t TenseMood) Name() string { return tenseMoods[t].long }

// Name returns the English name: past passive participle.
func (p Participle) Name() string { return participles[p].long }
