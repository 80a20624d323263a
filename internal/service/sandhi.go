package service

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
)

// maxSandhiWords is how many words or parts one call joins.
const maxSandhiWords = 1000

// SandhiOptions say how to join.
type SandhiOptions struct {
	// Internal joins preverbs, a root or stem, and suffixes into one word. That is assumed
	// when preverbs stand before a root that could not be a word: ni sad na.
	Internal bool
	// Grade is "guna" or "vrddhi" to strengthen the root first, or empty. It implies Internal.
	Grade string
	// Duals names the words that are duals, whose ī, ū or e stays before a vowel. Other words are
	// taken for what they most often are.
	Duals []string
}

// Sandhi is words joined, and what happened at each joint.
type Sandhi struct {
	Text   script.Text   `json:"text"`
	Joints []SandhiJoint `json:"joints"`
}

// A SandhiJoint is two neighbours, their usual outcome, and the others that the grammar allows.
type SandhiJoint struct {
	Left  script.Text `json:"left"`
	Right script.Text `json:"right"`
	SandhiOutcome
	Variants []SandhiOutcome `json:"variants"`
}

// A SandhiOutcome is two neighbours joined, and the rules that applied, in order.
type SandhiOutcome struct {
	Text  script.Text   `json:"text"`
	Rules []sandhi.Rule `json:"rules"`
}

// Sandhi joins words. Spaces, plus signs and hyphens inside a string also part words.
func (s *Service) Sandhi(ctx context.Context, words []string, from script.Scheme, opts SandhiOptions) (*Sandhi, error) {
	grade, ok := map[string]sandhi.Grade{"": sandhi.Plain, "guna": sandhi.GunaGrade, "vrddhi": sandhi.VrddhiGrade}[opts.Grade]
	if !ok {
		return nil, fmt.Errorf("unknown grade %q: use guna or vrddhi", opts.Grade)
	}
	if from == script.Auto {
		from = script.Likeliest(strings.Join(words, " "))
	}
	parts, err := parseWords(words, from)
	if err != nil {
		return nil, err
	}
	if len(parts) == 0 {
		return nil, errors.New("there are no words to join")
	}
	if opts.Internal || grade != sandhi.Plain || isPrefixedRoot(parts) {
		word, joints := sandhi.Derive(grade, parts...)
		return newSandhi(word, joints), nil
	}
	duals, err := parseWords(opts.Duals, from)
	if err != nil {
		return nil, err
	}
	list, err := s.describeWords(ctx, parts, duals)
	if err != nil {
		return nil, err
	}
	return newSandhi(sandhi.Join(list...)), nil
}

func parseWords(texts []string, from script.Scheme) ([]string, error) {
	words := strings.Fields(strings.NewReplacer("+", " ", "-", " ", "√", " ").Replace(strings.Join(texts, " ")))
	if err := limit.Check("words to join", len(words), maxSandhiWords, "words"); err != nil {
		return nil, err
	}
	for i, word := range words {
		text, err := parseWord(word, from)
		if err != nil {
			return nil, err
		}
		words[i] = text.SLP1()
	}
	return words, nil
}

// parseWord reads one word, which may have hyphens, and drops its accents.
func parseWord(word string, from script.Scheme) (script.Text, error) {
	if err := checkWordLength(word); err != nil {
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

// isPreverb leaves out api, which is nearly always the particle.
func isPreverb(word string) bool { return word != "api" && sandhi.IsPreverb(word) }

func isPrefixedRoot(parts []string) bool {
	i := slices.IndexFunc(parts, func(part string) bool { return !isPreverb(part) })
	if i < 1 || sandhi.Final(parts[i]) == parts[i] {
		return false
	}
	return slices.ContainsFunc(verb.Lookup(parts[i]), func(r *verb.Root) bool { return r.Name == parts[i] && !r.Denominative })
}

// describeWords asks the built-in model which words are duals before a vowel, and which are verbs
// after a preverb.
func (s *Service) describeWords(ctx context.Context, parts, duals []string) ([]sandhi.Word, error) {
	words := make([]sandhi.Word, len(parts))
	for i, part := range parts {
		words[i].Text = part
		mayStay := i+1 < len(parts) && script.IsVowel(parts[i+1][0]) && strings.ContainsAny(part[len(part)-1:], "IUe")
		prefixed := i > 0 && isPreverb(parts[i-1])
		if !mayStay && !prefixed {
			continue
		}
		analyses, err := s.builtinAnalyses(script.FromSLP1(part))
		if err != nil {
			return nil, err
		}
		if words[i].Hiatus = hiatus(analyses); slices.Contains(duals, part) {
			words[i].Hiatus = sandhi.Always
		}
		if prefixed && len(analyses) > 0 && analyses[0].tag.IsVerbal() {
			if verbs := verb.Parse(analyses[0].Lemma.SLP1()); len(verbs) > 0 {
				words[i].Root = verbs[0].Root.Name
			}
		}
	}
	return words, ctx.Err()
}

// hiatus judges a word by its analyses, of which the first is the likeliest.
func hiatus(analyses []Analysis) sandhi.Hiatus {
	duals := 0
	for _, a := range analyses {
		if a.tag.Number == morph.Dual.String() {
			duals++
		}
	}
	switch {
	case duals == 0:
		return sandhi.Never
	case duals == len(analyses):
		return sandhi.Always
	case analyses[0].tag.Number == morph.Dual.String():
		return sandhi.Likely
	}
	return sandhi.Maybe
}

func newSandhi(text string, joints []sandhi.Joint) *Sandhi {
	outcome := func(o sandhi.Outcome) SandhiOutcome { return SandhiOutcome{script.FromSLP1(o.Text), o.Rules} }
	result := &Sandhi{Text: script.FromSLP1(text)}
	for _, j := range joints {
		joint := SandhiJoint{Left: script.FromSLP1(j.Left), Right: script.FromSLP1(j.Right), SandhiOutcome: outcome(j.Outcome)}
		for _, variant := range j.Variants {
			joint.Variants = append(joint.Variants, outcome(variant))
		}
		result.Joints = append(result.Joints, joint)
	}
	return result
}
