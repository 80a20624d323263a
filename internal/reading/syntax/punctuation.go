package syntax

// AttachPunctuation gives a head to each word that is PUNCT, whatever it had; no other word may depend on one. A mark
// hangs from the highest word that ends just before it and can be reached without crossing an arc, so that the last
// one usually hangs from the root. Marks that open the sentence hang from its first word.
func (t Tree) AttachPunctuation() {
	before := Root
	for i := range t {
		if t[i].UPOS != "PUNCT" {
			before = i
			continue
		}
		t[i].Relation = "punct"
		if i > 0 && t[i-1].UPOS == "PUNCT" && before != Root {
			t[i].Head = t[i-1].Head
			continue
		}
		t[i].Head = before
		for h := before; h != Root && h < i && t.isClear(h, i); h = t[h].Head {
			t[i].Head = h
		}
	}
	first := 0
	for first < len(t) && t[first].UPOS == "PUNCT" {
		first++
	}
	for i := range first {
		t[i].Head = first % len(t)
	}
	if first > 0 && first == len(t) {
		t[0].Head, t[0].Relation = Root, "root"
	}
}

// isClear reports whether an arc from a head to a later mark would cross no other.
func (t Tree) isClear(head, mark int) bool {
	for i := range t {
		w, inside := &t[i], head < i && i < mark
		switch {
		case w.UPOS == "PUNCT" && (i >= mark || w.Head == Root):
		case inside && (w.Head < head || w.Head > mark):
			return false
		case !inside && i != head && head < w.Head && w.Head < mark:
			return false
		}
	}
	return true
}
