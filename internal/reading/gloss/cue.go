package gloss

import (
	"regexp"
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/reading/meaning"
)

// A cue is a [lexicon.Cue], ready to be tested.
type cue struct {
	grammar [len(lexicon.CueLabels)][]string // by category
	place   lexicon.CuePlace
	words   []meaning.Token
	stems   []string
}

// verbForms is the category of [lexicon.CueLabels] that has the participle.
const verbForms = 5

// remarks are the cues that a gloss gives by how it ends: "to exist (in the passive)".
var remarks = map[string]string{
	"(in the passive)": "passive", "(passive)": "passive", "(in the dual)": "du.", "(dual)": "du.",
	"(in the plural)": "pl.", "(plural)": "pl.", "(in address)": "voc.", "(ending a compound)": "ifc",
}

// cuesOf returns the cues of a sense, and those that its gloss implies.
func cuesOf(s lexicon.Sense, gloss string) []lexicon.Cue {
	if len(s.Cues) > 0 {
		return s.Cues
	}
	if gloss == "we" {
		return []lexicon.Cue{
			{Only: true, Grammar: []string{"du.", "pl."}},
			{Only: true, Place: lexicon.AsForm, Words: []script.Text{script.FromSLP1("asma-")}},
		}
	}
	if label, ok := remarks[gloss[max(strings.LastIndexByte(gloss, '('), 0):]]; ok {
		return []lexicon.Cue{{Only: true, Grammar: []string{label}}}
	}
	return nil
}

func newCue(given lexicon.Cue) cue {
	c := cue{place: given.Place}
	for category, labels := range lexicon.CueLabels {
		for _, label := range given.Grammar {
			if slices.Contains(labels, label) {
				c.grammar[category] = append(c.grammar[category], label)
			}
		}
	}
	for _, word := range given.Words {
		if stem, ok := strings.CutSuffix(word.SLP1(), "-"); ok {
			c.stems = append(c.stems, script.FromSLP1(stem).Canonical().SLP1())
		} else {
			c.words = append(c.words, meaning.NewToken(word, word, morph.Tag{}))
		}
	}
	return c
}

// cueReach is how many words on each side are "with" a word.
const cueReach = 8

// holds reports whether a cue is true of word i.
func (t *Text) holds(c *cue, i int) bool {
	for _, labels := range c.grammar {
		if labels != nil && !slices.ContainsFunc(labels, func(label string) bool { return t.is(i, label) }) {
			return false
		}
	}
	switch c.place {
	case lexicon.AsForm:
		return t.isNamed(c, i, false)
	case lexicon.After:
		return i > 0 && t.isNamed(c, i-1, true)
	case lexicon.Before:
		return i+1 < len(t.words) && t.isNamed(c, i+1, true)
	case lexicon.With:
		for j := max(i-cueReach, 0); j <= min(i+cueReach, len(t.words)-1); j++ {
			if j != i && t.isNamed(c, j, true) {
				return true
			}
		}
		return false
	}
	return true
}

// isNamed reports whether word i is one of a cue's words, by its form or else by its lemma.
func (t *Text) isNamed(c *cue, i int, byLemma bool) bool {
	token := &t.tokens[i]
	for k := range c.words {
		if c.words[k].Form == token.Form || byLemma && c.words[k].Lemma == token.Lemma {
			return true
		}
	}
	return slices.ContainsFunc(c.stems, func(stem string) bool {
		return isFormOf(t.words[i].Form.Canonical().SLP1(), stem)
	})
}

// isFormOf reports whether a form is a stem with a case ending, which may change its last vowel.
func isFormOf(form, stem string) bool {
	const vowels = "aAiIuUfeEoO"
	body := strings.TrimRight(stem, vowels)
	ending, ok := strings.CutPrefix(form, body)
	if !ok || body == stem {
		return ok
	}
	thematic := stem[len(body)] == 'a' || stem[len(body)] == 'A'
	return ending != "" && (!thematic || strings.IndexByte("aAeEO", ending[0]) >= 0 && !strings.HasPrefix(ending, "av"))
}

var (
	genders = map[string]string{"m.": "Masc", "f.": "Fem", "n.": "Neut"}
	numbers = map[string]string{"sg.": "Sing", "du.": "Dual", "pl.": "Plur"}
)

// is reports whether a label of [lexicon.CueLabels] is true of word i.
func (t *Text) is(i int, label string) bool {
	w := &t.words[i]
	ends, begins := i > 0 && t.words[i-1].Tag.Case == "Cpd", w.Tag.Case == "Cpd"
	switch label {
	case "m.", "f.", "n.":
		return w.Tag.Gender == genders[label]
	case "sg.", "du.", "pl.":
		return w.Tag.Number == numbers[label]
	case "iic":
		return begins
	case "ifc":
		return ends
	case "alone":
		return !begins && !ends
	case "first":
		return i == 0
	case "active", "middle", "passive":
		return voiceOf(w) == label
	case "finite":
		return w.Tag.Person != "" && w.Tag.IsVerbal()
	case "imperative":
		return w.Tag.Mood == "Imp"
	case "participle":
		return isPastParticiple(w.Tag)
	case "gerundive":
		return w.Tag.VerbForm == "Gdv"
	case "absolutive":
		return w.Tag.VerbForm == "Conv"
	case "infinitive":
		return w.Tag.VerbForm == "Inf"
	}
	return strings.EqualFold(w.Tag.Case, strings.TrimSuffix(label, "."))
}

func isPastParticiple(tag morph.Tag) bool {
	return tag.VerbForm == "Part" && (tag.Tense == "" || tag.Tense == "Past" && tag.Voice == "Pass")
}

// The corpus tags no middle, and not every passive (vidyate), so the ending tells.
var (
	passiveEnding = regexp.MustCompile(`[^aA]y(ate|ete|ante|ase|eta|eran|ata|anta|atAm|amA[nR].*)$`)
	middleEnding  = regexp.MustCompile(`(e|E|TAH|s[vz]a|zva|Dvam|[mv]ahi|ran)$`)
	thirdMiddle   = regexp.MustCompile(`([tDQw]a|tAm)$`)
)

// voiceOf returns the label of a verb's voice, or "" for a form that has none.
func voiceOf(w *Word) string {
	form, finite := w.Form.SLP1(), w.Tag.VerbForm == "" && w.Tag.Person != ""
	switch {
	case !finite && (w.Tag.VerbForm != "Part" || isPastParticiple(w.Tag)):
		return ""
	case w.Tag.Voice == "Pass" || w.Tag.Tense != "Fut" && passiveEnding.MatchString(form):
		return "passive"
	case !finite && (strings.Contains(form, "mAn") || strings.Contains(form, "mAR")),
		finite && middleEnding.MatchString(form),
		w.Tag.Person == "3" && w.Tag.Number != "Dual" && thirdMiddle.MatchString(form):
		return "middle"
	}
	return "active"
}
