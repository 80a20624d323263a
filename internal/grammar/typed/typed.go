// Package typed reads words as people type them, and joins them by sandhi.
//
// The rules of package sandhi need to be told what the sounds do not show: which word is a dual, which
// a verb, and which has been copied from a text with its sandhi already made. [Join] finds that out from
// the readings that its caller knows. It costs a few look-ups a word.
package typed

import (
	"fmt"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
)

// The limits on what is typed.
const (
	MaxWords     = 1000
	MaxWordBytes = 2040
)

// A Reading is one analysis of a form.
type Reading struct {
	Lemma        script.Text
	Tag          morph.Tag
	AttestedOnly bool // no rule makes it
}

// Readings returns the known readings of a form, the likeliest first.
type Readings func(form script.Text) ([]Reading, error)

// Word reads one word, which may have hyphens, and drops its accents.
func Word(word string, from script.Scheme) (script.Text, error) {
	if err := limit.Check("the length of a word", len(word), MaxWordBytes, "bytes"); err != nil {
		return script.Text{}, err
	}
	text, err := script.Parse(strings.TrimSpace(word), from)
	text = text.Plain()
	foreign := func(r rune) bool { return r > 127 || r != '-' && !script.IsPhoneme(byte(r)) }
	if err == nil && (text.IsZero() || strings.ContainsFunc(text.SLP1(), foreign)) {
		err = fmt.Errorf("%q is not one Sanskrit word", word)
	}
	return text, err
}

// words reads in SLP1 the words of some texts, which spaces, plus signs and hyphens part.
func words(texts []string, from script.Scheme) ([]string, error) {
	all := strings.Fields(strings.NewReplacer("+", " ", "-", " ", "√", " ").Replace(strings.Join(texts, " ")))
	if err := limit.Check("words to join", len(all), MaxWords, "words"); err != nil {
		return nil, err
	}
	for i, word := range all {
		text, err := Word(word, from)
		if err != nil {
			return nil, err
		}
		all[i] = text.SLP1()
	}
	return all, nil
}
