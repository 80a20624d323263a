package segment

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/reading/segment/trie"
)

// A builder makes a model's lexicon from an aligned corpus.
type builder struct {
	*aligner
	analogies analogies
	tags      []tag
	tagIDs    map[tag]uint16
	paradigms []byte
	offsets   map[string]int // of each paradigm, by its signature
	postings  []trie.Entry
	err       error
}

// A stemmed is a set of forms as a stem and the signature of the rest: for each form its ending, a
// zero, its tail, source and formation, its class in two bytes and its features in four.
type stemmed struct{ stem, signature string }

func (a *aligner) lexicon(ctx context.Context) (*Model, error) {
	c := a.corpus
	b := &builder{aligner: a, analogies: a.findAnalogies(), tagIDs: map[tag]uint16{}, offsets: map[string]int{}}
	attested := make([][]reading, len(c.lemmas))
	for _, e := range a.entries {
		if !e.dropped {
			attested[e.lemma] = append(attested[e.lemma], e.reading)
			c.classes[e.class].Count += int(e.count)
		}
	}
	err := inOrder(ctx, len(c.lemmas), func() func(int) []stemmed {
		return func(i int) []stemmed { return b.stems(&c.lemmas[i], attested[i]) }
	}, b.addStems)
	m := &Model{header: header{Tails: a.joinery.tails, Endings: b.findEndings()}, spelling: spellingCosts(c.lemmas)}
	if err = cmp.Or(err, b.err); err != nil {
		return nil, err
	}
	slices.SortFunc(b.postings, func(x, y trie.Entry) int { return cmp.Or(cmp.Compare(x.Key, y.Key), cmp.Compare(x.Value, y.Value)) })
	stems, err := trie.Append(nil, slices.Compact(b.postings))
	if err != nil {
		return nil, err
	}
	m.Classes, m.Tags, m.stems, m.paradigms = c.classes, b.tags, trie.Node(stems), string(b.paradigms)
	m.Sentences, m.Words = len(c.sentences), len(c.tokens)
	if m.lemmas, m.names = lemmaTable(c.lemmas); max(len(m.paradigms), len(m.names)) >= 1<<24 {
		return nil, errors.New("too many words: their lemmas or paradigms pass 16 MiB")
	}
	m.index()
	return m, nil
}

// worthFiling reports whether a form or participle stem of a verb is likely enough to be given
// room, unseen, in a verb with so many occurrences.
func worthFiling(count int, f morph.Features, o verb.Origin) bool {
	need := 1
	switch t, p := f.TenseMood(), f.Participle(); {
	case t == morph.Conditional, t == morph.Benedictive, t == morph.Injunctive, t == morph.Subjunctive,
		p == morph.FutureMiddle, p == morph.PerfectMiddle, t == morph.PeriphrasticFuture && f.Voice() != morph.Act,
		f.Voice() == morph.Pass && (t == morph.Perfect || t == morph.Future):
		need = 60
	case t == morph.PeriphrasticFuture, t == morph.Aorist, p == morph.FutureActive, p == morph.PerfectActive:
		need = 12
	case p == morph.PastActive, f.Voice() == morph.Pass && t == morph.Imperfect:
		need = 4
	}
	if o.RareStem {
		need = max(20, 4*need)
	}
	return count >= need
}

// stems returns all the forms of a lemma: those that the grammar makes, then those by analogy, and
// then one by one the others that are attested.
func (b *builder) stems(l *corpusLemma, attested []reading) []stemmed {
	sets := b.forms(l, func(f morph.Features, o verb.Origin) bool { return worthFiling(l.count, f, o) })
	if l.kind == nounLemma && len(sets) > 0 {
		sets[0] = b.analogies.extend(sets[0], l.name)
	}
	var stems []stemmed
	for _, set := range sets {
		attested = slices.DeleteFunc(attested, func(a reading) bool {
			return slices.ContainsFunc(set, func(r reading) bool { return r.class == a.class && r.shape == a.shape })
		})
		stems = b.factor(stems, b.sorted(set))
	}
	for attested = b.sorted(attested); len(attested) > 0; {
		n := 1
		for n < len(attested) && attested[n].body == attested[0].body {
			n++
		}
		stems, attested = b.factor(stems, attested[:n]), attested[n:]
	}
	return stems
}

