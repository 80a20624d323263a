package document

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A series is the marks that have one shape. A file has several when it also marks pages, quotes
// other works, or gives a second edition's numbers.
type series struct {
	shape
	marks []*mark
	// order is the share of its marks that go on from the one before.
	order float64
	runs  int // how often it begins or goes on after a mark of another series
}

type shape struct {
	position
	siglum  string
	depth   int
	bracket bool
}

func (m *mark) shape() shape {
	s := shape{m.position, m.siglum, len(m.parts), m.bracket}
	if s.position == alone && !m.bracket {
		s.position = atLineStart // "9." before a verse, and "10. …" before prose
	}
	return s
}

// follows says how well b goes on from a: 1 for the next number, the same one or a new chapter, a
// half for a small gap, and otherwise 0.
func follows(a, b *mark) float64 {
	step := b.last() - a.last()
	switch {
	case a.prefix() != b.prefix() && b.last() <= 1:
		return 1
	case a.prefix() != b.prefix():
		return 0
	case step == 1 || step == 0 && (a.suffix != b.suffix || a.position == inMarkup) || step < 0 && b.last() == 1:
		return 1
	case step >= 0 && step <= 3:
		return 0.5
	}
	return 0
}

// inSeries sorts marks by shape, in the order in which the shapes first occur.
func inSeries(marks []*mark) []*series {
	var all []*series
	byShape := map[shape]*series{}
	for i, m := range marks {
		s := byShape[m.shape()]
		if s == nil {
			s = &series{shape: m.shape()}
			byShape[s.shape], all = s, append(all, s)
		} else {
			s.order += follows(s.marks[len(s.marks)-1], m)
		}
		if i == 0 || marks[i-1].shape() != s.shape {
			s.runs++
		}
		s.marks = append(s.marks, m)
	}
	for _, s := range all {
		s.order /= float64(max(1, len(s.marks)-1))
	}
	return all
}

// inOrder is the share of its marks that must go on from the one before for a series to be trusted.
const inOrder = 0.6

// weight says how likely the series is to be the edition's numbering. It is 0 if it cannot be.
func (s *series) weight() float64 {
	sure := s.position == inMarkup || s.position == afterDanda
	single := len(s.marks) == 1 && s.position == atLineStart && s.depth > 1
	if pageSigla[s.siglum] && !sure || s.order < inOrder && !sure && !single {
		return 0
	}
	weight := float64(len(s.marks)) * max(s.order, 0.1)
	for _, factor := range []struct {
		applies bool
		value   float64
	}{
		{s.siglum != "", 1.5}, {s.depth > 1, 2}, {s.position == afterDanda, 2}, {s.position == alone, 0.1},
	} {
		if factor.applies {
			weight *= factor.value
		}
	}
	return weight
}

// longestRootText is the most syllables of a verse or sūtra that is commented on.
const longestRootText = 110

// chooseNumbering accepts the marks that number the text, and gives each its chapter and number.
// The markup's numbers come first, and numbers after daṇḍas fill in where it has none.
func (d *draft) chooseNumbering() {
	var labels, written []*mark
	syllables := map[int]int{} // by paragraph
	for _, l := range d.lines {
		syllables[l.paragraph] += l.length
	}
	for _, l := range d.lines {
		if !l.kind.Analysed() && l.kind != Prakrit {
			continue
		}
		if l.id != nil {
			labels = append(labels, l.id)
			continue
		}
		for _, m := range []*mark{l.opening, l.closing} {
			// A commentator ends his remarks with the number of what he has explained.
			endsRemarks := d.commented && m == l.closing && syllables[l.paragraph] > longestRootText
			if m != nil && l.kind != Commentary && (!endsRemarks || m.siglum != "") {
				written = append(written, m)
			}
		}
	}
	if len(labels) > len(written)/4 {
		written = slices.DeleteFunc(written, func(m *mark) bool { return m.position != afterDanda })
	}
	if d.commented && slices.ContainsFunc(inSeries(written), (*series).opensSutras) {
		written = slices.DeleteFunc(written, func(m *mark) bool { return m.closes() && m.siglum == "" })
	}
	labelled, marked := accept(labels), accept(written)
	main := cmp.Or(labelled, marked)
	if labelled != nil && marked != nil {
		if len(marked.marks) > len(labels) {
			main = marked
		} else if marked.depth != labelled.depth && marked.marks[0].line.division == "" {
			for _, m := range written { // they count something else, such as a commentator's own verses
				m.accepted = false
			}
		}
	}
	if main != nil && main == marked && d.countsSomethingElse(main) {
		for _, m := range written {
			m.accepted = false
		}
		main = labelled
	}
	d.commented = d.commented || slices.ContainsFunc(slices.Concat(labels, written), func(m *mark) bool {
		return m.commentary
	})
	if main != nil {
		d.Siglum, d.numbering = main.siglum, main.describe()
	}
}

