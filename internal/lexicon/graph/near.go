package graph

import (
	"bytes"
	"context"
	"errors"
	"slices"

	"nirukta/internal/lexicon"
)

// Near returns the entries with a spelling that, without diacritics, is at most edits insertions,
// deletions or replacements from folded.
//
// The sorted spellings are walked as a trie: a row of the edit-distance matrix is computed once for
// each distinct prefix, and a prefix that is already too far away is not followed.
func (g *Graph) Near(ctx context.Context, folded string, edits int) ([]lexicon.Key, error) {
	if len(folded) > MaxHeadLength {
		return nil, nil
	}
	matrix := make([][]int, len(folded)+edits+2)
	for i := range matrix {
		matrix[i] = make([]int, len(folded)+1)
	}
	for j := range matrix[0] {
		matrix[0][j] = j
	}
	var keys []lexicon.Key
	var path []byte // the prefix whose rows are in the matrix
	hopeless := false
	err := foldTable.scan(g.r, "", func(row []byte) bool {
		if hopeless && bytes.HasPrefix(row, path) {
			return true
		}
		spelling, key := splitRow(row)
		path, hopeless = path[:sharedLength(path, spelling)], false
		for !hopeless && len(path) < len(spelling) {
			path = append(path, spelling[len(path)])
			hopeless = nextRow(matrix[len(path)], matrix[len(path)-1], path[len(path)-1], folded) > edits
		}
		if !hopeless && matrix[len(path)][len(folded)] <= edits {
			keys = append(keys, key)
		}
		return true
	})
	slices.Sort(keys)
	return slices.Compact(keys), errors.Join(err, ctx.Err())
}

// nextRow fills the row of the matrix for one more letter, and returns its least value.
func nextRow(row, above []int, letter byte, target string) int {
	row[0] = above[0] + 1
	for j := 1; j < len(row); j++ {
		replace := above[j-1]
		if target[j-1] != letter {
			replace++
		}
		row[j] = min(replace, above[j]+1, row[j-1]+1)
	}
	return slices.Min(row)
}
