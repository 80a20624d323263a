package treebank

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Labels names a set of relations.
type Labels string

// The sets of relations.
const (
	// PhraseLabels names a relation after the dependent's phrase: NP1s, ADV.
	PhraseLabels Labels = "phrase"
	// UDLabels gives Universal Dependencies, where content words are the heads, a coordination
	// or an apposition hangs from its first member, and there are no covert words.
	UDLabels Labels = "ud"
	// KarakaLabels inverts Pāṇini's case rules. Where the case does not decide, the relation
	// lists every candidate: ?apādānam/hetuḥ.
	KarakaLabels Labels = "karaka"
)

// A HeadChoice settles a point on which annotators disagree.
type HeadChoice string

// The choices of head.
const (
	AsWritten       HeadChoice = "written"     // the head that the brackets give
	FirstHead       HeadChoice = "first"       // the first of the nouns or conjuncts
	LastHead        HeadChoice = "last"        // the last of them
	ConjunctionHead HeadChoice = "conjunction" // ca or vā itself; for coordination only
)

// ConvertOptions steer [Record.Dependencies]. The zero value follows Goyal and Kulkarni.
type ConvertOptions struct {
	Labels Labels
	// The heads of nouns in apposition, of a vocative of several nouns, and of a coordination.
	// [UDLabels] ignores all three.
	Apposition, Vocative, Coordination HeadChoice
	// OpenCompounds makes each member of a compound a word, under a range for the whole. A trace
	// such as !1:raaja then attaches its phrase to that member.
	OpenCompounds bool
	// Explain adds Rule to MISC, the head rule that made the arc, and Sutra for a kāraka.
	Explain bool
}

// Validate reports an option that has no meaning.
func (o ConvertOptions) Validate() error {
	if !slices.Contains([]Labels{"", PhraseLabels, UDLabels, KarakaLabels}, o.Labels) {
		return fmt.Errorf("unknown labels %q: use phrase, ud or karaka", o.Labels)
	}
	choices := []HeadChoice{"", AsWritten, FirstHead, LastHead}
	switch {
	case !slices.Contains(choices, o.Apposition):
		return fmt.Errorf("unknown head of an apposition %q: use written, first or last", o.Apposition)
	case !slices.Contains(choices, o.Vocative):
		return fmt.Errorf("unknown head of a vocative %q: use written, first or last", o.Vocative)
	case !slices.Contains(choices, o.Coordination) && o.Coordination != ConjunctionHead:
		return fmt.Errorf("unknown head of a coordination %q: use written, first, last or conjunction", o.Coordination)
	}
	return nil
}

// copulaForm is the word that stands for the covert copula.
const copulaForm = "asti"

// Dependencies converts the tree to a dependency tree, with forms in IAST.
//
// Words keep their order. An empty head becomes the word "__" in its place, and a covert copula
// becomes asti after the last word; both have Covert=Yes in MISC. The case comes from the phrase's
// label, and the part of speech from the label and a list of small words.
func (r *Record) Dependencies(options ConvertOptions) (*Sentence, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	moved, err := r.validate()
	if err != nil {
		return nil, err
	}
	if options.Labels == UDLabels {
		options.Apposition, options.Vocative, options.Coordination = FirstHead, FirstHead, FirstHead
	}
	c := &converter{ConvertOptions: options, ruleBook: rules(), moved: moved}
	c.collect(r.Tree)
	root := c.resolve(r.Tree).word
	c.units[root].head, c.units[root].rule = -1, "root"
	if options.Labels == UDLabels {
		c.restructure()
	}
	s := c.sentence()
	s.Line = r.Line
	r.describe(s)
	return s, nil
}

// describe gives a converted sentence its comments.
func (r *Record) describe(s *Sentence) {
	text := s.Text()
	s.Comments = make([]string, 0, 4)
	for _, c := range [...][2]string{{"sent_id", r.ID}, {"text", text}, {"text_en", r.Gloss}, {"source", r.Source}, {"comment", r.Comment}} {
		if c[1] != "" {
			s.Comments = append(s.Comments, "# "+c[0]+" = "+oneLine(c[1]))
		}
	}
}

// A unit is a word of the dependency tree that is being made.
type unit struct {
	node   *Node
	member int // which member of an opened compound it is, or -1
	form   string
	own    label // of the phrase that holds the word
	as     label // of the largest phrase that it heads; for a bare word that is no head, empty
	traits traits
	head   int // an index of units, or -1
	rule   string

	relation string // set where restructuring has decided it
	dropped  bool
}

func (u *unit) covert() bool { return u.node.Kind != Leaf }

type converter struct {
	ConvertOptions
	*ruleBook
	moved map[int]*Node
	units []unit
	index map[*Node]int // the unit of a leaf, or of its head member
	parts []part        // a stack: the parts of the phrases that are being resolved
}

// collect makes the units, in the order of the sentence.
func (c *converter) collect(tree *Node) {
	count := 0
	for n := range tree.All() {
		if n.Kind != Phrase {
			count++
		}
	}
	c.units, c.index, c.parts = make([]unit, 0, count), make(map[*Node]int, count), make([]part, 0, count)
	var copulas []*Node
	for n := range tree.All() {
		switch {
		case n.Kind == Copula:
			copulas = append(copulas, n)
		case n.Kind == EmptyHead:
			c.add(n, emptyHeadForm)
		case n.Kind == Leaf && c.OpenCompounds && len(n.members) > 1:
			c.addMembers(n)
		case n.Kind == Leaf:
			c.add(n, n.Form)
		}
	}
	for _, n := range copulas {
		c.add(n, copulaForm)
	}
}

