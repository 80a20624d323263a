package segment

import (
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/crf"
	"nirukta/internal/reading/segment/model"
)

// An Origin says what vouches for an analysis.
type Origin string

// The origins of an analysis.
const (
	Generated  Origin = "generated"  // the grammar makes the form from a lemma of the model
	Attested   Origin = "attested"   // the corpus has the form, and classical grammar does not make it
	Dictionary Origin = "dictionary" // the grammar makes it from a lemma of a loaded dictionary
	User       Origin = "user"       // the grammar makes it from a stem that the user accepted
	Guessed    Origin = "guessed"    // the lemma, or this form of it, is inferred from similar words
	Unknown    Origin = "unknown"    // nothing accounts for the letters
)

// An Analysis is one reading of a form.
type Analysis struct {
	Lemma script.Text
	UPOS  string
	// Tag has every distinction that is known. A form that only the corpus vouches for may lack its
	// voice. DCS is the tag as the Digital Corpus of Sanskrit would give it.
	Tag, DCS morph.Tag
	Origin   Origin
	// Count is about how often the training corpus has this reading.
	Count int
	// BorrowedGender says that the lemma seldom has this gender, as a noun at the end of a possessive compound.
	BorrowedGender bool
	// Probability is the model's estimate that this reading, at this place, is the right one.
	Probability float64
}

func (a *Analysis) same(b Analysis) bool { return a.Lemma == b.Lemma && a.Tag == b.Tag }

var origins = [...]Origin{
	chart.FromPreverb:    Guessed,
	chart.FromCompound:   Guessed,
	chart.FromGuess:      Guessed,
	chart.FromDictionary: Dictionary,
	chart.FromUser:       User,
	chart.FromNowhere:    Unknown,
}

// analysisOf describes a node of a word that has its name.
func analysisOf(m *model.Model, w *chart.Candidate, n *crf.Node) Analysis {
	a := Analysis{
		Lemma:       script.FromSLP1(w.Name),
		UPOS:        model.UPOSNames[w.UPOS],
		Origin:      origins[w.Origin],
		Count:       int(n.Count.Count()),
		Probability: min(1, float64(n.P)),
	}
	if w.Listed {
		a.Origin = Dictionary
	}
	if w.Origin == chart.FromNowhere {
		return a
	}
	a.Tag, a.DCS = m.DescribeTag(n.Tag)
	if w.Origin != chart.FromModel {
		return a
	}
	a.UPOS = model.UPOSNames[m.Lemma(w.Lemma).UPOSIn(n.Class.Gender)]
	a.BorrowedGender = n.Class.Gender != 0 && !m.Lemma(w.Lemma).HasGender(n.Class.Gender)
	switch {
	case n.Source == model.ByRule:
		a.Origin = Generated
	case n.Count > 0:
		a.Origin = Attested
	default:
		a.Origin = Guessed
	}
	return a
}
