package graph

import (
	"context"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/etymology"
)

// guideDepth is how far above a word its guide looks: to the root of a verb with preverbs.
const guideDepth = 3

// guide reads the whole graph, so that it can guide the etymology of another dictionary.
func (g *Graph) guide(ctx context.Context) (etymology.Guide, error) {
	entries := map[lexicon.Key]*lexicon.Entry{}
	bySpelling := map[script.Text][]*lexicon.Entry{}
	err := g.Each(ctx, func(e *lexicon.Entry) error {
		entries[e.Key] = e
		for _, spelling := range append([]script.Text{e.Head}, e.Variants...) {
			bySpelling[spelling.Canonical()] = append(bySpelling[spelling.Canonical()], e)
		}
		return nil
	})
	return func(head script.Text) (all []etymology.Known) {
		for _, e := range bySpelling[head.Canonical()] {
			known := etymology.Known{Verbal: e.Kind.IsVerb(), Terms: e.Terms()}
			for depth, edges := 1, e.Etymology; depth <= guideDepth; depth++ {
				var above []lexicon.Edge
				for _, edge := range edges {
					if parent := entries[edge.Parent.Key]; parent != nil {
						above = append(above, parent.Etymology...)
						known.Ancestors = append(known.Ancestors, etymology.KnownAncestor{
							Edge: edge, Depth: depth, Verbal: parent.Kind.IsVerb(), Terms: parent.Terms(),
						})
					}
				}
				edges = above
			}
			all = append(all, known)
		}
		return all
	}, err
}