func (c *converter) add(n *Node, form string) {
	c.index[n] = len(c.units)
	c.units = append(c.units, unit{node: n, member: -1, form: form, traits: c.classOf(form)})
}

func (c *converter) addMembers(n *Node) {
	first := len(c.units)
	for i, m := range n.members {
		u := unit{node: n, member: i, form: m.form}
		if m.head < 0 {
			c.index[n] = len(c.units)
		} else {
			u.head, u.rule, u.traits = first+m.head, "compound", isMember|isNoun
			u.own, u.as = parseLabel("CPD"), parseLabel("CPD")
		}
		c.units = append(c.units, u)
	}
}

// sentence numbers the units that remain, and writes them as words.
func (c *converter) sentence() *Sentence {
	ids, count := make([]int, len(c.units)), 0
	for i := range c.units {
		if !c.units[i].dropped {
			count++
			ids[i] = count
		}
	}
	s := &Sentence{Words: make([]Word, 0, count)}
	for i := range c.units {
		u := &c.units[i]
		if u.dropped {
			continue
		}
		w := c.word(u)
		if u.head >= 0 {
			w.Head = ids[u.head]
		}
		if s.Words = append(s.Words, w); u.member == 0 {
			s.Ranges = append(s.Ranges, Range{ids[i], ids[i] + len(u.node.members) - 1, Word{Form: u.node.Form, Head: NoHead}})
		}
	}
	if c.Labels == UDLabels {
		conform(s)
	}
	return s
}

func (c *converter) word(u *unit) Word {
	w := Word{Form: u.form, UPOS: u.partOfSpeech()}
	switch {
	case u.traits.has(isMember) && c.Labels == UDLabels:
		w.Feats = "Compound=Yes"
	case u.traits.has(isMember):
		w.Feats = "Case=Cpd"
	case w.UPOS == "VERB" || w.UPOS == "AUX":
		w.Lemma, w.Feats = c.lemmas[u.form], u.own.caseFeature()
	case !u.traits.has(isAdverb | isConnective | isParticle | isPostposition):
		w.Feats = u.own.caseFeature()
	}
	var sutra string
	w.Relation, sutra = c.relation(u)
	var misc []string
	if u.covert() {
		misc = append(misc, "Covert=Yes")
	}
	if u.member < 0 && len(u.node.members) > 1 {
		misc = append(misc, "Members="+u.node.memberList())
	}
	if c.Explain {
		if misc = append(misc, "Rule="+u.rule); sutra != "" {
			misc = append(misc, "Sutra="+sutra)
		}
	}
	w.Misc = strings.Join(misc, "|")
	return w
}

func (n *Node) memberList() string {
	forms := make([]string, len(n.members))
	for i, m := range n.members {
		forms[i] = m.form
	}
	return strings.ReplaceAll(strings.Join(forms, "-"), "|", "")
}

func (c *converter) relation(u *unit) (relation, sutra string) {
	switch {
	case u.head < 0:
		return "root", ""
	case u.relation != "":
		return u.relation, ""
	case c.Labels == "" || c.Labels == PhraseLabels:
		return cmp.Or(u.as.text, u.own.text), ""
	}
	for _, rule := range c.labels[c.Labels] {
		if rule.dependent.holds(u.traits) && rule.head.holds(c.units[u.head].traits) && slices.ContainsFunc(rule.parts, u.isPart) {
			return rule.relation, rule.sutra
		}
	}
	return "dep", ""
}

// isPart reports whether a name in the first column of labels.txt fits the unit.
func (u *unit) isPart(name string) bool {
	l := u.as
	if l.text == "" {
		return name == "*" || name == "word"
	}
	digit, ok := strings.CutPrefix(name, l.category)
	return name == "*" || ok && (digit == "" || digit == strconv.Itoa(int(l.vibhakti)))
}

func (u *unit) partOfSpeech() string {
	switch t := u.traits; {
	case u.relation == "cop" || u.relation == "aux" || u.node.Kind == Copula || u.own.category == "AUX" && t.has(isAuxiliary):
		return "AUX"
	case t.has(isPunctuation):
		return "PUNCT"
	case u.member < 0 && u.node.proper || u.member >= 0 && u.node.members[u.member].proper:
		return "PROPN"
	case t.has(isVerb):
		return "VERB"
	case t.has(isCoordinator):
		return "CCONJ"
	case t.has(isConditional) || t.has(isSubordinator) && (u.own.category == "CNJ" || t.has(isRelative)):
		return "SCONJ"
	case t.has(isAdverb):
		return "ADV"
	case t.has(isQuotative|isParticle) || t.has(isNegation) && t.has(isSmall):
		return "PART"
	case t.has(isPostposition) && !t.has(isNoun):
		return "ADP"
	case t.has(isPronoun|isRelative) && u.own.vibhakti != 0:
		return "PRON"
	case t.has(isNumeral):
		return "NUM"
	case t.has(isNoun) && u.as.text == "" && u.head >= 0 && !t.has(isConjunct|isApposition):
		return "ADJ"
	case t.has(isNoun):
		return "NOUN"
	}
	return cmp.Or(partsOfSpeech[u.own.category], "X")
}

var partsOfSpeech = map[string]string{
	"AP": "ADJ", "A": "ADJ", "ADV": "ADV", "PRT": "PART", "CNJ": "CCONJ", "INJ": "INTJ", "PP": "ADP", "P": "ADP", "PUNCT": "PUNCT",
}
