package train

import (
	"cmp"
	"encoding/binary"
	"errors"
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/reading/segment/model"
)

// lexicon returns a model with what the aligned corpus says of single words, and no forms, counts or weights.
func (a *aligner) lexicon() (*model.Model, error) {
	c := a.corpus
	observed := make([]observedLemma, len(c.lemmas))
	for _, e := range a.entries {
		if !e.dropped {
			observed[e.lemma].attested = append(observed[e.lemma].attested, e.form)
			c.classes[e.class].Count += int(e.count)
		}
	}
	for i := range observed {
		observed[i].lemmaFacts = c.lemmas[i].facts()
		slices.SortStableFunc(observed[i].attested, func(x, y form) int { return strings.Compare(x.body, y.body) })
	}
	m := &model.Model{Spelling: spellingCosts(c.lemmas)}
	var tags tagTable
	m.Endings = a.findEndings(&tags)
	m.FeatureSet, m.Tails, m.Classes, m.Tags = model.FeatureSet, a.rules.Tails, c.classes, tags.tags
	m.Sentences, m.Words = len(c.sentences), len(c.tokens)
	m.Lemmas, m.Names = lemmaTable(c.lemmas)
	if len(m.Names) >= 1<<24 {
		return nil, errors.New("too many words: their lemmas pass 16 MiB")
	}
	var err error
	m.Attested, err = encodeAttested(a.findAnalogies(), observed)
	return m, cmp.Or(tags.err, err)
}

func (l *corpusLemma) facts() lemmaFacts {
	return lemmaFacts{l.lemmaName, l.count, l.inGender(morph.Masc) < l.inGender(morph.Fem)}
}

// preverbs are those that the segmenter puts before any verb, as the DCS spells them alone.
var preverbs = strings.Fields("ati aDi anu apa aBi ava A ud upa ni niH parA pari pra prati vi sam")

// lemmaTable returns the sections "lemmas" and "names", which model/format.go describes.
func lemmaTable(lemmas []corpusLemma) (table, names string) {
	var records, text []byte
	for i := range lemmas {
		l := &lemmas[i]
		usual := l.usualUPOS(allGenders...)
		var genders byte
		var byGender uint16
		gendered := l.inGender(morph.Masc) + l.inGender(morph.Fem) + l.inGender(morph.Neut)
		for _, g := range allGenders {
			byGender |= uint16(cmp.Or(l.usualUPOS(g), usual)) << (4 * g)
			genders |= bit(l.kind == model.NounLemma && g != morph.NoGender && 10*l.inGender(g) >= max(1, gendered)) << g
		}
		records = append(model.AppendUint24(records, len(text)), l.flags(), genders, byte(usual))
		records = binary.LittleEndian.AppendUint16(records, byGender)
		text = append(text, l.name...)
	}
	records = append(model.AppendUint24(records, len(text)), make([]byte, model.LemmaSize-3)...)
	return string(records), string(text)
}

var allGenders = []morph.Gender{morph.NoGender, morph.Masc, morph.Fem, morph.Neut}

func (l *corpusLemma) flags() byte {
	flags := byte(l.kind)
	if l.kind == model.ParticleLemma {
		endsCompounds := l.afterMember >= 3 && 200*l.afterMember >= l.count || 10*l.afterMember >= l.count
		flags |= model.EndsCompounds * bit(endsCompounds)
		flags |= model.IsPreverb * bit(slices.Contains(preverbs, l.name))
		flags |= model.IsPrivative * bit(l.name == "a" || l.name == "an")
	}
	return flags
}
