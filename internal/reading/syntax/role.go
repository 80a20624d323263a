package syntax

// A role is what a whole word does in its sentence.
type role uint8

const (
	undecided    role = iota
	clause            // it heads a clause, as its verb or its predicate
	subject           // the nominative that the verb denotes: its agent, or the object of a passive
	jointSubject      // a subject that has the verb's number only with its conjuncts
	predicate         // a nominative that is said of the subject (vidheya)
	depictive         // one that describes an unwritten subject, or how the subject acts
	object            // an accusative
	secondObject      // the one who is made to act, or the goal of what is led (1.4.51-52)
	addressee         // the person who is told or asked (1.4.51)
	complement        // an accusative that is said of the object
	spareSubject      // the subject of a clause whose verb is understood from this one
	spareObject       // and its object
	passiveAgent      // a person in the instrumental
	oblique           // any other kāraka
	possessor         // a genitive
	attribute         // it describes a word that it agrees with (viśeṣaṇa)
	conjunct          // it is coordinated with a later word
	standard          // that which a word is likened to (upamāna)
	address           // a vocative
	adverb            // an indeclinable or a neuter that qualifies an action
	converb           // an absolutive or an infinitive
	verbObject        // an infinitive that completes "can" or "wish"
	quotation         // it goes on with a quotation that has no syntax of its own
	particle          // its head is found after the search
	roles
)

// relations name the roles as Universal Dependencies would, but for the subtype of a standard.
var relations = [roles]string{
	clause: "root", subject: "nsubj", jointSubject: "nsubj", predicate: "xcomp", object: "obj", secondObject: "iobj",
	addressee: "iobj", complement: "xcomp", spareSubject: "orphan", spareObject: "obj", oblique: "obl",
	possessor: "nmod", attribute: "amod", conjunct: "conj", standard: "nmod:sim", address: "vocative",
	adverb: "advmod", converb: "advcl", verbObject: "xcomp", quotation: "flat", particle: "discourse",
	depictive: "xcomp", passiveAgent: "obl",
}

// A roleSet is the roles of a word's dependents.
type roleSet uint32

func (s roleSet) has(r role) bool { return s&(1<<r) != 0 }

func (s roleSet) with(r role) roleSet {
	if r == jointSubject {
		r = subject
	}
	return s | 1<<r
}

// impossible is the score of what the grammar forbids.
const impossible = -100.0

// joining scores a new dependent beside those that a head has. A verb has one subject and one object, and some roles
// presuppose those.
func joining(sisters roleSet, r role, h *profile) float64 {
	const unfounded = 3.0 // for a role without the one that it presupposes; given back when that comes
	after := sisters.with(r)
	if after == sisters {
		switch r {
		case subject, jointSubject, object, secondObject, addressee:
			return impossible
		case predicate, depictive, complement, standard, possessor:
			return -1.5
		case passiveAgent:
			return -2.5
		case spareSubject, spareObject:
			return 0
		}
	}
	lacking := func(s roleSet) (n float64) {
		if s.has(spareSubject) && !s.has(subject) {
			n++
		}
		if (s.has(secondObject) || s.has(complement) || s.has(spareObject)) && !s.has(object) {
			n++
		}
		return n
	}
	score := unfounded * (lacking(sisters) - lacking(after))
	if r == spareSubject && sisters.has(spareObject) || r == spareObject && sisters.has(spareSubject) {
		score += 2 // the two are what is left of one clause
	}
	const completing = 1<<predicate | 1<<oblique | 1<<adverb | 1<<possessor
	if h.has(class.linking) && h.isVerb() && sisters&completing == 0 && after&completing != 0 {
		score += 1.5 // to be is to be something, or somewhere
	}
	both := func(a, b role) bool { return r == a && sisters.has(b) || r == b && sisters.has(a) }
	switch {
	case both(object, verbObject):
		score -= 3
	case both(oblique, verbObject), both(predicate, oblique):
		score -= 0.5
	}
	return score
}

// nesting scores the role of a dependent under that of its head.
func nesting(dependent, head role, h *profile) float64 {
	heads := head == clause
	switch dependent {
	case subject, jointSubject, spareSubject, address:
		if !heads && (head != predicate || !h.passive) {
			return impossible
		}
	case predicate, depictive:
		if !heads && h.kind != absolutive && h.kind != infinitive {
			return -2
		}
	case attribute: // the words that describe one noun all hang from it
		if head == attribute || head == adverb {
			return impossible
		}
		if heads && h.kind == participle {
			return -3
		}
	case conjunct:
		if head == conjunct || head == adverb {
			return impossible
		}
		if head == jointSubject {
			return 4
		}
	case passiveAgent, oblique, adverb, converb:
		if dependent == adverb && head == attribute {
			return -0.7
		}
		// a noun has kārakas where it stands for a clause
		if h.kind == nominal && (heads || head == predicate) {
			return 1
		}
	}
	if head == quotation && dependent != quotation || head == particle {
		return impossible
	}
	return 0
}
