package agreement

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"
	"sync"
	"text/tabwriter"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/treedraw"
)

// readable returns the tables that people are shown.
func (r *Report) readable() []sheet {
	sheets := slices.DeleteFunc(r.sheets(), func(s sheet) bool { return len(s.Rows) == 0 || s.Name == "pairs" && len(r.Pairs) == 1 })
	if len(r.Pairs) > 1 {
		sheets = slices.Insert(sheets, 2, r.matrixSheet())
	}
	return sheets
}

// substantial returns the differences that are more than renamings.
func (r *Report) substantial() []Difference {
	return slices.DeleteFunc(slices.Clone(r.Differences), func(d Difference) bool {
		return !slices.ContainsFunc(d.Mismatches, func(m Mismatch) bool { return m.Kind != Renamed })
	})
}

// WriteText writes the report for people, with at most so many of the sentences that differ by
// more than a renaming.
func (r *Report) WriteText(w io.Writer, to script.Scheme, most int) error {
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, note := range r.Notes {
		fmt.Fprintf(out, "%s\n\n", note)
	}
	for _, s := range r.readable() {
		fmt.Fprintln(out, s.Title)
		if s.Name != "summary" {
			fmt.Fprintf(out, "  %s\n", strings.Join(s.Header, "\t"))
		}
		for _, row := range s.Rows {
			fmt.Fprintf(out, "  %s\n", strings.Join(row, "\t"))
		}
		fmt.Fprintln(out)
	}
	differences := r.substantial()
	fmt.Fprintf(out, "Sentences that differ: %d", len(differences))
	if renamed := len(r.Differences) - len(differences); renamed > 0 {
		fmt.Fprintf(out, ", and %d more by renamings alone", renamed)
	}
	if len(differences) > most {
		fmt.Fprintf(out, " (the first %d follow)", most)
	}
	fmt.Fprintln(out)
	for _, d := range differences[:min(most, len(differences))] {
		fmt.Fprintf(out, "\n%s  %s\n", d.heading(), d.Text.In(to))
		for _, m := range d.Mismatches {
			fmt.Fprintf(out, "  %s\t%s\t%s\n  \t%s\t%s\n", m.Kind, d.A.Treebank, m.A.Describe(to), d.B.Treebank, m.B.Describe(to))
		}
	}
	return out.Flush()
}

func (d *Difference) heading() string {
	if d.A.Label() == d.B.Label() {
		return d.A.Label()
	}
	return d.A.Label() + " = " + d.B.Label()
}

// Tables names what [Report.WriteCSV] can write.
func Tables() []string {
	names := []string{"all", "differences"}
	for _, s := range new(Report).sheets() {
		names = append(names, s.Name)
	}
	return names
}

// WriteCSV writes one of the [Tables]. The table "all" has a line for each cell of the others: its
// table, its row's number, its column and its value.
func (r *Report) WriteCSV(w io.Writer, name string, to script.Scheme) error {
	if !slices.Contains(Tables(), name) {
		return fmt.Errorf("there is no table %q: use one of %s", name, strings.Join(Tables(), ", "))
	}
	out := textio.NewCSV(w)
	if name == "all" {
		out.Write("table", "row", "column", "value")
	}
	for _, s := range append(r.sheets(), r.differenceSheet(to)) {
		if s.Name == name {
			out.Write(s.Header...)
		}
		for i, row := range s.Rows {
			switch {
			case s.Name == name:
				out.Write(row...)
			case name == "all" && s.Name == "summary":
				out.Write(s.Name, "1", row[0], row[1])
			case name == "all":
				for j, cell := range row {
					out.Write(s.Name, fmt.Sprint(i+1), s.Header[j], cell)
				}
			}
		}
	}
	return out.Flush()
}

// SVG draws both annotations over one row of words, with the differing arcs and words marked.
func (d *Difference) SVG(to script.Scheme) string {
	a, b, differing := d.overlay()
	return treedraw.Pair(a, b, treedraw.Options{Script: to, Highlight: differing, Names: [2]string{d.A.Treebank, d.B.Treebank}, HeadsOnly: d.headsOnly})
}

// MaxDrawings is the most sentences that an HTML report draws.
const MaxDrawings = 1000

//go:embed report.html
var pageText string

var page = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("report").Funcs(template.FuncMap{
		"heading": (*Difference).heading,
		// The drawing escapes every word and label in it.
		"drawing": func(d *Difference, to script.Scheme) template.HTML { return template.HTML(d.SVG(to)) },
	}).Parse(pageText))
})

// WriteHTML writes one page that needs nothing else, with the differing sentences drawn. Those that
// differ by renamings alone are drawn only if no others differ.
func (r *Report) WriteHTML(w io.Writer, to script.Scheme) error {
	differences := r.substantial()
	if len(differences) == 0 {
		differences = r.Differences
	}
	return page().Execute(w, struct {
		*Report
		To     script.Scheme
		Sheets []sheet
		Grid   Grid
		Drawn  []Difference
	}{r, to, r.readable(), r.ConfusionGrid(), differences[:min(len(differences), MaxDrawings)]})
}
