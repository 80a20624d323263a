package syntax

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// A choice places one term.
type choice struct {
	head    int16 // a term, or Root
	reading int8  // or open
	role    role
}

// open is the reading of a term that no choice has fixed.
const open = -1

// A hypothesis has placed some terms, and may have fixed the readings of their heads.
type hypothesis struct {
	choices    []choice
	dependents []roleSet
	score      float64
}

// A step extends a hypothesis by a link.
type step struct {
	from  int
	link  *link
	score float64
}

// The hypotheses that are kept at each step: so many, and within so much of the best.
const (
	beamWidth  = 32
	beamMargin = 8.0
)

// search returns the best choices, and for each the share of the last hypotheses that have its head. It places verbs
// first and adjectives last, so that the words which are surest of a role are the first to claim it.
func (s *construer) search() (best []choice, agreement []float64) {
	n := len(s.terms)
	order := make([]int, n)
	for t := range order {
		order[t] = t
	}
	urgency := func(t int) float64 {
		if p := s.likeliest(t); p.kase > 0 {
			return p.substance
		} else if p.kind == finite {
			return 10
		}
		return -10
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(urgency(b), urgency(a)) })

	beam, next := newBeam(n)[:1], newBeam(n)
	for t := range n {
		beam[0].choices[t] = choice{Root, open, undecided}
	}
	s.options, s.debts = make([][]link, n), make([]float64, n)
	for t := range n {
		s.options[t] = s.links(t)
		s.debts[t] = debtOf(s.options[t])
	}
	var steps []step
	for _, d := range order {
		steps = s.bestSteps(steps[:0], beam, d)
		next = next[:len(steps)]
		for i, st := range steps {
			next[i].extend(&beam[st.from], d, st)
		}
		beam, next = next, beam
	}
	return consensus(beam)
}

// consensusTemperature evens out the weights of the hypotheses, since the scores are only judgements.
const consensusTemperature = 1.5

// consensus returns the hypothesis with the most choices that can be expected to be right, and for each choice the
// share of the hypotheses that have its head.
func consensus(beam []hypothesis) (best []choice, agreement []float64) {
	weights, sum := make([]float64, len(beam)), 0.0
	for i := range beam {
		weights[i] = math.Exp((beam[i].score - beam[0].score) / consensusTemperature)
		sum += weights[i]
	}
	most := 0.0
	for _, candidate := range beam {
		expected := 0.0
		for i, other := range beam {
			for d, c := range candidate.choices {
				if c == other.choices[d] {
					expected += weights[i]
				}
			}
		}
		if expected > most {
			best, most = candidate.choices, expected
		}
	}
	agreement = make([]float64, len(best))
	for i, other := range beam {
		for d, c := range best {
			if c.head == other.choices[d].head {
				agreement[d] += weights[i] / sum
			}
		}
	}
	return best, agreement
}

func newBeam(n int) []hypothesis {
	beam := make([]hypothesis, beamWidth)
	choices, dependents := make([]choice, beamWidth*n), make([]roleSet, beamWidth*n)
	for i := range beam {
		beam[i] = hypothesis{choices: choices[i*n:][:n], dependents: dependents[i*n:][:n]}
	}
	return beam
}

// bestSteps appends the best ways to place a term, the best first. There is always one.
func (s *construer) bestSteps(steps []step, beam []hypothesis, d int) []step {
	links, floor := s.options[d], math.Inf(-1)
	for from := range beam {
		h := &beam[from]
		for i := range links {
			l := &links[i]
			if fixed := h.choices[d].reading; fixed != open && fixed != l.reading {
				continue
			}
			score := h.score + s.gain(h, d, l)
			if score <= floor || l.head != Root && h.isUnder(int(l.head), d) {
				continue
			}
			if score -= crossingCost * h.crossings(d, l.choice); score <= floor {
				continue
			}
			at := len(steps)
			for at > 0 && steps[at-1].score < score {
				at--
			}
			steps = slices.Insert(steps, at, step{from, l, score})
			floor = steps[0].score - beamMargin
			if len(steps) >= beamWidth {
				steps = steps[:beamWidth]
				floor = max(floor, steps[beamWidth-1].score)
			}
		}
	}
	return slices.DeleteFunc(steps, func(st step) bool { return st.score < floor })
}

// clausalRoles are those whose head must head a clause.
const clausalRoles roleSet = 1<<subject | 1<<spareSubject | 1<<address

// debtOf returns what a term loses by heading a clause, given its links. A hypothesis that gives the term a subject
// is charged this until the term is placed, so that it can be compared with those that do not.
func debtOf(links []link) float64 {
	best, alone := math.Inf(-1), math.Inf(-1)
	for _, l := range links {
		best = max(best, l.score)
		if l.head == Root {
			alone = max(alone, l.score)
		}
	}
	return best - alone
}

// gain scores a link in the light of the choices that are made.
func (s *construer) gain(h *hypothesis, d int, l *link) float64 {
	score, p := l.score, &s.terms[d].readings[l.reading]
	if h.choices[d].reading == open {
		score += p.score
	}
	if h.dependents[d]&clausalRoles != 0 {
		score += s.debts[d]
	}
	for rest := h.dependents[d]; rest != 0; rest &= rest - 1 {
		score += nesting(role(bits.TrailingZeros32(uint32(rest))), l.role, p)
	}
	if l.head == Root {
		return score
	}
	head, above := &s.terms[l.head].readings[l.headReading], h.choices[l.head]
	switch {
	case above.reading == open:
		score += head.score
	case above.reading != l.headReading:
		return math.Inf(-1)
	case above.role != undecided && !h.dependents[l.head].has(l.role):
		score += nesting(l.role, above.role, head)
	}
	if sisters := h.dependents[l.head]; above.role == undecided && sisters&clausalRoles == 0 &&
		sisters.with(l.role)&clausalRoles != 0 {
		score -= s.debts[l.head]
	}
	return score + joining(h.dependents[l.head], l.role, head)
}

func (h *hypothesis) isUnder(t, above int) bool {
	for t != above && t != Root {
		t = int(h.choices[t].head)
	}
	return t == above
}

// crossingCost is for each pair of kārakas whose arcs cross. An attribute may stand anywhere in a verse, but the
// kārakas of two verbs are seldom mixed.
const crossingCost = 0.7

func (r role) isKaraka() bool { return subject <= r && r <= oblique || r == adverb }

func (h *hypothesis) crossings(d int, c choice) (n float64) {
	if !c.role.isKaraka() {
		return 0
	}
	from, to := min(d, int(c.head)), max(d, int(c.head))
	for t, other := range h.choices {
		if a, b := min(t, int(other.head)), max(t, int(other.head)); other.role.isKaraka() &&
			(a < from && from < b && b < to || from < a && a < to && to < b) {
			n++
		}
	}
	return min(n, 2)
}

func (h *hypothesis) extend(from *hypothesis, d int, st step) {
	copy(h.choices, from.choices)
	copy(h.dependents, from.dependents)
	h.choices[d], h.score = st.link.choice, st.score
	if head := st.link.head; head != Root {
		h.choices[head].reading = st.link.headReading
		h.dependents[head] = h.dependents[head].with(st.link.role)
	}
}
