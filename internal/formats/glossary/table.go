package glossary

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"nirukta/internal/base/textio"
)

// Limits on a word list.
const (
	MaxList    = 64 << 20 // bytes of its text, or of one part of a workbook when unpacked
	MaxColumns = 64       // later columns are not read
)

// A row is the cells of one line of a table, trimmed, with none empty at its end.
type row struct {
	line  int
	cells []string
}

func (r row) cell(i int) string {
	if i < 0 || i >= len(r.cells) {
		return ""
	}
	return r.cells[i]
}

// addRow adds a row, unless it is empty.
func addRow(rows []row, line int, cells []string) []row {
	cells = cells[:min(len(cells), MaxColumns)]
	for i, cell := range cells {
		cells[i] = strings.Join(strings.Fields(cell), " ")
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	if len(cells) == 0 {
		return rows
	}
	return append(rows, row{line, slices.Clone(cells)})
}

// readRows cuts text at the separator that Excel's first line names, or else at the likeliest. With
// an error, it returns the rows before the fault.
func readRows(name, text string) ([]row, error) {
	first, _, _ := strings.Cut(text, "\n")
	if named, ok := strings.CutPrefix(strings.Trim(first, `" `), "sep="); ok && len(named) == 1 {
		return cutRows(name, text[len(first):], rune(named[0]))
	}
	const sampleSize = 16 << 10
	best, bestCount := '\t', 0
	for _, separator := range "\t;,|" {
		rows, _ := cutRows(name, text[:min(len(text), sampleSize)], separator) // the sample may end inside a cell
		// Glosses have commas and semicolons of their own, but seldom before the first separator.
		count := 0
		for _, r := range rows {
			if len(r.cells) > 1 && !strings.ContainsAny(r.cells[0], "\t;,") {
				count++
			}
		}
		if count > bestCount {
			best, bestCount = separator, count
		}
	}
	return cutRows(name, text, best)
}

func cutRows(name, text string, separator rune) ([]row, error) {
	rows, err := cutQuoted(text, separator)
	fault, isFault := errors.AsType[*csv.ParseError](err)
	switch {
	case !isFault:
		return rows, err
	case separator != '\t' && !errors.Is(err, csv.ErrBareQuote):
		return rows, &textio.Problem{File: name, Line: fault.StartLine, Message: `a cell begins with a " that does not end it`}
	}
	// Quotation marks are text here, so each line stands alone.
	rows = nil
	number := 0
	for line := range strings.Lines(text) {
		number++
		cells := strings.SplitN(line, string(separator), MaxColumns+1)
		if quoted, err := cutQuoted(line, separator); err == nil && len(quoted) == 1 {
			cells = quoted[0].cells
		}
		rows = addRow(rows, number, cells)
	}
	return rows, nil
}

func cutQuoted(text string, separator rune) ([]row, error) {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.ReuseRecord, r.TrimLeadingSpace = separator, -1, true, separator != '\t'
	var rows []row
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		}
		if err != nil {
			return rows, err
		}
		line, _ := r.FieldPos(0)
		rows = addRow(rows, line, cells)
	}
}
