package model

import (
	"slices"
	"sync/atomic"

	"nirukta/internal/grammar/morph"
)

// BoundaryClass is the class of the ends of the line and of unknown stretches.
var BoundaryClass = Class{Grammar: Grammar{ID: MaxTags, Phase: Boundary, Kind: ParticleLemma}}

// A Phase, in Huet's sense, is what a word can be in a sequence. It decides which words may follow one another.
type Phase uint8

// The phases.
const (
	Nominal      Phase = iota // declined: nouns, adjectives, pronouns, numerals and participles
	Finite                    // a conjugated verb
	Indeclinable              // particles, adverbs, absolutives and infinitives
	Member                    // a stem inside a compound
	Privative                 // a or an (nañ)
	Unknown                   // a stretch that nothing accounts for
	Boundary                  // the start or the end of the line
)

// A Need is what a word asks of the next.
type Need uint8

// The needs.
const (
	Anything   Need = iota
	RestOfStem      // after a compound member: something that can go on with the compound or end it
	Negatable       // after the privative: anything but a finite verb or another privative
	NumNeeds   = 3
)

// Need returns what a word of the phase asks of the next.
func (p Phase) Need() Need {
	switch p {
	case Member:
		return RestOfStem
	case Privative:
		return Negatable
	}
	return Anything
}

// A LemmaKind keeps apart lemmas that are spelt alike and inflect differently.
type LemmaKind uint8

// The kinds of lemma.
const (
	NounLemma LemmaKind = iota
	VerbLemma
	ParticleLemma
)

// A VerbForm is the kind of a verb's form, or 0.
type VerbForm uint8

// The forms of a verb.
const (
	FiniteForm VerbForm = iota + 1
	ParticipleForm
	GerundiveForm
	AbsolutiveForm
	InfinitiveForm
)

// A Class is a tag as the corpus has it, less the formation of the aorist: what the tagger chooses.
type Class struct {
	Tag   string `json:"tag"`
	Count int    `json:"count"`

	Grammar `json:"-"`
}

// Grammar is what follows from a class's tag and count.
type Grammar struct {
	ID      uint16
	Case    morph.Case
	Gender  morph.Gender
	Number  morph.Number
	Person  morph.Person
	Group   uint8 // the gender of a noun, or the tense and kind of a verb's form
	Form    VerbForm
	Passive bool
	Phase   Phase
	Kind    LemmaKind
	// Share is its part of the words of its kind of lemma, and GroupShare of those of its group.
	Share, GroupShare float64
}

// memberGroup is the group of compound members. The genders come before it, and the verbs after.
const memberGroup = 4

// Describe fills in what follows from the tag. It numbers the groups of verbs in the order met.
func (c *Class) Describe(id int, groups *[]morph.Tag) {
	t := morph.ParseTag(c.Tag)
	place := func(value string, values ...string) int { return slices.Index(values, value) + 1 }
	c.ID = uint16(id)
	c.Case = morph.Case(place(t.Case, "Nom", "Acc", "Ins", "Dat", "Abl", "Gen", "Loc", "Voc", "Cpd"))
	c.Gender = morph.Gender(place(t.Gender, "Masc", "Fem", "Neut"))
	c.Number = morph.Number(place(t.Number, "Sing", "Dual", "Plur"))
	c.Person = morph.Person(place(t.Person, "1", "2", "3"))
	c.Form = VerbForm(place(t.VerbForm, "Fin", "Part", "Gdv", "Conv", "Inf"))
	c.Passive = t.Voice == "Pass" || c.Form == GerundiveForm || c.Form == ParticipleForm && t.Tense == ""
	c.Phase, c.Kind, c.Group = Indeclinable, ParticleLemma, uint8(c.Gender)
	switch {
	case c.Person != 0:
		c.Phase, c.Form = Finite, FiniteForm
	case c.Case == morph.Cpd:
		c.Phase, c.Kind, c.Group = Member, NounLemma, memberGroup
	case c.Case != 0:
		c.Phase, c.Kind = Nominal, NounLemma
	}
	if c.Form != 0 {
		system := morph.Tag{Tense: t.Tense, Mood: t.Mood, Voice: t.Voice, VerbForm: t.VerbForm}
		if !slices.Contains(*groups, system) && len(*groups) < AnyGroup-memberGroup-2 {
			*groups = append(*groups, system)
		}
		c.Kind, c.Group = VerbLemma, uint8(memberGroup+2+slices.Index(*groups, system))
	}
}

// weighClasses sets each class's shares from the counts.
func weighClasses(classes []Class) {
	const smoothing = 0.5
	var ofKind [ParticleLemma + 1]float64
	var ofGroup [ParticleLemma + 1][256]float64
	for _, c := range classes {
		ofKind[c.Kind] += float64(c.Count) + smoothing
		ofGroup[c.Kind][c.Group] += float64(c.Count) + smoothing
	}
	for i := range classes {
		c := &classes[i]
		n := float64(c.Count) + smoothing
		c.Share, c.GroupShare = n/ofKind[c.Kind], n/ofGroup[c.Kind][c.Group]
	}
}

// A Tag is a class together with what the grammar knows beyond it.
type Tag struct {
	Class     uint16 `json:"c"`
	Features  uint32 `json:"f,omitempty"` // morph.Features.Code, or 0 if only the corpus has the form
	Formation string `json:"a,omitempty"` // the DCS's name for the kind of aorist, or peri
}

// DescribeTag returns a tag with every distinction that is known, and as the DCS would give it.
func (m *Model) DescribeTag(tag uint16) (full, dcs morph.Tag) {
	described := m.tags[tag].described.Load()
	if described == nil {
		described = new([2]morph.Tag)
		described[0], described[1] = m.describe(m.Tags[tag])
		m.tags[tag].described.Store(described)
	}
	return described[0], described[1]
}

// A tagIndex is what is derived from a tag.
type tagIndex struct {
	class     *Class
	described atomic.Pointer[[2]morph.Tag] // once it has been asked for
}

func (m *Model) describe(t Tag) (full, dcs morph.Tag) {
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

// A Source says why a lemma is held to have a form.
type Source uint8

// The sources, the most trusted first.
const (
	ByRule    Source = iota // classical grammar makes it
	ByAnalogy               // other lemmas have such a form in the corpus, or epic or Vedic grammar makes it
	ByCorpus                // only this lemma's occurrences vouch for it
)

// Cells are the tails, tags and sources of one body, as format.go lays them out.
type Cells string

const (
	cellSize = 3
	MaxTags  = 1 << 14
)

// AppendCell adds a cell to out.
func AppendCell(out []byte, tail uint8, tag uint16, from Source) []byte {
	return append(out, tail, byte(tag), byte(tag>>8)|byte(from)<<6)
}

// Tail, Tag and Source read the first cell, and Rest returns the others.
func (c Cells) Tail() uint8 { return c[0] }

func (c Cells) Tag() uint16 { return uint16(c[1]) | uint16(c[2]&63)<<8 }

func (c Cells) Source() Source { return Source(c[2] >> 6) }

func (c Cells) Rest() Cells { return c[cellSize:] }

// ClassOf returns the class of the first cell.
func (m *Model) ClassOf(c Cells) *Class { return m.tags[c.Tag()].class }

// FirstWord divides cells after those that share the first one's tail and phase.
func (m *Model) FirstWord(c Cells) (word, rest Cells) {
	p := m.ClassOf(c).Phase
	for rest = c.Rest(); rest != "" && rest.Tail() == c.Tail() && m.ClassOf(rest).Phase == p; {
		rest = rest.Rest()
	}
	return c[:len(c)-len(rest)], rest
}
