package chart

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// An Origin is where a word of the chart comes from.
type Origin uint8

// The origins. Their numbers are part of the features.
const (
	FromModel      Origin = iota
	FromPreverb           // a preverb before a verb of the model
	FromGuess             // an ending after a stem that nobody has
	FromDictionary        // an imported dictionary
	FromUser              // a stem that the user accepted
	FromNowhere           // an unknown stretch
	FromCompound          // two words of the model, taken as one; see [Chart.Compound]
)

// Bonus returns what is added to the score that a word of this origin would have as a guess.
func (o Origin) Bonus() float64 { return bonuses[o] }

var bonuses = [FromCompound + 1]float64{FromDictionary: 1.5, FromUser: 9}

// A Word is a lemma in one form and phase, between a state and an exit.
type Word struct {
	Cells       model.Cells
	Key         uint64  // see model.WordKey; 0 unless the lemma is the model's
	Prior       float64 // the logarithm of its probability, out of context
	Best        float64 // that of the likeliest way from its state through it to the end
	Reach       float64 // that of the likeliest way from the start through it, once it has been kept
	State, Exit int32
	Lemma       int32 // or model.NoLemma
	// first and last are, by origin: the preverb and the verb; the end of the stem and the ending; the
	// name and the part of speech.
	first, last int32
	Limit       int32 // if not 0, a state that the user's choices forbid it to pass
	Count       counts.Level
	LemmaCount  counts.Level
	Phase       model.Phase
	Origin      Origin
	Meets       uint8 // a bit for each need
	Banned      bool  // a choice of the user's rules it out
}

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

// EndsRun reports whether a gap can follow a word.
func (c *Chart) EndsRun(w *Word) bool {
	return slices.ContainsFunc(c.JunctionsOf(w.Exit), func(j grid.Junction) bool { return j.Gap != grid.NoGap })
}

// Start returns the place of a word's first letter.
func (c *Chart) Start(w *Word) int { return int(c.States[w.State].At) }

// End returns the place at which a word's tail is written.
func (c *Chart) End(w *Word) int { return int(c.Exits[w.Exit].At) }

// UPOS returns the usual part of speech of a word's lemma.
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

// TailOf returns the tail of a word, which is empty for an unknown stretch.
func (c *Chart) TailOf(w *Word) grid.Tail {
	if t := c.Exits[w.Exit].Tail; t != grid.NoTail {
		return c.Rules.Tails[t]
	}
	return grid.Tail{}
}
