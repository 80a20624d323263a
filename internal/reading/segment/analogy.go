package segment

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/exact"
)

// A pattern turns the end of a lemma into the end of a form.
type pattern struct {
	lemma string // folded, as is the body
	shape
	class uint16
}

func comparePatterns(a, b pattern) int {
	return cmp.Or(cmp.Compare(a.lemma, b.lemma), cmp.Compare(a.body, b.body), cmp.Compare(a.tail, b.tail), cmp.Compare(a.class, b.class))
}

// patternOf returns the pattern of an entry of a folded lemma. It takes in at least the lemma's
// last vowel and what follows, and leaves a stem of shortestStem letters.
func patternOf(lemma string, e *entry) (pattern, bool) {
	stem := min(max(0, sandhi.LastVowel(lemma)), sharedPrefix(lemma, e.body))
	p := pattern{lemma[stem:], shape{e.body[stem:], e.tail}, e.class}
	return p, stem >= shortestStem && len(p.lemma) <= 4
}

func sharedPrefix(a, b string) (n int) {
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// analogies are the patterns that many nouns show and the grammar does not make, by the end of the
// lemma: Vedic endings, and the forms that a noun takes at the end of a compound.
type analogies map[string][]pattern

func (a *aligner) findAnalogies() analogies {
	const leastLemmas, ofLemmas = 6, 1500 // a pattern needs so many lemmas, and one in so many of its kind
	lemmas, byEnd := map[pattern]int{}, map[string]int{}
	for _, l := range a.corpus.lemmas {
		if name := fold(l.name); l.kind == nounLemma {
			byEnd[name[max(0, sandhi.LastVowel(name)):]]++
		}
	}
	for i := range a.entries {
		if e := &a.entries[i]; !e.dropped && e.source == byCorpus && a.corpus.lemmas[e.lemma].kind == nounLemma {
			if p, ok := patternOf(fold(a.corpus.lemmas[e.lemma].name), e); ok {
				p.body = strings.ReplaceAll(p.body, "R", "n")
				lemmas[p]++
			}
		}
	}
	found := analogies{}
	for _, p := range slices.SortedFunc(maps.Keys(lemmas), comparePatterns) {
		if n := lemmas[p]; n >= leastLemmas && n*ofLemmas >= byEnd[p.lemma] {
			found[p.lemma] = append(found[p.lemma], p)
		}
	}
	return found
}

// extend adds to a noun's forms those that it would have by analogy.
func (all analogies) extend(set []reading, name string) []reading {
	name = fold(name)
	for stem := max(shortestStem, len(name)-4); stem < len(name); stem++ {
		for _, p := range all[name[stem:]] {
			body := name[:stem] + p.body
			if strings.Contains(p.body, "n") {
				body = strings.TrimSuffix(sandhi.RetroflexN(body+"a", stem), "a")
			}
			set = append(set, reading{shape: shape{body, p.tail}, class: p.class, source: byAnalogy})
		}
	}
	return set
}

// rareCount is the most occurrences of a lemma that is taken as a sample of those not yet seen.
const rareCount = 3

// findEndings returns the endings by which words of new lemmas are guessed: those that several rare
// lemmas show.
func (b *builder) findEndings() []ending {
	const leastLemmas, smoothing = 3, 20
	type use struct {
		lemmas int
		sample *entry
		upos   [len(uposNames)]int
	}
	uses, totals := map[pattern]*use{}, map[string]int{}
	for i := range b.entries {
		e := &b.entries[i]
		l := &b.corpus.lemmas[e.lemma]
		if e.dropped || l.count > rareCount {
			continue
		}
		if p, ok := patternOf(fold(l.name), e); ok {
			if uses[p] == nil {
				uses[p] = &use{sample: e}
			}
			uses[p].lemmas++
			uses[p].upos[l.usualUPOS(0, 1, 2, 3)]++
			totals[p.lemma]++
		}
	}
	type place struct {
		lemma string
		shape
		phase phase
	}
	var endings []ending
	places, votes := map[place]int{}, [][len(uposNames)]int{}
	for _, p := range slices.SortedFunc(maps.Keys(uses), comparePatterns) {
		u, at := uses[p], place{p.lemma, p.shape, b.corpus.classes[p.class].phase}
		if u.lemmas < leastLemmas {
			continue
		}
		if _, ok := places[at]; !ok {
			places[at], votes = len(endings), append(votes, [len(uposNames)]int{})
			endings = append(endings, ending{Body: p.body, Lemma: unfold(p.lemma)})
		}
		e, vote := &endings[places[at]], &votes[places[at]]
		e.Cells = appendCell(e.Cells, p.tail, b.tagID(u.sample.reading), byRule)
		e.Cost += float64(u.lemmas) / float64(totals[p.lemma]+smoothing) // a probability, so far
		for pos, n := range u.upos {
			if vote[pos] += n; vote[pos] > vote[e.UPOS] {
				e.UPOS = upos(pos)
			}
		}
	}
	for i := range endings {
		endings[i].Cost = float64(int(-exact.Log(endings[i].Cost)*spellingUnit)) / spellingUnit
	}
	return endings
}

// unfold returns the usual spelling of a few folded letters.
func unfold(keys string) string { return script.FromSLP1(keys).Canonical().SLP1() }

// spellingCosts estimates the chance of each letter after two others in the rare lemmas, by
// interpolation with the chances after one letter and none (Witten and Bell).
func spellingCosts(lemmas []corpusLemma) string {
	const n = len(alphabet)
	seen := [3][]float64{make([]float64, n), make([]float64, n*n), make([]float64, n*n*n)}
	for _, l := range lemmas {
		if l.count > rareCount || !isWord(l.name) {
			continue
		}
		context := 0
		for _, c := range []byte(fold(l.name) + "\x00") {
			context = (context*n + int(letterRank[c])) % (n * n * n)
			for order := range seen {
				seen[order][context%len(seen[order])]++
			}
		}
	}
	lower := slices.Repeat([]float64{1.0 / float64(n)}, n)
	for _, table := range seen {
		for from := 0; from < len(table); from += n {
			total, kinds := 0.0, 1.0
			for _, count := range table[from : from+n] {
				total, kinds = total+count, kinds+min(count, 1)
			}
			for i := from; i < from+n; i++ {
				table[i] = (table[i] + float64(kinds*lower[i%len(lower)])) / (total + kinds)
			}
		}
		lower = table
	}
	costs := make([]byte, len(lower))
	for i, p := range lower {
		costs[i] = byte(min(255, max(0, -exact.Log(p)*spellingUnit)))
	}
	return string(costs)
}
