package train

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"strings"

	"nirukta/internal/base/trie"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/reading/segment/model"
)

// A formsBuilder makes the stems and paradigms of a model.
type formsBuilder struct {
	generator
	tagTable
	analogies analogies
	stems     trie.Builder
	paradigms []byte
	offsets   map[string]int // of each paradigm, by its signature
}

// A tagTable numbers tags in the order met.
type tagTable struct {
	tags []model.Tag
	ids  map[model.Tag]uint16
	err  error
}

func (t *tagTable) id(tag model.Tag) uint16 {
	id, ok := t.ids[tag]
	switch {
	case ok:
		return id
	case len(t.tags) == model.MaxTags:
		t.err = errors.New("the corpus has too many different tags")
		return 0
	case t.ids == nil:
		t.ids = map[model.Tag]uint16{}
	}
	id = uint16(len(t.tags))
	t.ids[tag], t.tags = id, append(t.tags, tag)
	return id
}

func (f *form) tag() model.Tag {
	return model.Tag{Class: f.class, Features: f.features, Formation: formations[f.formation]}
}

// MakeForms gives a model that has only its learnt part the forms of today's grammar.
func MakeForms(ctx context.Context, m *model.Model) error {
	patterns, lemmas, err := decodeAttested(m)
	if err != nil {
		return err
	}
	m.Index()
	b := &formsBuilder{generator: newGenerator(m.Classes, m.Tails), analogies: patterns, offsets: map[string]int{}}
	for _, tag := range m.Tags { // the endings have these numbers already
		b.id(tag)
	}
	factor := func(i int) []stemmed { return b.factor(&lemmas[i]) }
	if err := inOrder(ctx, len(lemmas), func() func(int) []stemmed { return factor }, b.addStems); err != nil {
		return err
	}
	stems, err := b.stems.Append(nil)
	if err := cmp.Or(b.err, err); err != nil {
		return err
	}
	if len(b.paradigms) >= 1<<24 {
		return errors.New("too many words: their paradigms pass 16 MiB")
	}
	m.Tags, m.Stems, m.Paradigms, m.Grammar = b.tags, trie.Node(stems), string(b.paradigms), GrammarDigest(m)
	m.Index()
	return nil
}

// A stemmed is a set of forms as a stem and the signature of the rest, which [form.appendTo] writes.
type stemmed struct{ stem, signature string }

// appendTo adds a form to a signature: its body after the stem, a zero, its tail, source and
// formation, its class in two bytes and its features in four.
func (f *form) appendTo(signature []byte, stemLength int) []byte {
	signature = append(append(signature, f.body[stemLength:]...), 0, f.tail, byte(f.source), f.formation)
	return binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint16(signature, f.class), f.features)
}

// cutForm returns the first form of a signature, and the rest.
func cutForm(signature string) (f form, rest string) {
	f.body, rest, _ = strings.Cut(signature, "\x00")
	fields := []byte(rest[:9])
	f.tail, f.source, f.formation = fields[0], model.Source(fields[1]), fields[2]
	f.class, f.features = binary.LittleEndian.Uint16(fields[3:]), binary.LittleEndian.Uint32(fields[5:])
	return f, rest[len(fields):]
}

// factor returns all the forms of a lemma: those that the grammar makes, then those by analogy, and
// then one by one the others that are attested.
func (b *formsBuilder) factor(l *observedLemma) (stems []stemmed) {
	add := func(stem string, set []form) {
		signature := make([]byte, 0, 14*len(set))
		for i := range set {
			signature = set[i].appendTo(signature, len(stem))
		}
		stems = append(stems, stemmed{stem, string(signature)})
	}
	var classes []uint16
	for _, f := range l.attested {
		classes = append(classes, f.class)
	}
	sets := b.forms(l.lemmaFacts, classes)
	if l.kind == model.NounLemma && len(sets) > 0 {
		sets[0] = b.analogies.extend(sets[0], l.name)
	}
	body := func(f form) string { return f.body }
	for _, set := range sets {
		l.attested = withoutFiled(l.attested, set)
		set = slices.DeleteFunc(set, func(f form) bool { return f.unlikely })
		forms.Factor(b.sorted(set), body, math.MaxInt, add)
	}
	forms.Factor(b.sorted(l.attested), body, 0, add)
	return stems
}

// withoutFiled takes from attested forms those that a set will file. Those that it has and will not
// file get the grammar's features.
func withoutFiled(attested, set []form) []form {
	kept := attested[:0]
next:
	for _, a := range attested {
		for i := range set {
			switch f := &set[i]; {
			case f.class != a.class || f.shape != a.shape:
			case !f.unlikely:
				continue next
			case f.source < a.source:
				a = *f
			}
		}
		kept = append(kept, a)
	}
	return kept
}

// sorted puts forms in the order of their cells, and drops those that say nothing new.
func (b *formsBuilder) sorted(set []form) []form {
	slices.SortFunc(set, func(x, y form) int {
		if order := strings.Compare(x.body, y.body); order != 0 {
			return order
		}
		return cmp.Or(
			cmp.Compare(x.tail, y.tail),
			cmp.Compare(b.classes[x.class].Phase, b.classes[y.class].Phase),
			cmp.Compare(x.class, y.class),
			cmp.Compare(x.source, y.source),
			cmp.Compare(x.features, y.features),
			cmp.Compare(x.formation, y.formation),
		)
	})
	return slices.CompactFunc(set, func(x, y form) bool {
		return x.shape == y.shape && x.class == y.class && (x.features == y.features || x.features == 0 || y.features == 0)
	})
}

func (b *formsBuilder) addStems(lemma int, stems []stemmed) {
	for _, s := range stems {
		offset, ok := b.offsets[s.signature]
		if !ok {
			offset = len(b.paradigms)
			b.offsets[s.signature] = offset
			b.addParadigm(s.signature)
		}
		b.stems.Add(s.stem, model.AppendUint24(model.AppendUint24(nil, lemma), offset))
	}
}

func (b *formsBuilder) addParadigm(signature string) {
	var paradigm trie.Builder
	var cells []byte
	for signature != "" {
		var f form
		f, signature = cutForm(signature)
		cells = model.AppendCell(cells, f.tail, b.id(f.tag()), f.source)
		if !strings.HasPrefix(signature, f.body+"\x00") {
			paradigm.Add(f.body, cells)
			cells = cells[:0]
		}
	}
	var err error
	b.paradigms, err = paradigm.Append(b.paradigms)
	b.err = cmp.Or(b.err, err)
}
