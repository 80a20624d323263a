package gloss

import (
	"math"

	"nirukta/internal/lexicon"
	"nirukta/internal/reading/meaning"
)

// The corpus's annotators labelled senses mostly in the epics, medicine and alchemy, so the model's
// favourite need not suit a poem. It is believed as far as they labelled this lexeme in this kind of
// text. For the rest, the order of the entry's senses decides, with their fields, with how much
// likelier than usual the model finds each of them here, and with the company that their relatives
// keep (relatives.go). An entry's cues (cue.go) count above all that.

// The weights of the choice.
const (
	// affinity scales the cosine between a sense's relatives and the context.
	affinity = 3.0
	// second and later are how likely the second sense and each after it are, against the one before.
	second, later = 0.18, 0.5
	// secondInPoetry takes the place of second in poems, whose words are oftener in a rarer sense.
	secondInPoetry = 0.28
	// atHome and abroad scale a sense of some field, in its own kinds of text and in others.
	atHome, abroad = 4.0, 0.05
	// asName scales a name that is not the first sense.
	asName = 0.25
	// halfTrust is how many labelled words of this kind of text make the model count for half.
	halfTrust = 4.0
	// mostTrust leaves some chance to a sense that the annotators had no label for.
	mostTrust = 0.9
	// surprise is the power in which the model's rise or fall for a sense counts where it is not trusted.
	surprise = 0.8
	// sureCue and likelyCue scale a sense whose cue holds: any other, and one of words near it.
	sureCue, likelyCue = 40.0, 10.0
	// homonymCue and homonymAffinity are likelyCue and affinity for the choice among homonyms.
	homonymCue, homonymAffinity = 8.0, 2.0
)

// An option is a lexeme that a word may be.
type option struct {
	choice meaning.Choice
	entry  *entry
	senses [maxSenses]float64 // the probability of each, if the word is this lexeme
	weight float64            // of the lexeme
	fit    float64            // of the company that its senses keep, or 0
	sure   uint16             // a bit for each sense that a cue has decided for
	odd    bool               // its first sense is a name, or belongs to another kind of text
}

// weighHomonyms fills in the option that the model chose, and replaces it with a rival if the
// neighbours speak for that. It returns the next best, or nil.
func (t *Text) weighHomonyms(i int, best *option) (next *option, err error) {
	rivals := best.choice.Rivals
	if err := t.weigh(i, best, rivals[0].LemmaID != 0); err != nil {
		return nil, err
	}
	fit := best.fit
	for _, rival := range rivals {
		if rival.LemmaID == 0 {
			break
		}
		e, err := t.numbered(rival.LemmaID)
		if err != nil {
			return nil, err
		}
		if len(e.senses) == 0 || float64(rival.Probability) < best.weight*best.leastRival()/2 && !t.hasCompany(i, e) {
			continue
		}
		other := &option{choice: t.reader.ChooseSense(i, rival.LemmaID)}
		other.choice.Probability = rival.Probability
		if err := t.weigh(i, other, true); err != nil {
			return nil, err
		}
		if fit != 0 && other.fit != 0 {
			other.weight *= math.Exp(homonymAffinity * (other.fit - fit))
		}
		if other.weight > best.weight {
			*best, *other = *other, *best
		}
		if next == nil || other.weight > next.weight {
			next = other
		}
	}
	return next, nil
}

// hasCompany reports whether a cue of an entry names a neighbour of word i.
func (t *Text) hasCompany(i int, e *entry) bool {
	for k := range e.senses {
		for j := range e.senses[k].cues {
			if c := &e.senses[k].cues[j]; c.place != "" && t.holds(c, i) {
				return true
			}
		}
	}
	return false
}

// weigh fills in an option from its choice.
func (t *Text) weigh(i int, o *option, hasRivals bool) (err error) {
	o.entry, err = t.entry(&t.words[i], &o.choice)
	if err != nil {
		return err
	}
	e := o.entry
	o.weight, o.senses[0] = float64(o.choice.Probability), 1
	if len(e.senses) == 0 || len(e.senses) == 1 && !hasRivals {
		return nil
	}
	if hasRivals && t.hasCompany(i, e) {
		o.weight *= homonymCue
	}
	o.odd = e.senses[0].isName && t.named[i] == notNamed || e.senses[0].suitability(t.reader.Kinds()) < 1
	var c clues
	t.gather(i, o, &c)
	if !c.settled() || hasRivals {
		profiles, err := t.profiles(e)
		if err != nil {
			return err
		}
		c.fits = affinities(profiles, new(t.reader.Context(i)))
	}
	o.senses = c.probabilities()
	for k := range e.senses {
		o.fit += o.senses[k] * c.fits[k]
		if c.cued[k] == sureCue {
			o.sure |= 1 << k
		}
	}
	return nil
}

