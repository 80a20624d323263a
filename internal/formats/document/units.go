package document

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// A unit is a verse or a paragraph: the lines that are cut into sentences together. Lines that are
// set aside lie among them.
type unit struct {
	lines           []*line
	chapter, number string
	commentary      bool
	verse           bool
	// begun is the earlier part of a verse that a speech or a commentary interrupts.
	begun *unit
}

// inText reports whether a line is part of the text, and so can belong to a number.
func (l *line) inText() bool { return l.kind.Analysed() || l.kind == Prakrit }

// divides reports whether no verse or paragraph goes on past the line.
func (l *line) divides() bool {
	return l.kind == Heading || l.kind == Label || l.kind == Colophon || l.kind == Matter || l.kind == Speaker
}

// dandas returns how many daṇḍas end the line.
func (l *line) dandas() int {
	text := strings.TrimRight(l.text, " ])\"”’˼")
	return strings.Count(text[len(strings.TrimRight(text, "| ")):], "|")
}

// units settles the numbering, and divides all the lines among verses and paragraphs.
func (d *draft) units() []*unit {
	d.chooseNumbering()
	owners := make([]*mark, len(d.lines))
	metrical := d.isMetrical()
	for i, l := range d.lines {
		switch {
		case !l.inText():
		case l.id != nil && l.id.accepted:
			owners[i] = l.id
		case l.closing != nil && l.closing.accepted:
			own(owners, d.firstLine(i, owners, metrical), i, l.closing)
		}
	}
	for i, l := range d.lines {
		if l.inText() && l.opening != nil && l.opening.accepted {
			own(owners, i, d.lastLine(i), l.opening)
		}
		l.setMarksAside()
	}
	units := d.group(owners)
	if d.numbering == "" {
		d.commented = false
		return d.count(units)
	}
	joinInterrupted(units)
	d.tellRepeatsApart(units)
	for _, u := range units {
		if u.begun != nil {
			u.chapter, u.number = u.begun.chapter, u.begun.number
		}
	}
	d.placeUnnumbered(units)
	return units
}

func own(owners []*mark, first, last int, m *mark) {
	for i := first; i <= last; i++ {
		if owners[i] == nil {
			owners[i] = m
		}
	}
}

// setMarksAside keeps the marks that are not the numbering. One that repeats the markup's is dropped.
func (l *line) setMarksAside() {
	unused := func(m *mark) bool { return m != nil && !m.accepted && (l.id == nil || l.id.last() != m.last()) }
	if unused(l.opening) {
		l.before = slices.Insert(l.before, 0, aside{Mark, l.opening.written})
	}
	if unused(l.closing) {
		l.after = append(l.after, aside{Mark, l.closing.written})
	}
}

// isMetrical reports whether most of the numbers that close something close a stanza.
func (d *draft) isMetrical() bool {
	balance := 0
	for i, l := range d.lines {
		if l.closing == nil || !l.closing.accepted {
			continue
		}
		if _, ok := d.stanzaStart(i, nil); ok {
			balance += 2
		}
		balance--
	}
	return balance >= 0
}

// firstLine returns where the verse or paragraph begins whose number closes the ith line.
func (d *draft) firstLine(i int, owners []*mark, metrical bool) int {
	first := i
	for j := i - 1; j >= 0 && d.lines[j].paragraph == d.lines[i].paragraph && d.isFree(j, owners); j-- {
		if d.lines[j].inText() {
			first = j
		}
	}
	if !metrical || d.lines[i].grouped && first < i {
		return first
	}
	start, ok := d.stanzaStart(i, owners)
	if !ok {
		return first
	}
	// Lines of the paragraph before the stanza are left out only if they are plainly not verse.
	for j := first; j < start; j++ {
		if l := d.lines[j]; l.inText() && l.length > 0 && (l.dandas() != 1 || l.length > 2*d.lines[i].length+8) {
			return start
		}
	}
	return min(first, start)
}

// isFree reports whether the jth line can belong to a number that comes after it.
func (d *draft) isFree(j int, owners []*mark) bool {
	l := d.lines[j]
	closed := l.closing != nil && l.closing.accepted
	return !closed && !l.divides() && l.kind != Commentary && (owners == nil || owners[j] == nil)
}

// longestStanza is how many lines are looked through for the halves of one stanza.
const longestStanza = 16

