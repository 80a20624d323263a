package treebank

import (
	"slices"
	"strings"
)

// A udTree turns Goyal and Kulkarni's heads into those of Universal Dependencies.
type udTree struct {
	units      []unit
	dependents [][]int // of each unit, in the order of the sentence
}

// restructure puts content words above function words, and removes the covert words.
func (c *converter) restructure() {
	t := &udTree{units: c.units, dependents: make([][]int, len(c.units))}
	root := 0
	for i := range t.units {
		if head := t.units[i].head; head >= 0 {
			t.dependents[head] = append(t.dependents[head], i)
		} else {
			root = i
		}
	}
	t.visit(root)
}

// visit restructures the tree under a word, and returns the word that heads it afterwards.
func (t *udTree) visit(word int) int {
	for i, dependent := range t.dependents[word] {
		t.dependents[word][i] = t.visit(dependent)
	}
	t.dependents[word] = slices.DeleteFunc(t.dependents[word], func(d int) bool { return t.units[d].dropped })
	t.joinSisters(word)
	t.placeMarkers(word)
	t.raiseCoordinator(word)
	u := &t.units[word]
	switch {
	case u.traits.has(isAuxiliary) && u.traits.has(isVerb):
		return t.demoteCopula(word)
	case u.node.Kind == EmptyHead:
		return t.demoteEmptyHead(word)
	case u.traits.has(isConnective|isPostposition) && !u.traits.has(isNoun|isVerb):
		if content := t.find(word, func(d *unit) bool { return d.traits.has(isNoun | isVerb | isPredicate) }); content >= 0 {
			return t.demoteMarker(word, content)
		}
	}
	return word
}

// find returns the first dependent of a word that passes the first test that any passes, or -1.
func (t *udTree) find(word int, tests ...func(*unit) bool) int {
	for _, test := range tests {
		for _, d := range t.dependents[word] {
			if u := &t.units[d]; !u.traits.has(isConjunct|isMember) && test(u) {
				return d
			}
		}
	}
	return -1
}

func isContent(u *unit) bool { return !u.traits.has(isConnective | isParticle | isNegation) }

// isMainVerb reports whether a dependent of an auxiliary is the verb that it serves.
func (u *unit) isMainVerb() bool {
	return u.traits.has(isVerb) && u.as.category != "S" && !u.traits.has(isAbsolutive|isInfinitive|isQuoted|isSubordinate|isSubject|isConjunct)
}

func (t *udTree) demoteCopula(word int) int {
	u := &t.units[word]
	tests := []func(*unit) bool{(*unit).isMainVerb, func(d *unit) bool { return d.as.vibhakti == 1 && !d.as.subject }}
	if u.covert() {
		tests = append(tests,
			func(d *unit) bool { return d.as.vibhakti > 1 && d.as.vibhakti < 8 },
			func(d *unit) bool { return d.as.category == "ADV" || d.as.category == "PP" || d.as.category == "AP" },
			func(d *unit) bool { return d.as.subject }, isContent, func(*unit) bool { return true })
	}
	predicate := t.find(word, tests...)
	if predicate < 0 {
		return t.dropCovert(word)
	}
	relation := "cop"
	if t.units[predicate].isMainVerb() {
		relation = "aux"
	}
	t.exchange(word, predicate, "ud-copula")
	t.units[predicate].traits |= isPredicate
	u.relation = relation
	return predicate
}

func (t *udTree) demoteEmptyHead(word int) int {
	clause := t.units[word].own.verbal()
	remnant := t.find(word,
		func(d *unit) bool { return d.as.subject || d.as.category == "AP" },
		func(d *unit) bool { return d.as.vibhakti == 2 },
		func(d *unit) bool { return d.as.vibhakti != 0 }, isContent, func(*unit) bool { return true })
	if remnant < 0 {
		return t.dropCovert(word)
	}
	for _, d := range t.dependents[word] {
		if u := &t.units[d]; clause && d != remnant && isContent(u) && !u.traits.has(isConjunct) && u.as.category != "VOC" {
			u.relation = "orphan"
		}
	}
	t.exchange(word, remnant, "ud-ellipsis")
	return remnant
}

