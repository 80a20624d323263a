package search

import (
	"context"
	"fmt"
	"strings"

	"nirukta/internal/corpus"
	"nirukta/internal/trees/annotation"
	"nirukta/internal/trees/treeio"
	"nirukta/internal/trees/tregex"
	"nirukta/treebank"
)

func (r *run) tregex(ctx context.Context, src Source) error {
	pattern, err := tregex.Parse(r.Pattern, r.From)
	if err != nil {
		return err
	}
	r.hints = append(r.hints, pattern.Hints()...)
	return r.eachRecord(src.Name, src.Corpus, func(tree *annotation.Tree) error {
		before := r.result.Count
		err := pattern.Find(ctx, tree.Record.Tree, r.Once, func(m tregex.Match) {
			if r.listed >= r.start && r.wantsHits() {
				r.hits = append(r.hits, phraseHit(tree, m, pattern.Names()))
			}
			r.listed++
			r.result.Count++
		})
		r.result.Sentences += min(1, r.result.Count-before)
		return err
	})
}

// eachRecord visits the sentences that have heads, with a constituency tree made for any that lacks
// one, and warns of those.
func (r *run) eachRecord(name string, c *corpus.Corpus, visit func(*annotation.Tree) error) error {
	numbers, err := c.Trees()
	if err != nil {
		return err
	}
	trees, made, malformed := annotation.NewCorpusReader(name, c), 0, 0
	for next := numbers.Iterator(); next.HasNext(); {
		tree, err := trees.At(int(next.Next()))
		if err != nil {
			return err
		}
		if tree.Record == nil {
			tree.Record, err = tree.Sentence.Constituents()
			if err != nil {
				malformed++
				continue
			}
			tree.Gillon, made = tree.Record.String(), made+1
		}
		if err := visit(tree); err != nil {
			return err
		}
	}
	if made+malformed > 0 {
		r.result.Warnings = append(r.result.Warnings, fmt.Sprintf(
			"%s: dependency trees were searched as `convert` brackets them (%d converted, %d malformed and left out)",
			name, made, malformed))
	}
	return nil
}

func phraseHit(tree *annotation.Tree, m tregex.Match, names []string) Hit {
	hit := Hit{Tree: tree}
	names = append([]string{""}, names...)
	for i, node := range append([]*treebank.Node{m.Node}, m.Named...) {
		if node == nil {
			continue
		}
		var words []string
		for n := range node.All() {
			if n.Kind == treebank.Leaf {
				words = append(words, n.Form)
			}
		}
		hit.phrases = append(hit.phrases, node)
		form := treeio.Text(tree.Sentence, strings.Join(words, " "))
		hit.Nodes = append(hit.Nodes, Node{Name: names[i], Form: form, Subtree: node.String()})
	}
	return hit
}
