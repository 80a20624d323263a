package library

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/base/limit"
)

const maxReference = 1000

// Resolve finds the place that a reference names: RV 1.10.1, ṚV, 1, 10, 1 or RV. i, 10, 1; a range
// of verses, RV 1.10.1-3; or a whole chapter. Of the sources that hold the chapter, it uses the first
// that has the verse. A verse of a chapter without verse numbers gives the chapter, with a note.
func (lib *Library) Resolve(ref string) (Place, error) {
	if err := limit.Check("the length of a reference", len(ref), maxReference, "bytes"); err != nil {
		return Place{}, err
	}
	tokens := tokenize(ref)
	if len(tokens) == 0 {
		return Place{}, fmt.Errorf("%q is not a reference; write one such as RV 1.10.1", ref)
	}
	if place, ok := lib.resolveAdded(ref); ok {
		return place, nil
	}
	var failure error
	for _, orBeginning := range []bool{false, true} {
		for n := len(tokens); n > 0; n-- {
			titles := lib.titles(tokens[:n], orBeginning)
			if len(titles) == 0 {
				continue
			}
			place, err := lib.resolveIn(ref, titles, tokens[n:])
			if !errors.Is(err, ErrMissing) {
				return place, err
			}
			if failure == nil {
				failure = err
			}
		}
		if failure != nil {
			return Place{}, failure
		}
	}
	name, _, _ := strings.Cut(strings.TrimSpace(ref), " ")
	return Place{}, notLoaded(strings.TrimRight(name, ".,"), nil)
}

// addedVerse is a reference that ends in the number of an added verse: 3.2a, 1.12bis or 3.100*2.
var addedVerse = regexp.MustCompile(`^(.*[., ])(\d+)([a-zA-Z*@][a-z\d*:]*)$`)

// resolveAdded finds a verse whose number has a suffix, if the edition has exactly that one.
// Otherwise the suffix is a quarter of the verse.
func (lib *Library) resolveAdded(ref string) (Place, bool) {
	match := addedVerse.FindStringSubmatch(strings.TrimSpace(ref))
	if match == nil {
		return Place{}, false
	}
	for _, near := range []string{match[1] + match[2], match[1]} {
		place, err := lib.Resolve(near)
		if err != nil {
			continue
		}
		verses, _ := lib.Verses(place.Chapter) // a fault is met again by the caller
		if i := slices.IndexFunc(verses, func(v Verse) bool { return v.Number == match[2]+match[3] }); i >= 0 {
			return place.Chapter.At(verses[i]), true
		}
	}
	return Place{}, false
}

// resolveIn looks for the place in each of the works that a name can stand for.
func (lib *Library) resolveIn(ref string, titles, rest []string) (Place, error) {
	var found []Place
	var works []*Work
	var failure error
	for i, title := range titles {
		if slices.Contains(titles[:i], title) {
			continue
		}
		place, w, err := lib.resolveTitle(title, rest, ref)
		switch {
		case w == nil:
		case err == nil && slices.Contains(found, place):
		case err == nil:
			found, works = append(found, place), append(works, w)
		case !errors.Is(err, ErrMissing):
			return Place{}, err
		case failure == nil:
			failure = err
		}
	}
	switch {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return Place{}, ambiguous(ref, works)
	case failure != nil:
		return Place{}, failure
	}
	return Place{}, notLoaded(ref, titles)
}

// resolveTitle tries a work, and then wherever the table of parts sends the reference. The work is
// nil when none of them is loaded.
func (lib *Library) resolveTitle(title string, rest []string, ref string) (place Place, w *Work, err error) {
	if w = lib.byName[title]; w != nil {
		if place, err = lib.resolve(w, rest, ref); !errors.Is(err, ErrMissing) {
			return place, w, err
		}
	}
	rest = arabic(rest)
	for _, r := range knownWorks().redirects {
		to := lib.byName[r.toTitle]
		if r.title != title || to == nil || r.title != r.toTitle || !hasPrefix(rest, r.prefix) {
			continue
		}
		place, err = lib.resolve(to, slices.Concat(r.to, rest[len(r.prefix):]), ref)
		return place, to, err
	}
	return place, w, err
}

