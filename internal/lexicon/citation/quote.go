package citation

import (
	"cmp"
	"context"
	"slices"
	"sort"
	"strings"
	"sync"

	"nirukta/internal/base/memo"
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
	runLength      = library.RunLength
	minLikeness    = 0.7
	sureLikeness   = 0.9 // ends the search, and is asked of a short quotation without the word
	shortQuotation = 24
	slack          = 8 // letters by which the text may be longer on either side
)

func letters(t script.Text) string { return library.Letters(t) }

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
	lib    *library.Library
	mu     sync.Mutex
	works  map[string][]*workText // of each edition
	titled map[string]*library.Work
	runs   memo.Memo[runKey, *run]
}

// NewTexts returns Texts that have read nothing yet.
func NewTexts(lib *library.Library) *Texts {
	t := &Texts{lib: lib, works: map[string][]*workText{}, titled: map[string]*library.Work{}}
	for _, w := range lib.Works() {
		t.titled[w.Name] = w
	}
	return t
}

// Library returns the library that the texts are of.
func (t *Texts) Library() *library.Library { return t.lib }

// work returns the loaded work with exactly this title, or nil.
func (t *Texts) work(title string) *library.Work { return t.titled[title] }

// A workText is all the letters of one edition of a work, and where each line begins.
type workText struct {
	letters string
	lines   []lineStart
}

type lineStart struct {
	lineKey
	offset int
}

func (t *Texts) editions(ctx context.Context, title string) ([]*workText, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	texts, read := t.works[title]
	if read || t.work(title) == nil {
		return texts, nil
	}
	for _, chapters := range t.work(title).Editions() {
		text, all := &workText{}, strings.Builder{}
		for _, chapter := range chapters {
			lines, err := chapter.Texts()
			if err := cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			for i, line := range lines {
				text.lines = append(text.lines, lineStart{lineKey{chapter, chapter.First + i}, all.Len()})
				all.WriteString(letters(line))
			}
		}
		text.letters = all.String()
		texts = append(texts, text)
	}
	t.works[title] = texts
	return texts, nil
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
			if like := library.Likeness(quotation, window); like >= minLikeness {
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

// byQuotation finds the verse that has the quoted line, in the edition where that does best.
func (c *Checker) byQuotation(ctx context.Context, cit *Citation, cited library.Place) (best Result, found bool,
	err error) {
	quotation := searchable(cit.Quote)
	if quotation == "" {
		return Result{}, false, nil
	}
	editions, err := c.texts.editions(ctx, cit.work.title)
	for i := 0; i < len(editions) && err == nil && best.Status != Verified; i++ {
		var result Result
		var has bool
		result, has, err = c.quotedIn(editions[i], cit, quotation, cited)
		if has && (!found || result.better(best)) {
			best, found = result, true
		}
	}
	if found && best.Place.Verse != "" && cit.citesVerse() && !cit.cites(best.Place) {
		best.Reason += "; the number differs: this edition has them at " + best.Place.Ref()
	}
	return best, found, err
}

func (c *Citation) citesVerse() bool {
	return slices.ContainsFunc(c.places, func(p place) bool { return len(p) == c.work.levels })
}

// cites reports whether one of the citation's places ends in the numbers of a verse and its chapter.
func (c *Citation) cites(at library.Place) bool {
	low, high := library.Verse{Number: at.Verse}.Span()
	return slices.ContainsFunc(c.places, func(p place) bool {
		chapter, verse := p[:len(p)-1].parts(), p[len(p)-1]
		sameChapter := func(name []string) bool { return slices.Equal(name[1:], chapter) }
		return low <= verse && verse <= high && (len(p) == 1 || slices.ContainsFunc(at.Chapter.CitedAs(), sameChapter))
	})
}

// quotedIn looks in one edition. A line that it repeats counts only if one of its places is in the
// cited chapter.
func (c *Checker) quotedIn(text *workText, cit *Citation, quotation string, cited library.Place) (Result, bool, error) {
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
		verse, err := c.texts.lib.VersesAround(library.Place{Chapter: line.chapter, First: line.sentence,
			End: line.sentence + 1})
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
