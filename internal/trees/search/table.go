package search

import (
	"cmp"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/treedraw"
)

// MaxTableSide is the most rows, and the most columns, of a [Table].
const MaxTableSide = 1000

// A Table is the clusters of two keys: a row for each value of the first, and a column for each of the
// second, the commonest first. The totals count the matches in rows and columns that were left out, too.
type Table struct {
	Rows, Columns []Margin
	Counts        [][]int // by row and column
	// AllRows and AllColumns are how many values each key has.
	AllRows, AllColumns int
}

// A Margin is one value of a key, and all its matches.
type Margin struct {
	Value string
	Total int
}

// Table returns the largest rows and columns, or nil unless there are clusters of two keys.
func (r *Result) Table(rows, columns int) *Table {
	if len(r.Clusters) == 0 || len(r.Clusters[0].Values) != 2 {
		return nil
	}
	t := &Table{}
	var rowOf, columnOf map[string]int
	t.Rows, rowOf, t.AllRows = r.margins(0, rows)
	t.Columns, columnOf, t.AllColumns = r.margins(1, columns)
	for range t.Rows {
		t.Counts = append(t.Counts, make([]int, len(t.Columns)))
	}
	for _, c := range r.Clusters {
		row, hasRow := rowOf[c.Values[0]]
		column, hasColumn := columnOf[c.Values[1]]
		if hasRow && hasColumn {
			t.Counts[row][column] = c.Count
		}
	}
	return t
}

// margins returns the commonest values of one key, the place of each among them, and how many there are in all.
func (r *Result) margins(key, most int) (kept []Margin, places map[string]int, all int) {
	totals := map[string]int{}
	for _, c := range r.Clusters {
		totals[c.Values[key]] += c.Count
	}
	values := slices.SortedFunc(maps.Keys(totals), func(a, b string) int {
		return cmp.Or(totals[b]-totals[a], cmp.Compare(a, b))
	})
	places = map[string]int{}
	for i, value := range values[:min(len(values), most, MaxTableSide)] {
		kept = append(kept, Margin{value, totals[value]})
		places[value] = i
	}
	return kept, places, len(values)
}

// Corner names the keys of a table's rows and columns, on one line.
func Corner(keys []string) string {
	return strings.Join(strings.Fields(strings.Join(keys, ` \ `)), " ")
}

// Show returns the value of a key for people to read: in a script if the key is of words, and with
// Grew's name for a missing value in plain terms.
func Show(key, value string, to script.Scheme) string {
	_, feature, _ := strings.Cut(strings.TrimSpace(key), ".")
	switch {
	case value == "" || value == "__undefined__":
		return "(none)"
	case to <= script.IAST && !script.HasBrahmic(value): // it may be of another language
	case slices.Contains([]string{"form", "lemma", "Unsandhied", "textform", "wordform"}, feature):
		return treedraw.Form(value).In(to)
	}
	return value
}

// Lines returns the table as text, with a line of heads whose first cell is corner, and with totals.
func (t *Table) Lines(corner string) [][]string {
	heads, totals := []string{corner}, []string{"total"}
	for _, column := range t.Columns {
		heads = append(heads, column.Value)
		totals = append(totals, strconv.Itoa(column.Total))
	}
	lines := [][]string{append(heads, "total")}
	for i, row := range t.Rows {
		line := []string{row.Value}
		for _, count := range t.Counts[i] {
			line = append(line, strconv.Itoa(count))
		}
		lines = append(lines, append(line, strconv.Itoa(row.Total)))
	}
	return append(lines, append(totals, ""))
}

// WriteCSV writes the [Table.Lines].
func (t *Table) WriteCSV(w io.Writer, corner string) error {
	out := textio.NewCSV(w)
	for _, line := range t.Lines(corner) {
		out.Write(line...)
	}
	return out.Flush()
}