// resolve finds the longest chapter that begins tokens, and reads the rest as its verses.
func (lib *Library) resolve(w *Work, tokens []string, ref string) (Place, error) {
	w.once.Do(w.arrange)
	var failure error
	for _, tokens := range [][]string{tokens, arabic(tokens)} {
		for n := min(len(tokens), w.depth); n >= 0; n-- {
			copies := w.find(tokens[:n])
			if len(copies) == 0 || n < len(tokens) && !isDigit(tokens[n][0]) || cutsNumber(ref, tokens, n, w) {
				continue
			}
			place, err := lib.placeIn(asWritten(copies, ref), tokens[:n], tokens[n:])
			if err == nil {
				return place, nil
			}
			if failure == nil {
				failure = err
			}
		}
	}
	if place, ok := lib.byVerseAlone(w, arabic(tokens)); ok {
		return place, nil
	}
	if failure != nil {
		return Place{}, failure
	}
	return Place{}, w.noChapter(arabic(tokens))
}

// byVerseAlone finds a verse in a work that is in one piece, or whose verses are counted on through
// its chapters.
func (lib *Library) byVerseAlone(w *Work, tokens []string) (Place, bool) {
	const mostChapters = 40
	all := w.Chapters()
	if len(all) > mostChapters || len(tokens) == 0 ||
		len(all) == 1 && all[0].Edition == nil && !slices.Equal(all[0].Parts, []string{"1"}) {
		return Place{}, false
	}
	for _, ch := range all[1:] {
		verses, err := ch.Verses()
		i := slices.IndexFunc(verses, Verse.isPlain)
		if err != nil || i < 0 || len(verses[i].Number) < 2 {
			return Place{}, false
		}
	}
	for _, ch := range all {
		if place, err := lib.placeIn(w.find(w.tokens(ch)), nil, tokens); err == nil && place.Note == "" {
			return place, true
		}
	}
	return Place{}, false
}

// asWritten begins with the chapter that ref spells: one source may have both "4, 2" and "4.2", and
// each source has its own labels. A starter's chapter is never put first.
func asWritten(copies []*Chapter, ref string) []*Chapter {
	i := slices.IndexFunc(copies, func(ch *Chapter) bool {
		return !ch.shelf.Starter && strings.HasPrefix(ref, ch.Label)
	})
	if i <= 0 {
		return copies
	}
	return slices.Concat(copies[i:i+1], copies[:i], copies[i+1:])
}

// cutsNumber tells the chapter "1, 43.2" from verse 2 of the chapter "1, 43", where a work has
// both: ref means the verse if it is written just as the corpus cites that verse.
func cutsNumber(ref string, tokens []string, n int, w *Work) bool {
	if n == 0 || n != len(tokens) || w.find(tokens)[0].Label == ref {
		return false
	}
	shorter := w.find(tokens[:n-1])
	return len(shorter) > 0 && shorter[0].Label+", "+tokens[n-1] == ref
}

func (w *Work) noChapter(tokens []string) error {
	all, prefix := w.Chapters(), partsKey(tokens)+" "
	under := slices.DeleteFunc(slices.Clone(all), func(ch *Chapter) bool {
		return len(tokens) > 0 && !strings.HasPrefix(partsKey(w.tokens(ch)), prefix)
	})
	if len(under) > 0 {
		return missing("name a chapter of %s: %s", w.Name, extent(under))
	}
	return missing("%s has no chapter that %s is in: %s", w.Name, strings.Join(tokens, "."), extent(all))
}

func extent(chapters []*Chapter) string {
	if len(chapters) == 1 {
		return fmt.Sprintf("only %q is loaded", chapters[0].Label)
	}
	return fmt.Sprintf("%d are loaded, from %q to %q", len(chapters), chapters[0].Label,
		chapters[len(chapters)-1].Label)
}

