package treebank

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"nirukta/internal/base/limit"
)

// NewGillonReader reads a treebank in Gillon's notation. A record with a fault is skipped after
// a warning that gives its line and column.
//
// Words in ASCII are read as a loose Velthuis, unless options name a script or a capital inside
// a word shows another romanisation. Any other word is read as IAST, ISO 15919 or Devanagari.
func NewGillonReader(in io.Reader, options ReadOptions) *Reader[Record] {
	r := newReader[Record](in, options)
	g := &gillonReader{gillonLexer: gillonLexer{source: &r.source}, speller: speller{given: r.scheme}}
	r.next = g.next
	return r
}

// ParseGillon reads text that holds exactly one record, or one bare tree. A fault in the text is
// returned as a [*Problem].
func ParseGillon(text string) (*Record, error) {
	var first *Problem
	reader := NewGillonReader(strings.NewReader(text), ReadOptions{Warn: func(p Problem) {
		if first == nil {
			p.Message = strings.TrimSuffix(p.Message, skipNote)
			first = &p
		}
	}})
	records, err := reader.All()
	switch {
	case err != nil:
		return nil, err
	case first != nil:
		return nil, first
	case len(records) == 0:
		return nil, &Problem{Line: 1, Message: "there is no tree; a tree looks like [S [NP1s baala.h ] [VP pa.thati ] ]"}
	case len(records) > 1:
		return nil, &Problem{Line: records[1].Line, Message: "a second tree begins here; give one tree"}
	}
	return records[0], nil
}

// A gillonReader first finds where a record ends, and only then parses it, so that a fault in
// one record does not spread to the next.
type gillonReader struct {
	gillonLexer
	tokens  []token
	speller speller
}

func (g *gillonReader) next() *Record {
	for g.gather() {
		record, err := parseRecord(g.tokens, &g.speller)
		var fault *syntaxError
		if !errors.As(err, &fault) {
			return record
		}
		g.skip(fault.line, fault.column, fault.why)
	}
	return nil
}

// maxTokens is more than any tree within MaxWords can take.
const maxTokens = 5 * MaxWords

// gather collects the tokens of one record.
func (g *gillonReader) gather() bool {
	g.tokens = g.tokens[:0]
	var at extent
	for {
		t, ok := g.token()
		if !ok {
			break
		}
		if at.endsBefore(&t) {
			g.unread(t)
			g.returnRemarks()
			break
		}
		if len(g.tokens) <= maxTokens {
			g.tokens = append(g.tokens, t)
		}
		at.add(g.tokens, &t)
		if at.restart > 0 && (at.depth > MaxDepth || len(g.tokens) > maxTokens) {
			break
		}
	}
	if at.depth > 0 && at.restart > 0 {
		g.unread(g.tokens[at.restart:]...)
		g.tokens = g.tokens[:at.restart]
	}
	return at.begun && g.lines.Err() == nil
}

// returnRemarks leaves to the next record the remarks that a blank line parts from this one.
func (g *gillonReader) returnRemarks() {
	for i := len(g.tokens) - 1; g.tokens[i].kind == tokenRemark; i-- {
		if g.tokens[i].afterBlank {
			g.unread(g.tokens[i:]...)
			g.tokens = g.tokens[:i]
		}
	}
}

// An extent is what has been seen of a record, as far as that decides where it ends.
type extent struct {
	begun, header, tree, trailer bool
	depth                        int
	restart                      int // the token that would begin the next tree, if this one is never closed
}

func (e *extent) endsBefore(t *token) bool {
	switch {
	case t.name == "Example":
		return e.begun
	case t.name == "Parse":
		return e.tree
	case t.name == "Source":
		return e.tree && (t.afterBlank || e.depth > 0)
	case t.kind == tokenOpen && e.tree:
		return e.trailer && (e.depth <= 0 || t.afterBlank) || e.depth <= 0 && e.mayBeginTree(t)
	}
	return false
}

func (e *extent) mayBeginTree(t *token) bool { return t.afterBlank || !e.header && t.column == 1 }

func (e *extent) add(tokens []token, t *token) {
	e.begun = e.begun || t.kind != tokenRemark
	switch n := len(tokens); {
	case t.isField() && e.tree:
		e.trailer = true
	case t.isField():
		e.header = true
	case t.kind == tokenOpen:
		e.tree = true
		e.depth++
	case t.kind == tokenClose:
		e.depth--
	case t.text == "S" && e.depth > 1 && e.restart == 0 && n <= maxTokens:
		if before := &tokens[n-2]; before.kind == tokenOpen && before.column == 1 && e.mayBeginTree(before) {
			e.restart = n - 2
		}
	}
}

type syntaxError struct {
	line, column int
	why          error
}

func (e *syntaxError) Error() string { return e.why.Error() }

func (t *token) fail(format string, args ...any) error {
	return &syntaxError{t.line, t.column, fmt.Errorf(format, args...)}
}

// A treeParser reads the tokens of one record.
type treeParser struct {
	tokens []token
	record Record
	leaves []*Node
	places map[*Node]*token // of leaves and markers
	nodes  int
}

