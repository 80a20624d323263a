package syntax

import "slices"

// UniversalHeads returns the tree of a construal with the heads of Universal Dependencies: a predicate is above its
// copula, and the first of some conjuncts above the others.
func (c Construal) UniversalHeads() Tree {
	t := slices.Clone(c.Tree)
	for i := range t {
		head := t[i].Head
		if t[i].Relation == "conj" && head > i {
			t.promote(i, head, "conj", func(d int) bool { return t[d].Relation == "conj" })
		}
	}
	for i := range t {
		verb := t.head(i)
		if t[i].Relation == "xcomp" && t[i].Tag.Case == "Nom" && verb.isFinite() &&
			(verb.Lemma == "as" || verb.Lemma == "bhū") {
			relation := "cop"
			if t[i].isParticiple() {
				relation = "aux"
			}
			t.promote(i, t[i].Head, relation, func(int) bool { return true })
		}
	}
	return t
}

// Admits reports whether a word's case allows it a relation of Universal Dependencies to a head.
func (w *Word) Admits(relation string, head *Word) bool {
	kase := w.Tag.Case
	if !w.isDeclined() {
		return true
	}
	switch baseOf(relation) {
	case "nsubj": // an absolute or a participle shares the case of its subject
		return kase == "Nom" || kase == head.Tag.Case || head.Tag.VerbForm == "Inf"
	case "obj", "iobj", "obl", "advmod":
		return kase != "Nom" && kase != "Voc"
	case "amod", "det", "nummod":
		return !head.isDeclined() || kase == head.Tag.Case && (w.agrees(head) || !head.isPersonal())
	case "vocative":
		return kase == "Voc"
	}
	return true
}
