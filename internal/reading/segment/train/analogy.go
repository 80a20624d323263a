package train

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/exact"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// A pattern turns the end of a lemma into the end of a form.
type pattern struct {
	lemma string // folded, as is the body
	shape
	class uint16
}

func comparePatterns(a, b pattern) int {
	return cmp.Or(
		cmp.Compare(a.lemma, b.lemma), cmp.Compare(a.body, b.body),
		cmp.Compare(a.tail, b.tail), cmp.Compare(a.class, b.class),
	)
}

// patternOf returns the pattern of an entry of a folded lemma. It takes in at least the lemma's
// last vowel and what follows, and leaves a stem of shortestStem letters.
func patternOf(lemma string, e *entry) (pattern, bool) {
	stem := min(max(0, sandhi.LastVowel(lemma)), sharedPrefix(lemma, e.body))
	p := pattern{lemma[stem:], shape{e.body[stem:], e.tail}, e.class}
	return p, stem >= chart.ShortestStem && len(p.lemma) <= 4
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

func (a *aligner) findAnalogies() (found []pattern) {
	const leastLemmas, ofLemmas = 6, 1500 // a pattern needs so many lemmas, and one in so many of its kind
	lemmas, byEnd := map[pattern]int{}, map[string]int{}
	for _, l := range a.corpus.lemmas {
		if name := grid.Fold(l.name); l.kind == model.NounLemma {
			byEnd[name[max(0, sandhi.LastVowel(name)):]]++
		}
	}
	for i := range a.entries {
		e := &a.entries[i]
		if !e.dropped && e.source == model.ByCorpus && a.corpus.lemmas[e.lemma].kind == model.NounLemma {
			if p, ok := patternOf(grid.Fold(a.corpus.lemmas[e.lemma].name), e); ok {
				p.body = strings.ReplaceAll(p.body, "R", "n")
				lemmas[p]++
			}
		}
	}
	for _, p := range slices.SortedFunc(maps.Keys(lemmas), comparePatterns) {
		if n := lemmas[p]; n >= leastLemmas && n*ofLemmas >= byEnd[p.lemma] {
			found = append(found, p)
		}
	}
	return found
}

// extend adds to a noun's forms those that it would have by analogy.
func (all analogies) extend(set []form, name string) []form {
	name = grid.Fold(name)
	for stem := max(chart.ShortestStem, len(name)-4); stem < len(name); stem++ {
		for _, p := range all[name[stem:]] {
			body := name[:stem] + p.body
			if strings.Contains(p.body, "n") {
				body = strings.TrimSuffix(sandhi.RetroflexN(body+"a", stem), "a")
			}
			set = append(set, form{shape: shape{body, p.tail}, class: p.class, source: model.ByAnalogy})
		}
	}
	return set
}

// rareCount is the most occurrences of a lemma that is taken as a sample of those not yet seen.
const rareCount = 3

// findEndings returns the endings by which words of new lemmas are guessed: those that several rare
// lemmas show.
func (a *aligner) findEndings(tags *tagTable) []model.Ending {
	const leastLemmas, smoothing = 3, 20
	type use struct {
		lemmas int
		sample *entry
		upos   [len(model.UPOSNames)]int
	}
	uses, totals := map[pattern]*use{}, map[string]int{}
	for i := range a.entries {
		e := &a.entries[i]
		l := &a.corpus.lemmas[e.lemma]
		if e.dropped || l.count > rareCount {
			continue
		}
		if p, ok := patternOf(grid.Fold(l.name), e); ok {
			if uses[p] == nil {
				uses[p] = &use{sample: e}
			}
			uses[p].lemmas++
			uses[p].upos[l.usualUPOS(allGenders...)]++
			totals[p.lemma]++
		}
	}
	type place struct {
		lemma string
		shape
		phase model.Phase
	}
	var endings []model.Ending
	places, votes := map[place]int{}, [][len(model.UPOSNames)]int{}
	for _, p := range slices.SortedFunc(maps.Keys(uses), comparePatterns) {
		u, at := uses[p], place{p.lemma, p.shape, a.corpus.classes[p.class].Phase}
		if u.lemmas < leastLemmas {
			continue
		}
		if _, ok := places[at]; !ok {
			places[at], votes = len(endings), append(votes, [len(model.UPOSNames)]int{})
			endings = append(endings, model.Ending{Body: p.body, Lemma: unfold(p.lemma)})
		}
		e, vote := &endings[places[at]], &votes[places[at]]
		e.StoredCells = model.AppendCell(e.StoredCells, p.tail, tags.id(u.sample.tag()), model.ByRule)
		e.Cost += float64(u.lemmas) / float64(totals[p.lemma]+smoothing) // a probability, so far
		for pos, n := range u.upos {
			vote[pos] += n
			if vote[pos] > vote[e.UPOS] {
				e.UPOS = model.UPOS(pos)
			}
		}
	}
	for i := range endings {
		endings[i].Cost = float64(int(-exact.Log(endings[i].Cost)*model.SpellingUnit)) / model.SpellingUnit
	}
	return endings
}

// unfold returns the usual spelling of a few folded letters.
func unfold(keys string) string { return script.FromSLP1(keys).Canonical().SLP1() }

// spellingCosts estimates the chance of each letter after two others in the rare lemmas, by
// interpolation with the chances after one letter and none (Witten and Bell).
func spellingCosts(lemmas []corpusLemma) string {
	const n = len(grid.Alphabet)
	seen := [3][]float64{make([]float64, n), make([]float64, n*n), make([]float64, n*n*n)}
	for _, l := range lemmas {
		if l.count > rareCount || !isWord(l.name) {
			continue
		}
		context := 0
		for _, c := range []byte(grid.Fold(l.name) + "\x00") {
			context = (context*n + int(grid.LetterRank[c])) % (n * n * n)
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
		costs[i] = byte(min(255, max(0, -exact.Log(p)*model.SpellingUnit)))
	}
	return string(costs)
}
