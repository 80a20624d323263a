package gloss

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/compose"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/reading/meaning"
)

// compose returns the gloss that a lemma's parts make, or "".
func (g *Glosser) compose(lemma script.Text, isVerb bool) (string, error) {
	return g.composed.Get(maxKept, partKey{lemma.SLP1(), isVerb}, func() (gloss string, err error) {
		known := func(stem string, isVerb bool) (compose.Part, bool) {
			part, partErr := g.part(stem, isVerb)
			if partErr != nil {
				err = errors.Join(err, partErr)
			}
			return part, part.Gloss != ""
		}
		return compose.Gloss(lemma.Plain().SLP1(), isVerb, known), err
	})
}

type partKey struct {
	stem   string
	isVerb bool
}

// part describes the commonest lexeme with a stem in SLP1, if a dictionary has its LemmaID.
func (g *Glosser) part(stem string, isVerb bool) (compose.Part, error) {
	homonyms := g.Model.HomonymsOf(meaning.LemmaKey(script.FromSLP1(stem)))
	mayBeParticiple := !isVerb && endsAsParticiple(stem)
	if homonyms == nil && !mayBeParticiple {
		return compose.Part{}, nil
	}
	return g.parts.Get(maxKept, partKey{stem, isVerb}, func() (part compose.Part, err error) {
		part, err = g.commonest(homonyms, isVerb)
		if !mayBeParticiple || err != nil {
			return part, err
		}
		participle, isLikeliest, err := g.participle(stem)
		if participle.Gloss != "" && (part.Gloss == "" || isLikeliest) {
			part = participle
		}
		return part, err
	})
}

// commonest describes the first of some homonyms that has a gloss, with the next as its other sense if
// that is common too.
func (g *Glosser) commonest(homonyms []meaning.Homonym, isVerb bool) (part compose.Part, err error) {
	const rarer = 4 // times, at most
	for _, h := range homonyms {
		if part.Gloss != "" && (isVerb || h.Count*rarer < part.Count) {
			break
		}
		if (h.UPOS == "VERB") != isVerb {
			continue
		}
		next, err := g.partOf(h)
		switch {
		case err != nil:
			return part, err
		case part.Gloss == "":
			part = next
		case next.Class&(compose.Noun|compose.Action|compose.Adjective) != 0 && !alike(part.Gloss, next.Gloss):
			part.Other = next.Gloss
			return part, nil
		}
	}
	return part, nil
}

var classes = map[string]compose.Class{
	"NOUN": compose.Noun, "PROPN": compose.Name, "ADJ": compose.Adjective, "PRON": compose.Pronoun,
	"NUM": compose.Numeral, "VERB": compose.Verb,
}

func (g *Glosser) partOf(h meaning.Homonym) (compose.Part, error) {
	e, err := g.numbered(h.LemmaID)
	if err != nil || len(e.senses) == 0 || e.isAffix {
		return compose.Part{}, err
	}
	var plain []int
	for k, s := range e.senses {
		if s.kinds == nil && s.cues == nil && (k == 0 || !s.isName) {
			plain = append(plain, k)
		}
	}
	if len(plain) == 0 || plain[0] > 0 && !e.senses[0].only {
		plain = slices.Insert(plain, 0, 0)
	}
	part := compose.Part{Gloss: firstWords(e.glosses[plain[0]]), Count: h.Count}
	part.Class = cmp.Or(classes[h.UPOS], compose.Indeclinable)
	switch {
	case part.Class == compose.Noun && e.senses[plain[0]].isName:
		part.Class = compose.Name
	case part.Class == compose.Noun && e.isAction:
		part.Class = compose.Action
	}
	if len(plain) > 1 && part.Class&(compose.Noun|compose.Action|compose.Adjective) != 0 {
		other := firstWords(e.glosses[plain[1]])
		if !strings.Contains(other, " ") && !alike(part.Gloss, other) && g.isCommon(e, plain[1]) {
			part.Other = other
		}
	}
	return part, nil
}

