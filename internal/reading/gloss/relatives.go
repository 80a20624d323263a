package gloss

import (
	"math"
	"slices"

	"nirukta/internal/lexicon"
	"nirukta/internal/reading/meaning"
)

// Many a sense has no labelled word to learn from, but other words have it as their first sense: for
// kara as "ray" there are raśmi, aṃśu and kiraṇa. The company that these relatives keep stands in for
// that of the sense (Leacock, Chodorow and Miller, 1998).

// The limits of the search for relatives.
const (
	relativeTerms = 3 // of a gloss
	maxRelatives  = 8 // for each of them
)

// A relative is a word whose gloss begins with some term.
type relative struct {
	lemmaID   int
	isVerb    bool
	embedding meaning.Embedding
}

// relatives returns the words of the core lexicon whose first sense has a term among its first words.
func (g *Glosser) relatives(term string) ([]relative, error) {
	return g.related.Get(maxKept, term, func() (all []relative, err error) {
		for _, d := range g.Lexicon.Dictionaries {
			if !d.Starter {
				continue
			}
			nodes, err := d.FirstDefined(term, maxRelatives)
			if err != nil {
				return nil, err
			}
			for _, n := range nodes {
				embedding, ok := g.Model.EmbeddingOf(n.LemmaID)
				if ok && slices.Contains(lexicon.Terms(n.Gloss), term) {
					all = append(all, relative{n.LemmaID, n.Kind.IsVerb(), embedding})
				}
			}
		}
		return all, nil
	})
}

// profiles returns for each sense of an entry the mean embedding of its relatives, which is zero if it
// has none.
func (g *Glosser) profiles(e *entry) ([]meaning.Embedding, error) {
	return e.profiles.Get(func() ([]meaning.Embedding, error) {
		profiles := make([]meaning.Embedding, len(e.senses))
		for i, gloss := range e.glosses {
			terms := lexicon.Terms(gloss)
			for _, term := range terms[:min(len(terms), relativeTerms)] {
				relatives, err := g.relatives(term)
				if err != nil {
					return nil, err
				}
				for _, r := range relatives {
					if r.lemmaID != e.lemmaID && r.isVerb == e.isVerb {
						profiles[i].Add(&r.embedding, float32(math.Log(float64(2+g.Model.Count(r.lemmaID)))))
					}
				}
			}
			profiles[i].Normalise()
		}
		return profiles, nil
	})
}

// affinities returns how well the relatives of each sense suit a context. A sense without relatives
// gets the mean of the others.
func affinities(profiles []meaning.Embedding, context *meaning.Embedding) (fits [maxSenses]float64) {
	sum, known := 0.0, 0.0
	for i := range profiles {
		if profiles[i] != (meaning.Embedding{}) {
			fits[i] = float64(profiles[i].Dot(context))
			sum, known = sum+fits[i], known+1
		}
	}
	for i := range profiles {
		if profiles[i] == (meaning.Embedding{}) && known > 0 {
			fits[i] = sum / known
		}
	}
	return fits
}
