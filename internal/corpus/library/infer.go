package library

// The DCS gives no verse number to a sentence that has a tree. Such sentences are numbered here, when
// their chapter is first asked for, in the first of these ways that applies:
//
//  1. By another loaded copy of the chapter: each takes the verse that has its letters.
//  2. By the lines around: the numbers that are missing there are shared out, by the DCS's line ids
//     where those give each verse as many lines as its neighbours have, and otherwise by syllables.
//  3. In a chapter with no number at all, of a work whose verses have two lines: by the line ids.

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
)

// maxInferred is the most sentences of a chapter whose numbers are inferred.
const maxInferred = 2000

// A numberedLine is a sentence while its number is being inferred.
type numberedLine struct {
	number    string
	inferred  bool
	letters   string
	syllables int // 0 for "arjuna uvāca", which is outside the metre
	id        int // of the DCS's line in which it begins, or 0
}

// Verses is [Chapter.Verses] with the numbers that can be inferred. A sentence that spans verses has
// their range, 7-8. The caller must not change the result.
func (lib *Library) Verses(ch *Chapter) ([]Verse, error) {
	if known, ok := lib.verses.Load(ch); ok {
		return known.([]Verse), nil
	}
	verses, err := ch.Verses()
	unnumbered := slices.ContainsFunc(verses, func(v Verse) bool { return v.Number == "" })
	if err == nil && unnumbered && ch.Edition == nil && ch.stored.kind == headed && ch.End-ch.First <= maxInferred {
		verses, err = lib.infer(ch, verses)
	}
	if err == nil {
		lib.verses.Store(ch, verses)
	}
	return verses, err
}

func (lib *Library) infer(ch *Chapter, stored []Verse) ([]Verse, error) {
	lines, err := readNumbered(ch, stored)
	if err != nil {
		return nil, err
	}
	w, tokens := lib.citedWork(ch)
	for _, other := range w.find(tokens) {
		if other == ch || !other.Numbered || other.shelf.Starter || other.Edition != nil && other.Edition.Counted {
			continue
		}
		if err := numberByCopy(lines, other); err != nil {
			return nil, err
		}
	}
	numberByNeighbours(lines)
	if !ch.Numbered && !slices.ContainsFunc(lines, func(l numberedLine) bool { return l.inferred }) {
		paired, err := w.hasTwoLinesAVerse(ch.Source)
		if err != nil {
			return nil, err
		}
		if paired && lines[0].id > 0 {
			numberByIDs(lines, lines[0].id, 0, 1, 2)
		}
	}
	var verses []Verse
	for i, l := range lines {
		last := len(verses) - 1
		if last < 0 || verses[last].Number != l.number || l.number == "" && !ch.Numbered {
			verses, last = append(verses, Verse{Number: l.number, First: ch.First + i}), last+1
		}
		verses[last].End, verses[last].Inferred = ch.First+i+1, verses[last].Inferred || l.inferred
	}
	return verses, nil
}

func readNumbered(ch *Chapter, verses []Verse) ([]numberedLine, error) {
	c, err := ch.Corpus()
	if err != nil {
		return nil, err
	}
	r, lines := c.Reader(), make([]numberedLine, 0, ch.End-ch.First)
	for _, v := range verses {
		for n := v.First; n < v.End; n++ {
			s, _, err := r.Outline(n)
			if err != nil {
				return nil, err
			}
			text := c.Text(s.Text())
			id, _, _ := strings.Cut(s.ID(), "_")
			l := numberedLine{number: v.Number, letters: Letters(text), syllables: syllables(text)}
			l.id, _ = strconv.Atoi(id)
			lines = append(lines, l)
		}
	}
	return lines, nil
}

// syllables counts those of a line as it is spoken, though its words may be written apart.
func syllables(text script.Text) (n int) {
	sounds := text.Plain().SLP1()
	if len(sounds) < 30 && (strings.HasSuffix(sounds, "vAca") || strings.HasSuffix(sounds, "UcuH")) {
		return 0
	}
	for i := range len(sounds) {
		if script.IsVowel(sounds[i]) && (i < 2 || sounds[i-1] != ' ' || !script.IsVowel(sounds[i-2])) {
			n++
		}
	}
	return n
}

// numberByCopy gives each unnumbered line the verses of another copy that it is most like. It looks
// only a few verses on from the last that was found.
func numberByCopy(lines []numberedLine, other *Chapter) error {
	const alike, reach = 0.45, 12
	if other.End-other.First > maxInferred {
		return nil
	}
	verses, err := other.Verses()
	if err != nil {
		return err
	}
	texts, err := other.Texts()
	if err != nil {
		return err
	}
	verses = slices.DeleteFunc(verses, func(v Verse) bool { return !v.isPlain() })
	letters := make([]string, len(verses))
	for i, v := range verses {
		for _, text := range texts[v.First-other.First : v.End-other.First] {
			letters[i] += Letters(text)
		}
	}
	from, found := 0, map[int]string{}
	for i, l := range lines {
		best, score := -1, alike
		for j := from; j < min(len(verses), from+reach); j++ {
			if like := max(Likeness(l.letters, letters[j]), Likeness(letters[j], l.letters)); like > score+0.1 ||
				best < 0 && like > score {
				best, score = j, like
			}
		}
		if best < 0 || len(l.letters) < 2*RunLength || l.syllables == 0 {
			continue
		}
		if l.number != "" && l.number != verses[best].Number && !l.inferred && score > 0.9 && len(l.letters) > 30 {
			return nil // the copies are numbered differently
		}
		first, last := best, best
		for first > from && Likeness(letters[first-1], l.letters) > alike+0.1 {
			first--
		}
		for last+1 < len(verses) && Likeness(letters[last+1], l.letters) > alike+0.1 {
			last++
		}
		low, _ := verses[first].Span()
		high, _ := verses[last].Span()
		from, found[i] = last, rangeNumber(low, high)
	}
	for i, number := range found {
		if lines[i].number == "" {
			lines[i].number, lines[i].inferred = number, true
		}
	}
	return nil
}

