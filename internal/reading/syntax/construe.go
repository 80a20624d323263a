package syntax

import (
	"math"
	"slices"
)

// Evidence is what a tagger and a parser of Universal Dependencies believe of one word or compound member.
type Evidence struct {
	Readings []Reading // at least one, the likeliest first
	Guesses  []Guess
	Pause    bool // punctuation follows
}

// A Reading is an analysis of a word, without an arc.
type Reading struct {
	Word
	Probability float64
}

// A Guess is an arc that may lead to a word, with the probability of its head and its relation together.
type Guess struct {
	Head        int // or Root
	Relation    string
	Probability float64
}

// A Construal is the grammar's reading of a sentence.
type Construal struct {
	// Tree has the heads of the tradition: a copula heads its clause, the last member a compound, a noun the words
	// that describe it, and the last of several coordinated nouns the others. Its relations have the names of
	// Universal Dependencies, for [Tree.NameKarakas].
	Tree       Tree
	Readings   []int     // which of its readings each word has
	Confidence []float64 // in each head
}

// Construe chooses the readings of some words, none of them punctuation, together with their tree.
//
// Each whole word takes one role (role.go): it heads a clause, fills a place that a verb expects (ākāṅkṣā,
// expectancy.go), describes a word that it agrees with (phrase.go), and so on. The score of a role (link.go) says how
// fit the two words are for it (yogyatā, profile.go), how near they stand (sannidhi, layout.go), and whether the parser
// puts them together (support.go). A beam search (search.go) finds the roles with the best sum, and clause.go joins
// the clauses. Scores are on the scale of natural logarithms of probabilities. They are round numbers, not learnt.
func Construe(words []Evidence) Construal {
	s := newConstruer(words)
	best, agreement := s.search()
	c := Construal{make(Tree, len(words)), make([]int, len(words)), make([]float64, len(words))}
	for i := range words {
		c.Tree[i] = words[i].Readings[0].Word
	}
	for d, choice := range best {
		t, r := &s.terms[d], &s.terms[d].readings[choice.reading]
		w := &c.Tree[t.last]
		*w, c.Readings[t.last] = *r.Word, r.index
		w.Head, w.Relation = Root, relations[choice.role]
		if h := int(choice.head); h != Root {
			w.Head, w.Relation = s.terms[h].last, s.refine(w.Relation, d, h)
			c.Confidence[t.last] = min(1, (agreement[d]+s.backing(choice.role, d, h))/2)
		}
		s.attachMembers(c, t)
	}
	s.joinClauses(c, best)
	s.attachParticles(c, best)
	c.Tree.findAbsolutes()
	return c
}

// A term is a whole word: a compound counts as one.
type term struct {
	first, last int // among the words
	readings    []profile
}

// A construer is the work on one sentence. Its tables are by term.
type construer struct {
	words  []Evidence
	terms  []term
	termOf []int // for each word
	layout
	support

	options [][]link  // the ways to place each term
	debts   []float64 // see debtOf
	scratch []link
}

// The readings of a word that are tried: the first so many, with at least some probability.
const mostReadings, leastReading = 10, 0.001

func newConstruer(words []Evidence) *construer {
	s := &construer{words: words, termOf: make([]int, len(words))}
	first, readingWeight := 0, float64(weightInFragment)
	if slices.ContainsFunc(words, func(e Evidence) bool { return e.Readings[0].isFinite() }) {
		readingWeight = weightInSentence
	}
	for i := range words {
		s.termOf[i] = len(s.terms)
		likeliest := &words[i].Readings[0]
		if likeliest.isMember() && i+1 < len(words) && !words[i].Pause {
			continue
		}
		t := term{first: first, last: i}
		for k := range min(len(words[i].Readings), mostReadings) {
			r := &words[i].Readings[k]
			if k > 0 && (r.isMember() || r.Probability < leastReading) {
				continue
			}
			p := newProfile(words[first:i], &r.Word)
			p.index, p.score = k, readingWeight*math.Log((r.Probability+1e-9)/(likeliest.Probability+1e-9))
			if p.person != "3" && p.kase == dative { // corpora call me and te genitives when in doubt
				p.score = max(p.score, -1)
			}
			t.readings = append(t.readings, p)
		}
		s.terms, first = append(s.terms, t), i+1
	}
	s.layout = newLayout(s)
	s.support = newSupport(s)
	return s
}

