package syntax

// offerInPhrase gives the roles of a word under one in the same case.
func (p pair) offerInPhrase(give func(role, float64)) {
	d, h := p.dependent, p.head
	agrees := d.agreesWith(h)
	switch score := p.asAttribute(); {
	case d.person != "3" && d.person != h.person:
	case agrees:
		give(attribute, score)
	case d.Tag.Number == h.Tag.Number: // a noun in apposition keeps its gender
		give(attribute, min(score, d.asHead)-4)
	case d.UPOS == "NUM":
		give(attribute, -2)
	}
	if p.d < p.h {
		joint := -3.5 + 3*p.coordinated[p.h] + 0.7*p.coordinated[p.d]
		if d.isAdjective() != h.isAdjective() {
			joint -= 1.5
		}
		if d.isAdjective() && !agrees {
			joint -= 1.5
		}
		if p.runs[p.d] == p.runs[p.h] && d.isSubstantive() && h.isSubstantive() { // a list
			joint += 1 - p.nearness(p.d, p.h)*0.7
		}
		give(conjunct, joint)
	}
	if marked := p.likened[p.d]; marked > 0 && d.UPOS != "PRON" {
		give(standard, d.asHead-3+4.5*marked)
	}
}

// asAttribute scores the dependent as a word that describes the head.
func (p pair) asAttribute() float64 {
	d, h := p.dependent, p.head
	score := d.asAttribute + 0.2 + min(0, h.substance-d.substance)/2
	pointing := class.demonstrative | class.relative
	switch {
	case d.has(class.relative) && h.has(class.demonstrative), d.has(class.demonstrative) && h.has(class.relative):
		score -= 4 // they belong to two clauses
	case d.Lemma == h.Lemma && !d.compound && max(p.d-p.h, p.h-p.d) > 1:
		score -= 3
	case d.has(pointing|class.quantifier) && !d.compound && p.d+1 == p.h:
		score++
	case d.UPOS == "PRON" && h.kind == participle: // a participle describes a pronoun, and not the other way
		score -= 1.5
	case d.Lemma == "ka" && d.Tag.Gender == "Neut" && p.d+1 != p.h:
		score -= 2
	case d.has(pointing) && h.has(pointing):
		score--
	case d.has(class.person) && !d.has(class.name) && h.has(class.name): // a title
		score = max(score, -0.3)
	case d.isPlainNoun() && d.has(class.person) && h.has(class.person) && d.has(class.name) == h.has(class.name):
		score--
	case d.isPlainNoun() && h.isSubstantive() && h.person == "3" && d.has(class.name) == h.has(class.name):
		score -= 2.5 // two plain nouns are two things, unless one names the other
	case d.isSubstantive() && h.isSubstantive() && d.has(class.person) != h.has(class.person):
		score--
	}
	if p.d+1 < len(p.terms) && p.likeliest(p.d+1).Form == "nāma" && p.d < p.h { // "by name"
		score = max(score, 0)
	}
	if from := min(p.d, p.h); max(p.d, p.h) == from+2 && p.likeliest(from+1).kind == finite {
		score += verbCost / 2 // poets like to put the verb inside a phrase
	}
	if d.substance > 0 && p.d > p.h { // of two nouns, the epithet mostly comes first
		score -= 0.3
	}
	return score
}
