package morph

import "strings"

// A Tag is a set of features as a corpus gives them: any may be missing, and Tense=Past may stand
// for the perfect or the aorist. Each field holds the value of the feature of its name.
type Tag struct {
	Case, Conjugation, Formation, Gender, Mood, Number, Person, Tense, VerbForm, Voice string
}

var tagNames = [...]string{"Case", "Conjugation", "Formation", "Gender", "Mood", "Number", "Person", "Tense", "VerbForm", "Voice"}

func (t *Tag) fields() [len(tagNames)]*string {
	return [...]*string{&t.Case, &t.Conjugation, &t.Formation, &t.Gender, &t.Mood, &t.Number, &t.Person, &t.Tense, &t.VerbForm, &t.Voice}
}

// ParseTag reads the FEATS column of CoNLL-U, and passes over features that a Tag lacks.
// Compound=Yes, as Universal Dependencies marks a compound member, is read as Case=Cpd.
func ParseTag(feats string) Tag {
	var t Tag
	fields := t.fields()
	for pair := range strings.SplitSeq(feats, "|") {
		if pair == "Compound=Yes" {
			pair = "Case=Cpd"
		}
		name, value, _ := strings.Cut(pair, "=")
		for i := range tagNames {
			if name == tagNames[i] {
				*fields[i] = value
			}
		}
	}
	return t
}

// String returns the features in alphabetical order, or the empty string for none.
func (t Tag) String() string {
	var room [128]byte
	out := room[:0]
	for i, value := range t.fields() {
		if *value == "" {
			continue
		}
		if len(out) > 0 {
			out = append(out, '|')
		}
		out = append(append(append(out, tagNames[i]...), '='), *value...)
	}
	return string(out)
}

// IsVerbal reports whether the tag is that of a form made from a verb, finite or not.
func (t Tag) IsVerbal() bool { return t.Mood != "" || t.VerbForm != "" }

// Tag returns the features with every distinction kept.
func (f Features) Tag() Tag {
	t := Tag{
		Case: f.Case().String(), Conjugation: f.Conjugation().String(), Gender: f.Gender().String(),
		Number: f.Number().String(), Person: f.Person().String(), Voice: f.Voice().String(),
	}
	switch f.Kind() {
	case KindFinite:
		t.Tense, t.Mood = tenseMoods[f.TenseMood()].tense, tenseMoods[f.TenseMood()].mood
	case KindParticiple:
		t.Tense, t.VerbForm = participles[f.Participle()].tense, "Part"
		if f.Participle() == Gerundive {
			t.VerbForm = "Gdv"
		}
	case KindAbsolutive:
		t.VerbForm = "Conv"
	case KindInfinitive:
		t.VerbForm = "Inf"
	}
	return t
}

// DCS returns the tag that the Digital Corpus of Sanskrit gives to such a form, but for the
// Formation of aorists and periphrastic perfects. That corpus has no active or middle, no tense or
// voice on past participles, and a lemma of its own for each secondary conjugation.
func (f Features) DCS() Tag {
	t := f.Tag()
	t.Conjugation = ""
	if t.Voice != "Pass" || t.Tense == "Past" {
		t.Voice = ""
	}
	switch t.Tense {
	case "Past":
		t.Tense = ""
	case "Perf", "Aor":
		t.Tense = "Past"
	case "Pfut":
		t.Tense, t.Formation = "Fut", "peri"
	}
	return t
}

// Matches reports whether a corpus could have given the tag to a form with these features. It
// accepts the conventions of the Digital Corpus of Sanskrit and of Universal Dependencies.
func (t Tag) Matches(f Features) bool {
	full := f.Tag()
	agree := func(coarse, fine string) bool { return coarse == "" || coarse == fine }
	if t.VerbForm == "Fin" {
		t.VerbForm = ""
	}
	return t.Case == full.Case && t.Person == full.Person && t.Mood == full.Mood &&
		(t.Case == "Cpd" || t.Number == full.Number && (full.Gender == "" || agree(t.Gender, full.Gender))) &&
		t.VerbForm == full.VerbForm && agree(t.Conjugation, full.Conjugation) && agree(t.Voice, full.Voice) &&
		(t.Voice != "" || f.DCS().Voice == "" || f.TenseMood() > Optative) && t.matchesTense(full.Tense)
}

