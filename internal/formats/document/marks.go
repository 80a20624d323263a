package document

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/script"
)

// A position is where a number stands.
type position uint8

const (
	inMarkup    position = iota // xml:id="Ragh_1.1"
	afterDanda                  // … || Ragh_1.1 ||
	atLineEnd                   // … (12)
	atLineStart                 // 1.1.1a …
	alone                       // on a line of its own
)

// A mark is something that may be the number of a verse or paragraph.
type mark struct {
	position
	siglum  string   // Ragh
	parts   []string // without leading zeros; one may be a range, 15-16
	suffix  string   // the quarters ab, or the * of an added verse
	bracket bool
	dashed  bool // its parts had only dashes between them
	written string
	line    *line

	// Once it is part of the numbering:
	accepted        bool
	chapter, number string
	commentary      bool
}

// last returns the value of the mark's last part, or of the start of that range.
func (m *mark) last() int { return leadingNumber(m.parts[len(m.parts)-1]) }

func (m *mark) prefix() string { return strings.Join(m.parts[:len(m.parts)-1], ", ") }

func leadingNumber(s string) int {
	end := strings.IndexFunc(s, func(r rune) bool { return r < '0' || r > '9' })
	if end >= 0 {
		s = s[:end]
	}
	n, _ := strconv.Atoi(s)
	return n
}

func withoutZeros(number string) string {
	if trimmed := strings.TrimLeft(number, "0"); trimmed != "" && trimmed[0] != '-' {
		return trimmed
	}
	return "0"
}

func romanNumber(s string) int {
	if strings.Trim(s, "IVXL") != "" {
		return 0
	}
	return library.Roman(strings.ToLower(s))
}

// The pieces of a mark. Each pattern below has the groups siglum, number and suffix, in that order.
const (
	siglumPattern = `(?:([\pL][\pL\pM\d().,-]{0,24}_ ?|\p{Lu}[\pL\pM.]{0,14}?[. ]{0,2}))??`
	numberPattern = `((?:[IVX]{1,6}[.,])?\d{1,6}(?:(?:[.,:-]|[.,] )\d{1,6}){0,7}`
	suffixPattern = `(\*\d{0,3}|[a-hA-H]{1,6}\d?\b|[uv]\b|/\d\b)?`
	markPattern   = siglumPattern + numberPattern + `)` + suffixPattern
	dandaPattern  = `[|/](?: ?[|/]){0,2}`
)

var (
	// A second number may follow in round brackets: // Suk_41.5 (=198) //.
	closingMark = regexp.MustCompile(`^` + dandaPattern + ` {0,3}` + siglumPattern + numberPattern +
		`(?:[|/]\d{1,4}){0,3})` + suffixPattern + `(?: [a-f ]{1,6})?\.? *(\([^()]{1,24}\)|\[[^\[\]]{1,24}\])? *(?:` +
		dandaPattern + `[.\]]?|$)`)
	endMark     = regexp.MustCompile(`(?:[(\[] ?` + markPattern + ` ?[)\]]|\s` + markPattern + `)[ |/.]*$`)
	startMark   = regexp.MustCompile(`^(?:[(\[] ?` + markPattern + `\.? ?[)\]]:?|` + markPattern + `(?:\.[a-f]\.|[.:)/]|\s|$))`)
	labelMark   = regexp.MustCompile(`^(?:(.*?[^\d._,-])[._ -]{0,2})??(\d{1,6}(?:[.,_-]\d{1,6}){0,7})\.?([a-zA-Z*@][a-z\d*:]{0,8})?$`)
	otherNumber = regexp.MustCompile(`# ?\d+[.,]\d+(?: ?\([\d, ]+\))?|<\d+[a-z]?>|\{[\pL]*_?\d+\}`)
	pageSigla   = setOf("p P pp page Page PAGE fol Fol f S Vol vol")
)

