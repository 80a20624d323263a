package citation

// Editions add, drop and reorder verses, so a dictionary's number may be off in a loaded text. How far
// is learnt for each citation from its neighbours: the dictionary's other citations with the nearest
// numbers. Each votes for the distances at which the text has its word, a rare word more. The word
// is then looked for at the distance that wins, and nowhere else. A citation has no vote of its own.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/corpus/library"
)

const (
	voters        = 12  // neighbouring citations
	leastVotes    = 2.0 // for a distance; a word that the chapter has once gives 1
	maxOffset     = 150 // verses
	maxRunLength  = 4000
	maxCachedRuns = 400
)

// A run is the verses of a chapter in one edition, or of a whole work that is counted straight through.
type run struct {
	verses map[int]library.Place
	// numbers lists the verses that have each evened lemma or form. Those without a number are 0.
	numbers map[string][]int
}

// run returns the run of some chapters, which is kept for all the checkers of the texts.
func (c *Checker) run(chapters []*library.Chapter) (*run, error) {
	key := runKey{chapters[0], len(chapters)}
	return c.texts.runs.Get(maxCachedRuns, key, func() (*run, error) { return c.readRun(chapters) })
}

func (c *Checker) readRun(chapters []*library.Chapter) (*run, error) {
	r, last := &run{map[int]library.Place{}, map[string][]int{}}, 0
	for _, ch := range chapters {
		verses, err := c.texts.lib.Verses(ch)
		if err != nil {
			return nil, err
		}
		base := -1 // what is added to the chapter's numbers, if they begin again
		for _, v := range verses[:min(len(verses), maxRunLength)] {
			number, _ := v.Span()
			if number > 0 && base < 0 {
				base = last * rank(number <= last)
			}
			if number > 0 {
				number += base
				last = max(last, number)
			}
			if err := c.addVerse(r, number, ch.At(v)); err != nil {
				return nil, err
			}
		}
	}
	return r, nil
}

type runKey struct {
	first    *library.Chapter
	chapters int
}

