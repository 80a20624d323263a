package pipeline

import (
	"math"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/reading/gloss"
	"nirukta/internal/reading/segment"
)

// A Reader reads text. It is safe for concurrent use.
type Reader struct {
	Analyzer *segment.Analyzer
	Glosser  *gloss.Glosser // nil for no meanings
}

// A Reading is a lemma and its features, as the segmenter finds them in a text.
type Reading struct {
	Form        script.Text `json:"form"` // as it is spoken alone
	Lemma       script.Text `json:"lemma"`
	UPOS        string      `json:"upos"`
	Features    string      `json:"features"`    // with every distinction that is known
	Description string      `json:"description"` // the features for people: loc. du. m.
	gloss.Meaning
	Origin     segment.Origin `json:"origin"`
	Confidence float64        `json:"confidence"` // the model's probability that it is right
}

// IsVerbal reports whether the lemma is a verb.
func (r *Reading) IsVerbal() bool {
	return strings.Contains(r.Features, "Person=") || strings.Contains(r.Features, "VerbForm=")
}

// Parts returns the preverbs and the root of a verb that has preverbs, and otherwise nothing:
// abhi and sic for abhiṣic.
func (r *Reading) Parts() []script.Text {
	if !r.IsVerbal() {
		return nil
	}
	verbs := verb.Parse(r.Lemma.SLP1())
	if len(verbs) == 0 || len(verbs[0].Preverbs) == 0 {
		return nil
	}
	var parts []script.Text
	for _, preverb := range verbs[0].Preverbs {
		parts = append(parts, script.FromSLP1(preverb))
	}
	return append(parts, script.FromSLP1(verbs[0].Root.Name))
}

// tagNames keeps how tags are written. A model has a few thousand tags.
type tagNames map[morph.Tag]tagName

type tagName struct{ features, description string }

// describe returns a reading without its meaning.
func (names tagNames) describe(form script.Text, a *segment.Analysis) Reading {
	name, ok := names[a.Tag]
	if !ok {
		name = tagName{a.Tag.String(), a.Tag.Abbrev()}
		names[a.Tag] = name
	}
	reading := Reading{
		Form: form, Lemma: a.Lemma, UPOS: a.UPOS, Features: name.features,
		Origin: a.Origin, Confidence: roundProbability(a.Probability),
	}
	if a.Origin != segment.Unknown {
		reading.Description = name.description
	}
	return reading
}

// reading describes an analysis, with the meaning that it has out of context.
func (r *Reader) reading(form script.Text, a *segment.Analysis) (Reading, error) {
	reading := tagNames{}.describe(form, a)
	if r.Glosser == nil || a.Origin == segment.Unknown {
		return reading, nil
	}
	var err error
	reading.Meaning, err = r.Glosser.Alone(gloss.WordIn(form, a))
	return reading, err
}

func roundProbability(p float64) float64 { return math.Round(1000*p) / 1000 }
