package syntax

import (
	"cmp"
	"slices"
)

// A link is one way to place a term: its reading, its role, and its head in one of the head's readings.
type link struct {
	choice
	headReading int8
	score       float64
	worth       float64 // the score with those of the two readings
}

// The limits on the links of a term that the search tries.
const (
	farthestHead = 30 // terms away, unless the parser proposes it
	mostLinks    = 20
	linkMargin   = 9.0 // below the best
)

// lastResort is the score of a word that has no place, and stands as a clause of its own.
const lastResort = -9.0

// links returns the ways to place a term, the best first. Every reading has one without a head.
func (s *construer) links(d int) []link {
	readings, found, floor := s.terms[d].readings, s.scratch[:0], impossible/2
	add := func(c choice, headReading int, score float64) {
		worth := score + readings[c.reading].score + s.terms[c.head].readings[headReading].score
		if worth > floor {
			found, floor = append(found, link{c, int8(headReading), score, worth}), max(floor, worth-linkMargin)
		}
	}
	for h := range s.terms {
		if h == d || max(h-d, d-h) > farthestHead && s.reach.at(d, h) < 0.1 {
			continue
		}
		var evidence [roles]float64 // for each role, whatever the readings; 0 until it is asked for
		near := s.nearness(d, h)
		for r := range readings {
			for k := range s.terms[h].readings {
				pair{s, d, h, &readings[r], &s.terms[h].readings[k]}.offer(func(role role, score float64) {
					if score+near+mostEvidence < floor {
						return
					}
					if evidence[role] == 0 {
						evidence[role] = credence(s.backing(role, d, h)) + s.labelled(role, d)
					}
					add(choice{int16(h), int8(r), role}, k, score+near+evidence[role])
				})
			}
		}
	}
	if d > 0 && s.quoting.at(d, d-1) > 0.5 && s.isQuoted(d) {
		for k := range s.terms[d-1].readings {
			add(choice{int16(d - 1), 0, quotation}, k, 3*s.quoting.at(d, d-1))
		}
	}
	s.scratch = found
	found = slices.DeleteFunc(found, func(l link) bool { return l.worth <= floor })
	slices.SortFunc(found, func(a, b link) int { return cmp.Compare(b.worth, a.worth) })
	found = found[:min(len(found), mostLinks*len(readings))]
	links := append(make([]link, 0, len(found)+len(readings)), found...)
	for r := range readings {
		role, score := s.standing(d, &readings[r])
		links = append(links, link{choice: choice{Root, int8(r), role}, score: score})
	}
	return links
}

// isQuoted reports whether the parser has a chain of quoted words from a term to an iti. The ritual texts name a mantra
// by its first words, which have no syntax in the sentence.
func (s *construer) isQuoted(t int) bool {
	for t++; t < len(s.terms) && s.quoting.at(t, t-1) > 0.5; {
		t++
	}
	return t < len(s.terms) && s.likeliest(t).has(class.quotative)
}

// opensReport reports whether a term is the yat that follows a verb of saying or knowing, and means "that".
func (s *construer) opensReport(t int) bool {
	if form := s.likeliest(t).Form; t == 0 || form != "yat" && form != "yad" {
		return false
	}
	before := s.likeliest(t - 1)
	return before.isVerb() && before.has(class.telling|class.naming) && before.Lemma != "kṛ" && !before.compound
}

// standing returns the role of a word without a head, and its score.
func (s *construer) standing(d int, p *profile) (role, float64) {
	backed := credence(s.clausal[d])
	switch {
	case p.kind == finite:
		return clause, 0
	case p.Lemma == "namas" && p.kase == nominative:
		return clause, -1
	case d+1 < len(s.terms) && s.quoting.at(d+1, d) > 0.5 && s.isQuoted(d+1):
		return clause, 0
	case p.kind == indeclinable && p.has(class.place|class.source|class.relational):
		return clause, -4 + backed
	case p.kind == indeclinable && s.opensReport(d):
		return particle, 7
	case p.kind == indeclinable && p.isAdverb():
		return particle, -4
	case p.kind == indeclinable:
		return particle, -0.5
	case p.kase != nominative:
		return clause, lastResort + backed
	case p.kind == participle && p.Tag.Tense == "Pres": // it never stands for a finite verb (3.2.124)
		return clause, lastResort + backed
	case p.kind == participle && !p.compound:
		return clause, -3 + backed
	}
	return clause, -4.5 + p.asPredicate() + backed
}

// asPredicate scores a nominative as that which is said, and not that of which it is said.
func (p *profile) asPredicate() float64 {
	switch {
	case p.Lemma == "ka":
		return 0.5
	case p.person != "3", p.has(class.relative):
		return -4
	case p.has(class.demonstrative):
		return -2.5
	case p.Tag.Tense == "Pres":
		return -2
	}
	return p.asAttribute / 4
}

// isAdverb reports whether an indeclinable qualifies a verb, so that its head is sought with the kārakas.
func (p *profile) isAdverb() bool {
	return p.has(class.place|class.source|class.relational|class.negation) ||
		p.UPOS == "ADV" && !p.has(class.particle|class.coordinator|class.quotative|class.sociative|class.postposition|
			class.interjection)
}

// A pair is a dependent and a head, each in one reading.
type pair struct {
	*construer
	d, h            int
	dependent, head *profile
}

// offer gives the roles that the dependent could have under the head, each with a score for how fit the two are.
func (p pair) offer(give func(role, float64)) {
	d, h := p.dependent, p.head
	switch {
	case d.kind == finite:
	case h.kind == indeclinable:
		if h.has(class.relational) && (d.kase == genitive || d.kase == ablative) {
			score := d.asHead + 1
			if p.d+1 == p.h {
				score += 3.5
			}
			give(possessor, score)
		} else if h.has(class.place|class.source) && d.kase == nominative {
			give(subject, d.asHead)
		}
	case d.kind == absolutive:
		give(converb, p.asAction()+p.ifAfterHead(-1))
	case d.kind == infinitive && h.has(class.modal):
		give(verbObject, 1.5)
	case d.kind == infinitive:
		give(converb, p.asAction())
	case d.kind == indeclinable && d.has(class.negation):
		give(adverb, p.asAction()/2+p.ifAfterHead(-1.5))
	case d.kind == indeclinable:
		if d.isAdverb() {
			give(adverb, p.asAction()+p.ifAfterHead(-0.3)+p.pastConverbs())
		}
	default:
		if d.kase == h.kase {
			p.offerInPhrase(give)
		}
		place := p.ifAfterHead(-0.3)
		if d.isSubstantive() && d.UPOS != "PRON" {
			place -= p.likened[p.d]
		}
		if d.kase != nominative && d.kase != vocative {
			place += p.pastConverbs()
			if h.kind == participle && d.agreesWith(h) { // the participle more likely describes it
				place -= 2.5
			}
		}
		p.offerKarakas(func(r role, score float64) { give(r, score+place) })
	}
}

func (p pair) ifAfterHead(score float64) float64 {
	if p.d > p.h {
		return score
	}
	return 0
}

// pastConverbs scores a word that passes over an absolutive or an infinitive to reach its head.
func (p pair) pastConverbs() float64 {
	return -0.7 * float64(p.converbs[max(p.d, p.h)]-p.converbs[min(p.d, p.h)+1])
}

// asAction scores the head as a word that has kārakas.
func (p pair) asAction() float64 {
	switch h := p.head; {
	case h.kind == participle && h.compound:
		return -1
	case h.isVerb():
		return 0
	case h.UPOS == "PRON" || h.has(class.name):
		return -5
	case h.isAdjective():
		return -2
	}
	return -3
}
