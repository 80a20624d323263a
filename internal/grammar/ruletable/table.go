// Package ruletable reads the grammar tables that are embedded in the program.
//
// A table is UTF-8 text with one row a line. Its cells are separated by vertical bars, and may be
// padded with spaces so that the columns line up. Blank lines and lines that begin with # are
// comments. A line "[name]" begins a section. Sanskrit is written in IAST.
//
// The tables are part of the program, so a fault in one is a bug: [Row.Fail] panics with the file
// and line, and the first test that loads the table shows it.
package ruletable

import (
	"fmt"
	"hash"
	"io"
	"strings"

	"nirukta/internal/grammar/script"
)

// A Row is one line of a table.
type Row struct {
	File    string
	Line    int
	Section string // the last [name] above the row
	Cells   []string
}

// Read splits the text of the table called file into rows.
func Read(file, text string) []Row {
	var rows []Row
	section, number := "", 0
	for line := range strings.Lines(text) {
		number++
		switch line = strings.TrimSpace(line); {
		case line == "" || line[0] == '#':
		case line[0] == '[' && line[len(line)-1] == ']':
			section = line[1 : len(line)-1]
		default:
			cells := strings.Split(line, "|")
			for i := range cells {
				cells[i] = strings.TrimSpace(cells[i])
			}
			rows = append(rows, Row{file, number, section, cells})
		}
	}
	return rows
}

// WriteContent writes what a table says, without its comments and padding, for a hash that tells its
// editions apart.
func WriteContent(h hash.Hash, text string) {
	for _, row := range Read("", text) {
		_, _ = io.WriteString(h, row.Section+"|"+strings.Join(row.Cells, "|")+"\n") // a hash does not fail
	}
}

// Cell returns cell i, counted from zero. Cells past the end of the row are empty.
func (r Row) Cell(i int) string {
	if i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// Sanskrit returns cell i in SLP1.
func (r Row) Sanskrit(i int) string { return SLP1(r.Cell(i)) }

// Words returns in SLP1 the words of cell i, which spaces separate.
func (r Row) Words(i int) []string { return strings.Fields(r.Sanskrit(i)) }

// Fail panics with the place of the row and a message.
func (r Row) Fail(format string, args ...any) {
	panic(fmt.Sprintf("%s:%d: %s", r.File, r.Line, fmt.Sprintf(format, args...)))
}

// SLP1 converts IAST to SLP1. Spaces, digits and punctuation stay.
func SLP1(iast string) string { return script.Decode(iast, script.IAST).SLP1() }
