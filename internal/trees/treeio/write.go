package treeio

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/treedraw"
	"nirukta/treebank"
)

// MaxDrawings is the most trees in one SVG file.
const MaxDrawings = 5000

// Formats lists the formats that a [Writer] writes.
func Formats() []string {
	return []string{"conllu", "gillon", "hyderabad", "penn", "svg", "dot", "latex"}
}

// A Writer writes trees as one file. Set its fields, call Write for each tree, and then Close.
type Writer struct {
	Out    io.Writer
	Format string
	To     script.Scheme // Auto keeps the script; the Hyderabad format is always in WX
	// Constituents makes svg, dot and latex draw the constituency tree, not the dependency tree.
	Constituents bool
	Warn         func(textio.Problem) // may be nil

	Written   int
	Treeless  int // sentences left out because they have no heads
	Malformed int // sentences whose heads make no tree, which brackets cannot hold

	buffer   []byte
	figures  []*treedraw.Figure
	captions []string
}

// Write adds a tree. It can change the tree's script.
func (w *Writer) Write(t Tree) error {
	if !slices.Contains(Formats(), w.Format) {
		return fmt.Errorf("unknown format %q: use %s", w.Format, strings.Join(Formats(), ", "))
	}
	if w.Format != "conllu" && !t.Sentence.HasHeads() {
		w.Treeless++
		return nil
	}
	w.buffer = w.buffer[:0]
	var err error
	switch {
	case w.Format == "conllu":
		w.buffer = InScript(t.Sentence, w.To).AppendCoNLLU(w.buffer)
	case w.Format == "hyderabad":
		w.buffer = t.Sentence.AppendHyderabad(w.buffer)
	case w.Format == "gillon" || w.Format == "penn" || w.Constituents:
		err = w.brackets(t)
	default:
		err = w.draw(t.Sentence, nil)
	}
	if err != nil {
		return err
	}
	w.Written++
	_, err = w.Out.Write(w.buffer)
	return err
}

// Brackets returns the constituency tree, making it from the dependency tree if need be. Brackets
// have one root, so any further root goes under the first, and the record's comment says so.
func (t Tree) Brackets() (record *treebank.Record, joined bool, err error) {
	if t.Record != nil {
		return t.Record, false, nil
	}
	s, first := t.Sentence, 0
	for i, w := range t.Sentence.Words {
		if w.Head == 0 && first > 0 {
			if !joined {
				s, joined = s.Clone(), true
			}
			s.Words[i].Head, s.Words[i].Relation = first, "S"
		} else if w.Head == 0 {
			first = i + 1
		}
	}
	if record, err = s.Constituents(); err != nil {
		return nil, joined, err
	}
	if joined {
		record.Comment += "\n" + joinedRoots
	}
	record.Comment = strings.TrimSpace(record.Comment + "\n" + suppliedWords(s, record.Tree))
	return record, joined, nil
}

// suppliedWords names the words that the annotator supplied and that the brackets do not show as such.
func suppliedWords(s *treebank.Sentence, tree *treebank.Node) string {
	shown := 0 // the covert copulas, which are the last words
	for n := range tree.All() {
		if n.Kind == treebank.Copula {
			shown++
		}
	}
	var words []string
	for i, w := range s.Words[:len(s.Words)-shown] {
		if w.Covert() && w.Form != "__" {
			words = append(words, fmt.Sprintf("%s (word %d)", w.Form, i+1))
		} else if joined := w.Attribute("Supplied"); joined != "" {
			words = append(words, fmt.Sprintf("%s (with word %d)", joined, i+1))
		}
	}
	if words == nil {
		return ""
	}
	return "supplied: " + strings.Join(words, ", ")
}

const joinedRoots = "the sentence has several roots; the later ones are put under the first"