// dropCovert removes a covert word that has at most conjuncts under it, unless it is all there is.
func (t *udTree) dropCovert(word int) int {
	u := &t.units[word]
	if u.covert() && len(t.dependents[word]) > 0 {
		next := t.dependents[word][0]
		t.exchange(word, next, "ud-ellipsis")
		return next
	}
	u.dropped = u.covert() && u.head >= 0 && slices.ContainsFunc(t.units, func(o unit) bool { return !o.covert() })
	return word
}

func (t *udTree) demoteMarker(word, content int) int {
	marker, as := &t.units[word], t.units[content].as
	class := marker.traits
	t.exchange(word, content, "ud-function-word")
	u := &t.units[content]
	if !u.as.subject {
		u.as = as
		u.traits |= as.traits() & isClause
	}
	switch {
	case class.has(isQuotative):
		u.traits |= isQuoted
	case class.has(isSubordinator):
		u.traits |= isSubordinate
		marker.as = parseLabel("CNJ")
	case class.has(isPostposition):
		u.traits |= withPostposition
	}
	return content
}

// exchange puts a dependent in the place of its head. It takes over the head's role and other
// dependents, and the head hangs from it, or is dropped if covert.
func (t *udTree) exchange(word, heir int, rule string) {
	const role = phraseTraits | isClause
	old, u := &t.units[word], &t.units[heir]
	u.head, u.as, u.rule, u.relation = old.head, old.as, old.rule, old.relation
	u.traits = u.traits&^role | old.traits&role
	old.head, old.as, old.rule, old.dropped = heir, label{}, rule, old.covert()
	old.traits &^= role
	for _, d := range t.dependents[word] {
		if d != heir {
			t.move(d, heir)
		}
	}
	if t.dependents[word] = nil; !old.dropped {
		t.move(word, heir)
	}
}

func (t *udTree) move(word, head int) {
	t.units[word].head = head
	t.dependents[head] = append(t.dependents[head], word)
}

func (u *unit) isCoordinator() bool {
	return u.traits.has(isCoordinator) && !u.traits.has(isClause|isNoun|isVerb)
}

// joinSisters finds the coordinations that have no phrase of their own, as in
// [VP [NP2 a] [NP2 b] ca verb], and hangs each from its first conjunct.
func (t *udTree) joinSisters(word int) {
	siblings := t.dependents[word]
	slices.Sort(siblings)
	kept := siblings[:0]
	for len(siblings) > 0 {
		length, joined := t.likeSisters(siblings)
		first, others := siblings[0], siblings[1:length]
		if kept, siblings = append(kept, first), siblings[length:]; !joined {
			kept = append(kept, others...)
			continue
		}
		for _, d := range others {
			if t.move(d, first); !t.units[d].isCoordinator() {
				t.units[d].traits |= isConjunct
			}
		}
		t.placeMarkers(first)
	}
	t.dependents[word] = kept
}

// likeSisters measures the first run of phrases that have one label and case, with the coordinators
// among them, and reports whether it is a coordination.
func (t *udTree) likeSisters(siblings []int) (length int, joined bool) {
	first, conjuncts := &t.units[siblings[0]], 1
	for length = 1; length < len(siblings) && first.as.vibhakti != 0 && !first.traits.has(isConjunct); length++ {
		switch u := &t.units[siblings[length]]; {
		case u.isCoordinator():
			joined = true
		case u.as == first.as && !u.traits.has(isConjunct):
			conjuncts++
			joined = joined || t.looseCoordinator(siblings[length]) >= 0
		default:
			return length, joined && conjuncts > 1
		}
	}
	return length, joined && conjuncts > 1
}

// looseCoordinator returns the ca under a word that has no conjunct for it to join, or -1.
func (t *udTree) looseCoordinator(word int) int {
	if slices.ContainsFunc(t.dependents[word], func(d int) bool { return t.units[d].traits.has(isConjunct) }) {
		return -1
	}
	return t.find(word, (*unit).isCoordinator)
}

// raiseCoordinator gives a clause the ca that joins it to another, and stands in one of its phrases.
func (t *udTree) raiseCoordinator(word int) {
	if u := &t.units[word]; !u.traits.has(isConjunct) || !u.traits.has(isClause) {
		return
	}
	for _, d := range t.dependents[word] {
		if ca := t.looseCoordinator(d); ca >= 0 && !t.units[d].traits.has(isConjunct) {
			t.dependents[d] = slices.DeleteFunc(t.dependents[d], func(other int) bool { return other == ca })
			t.move(ca, word)
			return
		}
	}
}