func (b *builder) sorted(set []reading) []reading {
	slices.SortFunc(set, func(x, y reading) int {
		if order := strings.Compare(x.body, y.body); order != 0 {
			return order
		}
		return cmp.Or(cmp.Compare(x.tail, y.tail), cmp.Compare(b.corpus.classes[x.class].phase, b.corpus.classes[y.class].phase),
			cmp.Compare(x.class, y.class), cmp.Compare(x.source, y.source), cmp.Compare(x.features, y.features), cmp.Compare(x.formation, y.formation))
	})
	return slices.CompactFunc(set, func(x, y reading) bool {
		return x.shape == y.shape && x.class == y.class && (x.features == y.features || x.features == 0 || y.features == 0)
	})
}

// factor divides sorted forms into stems and the rest. A stem under three letters would be tried at
// most places of a line, so such a set is divided further.
func (b *builder) factor(stems []stemmed, set []reading) []stemmed {
	const usefulStem = 3
	if len(set) == 0 {
		return stems
	}
	first, last := set[0].body, set[len(set)-1].body
	n := sharedPrefix(first, last)
	if n < usefulStem && first != last {
		cut := slices.IndexFunc(set, func(r reading) bool { return byteAt(r.body, n) != byteAt(first, n) })
		return b.factor(b.factor(stems, set[:cut]), set[cut:])
	}
	signature := make([]byte, 0, 14*len(set))
	for _, r := range set {
		signature = append(append(signature, r.body[n:]...), 0, r.tail, byte(r.source), r.formation)
		signature = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint16(signature, r.class), r.features)
	}
	return append(stems, stemmed{strings.Clone(first[:n]), string(signature)})
}

func (b *builder) addStems(lemma int, stems []stemmed) {
	for _, s := range stems {
		offset, ok := b.offsets[s.signature]
		if !ok && b.err == nil {
			offset, b.offsets[s.signature] = len(b.paradigms), len(b.paradigms)
			b.addParadigm(s.signature)
		}
		b.postings = append(b.postings, trie.Entry{Key: s.stem, Value: string(appendUint24(appendUint24(nil, lemma), offset))})
	}
}

func (b *builder) addParadigm(signature string) {
	var forms []trie.Entry
	for signature != "" {
		ending, rest, _ := strings.Cut(signature, "\x00")
		fields := []byte(rest[:9])
		r := reading{formation: fields[2], class: binary.LittleEndian.Uint16(fields[3:]), features: binary.LittleEndian.Uint32(fields[5:])}
		forms = append(forms, trie.Entry{Key: ending, Value: string(appendCell(nil, fields[0], b.tagID(r), source(fields[1])))})
		signature = rest[len(fields):]
	}
	var err error
	b.paradigms, err = trie.Append(b.paradigms, forms)
	b.err = cmp.Or(b.err, err)
}

func (b *builder) tagID(r reading) uint16 {
	t := tag{Class: r.class, Features: r.features, Formation: formations[r.formation]}
	id, ok := b.tagIDs[t]
	if !ok {
		if len(b.tags) == maxTags {
			b.err = errors.New("the corpus has too many different tags")
			return 0
		}
		id = uint16(len(b.tags))
		b.tagIDs[t], b.tags = id, append(b.tags, t)
	}
	return id
}

// preverbs are those that the segmenter puts before any verb, as the DCS spells them alone.
const preverbs = "ati aDi anu apa aBi ava A ud upa ni niH parA pari pra prati vi sam"

func lemmaTable(lemmas []corpusLemma) (table, names string) {
	var records, text []byte
	for _, l := range lemmas {
		flags, usual := byte(l.kind), l.usualUPOS(0, 1, 2, 3)
		if l.kind == particleLemma {
			flags |= endsCompounds * flag(l.afterMember >= 3 && 200*l.afterMember >= l.count || 10*l.afterMember >= l.count)
			flags |= isPreverb * flag(slices.Contains(strings.Fields(preverbs), l.name))
			flags |= isPrivative * flag(l.name == "a" || l.name == "an")
		}
		var genders byte
		var byGender uint16
		gendered := l.inGender(morph.Masc) + l.inGender(morph.Fem) + l.inGender(morph.Neut)
		for g := morph.NoGender; g <= morph.Neut; g++ {
			byGender |= uint16(cmp.Or(l.usualUPOS(int(g)), usual)) << (4 * g)
			genders |= flag(l.kind == nounLemma && g != morph.NoGender && 10*l.inGender(g) >= max(1, gendered)) << g
		}
		records = binary.LittleEndian.AppendUint16(append(appendUint24(records, len(text)), flags, genders, byte(usual)), byGender)
		text = append(text, l.name...)
	}
	return string(append(appendUint24(records, len(text)), make([]byte, lemmaSize-3)...)), string(text)
}
