package verb

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/ruletable"
)

// The places of some cells in a row of nine.
const (
	thirdSingular  = 0
	thirdDual      = 1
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
		for cell, variants := range readCells(row, 1, 0) {
			for _, variant := range variants {
				text, strong := strings.CutPrefix(variant, "*")
				all[key] = append(all[key], ending{text, cell, strong})
			}
		}
	}
	return all
})

// irregularCells holds the forms of the cells that break the rules. A regular cell is nil.
type irregularCells [9][]stem

type irregularKey struct {
	root, stem, tense string
	class             int // 0 for any
	voice             morph.Voice
}

// irregular returns the cells of a row that break the rules for a stem, or nil.
func (d *dhatu) irregular(stem string, r row) *irregularCells {
	key := irregularKey{d.name, stem, r.tense.Name(), 0, min(r.voice, morph.Mid)}
	if cells := irregularTable()[key]; cells != nil {
		return cells
	}
	key.class = d.class()
	return irregularTable()[key]
}

var irregularTable = sync.OnceValue(func() map[irregularKey]*irregularCells {
	all := map[irregularKey]*irregularCells{}
	for _, row := range rows("irregular.txt", "") {
		tense, voice := readRowName(row, 2)
		root := strings.TrimRight(row.Sanskrit(0), "0123456789")
		class, _ := strconv.Atoi(row.Sanskrit(0)[len(root):])
		key := irregularKey{root, row.Sanskrit(1), tense, class, voice}
		if all[key] == nil {
			all[key] = &irregularCells{}
		}
		for cell, variants := range readCells(row, 3, 1) {
			forms := all[key][cell]
			if variants != nil && (forms == nil || !slices.Contains(variants, "+")) {
				forms = []stem{}
			}
			for _, text := range variants {
				forms = appendStems(forms, stem{text, note{sutras: row.Cell(len(row.Cells) - 1)}})
			}
			all[key][cell] = forms
		}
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

// readCells reads the nine cells of a row that begin at first, and have so many after them.
func readCells(row ruletable.Row, first, after int) (cells [9][]string) {
	if want := first + len(cells) + after; len(row.Cells) != want {
		row.Fail("%d cells, want %d", len(row.Cells), want)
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