func (t Tag) matchesTense(tense string) bool {
	switch {
	case t.Tense == "":
		return tense == "" || tense == "Past"
	case t.Tense == "Fut" && t.Formation == "peri":
		return tense == "Pfut"
	case t.Tense == "Past" && t.Formation == "peri":
		return tense == "Perf"
	case t.Tense == "Past" && t.Formation != "":
		return tense == "Aor"
	case t.Tense == "Past":
		return tense == "Past" || tense == "Perf" || tense == "Aor"
	}
	return t.Tense == tense
}

// Features returns the features whose [Features.Tag] is t, if there are any.
func (t Tag) Features() (Features, bool) {
	number := Number(find(numberLabels[:], t.Number))
	nominal := Nominal(Case(find(caseLabels[:], t.Case)), Gender(find(genderLabels[:], t.Gender)), number)
	candidates := append(make([]Features, 0, 32), Indeclinable(), nominal, Absolutive(), Infinitive())
	for tm := Present; tm <= Subjunctive && t.Mood != ""; tm++ {
		candidates = append(candidates, Finite(tm, Voice(find(voiceLabels[:], t.Voice)), Person(find(personLabels[:], t.Person)), number))
	}
	for p := PresentActive; p <= Gerundive && t.VerbForm != ""; p++ {
		candidates = append(candidates, ParticipleStem(p).Declined(nominal))
	}
	for _, f := range candidates {
		if f = f.In(Conjugation(find(conjugationLabels[:], t.Conjugation))); f.valid() && f.Tag() == t {
			return f, true
		}
	}
	return Features{}, false
}

// find returns the place of a value among labels, or zero.
func find(labels []label, value string) int {
	for i, l := range labels {
		if l.ud == value {
			return i
		}
	}
	return 0
}

// tagAbbrevs abbreviates the values that have no label of their own.
var tagAbbrevs = map[string]string{
	"Pres": "pres.", "Impf": "impf.", "Past": "past", "Perf": "perf.", "Aor": "aor.", "Fut": "fut.",
	"Pfut": "periphr. fut.", "Plp": "plupf.", "Pqp": "plupf.", "Imp": "impv.", "Opt": "opt.", "Sub": "subj.",
	"Jus": "inj.", "Cond": "cond.", "Prec": "ben.", "Part": "part.", "Gdv": "gerundive", "Conv": "abs.", "Inf": "inf.",
}

// Abbrev describes the tag as [Features.Abbrev] describes features.
func (t Tag) Abbrev() string {
	if f, ok := t.Features(); ok {
		return f.Abbrev()
	}
	short := func(labels []label, value string) string { return labels[find(labels, value)].short }
	tense, number := tagAbbrevs[t.Tense], short(numberLabels[:], t.Number)
	switch {
	case t.Formation == "peri" && t.Tense == "Fut":
		tense = tagAbbrevs["Pfut"]
	case t.Formation == "peri":
		tense = "periphr. perf."
	case t.Formation != "":
		tense = tagAbbrevs["Aor"]
	case t.Tense == "Pres" && tagAbbrevs[t.Mood] != "", t.Mood == "Cond", t.Mood == "Prec":
		tense = ""
	case t.Tense == "" && t.VerbForm == "Part":
		tense = tagAbbrevs["Past"]
	}
	verb := words(tense, tagAbbrevs[t.Mood], short(voiceLabels[:], t.Voice), tagAbbrevs[t.VerbForm])
	if t.Person != "" {
		return words(t.Person, number, verb)
	}
	return words(verb, short(caseLabels[:], t.Case), number, short(genderLabels[:], t.Gender))
}
