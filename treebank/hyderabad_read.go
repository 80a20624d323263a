package treebank

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/script"
)

// NewHyderabadReader reads kāraka trees in the text format of the University of Hyderabad: a
// SENT: line, an ANALYSIS: line, and rows of index, word, relation and head, by default in WX.
//
// Words and relations come out in IAST, and words are numbered from 1 in the order of the
// sentence. Every row that lacks a head is a root, so a sentence can have several. MISC keeps:
//
//	Covert=Yes     a supplied word: (aswi)
//	Supplied=asti  a supplied word that is joined to this one: gawA(aswi)
//	Coref=i        a co-reference mark: sA(i), sA(sIwA-1)
//	Index=7        the file's index, where it is not the word's ID
//	MissingHead=9  a head that is no row's index; the word has [NoHead], and there is a warning
func NewHyderabadReader(in io.Reader, options ReadOptions) *Reader[Sentence] {
	r := newReader[Sentence](in, options)
	r.next = (&hyderabadReader{source: &r.source}).next
	return r
}

type hyderabadReader struct {
	*source
	pending bool // the scanner stands on the SENT: line of the next sentence
	// What the file has shown so far: that it is in IAST, or the romanisation of its relations.
	diacritics bool
	shown      script.Scheme
}

// An analysis is one sentence as the file has it.
type analysis struct {
	sentence  Sentence
	text      string
	rows      []row
	begun     bool // ANALYSIS: has been passed
	fault     error
	faultLine int
}

type row struct {
	Word        // with the file's index of the head
	index, line int
}

func (h *hyderabadReader) next() *Sentence {
	for {
		a := h.gather()
		switch {
		case a.sentence.Line == 0 || h.lines.Err() != nil:
			return nil
		case a.fault != nil:
			h.skip(a.faultLine, 0, a.fault)
		case len(a.rows) == 0:
			h.skip(a.sentence.Line, 0, errors.New("no row of analysis follows"))
		default:
			h.spell(a)
			return h.number(a)
		}
	}
}

func (h *hyderabadReader) gather() *analysis {
	a := &analysis{}
	for h.pending || h.lines.Scan() {
		line := strings.TrimSpace(h.lines.Text())
		h.pending = a.sentence.Line != 0 && keyword(line) == "SENT"
		if h.pending || line == "" && (len(a.rows) > 0 || a.fault != nil) {
			break
		}
		if line != "" && a.fault == nil {
			a.fault, a.faultLine = h.add(a, line), h.lines.Line()
		}
	}
	return a
}

func keyword(line string) string {
	word, _, _ := strings.Cut(line, ":")
	return strings.ToUpper(strings.TrimSpace(word))
}

func (h *hyderabadReader) add(a *analysis, line string) error {
	if line[0] == '#' {
		a.sentence.Comments = append(a.sentence.Comments[:min(len(a.sentence.Comments), MaxWords)], line)
		return nil
	}
	a.sentence.Line = cmp.Or(a.sentence.Line, h.lines.Line())
	if err := limit.Check("the length of a sentence", h.lines.Line()-a.sentence.Line, MaxWords, "lines"); err != nil {
		return err
	}
	_, rest, _ := strings.Cut(line, ":")
	switch word := keyword(line); {
	case word == "SENT":
		a.text = strings.TrimSpace(rest)
	case word == "ANALYSIS":
		if a.begun = true; strings.TrimSpace(rest) != "" {
			return h.addRow(a, rest)
		}
	case a.text != "" && !a.begun && len(a.rows) == 0 && (line[0] < '0' || line[0] > '9'):
		a.text += " " + line
	default:
		return h.addRow(a, line)
	}
	return nil
}

