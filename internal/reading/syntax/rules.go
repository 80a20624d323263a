package syntax

import (
	"cmp"
	_ "embed"
	"slices"
	"strings"
	"sync"

	"nirukta/internal/grammar/ruletable"
)

//go:embed karakas.txt
var karakaTable string

// A condition is a question about one word of a tree.
type condition func(t Tree, i int) bool

// A rule is a row of karakas.txt.
type rule struct {
	cases           []string
	conditions      []condition
	relation, sutra string
}

var (
	caseNames = []string{"Nom", "Acc", "Ins", "Dat", "Abl", "Gen", "Loc", "Voc"}

	universalRelations = strings.Fields(`acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj
		dep det discourse dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan
		parataxis punct reparandum root vocative xcomp`)
)

// IsUniversal reports whether a relation, apart from its subtype, is one of Universal Dependencies.
func IsUniversal(relation string) bool {
	return slices.Contains(universalRelations, (&Word{Relation: relation}).base())
}

func ofWord(test func(w *Word) bool) condition {
	return func(t Tree, i int) bool { return test(&t[i]) }
}

var namedConditions = map[string]condition{
	"passive":    Tree.isPassive,
	"absolute":   Tree.isAbsolute,
	"agrees":     func(t Tree, i int) bool { return t[i].Tag.Case == t.head(i).Tag.Case },
	"agent":      func(t Tree, i int) bool { return t[i].Tag.Case == "Ins" && t.couldBeAgent(&t[i]) },
	"recipient":  ofWord(func(w *Word) bool { return w.Tag.Case == "Dat" && w.is("person") }),
	"verb":       ofWord((*Word).isVerbal),
	"noun":       ofWord((*Word).isNoun),
	"gerundive":  ofWord(func(w *Word) bool { return w.Tag.VerbForm == "Gdv" }),
	"absolutive": ofWord(func(w *Word) bool { return w.Tag.VerbForm == "Conv" }),
	"infinitive": ofWord(func(w *Word) bool { return w.Tag.VerbForm == "Inf" }),
	"causative":  ofWord(func(w *Word) bool { return w.isCausative() }),
	"pronoun":    ofWord(func(w *Word) bool { return w.UPOS == "PRON" }),
	"neuter":     ofWord(func(w *Word) bool { return w.Tag.Gender == "Neut" }),
	"feminine":   ofWord(func(w *Word) bool { return w.Tag.Gender == "Fem" }),
	"plural":     ofWord(func(w *Word) bool { return w.Tag.Number == "Plur" || w.Tag.Number == "Dual" }),
}

func parseCondition(row ruletable.Row, text string) condition {
	prefix, rest, _ := strings.Cut(text, ":")
	if denied, ok := strings.CutPrefix(text, "!"); ok {
		c := parseCondition(row, denied)
		return func(t Tree, i int) bool { return !c(t, i) }
	}
	switch prefix {
	case "head":
		c := parseCondition(row, rest)
		return func(t Tree, i int) bool { return t[i].Head != Root && c(t, t[i].Head) }
	case "has", "sister":
		c := parseCondition(row, rest)
		return func(t Tree, i int) bool {
			head := i
			if prefix == "sister" {
				head = t[i].Head
			}
			for d := range t {
				if t[d].Head == head && d != i && c(t, d) {
					return true
				}
			}
			return false
		}
	}
	if first, others, ok := strings.Cut(text, "/"); ok {
		a, b := parseCondition(row, first), parseCondition(row, others)
		return func(t Tree, i int) bool { return a(t, i) || b(t, i) }
	}
	switch class := government().named[text]; {
	case namedConditions[text] != nil:
		return namedConditions[text]
	case class != 0:
		return ofWord(func(w *Word) bool { return w.isIn(class) })
	case slices.Contains(caseNames, text):
		return ofWord(func(w *Word) bool { return w.Tag.Case == text })
	case !IsUniversal(text):
		row.Fail("no condition is called %q", text)
	}
	return ofWord(func(w *Word) bool { return w.Relation == text || w.base() == text })
}

var karakaRules = sync.OnceValue(func() (rules []rule) {
	for _, row := range ruletable.Read("karakas.txt", karakaTable) {
		r := rule{cases: strings.Fields(row.Cell(0)), relation: row.Cell(2),
			sutra: strings.ReplaceAll(row.Cell(3), " ", ",")}
		for text := range strings.FieldsSeq(row.Cell(1)) {
			r.conditions = append(r.conditions, parseCondition(row, text))
		}
		rules = append(rules, r)
	}
	return rules
})

// karaka returns the first rule that fits a word. If there are candidates, it gives one of them.
func (t Tree) karaka(i int, candidates []string) rule {
	kase := cmp.Or(t[i].Tag.Case, "none")
	if t[i].Prefix {
		kase = "Cpd"
	}
	fails := func(c condition) bool { return !c(t, i) }
	for _, r := range karakaRules() {
		inCase := r.cases[0] == "*" || slices.Contains(r.cases, kase)
		allowed := candidates == nil || slices.Contains(candidates, r.relation)
		if inCase && allowed && !slices.ContainsFunc(r.conditions, fails) {
			return r
		}
	}
	return rule{relation: candidates[0]} // without candidates, the last rule fits everything
}
