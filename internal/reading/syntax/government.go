package syntax

import (
	_ "embed"
	"maps"
	"regexp"
	"strings"
	"sync"

	"nirukta/internal/grammar/ruletable"
)

//go:embed government.txt
var governmentTable string

// A classSet is some of the classes of government.txt.
type classSet uint64

// A lexicon is government.txt.
type lexicon struct {
	named                       map[string]classSet
	verbs, nouns, indeclinables map[string]classSet
}

var government = sync.OnceValue(func() *lexicon {
	l := &lexicon{maps.Clone(knownClasses), map[string]classSet{}, map[string]classSet{}, map[string]classSet{}}
	sections := map[string]map[string]classSet{"verbs": l.verbs, "nouns": l.nouns, "indeclinables": l.indeclinables}
	for _, row := range ruletable.Read("government.txt", governmentTable) {
		name := row.Cell(0)
		if l.named[name] == 0 {
			set := classSet(1) << len(l.named)
			l.named[name] = set
		}
		if sections[row.Section] == nil || l.named[name] == 0 {
			row.Fail("the section is unknown, or there are too many classes")
		}
		for lemma := range strings.FieldsSeq(row.Cell(1)) {
			sections[row.Section][lemma] |= l.named[name]
		}
	}
	return l
})

// preverbs matches any number of preverbs, as sandhi leaves them.
var preverbs = regexp.MustCompile(
	`^((pr|ap|av|up|par|)[aā]|pr|ap|av|up|(at|adh|ap|abh|n|par|prat|v)[iīy]|an[uūv]|sa[mṃ]|u[tdcjnl]|(ni|du)[rsśṣḥ])+$`)

// plainInitial undoes what a preverb does to the first sound of a root.
var plainInitial = strings.NewReplacer("ṣṭh", "sth", "ṣ", "s", "ṇ", "n")

// ofVerb returns the classes of a verb, with those of the longest listed verb that it has after its preverbs. What is
// said of the verb itself about objects overrides that.
func (l *lexicon) ofVerb(lemma string) classSet {
	own, inherited := l.verbs[lemma], classSet(0)
	const longestPreverbs = 20 // bytes
	for i, first := range lemma[:min(len(lemma), longestPreverbs)] {
		root := lemma[i:]
		if first == 'ṣ' || first == 'ṇ' {
			n := len(string(first))
			if strings.HasPrefix(root, "ṣṭh") {
				n = len("ṣṭh")
			}
			root = plainInitial.Replace(root[:n]) + root[n:]
		}
		if i > 0 && l.verbs[root] != 0 && preverbs.MatchString(lemma[:i]) {
			inherited = l.ofVerb(root)
			break
		}
	}
	if own&(class.transitive|class.intransitive|class.motion) != 0 {
		inherited &^= class.transitive | class.intransitive | class.motion | class.linking | class.labile
	}
	return own | inherited
}

func hasAnySuffix(s string, suffixes ...string) bool {
	for _, suffix := range suffixes {
		if strings.HasSuffix(s, suffix) {
			return true
		}
	}
	return false
}

func (l *lexicon) ofNoun(w *Word) classSet {
	classes, masculine := l.nouns[w.Lemma], w.Tag.Gender == "Masc"
	pronominal := class.demonstrative | class.relative | class.quantifier
	if classes&(class.name|class.epithet) != 0 {
		classes |= class.person
	}
	switch {
	case w.Tag.Gender == "Neut" && w.Lemma != "mitra" && w.Lemma != "rakṣas":
		classes &^= class.person | class.name | class.epithet
	case w.UPOS == "PROPN", masculine && hasAnySuffix(w.Lemma, "tṛ", "ṭṛ", "dhṛ", "in", "vat", "mat", "vant", "mant"):
		classes |= class.person
	case classes&^pronominal == 0 && !w.isNoun() && (masculine || w.UPOS == "PRON"): // "he", "the wise one"
		classes |= class.person
	}
	if w.isNoun() && hasAnySuffix(w.Lemma, "tva", "tā") && classes == 0 {
		classes |= l.named["cause"]
	}
	if w.UPOS == "ADJ" && hasAnySuffix(w.Lemma, "tara", "yas") {
		classes |= class.comparative
	}
	if w.UPOS == "ADJ" && hasAnySuffix(w.Lemma, "tama", "iṣṭha") {
		classes |= l.named["choice"]
	}
	return classes
}

// is reports whether a word is in a class of government.txt.
func (w *Word) is(class string) bool { return w.isIn(government().named[class]) }

func (w *Word) isIn(class classSet) bool { return w.classes()&class != 0 }

// classes returns all the classes of a word.
func (w *Word) classes() classSet {
	l := government()
	switch {
	case w.isVerbal() && w.isDeclined():
		return l.ofVerb(w.Lemma) | l.ofNoun(w)
	case w.isVerbal():
		return l.ofVerb(w.Lemma)
	case w.Lemma == "namas":
		return l.indeclinables[w.Lemma]
	case w.isDeclined(): // sāyam and naktam may be tagged as accusatives
		return l.ofNoun(w) | l.indeclinables[w.Form]&class.place
	case w.Tag.Case != "":
		return l.ofNoun(w)
	}
	return l.indeclinables[w.Lemma] | l.indeclinables[w.Form]
}