// opensSutras reports whether the series stands before many lines, and in order.
func (s *series) opensSutras() bool {
	const many = 50
	return s.position == atLineStart && len(s.marks) >= many && s.weight() > 0
}

// countsSomethingElse reports whether plain numbers before or after lines are those of a list or of
// a manuscript's lines: they are in few of the paragraphs, or they break into sentences.
func (d *draft) countsSomethingElse(s *series) bool {
	if s.position == afterDanda || s.depth > 1 || s.siglum != "" || d.commented {
		return false
	}
	paragraphs, broken := 0, 0
	var previous *line
	for _, l := range d.lines {
		if !l.inText() {
			continue
		}
		goesOn := previous != nil && previous.paragraph == l.paragraph
		if !goesOn {
			paragraphs++
		}
		if goesOn && l.opening != nil && l.opening.accepted && !strings.ContainsAny(l.opening.written, ".)]") &&
			previous.dandas() == 0 && previous.length > 30 {
			broken++
		}
		previous = l
	}
	return 5*len(s.marks) < paragraphs || 2*broken > len(s.marks)
}

func (s *series) describe() string {
	where := [...]string{"in the markup", "after daṇḍas", "at the ends of lines", "before lines", "above paragraphs"}
	return where[s.position] + ", as " + s.marks[0].written
}

// accept finds the main series among marks, accepts it and whatever fits it, and returns it.
func accept(marks []*mark) *series {
	readDashes(marks)
	joinLines(marks)
	all := inSeries(marks)
	if len(all) == 0 {
		return nil
	}
	main := slices.MaxFunc(all, func(a, b *series) int { return cmp.Compare(a.weight(), b.weight()) })
	if main.weight() == 0 {
		return nil
	}
	for _, s := range all { // the root text has the shorter name: ChUp beside ChUpBh
		if s.siglum != "" && s.position == main.position && main.comments(s) && 10*len(s.marks) > len(main.marks) {
			main = s
		}
	}
	taken := map[string]bool{}
	main.acceptAll("", taken)
	for _, s := range all {
		if s != main && s.position == main.position {
			s.acceptBeside(main, taken)
		}
	}
	acceptStrays(marks, main)
	placeInChapters(slices.DeleteFunc(slices.Clone(marks), func(m *mark) bool { return !m.accepted }))
	return main
}

// comments reports whether the series is named as a commentary on the other is.
func (s *series) comments(other *series) bool {
	more, extends := strings.CutPrefix(s.siglum, other.siglum)
	first, _ := utf8.DecodeRuneInString(more)
	return other.siglum != "" && extends && unicode.IsLetter(first)
}

func (s *series) acceptAll(part string, taken map[string]bool) {
	for _, m := range s.marks {
		taken[strings.Join(m.parts, ".")] = true
		m.accepted = true
		if part != "" {
			m.parts = slices.Insert(m.parts, 0, part)
		}
	}
}

// acceptBeside accepts a second series if it is plainly a part of the work. Where its numbers are
// those of the main series over again, it is a commentary, or else a part named by its siglum.
func (s *series) acceptBeside(main *series, taken map[string]bool) {
	clashes := 0
	for _, m := range s.marks {
		if taken[strings.Join(m.parts, ".")] {
			clashes++
		}
	}
	ordered := len(s.marks) >= 3 && s.order >= inOrder
	switch {
	case s.depth != main.depth && s.runs > 1 && 2*s.runs > len(s.marks), s.depth == 1 && main.depth > 1 && !ordered:
		// They are strewn among the others.
	case s.siglum == main.siglum && (s.siglum != "" || s.position == inMarkup || ordered && s.depth > 1):
		s.acceptAll("", taken)
	case s.position != inMarkup && (!ordered || s.siglum == "" && s.depth == 1):
	case 2*clashes <= len(s.marks):
		s.acceptAll("", taken)
	case s.comments(main):
		s.acceptAll("", taken)
		for _, m := range s.marks {
			m.commentary = true
		}
	case s.siglum != "":
		name := strings.Trim(strings.TrimPrefix(s.siglum, main.siglum), "-_.() ")
		s.acceptAll(strings.ReplaceAll(cmp.Or(name, s.siglum), ",", " "), taken)
	}
}