// How far the tagger is believed. Words without a finite verb may be only part of a sentence, as a line of verse often
// is, and the grammar would spoil their cases to make a whole one.
const weightInSentence, weightInFragment = 1.2, 3

// likeliest returns the tagger's own reading of a term.
func (s *construer) likeliest(t int) *profile { return &s.terms[t].readings[0] }

// refine gives an oblique the subtype that the parser is fairly sure of.
func (s *construer) refine(relation string, d, h int) string {
	for _, g := range s.words[s.terms[d].last].Guesses {
		if relation == "obl" && g.Head != Root && s.termOf[g.Head] == h && g.Probability > 0.5 &&
			baseOf(g.Relation) == relation {
			return g.Relation
		}
	}
	return relation
}

// attachMembers gives each member of a compound the later member that the parser prefers for its head.
func (s *construer) attachMembers(c Construal, t *term) {
	for i := t.first; i < t.last; i++ {
		sums := make([]float64, t.last-i)
		for _, g := range s.words[i].Guesses {
			if i < g.Head && g.Head < t.last {
				sums[g.Head-i-1] += g.Probability
			} else {
				sums[len(sums)-1] += g.Probability
			}
		}
		most := slices.Max(sums)
		c.Tree[i].Head, c.Tree[i].Relation = i+1+slices.Index(sums, most), "compound"
		c.Confidence[i] = min(1, most)
	}
}

// attachParticles gives each particle the head that the parser prefers, or else the word before it.
func (s *construer) attachParticles(c Construal, choices []choice) {
	root := Root
	for d, choice := range choices {
		if choice.role != particle && c.Tree[s.terms[d].last].Head == Root {
			root = s.terms[d].last
		}
	}
	for d, choice := range choices {
		if choice.role != particle {
			continue
		}
		i := s.terms[d].last
		w := &c.Tree[i]
		if root == Root {
			root, w.Relation, c.Confidence[i] = i, "root", min(1, s.root[d])
			continue
		}
		w.Head = root
		best := -1.0
		for h := range s.terms {
			p := s.direct.at(d, h)
			settled := choices[h].role != particle || h < d
			if h == d-1 {
				p += 0.01
			}
			if settled && p > best {
				w.Head, best = s.terms[h].last, p
			}
		}
		w.Relation, c.Confidence[i] = s.likeliestRelation(i, "discourse"), min(1, best)
		if host := s.hostOf(d, choices); host != Root {
			w.Head, w.Relation, c.Confidence[i] = s.terms[host].last, "case", max(c.Confidence[i], 0.5)
		} else if choices[s.termOf[w.Head]].role == particle && w.Head != root { // particles in a row share a host
			w.Head = c.Tree[w.Head].Head
		}
	}
}

// hostOf returns the word that a particle marks by a rule of grammar, or Root: saha goes with an instrumental, iva
// with the standard of comparison, nāma with the name before it, he with the vocative after it, and yat with
// the clause that it reports.
func (s *construer) hostOf(d int, choices []choice) int {
	p := &s.terms[d].readings[choices[d].reading]
	if p.Form == "nāma" && d > 0 && choices[d-1].role != particle {
		return d - 1
	}
	if s.opensReport(d) && d+1 < len(choices) && choices[d+1].role != particle {
		h := d + 1
		for choices[h].head != Root {
			h = int(choices[h].head)
		}
		return h
	}
	if p.has(class.interjection) && d+1 < len(choices) && s.terms[d+1].readings[choices[d+1].reading].kase == vocative {
		return d + 1
	}
	for _, h := range [...]int{d - 1, d + 1, d - 2, d + 2, d - 3} {
		if h < 0 || h >= len(choices) {
			continue
		}
		role, kase := choices[h].role, s.terms[h].readings[choices[h].reading].kase
		if p.has(class.likeness) && role == standard ||
			p.has(class.sociative) && relations[role] == "obl" && kase == instrumental {
			return h
		}
	}
	return Root
}

// likeliestRelation returns the relation that the parser would give a word, whatever its head.
func (s *construer) likeliestRelation(i int, otherwise string) string {
	best := Guess{Relation: otherwise}
	for _, g := range s.words[i].Guesses {
		if g.Head != Root && g.Probability > best.Probability {
			best = g
		}
	}
	return best.Relation
}