func (w *Writer) brackets(t Tree) error {
	record, joined, err := t.Brackets()
	if err != nil {
		w.malformed(t.Sentence, err)
		return nil
	}
	if joined {
		w.warn(t.Sentence, joinedRoots)
	}
	switch w.Format {
	case "gillon":
		if w.To != script.Auto {
			err = record.Transliterate(w.To.String())
		}
		w.buffer = record.AppendGillon(w.buffer)
	case "penn":
		w.buffer = formsIn(record, w.To).AppendPenn(w.buffer)
	default:
		err = w.draw(t.Sentence, record.Tree)
	}
	return err
}

// formsIn copies a tree with its forms in a script, for Penn brackets.
func formsIn(record *treebank.Record, to script.Scheme) *treebank.Record {
	var copyOf func(treebank.Node) *treebank.Node
	copyOf = func(n treebank.Node) *treebank.Node {
		n.Form, n.Children = script.Convert(n.Form, script.IAST, to), slices.Clone(n.Children)
		for i, child := range n.Children {
			n.Children[i] = copyOf(*child)
		}
		return &n
	}
	if to == script.Auto {
		return record
	}
	return &treebank.Record{Tree: copyOf(*record.Tree)}
}

// malformed leaves a note in the place of a sentence that brackets cannot hold.
func (w *Writer) malformed(s *treebank.Sentence, why error) {
	w.Malformed++
	w.Written--
	note := fmt.Sprintf("sentence %.80q is left out: %v", cmp.Or(s.ID(), s.Text()), why)
	w.warn(s, note)
	switch w.Format {
	case "gillon":
		w.buffer = append(w.buffer, "% "+note+"\n\n"...)
	case "penn":
		w.buffer = append(w.buffer, "(())\n"...) // the treebank's sign for a sentence with no parse
	}
}

func (w *Writer) warn(s *treebank.Sentence, message string) {
	if w.Warn != nil {
		w.Warn(textio.Problem{Line: s.Line, Message: message})
	}
}

// draw draws tree, or the sentence's arcs when tree is nil.
func (w *Writer) draw(s *treebank.Sentence, tree *treebank.Node) error {
	o, caption := treedraw.Options{Script: w.To}, strings.Trim(s.ID()+": "+s.Meta("text_en"), ": ")
	if w.Format == "latex" && w.Written == 0 {
		w.buffer = append(w.buffer, treedraw.LaTeXBegin...)
	}
	switch {
	case w.Format == "dot" && tree == nil:
		w.buffer = append(w.buffer, treedraw.DependencyDOT(s, caption, o)...)
	case w.Format == "dot":
		w.buffer = append(w.buffer, treedraw.ConstituencyDOT(tree, caption, o)...)
	case w.Format == "latex" && tree == nil:
		w.buffer = append(w.buffer, treedraw.DependencyLaTeX(s, caption, o)...)
	case w.Format == "latex":
		w.buffer = append(w.buffer, treedraw.ConstituencyLaTeX(tree, caption, o)...)
	case tree == nil:
		w.figures, w.captions = append(w.figures, treedraw.DependencyFigure(s, o)), append(w.captions, caption)
	default:
		w.figures, w.captions = append(w.figures, treedraw.ConstituencyFigure(tree, o)), append(w.captions, caption)
	}
	if err := limit.Check("one SVG file", len(w.figures), MaxDrawings, "trees"); err != nil {
		return fmt.Errorf("%w; draw fewer, with `nirukta convert --id`", err)
	}
	return nil
}

// Close ends the file. It fails if there were sentences and none of them had a tree.
func (w *Writer) Close() (err error) {
	switch {
	case w.Written == 0 && w.Treeless > 0:
		return errors.New("no sentence has a tree: every HEAD is _")
	case w.Written > 0 && w.Format == "latex":
		_, err = io.WriteString(w.Out, treedraw.LaTeXEnd)
	case w.Written > 0 && w.Format == "svg":
		_, err = io.WriteString(w.Out, treedraw.Stack(w.figures, w.captions).SVG(true)+"\n")
	}
	return err
}
