package citation

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/corpus/library"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/graph"
)

// A Link leads from a passage to one citation of an entry.
type Link struct {
	Key   lexicon.Key
	Index int
	Verse int // the one that is cited, or 0
}

// A candidate is a line of the index. It is unsure if it has a quotation or a question mark.
type candidate struct {
	Link
	unsure   string
	numbered bool
}

// Citing returns a dictionary's citations that lead to a passage, in the order of its verses: those
// that give its number, and those whose quotation or word is found there under another number.
func (c *Checker) Citing(ctx context.Context, g *graph.Graph, at library.Place) (links []Link, err error) {
	candidates, err := numbered(c.index, at)
	if err != nil {
		return nil, err
	}
	quoted, err := quoting(c.index, at)
	if err != nil {
		return nil, err
	}
	moved, err := c.renumbered(at)
	if err != nil {
		return nil, err
	}
	seen := map[Link]bool{}
	for _, next := range slices.Concat(candidates, quoted, moved) {
		id, leads := Link{Key: next.Key, Index: next.Index}, next.unsure == ""
		if !leads && !seen[id] {
			if leads, err = c.leadsTo(ctx, g, &next, at); err != nil {
				return nil, err
			}
		}
		if leads && !seen[id] {
			links, seen[id] = append(links, next.Link), true
		}
	}
	slices.SortStableFunc(links, func(a, b Link) int { return a.Verse - b.Verse })
	return links, nil
}

// leadsTo checks an unsure candidate, and sets its verse if its quotation tells that.
func (c *Checker) leadsTo(ctx context.Context, g *graph.Graph, next *candidate, at library.Place) (bool, error) {
	citations, err := Of(g, next.Key)
	if err != nil {
		return false, err
	}
	if next.Index >= len(citations) {
		return false, fmt.Errorf("the index of citations is wrong about %s", next.Key)
	}
	cit := &citations[next.Index]
	result, err := c.Check(ctx, cit)
	p := result.Place
	if result.ByQuotation || !next.numbered && result.Marks != nil && cit.work.isOther() {
		next.Verse, _ = library.Verse{Number: p.Verse}.Span()
		return c.isSame(p, at), err
	}
	return next.numbered && (!cit.twofold || p.Chapter == at.Chapter), err
}

// isSame reports whether two places overlap, or have the same number in two copies of a chapter.
func (c *Checker) isSame(p, at library.Place) bool {
	if p.Chapter == at.Chapter {
		return p.First < at.End && at.First < p.End
	}
	return (at.Verse == "" || p.Verse == at.Verse) && slices.Contains(c.texts.lib.Copies(at.Chapter), p.Chapter)
}

// renumbered returns the citations by another edition's numbers whose head is a word of the passage.
func (c *Checker) renumbered(at library.Place) (found []candidate, err error) {
	var all []candidate
	take := func(next candidate) { all = append(all, next) }
	for _, name := range at.Chapter.CitedAs() {
		err = errors.Join(err, scanChapter(c.index, indexKey(otherPrefix, name[0], name[1:]...), take))
		if len(name) == 2 { // the work may be counted straight through
			err = errors.Join(err, scanChapter(c.index, indexKey(otherPrefix, name[0]), take))
		}
	}
	if err != nil || all == nil {
		return nil, err
	}
	words, err := c.words(at)
	has := map[string]bool{}
	for _, w := range words {
		has[w.lemma], has[w.form] = true, true
	}
	for _, next := range all {
		next.unsure = "?"
		if has[next.stem()] {
			found = append(found, next)
		}
	}
	return found, err
}

func parseLine(line string) (c candidate) {
	key, rest, _ := strings.Cut(line, "\t")
	index, unsure, _ := strings.Cut(rest, "\t")
	c.Key, c.unsure = lexicon.Key(key), unsure
	c.Index, _ = strconv.Atoi(index)
	return c
}

func numbered(space kv.Reader, at library.Place) (found []candidate, err error) {
	isRange := strings.Contains(at.Verse, "-")
	first, last := library.Verse{Number: at.Verse}.Span()
	for _, name := range at.Chapter.CitedAs() {
		chapter := indexKey(placePrefix, name[0], name[1:]...)
		prefix := chapter
		if at.Verse != "" && !isRange {
			prefix += at.Verse + "\x00"
		}
		err = errors.Join(err, space.Scan([]byte(prefix), nil, func(key, value []byte) (bool, error) {
			verse, _ := strconv.Atoi(strings.TrimSuffix(string(key[len(chapter):]), "\x00"))
			for line := range strings.SplitSeq(string(value), "\n") {
				if c := parseLine(line); !isRange || first <= verse && verse <= last {
					c.Verse, c.numbered = verse, true
					found = append(found, c)
				}
			}
			return true, nil
		}))
	}
	return found, err
}

// quoting returns the citations whose quotation shares a seed with the passage's text.
func quoting(space kv.Reader, at library.Place) (found []candidate, err error) {
	for _, name := range at.Chapter.CitedAs() {
		value, err := space.Get([]byte(indexKey(quotePrefix, name[0])))
		if errors.Is(err, kv.ErrNotFound) {
			continue
		} else if err != nil {
			return nil, err
		}
		for line := range strings.SplitSeq(string(value), "\n") {
			found = append(found, parseLine(line))
		}
	}
	if len(found) == 0 {
		return nil, nil
	}
	lines, err := at.Chapter.Lines(at.First, at.End)
	text, seeds := letters(library.JoinLines(lines, " ")), map[string]bool{}
	for i := 0; i+seedLength <= len(text); i++ {
		seeds[text[i:i+seedLength]] = true
	}
	return slices.DeleteFunc(found, func(c candidate) bool {
		for i := 0; i+seedLength <= len(c.unsure); i++ {
			if seeds[c.unsure[i:i+seedLength]] {
				return false
			}
		}
		return true
	}), err
}
