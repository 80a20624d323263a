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
	t.placeMarkers(word)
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

// placeMarkers moves ca, iti and yadi from the word that they stand beside in the brackets to the
// conjunct or clause that they mark.
func (t *udTree) placeMarkers(word int) {
	siblings := t.dependents[word]
	slices.Sort(siblings)
	var kept []int
	for i, d := range siblings {
		marker := t.units[d].traits
		var marks traits
		switch {
		case marker.has(isClause | isNoun | isVerb):
		case marker.has(isCoordinator):
			marks = isConjunct
		case marker.has(isQuotative):
			marks = isQuoted
		case marker.has(isSubordinator):
			marks = isSubordinate
		}
		beside := i + 1
		if marker.has(isEnclitic | isQuotative) {
			beside = i - 1
		}
		if beside >= 0 && beside < len(siblings) && t.units[siblings[beside]].traits.has(marks) &&
			(marks == isConjunct || t.units[siblings[beside]].traits.has(isClause)) {
			t.move(d, siblings[beside])
		} else {
			kept = append(kept, d)
		}
	}
	t.dependents[word] = kept
}

// udTags gives the parts of speech that some relations are confined to.
var udTags = map[string]string{
	"advmod": "ADV ADJ CCONJ PART", "det": "PRON", "nummod": "NUM", "punct": "PUNCT",
	"cc": "CCONJ SCONJ PART ADV", "mark": "CCONJ SCONJ PART ADV ADP", "case": "ADP ADV PART",
}

// conform enforces the formal rules of Universal Dependencies that no one arc can see.
func conform(s *Sentence) {
	for i := range s.Words {
		if tags, limited := udTags[s.Words[i].Relation]; limited && !strings.Contains(tags, s.Words[i].UPOS) {
			s.Words[i].Relation = "dep"
		}
	}
	seen := make([]struct{ subject, object bool }, len(s.Words)+1)
	for i := range s.Words {
		w := &s.Words[i]
		if w.Head > 0 && w.Head == i && isFunctionRelation(s.Words[i-1].Relation) && (w.UPOS == "PART" || w.UPOS == "CCONJ") {
			w.Relation = "fixed" // yadi api, atha vā
			s.Words[i-1].Feats = "ExtPos=" + s.Words[i-1].UPOS
			continue
		}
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
			if has.object {
				w.Relation = "iobj"
			}
			has.object = true
		case "conj", "appos":
			if w.Head > i+1 {
				w.Relation = "dislocated"
			}
		}
	}
}

func isFunctionRelation(relation string) bool {
	return relation == "fixed" || relation == "cc" || relation == "mark" || relation == "case" || relation == "cop" || relation == "aux"
}

// isParticiple reports whether a predicate in the nominative looks like a passive participle or a
// gerundive, whose subject can be the object of the action.
func isParticiple(form string) bool {
	stem := strings.TrimRight(form, "aāuiemnḥṃ")
	for _, mark := range [...]string{"t", "ṭ", "dh", "ḍh", "y"} {
		if strings.HasSuffix(stem, mark) {
			return true
		}
	}
	return strings.Contains(form, "nn") || strings.Contains(form, "ṇṇ")
}
