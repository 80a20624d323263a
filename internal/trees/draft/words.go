package draft

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/annotation"
	"nirukta/internal/trees/labels"
	"nirukta/internal/trees/treedraw"
	"nirukta/treebank"
)

var wordActions = map[Action]func(wordEdit) error{
	"attach": wordEdit.attach,
	"label":  wordEdit.label,
	"detach": wordEdit.detach,
	"retag":  wordEdit.retag,
	"split":  wordEdit.split,
	"join":   wordEdit.join,
	"supply": wordEdit.supply,
	"remove": wordEdit.remove,
}

// maxParts is the most words that one split makes.
const maxParts = 50

// A wordEdit is a step on a word that the sentence has.
type wordEdit struct {
	ctx context.Context
	s   *treebank.Sentence
	Step
	tag func(context.Context, *treebank.Sentence) error
}

func (e wordEdit) word(id int) *treebank.Word { return &e.s.Words[id-1] }

// isUnder reports whether a word depends on another by some chain. The heads need not make a tree.
func (e wordEdit) isUnder(id, above int) bool {
	for range e.s.Words {
		if id < 1 || id > len(e.s.Words) {
			break
		}
		id = e.word(id).Head
		if id == above {
			return true
		}
	}
	return false
}

// attach gives the word the target for its head, and the label if there is one. A target that was
// under the word first takes the word's place. A new root takes the old one for a dependent, with the
// relation that it had itself.
func (e wordEdit) attach() error {
	w := e.word(e.Item)
	switch {
	case e.Target < 0 || e.Target > len(e.s.Words):
		return fmt.Errorf("there is no word %d: the sentence has %d", e.Target, len(e.s.Words))
	case e.Target == e.Item:
		return errors.New("a word cannot be its own head")
	case e.Target == 0:
		for i := range e.s.Words {
			if old := &e.s.Words[i]; old.Head == 0 && old != w {
				old.Head, old.Relation = e.Item, w.Relation
			}
		}
	case e.isUnder(e.Target, e.Item):
		head := e.word(e.Target)
		head.Head, head.Relation = w.Head, w.Relation
	}
	change := annotation.ArcChange{Word: e.Item, Head: &e.Target}
	if e.Label != "" {
		change.Relation = &e.Label
	}
	annotation.Settle(w)
	return change.Apply(e.s)
}

// label gives the word another relation to the head that it has.
func (e wordEdit) label() error {
	if e.word(e.Item).Head == treebank.NoHead {
		return errors.New("the word has no head yet")
	}
	annotation.Settle(e.word(e.Item))
	return annotation.ArcChange{Word: e.Item, Relation: &e.Label}.Apply(e.s)
}

func (e wordEdit) detach() error {
	annotation.Settle(e.word(e.Item))
	return annotation.ArcChange{Word: e.Item, Head: new(treebank.NoHead)}.Apply(e.s)
}

// spell returns typed Sanskrit in the script of the text that it replaces, or that text itself if it
// is the same.
func (e wordEdit) spell(typed, old string) string {
	typed = norm.NFC.String(strings.Join(strings.Fields(typed), " "))
	from := max(e.From, script.IAST)
	if typed == old || typed == treedraw.Form(old).In(from) {
		return old
	}
	text := treedraw.Form(typed)
	if !script.HasBrahmic(typed) && !from.IsBrahmic() {
		text = script.Decode(typed, from)
	}
	return spellLike(text, cmp.Or(old, e.word(e.Item).Form))
}

func spellLike(text script.Text, model string) string {
	if script.HasBrahmic(model) {
		return text.In(script.Likeliest(model))
	}
	return text.String()
}

// forgetLexeme removes what MISC says of the lexeme that the word was taken for.
func forgetLexeme(w *treebank.Word) {
	for _, name := range []string{"LemmaId", "WordSem", "Gloss", "Members"} {
		w.SetAttribute(name, "")
	}
}

// retag sets the word's lemma, part of speech and features, and its form if one is given.
func (e wordEdit) retag() error {
	w := e.word(e.Item)
	features := strings.FieldsFunc(strings.Join(e.Features, "|"), func(r rune) bool {
		return r == '|' || unicode.IsSpace(r)
	})
	slices.SortStableFunc(features, func(a, b string) int { return cmp.Compare(strings.ToLower(a), strings.ToLower(b)) })
	seen := map[string]bool{}
	for _, feature := range features {
		name, value, _ := strings.Cut(feature, "=")
		if name == "" || value == "" || seen[name] {
			return fmt.Errorf("%q is not a feature, or its name is given twice; write it as Case=Nom", feature)
		}
		seen[name] = true
	}
	if labels.Check(e.UPOS) != nil {
		return fmt.Errorf("%q is not a part of speech", e.UPOS)
	}
	if lemma := e.spell(e.Lemma, w.Lemma); lemma != w.Lemma {
		w.Lemma = lemma
		forgetLexeme(w)
	}
	if form := e.spell(strings.Join(e.Forms, " "), w.Form); form != "" && form != w.Form {
		w.Form = form
		w.SetAttribute("Unsandhied", "")
	}
	w.UPOS = e.UPOS
	if !slices.Equal(slices.Sorted(slices.Values(features)), slices.Sorted(strings.SplitSeq(w.Feats, "|"))) {
		w.Feats = strings.Join(features, "|")
	}
	return nil
}

// rangeOf returns the place among the ranges of the one that has a word, or -1.
func (e wordEdit) rangeOf(id int) int {
	return slices.IndexFunc(e.s.Ranges, func(r treebank.Range) bool { return r.First <= id && id <= r.Last })
}

