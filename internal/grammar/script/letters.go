package script

import (
	_ "embed"
	"iter"
	"slices"
	"strings"
)

//go:embed letters.tsv
var lettersTable string

// letters yields each inner spelling with its spellings in a scheme, in the table's order.
func letters(scheme Scheme) iter.Seq2[string, []string] {
	return func(yield func(string, []string) bool) {
		column := -1
		for line := range strings.Lines(lettersTable) {
			cells := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
			switch {
			case line[0] == '#':
			case column < 0:
				column = slices.Index(cells, scheme.String())
			case column < len(cells) && cells[column] != "":
				if !yield(cells[0], strings.Fields(decompose(cells[column]))) {
					return
				}
			}
		}
	}
}
