package pipeline

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment"
	"nirukta/treebank"
)

// A ChosenWord is a segment of a solution, with the one of its analyses that an annotator takes.
type ChosenWord struct {
	*Segment
	Reading Reading
	// Tags name each of the segment's analyses, in their order, whatever else is chosen.
	Tags   []string
	Tagged int // the index of Reading
}

// Choose returns the words of the likeliest solution. Each has the analysis that one of tags names,
// or else its likeliest. Tags of other segments are ignored.
func (s *Segmentation) Choose(tags []string) ([]ChosenWord, error) {
	solutions, err := s.Solutions(1)
	if len(solutions) == 0 {
		return nil, err
	}
	wanted := map[string]bool{}
	for _, tag := range tags {
		wanted[tag] = true
	}
	words := make([]ChosenWord, len(solutions[0].Segments))
	for i, part := range solutions[0].Segments {
		word := ChosenWord{Segment: part}
		for k, a := range part.Analyses {
			word.Tags = append(word.Tags, part.ID+" "+a.Lemma.SLP1()+" "+a.Features)
			if wanted[word.Tags[k]] {
				word.Tagged = k
			}
		}
		word.Reading = part.Analyses[word.Tagged]
		words[i] = word
	}
	return words, nil
}

// Settle returns the choices that leave only the solution of these words. Selecting them is not
// enough: an ā that hides in a long vowel conflicts with nothing, and has to be discarded.
func (s *Segmentation) Settle(words []ChosenWord) (choices segment.Choices) {
	taken := map[*Segment]bool{}
	for _, word := range words {
		taken[word.Segment] = true
		if word.Critical {
			choices.Select = append(choices.Select, word.ID)
		}
	}
	for _, part := range s.Segments {
		if !taken[part] && len(part.Form.SLP1()) == 1 {
			choices.Discard = append(choices.Discard, part.ID)
		}
	}
	return choices
}

// bounds returns where each phoneme begins and ends in the text's inner spelling.
func (s *Segmentation) bounds() (starts, ends []int) {
	text, at := s.Text.SLP1(), 0
	for _, p := range s.Phonemes {
		at += max(0, strings.Index(text[at:], p.Text.SLP1()))
		starts = append(starts, at)
		at = min(len(text), at+len(p.Text.SLP1()))
		ends = append(ends, at)
	}
	return starts, ends
}

// Find returns the segment with an ID, or nil.
func (s *Segmentation) Find(id string) *Segment { return s.byID[id] }

// Written returns the stretch of the text that a segment stands for.
func (s *Segmentation) Written(part *Segment) script.Text {
	_, written, _ := s.cut(part)
	return script.FromSLP1(written)
}

func (s *Segmentation) cut(part *Segment) (before, written, after string) {
	starts, ends := s.bounds()
	text, from, to := s.Text.SLP1(), starts[part.Offset], ends[part.Offset+part.Length-1]
	return text[:from], text[from:to], text[to:]
}

// Sentence writes chosen words as the command analyze does, with the punctuation between them.
func (s *Segmentation) Sentence(words []ChosenWord) *treebank.Sentence {
	text := s.Text.SLP1()
	starts, ends := s.bounds()
	var tokens []segment.Token
	begun, done := 0, 0 // the last token's place in text
	punctuate := func(until int) {
		for mark := range strings.FieldsSeq(text[done:until]) {
			tokens = append(tokens, segment.Token{Text: script.FromSLP1(mark)})
		}
	}
	for i, word := range words {
		if start := starts[word.Offset]; i == 0 || start >= done && s.Phonemes[word.Offset].SpaceBefore {
			punctuate(start)
			tokens, begun = append(tokens, segment.Token{}), start
		}
		found := s.lattice.Segments[slices.Index(s.Segments, word.Segment)]
		token := &tokens[len(tokens)-1]
		done = max(done, ends[word.Offset+word.Length-1])
		token.Text = script.FromSLP1(text[begun:done])
		chosen := segment.Word{Form: word.Form, Offset: word.Offset, Analysis: found.Analyses[word.Tagged]}
		token.Words = append(token.Words, chosen)
	}
	punctuate(len(text))
	for i := range tokens {
		text = strings.TrimPrefix(strings.TrimSpace(text), tokens[i].Text.SLP1())
		tokens[i].SpaceAfter = text == "" || text != strings.TrimSpace(text)
	}
	sentence := segment.CoNLLU(tokens, script.IAST)
	sentence.SetMeta("text", strings.Join(strings.Fields(s.Text.String()), " "))
	return sentence
}

// Respell returns the text with something else in the place of one segment's stretch.
func (s *Segmentation) Respell(stretch *Segment, with script.Text) script.Text {
	before, _, after := s.cut(stretch)
	if with.IsZero() {
		before, after = strings.TrimSpace(before)+" ", strings.TrimSpace(after)
	}
	return script.FromSLP1(before + with.SLP1() + after)
}

// IDsIn returns, for the segments outside a stretch, their IDs in the lattice of the respelt text.
func (s *Segmentation) IDsIn(now *Segmentation, stretch *Segment) map[string]string {
	type place struct {
		offset   int
		form     script.Text
		category segment.Category
	}
	at, ids := map[place]string{}, map[string]string{}
	for _, part := range now.Segments {
		at[place{part.Offset, part.Form, part.Category}] = part.ID
	}
	for _, part := range s.Segments {
		p := place{part.Offset, part.Form, part.Category}
		if part.Offset >= stretch.Offset+stretch.Length {
			p.offset += len(now.Phonemes) - len(s.Phonemes)
		} else if part.Offset+part.Length > stretch.Offset {
			continue
		}
		if at[p] != "" {
			ids[part.ID] = at[p]
		}
	}
	return ids
}