// The clues are all that speaks for each sense of an entry, in one place of a text.
type clues struct {
	count       int
	trust       float64            // in the model
	poetry      float64            // how likely the text is to be that
	here, usual [maxSenses]float64 // the model's probability, and the share of the labelled words
	suits       [maxSenses]float64 // by its field and as a name; 0 if it is ruled out
	cued        [maxSenses]float64 // the weight of its strongest cue that holds, or 0
	fits        [maxSenses]float64 // see affinities
}

func (t *Text) gather(i int, o *option, c *clues) {
	e, choice := o.entry, &o.choice
	c.count, c.trust = len(e.senses), mostTrust*float64(choice.Evidence)/(float64(choice.Evidence)+halfTrust)
	c.poetry = float64(t.reader.Kinds()[meaning.Poetry])
	for _, s := range choice.Senses {
		if at := e.place(s.WordSem); at >= 0 {
			c.here[at] += float64(s.Probability)
			c.usual[at] += float64(s.Share)
		}
	}
	forced, possible := false, false
	for k := range e.senses {
		s := &e.senses[k]
		c.cued[k], c.suits[k] = t.cueWeight(i, s), s.suitability(t.reader.Kinds())
		switch {
		case s.only && c.cued[k] == 0:
			c.suits[k] = 0
		case s.isName && t.named[i] != notNamed:
			c.cued[k] = max(c.cued[k], likelyCue)
		case s.isName && k > 0:
			c.suits[k] *= asName
		}
		forced, possible = forced || s.only && c.cued[k] == sureCue, possible || c.suits[k] > 0
	}
	if !possible {
		c.suits[0] = 1
	}
	if at := e.place(t.words[i].WordSem); at >= 0 && !forced { // an annotator has chosen
		c.suits, c.cued = [maxSenses]float64{}, [maxSenses]float64{}
		c.suits[at] = 1
	}
}

func (t *Text) cueWeight(i int, s *sense) (weight float64) {
	for k := range s.cues {
		switch c := &s.cues[k]; {
		case !t.holds(c, i):
		case c.place == lexicon.With:
			weight = likelyCue
		default:
			return sureCue
		}
	}
	return weight
}

func (s *sense) suitability(kinds *meaning.Kinds) float64 {
	if s.kinds == nil {
		return 1
	}
	home := 0.0
	for _, k := range s.kinds {
		home += float64(kinds[k])
	}
	return atHome*home + abroad*(1-home)
}

// settled reports whether the senses' company would add nothing: the model has learnt it already, or only
// one sense has a chance.
func (c *clues) settled() bool {
	if c.trust > 0.5 {
		return true
	}
	open := 0
	for k := range c.count {
		if c.suits[k] > 2*abroad || c.suits[k] > 0 && c.cued[k] > 0 {
			open++
		}
	}
	return open < 2
}

func (c *clues) probabilities() (p [maxSenses]float64) {
	prior, fall := 1.0, second+c.poetry*(secondInPoetry-second)
	for k := range c.count {
		if c.suits[k] == 0 {
			continue
		}
		exponent := affinity * c.fits[k]
		if c.usual[k] > 0 {
			exponent += surprise * math.Log((c.here[k]+0.02)/(c.usual[k]+0.02))
		}
		p[k] = prior * c.suits[k] * math.Exp(exponent)
		if c.suits[k] > 2*abroad {
			prior, fall = prior*fall, later
		}
	}
	normalise(p[:c.count])
	top := 0.0
	for k := range c.count {
		p[k] = c.trust*c.here[k]*min(c.suits[k]/asName, 1) + (1-c.trust)*p[k]
		top = max(top, p[k])
	}
	for k := range c.count {
		if c.cued[k] > 0 && c.suits[k] > 0 { // it comes first however unlikely it was, and before later ones
			p[k] = max(p[k]*c.cued[k], top*c.cued[k]/8)
			top *= second
		}
	}
	normalise(p[:c.count])
	return p
}

func normalise(p []float64) {
	sum := 0.0
	for _, x := range p {
		sum += x
	}
	for k := range p {
		p[k] /= sum
	}
}
