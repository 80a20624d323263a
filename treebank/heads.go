package treebank

import (
	"slices"
	"strings"
	"unicode"
)

// A part is one child of a phrase, once the child's own head is known.
type part struct {
	word   int // the unit that heads it, or -1 when all that it held has moved away
	kind   Kind
	label  label // of a phrase
	traits traits
	moved  bool
	target int // the compound member that a trace names, or -1
	// coordinator is the ca or vā inside the part that joins it to its neighbours, or -1.
	coordinator int
}

const (
	// clauseTraits are what the words of a clause say of it. They rise as far as the nearest S.
	clauseTraits = isSubordinate | isAbsolute | isRelativeClause | isCorrelative
	// phraseTraits are what a part's head word does not hand on to the phrase above.
	phraseTraits = isAlone | isSubject | isNominative | isQuoted | isConjunct | isApposition | isAgreeing | clauseTraits
)

// resolve chooses the head of a phrase, attaches the other parts to it, and returns the phrase as
// a part of the one above.
func (c *converter) resolve(phrase *Node) part {
	whole := part{word: -1, kind: Phrase, label: parseLabel(phrase.Label), target: -1, coordinator: -1}
	base := len(c.parts)
	for _, child := range phrase.Children {
		if p := c.part(phrase, whole.label, child); p.word >= 0 {
			c.parts = append(c.parts, p)
		}
	}
	parts := c.parts[base:]
	c.parts = c.parts[:base]
	if len(parts) == 0 {
		return whole
	}
	whole.traits = markClauses(parts)
	context := markCoordination(whole.label, parts) | survey(parts)
	head, rule := c.chooseHead(whole.label, parts, context)
	if context.has(inCoordination) {
		head, rule = c.coordinationHead(parts, head, rule)
	}
	c.attach(&whole, parts, head, rule, context)
	c.appose(&whole, parts, head)

	u := &c.units[whole.word]
	whole.traits |= u.traits&^phraseTraits | whole.label.traits()
	if len(parts) == 1 {
		whole.traits |= parts[0].traits & isAlone
	} else if whole.label.category == "CNJ" && whole.coordinator >= 0 { // atha vā
		whole.traits |= isCoordinator
	}
	return whole
}

func (l label) traits() (t traits) {
	if l.subject {
		t |= isSubject
	}
	if l.subject && (l.vibhakti == 6 || l.vibhakti == 7) {
		t |= isAbsolute
	}
	if l.vibhakti == 1 {
		t |= isNominative
	}
	if l.verbal() {
		t |= isClause
	}
	return t
}

func (c *converter) part(phrase *Node, own label, child *Node) part {
	switch {
	case child.Kind == Phrase && child.Link != 0:
		return part{word: -1}
	case child.Kind == Phrase:
		return c.resolve(child)
	case child.Kind == Trace:
		p := c.resolve(c.moved[child.Link])
		p.moved, p.target = true, c.target(phrase, child.Form)
		return p
	}
	u := &c.units[c.index[child]]
	c.classify(u, own, len(phrase.Children) == 1)
	p := part{word: c.index[child], kind: child.Kind, traits: u.traits | isAlone, target: -1, coordinator: -1}
	if u.traits.has(isSubordinator | isRelative) {
		p.traits |= isSubordinate
	}
	if u.traits.has(isRelative) && !u.traits.has(isSubordinator) || u.form == "yatra" {
		p.traits |= isRelativeClause
	}
	return p
}

// classify settles what a bare word is, from its form and the phrase that it stands in.
func (c *converter) classify(u *unit, own label, alone bool) {
	u.own = own
	switch {
	case u.node.Kind == Leaf && !strings.ContainsFunc(u.form, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }):
		u.traits |= isPunctuation | isParticle
	case u.traits.has(isRelative) && (own.category == "CNJ" || own.category == "S"): // yat, "that"
		u.traits |= isSubordinator | isConnective
	}
	switch {
	case u.node.Kind == Copula:
		u.traits |= isVerb
	case u.traits.has(isConnective | isParticle | isAdverb),
		u.traits.has(isNegation) && !own.nominal(),                 // mā is also a pronoun
		u.traits.has(isPostposition) && (!own.nominal() || !alone): // and samam an adjective
		u.traits |= isSmall
	case own.verbal() || own.category == "V" || own.category == "AUX":
		u.traits = u.traits&(isAuxiliary|isActive) | isVerb | c.verbClassOf(u.form)
	case own.nominal() || own.category == "N":
		u.traits = u.traits&^(isAuxiliary|isActive|isNegation) | isNoun
	}
}