// placeMarkers moves ca, iti, yadi and saha from the word that they stand beside in the brackets to
// the conjunct, clause or noun that they mark.
func (t *udTree) placeMarkers(word int) {
	siblings := t.dependents[word]
	slices.Sort(siblings)
	lastCoordinator := -1
	for i, d := range siblings {
		if t.units[d].isCoordinator() {
			lastCoordinator = i
		}
	}
	var kept []int
	for i, d := range siblings {
		marked := t.marked(word, siblings, i, i == lastCoordinator)
		if marked < 0 {
			kept = append(kept, d)
			continue
		}
		if t.move(d, marked); t.units[d].traits.has(isPostposition) {
			t.units[marked].traits |= withPostposition
		}
	}
	t.dependents[word] = kept
}

// marked returns the neighbour that siblings[i] marks, or -1. An enclitic looks back, but the last
// ca of a coordination cannot belong to its first conjunct.
func (t *udTree) marked(word int, siblings []int, i int, lastCoordinator bool) int {
	beside := func(step int, want traits) int {
		if j := i + step; j >= 0 && j < len(siblings) && t.units[siblings[j]].traits&want == want {
			return siblings[j]
		}
		return -1
	}
	marker, step := t.units[siblings[i]].traits, 1
	if marker.has(isEnclitic | isQuotative | isPostposition) {
		step = -1
	}
	marked := -1
	switch {
	case marker.has(isClause | isNoun | isVerb):
	case marker.has(isCoordinator):
		if marked = beside(step, isConjunct); marked < 0 && lastCoordinator {
			marked = beside(1, isConjunct)
		}
	case marker.has(isQuotative):
		marked = beside(step, isQuoted|isClause)
	case marker.has(isSubordinator):
		marked = beside(step, isSubordinate|isClause)
	case marker.has(isPostposition) && !t.units[word].traits.has(isNoun):
		if marked = beside(step, isNoun); marked < 0 || t.units[marked].as.subject {
			marked = beside(1, isNoun)
		}
	}
	return marked
}

// udTags gives the parts of speech that some relations are confined to.
var udTags = map[string]string{
	"advmod": "ADV ADJ CCONJ PART", "det": "PRON", "nummod": "NUM", "punct": "PUNCT",
	"cc": "CCONJ SCONJ PART ADV", "mark": "CCONJ SCONJ PART ADV ADP", "case": "ADP ADV PART",
}

// conform enforces the formal rules of Universal Dependencies that no one arc can see.
func conform(s *Sentence) {
	for i := range s.Words {
		w := &s.Words[i]
		if tags, limited := udTags[w.Relation]; limited && !strings.Contains(tags, w.UPOS) {
			w.Relation = "dep"
		}
	}
	seen := make([]struct {
		subject bool
		object  *Word
	}, len(s.Words)+1)
	for i := range s.Words {
		w := &s.Words[i]
		for w.Head > 0 && isFunctionRelation(s.Words[w.Head-1].Relation) {
			w.Head = s.Words[w.Head-1].Head
		}
		switch has := &seen[w.Head]; w.Relation {
		case "nsubj", "csubj":
			if has.subject {
				w.Relation = "dislocated"
			}
			has.subject = true
		case "obj":
			if has.object != nil { // of two accusatives, the person mostly comes first
				has.object.Relation = "iobj"
			}
			has.object = w
		case "conj", "appos":
			if w.Head > i+1 {
				w.Relation = "dislocated"
			}
		}
	}
	for i := range s.Words {
		if w := &s.Words[i]; w.Relation == "orphan" && !headsClause(s.Words[w.Head-1].Relation) {
			w.Relation = "dep"
		}
	}
}

func headsClause(relation string) bool {
	return slices.Contains([]string{"root", "conj", "parataxis", "csubj", "ccomp", "advcl", "acl", "acl:relcl"}, relation)
}

func isFunctionRelation(relation string) bool {
	return relation == "cc" || relation == "mark" || relation == "case" || relation == "cop" || relation == "aux"
}
