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
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
)

// A Status says what the corpus makes of a citation.
type Status string

// The statuses, best first.
const (
	Verified Status = "VERIFIED" // the cited verse holds the word
	// the word is within three verses, or in a chapter whose verses cannot be told
	Nearby Status = "NEARBY"
	// the cited rule of grammar is loaded; it need not have the word that it forms
	Rule         Status = "RULE"
	Unconfirmed  Status = "UNCONFIRMED"   // the passage is loaded, and the word was not found there
	OtherEdition Status = "OTHER_EDITION" // the work is numbered by another edition than the corpus's
	NotLoaded    Status = "NOT_LOADED"
	WorkOnly     Status = "WORK_ONLY" // a work or one of its books is named, and no place in it
	UnknownWork  Status = "UNKNOWN_WORK"
)

// Statuses lists the statuses, in the order of a report's columns.
func Statuses() []Status {
	return []Status{Verified, Nearby, Unconfirmed, OtherEdition, NotLoaded, WorkOnly, UnknownWork, Rule}
}

var bestFirst = []Status{Verified, Nearby, Rule, Unconfirmed, OtherEdition, NotLoaded, WorkOnly, UnknownWork}

// Reach is how many verses from the cited one a word is still nearby.
const Reach = 3

// A Result is a citation as checked.
type Result struct {
	Status Status
	Reason string // for people; empty when the cited verse has the word and there is no more to say
	// Place is where the word is, or else the cited passage. It has no Chapter when there is neither.
	Place library.Place
	Marks []Mark
	Match Match
	// ByQuotation says that the place was found by the quoted words, and not by its number.
	ByQuotation bool
}

func (r Result) better(other Result) bool {
	return slices.Index(bestFirst, r.Status) < slices.Index(bestFirst, other.Status)
}

// A Checker checks citations, and keeps the lines that it has read. It is not safe for concurrent use.
type Checker struct {
	// LemmaIDs, if it is set, returns the lexemes that an entry explains, so that homonyms are told apart.
	LemmaIDs func(lexicon.Key) ([]int, error)

	texts   *Texts
	lines   map[lineKey][]corpusWord
	missing map[string]error
	parsed  map[string][]verb.Verb
	index   kv.Reader
	voters  map[string][]voter
	reader  library.LineReader
}

type lineKey struct {
	chapter  *library.Chapter
	sentence int
}

const (
	maxLines  = 50_000 // that a Checker keeps
	readAhead = 4      // lines, which cost little once their block is open
)

// NewChecker returns a Checker of one dictionary's citations. Its index, from [LoadIndex], may be nil:
// then no difference of numbering is learnt.
func NewChecker(texts *Texts, index kv.Reader) *Checker {
	return &Checker{
		texts: texts, index: index, lines: map[lineKey][]corpusWord{}, missing: map[string]error{},
		parsed: map[string][]verb.Verb{}, voters: map[string][]voter{},
	}
}

// Occurrences counts the citation's word in its work, and gives the first few references.
func (c *Checker) Occurrences(cit *Citation, most int) (count int, refs []string, err error) {
	w := c.texts.work(cit.work.title)
	if w == nil {
		return 0, nil, nil
	}
	return c.texts.lib.Occurrences(w, cit.target.spellings, most)
}

// Check looks for the citation's word. Of several places in one label, the best counts.
func (c *Checker) Check(ctx context.Context, cit *Citation) (Result, error) {
	r, err := c.check(ctx, cit)
	if err != nil {
		return r, err
	}
	return c.byLexeme(cit, r)
}

func (c *Checker) check(ctx context.Context, cit *Citation) (Result, error) {
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	if cit.work == nil || cit.work.unlisted && c.texts.lib.Work(cit.work.title) == nil {
		return Result{Status: UnknownWork, Reason: "the abbreviation is not known"}, nil
	}
	best, err := c.byNumber(cit)
	if err == nil {
		best, err = c.underTwins(cit, best)
	}
	if err != nil || best.Status == Verified || cit.commentary {
		return best, err
	}
	quoted, found, err := c.byQuotation(ctx, cit, best.Place)
	if found && !best.better(quoted) {
		return quoted, err
	}
	return best, err
}

// underTwins looks for the other words of a shared article, and returns best if they do no better.
func (c *Checker) underTwins(cit *Citation, best Result) (Result, error) {
	for _, twin := range cit.twins {
		if best.Status == Verified {
			break
		}
		other := *cit
		other.target = twin
		result, err := c.byNumber(&other)
		if err != nil {
			return best, err
		}
		if result.Marks != nil && result.better(best) {
			best, best.Match = result, ByTwin
			best.Reason = strings.TrimSuffix("the word found is "+twin.spellings[0].String()+", which shares the article; "+result.Reason, "; ")
		}
	}
	return best, nil
}

