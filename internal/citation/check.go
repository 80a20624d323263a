package citation

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/inflect/verb"
	"nirukta/internal/library"
)

// A Status says what the corpus makes of a citation.
type Status string

// The statuses, best first.
const (
	Verified     Status = "VERIFIED"      // the cited verse holds the word
	Nearby       Status = "NEARBY"        // the word is within three verses, or in a chapter whose verses cannot be told
	Unconfirmed  Status = "UNCONFIRMED"   // the passage is loaded, and the word was not found there
	OtherEdition Status = "OTHER_EDITION" // the work is numbered by another edition than the corpus's
	NotLoaded    Status = "NOT_LOADED"
	WorkOnly     Status = "WORK_ONLY" // a work or one of its books is named, and no place in it
	UnknownWork  Status = "UNKNOWN_WORK"
)

// Statuses lists the statuses, best first.
func Statuses() []Status {
	return []Status{Verified, Nearby, Unconfirmed, OtherEdition, NotLoaded, WorkOnly, UnknownWork}
}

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
	return slices.Index(Statuses(), r.Status) < slices.Index(Statuses(), other.Status)
}

// A Checker checks citations, and keeps the lines that it has read. It is not safe for concurrent use.
type Checker struct {
	texts    *Texts
	lines    map[lineKey][]corpusWord
	chapters map[string]error // why a chapter is missing, or nil
	parsed   map[string][]verb.Verb
}

type lineKey struct {
	chapter  *library.Chapter
	sentence int
}

// maxLines is how many lines a Checker keeps.
const maxLines = 50_000

// NewChecker returns a Checker of the library that texts is for.
func NewChecker(texts *Texts) *Checker {
	return &Checker{texts, map[lineKey][]corpusWord{}, map[string]error{}, map[string][]verb.Verb{}}
}

// Check looks for the citation's word. Of several places in one label, the best counts.
func (c *Checker) Check(ctx context.Context, cit *Citation) (Result, error) {
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	if cit.work == nil || cit.work.unlisted && c.texts.lib.Work(cit.work.title) == nil {
		return Result{Status: UnknownWork, Reason: "the abbreviation is not known"}, nil
	}
	best, err := c.byNumber(cit)
	if err != nil || best.Status == Verified || cit.commentary {
		return best, err
	}
	quoted, found, err := c.byQuotation(ctx, cit, best.Place)
	if found && !best.better(quoted) {
		return quoted, err
	}
	return best, err
}

func (c *Checker) byNumber(cit *Citation) (Result, error) {
	w := cit.work
	places := slices.DeleteFunc(slices.Clone(cit.places), func(p place) bool { return !w.isPlace(p) })
	switch {
	case len(places) == 0:
		return Result{Status: WorkOnly, Reason: "no verse or chapter is named"}, nil
	case w.numbering == byOther && c.texts.work(w.title) == nil:
		return Result{Status: NotLoaded, Reason: w.title + " is not loaded"}, nil
	case w.numbering == byOther:
		return Result{Status: OtherEdition, Reason: "the corpus numbers " + w.title + " by another edition"}, nil
	}
	best := Result{Status: UnknownWork}
	for _, p := range places {
		result, err := c.at(cit, p)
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

// isPlace tells a verse, or a chapter within a book, from a whole book or canto.
func (w *work) isPlace(p place) bool {
	if w.numbering == byOther || w.levels == 0 {
		return len(p) > 1 || !w.inBooks
	}
	return len(p) >= w.levels || len(p) == w.levels-1 && len(p) > 1
}

// resolve finds a place in the library. A missing chapter is remembered, as it is dear to describe.
func (c *Checker) resolve(w *work, p place) (library.Place, error) {
	name := func(p place) string { return w.title + " " + strings.Join(p.parts(), ".") }
	if w.levels > 1 {
		chapter := name(p[:w.levels-1])
		failure, known := c.chapters[chapter]
		if !known {
			_, failure = c.texts.lib.Resolve(chapter)
			c.chapters[chapter] = failure
		}
		if failure != nil {
			return library.Place{}, failure
		}
		if w.numbering == byChapter {
			p = p[:w.levels-1]
		}
	}
	return c.texts.lib.Resolve(name(p))
}

func (c *Checker) at(cit *Citation, p place) (Result, error) {
	cited, err := c.resolve(cit.work, p)
	if errors.Is(err, library.ErrMissing) {
		return Result{Status: NotLoaded, Reason: err.Error()}, nil
	} else if err != nil {
		return Result{}, err
	}
	result, err := c.search(cit.target, cited)
	switch {
	case err != nil:
		return result, err
	case cited.Verse == "" && result.Marks != nil:
		return c.narrow(result, cit.work.numbering != byChapter && cited.Note == "")
	case cited.Verse == "":
		result.Reason = "the word was not found in the chapter"
	case result.Marks == nil:
		return c.around(cit.target, result)
	}
	return result, nil
}

// search looks for the word in exactly one place.
func (c *Checker) search(t *target, at library.Place) (Result, error) {
	words, err := c.words(at)
	result := Result{Status: Unconfirmed, Place: at}
	if result.Marks, result.Match = c.find(t, words); result.Marks != nil {
		result.Status = Verified
	}
	return result, err
}

// narrow cuts a chapter in which the word was found down to the first verse or line that has it.
func (c *Checker) narrow(r Result, chapterCited bool) (_ Result, err error) {
	r.Status, r.Reason = Nearby, "the word is in the chapter, whose verses the corpus does not number as the dictionary does"
	if chapterCited {
		r.Reason = "the word is in the chapter, and no verse is cited"
	}
	if r.Place, err = c.texts.lib.Locate(r.Place.Chapter.Source, r.Marks[0].Sentence); err != nil {
		return r, err
	}
	r.Marks = slices.DeleteFunc(r.Marks, func(m Mark) bool { return m.Sentence >= r.Place.End })
	return r, nil
}

// around looks in the verses on either side of one that lacks the word, the nearest first.
func (c *Checker) around(t *target, cited Result) (Result, error) {
	chapter := cited.Place.Chapter
	verses, err := chapter.Verses()
	number, _ := strconv.Atoi(cited.Place.Verse)
	for distance := 0; distance <= Reach && err == nil; distance++ {
		for _, v := range verses {
			n, failure := strconv.Atoi(v.Number)
			if failure != nil || max(n-number, number-n) != distance || v.First == cited.Place.First {
				continue
			}
			result, err := c.search(t, chapter.At(v))
			if err != nil || result.Marks != nil {
				if distance > 0 {
					result.Status, result.Reason = Nearby, fmt.Sprintf("the word is in verse %d, and not in %d", n, number)
				}
				return result, err
			}
		}
	}
	cited.Reason = fmt.Sprintf("the word was not found in the verse, or within %d verses of it", Reach)
	return cited, err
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
	lines, err := chapter.Lines(first, end)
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
