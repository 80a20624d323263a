package parser

import (
	"strings"
	"unicode"

	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment"
	"nirukta/treebank"
)

// A VerseJoiner puts the lines of a verse together again, which a [segment.Splitter] divides at the single daṇḍa, so
// that a sentence can span them. Two lines are a verse if the first ends in a single daṇḍa and both are as long as a
// half-verse: alike in their syllables, or nearly alike with a double daṇḍa after the second. A third line of that
// length joins them if it has the double daṇḍa. The zero value is ready to use.
type VerseJoiner struct{ held []segment.Sentence }

// The syllables of a half-verse, from two short pādas to two of the sragdharā, with room for irregular ones.
const (
	shortestHalf = 15
	longestHalf  = 44
	// The halves of an āryā differ, since its metre counts morae.
	halvesMayDiffer = 6
)

func syllables(text script.Text) (n int) {
	for _, letter := range []byte(text.SLP1()) {
		n += bit(script.IsVowel(letter))
	}
	return n
}

// dandas counts the daṇḍas, or slashes that stand for them, after the last letter and before any verse number.
func dandas(text script.Text) int {
	source := text.SLP1()
	if i := strings.Index(source, "_"); i >= 0 { // a label, as in // BhG_2.47 //
		source = strings.TrimRightFunc(source[:i], unicode.IsLetter)
	}
	tail := source[strings.LastIndexFunc(source, unicode.IsLetter)+1:]
	if strings.ContainsFunc(tail, unicode.IsDigit) && strings.ContainsAny(tail, "|/／") {
		return 2
	}
	return strings.Count(tail, "|") + strings.Count(tail, "/") + strings.Count(tail, "／")
}

// Add takes the next sentence, and returns those that are now complete.
func (j *VerseJoiner) Add(s segment.Sentence) (complete []segment.Sentence) {
	length, closing := syllables(s.Text), dandas(s.Text)
	if len(j.held) > 0 {
		difference := length - syllables(j.held[0].Text)
		difference = max(difference, -difference)
		switch {
		case closing >= 2 && difference <= halvesMayDiffer:
			j.held = append(j.held, s)
			return j.End()
		case difference <= 1 && len(j.held) == 1:
			j.held = append(j.held, s)
			if closing == 1 {
				return nil
			}
			return j.End()
		}
		complete = j.End()
	}
	if closing == 1 && shortestHalf <= length && length <= longestHalf {
		j.held = append(j.held, s)
		return complete
	}
	return append(complete, s)
}

// End returns the verse or the line that is still held, if there is one.
func (j *VerseJoiner) End() []segment.Sentence {
	if len(j.held) == 0 {
		return nil
	}
	verse := j.held[0]
	for _, line := range j.held[1:] {
		verse.Text, verse.Closing = script.FromSLP1(verse.Text.SLP1()+" "+line.Text.SLP1()), line.Closing
	}
	j.held = j.held[:0]
	return []segment.Sentence{verse}
}

// JoinLine adds a line to the sentence before it, if the DCS's sent_counter puts both in one verse, neither has heads,
// and together they can be parsed whole. It reports whether it did.
func JoinLine(verse, line *treebank.Sentence) bool {
	number, n := verse.Meta("sent_counter"), len(verse.Words)
	newChapter := len(line.Comments) > 0 && strings.HasPrefix(line.Comments[0], "##")
	annotated := verse.HasHeads() || line.HasHeads() || len(line.Empty) > 0
	if number == "" || number != line.Meta("sent_counter") || newChapter || annotated ||
		n+len(line.Words) > LongestPart {
		return false
	}
	verse.SetMeta("text", verse.Text()+" "+line.Text())
	verse.Words = append(verse.Words, line.Words...)
	for _, r := range line.Ranges {
		verse.Ranges = append(verse.Ranges, treebank.Range{First: r.First + n, Last: r.Last + n, Word: r.Word})
	}
	return true
}
