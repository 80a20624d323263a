package treebank

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"nirukta/internal/base/limit"
)

// NewCoNLLUReader reads CoNLL-U, standard or in the dialect of the Digital Corpus of Sanskrit,
// which has empty columns and "##" headers; the headers are comments of the next sentence.
//
// A sentence whose heads make no tree, or which has a faulty range, is returned after a warning.
// One whose lines cannot be read is skipped. The strings of a sentence share one allocation, so
// use [strings.Clone] on a short one that outlives the rest.
func NewCoNLLUReader(in io.Reader, options ReadOptions) *Reader[Sentence] {
	r := newReader[Sentence](in, options)
	r.next = (&conlluReader{source: &r.source}).next
	return r
}

type conlluReader struct {
	*source
	block    []byte   // the lines of one sentence, without their ends
	ends     []int    // where each line ends in block
	first    int      // the number of the first line
	comments int      // how many of the lines are comments
	pending  bool     // the scanner stands on the first line of the next sentence
	headers  []string // comments that wait for a sentence

	wordLines, rangeLines []int
}

func (c *conlluReader) next() *Sentence {
	for c.readBlock() {
		s, line, err := c.parseBlock()
		switch {
		case err != nil:
			c.skip(line, 0, err)
		case len(s.Words) > 0:
			c.check(s)
			c.headers = nil
			return s
		case s.ID() != "" || s.Meta("text") != "":
			c.skip(s.Line, 0, errors.New("no word follows these comments"))
		default:
			c.headers = s.Comments[:min(len(s.Comments), MaxWords)]
			continue
		}
		c.keepHeaders(s.Comments)
	}
	return nil
}

// keepHeaders saves, from a sentence that is skipped, the comments that speak of its document.
func (c *conlluReader) keepHeaders(comments []string) {
	c.headers = nil
	for _, line := range comments {
		if strings.HasPrefix(line, "##") || strings.HasPrefix(line, "# newdoc") || strings.HasPrefix(line, "# newpar") {
			c.headers = append(c.headers, line)
		}
	}
	const most = 32 // so that a run of skipped sentences does not pile them up
	c.headers = c.headers[max(len(c.headers)-most, 0):]
}

// readBlock gathers the lines up to a blank one, or up to the visible start of another sentence.
func (c *conlluReader) readBlock() bool {
	c.block, c.ends, c.comments = c.block[:0], c.ends[:0], 0
	for c.pending || c.lines.Scan() {
		c.pending = false
		line := c.lines.Bytes()
		if len(line) == 0 || line[0] <= ' ' && len(bytes.TrimSpace(line)) == 0 {
			if len(c.ends) > 0 {
				return true
			}
			continue
		}
		if len(c.ends) > c.comments && bytes.HasPrefix(line, []byte("# ")) && startsSentence(line) {
			c.warn(c.lines.Line(), 0, "a blank line is missing before this sentence")
			c.pending = true
			return true
		}
		if len(c.ends) == 0 {
			c.first = c.lines.Line()
		}
		if len(c.ends) <= MaxWords {
			if line[0] == '#' {
				c.comments++
			}
			c.block = append(c.block, line...)
			c.ends = append(c.ends, len(c.block))
		}
	}
	return len(c.ends) > 0 && c.lines.Err() == nil
}

func startsSentence(comment []byte) bool {
	key, _, _ := bytes.Cut(comment[2:], []byte(" "))
	return string(key) == "sent_id" || string(key) == "text" || string(key) == "newdoc" || string(key) == "newpar"
}

// parseBlock returns the sentence, or as much as comes before a faulty line and that line's number.
func (c *conlluReader) parseBlock() (*Sentence, int, error) {
	s := &Sentence{Line: c.first, Comments: c.headers}
	if err := limit.Check("the length of a sentence", len(c.ends), MaxWords, "lines"); err != nil {
		return s, c.first, err
	}
	if c.comments > 0 && s.Comments == nil {
		s.Comments = make([]string, 0, c.comments)
	}
	s.Words = make([]Word, 0, len(c.ends)-c.comments)
	c.wordLines, c.rangeLines = c.wordLines[:0], c.rangeLines[:0]
	text, start := string(c.block), 0
	for i, end := range c.ends {
		line := text[start:end]
		start = end
		if line[0] == '#' {
			s.Comments = append(s.Comments, line)
		} else if err := c.parseLine(s, line, c.first+i); err != nil {
			return s, c.first + i, err
		}
	}
	return s, 0, nil
}

func (c *conlluReader) parseLine(s *Sentence, line string, number int) error {
	id, word, err := parseColumns(line)
	if err != nil {
		return err
	}
	before, mark, after := parseID(id)
	switch {
	case mark == 0 && before == len(s.Words)+1:
		s.Words = append(s.Words, word)
		c.wordLines = append(c.wordLines, number)
	case mark == '-':
		s.Ranges = append(s.Ranges, Range{First: before, Last: after, Word: word})
		c.rangeLines = append(c.rangeLines, number)
	case mark == '.' && before == len(s.Words):
		s.Empty = append(s.Empty, EmptyNode{After: before, Index: after, Word: word})
	case mark == '.':
		return fmt.Errorf("the empty node %s stands after word %d", id, len(s.Words))
	default:
		return fmt.Errorf("the ID is %q where %d should come", id, len(s.Words)+1)
	}
	return nil
}

