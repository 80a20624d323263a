package meaning

import (
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// A Use is the coarse way in which a word is inflected. Homonyms differ most in this.
type Use uint8

// The uses. Their numbers are part of the model's format.
const (
	AsVerb Use = iota // finite or not
	Uninflected
	InCompound
	AsMasculine
	AsFeminine
	AsNeuter
	Genderless // declined without a gender, as the personal pronouns are
	UseCount
)

// UseOf returns the use that a tag shows.
func UseOf(tag morph.Tag) Use {
	switch {
	case tag.IsVerbal():
		return AsVerb
	case tag.Case == "Cpd":
		return InCompound
	case tag.Case == "":
		return Uninflected
	}
	return genderOf(tag)
}

func genderOf(tag morph.Tag) Use {
	switch tag.Gender {
	case "Masc":
		return AsMasculine
	case "Fem":
		return AsFeminine
	case "Neut":
		return AsNeuter
	}
	return Genderless
}

// A Token is a word as the classifiers see it: each of its properties as a hash.
type Token struct {
	Lemma      uint64
	Form, Stem uint32 // the word as it is spoken alone, and that less its last letters
	Verbal     uint32 // tense, mood, voice and the kind of participle
	Case       uint16 // 0 for none
	Number     uint16
	Use        Use
	Gender     Use // of a participle too
}

// NewToken describes a word. The tag is as the Digital Corpus of Sanskrit would give it.
func NewToken(form, lemma script.Text, tag morph.Tag) Token {
	spoken := form.Canonical().SLP1()
	if n := len(spoken); n > 0 && spoken[n-1] == 'M' {
		spoken = spoken[:n-1] + "m"
	}
	spoken = sandhi.Pausal(spoken)
	t := Token{
		Lemma:  LemmaKey(lemma),
		Form:   uint32(hash(spoken)),
		Stem:   uint32(hash(spoken[:min(len(spoken), max(len(spoken)-3, 3))])),
		Number: uint16(hash(tag.Number)),
		Use:    UseOf(tag),
		Gender: genderOf(tag),
	}
	if tag.Case != "" {
		t.Case = uint16(hash(tag.Case)) | 1
	}
	if t.Use == AsVerb {
		t.Verbal = uint32(mix(mix(hash(tag.Tense), hash(tag.Mood)), mix(hash(tag.VerbForm), hash(tag.Voice))))
	}
	return t
}

// LemmaKey returns the hash under which a model files a lemma.
func LemmaKey(lemma script.Text) uint64 { return hash(lemma.Canonical().SLP1()) }

// hash is 64-bit FNV-1a, stirred so that all its bits serve.
func hash(s string) uint64 {
	h := uint64(14695981039346656037)
	for i := range len(s) {
		h = (h ^ uint64(s[i])) * 1099511628211
	}
	return mix(h, 0)
}

func mix(a, b uint64) uint64 {
	h := (a ^ (b+0x9e3779b97f4a7c15)*0xbf58476d1ce4e5b9) * 0x94d049bb133111eb
	return h ^ h>>31
}

// TokenOf describes a word of CoNLL-U, in IAST or Devanagari, whose features are tag.
func TokenOf(w *treebank.Word, tag morph.Tag) Token {
	form := w.Attribute("Unsandhied")
	if form == "" || form == "_" {
		form = w.Form
	}
	return NewToken(Decode(form), Decode(w.Lemma), tag)
}

// Decode reads a form or a lemma of CoNLL-U.
func Decode(s string) script.Text {
	if script.HasBrahmic(s) {
		return script.Decode(s, script.Devanagari)
	}
	return script.Decode(s, script.IAST)
}
