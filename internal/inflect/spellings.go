package inflect

import (
	"strings"
	"sync"

	"nirukta/internal/table"
)

var spellingRows = sync.OnceValue(func() []table.Row { return rows("spellings.txt") })

// Spellings returns a stem and then the other names under which dictionaries and corpora cite the
// same word: bhagavat and bhagavant, asmad and mad.
func Spellings(stem string) []string {
	for _, row := range spellingRows() {
		names := strings.Fields(table.SLP1(strings.ReplaceAll(row.Cell(0), "-", "")))
		for i, name := range names {
			if front, ok := strings.CutSuffix(stem, name); ok && (front != "") == (row.Cell(0)[0] == '-') {
				return []string{stem, front + names[1-i]}
			}
		}
	}
	return []string{stem}
}
