package typed

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
)

// Options say how to join.
type Options struct {
	// Internal joins preverbs, a root or stem, and suffixes into one word. That is assumed
	// when preverbs stand before a root that could not be a word: ni sad na.
	Internal bool
	// Compound joins the members of one compound.
	Compound bool
	// Grade is "guna" or "vrddhi" to strengthen the root first, or empty. It implies Internal.
	Grade string
	// Duals names the words that are duals, whose ī, ū or e stays before a vowel. Other words are
	// taken for what they most often are.
	Duals []string
}

// Sandhi is words joined, and what happened at each joint.
type Sandhi struct {
	Text   script.Text `json:"text"`
	Joints []Joint     `json:"joints"`
}

// A Joint is two neighbours, their usual outcome, and the others that the grammar allows.
type Joint struct {
	Left  script.Text `json:"left"`
	Right script.Text `json:"right"`
	Outcome
	Variants []Outcome `json:"variants"`
}

// A Outcome is two neighbours joined, and the rules that applied, in order.
type Outcome struct {
	Text  script.Text   `json:"text"`
	Rules []sandhi.Rule `json:"rules"`
}

var grades = map[string]sandhi.Grade{"": sandhi.Plain, "guna": sandhi.GunaGrade, "vrddhi": sandhi.VrddhiGrade}

// Join joins words. Spaces, plus signs and hyphens inside a string also part words.
func Join(ctx context.Context, texts []string, from script.Scheme, opts Options, known Readings) (*Sandhi, error) {
	grade, ok := grades[opts.Grade]
	if !ok {
		return nil, fmt.Errorf("unknown grade %q: use guna or vrddhi", opts.Grade)
	}
	if from == script.Auto {
		from = script.Likeliest(strings.Join(texts, " "))
	}
	parts, err := words(texts, from)
	switch internal := opts.Internal || grade != sandhi.Plain; {
	case err != nil:
		return nil, err
	case len(parts) == 0:
		return nil, errors.New("there are no words to join")
	case internal && opts.Compound:
		return nil, errors.New("the parts are either those of one word or the members of a compound, not both")
	case internal || !opts.Compound && isPrefixedRoot(parts):
		return newSandhi(sandhi.Derive(grade, parts...)), nil
	}
	duals, err := words(opts.Duals, from)
	if err != nil {
		return nil, err
	}
	d := describer{known: known}
	list := make([]sandhi.Word, len(parts))
	for i := range parts {
		list[i] = d.describe(parts, i, opts.Compound)
		if slices.Contains(duals, parts[i]) {
			list[i].Hiatus = sandhi.Always
		}
	}
	if err := errors.Join(d.err, ctx.Err()); err != nil {
		return nil, err
	}
	return newSandhi(sandhi.Join(list...)), nil
}

// isPreverb leaves out api, which is nearly always the particle.
func isPreverb(word string) bool { return word != "api" && sandhi.IsPreverb(word) }

func isPrefixedRoot(parts []string) bool {
	i := slices.IndexFunc(parts, func(part string) bool { return !isPreverb(part) })
	if i < 1 || sandhi.Final(parts[i]) == parts[i] || i == len(parts)-1 && sandhi.IsSpecial(parts[i-1], parts[i]) {
		return false
	}
	return slices.ContainsFunc(verb.Lookup(parts[i]), func(r *verb.Root) bool {
		return r.Name == parts[i] && !r.Denominative
	})
}

// A describer asks what is known of words, and keeps the first error.
type describer struct {
	known Readings
	err   error
}

func (d *describer) readings(form string) []Reading {
	if d.err != nil {
		return nil
	}
	var all []Reading
	all, d.err = d.known(script.FromSLP1(form))
	return all
}

