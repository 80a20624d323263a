package service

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
		if l.Kind = forms.Verb; len(verb.Guess(l.Lemma)) == 0 {
			return l, fmt.Errorf("%s cannot be conjugated: give a root with any preverbs, such as anugam, or a stem in -ay", a.Stem)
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

func parseStem(stem string, from script.Scheme) (script.Text, error) {
	if err := limit.Check("the length of a stem", len(stem), forms.MaxLength, "bytes"); err != nil {
		return script.Text{}, err
	}
	text, err := script.Parse(strings.TrimSpace(stem), from)
	if err != nil {
		return text, err
	}
	letters := strings.ReplaceAll(text.Plain().SLP1(), "-", "")
	if len(letters) < 2 || strings.ContainsFunc(letters, func(r rune) bool { return r > 'z' || !script.IsPhoneme(byte(r)) }) {
		return text, fmt.Errorf("%q is not one Sanskrit stem of two or more letters", stem)
	}
	return script.FromSLP1(letters), nil
}

// AcceptStem adds a stem to the user's own lexicon, so that all its forms are recognised from then
// on. Accepting it again changes nothing; a noun of two genders is accepted once for each.
func (s *Service) AcceptStem(ctx context.Context, stem string, from script.Scheme, kind StemKind) (AcceptedStem, error) {
	text, err := parseStem(stem, from)
	if err != nil {
		return AcceptedStem{}, err
	}
	accepted := AcceptedStem{text, kind}
	if _, err := accepted.lexeme(); err != nil {
		return AcceptedStem{}, err
	}
	return accepted, s.edit(ctx, func(v *view, edits kv.ReadWriter) error {
		stems, err := v.stems()
		if err != nil || slices.Contains(stems, accepted) {
			return err
		}
		if err := limit.Check("accepted stems", len(stems)+1, MaxStems, "stems"); err != nil {
			return err
		}
		return edits.Put(accepted.key(), []byte{1})
	})
}

// ForgetStem takes a stem out of the user's own lexicon, in all its kinds, and returns them.
func (s *Service) ForgetStem(ctx context.Context, stem string, from script.Scheme) (forgotten []AcceptedStem, err error) {
	text, err := parseStem(stem, from)
	if err != nil {
		return nil, err
	}
	err = s.edit(ctx, func(v *view, edits kv.ReadWriter) error {
		stems, err := v.stems()
		forgotten = slices.DeleteFunc(stems, func(a AcceptedStem) bool { return a.Stem.Canonical() != text.Canonical() })
		if err == nil && len(forgotten) == 0 {
			return notFound("%s is not an accepted stem; `nirukta stems` lists them", text)
		}
		for _, a := range forgotten {
			err = errors.Join(err, edits.Delete(a.key()))
		}
		return err
	})
	return forgotten, err
}

// Stems returns the user's own lexicon in alphabetical order.
func (s *Service) Stems(ctx context.Context) ([]AcceptedStem, error) {
	v := s.view()
	defer v.close()
	stems, err := v.stems()
	slices.SortStableFunc(stems, func(a, b AcceptedStem) int { return script.Compare(a.Stem, b.Stem) })
	return stems, errors.Join(err, ctx.Err())
}

func (v *view) stems() (stems []AcceptedStem, err error) {
	err = v.edits.Scan([]byte(stemPrefix), nil, func(key, _ []byte) (bool, error) {
		stem, kind, _ := strings.Cut(string(key[len(stemPrefix):]), "\t")
		stems = append(stems, AcceptedStem{script.FromSLP1(stem), StemKind(kind)})
		return true, nil
	})
	return stems, err
}

// ownVocabulary returns the forms of the accepted stems, if there are any.
func (v *view) ownVocabulary(ctx context.Context) ([]segment.Vocabulary, error) {
	stems, err := v.stems()
	if err != nil || len(stems) == 0 {
		return nil, err
	}
	var lexemes []forms.Lexeme
	for _, a := range stems {
		if l, err := a.lexeme(); err == nil { // checkStems reports the others
			lexemes = append(lexemes, l)
		}
	}
	index, err := forms.Build(ctx, lexemes)
	return []segment.Vocabulary{{Forms: index, Own: true}}, err
}

// checkStems verifies that the grammar can inflect each accepted stem.
func checkStems(_ context.Context, c *checker) error {
	const name = "accepted stems"
	if !c.wants(name) {
		return nil
	}
	stems, err := c.stems()
	for _, a := range stems {
		if _, err := a.lexeme(); err != nil {
			c.faults(name)(err.Error())
		}
	}
	return err
}
