package train

import (
	"cmp"
	"slices"
	"unsafe"

	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/model"
)

// A tally is the corpus's counts, in all and within each unit: a chapter, or a whole work.
type tally struct {
	all, entryPairs counts.Tally
	within          map[int32]*counts.Tally
	lemmas          []int32       // as in all
	byWork          [][]workCount // of each lemma
	stored          *model.Counts // for its uses
	ranks           []uint8       // of each work, by size
}

// unit returns the part of the corpus that is left out of the counts when a sentence is learnt from.
// For about half of the works that are not very large it is the whole work, and otherwise the
// chapter: so the model meets both new chapters of known works and new works.
func (c *Corpus) unit(s *sentence) int32 {
	const large = 50 // a fiftieth of the corpus
	if large*c.works[s.work] < len(c.tokens) && counts.Mix(0, uint64(s.work), 0, 0)%2 == 0 {
		return -s.work - 1
	}
	return s.chapter
}

func (a *aligner) tally(m *model.Model) *tally {
	t, c := &tally{within: map[int32]*counts.Tally{}}, a.corpus
	for _, l := range c.lemmas {
		t.all.Add(model.NameKey(l.name))
		t.lemmas = append(t.lemmas, int32(l.count))
	}
	ofEdge := model.EntryKey(0, model.BoundaryClass.ID)
	for i := range c.sentences {
		s := &c.sentences[i]
		within := t.within[c.unit(s)]
		if within == nil {
			within = &counts.Tally{}
			t.within[c.unit(s)] = within
		}
		add := func(key uint64) {
			t.all.Add(key)
			within.Add(key)
		}
		before, bound, tagged := int32(model.BoundaryLemma), false, ofEdge
		addEntryPair := func(next uint64) {
			if tagged != 0 && next != 0 {
				add(model.EntryPairKey(tagged, next))
				t.entryPairs.Add(model.EntryPairKey(tagged, next))
			}
			tagged = next
		}
		for _, w := range span.Part(c.tokens, s.tokens) {
			add(model.LemmaKey(w.lemma))
			add(model.PairKey(before, w.lemma, bound))
			if bound {
				add(model.HeadKey(w.lemma, model.AnyGroup))
			}
			var entry uint64
			if w.class != untagged {
				k := &c.classes[w.class]
				add(model.GroupKey(w.lemma, k.Group))
				if bound {
					add(model.HeadKey(w.lemma, k.Group))
				}
				if s.aligned && !a.entries[w.entry].dropped {
					e := &a.entries[w.entry]
					word := model.WordKey(w.lemma, counts.Extend(counts.HashString(e.body), e.tail), m.PhaseOf(w.lemma, k))
					entry = model.EntryKey(word, w.class)
					add(word)
					add(entry)
				}
			}
			addEntryPair(entry)
			before, bound = w.lemma, c.isMember(&w)
		}
		add(model.PairKey(before, model.BoundaryLemma, bound))
		addEntryPair(ofEdge)
	}
	t.countWorks(c, m)
	return t
}

type workCount struct {
	work  uint8
	count int32
}

// countWorks counts the lemmas of each work, and gives the model the works and their uses.
func (t *tally) countWorks(c *Corpus, m *model.Model) {
	bySize := make([]int, len(c.works))
	for i := range bySize {
		bySize[i] = i
	}
	slices.SortStableFunc(bySize, func(a, b int) int { return cmp.Compare(c.works[b], c.works[a]) })
	t.ranks, t.byWork = make([]uint8, len(c.works)), make([][]workCount, len(t.lemmas))
	m.Works = make([]int, min(len(c.works), model.MaxWorks))
	for rank, work := range bySize {
		t.ranks[work] = uint8(min(rank, model.MaxWorks-1))
		m.Works[t.ranks[work]] += c.works[work]
	}
	for _, s := range c.sentences {
		for _, w := range span.Part(c.tokens, s.tokens) {
			list := &t.byWork[w.lemma]
			i, found := findWork(*list, t.ranks[s.work])
			if !found {
				*list = slices.Insert(*list, i, workCount{work: t.ranks[s.work]})
			}
			(*list)[i].count++
		}
	}
	var starts, all []byte
	first := 3 * (len(t.byWork) + 1)
	for _, list := range t.byWork {
		starts = model.AppendUint24(starts, first+len(all))
		for _, u := range list {
			all = append(all, u.work, byte(counts.LevelOf(int(u.count))))
		}
	}
	m.Counts.StoredUses = string(append(model.AppendUint24(starts, first+len(all)), all...))
	t.stored = &m.Counts
}

// table returns the counts as the model keeps them.
func (t *tally) table() (string, error) {
	var items []counts.Item
	for key, n := range t.all.All() {
		if n >= model.LeastEntryPair || t.entryPairs.Count(key) == 0 {
			items = append(items, counts.Item{Key: key, Level: counts.LevelOf(n)})
		}
	}
	table, err := counts.AppendTable(nil, items)
	return string(table), err
}

// heldOut counts the corpus without one unit.
type heldOut struct {
	*tally
	unit *counts.Tally
	work uint8 // the unit's rank
	uses []byte
}

func (h *heldOut) leaveOut(c *Corpus, s *sentence) {
	h.unit, h.work = h.within[c.unit(s)], h.ranks[s.work]
}

func (h *heldOut) Uses(lemma int32) model.Uses {
	uses, all := h.stored.Uses(lemma), h.byWork[lemma]
	i, found := findWork(all, h.work)
	if !found || all[i].count >= common {
		return uses
	}
	h.uses = append(h.uses[:0], uses...)
	h.uses[2*i+1] = byte(counts.LevelOf(int(all[i].count) - h.unit.Count(model.LemmaKey(lemma))))
	if h.uses[2*i+1] == 0 {
		h.uses = slices.Delete(h.uses, 2*i, 2*i+2)
	}
	return model.Uses(unsafe.String(unsafe.SliceData(h.uses), len(h.uses)))
}

// common is a count whose level no unit changes by much.
const common = 2000

func findWork(list []workCount, work uint8) (place int, found bool) {
	return slices.BinarySearchFunc(list, work, func(u workCount, work uint8) int { return int(u.work) - int(work) })
}

func (h *heldOut) Level(key uint64) counts.Level { return h.less(key, h.all.Count(key)) }

func (h *heldOut) Lemma(id int32) counts.Level { return h.less(model.LemmaKey(id), int(h.lemmas[id])) }

func (h *heldOut) less(key uint64, n int) counts.Level {
	if n > 0 && n < common {
		n -= h.unit.Count(key)
	}
	return counts.LevelOf(n)
}
