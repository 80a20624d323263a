package citation

import (
	"cmp"
	"context"
	"slices"
	"sort"
	"strings"
	"sync"

	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/script"
)

// A quotation is found by its letters, since the dictionary and the corpus part words differently.
// Short stretches of it (seeds) are looked for exactly, and around each hit the share of its
// four-letter runs that the text has is counted, which allows for a variant reading or a misprint.
const (
	// MinQuotation is the fewest letters by which a line is searched for.
	MinQuotation   = 16
	maxQuotation   = 200 // letters that are compared
	seedLength     = 8
	maxSeeds       = 6
	maxSeedHits    = 200 // a commoner seed is passed over
	runLength      = 4
	minLikeness    = 0.7
	sureLikeness   = 0.9 // ends the search, and is asked of a short quotation without the word
	shortQuotation = 24
	slack          = 8 // letters by which the text may be longer on either side
)

// letters returns a text's letters, evened out, with one sibilant for visarga too and one nasal:
// at the end of a word printers write these in several ways.
func letters(t script.Text) string {
	return strings.Map(func(r rune) rune {
		switch r {
		case 'H', 'S':
			return 's'
		case 'm':
			return 'n'
		}
		return r
	}, even(t.SLP1()))
}

// likeness is the share of the quotation's runs that the text has.
func likeness(quotation, text string) float64 {
	runs, found := len(quotation)-runLength+1, 0
	for i := range runs {
		if strings.Contains(text, quotation[i:i+runLength]) {
			found++
		}
	}
	return float64(found) / float64(runs)
}

// searchable returns the letters of a quotation, or "" if it is too short to tell one line.
func searchable(quote script.Text) string {
	if len(quote.SLP1()) < MinQuotation {
		return ""
	}
	q := letters(quote)
	if len(q) < MinQuotation {
		return ""
	}
	return q[:min(len(q), maxQuotation)]
}

// Texts is a library, and the letters of the works in which quotations have been looked for. It is
// safe for concurrent use.
type Texts struct {
	lib   *library.Library
	mu    sync.Mutex
	works map[string]*workText
}

// NewTexts returns Texts that have read nothing yet.
func NewTexts(lib *library.Library) *Texts { return &Texts{lib: lib, works: map[string]*workText{}} }

// work returns the loaded work with exactly this title, or nil.
func (t *Texts) work(title string) *library.Work {
	works := t.lib.Works()
	if i := slices.IndexFunc(works, func(w *library.Work) bool { return w.Name == title }); i >= 0 {
		return works[i]
	}
	return nil
}

// A workText is all the letters of a work, and where each line begins.
type workText struct {
	letters string
	lines   []lineStart
}

type lineStart struct {
	lineKey
	offset int
}

func (t *Texts) text(ctx context.Context, title string) (*workText, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if text := t.works[title]; text != nil {
		return text, nil
	}
	text, all := &workText{}, strings.Builder{}
	for _, w := range t.lib.Works() {
		for _, chapter := range w.Chapters() {
			if w.Name != title && !slices.ContainsFunc(chapter.CitedAs(), func(name []string) bool { return name[0] == title }) {
				continue
			}
			lines, err := chapter.Texts()
			if err := cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			for i, line := range lines {
				text.lines = append(text.lines, lineStart{lineKey{chapter, chapter.First + i}, all.Len()})
				all.WriteString(letters(line))
			}
		}
	}
	text.letters, t.works[title] = all.String(), text
	return text, nil
}

// A hit is where a quotation may begin.
type hit struct {
	offset   int
	likeness float64
}

// find returns the places that are most like the quotation, if they are like enough.
func (w *workText) find(quotation string) []hit {
	var hits []hit
	step := max(seedLength/2, len(quotation)/maxSeeds)
	sure := func(h hit) bool { return h.likeness >= sureLikeness }
	for seed := 0; seed+seedLength <= len(quotation) && !slices.ContainsFunc(hits, sure); seed += step {
		for _, at := range w.occurrences(quotation[seed : seed+seedLength]) {
			start := max(0, at-seed)
			if slices.ContainsFunc(hits, func(h hit) bool { return max(h.offset-start, start-h.offset) <= slack }) {
				continue
			}
			window := w.letters[max(0, start-slack):min(len(w.letters), start+len(quotation)+slack)]
			if like := likeness(quotation, window); like >= minLikeness {
				hits = append(hits, hit{start, like})
			}
		}
	}
	if len(hits) == 0 {
		return nil
	}
	best := slices.MaxFunc(hits, func(a, b hit) int { return cmp.Compare(a.likeness, b.likeness) })
	return slices.DeleteFunc(hits, func(h hit) bool { return h.likeness < best.likeness })
}

func (w *workText) occurrences(seed string) (offsets []int) {
	for from := 0; len(offsets) <= maxSeedHits; {
		i := strings.Index(w.letters[from:], seed)
		if i < 0 {
			return offsets
		}
		offsets, from = append(offsets, from+i), from+i+1
	}
	return nil
}

func (w *workText) lineAt(offset int) lineKey {
	return w.lines[sort.Search(len(w.lines), func(i int) bool { return w.lines[i].offset > offset })-1].lineKey
}

// byQuotation finds the verse that has the quoted line. A line that the work repeats counts only
// if one of its places is in the cited chapter.
func (c *Checker) byQuotation(ctx context.Context, cit *Citation, cited library.Place) (_ Result, found bool, err error) {
	quotation := searchable(cit.Quote)
	if quotation == "" {
		return Result{}, false, nil
	}
	text, err := c.texts.text(ctx, cit.work.title)
	if err != nil {
		return Result{}, false, err
	}
	hits := text.find(quotation)
	if len(hits) > 1 {
		hits = slices.DeleteFunc(hits, func(h hit) bool { return text.lineAt(h.offset).chapter != cited.Chapter })
	}
	if len(hits) != 1 {
		return Result{}, false, nil
	}
	// The quotation may run over two verses. Its very ends are left out, as they may be a letter off.
	var first Result
	for i, offset := range []int{len(quotation) / 2, runLength, len(quotation) - runLength} {
		line := text.lineAt(hits[0].offset + offset)
		verse, err := c.texts.lib.Locate(line.chapter.Source, line.sentence)
		if err != nil {
			return Result{}, false, err
		}
		result, err := c.search(cit.target, verse)
		result.ByQuotation, result.Reason = true, "found by the quoted words"
		if err != nil || result.Marks != nil {
			return result, true, err
		}
		if i == 0 {
			first = result
		}
	}
	first.Reason = "the quoted words were found, and the word was not found among them"
	return first, len(quotation) >= shortQuotation || hits[0].likeness >= sureLikeness, nil
}
