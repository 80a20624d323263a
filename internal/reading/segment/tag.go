package segment

import (
	"slices"

	"nirukta/internal/grammar/morph"
)

// A phase is what a word can be in a sequence. It decides which words may follow one another.
type phase uint8

const (
	nominal      phase = iota // declined: nouns, adjectives, pronouns, numerals and participles
	finite                    // a conjugated verb
	indeclinable              // particles, adverbs, absolutives and infinitives
	member                    // a stem inside a compound
	privative                 // a or an (nañ)
	unknown                   // a stretch that nothing accounts for
	edge                      // the start or the end of the line
)

// A need is what a word asks of the next.
type need uint8

const (
	anything    need = iota
	restOfStem       // after a compound member: something that can go on with the compound or end it
	negatable        // after the privative: anything but a finite verb or another privative
	numberNeeds = 3
)

func (p phase) need() need {
	switch p {
	case member:
		return restOfStem
	case privative:
		return negatable
	}
	return anything
}

// A lemmaKind keeps apart lemmas that are spelt alike and inflect differently.
type lemmaKind uint8

const (
	nounLemma lemmaKind = iota
	verbLemma
	particleLemma
)

// A verbForm is the kind of a verb's form, or 0.
type verbForm uint8

const (
	finiteForm verbForm = iota + 1
	participleForm
	gerundiveForm
	absolutiveForm
	infinitiveForm
)

// A class is a tag as the corpus has it, less the formation of the aorist: what the tagger chooses.
type class struct {
	Tag   string `json:"tag"`
	Count int    `json:"count"`

	id                           uint16
	kase, gender, number, person uint8
	group                        uint8 // the gender of a noun, or the tense and kind of a verb's form
	form                         verbForm
	passive                      bool
	phase                        phase
	kind                         lemmaKind
	share, groupShare            float64 // its part of the words of its kind of lemma, and of its group
}

const (
	memberGroup = 4
	compound    = uint8(morph.Cpd)
)

// describe fills in what follows from the tag. It numbers the groups of verbs in the order met.
func (c *class) describe(id int, groups *[]morph.Tag) {
	t := morph.ParseTag(c.Tag)
	place := func(value string, values ...string) uint8 { return uint8(slices.Index(values, value) + 1) }
	c.id = uint16(id)
	c.kase = place(t.Case, "Nom", "Acc", "Ins", "Dat", "Abl", "Gen", "Loc", "Voc", "Cpd")
	c.gender, c.number = place(t.Gender, "Masc", "Fem", "Neut"), place(t.Number, "Sing", "Dual", "Plur")
	c.person = place(t.Person, "1", "2", "3")
	c.form = verbForm(place(t.VerbForm, "Fin", "Part", "Gdv", "Conv", "Inf"))
	c.passive = t.Voice == "Pass" || c.form == gerundiveForm || c.form == participleForm && t.Tense == ""
	c.phase, c.kind, c.group = indeclinable, particleLemma, c.gender
	switch {
	case c.person != 0:
		c.phase, c.form = finite, finiteForm
	case c.kase == compound:
		c.phase, c.kind, c.group = member, nounLemma, memberGroup
	case c.kase != 0:
		c.phase, c.kind = nominal, nounLemma
	}
	if c.form != 0 {
		system := morph.Tag{Tense: t.Tense, Mood: t.Mood, Voice: t.Voice, VerbForm: t.VerbForm}
		if !slices.Contains(*groups, system) && len(*groups) < anyGroup-memberGroup-2 {
			*groups = append(*groups, system)
		}
		c.kind, c.group = verbLemma, uint8(memberGroup+2+slices.Index(*groups, system))
	}
}

// weighClasses sets each class's shares from the counts.
func weighClasses(classes []class) {
	const smoothing = 0.5
	var ofKind [particleLemma + 1]float64
	var ofGroup [particleLemma + 1][256]float64
	for _, c := range classes {
		ofKind[c.kind] += float64(c.Count) + smoothing
		ofGroup[c.kind][c.group] += float64(c.Count) + smoothing
	}
	for i := range classes {
		c := &classes[i]
		n := float64(c.Count) + smoothing
		c.share, c.groupShare = n/ofKind[c.kind], n/ofGroup[c.kind][c.group]
	}
}

// A tag is a class together with what the grammar knows beyond it.
type tag struct {
	Class     uint16 `json:"c"`
	Features  uint32 `json:"f,omitempty"` // morph.Features.Code, or 0 if only the corpus has the form
	Formation string `json:"a,omitempty"` // the DCS's name for the kind of aorist, or peri
}

// describeTag returns a tag with every distinction that is known, and as the DCS would give it.
func (m *Model) describeTag(t tag) (full, dcs morph.Tag) {
	dcs = morph.ParseTag(m.Classes[t.Class].Tag)
	dcs.Formation = t.Formation
	if f, err := morph.FromCode(t.Features); err == nil && t.Features != 0 {
		return f.Tag(), dcs
	}
	full = dcs
	full.Formation = ""
	switch {
	case dcs.Tense == "" && dcs.VerbForm == "Part":
		full.Tense = "Past"
	case dcs.Tense == "Fut" && dcs.Formation == "peri":
		full.Tense = "Pfut"
	case dcs.Tense != "Past":
	case dcs.Formation == "peri" || dcs.Formation == "" && (dcs.Mood == "Ind" || dcs.Mood == ""):
		full.Tense = "Perf"
	default:
		full.Tense = "Aor"
	}
	return full, dcs
}

// A source says why a lemma is held to have a form.
type source uint8

const (
	byRule    source = iota // classical grammar makes it
	byAnalogy               // other lemmas have such a form in the corpus, or epic or Vedic grammar makes it
	byCorpus                // only this lemma's occurrences vouch for it
)

// cells are the readings of one body, three bytes each: the tail, and then the tag with the source
// in its top two bits, little-endian. They are in order of tail and then of phase.
type cells string

const (
	cellSize = 3
	maxTags  = 1 << 14
)

func appendCell(out []byte, tail uint8, tag uint16, from source) []byte {
	return append(out, tail, byte(tag), byte(tag>>8)|byte(from)<<6)
}

func (c cells) tail() uint8    { return c[0] }
func (c cells) tag() uint16    { return uint16(c[1]) | uint16(c[2]&63)<<8 }
func (c cells) source() source { return source(c[2] >> 6) }
func (c cells) rest() cells    { return c[cellSize:] }

func (m *Model) classOf(c cells) *class { return &m.Classes[m.Tags[c.tag()].Class] }

// firstWord divides cells after those that share the first one's tail and phase.
func (m *Model) firstWord(c cells) (word, rest cells) {
	p := m.classOf(c).phase
	for rest = c.rest(); rest != "" && rest.tail() == c.tail() && m.classOf(rest).phase == p; {
		rest = rest.rest()
	}
	return c[:len(c)-len(rest)], rest
}
