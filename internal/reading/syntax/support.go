package syntax

import "math"

// A square has a number for each dependent and head among the terms of a sentence.
type square struct {
	n     int
	cells []float64
}

func newSquare(n int) square             { return square{n, make([]float64, n*n)} }
func (q square) row(d int) []float64     { return q.cells[d*q.n:][:q.n] }
func (q square) at(d, h int) float64     { return q.cells[d*q.n+h] }
func (q square) add(d, h int, p float64) { q.cells[d*q.n+h] += p }

// support is the parser's guesses, in a form that does not depend on which word of a phrase it took for the head. The
// parser knows better what belongs together than which of the agreeing words describes which.
type support struct {
	direct  square // the probability of an arc
	reach   square // that the phrase of a word depends on a head
	phrase  square // that one of two words describes the other
	joined  square // that the two are coordinated
	stating square // that the second is a predicate, and the first its subject
	quoting square // that the first goes on with a quotation or a name that the second is part of
	root    []float64
	// The probabilities that a word is a subject, an object, and any argument, of whatever head.
	subject, object, argument []float64
	remnant                   []float64 // that it is a conjunct, or is left over from a clause
	clausal                   []float64 // that a word heads a clause
}

func newSupport(s *construer) support {
	n := len(s.terms)
	u := support{
		direct: newSquare(n), reach: newSquare(n), phrase: newSquare(n), joined: newSquare(n), stating: newSquare(n),
		quoting: newSquare(n),
		remnant: make([]float64, n),
		root:    make([]float64, n), clausal: make([]float64, n),
		subject: make([]float64, n), object: make([]float64, n), argument: make([]float64, n),
	}
	copula, upward := newSquare(n), newSquare(n)
	for i := range s.words {
		d := s.termOf[i]
		for _, g := range s.words[i].Guesses {
			if g.Head == Root {
				u.root[d] += g.Probability
				u.clausal[d] += g.Probability
				continue
			}
			h := s.termOf[g.Head]
			if h == d {
				continue
			}
			u.direct.add(d, h, g.Probability)
			alike := s.likeliest(d).kase > 0 && s.likeliest(d).kase == s.likeliest(h).kase
			if g.Relation == "flat" {
				u.quoting.add(d, h, g.Probability)
			}
			switch baseOf(g.Relation) {
			case "cop", "aux":
				copula.add(h, d, g.Probability)
			case "obj":
				u.object[d] += g.Probability
				u.argument[d] += g.Probability
			case "obl", "iobj":
				u.argument[d] += g.Probability
			case "nsubj", "csubj":
				u.subject[d] += g.Probability
				u.argument[d] += g.Probability
				u.stating.add(d, h, g.Probability)
				u.clausal[h] += g.Probability
			case "orphan":
				u.remnant[d] += g.Probability
			case "conj":
				u.remnant[d] += g.Probability
				u.joined.add(d, h, g.Probability)
				u.joined.add(h, d, g.Probability)
				fallthrough
			case "amod", "det", "acl", "nmod", "appos", "nummod", "flat":
				if alike {
					u.phrase.add(d, h, g.Probability)
					u.phrase.add(h, d, g.Probability)
					upward.add(d, h, g.Probability)
				}
			}
		}
	}
	// A word reaches the heads of the words that it describes, and the copula of its predicate.
	copy(u.reach.cells, u.direct.cells)
	for range 2 {
		u.reach = u.direct.plusProduct(upward, u.reach)
	}
	u.reach = u.reach.plusProduct(u.reach, copula)
	for i, p := range copula.cells {
		u.reach.cells[i] += p
	}
	u.phrase = u.phrase.plusProduct(u.phrase, u.phrase)
	return u
}

// plusProduct returns q + a b.
func (q square) plusProduct(a, b square) square {
	sum := newSquare(q.n)
	copy(sum.cells, q.cells)
	for d := range q.n {
		for k, p := range a.row(d) {
			if p < 0.01 {
				continue
			}
			row := sum.row(d)
			for h, x := range b.row(k) {
				row[h] += p * x
			}
		}
	}
	return sum
}

// together returns the probability that two words depend on one head.
func (u *support) together(a, b int) (p float64) {
	other := u.reach.row(b)
	for h, x := range u.reach.row(a) {
		p = max(p, x*other[h])
	}
	return p
}

// backing returns how far the parser bears out a role, from 0 to 1.
func (u *support) backing(r role, d, h int) float64 {
	p := u.reach.at(d, h)
	switch r {
	case attribute, standard:
		p = u.phrase.at(d, h) + 0.4*(u.together(d, h)+u.stating.at(d, h)+u.stating.at(h, d))
	case conjunct:
		p = u.joined.at(d, h) + 0.4*u.phrase.at(d, h) + 0.2*u.together(d, h)
	case subject:
		p += 0.5*u.stating.at(h, d) + 0.2*u.phrase.at(d, h)
	}
	return min(1, p)
}

// The parser's weight, and the probability that is granted to what it thinks impossible.
const parserWeight, parserDoubt = 0.6, 0.03

func credence(p float64) float64 { return parserWeight * math.Log(parserDoubt+min(1, p)) }

// mostEvidence bounds what the parser can add to the score of a role.
const mostEvidence = 2.1

// labelled scores a role by the relations that the parser would give the word.
func (u *support) labelled(r role, d int) float64 {
	const weight = 2
	switch r {
	case subject, jointSubject, spareSubject:
		return weight*u.argument[d] - u.object[d]
	case object, secondObject, addressee, spareObject:
		return weight*u.argument[d] - u.subject[d]
	case passiveAgent, oblique, adverb:
		return weight * u.argument[d]
	}
	return 0
}