// replace puts words in the place of count words from first on. What hung from the old ones hangs from
// the last of the new. The heads of the new ones are given in the old numbers. The enhanced graph is dropped.
func (e wordEdit) replace(first, count int, words ...treebank.Word) {
	shift := len(words) - count
	renumber := func(id int) int {
		switch {
		case id < first:
			return id
		case id >= first+count:
			return id + shift
		case len(words) == 0:
			return treebank.NoHead
		}
		return first + len(words) - 1
	}
	e.s.Words = slices.Replace(e.s.Words, first-1, first-1+count, words...)
	e.s.Empty = nil
	for i := range e.s.Words {
		w := &e.s.Words[i]
		w.Head, w.Deps = renumber(w.Head), ""
		if w.Head == treebank.NoHead || w.Head == i+1 {
			w.Head, w.Relation = treebank.NoHead, ""
		}
	}
	for i := range e.s.Ranges {
		r := &e.s.Ranges[i]
		if r.First >= first+count {
			r.First += shift
		}
		if r.Last >= first {
			r.Last += shift
		}
	}
	e.s.Ranges = slices.DeleteFunc(e.s.Ranges, func(r treebank.Range) bool { return r.First >= r.Last })
}

// tagNew gives tags to the words from first to last, which have none, and to no other.
func (e wordEdit) tagNew(first, last int) error {
	tagged := e.s.Clone()
	if err := e.tag(e.ctx, tagged); err != nil {
		return err
	}
	for id := first; id <= last; id++ {
		w, found := e.word(id), tagged.Words[id-1]
		w.Lemma, w.UPOS, w.Feats = found.Lemma, found.UPOS, found.Feats
	}
	return nil
}

// split makes several words of one written token. The last takes the arcs, and the others are loose.
func (e wordEdit) split() error {
	old := *e.word(e.Item)
	parts := strings.FieldsFunc(strings.Join(e.Forms, " "), func(r rune) bool {
		return unicode.IsSpace(r) || r == '-' || r == '+'
	})
	if len(parts) < 2 {
		return errors.New("give the parts of the word, with a space between them")
	}
	if err := limit.Check("the parts of a word", len(parts), maxParts, "words"); err != nil {
		return err
	}
	words := make([]treebank.Word, len(parts))
	for i, part := range parts {
		words[i] = treebank.Word{Form: e.spell(part, ""), Head: treebank.NoHead}
		if old.Covert() {
			words[i].SetAttribute("Covert", "Yes")
		}
	}
	last := &words[len(words)-1]
	last.Head, last.Relation = old.Head, old.Relation
	alone := e.rangeOf(e.Item) < 0 && !old.Covert()
	e.replace(e.Item, 1, words...)
	if alone {
		token := treebank.Range{First: e.Item, Last: e.Item + len(words) - 1}
		token.Word = treebank.Word{Form: old.Form, Head: treebank.NoHead}
		token.SetAttribute("SpaceAfter", old.Attribute("SpaceAfter"))
		e.s.Ranges = append(e.s.Ranges, token)
		slices.SortFunc(e.s.Ranges, func(a, b treebank.Range) int { return a.First - b.First })
	}
	return e.tagNew(e.Item, e.Item+len(words)-1)
}

// join makes one word of the word and the next. It has the arc of the higher, or else of the second.
func (e wordEdit) join() error {
	if e.Item == len(e.s.Words) {
		return errors.New("the last word has no next one to be joined with")
	}
	first, second := *e.word(e.Item), *e.word(e.Item + 1)
	at := e.rangeOf(e.Item)
	if at != e.rangeOf(e.Item+1) || first.Covert() != second.Covert() {
		return fmt.Errorf("%s and %s are parts of different written words; join the parts of each first", first.Form,
			second.Form)
	}
	joined := treebank.Word{Head: second.Head, Relation: second.Relation}
	if e.isUnder(e.Item+1, e.Item) || first.Head == 0 || second.Head == treebank.NoHead && first.Head != e.Item+1 {
		joined.Head, joined.Relation = first.Head, first.Relation
	}
	a, b := treedraw.Form(first.Form).SLP1(), treedraw.Form(second.Form).SLP1()
	written := second
	switch {
	case at < 0:
		joined.Form = spellLike(script.FromSLP1(a+b), first.Form)
	case e.s.Ranges[at].Last-e.s.Ranges[at].First == 1:
		written = e.s.Ranges[at].Word
		joined.Form = written.Form
	default:
		joined.Form = spellLike(script.FromSLP1(sandhi.Compound(a, b)), first.Form)
	}
	joined.SetAttribute("SpaceAfter", written.Attribute("SpaceAfter"))
	joined.SetAttribute("Covert", second.Attribute("Covert"))
	e.replace(e.Item, 2, joined)
	return e.tagNew(e.Item, e.Item)
}

// supply adds a word that the text lacks, after the written token that has the word.
func (e wordEdit) supply() error {
	form := e.spell(strings.Join(e.Forms, " "), "")
	if form == "" || strings.Contains(form, " ") {
		return errors.New("give the one word to supply")
	}
	id := e.Item + 1
	if at := e.rangeOf(e.Item); at >= 0 {
		id = e.s.Ranges[at].Last + 1
	}
	e.replace(id, 0, treebank.Word{Form: form, Head: treebank.NoHead, Misc: "Covert=Yes"})
	return e.tagNew(id, id)
}

// remove takes a supplied word away. Its dependents become loose.
func (e wordEdit) remove() error {
	if !e.word(e.Item).Covert() || len(e.s.Words) == 1 {
		return errors.New("only a supplied word can be removed")
	}
	e.replace(e.Item, 1)
	return nil
}
