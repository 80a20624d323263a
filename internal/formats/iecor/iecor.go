// Package iecor reads IE-CoR, the database of Indo-European cognate relationships, from its CLDF
// tables, and keeps the cognate sets that have a Sanskrit word.
//
// The tables may come in any order, so all their rows are held until [Reader.Sets]: a few megabytes.
package iecor

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// A Set is a Sanskrit word with the words of the same meaning and origin in other languages.
type Set struct {
	// Word is the Sanskrit as IE-CoR cites it: a stem, a root or a nominative.
	Word    script.Text `json:"word"`
	Verb    bool        `json:"verb"`
	Meaning string      `json:"meaning"`
	// Root is the reconstructed root, or the oldest known form; it may be empty.
	Root lexicon.Cognate `json:"root"`
	// Doubtful says that IE-CoR doubts whether the Sanskrit word belongs to the set.
	Doubtful bool `json:"doubtful"`
	// Cognates has the ancient languages first.
	Cognates []lexicon.Cognate `json:"cognates"`
}

// A table is one of the files, known by its columns. The first is the key of a row.
type table struct {
	name    string
	columns []string
}

func tables() []table {
	return []table{
		{"forms.csv", []string{"ID", "Language_ID", "Parameter_ID", "Form", "Gloss", "Comment", "Cognacy"}},
		{"cognates.csv", []string{"ID", "Form_ID", "Cognateset_ID", "Doubt"}},
		{"cognatesets.csv", []string{"ID", "Root_Form", "Root_Gloss", "Root_Language"}},
		{"languages.csv", []string{"ID", "Name", "ISO639P3code", "historical", "sort_order"}},
		{"parameters.csv", []string{"ID", "Name", "Concepticon_ID"}},
	}
}

func tableWith(header []string) (table, bool) {
	for _, t := range tables() {
		if !slices.ContainsFunc(t.columns, func(column string) bool { return !slices.Contains(header, column) }) {
			return t, true
		}
	}
	return table{}, false
}

// Detect reports whether the beginning of a file is that of one of the tables that are needed.
func Detect(head []byte) bool {
	line, _, _ := bytes.Cut(head, []byte("\n"))
	header, _ := csv.NewReader(bytes.NewReader(line)).Read()
	_, ok := tableWith(trimmed(header))
	return ok
}

func trimmed(cells []string) []string {
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	return cells
}

// A Reader collects the tables. Its zero value is ready to use.
type Reader struct {
	rows map[string][][]string // by table, with the cells in the order of its columns
	file string                // the last that was read, for messages
}

// Read takes one table.
func (r *Reader) Read(ctx context.Context, name string, in io.Reader) error {
	lines := csv.NewReader(&trimmer{lines: textio.NewScanner(name, in)})
	header, err := lines.Read()
	t, ok := tableWith(trimmed(header))
	if err == nil && !ok || errors.Is(err, io.EOF) {
		return &textio.Problem{File: name, Line: 1, Message: "the columns are not those of a table of IE-CoR"}
	}
	if r.file = name; r.rows == nil {
		r.rows = map[string][][]string{}
	}
	for err == nil {
		var cells []string
		if cells, err = lines.Read(); err == nil {
			row := make([]string, len(t.columns))
			for i, column := range t.columns {
				row[i] = strings.Clone(strings.TrimSpace(cells[slices.Index(header, column)]))
			}
			r.rows[t.name], err = append(r.rows[t.name], row), ctx.Err()
		}
	}
	if bad, ok := errors.AsType[*csv.ParseError](err); ok {
		return &textio.Problem{File: name, Line: bad.StartLine, Message: "the table is not well-formed CSV: " + bad.Err.Error()}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// A trimmer passes on lines without the spaces at their ends, which CSV forbids after a quote.
type trimmer struct {
	lines   *textio.Scanner
	pending []byte
}

func (t *trimmer) Read(p []byte) (int, error) {
	if len(t.pending) == 0 {
		if !t.lines.Scan() {
			return 0, cmp.Or(t.lines.Err(), io.EOF)
		}
		t.pending = append(slices.Clip(bytes.TrimRight(t.lines.Bytes(), " \t")), '\n')
	}
	n := copy(p, t.pending)
	t.pending = t.pending[n:]
	return n, nil
}

func (r *Reader) byKey(name string) map[string][]string {
	rows := map[string][]string{}
	for _, row := range r.rows[name] {
		rows[row[0]] = row
	}
	return rows
}

// MaxCognates is the most words of other languages that a set keeps.
const MaxCognates = 500

// Sets joins the tables. A Sanskrit word that cannot be read is reported to warn and left out.
func (r *Reader) Sets(warn func(textio.Problem)) ([]Set, error) {
	for _, t := range tables() {
		if len(r.rows[t.name]) == 0 {
			return nil, &textio.Problem{File: r.file, Message: "IE-CoR's " + t.name + " is missing or empty; import its whole cldf folder or archive"}
		}
	}
	forms, languages, meanings, roots := r.byKey("forms.csv"), r.byKey("languages.csv"), r.byKey("parameters.csv"), r.byKey("cognatesets.csv")
	others := map[string][]lexicon.Cognate{}
	var sanskrit [][]string
	for _, ancient := range []bool{true, false} {
		for _, judgement := range r.rows["cognates.csv"] {
			form, set := forms[judgement[1]], judgement[2]
			if form == nil || languages[form[1]] == nil || strings.EqualFold(languages[form[1]][3], "true") != ancient {
				continue
			}
			if language := languages[form[1]]; language[2] == "san" {
				sanskrit = append(sanskrit, judgement)
			} else if !strings.EqualFold(judgement[3], "true") && len(others[set]) < MaxCognates {
				others[set] = append(others[set], lexicon.Cognate{Language: language[1], Form: form[3]})
			}
		}
	}
	var sets []Set
	for _, judgement := range sanskrit {
		form, root := forms[judgement[1]], roots[judgement[2]]
		word, err := citationForm(form[3])
		if err != nil || root == nil || meanings[form[2]] == nil {
			warn(textio.Problem{File: "forms.csv", Message: "the form " + form[0] + " was left out: " +
				cmp.Or(err, errors.New("its meaning or its cognate set is missing")).Error()})
			continue
		}
		sets = append(sets, Set{
			Word: word, Meaning: meanings[form[2]][1], Doubtful: strings.EqualFold(judgement[3], "true"),
			Verb:     strings.HasPrefix(form[4], "verb") || strings.HasPrefix(form[4], "to ") || strings.HasPrefix(form[5], "root"),
			Root:     lexicon.Cognate{Language: root[3], Form: root[1], Gloss: root[2]},
			Cognates: others[judgement[2]],
		})
	}
	return sets, nil
}

// citationForm reads a word such as "an(i)-" or "tŕ̥ṇam", which is in ISO 15919 but for its ṃ.
func citationForm(form string) (script.Text, error) {
	form = strings.Trim(form, "*- ")
	if end := strings.IndexAny(form, "(,~/ "); end > 0 {
		form = form[:end]
	}
	word, err := script.Parse(strings.ReplaceAll(form, "-", ""), script.IAST)
	if err == nil && word.IsZero() {
		err = errors.New("it is empty")
	}
	return word.Plain(), err
}