// parseID reads "4", "4-5" or "4.1". The mark is 0 for a plain number and '?' for anything else.
func parseID(id string) (before int, mark byte, after int) {
	if n, ok := parseCount(id); ok {
		return n, 0, 0
	}
	if i := strings.IndexAny(id, "-."); i >= 0 {
		before, ok1 := parseCount(id[:i])
		after, ok2 := parseCount(id[i+1:])
		if !ok2 && id[i] == '-' && i+1 < len(id) && strings.Trim(id[i+1:], "0123456789") == "" {
			after, ok2 = math.MaxInt32, true // beyond any sentence, so the range is dropped
		}
		if ok1 && ok2 {
			return before, id[i], after
		}
	}
	return 0, '?', 0
}

// parseCount reads a number of at most nine digits with no sign.
func parseCount(text string) (n int, ok bool) {
	for i := range len(text) {
		digit := text[i] - '0'
		if digit > 9 || i == 9 {
			return 0, false
		}
		n = n*10 + int(digit)
	}
	return n, text != ""
}

func parseColumns(line string) (id string, w Word, err error) {
	var column [10]string
	rest := line
	for i := range 9 {
		end := 1
		if len(rest) < 2 || rest[0] != '_' || rest[1] != '\t' {
			if end = strings.IndexByte(rest, '\t'); end < 0 {
				return "", w, columnsError(line)
			}
			column[i] = rest[:end]
		}
		rest = rest[end+1:]
	}
	if rest = strings.TrimRight(rest, "\t"); strings.IndexByte(rest, '\t') >= 0 {
		return "", w, columnsError(line)
	}
	if rest != "_" {
		column[9] = rest
	}
	head := NoHead
	if column[6] != "" {
		var ok bool
		if head, ok = parseCount(column[6]); !ok {
			return "", w, fmt.Errorf("HEAD is %s, not a number or _", strconv.Quote(column[6]))
		}
	}
	return column[0], Word{
		Form: column[1], Lemma: column[2], UPOS: column[3], XPOS: column[4], Feats: column[5],
		Head: head, Relation: column[7], Deps: column[8], Misc: column[9],
	}, nil
}

func columnsError(line string) error {
	if !strings.Contains(line, "\t") && len(strings.Fields(line)) >= 10 {
		return errors.New("expected 10 columns divided by tabs, found spaces; an editor may have replaced the tabs")
	}
	return fmt.Errorf("expected 10 columns divided by tabs, found %d", strings.Count(line, "\t")+1)
}

// check warns of faulty ranges and heads, and drops the ranges that cannot stand.
func (c *conlluReader) check(s *Sentence) {
	kept, covered := s.Ranges[:0], 0
	for i, r := range s.Ranges {
		if r.First <= covered || r.Last < r.First || r.Last > len(s.Words) {
			c.warn(c.rangeLines[i], 0,
				"the range %d-%d (%s) is reversed, overlaps another or leaves the sentence's %d words; the range is dropped",
				r.First, r.Last, r.Form, len(s.Words))
			continue
		}
		if r.First == r.Last {
			c.warn(c.rangeLines[i], 0, "the range %d-%d covers one word; a range should cover two or more", r.First,
				r.Last)
		} else if words := s.Words[r.First-1 : r.Last]; !spells(r.Form, words) {
			c.warn(c.rangeLines[i], 0,
				"the range %d-%d (%s) does not fit its words, which begin with %s; it may be shifted",
				r.First, r.Last, r.Form, words[0].Form)
		}
		kept, covered = append(kept, r), r.Last
	}
	s.Ranges = kept
	if s.HasHeads() {
		if fault := s.fault(false); fault != nil {
			c.warn(c.wordLines[fault.Word-1], 0, "%v", fault)
		}
	}
}

// spells reports whether a written token can be its words joined by sandhi. One that begins with
// another letter than they do must have a third of their pairs of letters.
func spells(token string, words []Word) bool {
	const longest = 1000 // bytes that are compared
	first, _ := utf8.DecodeRuneInString(token)
	own, _ := utf8.DecodeRuneInString(words[0].Form)
	elided := strings.ContainsRune("'’ऽ", first)
	if first == own || elided || token == "" || len(token) > longest || unicode.Is(unicode.Latin, own) != isLatin(token) {
		return true
	}
	token = strings.ToLower(token)
	pairs, found := 0, 0
	for _, w := range words {
		letters := []rune(strings.ToLower(w.Form[:min(len(w.Form), longest)]))
		for i := 1; i < len(letters); i++ {
			pairs++
			if strings.Contains(token, string(letters[i-1:i+1])) {
				found++
			}
		}
	}
	return pairs < 5 || 3*found >= pairs
}

func isLatin(token string) bool {
	return strings.ContainsFunc(token, func(r rune) bool { return unicode.Is(unicode.Latin, r) })
}
