package pipeline

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/reading/segment"
)

// In the edits space, an accepted stem is the key "a", the stem in SLP1, a tab and its StemKind.
// The value is one byte, 1.
const stemPrefix = "a"

// MaxStems is the most stems that can be accepted. Beyond it, import a dictionary.
const MaxStems = 20_000

// A StemKind says how an accepted stem is inflected. The values are stored.
type StemKind string

// The kinds of stem.
const (
	MasculineStem    StemKind = "m"
	FeminineStem     StemKind = "f"
	NeuterStem       StemKind = "n"
	AdjectiveStem    StemKind = "adj"
	IndeclinableStem StemKind = "ind"
	VerbStem         StemKind = "verb"
)

// An AcceptedStem is a word of the user's own lexicon.
type AcceptedStem struct {
	Stem script.Text `json:"stem"`
	Kind StemKind    `json:"kind"`
}

func (a AcceptedStem) key() []byte { return []byte(stemPrefix + a.Stem.SLP1() + "\t" + string(a.Kind)) }

func (a AcceptedStem) lexeme() (forms.Lexeme, error) {
	l := forms.Lexeme{Key: string(a.Kind), Lemma: a.Stem.SLP1()}
	switch a.Kind {
	case IndeclinableStem:
		l.Kind = forms.Indeclinable
	case VerbStem:
		l.Kind = forms.Verb
		if len(verb.Guess(l.Lemma)) == 0 {
			return l, fmt.Errorf("%s cannot be conjugated: "+
				"give a root with any preverbs, such as anugam, or a stem in -ay", a.Stem)
		}
	case AdjectiveStem:
		l.Kind = forms.Adjective
		_, err := declension.Decline(declension.Stem{Text: l.Lemma, Use: declension.Adjective})
		return l, err
	case MasculineStem, FeminineStem, NeuterStem:
		gender, _ := morph.ParseGender(string(a.Kind))
		l.Kind, l.Genders = forms.Noun, []morph.Gender{gender}
		_, err := declension.Decline(declension.Stem{Text: l.Lemma, Gender: gender, Use: declension.Noun})
		return l, err
	default:
		return l, fmt.Errorf("%q is not a kind of stem: use m, f, n, adj, ind or verb", a.Kind)
	}
	return l, nil
}

// ParseStem reads a stem as a user types it.
func ParseStem(stem string, from script.Scheme) (script.Text, error) {
	if err := limit.Check("the length of a stem", len(stem), forms.MaxLength, "bytes"); err != nil {
		return script.Text{}, err
	}
	text, err := script.Parse(strings.TrimSpace(stem), from)
	if err != nil {
		return text, err
	}
	letters := strings.ReplaceAll(text.Plain().SLP1(), "-", "")
	strange := func(r rune) bool { return r > 'z' || !script.IsPhoneme(byte(r)) }
	if len(letters) < 2 || strings.ContainsFunc(letters, strange) {
		return text, fmt.Errorf("%q is not one Sanskrit stem of two or more letters", stem)
	}
	return script.FromSLP1(letters), nil
}

// Check returns an error unless the grammar can inflect the stem.
func (a AcceptedStem) Check() error {
	_, err := a.lexeme()
	return err
}

// Stems returns the accepted stems in the order of their keys.
func Stems(edits kv.Reader) (stems []AcceptedStem, err error) {
	err = edits.Scan([]byte(stemPrefix), nil, func(key, _ []byte) (bool, error) {
		stem, kind, _ := strings.Cut(string(key[len(stemPrefix):]), "\t")
		stems = append(stems, AcceptedStem{script.FromSLP1(stem), StemKind(kind)})
		return true, nil
	})
	return stems, err
}

// AcceptStem stores a stem, unless it is there already.
func AcceptStem(edits kv.ReadWriter, a AcceptedStem) error {
	stems, err := Stems(edits)
	if err != nil || slices.Contains(stems, a) {
		return err
	}
	if err := limit.Check("accepted stems", len(stems)+1, MaxStems, "stems"); err != nil {
		return err
	}
	return edits.Put(a.key(), []byte{1})
}

// ForgetStem deletes a stem in all its kinds and spellings, and returns them.
func ForgetStem(edits kv.ReadWriter, stem script.Text) ([]AcceptedStem, error) {
	stems, err := Stems(edits)
	forgotten := slices.DeleteFunc(stems, func(a AcceptedStem) bool { return a.Stem.Canonical() != stem.Canonical() })
	for _, a := range forgotten {
		err = errors.Join(err, edits.Delete(a.key()))
	}
	return forgotten, err
}

// OwnVocabulary returns the forms of the accepted stems, if there are any.
func OwnVocabulary(ctx context.Context, edits kv.Reader) ([]segment.Vocabulary, error) {
	stems, err := Stems(edits)
	if err != nil || len(stems) == 0 {
		return nil, err
	}
	var lexemes []forms.Lexeme
	for _, a := range stems {
		if l, err := a.lexeme(); err == nil { // the store's check reports the others
			lexemes = append(lexemes, l)
		}
	}
	index, err := forms.Build(ctx, lexemes)
	return []segment.Vocabulary{{Forms: index, Own: true}}, err
}
