package segment

import (
	"cmp"
	"context"

	"nirukta/internal/reading/segment/crf"
	"nirukta/internal/reading/segment/model"
)

// A Rescorer gives its opinion of sentences before the second pass decides. The sentences of a passage follow one
// another in their text. It must be safe for concurrent use.
type Rescorer interface {
	Rescore(passages [][]*crf.Hearing) error
}

// WithRescorer returns an analyzer like a that hears a rescorer.
func (a *Analyzer) WithRescorer(r Rescorer) *Analyzer {
	heeding := *a
	heeding.rescorer = r
	return &heeding
}

// HasRescorer reports whether the analyzer hears one.
func (a *Analyzer) HasRescorer() bool { return a.rescorer != nil }

// A passage has at most PassageLines sentences, and ends with the one that takes it to PassageWords words.
const (
	PassageLines = 16
	PassageWords = 200
)

// Finish runs the second pass over some drafts that follow one another, and uses them up. The digests are those of the
// text, in order, and that of the first draft is at the place first. It reads only the nearest [Window] on each side.
// A text that is finished in groups of whole multiples of [PassageLines] reads as it would all at once.
func (a *Analyzer) Finish(ctx context.Context, drafts []*Draft, digests []*Digest, first int) ([][]Token, error) {
	r := a.readers.Get()
	for i, d := range drafts {
		before, after := digests[:first+i], digests[first+i+1:]
		around := crf.Surroundings{Before: before[max(0, len(before)-Window):], After: after[:min(len(after), Window)]}
		for k := range d.stretches {
			err := cmp.Or(ctx.Err(), a.finishStretch(r, &d.stretches[k], around, i%PassageLines == 0 && k == 0))
			if err != nil {
				return nil, err
			}
		}
	}
	if err := a.decide(r); err != nil {
		return nil, err
	}
	a.readers.Put(r) // not after a panic or an error, which may have left it in any state
	all := make([][]Token, len(drafts))
	for i, d := range drafts {
		all[i] = d.tokens(a.model)
	}
	return all, nil
}

// mostHeard bounds the memory of the rescorer: it is called when the passages have so many words.
const mostHeard = 700

// A docket is the sentences that wait for the rescorer.
type docket struct {
	hearings         []*crf.Hearing // the first few are in use
	stretches        []*stretch     // of those
	passages         [][]*crf.Hearing
	words, inPassage int
}

// finishStretch decides a stretch, or puts it on the docket.
func (a *Analyzer) finishStretch(r *reader, s *stretch, around crf.Surroundings, beginsPassage bool) error {
	if a.rescorer == nil {
		r.decoder.SecondPass(&s.Sentence, around)
		return nil
	}
	d := &r.docket
	if beginsPassage || d.inPassage >= PassageWords {
		if d.words >= mostHeard {
			if err := a.decide(r); err != nil {
				return err
			}
		}
		d.passages, d.inPassage = append(d.passages, nil), 0
	}
	if len(d.stretches) == len(d.hearings) {
		d.hearings = append(d.hearings, &crf.Hearing{})
	}
	h, passage := d.hearings[len(d.stretches)], &d.passages[len(d.passages)-1]
	r.decoder.Hear(h, &s.Sentence, around)
	h.Letters, d.stretches, *passage = s.letters, append(d.stretches, s), append(*passage, h)
	d.words, d.inPassage = d.words+h.Survey.Places, d.inPassage+h.Survey.Places
	return nil
}

// decide hears the rescorer on the sentences of the docket, and empties it.
func (a *Analyzer) decide(r *reader) error {
	d := &r.docket
	if len(d.stretches) == 0 {
		return nil
	}
	if err := a.rescorer.Rescore(d.passages); err != nil {
		return err
	}
	for i, s := range d.stretches {
		h := d.hearings[i]
		r.decoder.Decide(h)
		s.parts, h.Sentence, h.Letters = h.PartsOnPath(), nil, nil
	}
	*d = docket{hearings: d.hearings, passages: d.passages[:0]}
	return nil
}

// tokens returns those of a draft that is decided.
func (d *Draft) tokens(m *model.Model) (tokens []Token) {
	offset := 0
	for i := range d.stretches {
		s := &d.stretches[i]
		s.fillTokens(m, offset)
		offset += len(s.letters)
		if i == 0 {
			tokens = s.tokens
		} else {
			tokens = append(tokens, s.tokens...)
		}
	}
	return tokens
}