func rangeNumber(low, high int) string {
	if high <= low {
		return strconv.Itoa(low)
	}
	return strconv.Itoa(low) + "-" + strconv.Itoa(high)
}

// numberByNeighbours fills each gap between numbered lines with the numbers that are missing there.
func numberByNeighbours(lines []numberedLine) {
	perVerse, length := usualVerse(lines)
	for first := 0; first < len(lines) && length > 0; first++ {
		end, total := first, 0
		for ; end < len(lines) && lines[end].number == ""; end++ {
			total += lines[end].syllables
		}
		gap, low := lines[first:end], 0
		if first > 0 {
			_, low = Verse{Number: lines[first-1].number}.Span()
		}
		missing, endID := int(math.Round(float64(total)/length)), 0
		if end < len(lines) {
			high, _ := Verse{Number: lines[end].number}.Span()
			missing, endID = high-low-1, lines[end].id
		}
		switch each := float64(total) / float64(max(missing, 1)); {
		case len(gap) == 0 || first > 0 && low == 0:
		case total == 0 && end < len(lines), missing == -1: // a speaker, or the middle of one verse
			assign(gap, lines[end].number)
		case missing <= 0:
		case gap[0].id > 0 && endID-gap[0].id == missing*perVerse:
			numberByIDs(gap, gap[0].id, endID, low+1, perVerse)
		case each > 0.4*length && each < 2.5*length:
			numberBySyllables(gap, low+1, each)
		}
		first = max(first, end-1)
	}
}

// usualVerse returns the median numbers of lines and of syllables in the numbered verses.
func usualVerse(lines []numberedLine) (perVerse int, length float64) {
	var counts, lengths []int
	for i, l := range lines {
		if l.number == "" {
			continue
		}
		if i == 0 || lines[i-1].number != l.number {
			counts, lengths = append(counts, 0), append(lengths, 0)
		}
		counts[len(counts)-1]++
		lengths[len(lengths)-1] += l.syllables
	}
	if len(counts) == 0 {
		return 0, 0
	}
	slices.Sort(counts)
	slices.Sort(lengths)
	return counts[len(counts)/2], float64(lengths[len(lengths)/2])
}

func assign(lines []numberedLine, number string) {
	for i := range lines {
		lines[i].number, lines[i].inferred = number, true
	}
}

// numberByIDs numbers lines from a verse on, each of which has perVerse ids. The first has startID,
// and endID follows the last if it is known. Ids that do not count upwards leave all as it is.
func numberByIDs(lines []numberedLine, startID, endID, verse, perVerse int) {
	const longestSentence = 12 // lines
	for i := 1; i < len(lines); i++ {
		if step := lines[i].id - lines[i-1].id; step < 0 || step > longestSentence {
			return
		}
	}
	for i, l := range lines {
		next := endID
		if i+1 < len(lines) {
			next = lines[i+1].id
		}
		assign(lines[i:i+1], rangeNumber(verse+(l.id-startID)/perVerse, verse+(max(next-1, l.id)-startID)/perVerse))
	}
}

// numberBySyllables numbers lines from a verse on, each of which has a length. A line belongs to the
// verses that it covers more than a quarter of, or else to the one that has its middle.
func numberBySyllables(lines []numberedLine, verse int, length float64) {
	at := 0.0
	for i, l := range lines {
		size := float64(l.syllables) / length
		low, high := int(at+size/2), int(at+size/2)
		if size == 0 {
			low, high = int(at+0.5), int(at+0.5)
		} else if size > 0.75 {
			low, high = int(at+0.3), int(at+size-0.3)
		}
		assign(lines[i:i+1], rangeNumber(verse+low, verse+high))
		at += size
	}
}

// hasTwoLinesAVerse looks at chapters all over a source's copy of the work.
func (w *Work) hasTwoLinesAVerse(source string) (bool, error) {
	const sample, share = 60, 0.85
	paired, all := 0, 0
	for i := 0; i < len(w.Held); i += 1 + len(w.Held)/sample {
		if w.Held[i].Source != source || !w.Held[i].Numbered {
			continue
		}
		verses, err := w.Held[i].Verses()
		if err != nil {
			return false, err
		}
		for _, v := range verses {
			if v.Number != "" {
				all++
				paired += rank(v.End-v.First == 2)
			}
		}
	}
	return all >= sample && float64(paired) >= share*float64(all), nil
}