// placeIn finds the verses that rest names in the first copy of a chapter that has them.
func (lib *Library) placeIn(copies []*Chapter, chapter, rest []string) (Place, error) {
	if len(rest) == 0 {
		return copies[0].Whole(), nil
	}
	first, last, ok := verseRange(chapter, rest)
	if !ok {
		return Place{}, missing("after %q, %s is not a verse or a range of verses in that chapter", copies[0].Label,
			strings.Join(rest, "."))
	}
	var failure error
	var unnumbered *Chapter
	for _, ch := range copies {
		place, err := lib.VerseRange(ch, first, last)
		switch {
		case errors.Is(err, errUnnumbered):
			unnumbered = cmp.Or(unnumbered, ch)
		case !errors.Is(err, ErrMissing):
			return place, err
		case failure == nil:
			failure = err
		}
	}
	if unnumbered == nil {
		return Place{}, failure
	}
	place := unnumbered.Whole()
	place.Note = "The corpus has no verse numbers in this chapter, so all of it is shown."
	return place, nil
}

var errUnnumbered = missing("the chapter has no verse numbers")

// verseRange reads "3", "3 ab" (its quarters), "3-5", or "3-1 10 5" with the chapter repeated.
func verseRange(chapter, rest []string) (first, last string, ok bool) {
	if end := rest[len(rest)-1]; len(rest) > 1 && strings.Trim(end, "abcdef") == "" {
		rest = rest[:len(rest)-1]
	}
	first, last, isRange := strings.Cut(rest[0], "-")
	switch {
	case !isDigit(first[0]):
		return "", "", false
	case !isRange:
		first = strings.Join(rest, ".")
		return first, first, true
	}
	end := append([]string{last}, rest[1:]...)
	repeated := end[:len(end)-1]
	return first, end[len(end)-1], len(repeated) <= len(chapter) &&
		slices.Equal(repeated, chapter[len(chapter)-len(repeated):])
}

// VerseRange returns the verses that a chapter has of those from first to last.
func (lib *Library) VerseRange(ch *Chapter, first, last string) (Place, error) {
	verses, err := lib.Verses(ch)
	if err != nil {
		return Place{}, err
	}
	low, errLow := strconv.Atoi(first)
	high, errHigh := strconv.Atoi(last)
	numeric := errLow == nil && errHigh == nil
	within := func(v Verse) bool {
		from, to := v.Span()
		return v.Number == first || numeric && to > 0 && low <= to && from <= high
	}
	if numeric && high < low {
		return Place{}, missing("the range %s-%s runs backwards", first, last)
	}
	i := slices.IndexFunc(verses, within)
	if i < 0 {
		return Place{}, noVerse(ch, verses, first)
	}
	place := ch.At(verses[i])
	from, _ := verses[i].Span()
	for _, v := range verses[i+1:] {
		_, to := v.Span()
		if within(v) {
			place.End, place.Inferred = v.End, place.Inferred || v.Inferred
			if v.Number != verses[i].Number {
				place.Verse = rangeNumber(from, to)
			}
		} else if to > 0 {
			break
		}
	}
	return place, nil
}

func noVerse(ch *Chapter, verses []Verse, number string) error {
	numbered := slices.DeleteFunc(slices.Clone(verses), func(v Verse) bool { return v.Number == "" })
	if len(numbered) == 0 {
		return errUnnumbered
	}
	return missing("%q has no verse %s: %d of its verses are loaded, from %s to %s",
		ch.Label, number, len(numbered), numbered[0].Number, numbered[len(numbered)-1].Number)
}

// arabic returns tokens with each Roman numeral as a number, but for a last c or d that follows a
// number, which is a quarter of a verse.
func arabic(tokens []string) []string {
	out := slices.Clone(tokens)
	for i, token := range tokens {
		quarter := i > 0 && i == len(tokens)-1 && isDigit(tokens[i-1][0]) && strings.Trim(token, "cd") == ""
		if n := Roman(token); n > 0 && !quarter {
			out[i] = strconv.Itoa(n)
		}
	}
	return out
}

// Roman returns the value of a Roman numeral in small letters, or 0.
func Roman(s string) (total int) {
	for _, numeral := range []struct {
		letters string
		value   int
	}{
		{"m", 1000}, {"cm", 900}, {"d", 500}, {"cd", 400}, {"c", 100}, {"xc", 90}, {"l", 50},
		{"xl", 40}, {"x", 10}, {"ix", 9}, {"v", 5}, {"iv", 4}, {"i", 1},
	} {
		for strings.HasPrefix(s, numeral.letters) {
			s, total = s[len(numeral.letters):], total+numeral.value
		}
	}
	if s != "" {
		return 0
	}
	return total
}
