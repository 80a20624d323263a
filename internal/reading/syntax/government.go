package syntax

import (
	_ "embed"
	"regexp"
	"strings"
	"sync"

	"nirukta/internal/grammar/ruletable"
)

//go:embed government.txt
var governmentTable string

// A classSet is some of the classes of government.txt.
type classSet uint32

// A lexicon is government.txt.
type lexicon struct {
	named                       map[string]classSet
	verbs, nouns, indeclinables map[string]classSet
}

var government = sync.OnceValue(func() *lexicon {
	l := &lexicon{map[string]classSet{}, map[string]classSet{}, map[string]classSet{}, map[string]classSet{}}
	sections := map[string]map[string]classSet{"verbs": l.verbs, "nouns": l.nouns, "indeclinables": l.indeclinables}
	for _, row := range ruletable.Read("government.txt", governmentTable) {
		name := row.Cell(0)
		if l.named[name] == 0 {
			l.named[name] = 1 << len(l.named)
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

func (l *lexicon) ofVerb(lemma string) classSet {
	if classes, ok := l.verbs[lemma]; ok {
		return classes
	}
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
		if classes, ok := l.verbs[root]; ok && preverbs.MatchString(lemma[:i]) {
			return classes
		}
	}
	return 0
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
	switch {
	case w.Tag.Gender == "Neut" && w.Lemma != "mitra" && w.Lemma != "rakṣas":
		classes &^= l.named["person"]
	case w.UPOS == "PROPN", masculine && hasAnySuffix(w.Lemma, "tṛ", "ṭṛ", "dhṛ", "in", "vat", "mat"):
		classes |= l.named["person"]
	case classes == 0 && !w.isNoun() && (masculine || w.UPOS == "PRON"): // "he", "the wise one"
		classes |= l.named["person"]
	}
	if w.isNoun() && hasAnySuffix(w.Lemma, "tva", "tā") && classes == 0 {
		classes |= l.named["cause"]
	}
	if w.UPOS == "ADJ" && hasAnySuffix(w.Lemma, "tara", "yas") {
		classes |= l.named["comparative"]
	}
	if w.UPOS == "ADJ" && hasAnySuffix(w.Lemma, "tama", "iṣṭha") {
		classes |= l.named["choice"]
	}
	return classes
}

// is reports whether a word is in a class of government.txt.
func (w *Word) is(class string) bool { return w.isIn(government().named[class]) }

func (w *Word) isIn(class classSet) bool {
	l := government()
	switch {
	case w.isVerbal():
		return l.ofVerb(w.Lemma)&class != 0 || w.isDeclined() && l.ofNoun(w)&class != 0
	case w.Tag.Case != "":
		if class == l.named["place-or-time"] && w.isDeclined() { // sāyam, naktam
			return l.indeclinables[w.Form]&class != 0
		}
		return l.ofNoun(w)&class != 0 || w.Lemma == "namas" && l.indeclinables[w.Lemma]&class != 0
	}
	return (l.indeclinables[w.Lemma]|l.indeclinables[w.Form])&class != 0
}
