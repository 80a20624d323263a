package agreement

import (
	"fmt"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
)

// A sheet is one table of a report, which text, CSV and HTML each lay out in their own way.
type sheet struct {
	Name, Title string
	Header      []string
	Rows        [][]string
}

// add writes a row, with shares to four places.
func (s *sheet) add(cells ...any) {
	row := make([]string, len(cells))
	for i, cell := range cells {
		if share, ok := cell.(float64); ok {
			row[i] = strconv.FormatFloat(share, 'f', 4, 64)
		} else {
			row[i] = fmt.Sprint(cell)
		}
	}
	s.Rows = append(s.Rows, row)
}

// sheets returns every table but the differences.
func (r *Report) sheets() []sheet {
	return []sheet{
		r.summarySheet(), r.treebankSheet(), r.pairSheet(), r.renamingSheet(), r.kindSheet(),
		r.bracketSheet(), r.relationSheet(), r.confusionSheet(), r.featureSheet(),
	}
}

func (r *Report) summarySheet() sheet {
	s := sheet{Name: "summary", Title: "Agreement", Header: []string{"measure", "value"}}
	s.add("sentences", r.Sentences)
	s.add("words", r.Words)
	if r.Words > 0 { // a score over nothing would read as total disagreement
		r.addScores(&s)
	}
	r.addCounts(&s)
	return s
}

func (r *Report) addScores(s *sheet) {
	s.add("exact sentences", r.ExactSentences)
	s.add("exact match", r.ExactMatch)
	s.add("UAS", r.UAS)
	if !r.HeadsOnly {
		s.add("LAS", r.LAS)
		s.add("LAS without subtypes", r.UniversalLAS)
		if len(r.Renamings) > 0 {
			s.add("LAS with renamings undone", r.RenamedLAS)
		}
		s.add("label accuracy", r.LabelAccuracy)
		s.add("kappa of relations", r.Kappa)
		s.add("alpha of relations", r.Alpha)
	}
	s.add("kappa of heads", r.HeadKappa)
	s.add("alpha of heads", r.HeadAlpha)
}

func (r *Report) addCounts(s *sheet) {
	for _, count := range []struct {
		name string
		n    int
	}{
		{"sentences paired by id", r.PairedByID}, {"sentences paired by their words", r.PairedByWords},
		{"sentences not annotated by both", r.UnannotatedSentences}, {"words not annotated by both", r.UnannotatedWords},
		{"words on one side only", r.UnalignedWords}, {"words joined or split", r.JoinedWords},
		{"words spelt differently", r.RespeltWords},
	} {
		if count.n > 0 {
			s.add(count.name, count.n)
		}
	}
}

func (r *Report) treebankSheet() sheet {
	s := sheet{Name: "treebanks", Title: "Treebanks", Header: []string{"treebank", "side", "labels", "sentences", "compared", "unpaired"}}
	for i, t := range r.Treebanks {
		var sides []string // each is A beside a later treebank, and B beside an earlier one
		if i < len(r.Treebanks)-1 {
			sides = append(sides, "A")
		}
		if i > 0 {
			sides = append(sides, "B")
		}
		s.add(t.Name, strings.Join(sides, ", "), t.Labels, t.Sentences, t.Compared, t.Unpaired)
	}
	return s
}

func (r *Report) pairSheet() sheet {
	s := sheet{Name: "pairs", Title: "Each pair", Header: []string{"A", "B", "sentences", "words", "exact", "UAS", "LAS", "kappa", "alpha"}}
	for _, p := range r.Pairs {
		if p.HeadsOnly {
			s.add(p.A, p.B, p.Sentences, p.Words, p.ExactSentences, p.UAS, "", "", "")
		} else {
			s.add(p.A, p.B, p.Sentences, p.Words, p.ExactSentences, p.UAS, p.LAS, p.Kappa, p.Alpha)
		}
	}
	return s
}

// matrixSheet sets three or more treebanks against each other.
func (r *Report) matrixSheet() sheet {
	s := sheet{Name: "matrix", Title: "UAS above the diagonal, LAS below", Header: []string{"treebank"}}
	rows := make([][]any, len(r.Treebanks))
	for i, t := range r.Treebanks {
		s.Header, rows[i] = append(s.Header, t.Name), make([]any, len(rows)+1)
		rows[i][0], rows[i][i+1] = t.Name, "-"
	}
	pairs := r.Pairs
	for i := range rows {
		for j := i + 1; j < len(rows); j, pairs = j+1, pairs[1:] {
			if rows[i][j+1], rows[j][i+1] = pairs[0].UAS, pairs[0].LAS; pairs[0].HeadsOnly {
				rows[j][i+1] = "-"
			}
		}
		s.add(rows[i]...)
	}
	return s
}

func (r *Report) renamingSheet() sheet {
	s := sheet{Name: "renamings", Title: "Relations renamed throughout", Header: []string{"relation", "renamed", "words", "from", "in"}}
	for _, n := range r.Renamings {
		s.add(n.A, n.B, n.Count, n.TreebankA, n.TreebankB)
	}
	return s
}

