package syntax

// offerKarakas gives the roles of a declined word by its case.
func (p pair) offerKarakas(give func(role, float64)) {
	d, h := p.dependent, p.head
	switch d.kase {
	case nominative:
		p.offerNominative(give)
	case accusative:
		p.offerAccusative(give)
	case vocative:
		if h.kind == finite || h.kase == nominative {
			give(address, d.asHead/2)
		}
	case genitive:
		switch {
		case h.UPOS == "PRON":
			give(possessor, d.asHead-3)
		case h.has(class.choice) && d.Tag.Number != "Sing":
			give(possessor, d.asHead+1.5)
		case h.kind == nominal:
			give(possessor, d.asHead+h.asHead/3+p.ifAfterHead(-0.3))
		case h.kind == participle || h.has(class.linking|class.giving|class.telling|class.feeling):
			give(possessor, d.asHead-1)
		default:
			give(possessor, d.asHead-2.5)
		}
	default:
		r := oblique
		if d.kase == instrumental && h.passive && d.has(class.person) {
			r = passiveAgent
		}
		give(r, d.asHead+p.asAction()+p.expectsOblique())
	}
}

// expectsOblique scores what a head governs beside its subject and object.
func (p pair) expectsOblique() float64 {
	d, h := p.dependent, p.head
	switch {
	case d.kase == instrumental && h.passive && d.has(class.person): // the agent may stand as far off as a subject
		return 1.3 - p.pastConverbs()
	case d.kase == instrumental && h.passive:
		return 0.7
	case d.kase == instrumental && h.has(class.accompanied):
		return 2
	case d.kase == instrumental && d.has(class.person) && d.UPOS != "PRON" && h.isVerb() && !h.isCausative():
		return -1 // a person is seldom a means
	case d.kase == dative && h.Lemma == "namas":
		return 3
	case d.kase == dative && h.isVerb() && h.has(class.giving|class.telling|class.feeling):
		return 1
	case d.kase == dative && d.isPersonal() && syllables(d.Form) == 1:
		return -3 // me, te, naḥ and vaḥ are genitives unless something asks for a dative
	case d.kase == ablative && h.has(class.comparative):
		return 3
	case d.kase == ablative && h.isVerb() && h.has(class.separation):
		return 0.5
	case d.kase == locative && h.isVerb() && h.has(class.intransitive):
		return 0.3
	}
	return 0
}

func (p pair) offerNominative(give func(role, float64)) {
	d, h := p.dependent, p.head
	switch {
	case h.kind == finite:
		p.offerSubject(give)
	case h.kase == nominative && h.kind == participle:
		if d.agreesWith(h) {
			give(subject, 1.5*d.asHead+2)
		} else {
			give(jointSubject, d.asHead-2.5)
		}
	case h.kase == nominative:
		switch {
		case p.isListed(p.d) && p.runs[p.d] == p.runs[p.h] && d.person == "3" && h.isSubstantive():
		case d.agreesWith(h):
			give(subject, d.asSubject()+1.5)
		case !h.isAdjective() && d.Tag.Number == h.Tag.Number:
			give(subject, d.asSubject()+1)
		default:
			give(jointSubject, d.asSubject()-2)
		}
	}
	if h.kind == finite || h.kase == nominative {
		give(adverb, p.asQuestionMark()-1)
		give(spareSubject, 1.5*d.asHead+p.asRemnant())
	}
	said := d.asPredicate()
	switch {
	case !h.isVerb() || h.kase > nominative:
	case h.kind == participle && !d.agreesWith(h) && d.substance < 0:
	case h.kind == finite && d.Tag.Number != h.Tag.Number && d.substance < 0:
	case h.has(class.linking) || h.passive && h.has(class.naming):
		said += d.asAttribute / 4
		switch {
		case p.d+1 == p.h:
			said += 0.7
		case p.h == 0 && h.Lemma == "as" && h.person == "3": // "there was"
			said -= 2
		}
		// Of two nouns before the verb, the first is the subject.
		if d.isSubstantive() && p.d+1 < p.h && p.likeliest(p.h-1).kase == nominative {
			said--
		}
		give(predicate, said)
	case h.kind == finite && h.person != "3":
		give(depictive, d.asAttribute-1)
	case h.kind == finite:
		give(depictive, d.asAttribute-2.5)
	}
}

