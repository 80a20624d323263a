package syntax

import (
	"cmp"
	_ "embed"
	"slices"
	"strings"
	"sync"

	"nirukta/internal/grammar/ruletable"
)

//go:embed anvaya.txt
var anvayaTable string

var proseRanks = sync.OnceValue(func() map[string]int {
	ranks := map[string]int{}
	for i, row := range ruletable.Read("anvaya.txt", anvayaTable) {
		for name := range strings.FieldsSeq(row.Cell(0)) {
			ranks[name] = 2 * (i + 1)
		}
	}
	return ranks
})

// Anvaya returns the places of the words in prose order, without punctuation. The relations are those of Universal
// Dependencies, or kārakas.
func (t Tree) Anvaya() []int {
	if len(t) == 0 {
		return nil
	}
	t = slices.Clone(t)
	t.closeCompounds()
	p := prose{Tree: t, dependents: make([][]int, len(t)), clinging: make([]bool, len(t))}
	for i := range t {
		head := t[i].Head
		if head == Root {
			continue
		}
		head = t.compoundEnd(head)
		switch {
		case t.compoundEnd(i) != i:
		case t.clings(i):
			p.clinging[i] = true
		default:
			p.dependents[head] = append(p.dependents[head], i)
		}
	}
	return p.appendPhrase(nil, t.compoundEnd(t.root()))
}

// Prose writes the words at some places as a sentence, with a hyphen after each compound member.
func (t Tree) Prose(order []int) string {
	var text strings.Builder
	for _, i := range order {
		text.WriteString(t[i].Form)
		if t.compoundEnd(i) != i {
			text.WriteByte('-')
		} else {
			text.WriteByte(' ')
		}
	}
	return strings.TrimSpace(text.String())
}

// clings reports whether a word is an enclitic that stays behind the word before it.
func (t Tree) clings(i int) bool {
	return i > 0 && t[i].is("enclitic") && t[i].Head != Root && t[i-1].UPOS != "PUNCT" && !t[i-1].isMember() &&
		!t.has(i, func(*Word) bool { return true })
}

type prose struct {
	Tree
	dependents [][]int // of whole words
	clinging   []bool
}

func (p prose) rank(i int) int {
	w, ranks := &p.Tree[i], proseRanks()
	kind := w.Tag.Case
	switch {
	case w.is("quotative") && i > w.Head:
		return 2 * len(ranks)
	case w.isOneOf("conj", "samuccitam") && i < w.Head && w.isDeclined(): // the last conjunct is the head
		return ranks["mark"] + 1
	case w.is("interjection"):
		return ranks["vocative"] - 1
	case w.is("negation"):
		return ranks["negation"]
	case w.isFinite() && w.Relation != "advcl:ccomp":
		kind = "finite"
	case w.base() == "advmod" && w.isIn(class.place|class.source|class.particle|class.opener):
		return ranks["dislocated"] + 1 // after the clause that it answers
	case w.isOneOf("parataxis", "samuccitam") && slices.ContainsFunc(p.dependents[p.compoundEnd(w.Head)],
		func(d int) bool { return w.Head < d && d < i && p.Tree[d].is("quotative") }):
		return 2*len(ranks) + 1
	case w.Relation == "orphan" && i > w.Head && w.Tag.Case == "Nom":
		return ranks["conj"]
	}
	beside := ranks["HEAD"] + cmp.Compare(i, w.Head)
	return cmp.Or(ranks[w.base()+"/"+kind], ranks[w.Relation], ranks[w.base()], beside)
}

func (p prose) appendPhrase(order []int, head int) []int {
	type part struct{ word, rank int }
	parts := []part{{head, proseRanks()["HEAD"]}}
	for _, d := range p.dependents[head] {
		parts = append(parts, part{d, p.rank(d)})
	}
	slices.SortStableFunc(parts, func(a, b part) int { return cmp.Compare(a.rank, b.rank) })
	for _, part := range parts {
		if part.word != head {
			order = p.appendPhrase(order, part.word)
			continue
		}
		first := head
		for first > 0 && p.compoundEnd(first-1) == head {
			first--
		}
		for i := first; i <= head || i < len(p.Tree) && p.clinging[i]; i++ {
			if p.Tree[i].UPOS != "PUNCT" {
				order = append(order, i)
			}
		}
	}
	return order
}