// target finds the member of an opened compound that a trace names.
func (c *converter) target(phrase *Node, form string) int {
	if form == "" || !c.OpenCompounds {
		return -1
	}
	for _, child := range phrase.Children {
		if i := child.memberIndex(form); i >= 0 && len(child.members) > 1 {
			head := c.index[child]
			return head - c.units[head].member + i
		}
	}
	return -1
}

func (p *part) bare() bool     { return p.kind != Phrase }
func (p *part) isClause() bool { return p.label.category == "S" }

// isMarker reports whether the part is nothing but a connective of some class.
func (p *part) isMarker(class traits) bool { return p.traits.has(class) && !p.label.verbal() }

// markClauses lets iti and the subordinators mark the clause beside them, and saha its noun. It
// returns what the remaining ones, and the relatives, say of the clause that holds them.
func markClauses(parts []part) (whole traits) {
	for i := range parts {
		p, last := &parts[i], i == len(parts)-1
		switch {
		case p.isMarker(isQuotative) && p.traits.has(isAlone) && i > 0:
			if parts[i-1].isClause() && i > 1 || !last {
				parts[i-1].traits |= isQuoted
			} else {
				whole |= isQuoted
			}
		case p.isMarker(isSubordinator) && p.traits.has(isEnclitic) && i > 0 && parts[i-1].isClause() && len(parts) > 2:
			parts[i-1].traits |= isSubordinate
		case p.isMarker(isSubordinator) && !last && parts[i+1].isClause() && len(parts) > 2:
			parts[i+1].traits |= isSubordinate
		case p.isMarker(isSociative) && p.traits.has(isAlone) && !last && i > 0 && parts[i-1].label.vibhakti == 3:
			parts[i-1].traits |= withSaha | withPostposition
		case p.isMarker(isCorrelative) && !last && parts[i+1].isClause():
			parts[i+1].traits |= isCorrelative
		case !p.isClause() || len(parts) == 1:
			whole |= p.traits & clauseTraits
			if last && p.label.category == "VP" || len(parts) == 1 {
				whole |= p.traits & isQuoted
			}
		}
	}
	return whole
}

// likeWhole reports whether a part could stand for the whole phrase.
func (p *part) likeWhole(whole label) bool {
	if p.bare() {
		return !p.traits.has(isSmall|isQuoted) || whole.category == "ADV" && p.traits.has(isAdverb)
	}
	if whole.verbal() {
		return p.label.verbal() && !p.traits.has(isSubordinate|isQuoted|isAbsolutive|isInfinitive|isSubject) &&
			(whole.category == "S" || !p.isClause())
	}
	return p.label.category == whole.category && (p.label.vibhakti == whole.vibhakti || p.label.vibhakti == 0 || whole.vibhakti == 0)
}

// markCoordination marks the conjuncts, if the phrase has two of them and a coordinator, either
// beside them or inside one that is not the first.
func markCoordination(whole label, parts []part) traits {
	conjuncts, joined := 0, false
	for i := range parts {
		if p := &parts[i]; p.likeWhole(whole) {
			joined = joined || p.coordinator >= 0 && (conjuncts > 0 || !whole.verbal())
			conjuncts++
		} else {
			joined = joined || p.isMarker(isCoordinator)
		}
	}
	if conjuncts < 2 || !joined {
		return 0
	}
	for i := range parts {
		if parts[i].likeWhole(whole) {
			parts[i].traits |= isConjunct
		}
	}
	return inCoordination
}

// survey returns the other conditions that hold of a phrase as a whole.
func survey(parts []part) traits {
	context, verbs := inWordless, 0
	for i := range parts {
		p := &parts[i]
		if p.bare() {
			context &^= inWordless
		}
		if p.traits.has(isVerb) && !p.isClause() {
			verbs++
		}
		if p.traits.has(isQuoted) {
			context |= inQuotation
		}
	}
	if verbs > 1 {
		context |= inSeveral
	}
	return context
}

func (c *converter) chooseHead(whole label, parts []part, context traits) (head int, rule string) {
	if len(parts) == 1 {
		return 0, ""
	}
	for r := range c.heads {
		rule := &c.heads[r]
		if rule.phrases[0] != "*" && !slices.Contains(rule.phrases, whole.category) {
			continue
		}
		for i := range parts {
			if rule.last {
				i = len(parts) - 1 - i
			}
			if p := &parts[i]; p.target < 0 && rule.holds(p.traits|context) && p.isOneOf(rule.parts, whole) {
				return i, rule.name
			}
		}
	}
	return 0, "last-part" // not reached: the table's last row fits anything
}

func (p *part) isOneOf(names []string, whole label) bool {
	switch names[0] {
	case "*":
		return true
	case "word":
		return p.kind == Leaf
	case "0":
		return p.kind == Copula
	case emptyHeadForm:
		return p.kind == EmptyHead
	case "same":
		return !p.bare() && p.likeWhole(whole)
	}
	return slices.Contains(names, p.label.category)
}