// asRemnant scores the dependent as part of a clause whose verb is understood. Some particle mostly shows one.
func (p pair) asRemnant() float64 {
	score := -3 + 1.5*p.remnant[p.d] + p.coordinated[p.d] + p.likened[p.d]
	if p.d > 0 && p.likeliest(p.d-1).has(class.negation|class.opener) {
		score++
	}
	for _, t := range [...]int{p.d - 1, p.d + 1} { // two persons side by side are mostly one
		if 0 <= t && t < len(p.terms) && p.dependent.has(class.person) && p.likeliest(t).has(class.person) &&
			p.dependent.agreesWith(p.likeliest(t)) {
			return score - 1
		}
	}
	return score
}

// asQuestionMark scores the dependent as the kim that begins or ends a question, and asks for yes or no.
func (p pair) asQuestionMark() float64 {
	switch d := p.dependent; {
	case d.Lemma != "ka" || d.Tag.Gender != "Neut" || d.Tag.Number != "Sing" || d.compound:
	case p.d == 0:
		return -1.5
	case p.d == len(p.terms)-1 && p.h == p.d-1:
		return 0
	}
	return impossible
}

// ifDenied scores the subject or the object of a verb if it comes after the verb and after a "not", as in "this, and
// not that". It then belongs to a second clause.
func (p pair) ifDenied() float64 {
	if p.d > p.h+1 && p.likeliest(p.d-1).has(class.negation) {
		return -3
	}
	return 0
}

// asSubject scores a word as the subject of a predicate noun. A pronoun is apt to be one.
func (p *profile) asSubject() float64 {
	if p.has(class.demonstrative|class.relative) || p.person != "3" {
		return 1
	}
	return p.asHead
}

// offerSubject gives the role of the nominative that a finite verb agrees with (1.4.105-108).
func (p pair) offerSubject(give func(role, float64)) {
	d, h := p.dependent, p.head
	score := d.asHead + 2.5 + p.ifDenied()
	if h.Tag.Number != "Sing" && h.person != "3" { // you and I are we
		give(jointSubject, score-5.5)
	}
	if d.person != h.person {
		score -= 6
	}
	// What acts on something else is mostly alive.
	if d.Tag.Gender == "Neut" && !h.passive && !h.has(class.intransitive|class.labile|class.motion) &&
		!d.has(class.person) {
		score -= 1.5
	}
	switch {
	case d.Tag.Number == h.Tag.Number:
		give(subject, score)
	case h.Tag.Number != "Sing":
		give(jointSubject, score-5)
	default:
		give(subject, score-6)
	}
}

func (p pair) offerAccusative(give func(role, float64)) {
	d, h := p.dependent, p.head
	if h.isVerb() || h.kase == nominative {
		give(adverb, max(d.adverbial, p.asQuestionMark())+p.asAction())
	}
	if d.has(class.time | class.distance) {
		extent := p.argument[p.d] - p.object[p.d] - p.subject[p.d] // as the parser sees it
		give(oblique, d.asHead+p.asAction()-0.5+2*extent)
	}
	expected := p.expectsObject()
	if h.has(class.twoObjects) && !h.has(class.motion|class.separation) && d.has(class.person) && h.isVerb() {
		give(addressee, d.asHead+expected) // and not what is said or asked for
		expected -= 2.5
	}
	give(object, d.asHead+expected+p.ifDenied())
	if !h.isVerb() {
		return
	}
	if h.kind == finite {
		give(spareObject, 1.5*d.asHead+min(0, expected)+p.asRemnant())
	}
	if h.has(class.naming) && !h.passive {
		give(complement, d.asPredicate()-2)
	}
	switch {
	case h.isCausative() && d.has(class.person), h.has(class.twoObjects) && h.has(class.separation):
		give(secondObject, d.asHead-0.5)
	case h.has(class.twoObjects) || h.isCausative():
		give(secondObject, d.asHead-2)
	}
}

// expectsObject scores the head as one that takes an accusative.
func (p pair) expectsObject() float64 {
	h, score := p.head, 1.0
	switch {
	case !h.isVerb() && h.Tag.Gender != "Neut" && hasAnySuffix(h.Lemma, "ṣu", "su", "tṛ", "in"): // didṛkṣu, kartṛ
		return -2
	case !h.isVerb():
		return -6
	case h.passive && h.has(class.twoObjects|class.motion):
		score = -2
	case h.passive:
		score = -4.5
	case h.has(class.labile) && h.Tag.Voice == "Mid":
		score = -1
	case h.has(class.labile):
		score = 0
	case h.has(class.transitive):
	case h.has(class.intransitive):
		score = -3
	case h.has(class.motion):
		score = 0.5
	}
	if h.kind == participle && h.compound {
		score -= 2
	}
	return score
}