// stanzaStart looks back from the ith line for two or three halves of about equal length, each
// ended by a daṇḍa, and returns the line where they begin.
func (d *draft) stanzaStart(i int, owners []*mark) (start int, ok bool) {
	last := d.lines[i]
	if first, second, found := strings.Cut(strings.TrimRight(last.text, "| "), "|"); found {
		return i, alike(len(first), len(second)) && last.length >= 16 // both halves are on the line
	}
	half, length, halves := 0, last.length, 0
	for j := i - 1; j >= max(0, i-longestStanza) && halves < 2 && d.isFree(j, owners); j-- {
		l := d.lines[j]
		switch {
		case !l.inText() || l.length == 0:
			continue
		case l.dandas() > 1 && length > 0 || ok && l.paragraph != d.lines[start].paragraph:
			return start, ok
		case half == 0 && l.dandas() == 1:
			half, length = length, 0
		case length == 0 && half > 0 && l.dandas() != 1, length > 0 && l.dandas() == 1:
			return start, ok
		}
		length += l.length
		if half >= 8 && half <= 60 && alike(length, half) {
			start, ok, length, halves = j, true, 0, halves+1
		}
	}
	return start, ok
}

// alike reports whether two lengths differ by no more than the halves of a stanza do.
func alike(a, b int) bool { return 10*min(a, b) >= 7*max(a, b) }

// lastLine returns where the verse or paragraph ends whose number opens the ith line.
func (d *draft) lastLine(i int) int {
	last := i
	for j := i + 1; j < len(d.lines); j++ {
		l, end := d.lines[j], d.lines[last]
		if l.divides() && end.length > 0 || l.opening != nil && l.opening.accepted || l.id != nil {
			break
		}
		if !l.inText() {
			continue
		}
		secondHalf := last == i && end.dandas() == 1 && l.dandas() > 1 && alike(l.length, end.length)
		if l.paragraph != end.paragraph && end.length > 0 && !secondHalf {
			break
		}
		last = j
	}
	return last
}

// group gathers the lines of each number, and of each paragraph without one.
func (d *draft) group(owners []*mark) []*unit {
	var units []*unit
	var previous *line // the last line of text in the last unit
	var owner *mark
	for i, l := range d.lines {
		m := owners[i]
		begins := len(units) == 0
		if l.inText() && previous != nil {
			sameNumber := m != nil && owner != nil && m.chapter == owner.chapter && m.number == owner.number
			sameNumber = sameNumber && !previous.endsWhole(l, owner, m)
			sameParagraph := previous.paragraph == l.paragraph && previous.kind == l.kind && previous.verse == l.verse
			begins = m == nil && (owner != nil || !sameParagraph) ||
				m != nil && (!sameNumber || m.commentary != owner.commentary)
		}
		if begins {
			units = append(units, &unit{})
		}
		u := units[len(units)-1]
		u.lines = append(u.lines, l)
		if !l.inText() {
			continue
		}
		previous, owner = l, m
		u.verse = u.verse || l.verse
		u.commentary = l.kind == Commentary || d.commented && m == nil && !l.base
		if m != nil {
			u.chapter, u.number, u.commentary = m.chapter, m.number, u.commentary || m.commentary
		}
	}
	return units
}

// endsWhole reports whether the line ends a whole verse, though the next line has the same number.
func (l *line) endsWhole(next *line, own, following *mark) bool {
	if own == following || l.dandas() < 2 && (!l.verse || l.closing == nil) {
		return false
	}
	if own.position == inMarkup {
		return l.verse && l.paragraph != next.paragraph && (l.grouped || !l.ownLabel)
	}
	return own.position == afterDanda && own.suffix == following.suffix && own.line.paragraph != next.paragraph
}

// placeUnnumbered puts what has no number into the chapter of the verse before it, or of the verse
// after it if a heading or a new division has come between. Commentary takes its verse's number.
func (d *draft) placeUnnumbered(units []*unit) {
	var before *unit
	waiting := 0 // the first unit that has no chapter yet
	for i, u := range units {
		if u.chapter == "" {
			continue
		}
		opened := before == nil || before.endsChapter()
		for _, between := range units[waiting:i] {
			opened = opened || between.division() != before.division()
			between.chapter = u.chapter
			if before != nil && (!opened || before.chapter == u.chapter) {
				between.follow(before)
			}
			opened = opened || between.endsChapter()
		}
		before, waiting = u, i+1
	}
	for _, u := range units[waiting:] {
		u.chapter = "1"
		if before != nil {
			u.follow(before)
		}
	}
}

func (u *unit) follow(before *unit) {
	u.chapter = before.chapter
	if u.commentary {
		u.number = before.number
	}
}

