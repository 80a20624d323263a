package declension

import (
	"strings"
	"sync"

	"nirukta/internal/grammar/ruletable"
)

var spellingRows = sync.OnceValue(func() []ruletable.Row { return rows("spellings.txt") })

// Spellings returns a stem and then the other names under which dictionaries and corpora cite the
// same word: bhagavat and bhagavant, asmad and mad.
func Spellings(stem string) []string {
	for _, row := range spellingRows() {
		names := strings.Fields(ruletable.SLP1(strings.ReplaceAll(row.Cell(0), "-", "")))
		for i, name := range names {
			if front, ok := strings.CutSuffix(stem, name); ok && (front != "") == (row.Cell(0)[0] == '-') {
				return []string{stem, front + names[1-i]}
			}
		}
	}
	return []string{stem}
}