func (c *Checker) byNumber(cit *Citation) (Result, error) {
	w := cit.work
	places := slices.DeleteFunc(slices.Clone(cit.places), func(p place) bool { return !w.isPlace(p) })
	switch {
	case len(places) == 0:
		return Result{Status: WorkOnly, Reason: "no verse or chapter is named"}, nil
	case w.isOther() && c.texts.work(w.title) == nil:
		return Result{Status: NotLoaded, Reason: w.title + " is not loaded"}, nil
	}
	best := Result{Status: UnknownWork}
	for _, p := range places {
		result, err := c.atPlace(cit, p)
		if err != nil {
			return result, err
		}
		if result.better(best) {
			best = result
		}
		if best.Status == Verified {
			break
		}
	}
	if cit.commentary && (best.Status == Unconfirmed || best.Status == Nearby) {
		return Result{Status: NotLoaded, Reason: "a commentary on the passage is cited"}, nil
	}
	return best, nil
}

// atPlace follows one number: as it stands if it can be trusted, and then as its neighbours suggest.
func (c *Checker) atPlace(cit *Citation, p place) (result Result, err error) {
	w := cit.work
	result = Result{Status: OtherEdition, Reason: "the corpus numbers " + w.title + " by another edition"}
	if !w.isOther() {
		result, err = c.at(cit, p)
	}
	switch {
	case err != nil || result.Status == Verified || cit.commentary:
		return result, err
	case w.numbering == byAct && len(p) == 1:
		return c.inAct(cit, p, result)
	}
	return c.byOffset(cit, p, result)
}

// isPlace tells a verse, or a chapter within a book, from a whole book or canto.
func (w *work) isPlace(p place) bool {
	if w.isOther() || w.levels == 0 {
		return len(p) > 1 || !w.inBooks
	}
	return len(p) >= w.levels || len(p) == w.levels-1 && len(p) > 1
}

// resolve finds a place in the library. What is missing is remembered, as it is dear to describe.
func (c *Checker) resolve(w *work, p place) (library.Place, error) {
	name := w.title + " " + strings.Join(p.parts(), ".")
	if failure := c.missing[name]; failure != nil {
		return library.Place{}, failure
	}
	found, err := c.texts.lib.Resolve(name)
	if errors.Is(err, library.ErrMissing) {
		c.missing[name] = err
	}
	return found, err
}

func (c *Checker) at(cit *Citation, p place) (Result, error) {
	w := cit.work
	var chapter, cited library.Place
	var err error
	if w.levels > 1 {
		chapter, err = c.resolve(w, p[:w.levels-1])
	}
	if cited = chapter; err == nil && w.numbering != byChapter {
		cited, err = c.resolve(w, p)
	}
	if errors.Is(err, library.ErrMissing) {
		result := Result{Status: NotLoaded, Reason: err.Error()}
		if chapter.Chapter == nil {
			return result, nil
		}
		return c.around(cit.target, chapter.Chapter, p[len(p)-1], result)
	} else if err != nil {
		return Result{}, err
	}
	if e := cited.Chapter.Edition; e != nil && e.Counted && w.levels > 0 {
		return Result{Status: OtherEdition, Reason: "the loaded text of " + w.title + " has no numbers"}, nil
	}
	result, err := c.search(cit.target, cited)
	switch {
	case err != nil:
		return result, err
	case cited.Verse == "" && result.Marks != nil:
		reason := "the word is in the chapter, whose verses the corpus does not number as the dictionary does"
		if w.numbering != byChapter && cited.Note == "" {
			reason = "the word is in the chapter, and no verse is cited"
		}
		return c.narrow(result, reason)
	case cited.Verse == "":
		result.Reason = "the word was not found in the chapter"
	case result.Marks == nil && w.numbering == byRule:
		result.Status, result.Reason = Rule, "the rule does not name the word, which it may well form"
	case result.Marks == nil:
		result.Reason = fmt.Sprintf("the word was not found in the verse, or within %d verses of it", Reach)
		return c.around(cit.target, cited.Chapter, p[len(p)-1], result)
	case cited.Inferred:
		result.Reason = "the verse's number is inferred"
	}
	return result, nil
}

