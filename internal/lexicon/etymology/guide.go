package etymology

import (
	"slices"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// A Guide returns what a lexicon that is trusted says of the words with a head. It settles which
// homonym a parent is, and gives a derivation where the dictionary's own statements and structure
// give none, so that the grammar need not guess.
type Guide func(head script.Text) []Known

// A Known is a word of a guide.
type Known struct {
	Verbal    bool
	Terms     []string        // of its definition, as [lexicon.Terms] makes them
	Ancestors []KnownAncestor // nearest first
}

// A KnownAncestor is a word above a [Known]. The edge's Parent names it.
type KnownAncestor struct {
	Edge   lexicon.Edge
	Depth  int // 1 for a parent
	Verbal bool
	Terms  []string
}

const guidedNote = "as in the core lexicon, which is model-labelled"

// guideWeight is what each word counts for that a homonym shares with the guide's ancestor.
const guideWeight = 8

// Follow has the resolver consult a guide. It must be called before [Resolver.Resolve].
func (r *Resolver) Follow(guide Guide) { r.guide = guide }

// consult gives each word the one of the guide's words that its definition agrees with best, if any.
func (r *Resolver) consult() {
	for _, w := range r.words {
		var c choice[*Known]
		all := r.guide(script.FromSLP1(w.head))
		for i := range all {
			shared := r.sharedTerms(w, all[i].Terms)
			if all[i].Verbal == w.verbal() && shared > 0 {
				c.offer(&all[i], float64(shared)+bonus(all[i].Ancestors != nil, 0.5))
			}
		}
		w.known = c.best
	}
}

// sharedTerms counts the terms that a word's definition has.
func (r *Resolver) sharedTerms(w *word, terms []string) (count int) {
	for _, term := range terms {
		number, known := r.terms.numbers[StemOf(term)]
		if _, found := slices.BinarySearch(w.sense.terms, number); known && found {
			count++
		}
	}
	return count
}

// guidance says how far the guide speaks for base as the homonym that w comes from.
func (r *Resolver) guidance(w, base *word) float64 {
	if w.known == nil {
		return 0
	}
	for _, a := range w.known.Ancestors {
		if a.Verbal == base.verbal() && a.Edge.Parent.Head.Canonical().SLP1() == canonical(base.head) {
			// The first words of the ancestor's definition are its main sense.
			return guideWeight * float64(r.sharedTerms(base, a.Terms[:min(len(a.Terms), 3)]))
		}
	}
	return 0
}

// guided returns the guide's derivation of a word, if the dictionary has all the parents.
func (r *Resolver) guided(w *word) (links []Link) {
	if w.known == nil {
		return nil
	}
	for _, a := range w.known.Ancestors {
		if a.Depth > 1 {
			break
		}
		parent := r.guidedParent(w, a)
		if parent == nil {
			return nil
		}
		edge := a.Edge
		edge.Parent, edge.Evidence, edge.Note = lexicon.Ref{}, lexicon.Inferred, guidedNote
		links = append(links, Link{parent.id, edge})
	}
	return links
}

func (r *Resolver) guidedParent(w *word, a KnownAncestor) *word {
	head := a.Edge.Parent.Head.SLP1()
	if a.Edge.Relation == lexicon.Preverb || a.Edge.Relation == lexicon.Prefix {
		return r.prefixes[head]
	}
	var c choice[*word]
	candidates := slices.Concat(r.named(head), r.stems[canonical(head)])
	for _, candidate := range candidates {
		fits := candidate != w && candidate.verbal() == a.Verbal && candidate.kind != lexicon.CrossReference
		if fits && r.sharedTerms(candidate, a.Terms) > 0 {
			c.offer(candidate, r.fitness(w, candidate)+bonus(canonical(candidate.head) == canonical(head), 3))
		}
	}
	return c.best
}
