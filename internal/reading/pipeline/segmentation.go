package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment"
)

// MaxSolutions is the most solutions of a lattice that one call lists.
const MaxSolutions = 1000

// A Segmentation is every division of a text that agrees with some choices.
type Segmentation struct {
	Text     script.Text `json:"text"`
	Phonemes []Phoneme   `json:"phonemes"`
	Count    *big.Int    `json:"-"`        // of solutions; at least 1
	Segments []*Segment  `json:"segments"` // by offset, and then the longest first
	// Ignored lists the choices that would have left no solution.
	Ignored []string `json:"ignored"`

	lattice *segment.Lattice
	byID    map[string]*Segment
}

// A Phoneme is one letter of a segmented text. An avagraha counts as one.
type Phoneme struct {
	Text        script.Text `json:"text"`
	SpaceBefore bool        `json:"spaceBefore"`
}

// A Segment is a form at a place in the text.
type Segment struct {
	ID          string           `json:"id"`     // the same for the same text, whatever is chosen
	Offset      int              `json:"offset"` // in phonemes
	Length      int              `json:"length"`
	Form        script.Text      `json:"form"`
	Category    segment.Category `json:"category"`
	Critical    bool             `json:"critical"` // some solution lacks it
	Selected    bool             `json:"selected"`
	Guessed     bool             `json:"guessed"` // no lexicon vouches for its first analysis
	Probability float64          `json:"probability"`
	Analyses    []Reading        `json:"analyses"` // the likeliest first
}

// A Solution is one division of a text, with the sandhi after each segment but the last.
type Solution struct {
	Segments []*Segment `json:"segments"`
	Joints   []Joint    `json:"joints"`
}

// A Joint is the end of one segment, the start of the next, and what sandhi has made of the two.
type Joint struct {
	Left    script.Text `json:"left"`
	Right   script.Text `json:"right"`
	Surface script.Text `json:"surface"`
	Rule    sandhi.Rule `json:"rule"`
}

// Segment returns the lattice of a text. A letter that the scheme lacks is no error: it becomes
// part of an unknown segment.
func (r *Reader) Segment(ctx context.Context, text string, from script.Scheme,
	choices segment.Choices) (*Segmentation, error) {
	err := limit.Check("the length of a text to segment", len(text), 8*segment.MaxLatticeLength, "bytes")
	if err != nil {
		return nil, err
	}
	result := &Segmentation{Text: script.Decode(strings.TrimSpace(text), from), byID: map[string]*Segment{}}
	if result.lattice, err = r.Analyzer.Lattice(ctx, result.Text, choices); err != nil {
		return nil, err
	}
	result.Count, result.Ignored = result.lattice.Count, result.lattice.Ignored
	for _, p := range result.lattice.Phonemes {
		result.Phonemes = append(result.Phonemes, Phoneme(p))
	}
	for i := range result.lattice.Segments {
		made, err := r.segment(&result.lattice.Segments[i])
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		result.Segments, result.byID[made.ID] = append(result.Segments, made), made
	}
	return result, nil
}

func (r *Reader) segment(s *segment.Segment) (made *Segment, err error) {
	made = &Segment{
		ID: s.ID, Offset: s.Offset, Length: s.Length, Form: s.Form, Category: s.Category,
		Critical: s.Critical, Selected: s.Selected, Probability: roundProbability(s.Probability),
		Guessed:  s.Analyses[0].Origin == segment.Guessed || s.Category == segment.Unanalysed,
		Analyses: make([]Reading, len(s.Analyses)),
	}
	for i := 0; i < len(s.Analyses) && err == nil; i++ {
		made.Analyses[i], err = r.reading(s.Form, &s.Analyses[i])
	}
	return made, err
}

// Solutions returns the first few solutions, the likeliest first.
func (s *Segmentation) Solutions(first int) ([]Solution, error) {
	const mostSegments = 200_000 // in all the solutions of one call, reckoning a segment for each phoneme
	if first < 0 {
		return nil, fmt.Errorf("the number of solutions is %d, and cannot be negative", first)
	}
	most := min(MaxSolutions, mostSegments/(len(s.Phonemes)+1))
	if err := limit.Check("the solutions listed", first, most, "solutions for a text of this length"); err != nil {
		return nil, err
	}
	var solutions []Solution
	for found := range s.lattice.Solutions() {
		if len(solutions) == first {
			break
		}
		var solution Solution
		for _, part := range found.Segments {
			solution.Segments = append(solution.Segments, s.byID[part.ID])
		}
		for _, joint := range found.Sandhis {
			solution.Joints = append(solution.Joints, Joint(joint))
		}
		solutions = append(solutions, solution)
	}
	return solutions, nil
}
