package segment

import (
	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/crf"
	"nirukta/internal/reading/segment/model"
)

// The lexicon has every letter's name and every root noun in every gender, so nearly any two or three
// sounds are some word, and a lattice of them all would bury the real choices. This file says what a
// lattice offers.

// plausible is the probability at which a guess or an irregular junction is offered.
const plausible = 0.003

// admit bans the words and junctions that the lattice does not offer. The chart must be ranked.
func (w *latticeBuilder) admit() {
	for i := range w.Words {
		w.Words[i].Banned = !w.vouched(&w.Words[i])
	}
	for i := range w.Junctions {
		w.Junctions[i].Banned = !w.Junctions[i].Regular()
	}
	for _, ranked := range w.decoder.Wide.Words[1:] {
		word := &w.Words[ranked.Index]
		if word.Origin == chart.FromModel && (ranked.P >= plausible/30 || w.Length(word) > 2 && w.IsReal(word)) {
			word.Banned = false
		}
	}
	s := &w.sentence
	for _, ranked := range s.Words[1:] {
		if ranked.P >= plausible {
			w.Words[ranked.Index].Banned = false
		}
	}
	for _, b := range s.Bigrams {
		if b.P >= plausible {
			w.Junctions[b.Junction].Banned = false
		}
	}
	for _, step := range s.Path[1:] {
		w.Words[s.Words[step.Word].Index].Banned = false
		w.Junctions[s.Bigrams[step.Bigram].Junction].Banned = false
	}
}

// leastCounts is how often the corpus must have a word of each length, from 0, for it to be offered
// wherever it fits. A longer word need not be attested.
var leastCounts = [...]float64{2: 150, 3: 12, 4: 1}

// vouched reports whether a word is offered however unlikely it is where it stands.
func (r *reader) vouched(w *chart.Word) bool {
	switch {
	case w.Phase == model.Boundary, w.Origin == chart.FromUser:
		return true
	case w.Origin != chart.FromModel && w.Origin != chart.FromDictionary, !r.IsReal(w):
		return false
	}
	switch length := r.Length(w); {
	case length >= len(leastCounts), r.Ends(r.Start(w)) && r.EndsRun(w):
		return true
	case w.Phase == model.Privative:
		return w.Count.Count() >= leastCounts[2]
	case length == 1:
		return r.prefixesVerb(w)
	case w.Phase == model.Member && length <= 3:
		return w.Count.Count() >= leastCounts[2]
	default: // a regular form of a common lemma needs no attestation of its own
		return w.Count.Count() >= leastCounts[length] || length == 4 && w.Phase != model.Member && r.usualForm(w)
	}
}

// usualForm reports whether a word is in a gender or tense in which its lemma is common.
func (r *reader) usualForm(w *chart.Word) bool {
	const common = 30
	for cells := w.Cells; cells != "" && w.Lemma >= 0; cells = cells.Rest() {
		inGroup := r.Counts.Level(model.GroupKey(w.Lemma, r.Model.ClassOf(cells).Group))
		if cells.Source() == model.ByRule && inGroup.Count() >= common {
			return true
		}
	}
	return false
}

// prefixesVerb reports whether a word is ā, merged with a common verb after it: ā + ihi. Any other
// word of one vowel could hide in most long vowels.
func (r *reader) prefixesVerb(w *chart.Word) bool {
	if w.Phase != model.Indeclinable || r.TailOf(w).Text != "A" || r.States[w.State].Initial == 'A' {
		return false
	}
	for _, j := range r.JunctionsOf(w.Exit) {
		for _, next := range span.Part(r.Words, r.ByState[j.To]) {
			if next.Phase == model.Finite && next.Count >= crf.CommonLevel {
				return true
			}
		}
	}
	return false
}

// keepLikely leaves the pieces that have a word within the first pruning's beam. The best reading is
// among them, so a solution remains.
func (w *latticeBuilder) keepLikely() {
	kept := make([]bool, len(w.pieces)+1) // by pieceOf
	for _, ranked := range w.decoder.Wide.Words[1:] {
		kept[w.pieceOf[ranked.Index]] = true
	}
	for k := range w.pieces {
		w.pieces[k].live = w.pieces[k].live && kept[k+1]
	}
	w.trim()
}
