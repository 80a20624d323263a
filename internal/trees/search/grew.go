package search

import (
	"context"
	"slices"

	"nirukta/internal/trees/annotation"
	"nirukta/internal/trees/grew"
)

// warn keeps the warnings that hold for every source so far.
func (r *run) warn(warnings []string) {
	if len(r.result.BySource) == 0 {
		r.result.Warnings = warnings
	}
	lacking := func(w string) bool { return !slices.Contains(warnings, w) }
	r.result.Warnings = slices.DeleteFunc(r.result.Warnings, lacking)
}

func (r *run) grew(ctx context.Context, src Source) error {
	search, err := grew.Compile(src.Columns, grew.Query{Request: r.Pattern, Keys: r.Keys, From: r.From, Shelf: src.Shelf})
	if err != nil {
		return err
	}
	tally, err := search.Count(ctx)
	if err != nil {
		return err
	}
	r.warn(search.Warnings)
	r.hints = append(r.hints, search.Hints...)
	r.result.Count += tally.Matches
	r.result.Sentences += tally.Sentences
	for cluster, count := range tally.Clusters {
		r.clusters[cluster] += count
	}
	var only *grew.Cluster
	listed, skip := tally.Matches, max(0, r.start-r.listed)
	if len(r.Cluster) > 0 {
		only = new(grew.Cluster)
		copy(only[:], r.Cluster)
		listed = tally.Clusters[*only]
	}
	r.listed += listed
	if !r.wantsHits() || skip >= listed {
		return nil
	}
	trees := annotation.NewCorpusReader(src.Name, src.Corpus)
	return search.Each(ctx, tally, only, skip, func(m grew.Match) (bool, error) {
		hit, err := wordHit(trees, src, m, search.Nodes)
		r.hits = append(r.hits, hit)
		return r.wantsHits(), err
	})
}

func wordHit(trees *annotation.CorpusReader, src Source, m grew.Match, names []string) (hit Hit, err error) {
	hit.Tree, err = trees.At(m.Sentence)
	if err != nil {
		return hit, err
	}
	for i, id := range m.Words {
		node := Node{Name: names[i], Word: id}
		if id > 0 {
			node.Form = src.Corpus.Text(hit.Tree.Sentence.Words[id-1].Form)
		}
		hit.Nodes = append(hit.Nodes, node)
	}
	if src.Shelf != nil {
		place, err := src.Shelf.Locate(m.Sentence)
		if err != nil {
			return hit, err
		}
		hit.Ref = place.Ref()
	}
	return hit, nil
}
