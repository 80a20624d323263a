package interlinear

import (
	"bufio"
	"cmp"
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"
	"text/tabwriter"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
)

// A Format is a way to write a text out.
type Format struct {
	Name, Title, Extension string
	write                  func(t *Text, w io.Writer, to script.Scheme) error
}

// Formats lists the ways to write a text out.
func Formats() []Format {
	return []Format{
		{"html", "Interlinear page, to print", ".html", writePage},
		{"vocabulary", "Vocabulary list (CSV)", "-vocabulary.csv", writeVocabulary},
		{"conllu", "CoNLL-U", ".conllu", writeCoNLLU},
		{"text", "Word by word, as plain text", ".txt", writePlain},
	}
}

// FindFormat returns the format with a name.
func FindFormat(name string) (Format, error) {
	var names []string
	for _, f := range Formats() {
		if f.Name == name {
			return f, nil
		}
		names = append(names, f.Name)
	}
	return Format{}, fmt.Errorf("a text cannot be written as %q: use %s", name, strings.Join(names, ", "))
}

// Write writes a completed text.
func (f Format) Write(w io.Writer, t *Text, to script.Scheme) error {
	buffered := bufio.NewWriter(w)
	if err := f.write(t, buffered, to); err != nil {
		return err
	}
	return buffered.Flush()
}

// writeCoNLLU numbers the sentences that have no ID.
func writeCoNLLU(t *Text, w io.Writer, to script.Scheme) error {
	for _, line := range t.Lines() {
		s := line.CoNLLU(to)
		if s.ID() == "" {
			s.SetMeta("sent_id", strconv.Itoa(line.Sentence+1))
		}
		if _, err := w.Write(s.AppendCoNLLU(nil)); err != nil {
			return err
		}
	}
	return nil
}

// writePlain marks a doubtful word with ? and a corrected one with *.
func writePlain(t *Text, w io.Writer, to script.Scheme) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for verse, line := range t.Lines() {
		if label := cmp.Or(verse.Ref, verse.Number); verse.Number != "" && line == &verse.Lines[0] {
			fmt.Fprintln(table, label)
		}
		fmt.Fprintln(table, line.Text.In(to))
		for _, token := range line.Tokens {
			at := token.At
			for _, word := range token.Words {
				mark := ""
				if token.Correction != nil {
					mark = " *"
				} else if word.Doubt != "" {
					mark = " ?"
				}
				fmt.Fprintf(table, "  %s\t%s%s\t%s\t%s\t%s\n",
					at, word.Form.In(to), mark, word.Lemma.In(to), word.Description(), word.Gloss)
				at = ""
			}
		}
		fmt.Fprintln(table)
	}
	return table.Flush()
}

// An Item is one lexeme of a text's vocabulary.
type Item struct {
	Lemma   script.Text
	Grammar string   // m., adj., verb
	Glosses []string // those that it has in the text, in their order there
	Forms   []script.Text
	Count   int
	First   string // the verse of its first occurrence
}

// mostOfAnItem bounds the glosses, and the forms, that an item lists.
const mostOfAnItem = 12

var partLabels = map[string]string{"ADJ": "adj.", "PRON": "pron.", "DET": "pron.", "NUM": "num."}

// grammar returns what a dictionary would say of the word's lexeme. It is empty for a noun whose
// gender does not show.
func (w Word) grammar() string {
	switch tag := w.Tag(); {
	case tag.IsVerbal() || w.UPOS == "VERB":
		return "verb"
	case partLabels[w.UPOS] != "":
		return partLabels[w.UPOS]
	case tag.Gender != "":
		return strings.ToLower(tag.Gender[:1]) + "."
	case tag.Case == "":
		return w.Description()
	}
	return ""
}

// Vocabulary returns the text's lexemes in Sanskrit alphabetical order.
func (t *Text) Vocabulary() []*Item {
	type lexeme struct {
		lemma script.Text
		id    int
		verb  bool
	}
	var items []*Item
	known := map[lexeme]*Item{}
	for verse, line := range t.Lines() {
		for _, token := range line.Tokens {
			for _, w := range token.Words {
				key := lexeme{cmp.Or(w.Lemma, w.Form), w.LemmaID, w.grammar() == "verb"}
				if known[key] == nil {
					known[key] = &Item{Lemma: key.lemma, First: cmp.Or(verse.Ref, verse.Number)}
					items = append(items, known[key])
				}
				known[key].add(w)
			}
		}
	}
	slices.SortStableFunc(items, func(a, b *Item) int { return script.Compare(a.Lemma, b.Lemma) })
	return items
}

func (item *Item) add(w Word) {
	item.Count++
	item.Grammar = cmp.Or(item.Grammar, w.grammar())
	if w.Gloss != "" && len(item.Glosses) < mostOfAnItem && !slices.Contains(item.Glosses, w.Gloss) {
		item.Glosses = append(item.Glosses, w.Gloss)
	}
	if len(item.Forms) < mostOfAnItem && !slices.Contains(item.Forms, w.Form) {
		item.Forms = append(item.Forms, w.Form)
	}
}

func writeVocabulary(t *Text, w io.Writer, to script.Scheme) error {
	csv := textio.NewCSV(w)
	csv.Write("lemma", "grammar", "meaning", "count", "forms", "first")
	for _, item := range t.Vocabulary() {
		var forms []string
		for _, form := range item.Forms {
			forms = append(forms, form.In(to))
		}
		csv.Write(item.Lemma.In(to), item.Grammar, strings.Join(item.Glosses, "; "), strconv.Itoa(item.Count),
			strings.Join(forms, ", "), item.First)
	}
	return csv.Flush()
}

//go:embed page.html
var pageSource string

var page = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page").Funcs(template.FuncMap{"join": strings.Join}).Parse(pageSource))
})

// writePage writes one file that needs no other, with the vocabulary at its end.
func writePage(t *Text, w io.Writer, to script.Scheme) error {
	return page().Execute(w, struct {
		*Text
		To script.Scheme
	}{t, to})
}
