package treeio

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// Penn is the format of the Penn Treebank's brackets: (S (NP (N rāmaḥ)) (VP (V gacchati))).
const Penn treebank.Format = "penn"

var (
	pennStart = regexp.MustCompile(`\A(?:\s*(?:[#%;*].*|\(\(\)\))\n)*\s*(?:\(\s*)?\([A-Z][\w$=-]*\s*\((?:[A-Z]|-NONE-)`)
	pennWord  = regexp.MustCompile(`([^\s()]+)\)`)
	// A line that begins a tree, and so shows that the one before it was not closed.
	pennTreeStart = regexp.MustCompile(`^\((?: ?\(|ROOT\b|TOP\b|S )`)
	// A label has a category, function tags and an index: NP-SBJ-1.
	pennLabel = regexp.MustCompile(`^([A-Z][A-Za-z0-9]*)((?:[-=:+|_][A-Za-z][A-Za-z0-9]*)*)(?:[-=](\d{1,6}))?$`)
	// A label that cannot be a part of speech, although one word stands under it.
	phraseLabel = regexp.MustCompile(`^(?:S|NP|VP|AP|PP|ADJP|ADVP)(?:[\d-]|s$|$)`)
	pennTrace   = regexp.MustCompile(`^\*[A-Z]*\*?-(\d{1,6})$`)
	pennEscapes = strings.NewReplacer("-LRB-", "(", "-RRB-", ")")
)

// A bracket is a label and what it holds, or a word.
type bracket struct {
	text     string
	isWord   bool
	children []*bracket
}

// A pennReader builds one tree at a time. It takes time linear in the file.
type pennReader struct {
	*Reader
	scheme script.Scheme
	open   []*bracket
	size   int   // of the tree so far
	line   int   // where it began
	depth  int   // of the brackets, which open no longer follows after a fault
	fault  error // that it has
	tags   []string
	warned bool // of function tags
}

func (r *Reader) eachPenn(visit func(record *treebank.Record, tags []string) error) error {
	p := pennReader{Reader: r, scheme: r.scheme}
	if p.scheme == script.Auto {
		p.scheme = pennScheme(r.head)
	}
	lines := textio.NewScanner(r.options.Name, r.in)
	closedLast := false // whether the line before ended with a bracket
	for lines.Scan() {
		line := lines.Text()
		if p.depth > 0 && closedLast && pennTreeStart.MatchString(line) {
			p.skip(errors.New("the tree lacks a closing bracket"))
		}
		if line = strings.TrimSpace(line); line == "" || p.depth == 0 && strings.IndexByte("#%;*", line[0]) >= 0 {
			continue
		}
		if err := p.readLine(line, lines.Line(), visit); err != nil {
			return err
		}
		closedLast = strings.HasSuffix(line, ")")
	}
	if p.depth > 0 && lines.Err() == nil {
		p.skip(errors.New("the file ends inside the tree"))
	}
	return lines.Err()
}

// pennScheme detects the scheme of the words at the beginning of a file.
func pennScheme(head []byte) script.Scheme {
	var words bytes.Buffer
	for _, m := range pennWord.FindAllSubmatch(head, 1000) {
		if m[1][0] != '*' && m[1][0] != '-' {
			words.Write(append(m[1][:len(m[1]):len(m[1])], ' '))
		}
	}
	return script.Likeliest(words.String())
}

func (p *pennReader) readLine(line string, number int, visit func(*treebank.Record, []string) error) error {
	for line != "" {
		token := line
		if end := strings.IndexAny(line, "() \t"); end >= 0 {
			token = line[:max(end, 1)]
		}
		line = strings.TrimLeft(line[len(token):], " \t")
		if p.depth == 0 {
			p.line = number
			if token != "(" {
				p.warn(p.line, fmt.Sprintf("%.40q stands outside any tree; the rest of the line is skipped", token))
				return nil
			}
		}
		if tree := p.take(token); p.depth == 0 {
			if err := p.finish(tree, visit); err != nil {
				return err
			}
		}
	}
	return nil
}

// take adds a token to the tree, and returns the tree when the token closes it.
func (p *pennReader) take(token string) *bracket {
	switch token {
	case "(":
		p.depth++
	case ")":
		p.depth--
	}
	if p.size++; p.fault == nil {
		p.fault = errors.Join(
			limit.Check("a tree", p.depth, treebank.MaxDepth, "levels"),
			limit.Check("a tree", p.size, 4*treebank.MaxWords, "brackets and words"))
	}
	if p.fault != nil {
		return nil
	}
	if token == "(" {
		p.open = append(p.open, &bracket{})
		return nil
	}
	last := p.open[len(p.open)-1]
	switch {
	case token == ")" && p.depth == 0:
		return last
	case token == ")":
		p.open = p.open[:len(p.open)-1]
		parent := p.open[len(p.open)-1]
		parent.children = append(parent.children, last)
	case last.text == "" && last.children == nil:
		last.text = token
	default:
		last.children = append(last.children, &bracket{text: token, isWord: true})
	}
	return nil
}

