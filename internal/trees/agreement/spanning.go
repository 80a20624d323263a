package agreement

import (
	"fmt"
	"slices"

	"nirukta/internal/base/limit"
	"nirukta/treebank"
)

// An edge offers a head to a word. Node 0 is the root.
type edge struct{ head, word, weight int }

// bestTree returns, for each word, its head in the tree with one root that has the most votes.
// Between equal trees it leans to the treebanks that were named first.
func bestTree(ballots []ballot) ([]int, error) {
	vote := len(ballots)*MaxTreebanks + 1 // outweighs every leaning
	rootCost := vote * (len(ballots) + 1) * (MaxTreebanks + 1)
	var edges []edge
	heads := make([]int, len(ballots))
	favourites := treebank.Sentence{Words: make([]treebank.Word, len(ballots))}
	chosen := true
	for i, b := range ballots {
		if len(b.votes) == 0 {
			return nil, fmt.Errorf("%w: no annotator gives word %d a head", ErrNoTree, i+1)
		}
		groups := b.byHead()
		heads[i], favourites.Words[i].Head, chosen = groups[0][0].head, groups[0][0].head, chosen && b.chosen
		for rank, group := range groups {
			e := edge{group[0].head, i + 1, vote*len(group) - rank}
			if e.head == 0 {
				e.weight -= rootCost
			}
			edges = append(edges, e)
		}
	}
	if chosen || favourites.Validate() == nil {
		return heads, nil
	}
	if err := limit.Check("a sentence whose majority is no tree", len(ballots), MaxAlignedWords, "words"); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNoTree, err)
	}
	for word, taken := range arborescence(len(ballots)+1, edges) {
		if word > 0 {
			heads[word-1] = edges[taken].head
		}
	}
	return heads, nil // still the favourites if there is no tree, for Validate to explain
}

// arborescence is the algorithm of Chu, Liu and Edmonds. Each node takes its heaviest incoming
// edge; a cycle among these is shrunk to one node, the smaller problem is solved, and the cycle is
// opened where that solution enters it. It returns the index of each node's edge, or nil if some
// node cannot be reached from node 0.
func arborescence(nodes int, edges []edge) []int {
	best := slices.Repeat([]int{none}, nodes)
	for i, e := range edges {
		if e.head != e.word && (best[e.word] == none || e.weight > edges[best[e.word]].weight) {
			best[e.word] = i
		}
	}
	if slices.Contains(best[1:], none) {
		return nil
	}
	cycle := findCycle(edges, best)
	if cycle == nil {
		return best
	}
	shrunk, next := make([]int, nodes), 2 // the cycle becomes node 1
	for node := 1; node < nodes; node++ {
		if shrunk[node] = 1; !cycle[node] {
			shrunk[node], next = next, next+1
		}
	}
	smaller := make([]edge, len(edges))
	for i, e := range edges {
		if smaller[i] = (edge{shrunk[e.head], shrunk[e.word], e.weight}); cycle[e.word] {
			smaller[i].weight -= edges[best[e.word]].weight
		}
	}
	solution := arborescence(next, smaller)
	if solution == nil {
		return nil
	}
	for _, taken := range solution[1:] {
		best[edges[taken].word] = taken
	}
	return best
}

// findCycle marks the nodes of one cycle among the taken edges, or returns nil.
func findCycle(edges []edge, taken []int) []bool {
	visitor := make([]int, len(taken))
	for start := 1; start < len(taken); start++ {
		node := start
		for ; node != 0 && visitor[node] == 0; node = edges[taken[node]].head {
			visitor[node] = start
		}
		if node != 0 && visitor[node] == start {
			cycle := make([]bool, len(taken))
			for ; !cycle[node]; node = edges[taken[node]].head {
				cycle[node] = true
			}
			return cycle
		}
	}
	return nil
}