// isCommon reports whether annotators gave a sense to a good part of its lexeme's words.
func (g *Glosser) isCommon(e *entry, k int) bool {
	const least = 0.25
	var share float32
	for _, s := range g.Model.Shares(e.lemmaID) {
		if e.place(s.WordSem) == k {
			share += s.Share
		}
	}
	return share >= least
}

// endsAsParticiple spares most stems a look at the segmenter's forms.
func endsAsParticiple(stem string) bool {
	n := len(stem)
	return n > 3 && (stem[n-1] == 'a' || stem[n-1] == 'i') && strings.IndexByte("twnRDQy", stem[n-2]) >= 0
}

// participle is [Glosser.part] for a participle or a gerundive, which the corpus files under its verb,
// or for a noun in -ti, which is made as the past participle is.
func (g *Glosser) participle(stem string) (part compose.Part, isLikeliest bool, err error) {
	body, isAction := strings.CutSuffix(stem, "i")
	analyses, err := g.Lexicon.ModelAnalyses(script.FromSLP1(strings.TrimSuffix(body, "a") + "am"))
	at := slices.IndexFunc(analyses, func(a lookup.Analysis) bool {
		return a.Tag.VerbForm == "Part" && a.Tag.Tense != "Fut" || a.Tag.VerbForm == "Gdv"
	})
	if at < 0 {
		return part, false, err
	}
	part, err = g.part(analyses[at].Lemma.SLP1(), true)
	if part.Gloss == "" {
		return part, false, err
	}
	own, err := g.ownSense(stem, analyses[at])
	switch tag := analyses[at].Tag; {
	case isAction:
		part = compose.Part{Gloss: compose.Gerund(part.Gloss), Count: part.Count / 16, Class: compose.Action}
		return part, false, err
	case own != "":
		part.Gloss = own
	case tag.VerbForm == "Gdv":
		part.Gloss = "to be " + compose.PastParticiple(part.Gloss)
	case tag.Tense == "Pres" && tag.Voice == "Pass":
		part.Gloss = "being " + compose.PastParticiple(part.Gloss)
	case tag.Tense == "Pres":
		part.Gloss = compose.Gerund(part.Gloss)
	default:
		part.Gloss = compose.PastParticiple(part.Gloss)
	}
	part.Class, part.Count = compose.Participle, part.Count/4
	return part, at == 0, err
}

// ownSense returns the sense that a verb's entry gives to its participle, or "": mugdha is "innocent".
func (g *Glosser) ownSense(stem string, a lookup.Analysis) (string, error) {
	ids := g.Model.LemmaIDs(a.Lemma, true)
	if len(ids) == 0 || !isPastParticiple(a.Tag) {
		return "", nil
	}
	e, err := g.numbered(ids[0])
	for k := 0; err == nil && k < len(e.senses); k++ {
		for _, c := range e.senses[k].cues {
			isOwn := c.place == "" && slices.Contains(c.grammar[verbForms], "participle") ||
				c.place == lexicon.AsForm && slices.Contains(c.stems, stem)
			if isOwn && !strings.HasPrefix(e.glosses[k], "to ") {
				return firstWords(e.glosses[k]), nil
			}
		}
	}
	return "", err
}

// firstWords cuts a gloss at its first comma or bracket.
func firstWords(gloss string) string {
	if at := strings.IndexAny(gloss, ",(;"); at > 0 {
		gloss = gloss[:at]
	}
	return strings.Trim(gloss, " -")
}

// alike reports whether two glosses begin with much the same word: true and truth.
func alike(a, b string) bool {
	const enough = 4 // letters
	a, b = strings.TrimPrefix(firstWords(a), "to "), strings.TrimPrefix(firstWords(b), "to ")
	if strings.Contains(a, " ") || strings.Contains(b, " ") {
		return a == b
	}
	n := min(len(a), len(b), enough)
	return a[:n] == b[:n]
}
