package syntax

import (
	"math"
	"strings"
)

// A layout is where the terms of a sentence stand, and what stands between them.
type layout struct {
	// For each term: how many finite verbs come before it, and the summed strength of the breaks up to it.
	verbs  []int
	breaks []float64
	// coordinated says how surely ca or vā marks a term, from 0 to 1, and likened the same of iva.
	coordinated, likened []float64
	// runs numbers the stretches of words in one case, with nothing but indeclinables between them.
	runs []int
	// nouns counts the nouns in each run.
	nouns []int
	// converbs counts the absolutives and infinitives before each term.
	converbs []int
}

// The strengths of the breaks between words. A clause tends to end where a line does, and some words begin one.
const (
	pauseBreak   = 2.0
	halfBreak    = 1.0
	quarterBreak = 0.4
	openerBreak  = 1.0
)

func newLayout(s *construer) layout {
	n := len(s.terms)
	l := layout{
		verbs: make([]int, n+1), converbs: make([]int, n+1), breaks: make([]float64, n),
		coordinated: make([]float64, n), likened: make([]float64, n), runs: make([]int, n), nouns: make([]int, n+1),
	}
	run, kase := 0, 0
	for t := range n {
		p := s.likeliest(t)
		l.verbs[t+1] = l.verbs[t]
		if p.kind == finite {
			l.verbs[t+1]++
		}
		l.converbs[t+1] = l.converbs[t]
		if p.kind == absolutive || p.kind == infinitive {
			l.converbs[t+1]++
		}
		if p.kind != indeclinable && p.kase != kase && p.kase != vocative {
			run, kase = run+1, p.kase
		}
		l.runs[t] = run
		if p.kase == kase && p.isSubstantive() && p.person == "3" {
			l.nouns[run]++
		} else if p.kase == kase && p.person != "3" { // aham kratuḥ aham yajñaḥ is no list
			l.nouns[run] -= 2
		}
		switch {
		case p.has(class.opener):
			l.breaks[t] += openerBreak
		case p.has(class.relative):
			l.breaks[t] += openerBreak / 2
		case p.has(class.second) && t > 0:
			l.breaks[t-1] += openerBreak * 0.8
		case p.has(class.quotative) && t+1 < n:
			l.breaks[t+1] += openerBreak
		}
		if s.words[s.terms[t].last].Pause && t+1 < n {
			l.breaks[t+1] += pauseBreak
		}
		l.markHosts(s, t)
	}
	l.addMetre(s)
	for t := 1; t < n; t++ {
		l.breaks[t] += l.breaks[t-1]
	}
	return l
}

// isListed reports whether a term stands in a run of so many nouns that they make a list.
func (l *layout) isListed(t int) bool { return l.nouns[l.runs[t]] >= 4 }

// markHosts notes the words that a coordinator or a particle of comparison may go with. It follows the first word of
// its phrase, or the last.
func (l *layout) markHosts(s *construer, t int) {
	p, marks := s.likeliest(t), l.coordinated
	switch {
	case p.has(class.likeness):
		marks = l.likened
	case !p.has(class.coordinator) && p.Lemma != "tathā":
		return
	}
	strength := 1.0
	if p.Lemma == "tathā" || p.Lemma == "yathā" {
		strength = 0.5
	}
	mark := func(host int, share float64) {
		if 0 <= host && host < len(marks) {
			marks[host] = max(marks[host], share*strength)
		}
	}
	host := t - 1
	for host > 0 && host > t-4 && s.likeliest(host).kind == indeclinable {
		host--
	}
	mark(host, 1)
	next := t + 1
	for next < len(marks) && next < t+3 && s.likeliest(next).kind == indeclinable {
		next++
	}
	if host < 0 || next == len(marks) {
		return
	}
	switch h := s.likeliest(host); {
	case h.kind == indeclinable || h.substance < 0 || h.kase > accusative || h.kind == finite:
		mark(next, 0.8)
	default:
		mark(next, 0.4)
	}
	if h := s.likeliest(host); host > 0 && h.substance < 0 && h.agreesWith(s.likeliest(host-1)) {
		mark(host-1, 0.8)
	}
}

// verseLengths are the syllables in a quarter of the common metres.
var verseLengths = [...]int{8, 11, 12, 14}

// addMetre marks the ends of the quarters, if the words have about the syllables of a verse or half of one. A word may
// have one more than it had in sandhi.
func (l *layout) addMetre(s *construer) {
	ends, total := make([]int, len(s.terms)), 0
	for i := range s.words {
		total += syllables(s.words[i].Readings[0].Form)
		ends[s.termOf[i]] = total
	}
	quarters := 0
	for _, length := range verseLengths {
		switch {
		case 4*length <= total && total <= 4*length+length*2/3:
			quarters = 4
		case 2*length <= total && total <= 2*length+2 && length < 12:
			quarters = 2
		}
	}
	for q := 1; q < quarters; q++ {
		place, best := float64(q*total)/float64(quarters), 0
		for t := range ends {
			if math.Abs(float64(ends[t])-place) < math.Abs(float64(ends[best])-place) {
				best = t
			}
		}
		if best+1 == len(ends) || math.Abs(float64(ends[best])-place) > 1.5 || s.words[s.terms[best].last].Pause {
			continue
		}
		if quarters == 4 && q == 2 {
			l.breaks[best+1] += halfBreak
		} else {
			l.breaks[best+1] += quarterBreak
		}
	}
}

// syllables counts the vowels of a word in IAST.
func syllables(form string) (n int) {
	previous := ' '
	for _, letter := range form {
		if strings.ContainsRune("aāiīuūṛṝḷeo", letter) && (previous != 'a' || letter != 'i' && letter != 'u') {
			n++
		}
		previous = letter
	}
	return n
}

// The costs of what lies between a word and its head.
const (
	distanceCost = 0.5 // for each e-fold
	verbCost     = 1.2
)

// nearness scores the place of a head.
func (l *layout) nearness(d, h int) float64 {
	from, to := min(d, h), max(d, h)
	verbs := float64(l.verbs[to] - l.verbs[from+1])
	return -distanceCost*math.Log(float64(to-from)) - verbCost*verbs - (l.breaks[to] - l.breaks[from])
}