// coordinationHead applies the option for coordination to the head that the table chose.
func (c *converter) coordinationHead(parts []part, head int, rule string) (int, string) {
	chosen := -1
	for i := range parts {
		switch p := &parts[i]; {
		case c.Coordination == FirstHead && p.traits.has(isConjunct) && chosen < 0,
			c.Coordination == LastHead && p.traits.has(isConjunct),
			c.Coordination == ConjunctionHead && p.isMarker(isCoordinator):
			chosen = i
		}
	}
	if chosen < 0 {
		return head, rule
	}
	return chosen, "coordination"
}

// attach makes every other part depend on the head.
func (c *converter) attach(whole *part, parts []part, head int, rule string, context traits) {
	whole.word = parts[head].word
	if context.has(inCoordination) && c.Coordination == ConjunctionHead && !parts[head].isMarker(isCoordinator) {
		for i := range parts { // the coordinator is inside a conjunct, and is raised out of it
			if parts[i].traits.has(isConjunct) && parts[i].coordinator >= 0 {
				whole.word, head, rule = parts[i].coordinator, -1, "coordination"
			}
		}
	}
	for i := range parts {
		p := &parts[i]
		if !context.has(inCoordination) && p.isMarker(isCoordinator) && i != head {
			whole.coordinator = p.word
		} else if !context.has(inCoordination) && whole.coordinator < 0 && (i == head || whole.label.verbal() && !p.isClause()) {
			whole.coordinator = p.coordinator
		}
		if i != head {
			c.depend(p, whole, rule)
		}
	}
}

// depend attaches one part, and notes on both ends what the labels will need to know.
func (c *converter) depend(p, whole *part, rule string) {
	u, governor := &c.units[p.word], &c.units[whole.word]
	u.head, u.as, u.rule, u.traits = whole.word, p.label, rule, p.traits
	if p.moved {
		u.rule = "dislocation"
	}
	if p.target >= 0 {
		u.head = p.target
		return
	}
	if whole.label.nominal() && (p.bare() || p.label.vibhakti == whole.label.vibhakti || p.label.vibhakti == 0) {
		u.traits |= isAgreeing
		if !p.bare() && p.label.nominal() && governor.traits.has(isNoun) && !p.traits.has(isConjunct|isRelative|isNumeral|isAdverb) {
			u.traits |= isApposition
		}
	}
	switch {
	case p.traits.has(isSociative) && !p.traits.has(isNoun):
		governor.traits |= withSaha | withPostposition
	case p.traits.has(isPostposition) && !p.traits.has(isNoun):
		governor.traits |= withPostposition
	case governor.traits.has(isAuxiliary) && (u.isMainVerb() && !p.traits.has(isActive) || p.label.category == "AP" && isParticiple(u.form)):
		governor.traits |= isCopulaOfParticiple
	case p.traits.has(isVerb) || p.label.category == "AP":
		governor.traits |= withParticiple
	}
}

// appose applies the option for appositions or vocatives. The nouns change places, and each keeps
// its own modifiers.
func (c *converter) appose(whole *part, parts []part, head int) {
	choice := c.Apposition
	if whole.label.category == "VOC" {
		choice = c.Vocative
	}
	chosen := whole.word
	for i := range parts {
		word := parts[i].word
		if i != head && c.units[word].traits.has(isApposition) && !c.units[word].traits.has(isPronoun) &&
			(choice == FirstHead && word < chosen || choice == LastHead && word > chosen) {
			chosen = word
		}
	}
	if chosen == whole.word {
		return
	}
	was, now := &c.units[whole.word], &c.units[chosen]
	was.head, was.as, was.rule = chosen, now.as, "apposition"
	was.traits |= isApposition | isAgreeing
	now.traits &^= isApposition | isAgreeing
	for i := range parts {
		if u := &c.units[parts[i].word]; u != now && u.traits.has(isApposition) {
			u.head = chosen
		}
	}
	whole.word = chosen
}

// isParticiple reports whether a predicate in the nominative looks like a passive participle or a
// gerundive, whose subject can be the object of the action.
func isParticiple(form string) bool {
	for _, ending := range [...]string{"aḥ", "ā", "am", "aṃ", "au", "e", "āḥ", "āni"} {
		stem, ok := strings.CutSuffix(form, ending)
		if ok && slices.ContainsFunc([]string{"t", "ṭ", "dh", "ḍh", "y", "nn", "ṇṇ"}, func(mark string) bool { return strings.HasSuffix(stem, mark) }) {
			return true
		}
	}
	return false
}