func (p *pennReader) skip(why error) {
	p.Skipped++
	p.warn(p.line, why.Error()+"; the sentence is skipped")
	p.open, p.size, p.depth, p.fault = nil, 0, 0, nil
}

func (p *pennReader) finish(tree *bracket, visit func(*treebank.Record, []string) error) error {
	if p.fault != nil {
		p.skip(p.fault)
		return nil
	}
	for len(tree.children) == 1 && !tree.children[0].isWord && slices.Contains([]string{"", "ROOT", "TOP"}, tree.text) {
		tree = tree.children[0]
	}
	if tree.text == "" {
		tree.text = "S"
	}
	p.tags = nil
	root, err := p.phrase(tree)
	record := &treebank.Record{Tree: root, Line: p.line}
	if err == nil {
		dropLoneIndexes(root)
		err = record.Validate()
	}
	if err != nil {
		p.skip(err)
		return nil
	}
	p.open, p.size = nil, 0
	return visit(record, p.tags)
}

func (p *pennReader) phrase(b *bracket) (*treebank.Node, error) {
	m := pennLabel.FindStringSubmatch(b.text)
	switch {
	case len(b.children) == 0:
		return nil, errors.New("a bracket holds nothing")
	case m == nil:
		return nil, fmt.Errorf("%.40q is not a label, which has letters and digits and begins with a capital", b.text)
	case m[2] != "" && !p.warned:
		p.warned = true
		p.warn(p.line, fmt.Sprintf("function tags, as in %.40s, have no place in a label and are left out", b.text))
	}
	n := &treebank.Node{Label: m[1]}
	n.Link, _ = strconv.Atoi(m[3])
	for _, child := range b.children {
		isTagged := len(child.children) == 1 && child.children[0].isWord && !phraseLabel.MatchString(child.text)
		switch {
		case child.isWord:
			n.Children = append(n.Children, p.leaf("", child.text))
		case isTagged:
			n.Children = append(n.Children, p.leaf(child.text, child.children[0].text))
		default:
			inner, err := p.phrase(child)
			if err != nil {
				return nil, err
			}
			n.Children = append(n.Children, inner)
		}
	}
	return n, nil
}

// leaf makes a word, a trace or a covert word. It notes the tags of words.
func (p *pennReader) leaf(tag, word string) *treebank.Node {
	if tag != "-NONE-" {
		p.tags = append(p.tags, tag)
		word = pennEscapes.Replace(word)
		if script.HasBrahmic(word) {
			return &treebank.Node{Kind: treebank.Leaf, Form: script.Decode(word, script.Devanagari).String()}
		}
		return &treebank.Node{Kind: treebank.Leaf, Form: script.Decode(word, p.scheme).String()}
	}
	if m := pennTrace.FindStringSubmatch(word); m != nil {
		link, _ := strconv.Atoi(m[1])
		return &treebank.Node{Kind: treebank.Trace, Link: link}
	}
	if word == "0" {
		return &treebank.Node{Kind: treebank.Copula}
	}
	return &treebank.Node{Kind: treebank.EmptyHead}
}

// dropLoneIndexes takes the index from a phrase that has no trace, and makes an empty head of a
// trace that has no phrase or is not its first.
func dropLoneIndexes(tree *treebank.Node) {
	phrases, traced := map[int]bool{}, map[int]bool{}
	for n := range tree.All() {
		phrases[n.Link] = phrases[n.Link] || n.Kind == treebank.Phrase
	}
	for n := range tree.All() {
		if n.Kind != treebank.Trace {
			continue
		}
		if n.Link == 0 || !phrases[n.Link] || traced[n.Link] {
			n.Kind, n.Link = treebank.EmptyHead, 0
		}
		traced[n.Link] = true
	}
	for n := range tree.All() {
		if !traced[n.Link] {
			n.Link = 0
		}
	}
}

// addTags gives the written words their parts of speech, unless those only repeat the phrase's.
func addTags(s *treebank.Sentence, tags []string) {
	var written []*treebank.Word
	for i := range s.Words {
		if !s.Words[i].Covert() {
			written = append(written, &s.Words[i])
		}
	}
	for i, w := range written {
		if len(written) == len(tags) && len(tags[i]) > 1 {
			w.XPOS = tags[i]
		}
	}
}