func (u *unit) endsChapter() bool {
	return slices.ContainsFunc(u.lines, func(l *line) bool { return l.kind == Heading || l.kind == Colophon })
}

func (u *unit) division() string {
	for _, l := range u.lines {
		if l.inText() {
			return l.division
		}
	}
	return ""
}

// joinInterrupted finds the verses that go on under the same number after unnumbered text.
func joinInterrupted(units []*unit) {
	var last *unit
	for i, u := range units {
		if u.number == "" || u.commentary {
			continue
		}
		if last != nil && last != units[i-1] && last.place() == u.place() && !last.endsInDoubleDanda() {
			u.begun = cmp.Or(last.begun, last)
		}
		last = u
	}
}

func (u *unit) endsInDoubleDanda() bool {
	for _, l := range slices.Backward(u.lines) {
		if l.inText() {
			return l.dandas() > 1
		}
	}
	return false
}

// tellRepeatsApart gives each verse a number of its own, so that all can be cited. A repeated number
// that stands where one is missing is a slip for that one. Any other gets "bis".
func (d *draft) tellRepeatsApart(units []*unit) {
	units = slices.DeleteFunc(slices.Clone(units), func(u *unit) bool {
		return u.number == "" || u.commentary || u.begun != nil
	})
	uses, seen := map[string]int{}, map[string]int{}
	for _, u := range units {
		uses[u.place()]++
	}
	for i, u := range units {
		written := u.place()
		if uses[written] > 1 && i > 0 && i+1 < len(units) {
			before, after := units[i-1], units[i+1]
			missing := unit{chapter: before.chapter, number: strconv.Itoa(leadingNumber(before.number) + 1)}
			fits := after.chapter == before.chapter && leadingNumber(after.number) == leadingNumber(before.number)+2
			if fits && uses[missing.place()] == 0 && strings.Trim(u.number, "0123456789") == "" {
				u.chapter, u.number = missing.chapter, missing.number
				uses[written]--
				uses[u.place()]++
			}
		}
		seen[u.place()]++
		if n := seen[u.place()]; n > 2 {
			u.number += repeated + strconv.Itoa(n-1)
		} else if n > 1 {
			u.number += repeated
		}
		if u.place() != written {
			d.repeats = append(d.repeats, written+" (filed as "+u.place()+")")
		}
	}
}

func (u *unit) place() string { return Block{Chapter: u.chapter, Number: u.number}.place() }

const repeated = "bis"

// count numbers a text that has no numbers. A stanza or paragraph of the markup is one unit. In
// other texts a unit ends at a double daṇḍa; where there is none, [draft.blocks] counts sentences.
func (d *draft) count(paragraphs []*unit) []*unit {
	doubled := slices.ContainsFunc(d.lines, func(l *line) bool { return l.inText() && l.dandas() > 1 })
	units := paragraphs
	if !d.structured && doubled {
		units = splitAtDoubleDandas(paragraphs)
	}
	counts := map[string]int{}
	for _, u := range units {
		u.commentary = slices.ContainsFunc(u.lines, func(l *line) bool { return l.kind == Commentary })
		u.chapter = u.division()
		if u.chapter == "" {
			u.chapter = "1"
		}
		if !u.commentary && slices.ContainsFunc(u.lines, func(l *line) bool { return l.inText() && l.length > 0 }) {
			counts[u.chapter]++
		}
		u.number = strconv.Itoa(counts[u.chapter])
	}
	switch {
	case d.structured:
		d.numbering = "none; stanzas and paragraphs are counted"
	case doubled:
		d.numbering = "none; double daṇḍas and paragraphs are counted"
	default:
		d.numbering = countedSentences
	}
	return units
}

const countedSentences = "none; sentences are counted"

func splitAtDoubleDandas(paragraphs []*unit) (units []*unit) {
	var last *line // of text
	inUnit := 0
	for _, p := range paragraphs {
		first := true
		for _, l := range p.lines {
			begins := len(units) == 0
			if l.inText() && l.length > 0 {
				if last != nil {
					secondHalf := inUnit == 1 && last.dandas() == 1 && l.dandas() > 1 && alike(l.length, last.length)
					begins = last.dandas() > 1 || first && !secondHalf
				}
				if begins {
					inUnit = 0
				}
				last, first, inUnit = l, false, inUnit+1
			}
			if begins {
				units = append(units, &unit{})
			}
			units[len(units)-1].lines = append(units[len(units)-1].lines, l)
		}
	}
	return units
}