func newMark(at position, written, siglum, number, suffix string) *mark {
	m := &mark{position: at, written: squeeze(written), siglum: strings.TrimRight(siglum, "_. "), suffix: suffix}
	separators := ".,:|/_ "
	if !strings.ContainsAny(number, separators) {
		separators, m.dashed = "-", strings.Contains(number, "-")
	}
	for part := range strings.FieldsFuncSeq(number, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		if value := romanNumber(part); value > 0 {
			part = strconv.Itoa(value)
		}
		from, to, isRange := strings.Cut(part, "-")
		part = withoutZeros(from)
		if isRange && leadingNumber(to) > leadingNumber(from) {
			part += "-" + withoutZeros(to)
		} else if isRange {
			m.suffix = "-" + to // it counts the lines of a verse
		}
		m.parts = append(m.parts, part)
	}
	return m
}

// readLabel reads an identifier such as Ragh_1.1 or a bare number, and returns nil for any other.
func readLabel(label string) *mark {
	if len(label) > 100 {
		return nil
	}
	label = strings.Trim(label, " |/")
	match := labelMark.FindStringSubmatch(label)
	if match == nil {
		return nil
	}
	// Programs make identifiers such as p1204 and d3e57, which are not the edition's numbers.
	joined := match[1] != "" && strings.HasPrefix(label[len(match[1]):], match[2])
	if joined && !strings.ContainsAny(match[2], ".,") || strings.HasSuffix(match[1], "_p") {
		return nil
	}
	return newMark(inMarkup, label, match[1], match[2], match[3])
}

// evenSigns writes the digits and daṇḍas of every script in ASCII.
func evenSigns(text string, scheme script.Scheme) string {
	if scheme == script.ITRANS {
		text = itxDandas.ReplaceAllString(text, "$1||$2")
		text = strings.TrimSpace(strings.ReplaceAll(text+" ", " . ", " | "))
	}
	text = strings.ReplaceAll(text, "॥", "||")
	return strings.Map(func(r rune) rune {
		switch {
		case r == '।' || r == '│' || r == '¦':
			return '|'
		case r > unicode.MaxASCII && unicode.IsDigit(r):
			zero := r
			for r-zero < 9 && unicode.IsDigit(zero-1) {
				zero--
			}
			return '0' + r - zero
		}
		return r
	}, text)
}

// takeMarks takes the possible numbers out of the Sanskrit lines, and writes the rest in IAST. A
// line with a verse number in its middle becomes two.
func (d *draft) takeMarks() {
	lines := make([]*line, 0, len(d.lines))
	for _, l := range d.lines {
		if !l.kind.inSanskritScript() {
			lines = append(lines, l)
			continue
		}
		scheme := d.schemeOf(l.text)
		l.text = evenSigns(l.text, scheme)
		pieces := []*line{l}
		if l.kind.Analysed() || l.kind == Prakrit {
			pieces = l.cutAtMarks()
		}
		for _, piece := range pieces {
			piece.romanise(scheme)
		}
		lines = append(lines, pieces...)
	}
	d.lines = lines
}

func (l *line) cutAtMarks() []*line {
	l.id = readLabel(l.label)
	if l.id != nil {
		l.id.line = l
	}
	if !hasDigit(l.text) {
		return []*line{l}
	}
	if strings.ContainsAny(l.text, "#<{") {
		for _, other := range otherNumber.FindAllString(l.text, -1) {
			l.after = append(l.after, aside{Mark, other})
		}
		l.text = strings.TrimSpace(otherNumber.ReplaceAllString(l.text, ""))
	}
	l.takeOpening()
	var pieces []*line
	for l.takeClosing(&pieces) {
	}
	if l.closing == nil {
		l.takeEnding()
	}
	return append(pieces, l)
}

// longestMark is how many bytes are looked at for one mark.
const longestMark = 120

func (l *line) takeOpening() {
	head := l.text[:min(len(l.text), longestMark)]
	match := startMark.FindStringSubmatch(head)
	if match == nil {
		return
	}
	m := newMark(atLineStart, match[0], match[1]+match[4], match[2]+match[5], match[3]+match[6])
	m.bracket, m.line = match[2] != "", l
	l.opening, l.text = m, strings.TrimSpace(l.text[len(match[0]):])
	if !hasLetter(l.text) {
		m.position = alone
	}
}