// search looks for the word in exactly one place.
func (c *Checker) search(t *target, at library.Place) (Result, error) {
	words, err := c.words(at)
	result := Result{Status: Unconfirmed, Place: at}
	result.Marks, result.Match = c.find(t, words)
	if err == nil && result.Marks == nil && at.Chapter.Edition != nil {
		result.Marks = findInCompound(t, words)
		if result.Marks == nil {
			result.Marks, err = findLetters(t, at)
		}
		if result.Marks != nil {
			result.Match = ByLetters
		}
	}
	if result.Marks != nil {
		result.Status = Verified
	}
	return result, err
}

// narrow makes a find nearby, and cuts its place down to the first verse or line that has the word.
func (c *Checker) narrow(r Result, reason string) (_ Result, err error) {
	r.Status, r.Reason = Nearby, reason
	line := library.Place{Chapter: r.Place.Chapter, First: r.Marks[0].Sentence, End: r.Marks[0].Sentence + 1}
	if r.Place, err = c.texts.lib.VersesAround(line); err != nil {
		return r, err
	}
	r.Marks = slices.DeleteFunc(r.Marks, func(m Mark) bool { return m.Sentence >= r.Place.End })
	return r, nil
}

// A neighbour is a verse within reach of the cited one, or lines without a number that may be it.
type neighbour struct {
	library.Verse
	distance int
}

// maxUnnumbered is the most lines without a number that can stand for a verse.
const maxUnnumbered = 400

// neighbours returns those of the verse with a number, the nearest first.
func neighbours(verses []library.Verse, number int) (found []neighbour) {
	before := 0 // the last number so far
	var unnumbered []neighbour
	for _, v := range verses {
		low, high := v.Span()
		n := min(max(number, low), high)
		if high == 0 {
			if before <= number && v.End-v.First <= maxUnnumbered {
				unnumbered = append(unnumbered, neighbour{v, 0})
			}
			continue
		}
		if number <= n {
			found = append(found, unnumbered...)
		}
		if distance := max(n-number, number-n); distance <= Reach {
			found = append(found, neighbour{v, distance})
		}
		before, unnumbered = n, nil
	}
	found = append(found, unnumbered...)
	slices.SortStableFunc(found, func(a, b neighbour) int { return a.distance - b.distance })
	return found
}

// around looks beside a verse that lacks the word or is not loaded, and otherwise returns cited.
func (c *Checker) around(t *target, chapter *library.Chapter, number int, cited Result) (Result, error) {
	verses, err := c.texts.lib.Verses(chapter)
	if err != nil {
		return cited, err
	}
	for _, v := range neighbours(verses, number) {
		_, own := v.Span()
		isProse := own == 0 && chapter.Edition != nil && cited.Place.Verse != ""
		if isProse || cited.Place.Verse != "" && v.First == cited.Place.First {
			continue
		}
		result, err := c.search(t, chapter.At(v.Verse))
		switch {
		case err != nil:
			return result, err
		case result.Marks != nil && v.Number == strconv.Itoa(number):
			return result, nil // another stretch of the same verse
		case result.Marks != nil && v.Number == "":
			return c.narrow(result, "the word is where the verse belongs, in lines that the corpus does not number")
		case result.Marks != nil:
			return c.narrow(result, fmt.Sprintf("the word is in verse %s", v.Number))
		case v.Number == "" && cited.Status == NotLoaded:
			cited = Result{Status: Unconfirmed, Place: chapter.Whole(),
				Reason: "the word was not found in the unnumbered lines where the verse belongs"}
		}
	}
	return cited, nil
}

func (c *Checker) words(at library.Place) (words []corpusWord, err error) {
	for n := at.First; n < at.End; n++ {
		line, ok := c.lines[lineKey{at.Chapter, n}]
		if !ok {
			if err := c.load(at.Chapter, n, at.End); err != nil {
				return nil, err
			}
			line = c.lines[lineKey{at.Chapter, n}]
		}
		words = append(words, line...)
	}
	return words, nil
}

func (c *Checker) load(chapter *library.Chapter, first, end int) error {
	if len(c.lines) > maxLines {
		clear(c.lines)
	}
	lines, err := c.reader.Lines(chapter, first, max(end, first+readAhead))
	for _, line := range lines {
		words := make([]corpusWord, len(line.Words))
		for i := range line.Words {
			w := &line.Words[i]
			words[i] = corpusWord{Mark{line.Sentence, i + 1}, w, even(w.Lemma.SLP1()), even(w.Unsandhied.SLP1())}
		}
		c.lines[lineKey{chapter, line.Sentence}] = words
	}
	return err
}