func (r *Report) kindSheet() sheet {
	s := sheet{Name: "kinds", Title: "Kinds of mismatch", Header: []string{"kind", "words", "sentences"}}
	for _, k := range r.Kinds {
		if k.Words > 0 {
			s.add(k.Kind, k.Words, k.Sentences)
		}
	}
	return s
}

func (r *Report) bracketSheet() sheet {
	s := sheet{Name: "brackets", Title: "Labelled brackets", Header: []string{"sentences", "exact", "in A", "in B", "matched", "precision", "recall", "F1", "unlabelled F1"}}
	if b := r.Brackets; b != nil {
		s.add(b.Sentences, b.ExactSentences, b.InA, b.InB, b.Matched, b.Precision, b.Recall, b.F1, b.UnlabelledF1)
	}
	return s
}

func (r *Report) relationSheet() sheet {
	s := sheet{Name: "relations", Title: "Relations", Header: []string{"relation", "in A", "in B", "UAS", "LAS", "label", "precision", "F1", "kappa", "alpha"}}
	for _, x := range r.Relations {
		s.add(x.Relation, x.InA, x.InB, x.UAS, x.LAS, x.LabelAccuracy, x.Precision, x.F1, x.Kappa, x.Alpha)
	}
	return s
}

func (r *Report) confusionSheet() sheet {
	s := sheet{Name: "confusion", Title: "Confusion of relations", Header: []string{"in A", "in B", "words"}}
	for _, c := range r.Confusion {
		if c.A != c.B {
			s.add(c.A, c.B, c.Count)
		}
	}
	return s
}

func (r *Report) featureSheet() sheet {
	s := sheet{Name: "features", Title: "Tags and features", Header: []string{"feature", "words", "accuracy", "kappa", "alpha"}}
	for _, f := range r.Features {
		s.add(f.Feature, f.Words, f.Accuracy, f.Kappa, f.Alpha)
	}
	return s
}

func (r *Report) differenceSheet(to script.Scheme) sheet {
	s := sheet{Name: "differences", Header: []string{"kind"}}
	for _, side := range []string{" A", " B"} {
		for _, column := range []string{"treebank", "sentence", "index", "word", "head", "head word", "relation"} {
			s.Header = append(s.Header, column+side)
		}
	}
	for _, d := range r.Differences {
		for _, m := range d.Mismatches {
			s.add(append(append([]any{m.Kind}, m.A.cells(d.A, to)...), m.B.cells(d.B, to)...)...)
		}
	}
	return s
}

func (a *Arc) cells(place Place, to script.Scheme) []any {
	cells := []any{place.Treebank, place.Label(), "", "", "", "", ""}
	if a != nil {
		cells[2], cells[3], cells[5], cells[6] = a.Index, a.Form.In(to), a.HeadForm.In(to), a.Relation
		if a.Head != nil {
			cells[4] = *a.Head
		}
	}
	return cells
}

// Label returns the sentence's id, or else # and its number.
func (p Place) Label() string {
	if p.ID != "" {
		return p.ID
	}
	return "#" + strconv.Itoa(p.Number)
}

// Describe says in a line what one side has, or that it lacks the word.
func (a *Arc) Describe(to script.Scheme) string {
	switch {
	case a == nil:
		return "no such word"
	case a.Head == nil:
		return fmt.Sprintf("%d %s: no head", a.Index, a.Form.In(to))
	case *a.Head == 0:
		return fmt.Sprintf("%d %s: root", a.Index, a.Form.In(to))
	}
	return fmt.Sprintf("%d %s: %s of %d %s", a.Index, a.Form.In(to), a.Relation, *a.Head, a.HeadForm.In(to))
}

// A Grid is the confusion table of the relations that are ever confused. Counts[i][j] is how many
// words have Relations[i] in A and Relations[j] in B.
type Grid struct {
	Relations []string `json:"relations"`
	Counts    [][]int  `json:"counts"`
}

// MaxGrid is the most relations in a [Grid]. The most confused are kept.
const MaxGrid = 30

// ConfusionGrid lays out [Report.Confusion] as a square.
func (r *Report) ConfusionGrid() Grid {
	var g Grid
	index := map[string]int{}
	for _, c := range r.Confusion {
		if c.A == c.B || len(index) > MaxGrid-2 {
			continue
		}
		for _, relation := range []string{c.A, c.B} {
			if _, ok := index[relation]; !ok {
				index[relation], g.Relations = len(index), append(g.Relations, relation)
			}
		}
	}
	for range g.Relations {
		g.Counts = append(g.Counts, make([]int, len(index)))
	}
	for _, c := range r.Confusion {
		i, hasRow := index[c.A]
		if j, hasColumn := index[c.B]; hasRow && hasColumn {
			g.Counts[i][j] = c.Count
		}
	}
	return g
}
