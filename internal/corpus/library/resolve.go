package library

import (
	"errors"
	"fmt"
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
		if place, err = w.resolve(rest, ref); !errors.Is(err, ErrMissing) {
			return place, w, err
		}
	}
	rest = arabic(rest)
	for _, r := range knownWorks().redirects {
		to := lib.byName[r.toTitle]
		if r.title != title || to == nil || len(rest) < len(r.prefix) || !slices.Equal(rest[:len(r.prefix)], r.prefix) {
			continue
		}
		place, err = to.resolve(slices.Concat(r.to, rest[len(r.prefix):]), ref)
		return place, to, err
	}
	return place, w, err
}

// resolve finds the longest chapter that begins tokens, and reads the rest as its verses.
func (w *Work) resolve(tokens []string, ref string) (Place, error) {
	all := w.Chapters()
	var failure error
	for _, tokens := range [][]string{tokens, arabic(tokens)} {
		for n := min(len(tokens), w.depth); n >= 0; n-- {
			copies := w.find(tokens[:n])
			if len(copies) == 0 || n < len(tokens) && !isDigit(tokens[n][0]) || cutsNumber(ref, tokens, n, w) {
				continue
			}
			place, err := placeIn(asWritten(copies, ref), tokens[:n], tokens[n:])
			if err == nil {
				return place, nil
			}
			if failure == nil {
				failure = err
			}
		}
	}
	if len(all) == 1 && len(all[0].Parts) == 1 && all[0].Parts[0] == "1" { // a work in one piece is cited by verse alone
		if place, err := placeIn(w.find(all[0].tokens()), nil, arabic(tokens)); err == nil && place.Note == "" {
			return place, nil
		}
	}
	if failure != nil {
		return Place{}, failure
	}
	return Place{}, w.noChapter(arabic(tokens))
}

// asWritten begins with the chapter that ref spells, where a source has both "4, 2" and "4.2".
func asWritten(copies []*Chapter, ref string) []*Chapter {
	i := slices.IndexFunc(copies, func(ch *Chapter) bool { return ch.Source == copies[0].Source && strings.HasPrefix(ref, ch.Label) })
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
		return len(tokens) > 0 && !strings.HasPrefix(partsKey(ch.tokens()), prefix)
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
	return fmt.Sprintf("%d are loaded, from %q to %q", len(chapters), chapters[0].Label, chapters[len(chapters)-1].Label)
}

// placeIn finds the verses that rest names in the first copy of a chapter that has them.
func placeIn(copies []*Chapter, chapter, rest []string) (Place, error) {
	if len(rest) == 0 {
		return copies[0].Whole(), nil
	}
	first, last, ok := verseRange(chapter, rest)
	if !ok {
		return Place{}, missing("after %q, %s is not a verse or a range of verses in that chapter", copies[0].Label, strings.Join(rest, "."))
	}
	var failure error
	for _, ch := range copies {
		if !ch.Numbered && !ch.counted() {
			place := ch.Whole()
			place.Note = "The corpus has no verse numbers in this chapter, so all of it is shown."
			return place, nil
		}
		place, err := ch.verseRange(first, last)
		if !errors.Is(err, ErrMissing) {
			return place, err
		}
		if failure == nil {
			failure = err
		}
	}
	return Place{}, failure
}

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
	return first, end[len(end)-1], len(repeated) <= len(chapter) && slices.Equal(repeated, chapter[len(chapter)-len(repeated):])
}

// verseRange returns the verses that the chapter has of those from first to last.
func (ch *Chapter) verseRange(first, last string) (Place, error) {
	verses, err := ch.Verses()
	if err != nil {
		return Place{}, err
	}
	low, errLow := strconv.Atoi(first)
	high, errHigh := strconv.Atoi(last)
	within := func(v Verse) bool {
		n, err := strconv.Atoi(v.Number)
		return v.Number == first || errors.Join(err, errLow, errHigh) == nil && low <= n && n <= high
	}
	if errLow == nil && errHigh == nil && high < low {
		return Place{}, missing("the range %s-%s runs backwards", first, last)
	}
	i := slices.IndexFunc(verses, within)
	if i < 0 {
		numbered := slices.DeleteFunc(verses, func(v Verse) bool { return v.Number == "" })
		return Place{}, missing("%q has no verse %s: %d of its verses are loaded, from %s to %s",
			ch.Label, first, len(numbered), numbered[0].Number, numbered[len(numbered)-1].Number)
	}
	place := ch.At(verses[i])
	for _, v := range verses[i+1:] {
		if within(v) {
			if place.End = v.End; v.Number != verses[i].Number {
				place.Verse = verses[i].Number + "-" + v.Number
			}
		} else if v.Number != "" {
			break
		}
	}
	return place, nil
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
