package segment

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/grid"
)

// A Sentence is a stretch of running text up to a daṇḍa or a full stop.
type Sentence struct {
	Text    script.Text
	Line    int    // where it begins
	Closing string // the number that stands after it, as in ॥ 2.47 ॥
}

// A Splitter divides the lines of a text into sentences. A sentence ends at a daṇḍa, a slash that
// stands for one, a full stop, a question or exclamation mark, or an empty line, and takes the
// punctuation and numbers that follow on the same line. The zero value is ready to use.
type Splitter struct {
	pending strings.Builder
	line    int
	letters bool // pending has some
}

// longSentence is the length at which the end of a line ends a sentence, in a text without stops.
const longSentence = 600

// Add takes the next line, and returns the sentences that it ends.
func (s *Splitter) Add(text script.Text, line int) (ended []Sentence) {
	source := strings.TrimSpace(text.SLP1())
	if source == "" {
		return s.End()
	}
	labels, from, stopped := grid.FindLabels(source), 0, false
	for i, r := range source {
		if len(labels) > 0 && i >= labels[0][1] {
			labels = labels[1:]
		}
		switch letter := grid.LetterOf(r) != 0 && (len(labels) == 0 || i < labels[0][0]); {
		case letter && stopped:
			cut := from + len(strings.TrimRightFunc(source[from:i], opensSentence))
			s.write(source[from:cut], line)
			ended, from, stopped, s.letters = append(ended, s.End()...), cut, false, true
		case letter:
			s.letters = true
		case s.letters && isStop(source, i, r):
			stopped = true
		}
	}
	s.write(source[from:], line)
	if stopped || s.pending.Len() >= longSentence {
		ended = append(ended, s.End()...)
	}
	return ended
}

func opensSentence(r rune) bool {
	return r == grid.Avagraha || r == '"' || r == '＇' || unicode.In(r, unicode.Pi, unicode.Ps)
}

func isStop(source string, i int, r rune) bool {
	before, _ := utf8.DecodeLastRuneInString(source[:i])
	switch r {
	case '.':
		return !unicode.IsDigit(before) || !unicode.IsDigit(rune(grid.ByteAt(source, i+1)))
	case '/':
		return before >= utf8.RuneSelf || !script.IsVowel(byte(before)) // there it is an accent
	}
	return strings.ContainsRune("|／?!", r)
}

func (s *Splitter) write(text string, line int) {
	if s.pending.Len() == 0 {
		s.line = line
	} else if !strings.HasSuffix(s.pending.String(), "-") { // a word that the line's end has broken
		s.pending.WriteByte(' ')
	}
	s.pending.WriteString(strings.TrimSpace(text))
}

var number = regexp.MustCompile(`\d+([.,-]\d+)*`)

// End returns the sentence that is not yet ended, if there is one.
func (s *Splitter) End() []Sentence {
	text, line := strings.TrimSpace(s.pending.String()), s.line
	*s = Splitter{}
	if text == "" {
		return nil
	}
	bare := text // without labels, which have letters but are no words
	if strings.Contains(text, "_") {
		bare = grid.Label.ReplaceAllStringFunc(text, func(l string) string { return strings.Repeat(" ", len(l)) })
	}
	last := max(0, strings.LastIndexFunc(bare, func(r rune) bool { return grid.LetterOf(r) != 0 }))
	return []Sentence{{script.FromSLP1(text), line, number.FindString(text[last:])}}
}
