package library

import (
	"slices"

	"nirukta/internal/grammar/script"
)

// CitedAs returns each way in which people name a chapter, as a work followed by the chapter's parts.
// Besides the corpus's own there may be another: "Bhagavadgītā", "2" for MBh, 6, BhaGī 2.
func (ch *Chapter) CitedAs() [][]string {
	parts := ch.tokens()
	names := [][]string{append([]string{ch.Work}, parts...)}
	if ch.Abbreviation != ch.Work && WorkName(ch.Abbreviation) == "" {
		names = append(names, append([]string{ch.Abbreviation}, parts...))
	}
	for _, r := range knownWorks().redirects {
		if r.toTitle == ch.Work && len(parts) >= len(r.to) && slices.Equal(parts[:len(r.to)], r.to) {
			names = append(names, slices.Concat([]string{r.title}, r.prefix, parts[len(r.to):]))
		}
	}
	return names
}

// Texts returns the running text of each of the chapter's sentences, without their words.
func (ch *Chapter) Texts() ([]script.Text, error) { return ch.texts(ch.First, ch.End) }

func (ch *Chapter) texts(first, end int) ([]script.Text, error) {
	c, err := ch.Corpus()
	if err != nil {
		return nil, err
	}
	r, texts := c.Reader(), make([]script.Text, 0, end-first)
	for n := first; n < end; n++ {
		s, _, err := r.Outline(n)
		if err != nil {
			return nil, err
		}
		texts = append(texts, c.Text(s.Text()))
	}
	return texts, nil
}