func (h *hyderabadReader) addRow(a *analysis, line string) error {
	fields := strings.Fields(line)
	index, ok := parseCount(strings.TrimSuffix(fields[0], "."))
	if !ok || len(fields) < 2 || len(fields) > maxMarks {
		return fmt.Errorf("expected a row of index, word, relation and head, found %.60q", line)
	}
	r := row{index: index, line: h.lines.Line()}
	word, rest := fields[1], fields[2:]
	if last := len(rest) - 1; last >= 0 {
		if head, ok := parseCount(rest[last]); ok {
			r.Head, rest = head, rest[:last]
		} else if rest[last] == "_" || rest[last] == "?" || rest[last] == "-" {
			r.Head, rest = NoHead, rest[:last]
		}
	}
	for len(rest) > 0 && (rest[0][0] == '(' || len(rest) > 1 && !strings.ContainsAny(rest[0], "?/") && rest[1][0] != '/') {
		if rest[0][0] != '(' {
			word += " "
		}
		word, rest = word+rest[0], rest[1:]
	}
	r.Form, r.Relation = word, strings.Join(rest, "")
	a.rows = append(a.rows, r)
	return nil
}

var (
	bracketed   = regexp.MustCompile(`\(([^()|]+)\)`)
	coreference = regexp.MustCompile(`^(.|i+|iv|vi+|.*\d)$`)
)

// setForm takes the brackets off a word, and notes in MISC what they said.
func (r *row) setForm(word string) {
	r.Form = bracketed.ReplaceAllString(word, "")
	for _, at := range bracketed.FindAllStringSubmatchIndex(word, maxMarks) {
		name, inside := "Supplied", word[at[2]:at[3]]
		switch {
		case r.Form == "":
			r.Form, name, inside = inside, "Covert", "Yes"
		case coreference.MatchString(inside):
			name = "Coref"
		case at[0] == 0:
			r.SetAttribute("SuppliedFirst", "Yes")
		}
		r.SetAttribute(name, strings.TrimPrefix(r.Attribute(name)+","+inside, ","))
	}
}

// maxMarks is the most fields in a row, and the most bracketed marks that are kept of one word.
const maxMarks = 100

// number puts the rows in the order of the sentence, and turns indexes into IDs.
func (h *hyderabadReader) number(a *analysis) *Sentence {
	rows := slices.Clone(a.rows)
	slices.SortStableFunc(rows, func(x, y row) int { return x.index - y.index })
	if inTextOrder(a.rows, a.text) > inTextOrder(rows, a.text) {
		rows = a.rows
	}
	ids := map[int]int{}
	for i, r := range rows {
		if ids[r.index] != 0 {
			h.warn(r.line, 0, "the index %d occurs twice; a head %[1]d is taken to mean the first", r.index)
			continue
		}
		ids[r.index] = i + 1
	}
	s := &a.sentence
	for i, r := range rows {
		s.Words = append(s.Words, h.attach(r, i+1, ids))
	}
	if a.text != "" {
		s.SetMeta("text", a.text)
	}
	if fault := s.cycle(); fault != nil {
		h.warn(rows[fault.Word-1].line, 0, "%v", fault)
	}
	return s
}

func (h *hyderabadReader) attach(r row, id int, ids map[int]int) Word {
	if r.index != id {
		r.SetAttribute("Index", strconv.Itoa(r.index))
	}
	switch {
	case r.Head == 0:
		r.Relation = cmp.Or(r.Relation, "root")
	case r.Head == NoHead:
	case ids[r.Head] == 0:
		h.warn(r.line, 0, "%s has the head %d, which is the index of no row; it is left unattached", r.Form, r.Head)
		r.SetAttribute("MissingHead", strconv.Itoa(r.Head))
		r.Head = NoHead
	default:
		r.Head = ids[r.Head]
	}
	return r.Word
}

// inTextOrder counts the rows whose word follows the previous row's word in the text.
func inTextOrder(rows []row, text string) int {
	bare := func(word string) string {
		word, _, _ = strings.Cut(strings.TrimLeft(word, "("), "(")
		return strings.TrimRight(word, ").,?!|")
	}
	pairs, words := map[[2]string]bool{}, strings.Fields(text)
	for i := 1; i < len(words); i++ {
		pairs[[2]string{bare(words[i-1]), bare(words[i])}] = true
	}
	count := 0
	for i := 1; i < len(rows); i++ {
		if pairs[[2]string{rows[i-1].Form, rows[i].Form}] {
			count++
		}
	}
	return count
}
