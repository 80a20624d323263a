package gloss

import (
	"math"
	"slices"

	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/reading/meaning"
)

// Many a sense has no labelled word to learn from, but other words have it as their first sense: for
// kara as "ray" there are raśmi, aṃśu and kiraṇa. The company that these relatives keep stands in for
// that of the sense (Leacock, Chodorow and Miller, 1998).

// The limits of the search for relatives.
const (
	relativeTerms = 2 // of a gloss
	maxRelatives  = 8 // for each of them
)

// A relative is a word of the core lexicon whose company is known.
type relative struct {
	lemmaID   int
	isVerb    bool
	terms     []string // of its first sense
	weight    float32  // which grows with its count
	embedding meaning.Embedding
}

// relatives returns the words of the core lexicon whose first sense has a term among its first words.
func (g *Glosser) relatives(term string) ([]*relative, error) {
	return g.related.Get(maxKept, term, func() (all []*relative, err error) {
		at := slices.IndexFunc(g.Lexicon.Dictionaries, func(d *lookup.Dictionary) bool { return d.Starter })
		if at < 0 {
			return nil, nil
		}
		core := g.Lexicon.Dictionaries[at]
		numbers, err := core.FirstDefined(term, maxRelatives)
		for i := 0; i < len(numbers) && err == nil; i++ {
			var r *relative
			r, err = g.relative(core, numbers[i])
			if r != nil && slices.Contains(r.terms, term) {
				all = append(all, r)
			}
		}
		return all, err
	})
}

// relative describes an entry of the core lexicon by its number, or returns nil for a rare word.
func (g *Glosser) relative(core *lookup.Dictionary, number int) (*relative, error) {
	return g.byNumber.Get(maxKept, number, func() (*relative, error) {
		n, err := core.NodeAt(number)
		if err != nil {
			return nil, err
		}
		embedding, ok := g.Model.EmbeddingOf(n.LemmaID)
		if !ok {
			return nil, nil
		}
		weight := float32(math.Log(float64(2 + g.Model.Count(n.LemmaID))))
		return &relative{n.LemmaID, n.Kind.IsVerb(), lexicon.Terms(n.Gloss), weight, embedding}, nil
	})
}

// profiles returns for each sense of an entry the mean embedding of its relatives, which is zero if it
// has none.
func (g *Glosser) profiles(e *entry) ([]meaning.Embedding, error) {
	return e.profiles.Get(func() ([]meaning.Embedding, error) {
		profiles := make([]meaning.Embedding, len(e.senses))
		for i, gloss := range e.glosses {
			if e.senses[i].only { // its cues say more than its company can
				continue
			}
			terms := lexicon.Terms(gloss)
			for _, term := range terms[:min(len(terms), relativeTerms)] {
				relatives, err := g.relatives(term)
				if err != nil {
					return nil, err
				}
				for _, r := range relatives {
					if r.lemmaID != e.lemmaID && r.isVerb == e.isVerb {
						profiles[i].Add(&r.embedding, r.weight)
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
