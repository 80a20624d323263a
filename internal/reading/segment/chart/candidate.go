package chart

import (
	"slices"
	"strings"

	"nirukta/internal/base/span"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// A Candidate is all that ranking needs to know of a word, and outlives its chart.
type Candidate struct {
	Key         uint64 // see model.WordKey; 0 unless the lemma is the model's
	Name        string // of its lemma; set only once the word is known to be likely
	Prior       float32
	State, Exit int32 // equal for words that begin, or end, in the same way
	Start, End  int32 // the places of its first letter and of its tail
	Lemma       int32 // or model.NoLemma

	Count, LemmaCount counts.Level
	Phase             model.Phase
	Origin            Origin
	UPOS              model.UPOS
	Listed            bool // it is a new compound that a dictionary has

	Initial, BeforeTail byte // its first letter before sandhi, and the letter written before its tail
	Tail                uint8
	Gaps                uint8 // 1 if it begins a run of letters, plus 2 if it ends one

	Pada, Caesura, CaesuraAfter uint8 // see grid.Line.PadaAt and grid.Line.Caesura
}

// Candidate describes a word.
func (c *Chart) Candidate(w *Word) Candidate {
	made := Candidate{
		Key: w.Key, Prior: float32(w.Prior), State: w.State, Exit: w.Exit, Lemma: w.Lemma,
		Count: w.Count, LemmaCount: w.LemmaCount, Phase: w.Phase, Origin: w.Origin, UPOS: c.UPOS(w),
	}
	if w.Phase == model.Boundary {
		return made
	}
	start, end := c.Start(w), c.End(w)
	made.Start, made.End = int32(start), int32(end)
	made.Initial, made.BeforeTail, made.Tail = c.States[w.State].Initial, c.Letters[max(0, end-1)], c.Exits[w.Exit].Tail
	made.Pada, made.Caesura, made.CaesuraAfter = uint8(c.PadaAt(start)), c.Caesura(start), c.Caesura(end+1)
	if c.Ends(start) {
		made.Gaps = 1
	}
	if c.JunctionsOf(w.Exit)[0].Gap >= grid.Space {
		made.Gaps += 2
	}
	return made
}

// Form returns a candidate as it is spoken alone, given the letters of its line. A known word is spelt
// as its lemma is, as far as the two agree, so that the spellings of one word give one form.
func (w *Candidate) Form(letters []byte, tails []grid.Tail) string {
	if w.Origin == FromNowhere {
		return w.Name
	}
	var buffer [64]byte
	spelt := buffer[:0]
	if w.End > w.Start {
		spelt = append(append(spelt, w.Initial), letters[w.Start+1:w.End]...)
	}
	form := string(append(spelt, tails[w.Tail].Spoken()...))
	if w.Origin == FromGuess {
		return form
	}
	return respell(form, w.Name)
}

// respell writes the start of a form as its lemma has it, and the rest in the usual way.
func respell(form, lemma string) string {
	if isPlain(form) && isPlain(lemma) {
		return form
	}
	formKeys, lemmaKeys := grid.WordKeys(form), grid.WordKeys(lemma)
	f, l := 0, 0 // how much of each agrees
	for i, j := 0, 0; i < len(form) && j < len(lemma); {
		switch {
		case formKeys[i] == grid.Skipped:
			i++
		case lemmaKeys[j] == grid.Skipped:
			j++
		case formKeys[i] == lemmaKeys[j]:
			i, j = i+1, j+1
			f, l = i, j
		default:
			i = len(form)
		}
	}
	if f == 0 {
		return script.FromSLP1(form).Canonical().SLP1()
	}
	return lemma[:l] + script.FromSLP1(form[f-1:]).Canonical().SLP1()[1:]
}

// isPlain reports whether a word has no letter that could be spelt in another way.
func isPlain(word string) bool {
	for i := range len(word) {
		c, next := word[i], grid.ByteAt(word, i+1)
		switch {
		case c == 'M', c == 'H' && next != 0, c == next, c == 'C', !script.IsPhoneme(c):
			return false
		case !script.IsConsonant(next):
		case c == 'm', c == 'r' && script.IsConsonant(grid.ByteAt(word, i+2)):
			return false
		}
	}
	return true
}

// compoundPrefixes are the indeclinables, beside the preverbs, that begin compounds.
var compoundPrefixes = []string{"su", "sa", "dus", "duH", "dur"}

// Compound returns as one word two of the model's that follow one another, if they can be a compound
// whose lemma ends as that of the second does.
func (c *Chart) Compound(first, head *Candidate) (whole Candidate, ok bool) {
	m := c.Model
	prefix := first.Phase == model.Indeclinable &&
		(m.Lemma(first.Lemma).Has(model.IsPreverb) || slices.Contains(compoundPrefixes, m.LemmaName(first.Lemma)))
	name := m.LemmaName(head.Lemma)
	declined := m.Lemma(head.Lemma).Kind() == model.NounLemma && head.UPOS != model.PronUPOS
	if first.Phase.Need() == model.Anything && !prefix || !declined ||
		head.Start <= first.Start || head.End <= head.Start || grid.ByteAt(name, 0) != head.Initial {
		return whole, false
	}
	whole = *head
	whole.Key, whole.Lemma, whole.Count, whole.LemmaCount = 0, model.NoLemma, 0, 0
	whole.State, whole.Start, whole.Initial = first.State, first.Start, first.Initial
	whole.Gaps, whole.Pada, whole.Caesura = first.Gaps&1|head.Gaps&2, first.Pada, first.Caesura
	whole.Origin, whole.Prior = FromCompound, first.Prior+head.Prior
	spelt := string(first.Initial) + string(c.Letters[first.Start+1:head.Start+1]) + name[1:]
	if strings.Contains(spelt, string(grid.Avagraha)) {
		return whole, false
	}
	whole.Name = script.FromSLP1(spelt).Canonical().SLP1()
	c.wanted = append(c.wanted[:0], head.Exit)
	for _, words := range [...][]Word{c.findWaiting(first.State), span.Part(c.Words, c.ByState[first.State])} {
		for i := 0; i < len(words) && !whole.Listed; i++ {
			if w := &words[i]; w.Origin == FromDictionary && w.Exit == head.Exit && w.Phase == head.Phase {
				whole.Name, whole.UPOS, whole.Listed = c.LemmaName(w), c.UPOS(w), true
			}
		}
	}
	return whole, true
}

// EndsAlike reports whether a lemma ends in another, but for that one's first letter and a feminine's vowel.
func EndsAlike(whole, head string) bool {
	whole, head = strings.TrimRight(whole, "aAI"), strings.TrimRight(head, "aAI")
	return len(head) > 1 && strings.HasSuffix(whole, head[1:])
}
