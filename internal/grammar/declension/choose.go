package declension

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
)

// A word is a stem without its hyphens.
type word struct {
	text   string
	member int // where the last member begins
}

func newWord(stem string) word {
	cut := strings.LastIndexByte(stem, '-')
	if cut < 0 {
		return word{stem, 0}
	}
	text := strings.ReplaceAll(stem, "-", "")
	return word{text, len(text) - (len(stem) - cut - 1)}
}

func (w word) last() string { return w.text[w.member:] }

// isVrddhiDerivative reports whether a word looks like vaiṣṇava or vaidyutika (Pāṇini 4.1.15). Other
// long words, and those in -ta, are more often compounds that begin with such a word.
func (w word) isVrddhiDerivative() bool {
	first := strings.IndexFunc(w.text, func(r rune) bool { return script.IsVowel(byte(r)) })
	if w.member > 0 || first < 0 || w.text[first] != 'E' && w.text[first] != 'O' {
		return false
	}
	return strings.HasSuffix(w.text, "ika") || sandhi.Syllables(w.text) <= 3 && !strings.HasSuffix(w.text, "ta")
}

// A choice is one stem pattern of a row of stems.txt.
type choice struct {
	scope     byte // '-' an ending, '+' a last member, or 0 the whole word
	text      string
	genders   []morph.Gender
	condition func(word, Use) bool
	targets   []target
}

// A target is a class, or else a change to the end of the stem.
type target struct {
	class    *class
	old, new string
	rule     *sandhi.Rule
}

var conditions = map[string]func(word, Use) bool{
	"":               func(word, Use) bool { return true },
	"noun":           func(_ word, use Use) bool { return use == Noun },
	"adjective":      func(_ word, use Use) bool { return use == Adjective },
	"member":         func(_ word, use Use) bool { return use == member },
	"noun or member": func(_ word, use Use) bool { return use == Noun || use == member },
	"disyllable":     func(w word, _ Use) bool { return sandhi.Syllables(w.last()) == 2 },
	"monosyllable":   func(w word, _ Use) bool { return sandhi.Syllables(w.text) == 1 },
	"vrddhi":         func(w word, _ Use) bool { return w.isVrddhiDerivative() },
	"conjunct": func(w word, _ Use) bool {
		i := sandhi.LastVowel(w.text)
		return i >= 2 && !script.IsVowel(w.text[i-1]) && !script.IsVowel(w.text[i-2])
	},
}

// choices holds the patterns in order, under their last letter.
var choices = sync.OnceValue(func() map[byte][]choice {
	all := map[byte][]choice{}
	for _, row := range rows("stems.txt") {
		c := choice{genders: parseGenders(row, row.Cell(1)), condition: conditions[row.Cell(3)], targets: parseTargets(row)}
		if c.condition == nil {
			row.Fail("unknown condition %q", row.Cell(3))
		}
		for _, pattern := range strings.Fields(row.Cell(0)) {
			c.scope = 0
			if pattern[0] == '-' || pattern[0] == '+' {
				c.scope, pattern = pattern[0], pattern[1:]
			}
			c.text = ruletable.SLP1(pattern)
			last := c.text[len(c.text)-1]
			all[last] = append(all[last], c)
		}
	}
	return all
})

func parseTargets(row ruletable.Row) []target {
	var targets []target
	for _, item := range strings.Fields(row.Cell(2)) {
		before, after, isChange := strings.Cut(item, ">")
		switch {
		case isChange:
			t := target{old: ruletable.SLP1(before), new: ruletable.SLP1(after)}
			if item != "a>ā" { // the general rule
				t.rule = ruleOf(row, 4)
			}
			targets = append(targets, t)
		case classes()[item] == nil:
			row.Fail("unknown class %q", item)
		default:
			targets = append(targets, target{class: classes()[item]})
		}
	}
	return targets
}

func (c *choice) fits(w word, g morph.Gender, use Use) bool {
	if !strings.HasSuffix(w.text, c.text) || c.scope != '-' && w.text != c.text && (c.scope != '+' || w.last() != c.text) {
		return false
	}
	return slices.Contains(c.genders, g) && c.condition(w, use)
}

// IsNamed reports whether the tables name a whole word as a stem, in a gender or in any.
func IsNamed(stem string, g morph.Gender) bool {
	return stem != "" && slices.ContainsFunc(choices()[stem[len(stem)-1]], func(c choice) bool {
		return c.scope != '-' && c.text == stem && (g == morph.NoGender || slices.Contains(c.genders, g))
	})
}

// A model is a stem together with the class by which it is declined.
type model struct {
	word
	class *class
	rule  *sandhi.Rule // of a special feminine
}

// models returns the ways of declining a stem in a gender, following the changes of stem.
func models(w word, g morph.Gender, use Use) []model {
	candidates := choices()[w.text[len(w.text)-1]]
	for i := range candidates {
		if !candidates[i].fits(w, g, use) {
			continue
		}
		var found []model
		for _, t := range candidates[i].targets {
			if t.class != nil {
				found = append(found, model{word: w, class: t.class})
				continue
			}
			changed := w.changed(t.old, t.new)
			if g == morph.Fem && strings.HasSuffix(t.new, "I") { // never a root noun, though it be spelt as one
				found = append(found, model{changed, classes()["ī"], t.rule})
			} else if g == morph.Fem && strings.HasSuffix(t.new, "A") && strings.HasSuffix(t.old, "a") {
				found = append(found, model{changed, classes()["ā"], t.rule})
			} else {
				for _, m := range models(changed, g, use) {
					m.rule = cmp.Or(t.rule, m.rule)
					found = append(found, m)
				}
			}
		}
		return found
	}
	return nil
}

// changed replaces the end of a word. An n that it adds may become retroflex.
func (w word) changed(old, ending string) word {
	base := strings.TrimSuffix(w.text, old)
	w.member = min(w.member, len(base))
	w.text = w.attach(base, ending, false)[0]
	return w
}
