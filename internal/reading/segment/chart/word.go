package chart

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// Length returns the number of phonemes in a word.
func (c *Chart) Length(w *Word) int { return c.End(w) - c.Start(w) + len(c.TailOf(w).Text) }

// IsReal reports whether the corpus has a word or classical grammar makes it. A vocative by rule
// counts only before a gap, since every stem in -a has one.
func (c *Chart) IsReal(w *Word) bool {
	for own := w.Cells; own != ""; own = own.Rest() {
		if own.Source() == model.ByRule && (c.Model.ClassOf(own).Case != morph.Voc || c.EndsRun(w)) {
			return true
		}
	}
	return w.Count > 0
}

func (c *Chart) EndsRun(w *Word) bool {
	return slices.ContainsFunc(c.JunctionsOf(w.Exit), func(j grid.Junction) bool { return j.Gap != grid.NoGap })
}

// A Candidate is all that ranking needs to know of a word, and outlives its chart.
type Candidate struct {
	Key         uint64 // see model.WordKey; 0 unless the lemma is the model's
	Name        string // of its lemma; set only once the word is known to be likely
	Prior       float64
	State, Exit int32 // equal for words that begin, or end, in the same way
	Start, End  int32 // the places of its first letter and of its tail
	Lemma       int32 // or model.NoLemma

	Count, LemmaCount counts.Level
	Phase             model.Phase
	Origin            Origin
	UPOS              model.UPOS

	Initial, BeforeTail byte // its first letter before sandhi, and the letter written before its tail
	Tail                uint8
	Gaps                uint8 // 1 if it begins a run of letters, plus 2 if it ends one

	Pada, Caesura, CaesuraAfter uint8 // see grid.Line.PadaAt and grid.Line.Caesura
}

// Candidate describes a word.
func (c *Chart) Candidate(w *Word) Candidate {
	made := Candidate{
		Key: w.Key, Prior: w.Prior, State: w.State, Exit: w.Exit, Lemma: w.Lemma,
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

// Form returns a candidate of a line as it is spoken alone. A known word is spelt as its lemma is, as
// far as the two agree, so that the spellings of one word give one form.
func (w *Candidate) Form(line *grid.Line, tails []grid.Tail) string {
	if w.Origin == FromNowhere {
		return w.Name
	}
	form := tails[w.Tail].Spoken()
	if w.End > w.Start {
		form = string(w.Initial) + string(line.Letters[w.Start+1:w.End]) + form
	}
	if w.Origin == FromGuess {
		return form
	}
	return respell(form, w.Name)
}

func respell(form, lemma string) string {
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

// An Origin is where a word of the chart comes from.
type Origin uint8

const (
	FromModel      Origin = iota
	FromPreverb           // a preverb before a verb of the model
	FromGuess             // an ending after a stem that nobody has
	FromDictionary        // an imported dictionary
	FromUser              // a stem that the user accepted
	FromNowhere           // an unknown stretch
)

// A Word is a lemma in one form and phase, between a state and an exit.
type Word struct {
	Cells       model.Cells
	Key         uint64  // see wordKey; 0 unless the lemma is the model's
	Prior       float64 // the logarithm of its probability, out of context
	best        float64 // that of the likeliest way from its state through it to the end
	State, Exit int32
	Lemma       int32 // or noLemma
	first, last int32 // by origin: the preverb and the verb; the end of the stem and the ending; the name and part of speech
	Limit       int32 // if not 0, a state that the user's choices forbid it to pass
	Count       counts.Level
	LemmaCount  counts.Level
	Phase       model.Phase
	Origin      Origin
	Meets       uint8 // a bit for each need
	Banned      bool  // a choice of the user's rules it out
}

// Start returns the place of a word's first letter.
func (c *Chart) Start(w *Word) int { return int(c.States[w.State].At) }

// End returns the place at which a word's tail is written.
func (c *Chart) End(w *Word) int { return int(c.Exits[w.Exit].At) }

func (c *Chart) UPOS(w *Word) model.UPOS {
	switch {
	case w.Lemma >= 0:
		return c.Model.Lemma(w.Lemma).UPOS()
	case w.Origin == FromPreverb:
		return model.VerbUPOS
	case w.Origin == FromGuess:
		return c.guessing.used[w.last].UPOS
	case w.Origin == FromDictionary || w.Origin == FromUser:
		return model.UPOS(w.last)
	}
	return 0
}

// LemmaName returns the name of a word's lemma.
func (c *Chart) LemmaName(w *Word) string {
	switch w.Origin {
	case FromModel:
		return c.Model.LemmaName(w.Lemma)
	case FromPreverb:
		preverb := strings.ReplaceAll(c.LemmaName(&c.Words[w.first]), "H", "s")
		return sandhi.Prefix(preverb, c.LemmaName(&c.Words[w.last]))[0]
	case FromGuess:
		return c.Written(w, int(w.first)) + c.guessing.used[w.last].Lemma
	case FromNowhere:
		return c.SourceOf(c.Start(w), c.End(w))
	}
	return c.names[w.first]
}

// Written returns a word's letters up to a place, with the first as it is before sandhi.
func (c *Chart) Written(w *Word, end int) string {
	if end <= c.Start(w) {
		return ""
	}
	return string(c.States[w.State].Initial) + string(c.Letters[c.Start(w)+1:end])
}

func (c *Chart) TailOf(w *Word) grid.Tail {
	if t := c.Exits[w.Exit].Tail; t != grid.NoTail {
		return c.Rules.Tails[t]
	}
	return grid.Tail{}
}
