package verb

import (
	"strings"
	"sync"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/ruletable"
)

// The places of some cells in a row of nine.
const (
	thirdSingular  = 0
	thirdPlural    = 2
	secondSingular = 3
	secondPlural   = 5
	firstSingular  = 6
	firstPlural    = 8
)

// An ending is one variant of one cell.
type ending struct {
	text   string
	cell   int
	strong bool
}

type endingKey struct {
	section, name string
	voice         morph.Voice
}

// endings returns a row of endings.txt, or nothing.
func endings(section, name string, voice morph.Voice) []ending {
	return endingTable()[endingKey{section, name, min(voice, morph.Mid)}]
}

var endingTable = sync.OnceValue(func() map[endingKey][]ending {
	all := map[endingKey][]ending{}
	for _, row := range rows("endings.txt", "") {
		name, voice := readRowName(row, 0)
		key := endingKey{row.Section, name, voice}
		for cell, variants := range readCells(row, 1) {
			for _, variant := range variants {
				text, strong := strings.CutPrefix(variant, "*")
				all[key] = append(all[key], ending{text, cell, strong})
			}
		}
	}
	return all
})

// irregularCells holds the forms of the cells that break the rules. A regular cell is nil.
type irregularCells [9][]string

type irregularKey struct {
	root, stem, tense string
	voice             morph.Voice
}

var irregularTable = sync.OnceValue(func() map[irregularKey]*irregularCells {
	all := map[irregularKey]*irregularCells{}
	for _, row := range rows("irregular.txt", "") {
		tense, voice := readRowName(row, 2)
		cells := readCells(row, 3)
		all[irregularKey{row.Sanskrit(0), row.Sanskrit(1), tense, voice}] = &cells
	}
	return all
})

// readRowName reads a cell such as "present P".
func readRowName(row ruletable.Row, cell int) (string, morph.Voice) {
	name, voice, _ := strings.Cut(row.Cell(cell), " ")
	if readVoices(row, voice).active == usual {
		return name, morph.Act
	}
	return name, morph.Mid
}

// readCells reads the last nine cells of a row, which begin at first.
func readCells(row ruletable.Row, first int) (cells irregularCells) {
	if len(row.Cells) != first+len(cells) {
		row.Fail("%d cells, want %d", len(row.Cells), first+len(cells))
	}
	for i := range cells {
		switch text := row.Cell(first + i); text {
		case ".":
		case "-":
			cells[i] = []string{}
		default:
			cells[i] = readAlternatives(text)
		}
	}
	return cells
}
