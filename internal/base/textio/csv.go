package textio

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"
)

// A CSV writes rows that a spreadsheet shows as they are: a cell that would be run as a formula
// gets an apostrophe in front.
type CSV struct{ rows *csv.Writer }

// NewCSV returns a CSV that writes UTF-8 to w.
func NewCSV(w io.Writer) *CSV { return &CSV{csv.NewWriter(w)} }

// Write adds a row. An error is kept for Flush.
func (c *CSV) Write(cells ...string) {
	row := make([]string, len(cells))
	for i, cell := range cells {
		if row[i] = cell; isFormula(cell) {
			row[i] = "'" + cell
		}
	}
	_ = c.rows.Write(row) // the csv.Writer remembers it
}

// Flush writes what is buffered, and returns the first error of any write.
func (c *CSV) Flush() error {
	c.rows.Flush()
	return c.rows.Error()
}

func isFormula(cell string) bool {
	text := strings.TrimLeft(cell, " \n")
	if text == "" || !strings.ContainsRune("=+-@\t\r", rune(text[0])) {
		return false
	}
	_, err := strconv.ParseFloat(text, 64)
	return err != nil || strings.ContainsAny(text, "nNxX") // -Inf and -0x1p2 are numbers only to Go
}
