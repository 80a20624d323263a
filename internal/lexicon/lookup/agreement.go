package lookup

import (
	"math"
	"slices"

	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/etymology"
)

// An agreement is how well an entry suits a word.
type agreement struct{ grammar, wording, citations, size float64 }

func (g agreement) evidence() float64 { return grammarWeight*g.grammar + 2*g.wording + g.citations }

func (g agreement) total() float64 { return g.evidence() + sizeWeight*g.size }

func (w *Word) agreements(entries []candidate) []agreement {
	all := make([]agreement, len(entries))
	var terms []term
	for i, c := range entries {
		meanings, fit := w.usage.meanings(c.entry)
		if c.entry.Kind == lexicon.CrossReference || w.IsCrossReference() || fit == 0 {
			continue
		}
		if terms == nil {
			terms = firstTerms(w.meanings)
		}
		// A meaning in another role counts too, for less: dictionaries differ on what is a noun.
		wording := c.wording()
		own := wording.overlap(terms, func(m int) bool { return w.usage.fit(c.entry, c.entry.Meanings[m].Role) == fit })
		if len(meanings) < len(c.entry.Meanings) {
			own = max(own, 0.6*wording.overlap(terms, func(int) bool { return true }))
		}
		all[i] = agreement{grammar: fit, wording: own, size: math.Log(float64(1 + c.Node.Size))}
	}
	return all
}

// weighCitations lets the corpus judge between the entries that suit a word about equally well.
func (x *Lexicon) weighCitations(w *Word, entries []candidate, all []agreement) error {
	if x.CitedLexemes == nil || w.LemmaID == 0 || len(all) < 2 {
		return nil
	}
	best, _ := choose(all)
	var rivals []int
	for i, g := range all {
		if g.grammar >= 0.5 && g.total() > all[best].total()-doubtful {
			rivals = append(rivals, i)
		}
	}
	for k := 0; k < len(rivals) && len(rivals) > 1; k++ {
		c := entries[rivals[k]]
		ids, err := c.In.cited.Get(maxKept, c.Node.Key, func() ([]int, error) { return x.CitedLexemes(c.Located) })
		if err != nil {
			return err
		}
		// An entry may hold several lexemes, so one verse for the word says more than several for others.
		if slices.Contains(ids, w.LemmaID) {
			all[rivals[k]].citations = citedWeight * math.Sqrt(shareOf(w.LemmaID, ids))
		} else {
			all[rivals[k]].citations = -citedWeight * float64(len(ids)) / float64(len(ids)+2)
		}
	}
	return nil
}

func shareOf(id int, ids []int) float64 {
	count := 0
	for _, other := range ids {
		if other == id {
			count++
		}
	}
	return float64(count) / float64(len(ids))
}

// choose returns the entry that agrees best, if it agrees well enough. An entry that has the gender
// or class of the word needs no shared words.
func choose(all []agreement) (best int, ok bool) {
	for i, g := range all {
		if g.total() > all[best].total() {
			best = i
		}
	}
	if len(all) == 0 {
		return 0, false
	}
	g := all[best]
	return best, g.grammar > 0 && g.evidence()-min(g.citations, 0) >= enough
}

// A term is a word of a definition, and how much it says about the entry.
type term struct {
	stem   string
	weight float64
}

// senseWeight is what the words of a sense weigh when so many senses come before it.
func senseWeight(before int) float64 { return 1 / math.Sqrt(float64(1+before)) }

// firstTerms returns the first words of some definitions.
func firstTerms(meanings []lexicon.Meaning) []term {
	terms, senses := []term{}, 0
	for _, m := range meanings {
		for _, s := range m.Senses {
			if len(terms) == maxTerms {
				return terms
			}
			for _, word := range s.Terms() {
				stem := etymology.StemOf(word)
				if len(terms) < maxTerms && !slices.ContainsFunc(terms, func(t term) bool { return t.stem == stem }) {
					terms = append(terms, term{stem, senseWeight(senses)})
				}
			}
			senses++
		}
	}
	return terms
}

// A wording says, for each meaning of an entry, in which of its senses each word first comes.
type wording []struct {
	first  map[string]int
	senses int
}

// maxWords is how many words of a meaning are compared.
const maxWords = 10 * maxTerms

func (c candidate) wording() wording {
	w, _ := c.In.wordings.Get(maxKept, c.Node.Key, func() (wording, error) { // it cannot fail
		w := make(wording, len(c.entry.Meanings))
		for i, m := range c.entry.Meanings {
			w[i].first, w[i].senses = map[string]int{}, len(m.Senses)
			for k := 0; k < len(m.Senses) && len(w[i].first) < maxWords; k++ {
				for _, word := range m.Senses[k].Terms() {
					stem := etymology.StemOf(word)
					if _, seen := w[i].first[stem]; !seen {
						w[i].first[stem] = k
					}
				}
			}
		}
		return w, nil
	})
	return w
}

// overlap adds up the terms that some of an entry's meanings have, and counts early senses for more.
func (w wording) overlap(terms []term, counts func(meaning int) bool) (sum float64) {
	var meanings []int
	for m := range w {
		if counts(m) {
			meanings = append(meanings, m)
		}
	}
	for _, t := range terms {
		before := 0
		for _, m := range meanings {
			if k, ok := w[m].first[t.stem]; ok {
				sum += t.weight * (0.5 + 0.5*senseWeight(before+k))
				break
			}
			before += w[m].senses
		}
	}
	return min(sum, 1+sum/3)
}
