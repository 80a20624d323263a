package etymology

import (
	"math"
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// A sense is the set of words in an entry's definitions, as sorted numbers.
type sense struct {
	terms []int32
	// name is the entry's own head as a term, since "descendant of Garga" speaks of garga.
	name int32
	// negative says that the definition begins with a denial; prefix, that it speaks of a prefix.
	negative, prefix bool
}

const (
	maxTerms = 60
	// commonest is the share of the entries above which a word says nothing about any of them.
	commonest = 0.02
)

// A vocabulary numbers the words of definitions, and knows how telling each is.
type vocabulary struct {
	numbers map[string]int32
	entries []int32 // how many entries use each word
	telling []float64
}

func newVocabulary() vocabulary { return vocabulary{numbers: map[string]int32{}} }

func (v *vocabulary) number(term string) int32 {
	n, ok := v.numbers[term]
	if !ok {
		n = int32(len(v.entries))
		v.numbers[term], v.entries = n, append(v.entries, 0)
	}
	return n
}

func (v *vocabulary) add(terms []string, head script.Text) sense {
	s := sense{name: none}
	for i, term := range terms[:min(len(terms), maxTerms)] {
		s.terms = append(s.terms, v.number(StemOf(term)))
		s.negative = s.negative || i < 4 && denies(term)
		s.prefix = s.prefix || slices.Contains([]string{"prefix", "prefixed", "preposition", "praposition", "richtungswort"}, term)
	}
	slices.Sort(s.terms)
	s.terms = slices.Compact(s.terms)
	for _, n := range s.terms {
		v.entries[n]++
	}
	if name := lexicon.Terms(head.String()); len(name) == 1 && len(name[0]) > 3 {
		s.name = v.number(StemOf(name[0]))
	}
	return s
}

// StemOf cuts an English or German word down, so that going, goer and goes agree.
func StemOf(term string) string {
	for _, ending := range [...]string{"ness", "ing", "ion", "ed", "er", "ly", "end", "en", "e", "y"} {
		if stem, ok := strings.CutSuffix(term, ending); ok && len(stem) > 1 {
			term = stem
			break
		}
	}
	if n := len(term); n > 2 && term[n-1] == term[n-2] {
		term = term[:n-1]
	}
	return term[:min(len(term), 6)]
}

func denies(term string) bool {
	return slices.Contains([]string{"not", "no", "non", "without", "free", "want", "absence", "devoid", "destitute",
		"negative", "privative", "nicht", "ohne"}, term) || strings.HasSuffix(term, "less") || strings.HasSuffix(term, "lessness") ||
		len(term) > 5 && (term[:2] == "un" && !strings.HasPrefix(term, "under") || slices.Contains([]string{"in", "im", "ir"}, term[:2]) &&
			!strings.HasPrefix(term, "inte") && !strings.HasPrefix(term, "infer") && !strings.HasSuffix(term, "ing"))
}

// weigh gives each word the logarithm of its rarity. A small dictionary has no words too common.
func (v *vocabulary) weigh(entries int) {
	v.telling = make([]float64, len(v.entries))
	for n, count := range v.entries {
		v.telling[n] = max(math.Log(commonest*float64(max(entries, 5000))/float64(max(count, 1))), 0)
	}
}

// closeness measures how much two entries' definitions share, from 0 to about 10.
func (r *Resolver) closeness(w, base *word) float64 {
	shared := r.shared(w, base)
	return min(shared, 6+shared/8)
}

// shared adds up how telling the words are that two definitions have in common.
func (r *Resolver) shared(w, base *word) float64 {
	a, b, sum := w.sense.terms, base.sense.terms, 0.0
	if _, named := slices.BinarySearch(a, base.sense.name); named && base.sense.name != w.sense.name {
		sum = r.terms.telling[base.sense.name]
	}
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			a = a[1:]
		case a[0] > b[0]:
			b = b[1:]
		default:
			sum, a, b = sum+r.terms.telling[a[0]], a[1:], b[1:]
		}
	}
	return sum
}

// related reports whether the definitions give reason to derive one word from the other.
// Long entries share some words by chance, so more is asked of them.
func (r *Resolver) related(w, base *word) bool {
	return r.shared(w, base) >= 2+float64(len(w.sense.terms)*len(base.sense.terms))/300
}

// glossed reports whether there are definitions to compare, as there are not in a word list.
func (r *Resolver) glossed() bool { return r.defined*2 > len(r.words) }

// A choice keeps the best of the candidates that it is offered. Of equals it keeps the first.
type choice[T any] struct {
	best  T
	score float64
	found bool
}

func (c *choice[T]) offer(candidate T, score float64) {
	if !c.found || score > c.score {
		*c = choice[T]{candidate, score, true}
	}
}

// fitness says how likely base is to be the homonym that w comes from.
func (r *Resolver) fitness(w, base *word) float64 {
	score := r.closeness(w, base) + base.weight + r.guidance(w, base)
	if base.family == w.family {
		score += 4
	}
	if base.kind == lexicon.CrossReference {
		score -= 3
	}
	return score
}
