package treebank

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"nirukta/internal/grammar/ruletable"
)

var (
	//go:embed rules/heads.txt
	headsTable string
	//go:embed rules/words.txt
	wordsTable string
	//go:embed rules/labels.txt
	labelsTable string
)

// traits is a set of the conditions that the tables can ask for; rules/words.txt explains them.
type traits uint64

const (
	isCoordinator traits = 1 << iota
	isEnclitic
	isQuotative
	isSubordinator
	isConditional
	isCorrelative
	isRelative
	isNegation
	isParticle
	isPostposition
	isSociative
	isAdverb
	isLocative
	isExtent
	isPronoun
	isNumeral
	isAuxiliary
	isActive
	isAbsolutive
	isInfinitive
	isFinite
	isConnective
	isSmall
	isPunctuation
	isSubject
	isNominative
	isAlone
	isClause
	isSubordinate
	isAbsolute
	isRelativeClause
	isQuoted
	isConjunct
	isApposition
	isAgreeing
	isVerb
	isNoun
	isPredicate
	isCopulaOfParticiple
	isMember
	withSaha
	withPostposition
	withParticiple
	inCoordination
	inQuotation
	inSeveral
	inWordless
)

// traitNames follows the order of the constants.
const traitNames = `coordinator enclitic quotative subordinator conditional correlative relative
	negation particle postposition sociative adverb locative extent pronoun numeral auxiliary active
	absolutive infinitive finite connective small punctuation subject nominative alone clause subordinate
	absolute relative-clause quoted conjunct apposition agrees verb noun predicate copula-of-participle member with-saha
	with-postposition with-participle coordination quotation several wordless`

func (t traits) has(any traits) bool { return t&any != 0 }

// A condition asks for some traits and forbids others.
type condition struct{ want, deny traits }

func (c condition) holds(t traits) bool { return t&c.want == c.want && t&c.deny == 0 }

type headRule struct {
	phrases, parts []string
	condition
	last bool
	name string
}

type labelRule struct {
	parts           []string
	dependent, head condition
	relation, sutra string
}

// A phraseRule has the label for a word in each case, and first for a word that shows none.
type phraseRule [len(caseFeatures)]label

// newPhraseRule reads a label in which # stands for the case, and the case that is assumed.
func newPhraseRule(text, assumed string) *phraseRule {
	var r phraseRule
	for vibhakti, digit := range [len(r)]string{assumed, "1", "2", "3", "4", "5", "6", "7", ""} {
		r[vibhakti] = parseLabel(strings.Replace(text, "#", digit, 1))
	}
	return &r
}

// A ruleBook is the three tables, read once.
type ruleBook struct {
	heads       []headRule
	classes     map[string]traits
	lemmas      map[string]string // of auxiliaries
	endings     []ending
	labels      map[Labels][]labelRule
	udRelations []string
	phrases     map[string]*phraseRule
}

type ending struct {
	text  string
	class traits
}

var rules = sync.OnceValue(func() *ruleBook {
	b := &ruleBook{
		classes: map[string]traits{}, lemmas: map[string]string{},
		labels: map[Labels][]labelRule{}, phrases: map[string]*phraseRule{},
	}
	for _, row := range ruletable.Read("heads.txt", headsTable) {
		when, _ := parseConditions(row, 2)
		b.heads = append(b.heads, headRule{
			phrases: strings.Fields(row.Cell(0)), parts: strings.Fields(row.Cell(1)),
			condition: when, last: row.Cell(3) == "last", name: row.Cell(4),
		})
	}
	for _, row := range ruletable.Read("words.txt", wordsTable) {
		for word := range strings.FieldsSeq(row.Cell(1)) {
			b.addWord(row, word)
		}
	}
	for _, row := range ruletable.Read("labels.txt", labelsTable) {
		b.addLabels(row)
	}
	return b
})

func (b *ruleBook) addWord(row ruletable.Row, word string) {
	switch row.Section {
	case "auxiliaries":
		b.classes[word] |= isAuxiliary | isActive
		b.lemmas[word] = row.Cell(0)
	case "endings":
		b.endings = append(b.endings, ending{word, traitNamed(row, row.Cell(0))})
	default:
		class := traitNamed(row, row.Cell(0))
		if class.has(isCoordinator | isQuotative | isSubordinator) {
			class |= isConnective
		}
		b.classes[word] |= class
	}
}

func (b *ruleBook) addLabels(row ruletable.Row) {
	parts := strings.Fields(row.Cell(0))
	switch row.Section {
	case "ud-relations":
		b.udRelations = append(b.udRelations, parts...)
	case "phrases":
		for _, name := range parts {
			b.phrases[name] = newPhraseRule(row.Cell(1), row.Cell(2))
		}
	default:
		rule := labelRule{parts: parts, relation: row.Cell(2), sutra: strings.ReplaceAll(row.Cell(3), " ", ",")}
		rule.dependent, rule.head = parseConditions(row, 1)
		b.labels[Labels(row.Section)] = append(b.labels[Labels(row.Section)], rule)
	}
}

func parseConditions(row ruletable.Row, cell int) (own, head condition) {
	for name := range strings.FieldsSeq(row.Cell(cell)) {
		name, denied := strings.CutPrefix(name, "!")
		name, ofHead := strings.CutPrefix(name, "head:")
		c := &own
		if ofHead {
			c = &head
		}
		if denied {
			c.deny |= traitNamed(row, name)
		} else {
			c.want |= traitNamed(row, name)
		}
	}
	return own, head
}

func traitNamed(row ruletable.Row, name string) traits {
	i := slices.Index(strings.Fields(traitNames), name)
	if i < 0 {
		row.Fail("no condition is called %q", name)
	}
	return 1 << i
}

// classOf returns the classes of a form in IAST.
func (b *ruleBook) classOf(form string) traits {
	if stem, ok := strings.CutSuffix(form, "ṃ"); ok {
		form = stem + "m"
	}
	if rest, ok := strings.CutPrefix(form, "'"); ok {
		form = "a" + rest
	}
	return b.classes[form]
}

// verbClassOf returns the classes that a verb's ending shows.
func (b *ruleBook) verbClassOf(form string) (class traits) {
	for _, e := range b.endings {
		if strings.HasSuffix(form, e.text) {
			class |= e.class
		}
	}
	if b.classes[form].has(isActive) {
		return class&^isAbsolutive | isFinite
	}
	return class
}
