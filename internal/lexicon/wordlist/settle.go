package wordlist

import (
	_ "embed"
	"slices"
	"strings"

	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

//go:embed derivations.txt
var derivationTable string

const tableNote = "from a model-labelled table of common words"

// A derivation is one word of the table. It has no parents if its origin is not known.
type derivation struct {
	head     script.Text
	kind     lexicon.Kind
	parents  []lexicon.Ref
	relation lexicon.Relation
	affix    string
}

func derivations() []derivation {
	var all []derivation
	for _, row := range ruletable.Read("derivations.txt", derivationTable) {
		d := derivation{kind: lexicon.Word, relation: lexicon.Relation(row.Section), affix: row.Cell(0)}
		switch row.Section {
		case "verb":
			d.kind, d.relation = lexicon.Verb, lexicon.Base
		case "causative verb":
			d.kind, d.relation = lexicon.Verb, lexicon.Causative
		}
		for item := range strings.SplitSeq(row.Cell(1), ",") {
			head, parents, _ := strings.Cut(item, "<")
			d.head, d.parents = script.FromSLP1(ruletable.SLP1(strings.TrimSpace(head))), nil
			for parent := range strings.FieldsSeq(parents) {
				name, root := strings.CutPrefix(parent, "√")
				d.parents = append(d.parents, lexicon.Ref{Head: script.FromSLP1(ruletable.SLP1(name)), Root: root})
			}
			if (d.parents != nil) != slices.Contains(lexicon.Relations(), d.relation) {
				row.Fail("%s does not fit its section", item)
			}
			all = append(all, d)
		}
	}
	return all
}

// settle gives the table's edges to its words, and makes entries of those and of their parents.
func (l *list) settle() {
	for _, d := range derivations() {
		e := l.entry(d.head, d.kind, 0)
		if d.parents == nil {
			e.Etymology = []lexicon.Edge{{Evidence: lexicon.Inferred}}
		}
		for i, parent := range d.parents {
			edge := lexicon.Edge{Parent: parent, Relation: lexicon.Member, Evidence: lexicon.Inferred, Note: tableNote}
			switch prefix := l.has(parent.Head, lexicon.Affix) && !parent.Root; {
			case i == len(d.parents)-1:
				edge.Relation, edge.Affix = d.relation, d.affix
			case prefix && sandhi.IsPreverb(parent.Head.SLP1()):
				edge.Relation = lexicon.Preverb
			case prefix:
				edge.Relation = lexicon.Prefix
			}
			if parent.Root {
				l.root(parent.Head.SLP1(), 0)
			} else if !l.has(parent.Head, lexicon.Affix) {
				l.entry(parent.Head, lexicon.Word, 0)
			}
			e.Etymology = append(e.Etymology, edge)
		}
	}
}

func (l *list) has(head script.Text, kind lexicon.Kind) bool {
	_, ok := l.places[identity{head.Canonical(), kind}]
	return ok
}
