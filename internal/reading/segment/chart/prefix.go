package chart

import (
	"math/bits"

	"nirukta/internal/base/span"
	"nirukta/internal/base/trie"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/exact"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// The model files a form as a stem and an ending, and a short stem has hundreds of lemmas, each with a
// trie of endings to walk. But lines begin words with the same letters again and again. So a chart
// merges those tries into one, as far as its lines lead it, in the way that a lazy DFA is made from an
// NFA. The merged trie keeps the forms that it has found, with their counts.

// A prefixTree is that trie. It starts afresh when it is full, and never changes a result.
type prefixTree struct {
	model  *model.Model
	counts model.Counter

	prefixes []prefix // the first is empty
	children []int32  // 0 until the child is made
	branches []branch
	lists    []formList
	forms    []form
	joined   []model.Cells // of the forms that several stems of a lemma give
	edition  int32         // of the lists that are up to date
}

// A prefix is the first letters of some forms.
type prefix struct {
	letters, tails        uint64 // those that can follow: a bit for each grid.LetterRank, and for each tail
	firstChild, firstList int32  // there is one of each for each bit
	branches              span.Span
	stem                  int32 // its place in the model's stems, or their length
}

// A branch is a place in the paradigm of a lemma whose stem a prefix begins with.
type branch struct{ lemma, node int32 }

// A formList is the forms that consist of a prefix and a tail, by falling weight.
type formList struct {
	forms   span.Span
	edition int32
}

// A form is a word of the model, wherever it stands.
type form struct {
	logCount          float64
	key               uint64
	cells             span.Span // in the model's paradigms; or, if it is empty, From is a place in joined
	lemma             int32
	count, lemmaCount counts.Level
	phase             model.Phase
	meets             uint8
}

// weight is the logarithm of the form's count, as far as the count of its lemma bears that out.
func (f *form) weight() float64 { return min(f.logCount, f.lemmaCount.Log()+1) }

func (t *prefixTree) cellsOf(f *form) model.Cells {
	if f.cells.Len() == 0 {
		return t.joined[f.cells.From]
	}
	return model.Cells(t.model.Paradigms[f.cells.From:f.cells.To])
}

// A tree grows as needed up to fewPrefixes, which is all that a few lines need. Then it takes at once
// the room for mostPrefixes, about 16 MB, and starts afresh when that is nearly used.
const fewPrefixes, mostPrefixes = 1 << 11, 100_000

func (t *prefixTree) enlarge() {
	t.prefixes = withRoom(t.prefixes, mostPrefixes)
	t.children = withRoom(t.children, 4*mostPrefixes)
	t.branches = withRoom(t.branches, 5*mostPrefixes/2)
	t.lists = withRoom(t.lists, 3*mostPrefixes)
	t.forms = withRoom(t.forms, 5*mostPrefixes/2)
}

// withRoom is slices.Grow to a capacity, but leaves the new memory untouched, so that it costs nothing yet.
func withRoom[T any](s []T, n int) []T { return append(make([]T, 0, n), s...) }

// prepare makes the tree fit for the next line.
func (t *prefixTree) prepare(m *model.Model, counter model.Counter) {
	if len(t.prefixes) > fewPrefixes && cap(t.prefixes) < mostPrefixes {
		t.enlarge()
	}
	fresh := t.model != m || len(t.prefixes) > mostPrefixes*7/8
	// Only the model's own counts stay as they are. Training changes its counter from line to line.
	if fresh || counter != t.counts || counter != &m.Counts || len(t.forms) > 2*mostPrefixes {
		t.model, t.counts, t.forms, t.joined = m, counter, t.forms[:0], t.joined[:0]
		t.edition++
	}
	if fresh {
		t.prefixes, t.children, t.branches, t.lists = t.prefixes[:0], t.children[:0], t.branches[:0], t.lists[:0]
		t.add(m.Stems, 0)
	}
}

// slotOf returns the place among the children of that for the rank of a letter, if there is one.
func (p *prefix) slotOf(rank uint8) (slot int32, ok bool) {
	bit := uint64(1) << (rank % 64)
	return p.firstChild + int32(bits.OnesCount64(p.letters&(bit-1))), p.letters&bit != 0
}

// child returns the prefix that is one letter longer, or 0 if no form begins so.
func (t *prefixTree) child(parent int32, letter byte) int32 {
	slot, ok := t.prefixes[parent].slotOf(grid.LetterRank[letter])
	if !ok {
		return 0
	}
	if t.children[slot] == 0 {
		made := t.makeChild(parent, letter)
		t.children[slot] = made
	}
	return t.children[slot]
}

func (t *prefixTree) makeChild(parent int32, letter byte) int32 {
	m, p, first := t.model, &t.prefixes[parent], len(t.branches)
	if parent > 0 { // the empty stem has only words that are all tail
		for _, b := range span.Part(t.branches, p.branches) {
			if next := trie.Node(m.Paradigms[b.node:]).Child(letter); next != "" {
				b.node = int32(len(m.Paradigms) - len(next))
				t.branches = append(t.branches, b)
			}
		}
	}
	stem := m.Stems[p.stem:]
	if stem != "" {
		stem = stem.Child(letter)
	}
	return t.add(stem, first)
}

// add makes a prefix of a node of the stems, which may be empty, and of the branches from an index on.
func (t *prefixTree) add(stem trie.Node, firstBranch int) int32 {
	m := t.model
	for p := model.Postings(stem.Value()); p != ""; p = p.Rest() {
		b := branch{p.Lemma(), int32(len(m.Paradigms) - len(m.Paradigm(p)))}
		t.branches = append(t.branches, b)
	}
	made := prefix{
		letters: lettersAfter(stem), firstChild: int32(len(t.children)), firstList: int32(len(t.lists)),
		branches: span.Of(firstBranch, t.branches), stem: int32(len(m.Stems) - len(stem)),
	}
	for _, b := range t.branches[firstBranch:] {
		node := trie.Node(m.Paradigms[b.node:])
		made.letters |= lettersAfter(node)
		for cells := model.Cells(node.Value()); cells != ""; cells = cells.Rest() {
			made.tails |= 1 << (cells.Tail() % grid.MaxTails)
		}
	}
	t.children = span.Extend(t.children, bits.OnesCount64(made.letters))
	t.lists = span.Extend(t.lists, bits.OnesCount64(made.tails))
	t.prefixes = append(t.prefixes, made)
	return int32(len(t.prefixes) - 1)
}

func lettersAfter(node trie.Node) (letters uint64) {
	labels := node.Labels()
	for i := range len(labels) {
		letters |= 1 << (grid.LetterRank[labels[i]] % 64)
	}
	return letters
}

// listOf returns the place of the list for one of a prefix's tails.
func (p *prefix) listOf(tail uint8) int32 {
	return p.firstList + int32(bits.OnesCount64(p.tails&(1<<(tail%grid.MaxTails)-1)))
}

func (t *prefixTree) isListed(list int32) bool { return t.lists[list].edition == t.edition }

// makeList fills the list of a prefix, whose letters have a hash, for a tail.
func (t *prefixTree) makeList(list, prefix int32, body uint64, tail uint8) {
	first := len(t.forms)
	t.findForms(&t.prefixes[prefix], counts.Extend(body, tail), tail)
	t.weigh(first)
	t.lists[list] = formList{span.Of(first, t.forms), t.edition}
}

// findForms adds the forms of a prefix with a tail, not yet weighed.
func (t *prefixTree) findForms(p *prefix, hash uint64, tail uint8) {
	m, first := t.model, len(t.forms)
	for _, b := range span.Part(t.branches, p.branches) {
		from, to := trie.Node(m.Paradigms[b.node:]).ValueAt()
		rest := model.Cells(m.Paradigms[b.node:][from:to])
		for rest != "" && rest.Tail() < tail {
			rest = rest.Rest()
		}
		for rest != "" && rest.Tail() == tail {
			f := form{lemma: b.lemma, lemmaCount: t.counts.Lemma(b.lemma), phase: m.PhaseOf(b.lemma, m.ClassOf(rest))}
			f.key, f.cells.From = model.WordKey(b.lemma, hash, f.phase), b.node+int32(to-len(rest))
			_, rest = m.FirstWord(rest)
			f.cells.To = b.node + int32(to-len(rest))
			if f.lemmaCount > 0 {
				t.addForm(first, &f)
			}
		}
	}
}

// addForm adds a form, or only its cells if another of the lemma's stems gave it after an index.
func (t *prefixTree) addForm(from int, f *form) {
	for i := from; i < len(t.forms); i++ {
		if old := &t.forms[i]; old.key == f.key {
			t.joined = append(t.joined, t.cellsOf(old)+t.cellsOf(f))
			old.cells.From = int32(len(t.joined) - 1)
			old.cells.To = old.cells.From
			return
		}
	}
	t.forms = append(t.forms, *f)
}

// weigh counts and sorts the forms from an index on, and drops those that nothing vouches for.
func (t *prefixTree) weigh(from int) {
	forms, kept := t.forms[from:], t.forms[:from]
	for i := range forms { // in a loop of their own, so that the waits for memory overlap
		forms[i].count = t.counts.Level(forms[i].key)
	}
	for _, f := range forms {
		expected := float64(f.lemmaCount.Count() * t.model.Share(t.cellsOf(&f)))
		if f.count == 0 && expected == 0 {
			continue
		}
		f.logCount, f.meets = exact.Log(f.count.Count()+float64(0.5*expected)/(1+expected)), meetsOf[f.phase]
		if f.phase == model.Indeclinable && t.model.Lemma(f.lemma).Has(model.EndsCompounds) {
			f.meets |= 1 << model.RestOfStem
		}
		i := len(kept)
		for kept = append(kept, f); i > from && kept[i-1].weight() < f.weight(); i-- {
			kept[i] = kept[i-1]
		}
		kept[i] = f
	}
	t.forms = kept
}