func parseRecord(tokens []token, speller *speller) (*Record, error) {
	p := &treeParser{tokens: tokens, places: map[*Node]*token{}}
	p.record.Line = tokens[0].line
	if len(tokens) > maxTokens {
		return nil, tokens[0].fail("%w", checkSize(len(tokens)))
	}
	for t := p.take(); t != nil; t = p.take() {
		if err := p.part(t); err != nil {
			return nil, err
		}
	}
	if p.record.Tree == nil {
		return nil, tokens[0].fail("the record has no tree")
	}
	node, err := speller.spell(p.leaves)
	if err == nil {
		_, node, err = findLinks(p.record.Tree)
	}
	if err != nil {
		return nil, p.places[node].fail("%w", err)
	}
	record := p.record
	return &record, nil
}

func checkSize(nodes int) error {
	return limit.Check("the size of a tree", nodes, MaxWords, "words and phrases")
}

func checkDepth(depth int) error { return limit.Check("tree depth", depth, MaxDepth, "levels") }

// take returns the next token that is not a remark, or nil.
func (p *treeParser) take() *token {
	for len(p.tokens) > 0 {
		t := &p.tokens[0]
		p.tokens = p.tokens[1:]
		if t.kind != tokenRemark {
			return t
		}
		p.record.Remarks = append(p.record.Remarks, t.text)
	}
	return nil
}

func (p *treeParser) part(t *token) (err error) {
	switch {
	case t.kind == tokenUnclosed:
		return t.fail("the brace of %s{ is never closed", t.name)
	case t.kind == tokenField:
		p.setField(t)
	case t.kind == tokenOpen && p.record.Tree == nil:
		p.record.Tree, err = p.phrase(t, 1)
	case t.kind == tokenClose:
		return t.fail("unbalanced bracket: this ] closes nothing")
	case p.record.Tree != nil:
		return t.fail("%q stands after the end of the tree; is there an unbalanced bracket, one ] too many, before it?", t.text)
	default:
		return t.fail("expected Example{, Source{, Parse, Gloss{, Comment{ or [, found %q", t.text)
	}
	return err
}

func (p *treeParser) setField(t *token) {
	var field *string
	switch t.name {
	case "Example":
		field = &p.record.ID
	case "Source":
		field = &p.record.Source
	case "Gloss":
		field = &p.record.Gloss
	case "Comment":
		field = &p.record.Comment
	default:
		return
	}
	*field = strings.TrimSpace(*field + "\n" + t.text)
}

func (p *treeParser) phrase(open *token, depth int) (*Node, error) {
	if err := checkDepth(depth); err != nil {
		return nil, open.fail("%w", err)
	}
	label := p.take()
	if label == nil || label.kind != tokenWord || !isLabel(label.text) {
		return nil, open.fail("[ must be followed by a label that begins with a capital, such as S, VP or NP1s")
	}
	phrase := &Node{Kind: Phrase, Label: label.text}
	for {
		t := p.take()
		switch {
		case t == nil || t.isField():
			return nil, open.fail("unbalanced bracket: [%s is never closed", phrase.Label)
		case t.kind == tokenClose && len(phrase.Children) == 0:
			return nil, open.fail("[%s holds nothing; write __ for an empty head", phrase.Label)
		case t.kind == tokenClose:
			phrase.openCopula()
			return phrase, nil
		}
		if err := p.child(phrase, t, depth); err != nil {
			return nil, err
		}
	}
}

// openCopula reads [VP0 …], as Huet's abstract syntax names it, as [VP 0 …].
func (n *Node) openCopula() {
	if n.Label == "VP0" && !slices.ContainsFunc(n.Children, func(child *Node) bool { return child.Kind != Phrase && child.Kind != Trace }) {
		n.Label, n.Children = "VP", slices.Insert(n.Children, 0, &Node{Kind: Copula})
	}
}

func (p *treeParser) child(phrase *Node, t *token, depth int) (err error) {
	var child *Node
	switch {
	case t.kind == tokenOpen:
		child, err = p.phrase(t, depth+1)
	case t.text[0] == '$':
		return p.markMoved(phrase, t)
	case t.text[0] == '!':
		child, err = p.trace(t)
	case t.text == "0":
		child = &Node{Kind: Copula}
	case t.text == emptyHeadForm:
		child = &Node{Kind: EmptyHead}
	default:
		child = &Node{Kind: Leaf, Written: t.text}
		p.leaves, p.places[child] = append(p.leaves, child), t
	}
	if err != nil {
		return err
	}
	phrase.Children = append(phrase.Children, child)
	p.nodes++
	if err := checkSize(p.nodes + 1); err != nil {
		return t.fail("%w", err)
	}
	return nil
}

func (p *treeParser) markMoved(phrase *Node, t *token) error {
	link, ok := parseCount(t.text[1:])
	switch {
	case !ok || link == 0:
		return t.fail("%q is not a marker: write $ and a number from 1", t.text)
	case phrase.Link != 0:
		return t.fail("[%s is marked as moved twice, by $%d and %s", phrase.Label, phrase.Link, t.text)
	}
	phrase.Link, p.places[phrase] = link, t
	return nil
}

func (p *treeParser) trace(t *token) (*Node, error) {
	number, member, _ := strings.Cut(t.text[1:], ":")
	link, ok := parseCount(number)
	if !ok || link == 0 {
		return nil, t.fail("%q is not a marker: write ! and a number from 1", t.text)
	}
	trace := &Node{Kind: Trace, Link: link, Written: member}
	if p.places[trace] = t; member != "" {
		p.leaves = append(p.leaves, trace)
	}
	return trace, nil
}
