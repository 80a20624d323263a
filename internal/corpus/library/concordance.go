package library

import (
	"cmp"
	"slices"
	"strings"

	"github.com/RoaringBitmap/roaring/v2"

	"nirukta/internal/corpus"
	"nirukta/internal/grammar/script"
)

// An Occurrence is one word in its context: a line of a concordance.
type Occurrence struct {
	Source   string `json:"source"`
	Work     string `json:"work"`
	Ref      string `json:"ref"`
	Sentence int    `json:"sentence"` // its number in the source, from 0
	Index    int    `json:"index"`    // of the word in the sentence, from 1
	// Match is the written token that holds the word, and Left and Right are what stands around it.
	Left  script.Text `json:"left"`
	Match script.Text `json:"match"`
	Right script.Text `json:"right"`
	Word  Word        `json:"word"`
}

// lineBreak stands between the lines of a context.
const lineBreak = " | "

// Occurrences visits the words from the skip-th on, until visit returns false or an error. Each has
// its own line, and as many lines of its chapter on either side as context says.
func (s *Shelf) Occurrences(words *roaring.Bitmap, skip, context int, visit func(Occurrence) (bool, error)) error {
	if uint64(skip) >= words.GetCardinality() {
		return nil
	}
	c, err := s.corpus()
	if err != nil {
		return err
	}
	start, err := words.Select(uint32(skip))
	if err != nil {
		return err
	}
	it, r := words.Iterator(), c.Reader()
	for it.AdvanceIfNeeded(start); it.HasNext(); {
		o, err := s.occurrence(c, r, it.Next(), context)
		if err != nil {
			return err
		}
		if more, err := visit(o); err != nil || !more {
			return err
		}
	}
	return nil
}

func (s *Shelf) occurrence(c *corpus.Corpus, r *corpus.Reader, word uint32, context int) (Occurrence, error) {
	n := c.SentenceOf(word)
	ch := s.ChapterOf(n)
	if ch == nil {
		return Occurrence{}, missing("%q has no sentence %d", s.Source, n)
	}
	lines, err := ch.lines(c, r, n-context, n+context+1)
	if err != nil {
		return Occurrence{}, err
	}
	own := n - lines[0].Sentence
	line, index := lines[own], int(word-c.Start(n))+1
	at := slices.IndexFunc(line.Tokens, func(t Token) bool { return t.Last >= index })
	left, right := joinTokens(line.Tokens[:at]), joinTokens(line.Tokens[at+1:])
	if own > 0 {
		left = JoinLines(lines[:own], lineBreak).SLP1() + lineBreak + left
	}
	if own+1 < len(lines) {
		right += lineBreak + JoinLines(lines[own+1:], lineBreak).SLP1()
	}
	return Occurrence{
		Source: s.Source, Work: ch.Work, Ref: Place{Chapter: ch, Verse: line.Verse}.Ref(), Sentence: n, Index: index,
		Left: script.FromSLP1(strings.TrimSpace(left)), Match: line.Tokens[at].Text, Right: script.FromSLP1(strings.TrimSpace(right)),
		Word: line.Words[index-1],
	}, nil
}

func joinTokens(tokens []Token) string {
	texts := make([]string, len(tokens))
	for i, token := range tokens {
		texts[i] = token.Text.SLP1()
	}
	return strings.Join(texts, " ")
}

// AddWords adds to words those that a source has of the work.
func (w *Work) AddWords(words *roaring.Bitmap, source string) {
	for _, ch := range w.Held {
		if ch.Source == source {
			words.AddRange(uint64(ch.FirstWord), uint64(ch.EndWord))
		}
	}
}

// A Frequency is how often a word occurs in one work.
type Frequency struct {
	Work           string  `json:"work"`
	Abbreviation   string  `json:"abbreviation"`
	Count          int     `json:"count"`
	Words          int     `json:"words"` // of the work, in the sources that were searched
	PerTenThousand float64 `json:"perTenThousand"`
}

// Frequencies counts by work the words that were found in each source, the highest count first.
// Works without any are left out.
func (lib *Library) Frequencies(found map[string]*roaring.Bitmap) []Frequency {
	counts := map[string][]int{} // by source and chapter
	for source, words := range found {
		chapters := lib.shelves[source].Chapters
		tally, i := make([]int, len(chapters)), 0
		words.Iterate(func(word uint32) bool {
			for i+1 < len(chapters) && chapters[i].EndWord <= word {
				i++
			}
			tally[i]++
			return true
		})
		counts[source] = tally
	}
	var all []Frequency
	for _, w := range lib.works {
		f := Frequency{Work: w.Name, Abbreviation: w.Abbreviation}
		for _, ch := range w.Held {
			if tally := counts[ch.Source]; tally != nil && w.within[ch] == 0 {
				f.Count += tally[ch.index]
				f.Words += int(ch.EndWord - ch.FirstWord)
			}
		}
		if f.Count > 0 {
			f.PerTenThousand = 10000 * float64(f.Count) / float64(f.Words)
			all = append(all, f)
		}
	}
	slices.SortStableFunc(all, func(a, b Frequency) int { return cmp.Compare(b.Count, a.Count) })
	return all
}