// describe says what the rules must know of one word among its neighbours.
func (d *describer) describe(parts []string, i int, compound bool) sandhi.Word {
	next := ""
	if i+1 < len(parts) {
		next = parts[i+1]
	}
	w := sandhi.Word{Text: d.inPause(parts[i], next), Member: compound && i > 0}
	if !compound && next != "" && script.IsVowel(next[0]) && strings.ContainsAny(w.Text[len(w.Text)-1:], "IUe") {
		w.Hiatus = hiatus(d.readings(w.Text))
	}
	if i == 0 || !compound && !isPreverb(parts[i-1]) {
		return w
	}
	if all := d.readings(w.Text); isPreverb(parts[i-1]) && len(all) > 0 && all[0].Tag.IsVerbal() {
		if verbs := verb.Parse(all[0].Lemma.SLP1()); len(verbs) > 0 {
			w.Root = verbs[0].Root.Name
			return w
		}
	}
	// No rule tells from the sounds which compounds retroflect, so the known words decide.
	plain := sandhi.Compound(parts[i-1], w.Text)
	at := max(len(plain)-len(w.Text), 0)
	retroflex := sandhi.RetroflexN(sandhi.RetroflexS(plain, at), at)
	w.Retroflex = retroflex != plain && d.isWord(retroflex) && !d.isWord(plain)
	return w
}

// isWord reports whether a text is a known form or stem.
func (d *describer) isWord(text string) bool { return len(d.readings(sandhi.Final(text))) > 0 }

// isStem reports whether a text is the name of a known word, as vāc is.
func (d *describer) isStem(text string) bool {
	return slices.ContainsFunc(d.readings(sandhi.Final(text)), func(r Reading) bool { return r.Lemma.SLP1() == text })
}

// inPause returns a word as it stands alone, if it was typed with the end that the next word gives it:
// iti for ity, tat for tac. It fails on a word that can be neither that, nor a word or a stem.
func (d *describer) inPause(word, next string) string {
	last := word[len(word)-1:]
	if strings.Contains("yvcjSzwqYl", last) && !d.isStem(word) {
		unjoined := sandhi.Unjoined(word, next)
		if i := slices.IndexFunc(unjoined, d.isWord); i >= 0 {
			return unjoined[i]
		}
		if len(unjoined) > 0 && strings.Contains("yvSz", last) {
			return unjoined[0]
		}
	}
	if strings.HasSuffix(word, "Ms") {
		if unjoined := sandhi.Unjoined(word, next); len(unjoined) > 0 && !d.isStem(word) {
			return unjoined[0]
		}
	}
	var err error
	switch text := script.FromSLP1(word); {
	case sandhi.Syllables(word) == 0:
		err = fmt.Errorf("%s is no word, as it has no vowel: for the parts of one word, join internally", text)
	case strings.Contains("yv", last):
		err = fmt.Errorf("no word ends as %s does, unless a vowel follows: "+
			"give the word as it stands alone, such as iti for ity", text)
	}
	if d.err == nil {
		d.err = err
	}
	return word
}

// hiatus judges a word by its analyses, of which the first is the likeliest.
func hiatus(analyses []Reading) sandhi.Hiatus {
	duals := 0
	for _, a := range analyses {
		if a.Tag.Number == morph.Dual.String() {
			duals++
		}
	}
	switch {
	case duals == 0:
		return sandhi.Never
	case duals == len(analyses):
		return sandhi.Always
	case analyses[0].Tag.Number == morph.Dual.String():
		return sandhi.Likely
	}
	return sandhi.Maybe
}

func newSandhi(text string, joints []sandhi.Joint) *Sandhi {
	outcome := func(o sandhi.Outcome) Outcome { return Outcome{script.FromSLP1(o.Text), o.Rules} }
	result := &Sandhi{Text: script.FromSLP1(text)}
	for _, j := range joints {
		joint := Joint{Left: script.FromSLP1(j.Left), Right: script.FromSLP1(j.Right), Outcome: outcome(j.Outcome)}
		for _, variant := range j.Variants {
			joint.Variants = append(joint.Variants, outcome(variant))
		}
		result.Joints = append(result.Joints, joint)
	}
	return result
}
