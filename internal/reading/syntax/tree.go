// Package syntax applies rules of Sanskrit syntax to dependency trees, whether parsed or converted.
//
//   - [Construe] finds the cases and the tree that the grammar likes best, with a tagger's and a parser's guesses as
//     evidence. Its heads are those of the tradition.
//   - [Tree.NameKarakas] gives such a tree its kārakas, and [Tree.Decide] chooses among the kārakas that a case
//     allows. Both read karakas.txt, whose conditions ask about the voice (voice.go), the other dependents, and the
//     classes of verbs and nouns in government.txt.
//   - [Tree.MarkVoice] gives passives and the locative absolute their relations in Universal Dependencies, and
//     [Universal] rewrites a sentence in that project's dialect of CoNLL-U.
//   - [Tree.Anvaya] finds the prose order, by anvaya.txt.
//
// The rules know words only by the tables, so a person whom government.txt does not list may be taken for an
// instrument. Their cost is at worst quadratic in the length of a sentence, but that of [Construe] is cubic, so a
// caller gives it some hundred words at a time.
package syntax

import (
	"cmp"
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// A Word is a word or a compound member with the arc that leads to it.
type Word struct {
	Form, Lemma string // in IAST
	UPOS        string
	Tag         morph.Tag
	Head        int // a place in the tree, or Root
	Relation    string
	// Prefix marks an indeclinable, as a or su, that is the first member of a compound.
	Prefix bool
	// BorrowedGender marks a gender that the lemma seldom has.
	BorrowedGender bool
	// Candidates are the kārakas that the word's case allows, if it allows several, and Sutra has the rules of Pāṇini
	// for the one that was chosen.
	Candidates []string
	Sutra      string
}

// Root is the head of the root.
const Root = -1

// A Tree is the words of a sentence. Their heads must make a tree.
type Tree []Word

// FromSentence returns the tree of a valid sentence in IAST or Devanagari.
func FromSentence(s *treebank.Sentence) Tree {
	t, joined := make(Tree, len(s.Words)), make([]bool, len(s.Words))
	for _, r := range s.Ranges {
		for i := r.First - 1; i < r.Last-1; i++ {
			joined[i] = true
		}
	}
	for i, w := range s.Words {
		t[i] = Word{
			Form: inIAST(cmp.Or(strings.Trim(w.Attribute("Unsandhied"), "_"), w.Form)), Lemma: inIAST(w.Lemma),
			UPOS: w.UPOS, Tag: morph.ParseTag(w.Feats), Head: w.Head - 1, Relation: w.Relation,
		}
		t[i].MarkPrefix(joined[i])
	}
	return t
}

func inIAST(text string) string {
	if script.HasBrahmic(text) {
		return script.Convert(text, script.Devanagari, script.IAST)
	}
	return text
}

// WriteArcs gives the sentence that a tree was made from the tree's heads and relations.
func (t Tree) WriteArcs(s *treebank.Sentence) {
	for i := range t {
		s.Words[i].Head, s.Words[i].Relation = t[i].Head+1, t[i].Relation
	}
}

// MarkPrefix sets Prefix, given whether the word is written together with the next.
func (w *Word) MarkPrefix(joined bool) {
	w.Prefix = w.Tag == morph.Tag{} && (w.is("privative") || joined && w.is("prefix"))
}

func (t Tree) root() int { return slices.IndexFunc(t, func(w Word) bool { return w.Head == Root }) }

// base returns the relation without its subtype.
func (w *Word) base() string { return baseOf(w.Relation) }

func baseOf(relation string) string {
	name, _, _ := strings.Cut(relation, ":")
	return name
}

func (w *Word) isMember() bool   { return w.Tag.Case == "Cpd" || w.Prefix }
func (w *Word) isDeclined() bool { return w.Tag.Case != "" && !w.isMember() }
func (w *Word) isFinite() bool   { return w.Tag.Person != "" && w.Tag.Case == "" }
func (w *Word) isVerbal() bool {
	return w.Tag.IsVerbal() || w.isFinite() || w.UPOS == "VERB" || w.UPOS == "AUX"
}
func (w *Word) isNoun() bool { return w.UPOS == "NOUN" || w.UPOS == "PROPN" }

func (w *Word) isParticiple() bool { return w.Tag.VerbForm == "Part" || w.Tag.VerbForm == "Gdv" }

// isCausative reports whether a verb is a causative. The corpus spells one like a verb of the tenth class.
func (w *Word) isCausative() bool {
	return w.isVerbal() && (w.Tag.Conjugation == "Caus" || w.is("causing"))
}

// isPersonal reports whether a word is a pronoun of the first or second person.
func (w *Word) isPersonal() bool { return w.UPOS == "PRON" && (w.Lemma == "mad" || w.Lemma == "tvad") }

// agrees reports whether two words have one case and number, and no different genders.
func (w *Word) agrees(other *Word) bool {
	a, b := &w.Tag, &other.Tag
	if a.Gender == "Neut" && other.isPersonal() || b.Gender == "Neut" && w.isPersonal() { // I and you are no things
		return false
	}
	return w.isDeclined() && a.Case == b.Case && a.Number == b.Number &&
		(a.Gender == b.Gender || a.Gender == "" || b.Gender == "")
}

var noWord Word

// head returns the head of a word, or an empty word, which must not be changed.
func (t Tree) head(i int) *Word {
	if t[i].Head == Root {
		return &noWord
	}
	return &t[t[i].Head]
}

// dependent returns the first dependent of a word that passes a test, or -1.
func (t Tree) dependent(head int, test func(*Word) bool) int {
	for i := range t {
		if t[i].Head == head && test(&t[i]) {
			return i
		}
	}
	return -1
}

func (t Tree) has(head int, test func(*Word) bool) bool { return t.dependent(head, test) >= 0 }

// promote puts a word in the place of one above it, which becomes its dependent by the given relation. Those
// dependents of the old head that pass the test go with the place.
func (t Tree) promote(word, old int, relation string, moves func(dependent int) bool) {
	for i := range t {
		if t[i].Head == old && i != word && moves(i) {
			t[i].Head = word
		}
	}
	t[word].Head, t[word].Relation = t[old].Head, t[old].Relation
	t[old].Head, t[old].Relation = word, relation
}

// isUnder reports whether a word is another, or depends on it by some chain.
func (t Tree) isUnder(word, above int) bool {
	for word != above && word != Root {
		word = t[word].Head
	}
	return word == above
}

// compoundEnd returns the last member of a word's compound, or the word itself.
func (t Tree) compoundEnd(i int) int {
	for t[i].isMember() && i+1 < len(t) && t[i+1].UPOS != "PUNCT" {
		i++
	}
	return i
}

// closeCompounds makes the last member the head of each compound, and keeps the other members within it.
func (t Tree) closeCompounds() {
	for first := 0; first < len(t); first++ {
		last := t.compoundEnd(first)
		inside := func(i int) bool { return first <= i && i <= last }
		for i := first; i < last; i++ {
			if t.isUnder(last, i) {
				t.promote(last, i, "compound", func(d int) bool { return !inside(d) })
			}
		}
		for i := first; i < last; i++ {
			if !inside(t[i].Head) {
				t[i].Head = last
			}
		}
		first = last
	}
}
