package gloss

import (
	"slices"
	"strings"
	"unicode/utf8"

	"nirukta/internal/lexicon"
	"nirukta/internal/reading/meaning"
)

// How likely another sense must be, against the likeliest, to be shown after it.
const (
	alsoLikely = 0.2
	// despiteCue holds when a cue has decided for the likeliest.
	despiteCue = 0.6
	// asHomonym holds for a homonym's sense, since the wrong word misleads more than the wrong sense.
	asHomonym = 0.12
	// asVerb holds for another root, which the form mostly tells apart.
	asVerb = 0.4
	// besideName holds for a homonym's plain sense, after a name or a term from another kind of text.
	besideName = 0.04
)

// likeliest returns the likeliest sense but one, or -1.
func (o *option) likeliest(but int) int {
	best := -1
	for k := range o.entry.senses {
		if k != but && (best < 0 || o.senses[k] > o.senses[best]) {
			best = k
		}
	}
	return best
}

// gloss returns the likeliest sense, with the next if that is likely too, and a bit for each of the
// entry's senses that it shows. The next may be that of a rival, which may be nil.
func (o *option) gloss(rival *option) (gloss string, shown uint16) {
	first := o.likeliest(-1)
	gloss, shown = o.entry.glosses[first], 1<<first
	least, leastRival, also := alsoLikely*o.senses[first], o.leastRival(), ""
	if o.sure&shown != 0 {
		least, leastRival = despiteCue*o.senses[first], despiteCue
	}
	if k := o.likeliest(first); k >= 0 && o.senses[k] >= least {
		also, shown = o.entry.glosses[k], shown|1<<k
		leastRival = max(leastRival, o.senses[k]/o.senses[first]/2)
	}
	if rival != nil && len(rival.entry.senses) > 0 {
		k := rival.likeliest(-1)
		if rival.odd {
			leastRival = max(leastRival, 2*alsoLikely)
		}
		odds := rival.senses[k] * rival.weight / (o.senses[first] * o.weight)
		if odds > leastRival && !repeats(rival.entry.glosses[k], gloss) {
			also, shown = rival.entry.glosses[k], 1<<first
		}
	}
	return pair(gloss, also), shown
}

// repeats reports whether a gloss says no more than another.
func repeats(gloss, other string) bool {
	said := lexicon.Terms(other)
	isNew := func(term string) bool { return !slices.Contains(said, term) }
	return alike(gloss, other) || !slices.ContainsFunc(lexicon.Terms(gloss), isNew)
}

func (o *option) leastRival() float64 {
	switch {
	case o.entry.isVerb:
		return asVerb
	case o.odd:
		return besideName
	}
	return asHomonym
}

// pair joins two glosses, less what the second repeats. It cuts them to their first words as far as a
// line of text needs it. The second may be empty.
func pair(first, second string) string {
	const most = 46 // letters
	if second == "" {
		return first
	}
	if !strings.Contains(second, "(") {
		said := strings.Split(strings.TrimPrefix(first, "to "), ", ")
		rest := strings.TrimPrefix(second, "to ")
		isSaid := func(words string) bool { return slices.Contains(said, words) }
		fresh := slices.DeleteFunc(strings.Split(rest, ", "), isSaid)
		if len(fresh) == 0 {
			return first
		}
		second = second[:len(second)-len(rest)] + strings.Join(fresh, ", ")
	}
	length := utf8.RuneCountInString
	if short := firstWords(second); length(first)+length(second) > most && short != firstWords(first) {
		second = short
	}
	if short := firstWords(first); length(first)+length(second) > most+most/4 && short != firstWords(second) {
		first = short
	}
	return first + "; " + second
}

// wordSem returns the likeliest label that does not belong to another sense than those shown, or "".
// A sense that no label covers leaves the choice to the model.
func (e *entry) wordSem(shown uint16, choice *meaning.Choice) string {
	favourite := choice.WordSem()
	at := e.place(favourite)
	if at < 0 || shown&(1<<at) != 0 {
		return favourite
	}
	var best meaning.Sense
	for _, s := range choice.Senses {
		if at := e.place(s.WordSem); at >= 0 && shown&(1<<at) != 0 && s.Probability > best.Probability {
			best = s
		}
	}
	for k := range e.senses {
		if s := &e.senses[k]; shown&(1<<k) != 0 && s.cues != nil && s.wordSems == nil {
			return favourite
		}
	}
	return best.WordSem
}