// acceptStrays accepts the marks that are mistyped or shortened, and yet go on from the last one, or
// stand where one number is missing.
func acceptStrays(marks []*mark, main *series) {
	var last *mark
	for i, m := range marks {
		if !m.accepted && last != nil && m.closes() == main.marks[0].closes() {
			room := 0 // how many numbers are missing before the next mark, plus one
			if i+1 < len(marks) && marks[i+1].accepted && marks[i+1].prefix() == last.prefix() {
				room = marks[i+1].last() - last.last()
			}
			goesOn := m.last() == last.last()+1 && room != 1 && (len(m.parts) == 1 || m.prefix() == last.prefix())
			if goesOn && (m.position == main.position || m.siglum != "") || room == 2 && m.position == main.position {
				m.parts = append(slices.Clone(last.parts[:len(last.parts)-1]), strconv.Itoa(last.last()+1))
				m.accepted = true
			}
		}
		if m.accepted {
			last = m
		}
	}
}

func (m *mark) closes() bool { return m.position == afterDanda || m.position == atLineEnd }

// readDashes reads 12-13 as two verses where verses have plain numbers, and not as 12.13.
func readDashes(marks []*mark) {
	for i, m := range marks {
		if !m.dashed || len(m.parts) != 2 || i == 0 {
			continue
		}
		from, before := leadingNumber(m.parts[0]), marks[i-1]
		if len(before.parts) == 1 && from > before.last() && m.last() > from && m.last()-from < 10 {
			m.parts = []string{strings.Join(m.parts, "-")}
		}
	}
}

// joinLines shortens 2.1 and 2.2 to 2 where they stand between 1 and 3: they count a verse's lines.
func joinLines(marks []*mark) {
	const mostLines = 6
	for i := 1; i < len(marks); i++ {
		before, first := marks[i-1], marks[i]
		if len(first.parts) != len(before.parts)+1 || first.position != before.position ||
			first.siglum != before.siglum {
			continue
		}
		if first.last() > 2 {
			continue // lines are counted from the first
		}
		end := i
		for end < len(marks) && end-i <= mostLines && marks[end].prefix() == first.prefix() {
			end++
		}
		short := &mark{parts: first.parts[:len(first.parts)-1]}
		step := short.last() - before.last()
		resumes := end == len(marks) || len(marks[end].parts) == len(before.parts) || len(before.parts) > 1
		if end-i <= mostLines && resumes && short.prefix() == before.prefix() && (step == 0 || step == 1) {
			for _, m := range marks[i:end] {
				m.parts, m.suffix = short.parts, "-"+m.parts[len(m.parts)-1]
			}
		}
	}
}

// placeInChapters gives accepted marks their chapter and number. A plain number is in the division
// that the markup gives. Without one, a chapter begins wherever the numbers begin again.
func placeInChapters(marks []*mark) {
	restarts, last := 0, 0
	plain := map[string]bool{}
	for _, m := range marks {
		if m.suffix == "" {
			plain[strings.Join(m.parts, ".")] = true
		}
	}
	for i, m := range marks {
		m.chapter, m.number = m.prefix(), m.parts[len(m.parts)-1]
		flagged := m.suffix == "*" && !plain[strings.Join(m.parts, ".")] // it is the verse itself, and no addition
		if !flagged && !isQuarter(marks, i) {
			m.number += m.suffix
		}
		switch {
		case len(m.parts) > 1:
		case m.line.division != "":
			m.chapter = m.line.division
		default:
			goesOn := i+1 < len(marks) && marks[i+1].last() == last+1 && last > 2 // it was a slip, or a quotation
			next := i+1 < len(marks) && marks[i+1].last() == m.last()+1
			if m.last() < last && !goesOn && (m.last() <= 1 || m.last() <= 3 && next && last > 5) {
				restarts++
			}
			if !goesOn || m.last() > last {
				last = m.last()
			}
			m.chapter = strconv.Itoa(restarts + 1)
		}
	}
}

// isQuarter reports whether the suffix of the ith mark names a part of its verse, as in 12ab and 12cd,
// and not a verse added after it, as in 12 and 12a.
func isQuarter(marks []*mark, i int) bool {
	m := marks[i]
	switch {
	case strings.HasPrefix(m.suffix, "*") || strings.HasPrefix(m.suffix, "@"):
		return false
	case strings.HasPrefix(m.suffix, "-") || strings.HasPrefix(m.suffix, "/") || m.line.ownLabel:
		return true
	case m.position == inMarkup:
		return len(m.suffix) > 1 && strings.Contains("abcdef", m.suffix)
	}
	afterWhole := i > 0 && slices.Equal(marks[i-1].parts, m.parts) &&
		(marks[i-1].suffix == "" || marks[i-1].number != m.parts[len(m.parts)-1])
	return len(m.suffix) > 1 || !afterWhole
}