// takeClosing finds the first number after a daṇḍa. If text follows it, what comes before is added
// to pieces, l becomes the rest, and the result is true.
func (l *line) takeClosing(pieces *[]*line) bool {
	for at := 0; ; at++ {
		next := strings.IndexAny(l.text[at:], "|/")
		if next < 0 {
			return false
		}
		at += next
		window := l.text[at:min(len(l.text), at+longestMark)]
		if !hasDigit(window[:min(len(window), 40)]) {
			continue
		}
		match := closingMark.FindStringSubmatch(window)
		if match == nil {
			continue
		}
		text, rest := l.text[:at]+"||", strings.TrimSpace(l.text[at+len(match[0]):])
		if strings.Trim(match[3], "abAB") == "" && match[3] != "" && !strings.HasPrefix(match[0][1:], match[0][:1]) {
			text = l.text[:at] + "|" // the number of a first half
		}
		m := newMark(afterDanda, strings.Trim(match[0], "|/ "), match[1], match[2], match[3])
		if match[4] != "" {
			l.after = append(l.after, aside{Mark, match[4]})
		}
		if isRemark(rest) {
			if hasLetter(rest) || hasDigit(rest) {
				l.after = append(l.after, aside{Note, rest})
			}
			l.text, l.closing, m.line = text, m, l
			return false
		}
		piece := *l
		piece.text, piece.closing, piece.after, m.line = text, m, nil, &piece
		*pieces = append(*pieces, &piece)
		l.text, l.opening, l.before = rest, nil, nil
		return true
	}
}

// isRemark reports whether what follows a verse's number is too little to be more of the text.
func isRemark(rest string) bool {
	if len(rest) > longestMark {
		return false
	}
	first, _ := utf8.DecodeRuneInString(rest)
	words := strings.Trim(bracketed.ReplaceAllString(withoutSigla(rest), ""), " |/.,()[]*")
	return utf8.RuneCountInString(words) < 2 || first == '(' && strings.HasSuffix(rest, ")")
}

func (l *line) takeEnding() {
	start := max(0, len(l.text)-longestMark/2)
	if !hasDigit(l.text[start:]) {
		return
	}
	match := endMark.FindStringSubmatch(l.text[start:])
	if match == nil {
		return
	}
	m := newMark(atLineEnd, strings.Trim(match[0], "|/. "), match[1]+match[4], match[2]+match[5], match[3]+match[6])
	m.bracket, m.line = match[2] != "", l
	stop := match[0][len(strings.TrimRight(match[0], " |/.")):]
	l.closing, l.text = m, strings.TrimSuffix(l.text, match[0])+stop
}

// romanise writes a line in IAST, with | for its daṇḍas. Remarks in brackets are taken out first,
// since they are not in the line's scheme.
func (l *line) romanise(scheme script.Scheme) {
	if strings.ContainsAny(l.text, "([") {
		l.text = bracketed.ReplaceAllStringFunc(l.text, func(remark string) string {
			inside := remark[1 : len(remark)-1]
			switch {
			case isLatin(inside) && isForeign(inside, scheme), strings.HasPrefix(inside, "="):
				l.after = append(l.after, aside{Note, remark})
			case hasDigit(inside) && len(inside) < 60:
				l.after = append(l.after, aside{Mark, remark})
			default:
				return remark
			}
			return ""
		})
	}
	if scheme != script.SLP1 { // there a slash after a vowel is an accent
		l.text = strings.ReplaceAll(l.text, "/", "|")
	}
	text := script.Decode(l.text, scheme)
	if scheme != script.IAST {
		l.text = evenSigns(strings.ReplaceAll(text.In(script.IAST), " /", " |"), script.IAST)
	}
	for _, sound := range []byte(text.SLP1()) {
		if script.IsVowel(sound) {
			l.length++
		}
	}
}