func rank(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (c *Checker) addVerse(r *run, number int, at library.Place) error {
	if _, seen := r.verses[number]; !seen && number > 0 {
		r.verses[number] = at
	}
	at.End = min(at.End, at.First+maxRunLength)
	words, err := c.words(at)
	for _, w := range words {
		for _, spelling := range []string{w.lemma, w.form} {
			if list := r.numbers[spelling]; len(list) == 0 || list[len(list)-1] != number {
				r.numbers[spelling] = append(list, number)
			}
		}
	}
	return err
}

// A voter is a citation of a chapter, as the index has it.
type voter struct {
	stem   string
	number int
}

// votersOf returns the dictionary's citations of a chapter, by number.
func (c *Checker) votersOf(w *work, chapter place) ([]voter, error) {
	prefix := indexKey(w.placePrefix(), w.title, chapter.parts()...)
	if found, ok := c.voters[prefix]; ok || c.index == nil {
		return found, nil
	}
	var found []voter
	err := scanChapter(c.index, prefix, func(next candidate) { found = append(found, voter{next.stem(), next.Verse}) })
	slices.SortFunc(found, func(a, b voter) int { return cmp.Or(a.number-b.number, strings.Compare(a.stem, b.stem)) })
	c.voters[prefix] = slices.Compact(found)
	return c.voters[prefix], err
}

// scanChapter visits the citations of a chapter's verses.
func scanChapter(index kv.Reader, prefix string, visit func(candidate)) error {
	return index.Scan([]byte(prefix), nil, func(key, value []byte) (bool, error) {
		verse, err := strconv.Atoi(strings.TrimSuffix(string(key[len(prefix):]), "\x00"))
		for line := range strings.SplitSeq(string(value), "\n") {
			if c := parseLine(line); err == nil {
				c.Verse = verse
				visit(c)
			}
		}
		return true, nil
	})
}

// stem returns the evened head that the candidate's key begins with.
func (c candidate) stem() string {
	return library.Even(strings.TrimRight(string(c.Key), ".~0123456789"))
}

// offset returns how far the run's numbers are ahead of the dictionary's at a number, if the
// citations around it agree on that.
func (r *run) offset(all []voter, number int, own *target) (offset int, ok bool) {
	after, _ := slices.BinarySearchFunc(all, number, func(v voter, n int) int { return v.number - n })
	votes := map[int]float64{}
	for before, taken := after-1, 0; taken < voters && (before >= 0 || after < len(all)); {
		var v voter
		if after == len(all) || before >= 0 && number-all[before].number <= all[after].number-number {
			v, before = all[before], before-1
		} else {
			v, after = all[after], after+1
		}
		if slices.Contains(own.stems, v.stem) {
			continue
		}
		taken++
		for _, n := range r.numbers[v.stem] {
			if n > 0 && max(n-v.number, v.number-n) <= maxOffset {
				votes[n-v.number] += 1 / float64(len(r.numbers[v.stem]))
			}
		}
	}
	for distance, n := range votes {
		if n > votes[offset] || n == votes[offset] && cmp.Or(abs(distance)-abs(offset), distance-offset) < 0 {
			offset = distance
		}
	}
	return offset, votes[offset] >= leastVotes
}

func abs(n int) int { return max(n, -n) }

// editionsOf returns, for each loaded edition, the chapters that a place's verse is counted through.
func (c *Checker) editionsOf(w *work, p place) (editions [][]*library.Chapter) {
	usable := func(ch *library.Chapter) bool { return !ch.IsExcerpt() && (ch.Edition == nil || !ch.Edition.Counted) }
	if w.levels > 1 {
		chapter, err := c.resolve(w, p[:w.levels-1])
		if err != nil || chapter.Verse != "" {
			return nil
		}
		for _, ch := range c.texts.lib.Copies(chapter.Chapter) {
			if usable(ch) {
				editions = append(editions, []*library.Chapter{ch})
			}
		}
		return editions
	}
	if loaded := c.texts.work(w.title); loaded != nil {
		editions = slices.DeleteFunc(loaded.Editions(), func(chapters []*library.Chapter) bool {
			return !usable(chapters[0])
		})
	}
	return editions
}

// byOffset looks for the word in each edition where the neighbouring citations say that its verse is.
// It returns best if that does no better.
func (c *Checker) byOffset(cit *Citation, p place, best Result) (Result, error) {
	w := cit.work
	if w.levels == 0 || len(p) != w.levels || w.numbering == byChapter || w.numbering == byRule {
		return best, nil
	}
	number := p[len(p)-1]
	for _, chapters := range c.editionsOf(w, p) {
		all, err := c.votersOf(w, p[:len(p)-1])
		if err != nil || len(all) < int(leastVotes) {
			return best, err
		}
		r, err := c.run(chapters)
		if err != nil {
			return best, err
		}
		offset, agreed := r.offset(all, number, cit.target)
		verse, exists := r.verses[number+offset]
		if !agreed || !exists {
			continue
		}
		result, err := c.atOffset(cit, verse, number, offset)
		if err != nil {
			return best, err
		}
		if result.better(best) || result.Status == best.Status && offset != 0 && result.Marks != nil {
			best = result
		}
	}
	return best, nil
}

func (c *Checker) atOffset(cit *Citation, verse library.Place, number, offset int) (Result, error) {
	result, err := c.search(cit.target, verse)
	switch {
	case err != nil || result.Marks != nil && offset == 0:
		return result, err
	case result.Marks != nil:
		result.Status = Nearby
		result.Reason = fmt.Sprintf("the number differs: the dictionary's verse %d is verse %s of this edition",
			number, verse.Verse)
		return result, nil
	}
	own, _ := library.Verse{Number: verse.Verse}.Span()
	result.Reason = fmt.Sprintf("the word was not found in verse %s, where the neighbouring citations put this one, "+
		"or within %d verses of it", verse.Verse, Reach)
	return c.around(cit.target, verse.Chapter, own, result)
}

// inAct looks for the word in an act or book that is cited without a verse, as the prose of plays is.
// It counts only if at most one other act has the word too.
func (c *Checker) inAct(cit *Citation, p place, best Result) (Result, error) {
	act, err := c.resolve(cit.work, p)
	if err != nil || act.Verse != "" {
		return best, nil //nolint:nilerr // an act that is not loaded leaves the status as it is
	}
	for _, ch := range c.texts.lib.Copies(act.Chapter) {
		places, err := c.texts.lib.ChaptersWith(ch, cit.target.spellings)
		if err != nil {
			return best, err
		}
		at, ok := places[ch]
		if !ok || len(places) > 2 || ch.IsExcerpt() {
			continue
		}
		result, err := c.search(cit.target, at)
		if err != nil || result.Marks != nil {
			result.Status, result.Reason = Nearby, "the word is in the act or book, and no verse is cited"
			return result, err
		}
	}
	return best, nil
}
