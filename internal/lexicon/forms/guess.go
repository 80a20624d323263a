package forms

import (
	"cmp"
	"iter"
	"maps"
	"math"
	"slices"
	"strings"

	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
)

// A Guesser proposes the stems of an unknown declined form. It never changes, and is safe for
// concurrent use.
//
// As in Goyal and Huet's stemmer, it learns from generated forms which end of a form replaces which
// end of a stem. Each stem that these rules propose is then declined, so a guess always yields the
// form. Guesses are ranked by how many known stems of the gender end in the same way, and by how
// common the case and number are.
//
// The segmenter guesses in another way, since it must try every stretch of a line in sandhi: by
// endings learnt from a corpus, which it does not check against a paradigm.
type Guesser struct {
	rules   map[string][]stemEnd // by the end of the form
	longest int                  // the longest such end
	counts  map[stemEnd]float64  // how many stems end so, for up to contextLength phonemes
}

type stemEnd struct {
	text   string
	gender morph.Gender
}

// A Guess is a stem that has a form, with the cells in which it has it.
type Guess struct {
	Stem        string
	Features    []morph.Features // likeliest first
	Probability float64          // among the guesses for the form
}

const (
	contextLength = 5
	modelLength   = 3        // stems that agree in so many last phonemes are declined alike
	smoothing     = 4        // how many stems' worth of doubt a context has
	phonemeChance = 1.0 / 14 // of a phoneme about which nothing is known
)

// How common each case and number is, roughly.
var (
	caseWeights = [...]float64{
		morph.Nom: 32, morph.Acc: 18, morph.Ins: 8, morph.Dat: 2, morph.Abl: 2,
		morph.Gen: 7, morph.Loc: 6, morph.Voc: 1, morph.Cpd: 24,
	}
	numberWeights = [...]float64{0: 1, morph.Sing: 0.8, morph.Dual: 0.02, morph.Plur: 0.18}
)

// NewGuesser learns from stems, each with a gender. It takes time linear in their number.
func NewGuesser(stems iter.Seq2[string, morph.Gender]) *Guesser {
	g := &Guesser{rules: map[string][]stemEnd{}, counts: map[stemEnd]float64{}}
	for stem, gender := range stems {
		if gender == morph.Neut && strings.TrimRight(stem, "AIU") != stem { // such a neuter has the forms of the short stem
			continue
		}
		for n := range min(len(stem), contextLength) + 1 {
			end := stemEnd{stem[len(stem)-n:], gender}
			g.counts[end]++
			if n == modelLength && g.counts[end] == 1 {
				g.learn(stem, gender)
			}
		}
	}
	return g
}

// declineNoun returns the forms of a stem, or none if it has no declension.
func declineNoun(stem string, gender morph.Gender) []declension.Form {
	paradigm, _ := declension.Decline(declension.Stem{Text: stem, Gender: gender, Use: declension.Noun})
	return paradigm
}

// learn adds the rules of one paradigm. Each keeps a phoneme of the stem as its context.
func (g *Guesser) learn(stem string, gender morph.Gender) {
	paradigm := declineNoun(stem, gender)
	for _, form := range paradigm {
		text, common := sandhi.Pausal(form.Text), 0
		for common < min(len(stem)-1, len(text)) && stem[common] == text[common] {
			common++
		}
		if rule := (stemEnd{stem[common:], gender}); common > 0 && !slices.Contains(g.rules[text[common:]], rule) {
			g.rules[text[common:]] = append(g.rules[text[common:]], rule)
			g.longest = max(g.longest, len(text)-common)
		}
	}
}

// Guess returns the stems of which a form may be a case, the likeliest first.
func (g *Guesser) Guess(form string) []Guess {
	form = sandhi.Pausal(script.FromSLP1(form).Plain().SLP1())
	if len(form) > MaxLength || !isWord(form) {
		return nil
	}
	var guesses []Guess
	var total float64
	candidates := g.candidates(form)
	for _, stem := range slices.Sorted(maps.Keys(candidates)) {
		if guess := g.weigh(form, stem, candidates[stem]); guess.Probability > 0 {
			total += guess.Probability
			guesses = append(guesses, guess)
		}
	}
	slices.SortStableFunc(guesses, func(a, b Guess) int { return cmp.Compare(b.Probability, a.Probability) })
	for i := range guesses {
		guesses[i].Probability /= total
	}
	return guesses
}

func (g *Guesser) candidates(form string) map[string][]morph.Gender {
	candidates := map[string][]morph.Gender{}
	for cut := max(1, len(form)-g.longest); cut <= len(form); cut++ {
		for _, rule := range g.rules[form[cut:]] {
			stem := form[:cut] + rule.text
			hiatus := script.IsVowel(form[cut-1]) && script.IsVowel(rule.text[0])
			if !hiatus && !slices.Contains(candidates[stem], rule.gender) {
				candidates[stem] = append(candidates[stem], rule.gender)
			}
		}
	}
	return candidates
}

// weigh declines a candidate. The probability that it gives is not yet scaled.
func (g *Guesser) weigh(form, stem string, genders []morph.Gender) Guess {
	guess := Guess{Stem: stem}
	weights := map[morph.Features]float64{}
	wanted := dental(form)
	for _, gender := range genders {
		paradigm := declineNoun(stem, gender)
		prior := g.prior(stem, gender) * math.Pow(phonemeChance, float64(max(len(stem), contextLength)-len(form)))
		for _, f := range paradigm {
			if dental(sandhi.Pausal(f.Text)) != wanted {
				continue
			}
			if weights[f.Features] == 0 {
				guess.Features = append(guess.Features, f.Features)
			}
			weight := prior * caseWeights[f.Features.Case()] * numberWeights[f.Features.Number()]
			weights[f.Features] += weight
			guess.Probability += weight
		}
	}
	slices.SortStableFunc(guess.Features, func(a, b morph.Features) int { return cmp.Compare(weights[b], weights[a]) })
	return guess
}

// dental spells ṇ as n. An unknown stem may be a compound, in which retroflexion is optional.
func dental(form string) string { return strings.ReplaceAll(canonical(form), "R", "n") }

// prior estimates how many stems of a gender end in the last phonemes of this one.
func (g *Guesser) prior(stem string, gender morph.Gender) float64 {
	before := g.counts[stemEnd{"", gender}]
	expected := before
	for n := 1; n <= min(len(stem), contextLength); n++ {
		count := g.counts[stemEnd{stem[len(stem)-n:], gender}]
		expected *= (count + smoothing*phonemeChance) / (before + smoothing)
		before = count
	}
	return expected
}
