package library

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/varint"
	"nirukta/treebank"
)

// A heading is what a corpus says of the chapter that a sentence is in.
type heading struct {
	work, label string
	kind        headingKind
}

type headingKind uint8

const (
	untitled headingKind = iota // no comment names a work
	document                    // # newdoc id =
	cited                       // # citation_text= and # citation_chapter=, as UD Sanskrit-Vedic has
	headed                      // ## text: and ## chapter:, as the DCS has
)

// A span is a chapter as it is stored.
type span struct {
	heading
	order            int // one more than the chapter's number in the name of its file, or 0
	sentences, words int
	numbered         bool
}

// A Builder finds the works, chapters and verses of a corpus in its comments. Its zero value is
// ready to use, and it takes the sentences that the corpus takes, in the same order.
type Builder struct {
	file    string
	heading heading
	spans   []span
	verses  [][]byte // of each closed span
	open    []Verse  // of the last span

	editions map[string]*Edition
}

// ordinal finds the chapter's place in its work in the name of a DCS file.
var ordinal = regexp.MustCompile(`-(\d{4})-[^/]*$`)

// Add takes the next sentence, which was read from file.
func (b *Builder) Add(file string, s *treebank.Sentence) {
	if file != b.file {
		b.file, b.heading = file, heading{}
	}
	b.heading = b.heading.after(s)
	if len(b.spans) == 0 || b.spans[len(b.spans)-1].heading != b.heading {
		b.closeSpan()
		next := span{heading: heading{strings.Clone(b.heading.work), strings.Clone(b.heading.label), b.heading.kind}}
		if match := ordinal.FindStringSubmatch(file); match != nil {
			next.order, _ = strconv.Atoi(match[1])
			next.order++
		}
		b.spans = append(b.spans, next)
		b.noteEdition(next.heading, editionOf(s))
	}
	last := &b.spans[len(b.spans)-1]
	if last.kind == headed {
		number := s.Meta("sent_counter")
		last.numbered = last.numbered || number != ""
		if len(b.open) == 0 || b.open[len(b.open)-1].Number != number {
			b.open = append(b.open, Verse{Number: strings.Clone(number), First: last.sentences})
		}
		b.open[len(b.open)-1].End = last.sentences + 1
	}
	last.sentences++
	last.words += len(s.Words)
}

func (b *Builder) noteEdition(h heading, e *Edition) {
	if e == nil {
		return
	}
	if b.editions == nil {
		b.editions = map[string]*Edition{}
	}
	b.editions[h.firstPart()] = e
}

// firstPart returns the label up to its first comma.
func (h heading) firstPart() string {
	first, _, _ := strings.Cut(h.label, ",")
	return first
}

// Header returns the value of a DCS header such as "## chapter: ṚV, 1, 10" among the comments of s.
func Header(s *treebank.Sentence, name string) string {
	value := ""
	for _, comment := range s.Comments {
		if rest, ok := strings.CutPrefix(comment, "##"); ok {
			if key, after, _ := strings.Cut(rest, ":"); strings.TrimSpace(key) == name {
				value = strings.TrimSpace(after)
			}
		}
	}
	return value
}

// after returns the heading of s, given that of the sentence before it.
func (h heading) after(s *treebank.Sentence) heading {
	work, label := Header(s, "text"), Header(s, "chapter")
	switch {
	case work != "":
		return heading{work, label, headed}
	case label != "" && h.kind == headed:
		return heading{h.work, label, headed}
	case label != "":
		return heading{"", label, headed}
	case h.kind == headed:
		return h
	}
	if work = s.Meta("citation_text"); work != "" {
		return heading{"", strings.TrimSuffix(work+", "+s.Meta("citation_chapter"), ", "), cited}
	}
	if work = s.Meta("newdoc id"); work != "" {
		return heading{work, "", document}
	}
	if h.kind == cited {
		return heading{}
	}
	return h
}

func (b *Builder) closeSpan() {
	if len(b.verses) == len(b.spans) {
		return
	}
	var verses []byte
	if b.spans[len(b.spans)-1].numbered {
		for _, v := range b.open {
			verses = varint.Append(varint.AppendString(verses, v.Number), v.End-v.First)
		}
	}
	b.verses, b.open = append(b.verses, verses), b.open[:0]
}

// Works returns the number of works that the comments name.
func (b *Builder) Works() int {
	names := map[string]bool{}
	for _, s := range b.spans {
		if s.kind != untitled {
			abbreviation, _ := splitLabel(s.heading)
			names[cmp.Or(s.work, abbreviation)] = true
		}
	}
	return len(names)
}

// Finish writes the chapters and verses.
func (b *Builder) Finish(w kv.Writer) error {
	b.closeSpan()
	out, work := varint.Append(nil, len(b.spans)), ""
	for i, s := range b.spans {
		flags := int(s.kind)
		if s.numbered {
			flags |= numberedFlag
			if err := w.Put(versesKey(i), b.verses[i]); err != nil {
				return err
			}
		}
		if s.work == work {
			out = varint.Append(out, flags|sameWorkFlag)
		} else {
			out, work = varint.AppendString(varint.Append(out, flags), s.work), s.work
		}
		out = varint.Append(varint.AppendString(out, s.label), s.order, s.sentences, s.words)
	}
	if b.editions != nil {
		record, err := json.Marshal(b.editions)
		if err := cmp.Or(err, w.Put([]byte(editionsKey), record)); err != nil {
			return err
		}
	}
	return w.Put([]byte(chaptersKey), out)
}

// A Checker verifies a shelf against the sentences of its corpus.
type Checker struct {
	shelf   *Shelf
	builder Builder
	n       int
}

// Checker returns a checker that waits for the first sentence.
func (s *Shelf) Checker() *Checker { return &Checker{shelf: s} }

// Add takes the next sentence.
func (c *Checker) Add(s *treebank.Sentence) {
	file := c.builder.file
	if ch := c.shelf.ChapterOf(c.n); ch != nil && ch.First == c.n && ch.mayBeginFile(s) {
		file = strconv.Itoa(c.n)
	}
	c.builder.Add(file, s)
	c.n++
}

// mayBeginFile tells whether s makes the stored heading without any before it. Files are not stored.
func (ch *Chapter) mayBeginFile(s *treebank.Sentence) bool { return (heading{}).after(s) == ch.stored }

// Finish reports each chapter that is not what its sentences say.
func (c *Checker) Finish(report func(string)) error {
	var rebuilt kv.Memory
	if err := c.builder.Finish(&rebuilt); err != nil {
		return err
	}
	want, err := OpenShelf(c.shelf.Source, &rebuilt, nil)
	if err != nil {
		return err
	}
	if len(want.Chapters) != len(c.shelf.Chapters) {
		report(fmt.Sprintf("the library lists %d chapters, and the sentences make %d", len(c.shelf.Chapters),
			len(want.Chapters)))
		return nil
	}
	for i, got := range c.shelf.Chapters {
		same, err := got.equal(want.Chapters[i])
		if err != nil {
			return err
		}
		if !same {
			report(fmt.Sprintf("the chapter %q does not agree with its sentences", got.Label))
		}
	}
	return nil
}
