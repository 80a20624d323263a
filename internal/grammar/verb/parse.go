package verb

import (
	"slices"
	"strings"
	"sync"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
)

// MaxPreverbs is the greatest number of preverbs that [Parse] finds in a name without hyphens.
const MaxPreverbs = 4

// What makes one reading of a name less likely than another. Readings within costSlack of the best
// are kept.
const (
	costSpelling  = 1 // another than the root's own
	costSecondary = 1
	costPreverb   = 4
	costMinor     = 6
	costAnyWord   = 13 // a word before kṛ or bhū
	costSlack     = 1
)

// A reading is a verb that a name may stand for.
type reading struct {
	Verb
	name string // what is left of the name without the preverbs
	cost int
}

// verbsByName holds the verbs without preverbs under their roots and derived stems.
var verbsByName = sync.OnceValue(func() map[string][]reading {
	index := map[string][]reading{}
	for _, r := range allRoots() {
		add := func(name string, v Verb, cost int) {
			if r.minor {
				cost += costMinor
			}
			key := spellingKey(name)
			if !slices.ContainsFunc(index[key], func(known reading) bool { return known.Root == v.Root }) {
				index[key] = append(index[key], reading{v, name, cost})
			}
		}
		if !r.Denominative {
			add(r.Name, Verb{Root: r}, 0)
		}
		for _, name := range r.spellings {
			add(name, Verb{Root: r}, costSpelling)
		}
		for _, d := range r.dhatus {
			v := Verb{Root: r, Class: d.class()}
			if r.Denominative && len(r.dhatus) > 1 {
				v.Root = r.narrowed(d)
			}
			for _, s := range d.ownStems() {
				if d.derived || s.causal() {
					add(s.withoutA(), v, 0)
				} else {
					add(s.withoutA(), v, costSpelling+costSecondary)
				}
			}
		}
		for c := morph.Causative; c <= morph.Intensive && !r.Denominative; c++ {
			for _, name := range r.secondaryNames(c) {
				add(name, Verb{Root: r, Conjugation: c}, costSecondary)
			}
		}
	}
	return index
})

// secondaryNames returns the names under which a secondary conjugation is cited.
func (r *Root) secondaryNames(c morph.Conjugation) []string {
	if r.minor && c != morph.Causative {
		return nil
	}
	var names []string
	for _, d := range r.dhatus {
		for _, s := range d.secondaryStems(c, false) {
			names = appendNew(names, s.withoutA())
			if c == morph.Intensive {
				names = appendNew(names, chop(s.withoutA()))
			}
		}
		if c == morph.Intensive {
			for _, s := range d.activeIntensiveStems() {
				names = appendNew(names, s.weak, s.strong, s.strongVowel, s.weakVowel)
			}
		}
	}
	return names
}

// Parse returns the likeliest readings of the name of a verb: a root or a derived stem, with or
// without its final a, after any preverbs. The parts may be joined by sandhi or by hyphens. It
// returns nil when the name has no root of the tables.
func Parse(lemma string) []Verb {
	var verbs []Verb
	for _, r := range parse(lemma) {
		verbs = append(verbs, r.Verb)
	}
	return verbs
}

// Guess is [Parse], but takes an unknown name for a regular root or a denominative stem.
func Guess(lemma string) []Verb {
	if verbs := Parse(lemma); verbs != nil {
		return verbs
	}
	return Resolve(lemma, 0)
}

func (v Verb) equal(w Verb) bool {
	return v.Root.Name == w.Root.Name && v.Root.Homonym == w.Root.Homonym && v.Conjugation == w.Conjugation &&
		slices.Equal(v.Root.Classes(), w.Root.Classes()) && slices.Equal(v.Preverbs, w.Preverbs)
}

func parse(lemma string) []reading {
	preverbs, name := hyphenated(lemma)
	if !pronounceable(name) {
		return nil
	}
	readings := split(name, MaxPreverbs)
	if readings == nil && endsIn(name, "a") {
		readings = slices.DeleteFunc(split(chop(name), MaxPreverbs), func(r reading) bool {
			return r.Conjugation == morph.Primary && r.Class == 0
		})
	}
	readings = append(readings, afterAnyWord(name)...)
	for i := range readings {
		readings[i].Preverbs = slices.Concat(preverbs, readings[i].Preverbs)
	}
	readings = slices.DeleteFunc(readings, func(r reading) bool {
		return r.Root.with != "" && !slices.Contains(r.Preverbs, r.Root.with)
	})
	slices.SortStableFunc(readings, func(a, b reading) int { return a.cost - b.cost })
	var best []reading
	for _, r := range readings {
		known := slices.ContainsFunc(best, func(b reading) bool { return b.equal(r.Verb) })
		if r.cost <= readings[0].cost+costSlack && !known {
			best = append(best, r)
		}
	}
	return best
}

// hyphenated splits a name at its hyphens, plus signs or spaces. When a part is no word, the whole
// is returned as the name.
func hyphenated(lemma string) (preverbs []string, name string) {
	parts := strings.FieldsFunc(lemma, func(r rune) bool { return strings.ContainsRune("-+ √", r) })
	if len(parts) == 0 || len(lemma) > 2*MaxName {
		return nil, lemma
	}
	name = parts[len(parts)-1]
	for _, part := range parts[:len(parts)-1] {
		spelt := preverbsOf(part)
		if spelt == nil {
			return nil, strings.Join(parts, "")
		}
		preverbs = append(preverbs, spelt...)
	}
	if rest, ok := strings.CutPrefix(dentalized(name), "sk"); ok && preverbs != nil && (rest == "f" || rest == "F") {
		last := &preverbs[len(preverbs)-1]
		*last, name = swapLast(*last, "m", "M")+name[:1], "k"+rest
	}
	if preverbs != nil && rootsByName()[spellingKey(name)] == nil {
		name = dentalized(name)
	}
	return preverbs, name
}

// preverbsOf returns in their own spelling the preverbs of which a word consists: samupa gives sam
// and upa, and vy gives vi. Any other word is returned whole, and nil stands for no word.
func preverbsOf(word string) []string {
	if !pronounceable(word + "a") {
		return nil
	}
	for _, root := range [...]string{"kf", "i", "tF", "gam", "car"} { // one for each sandhi of the last sound
		readings := slices.DeleteFunc(split(word+root, MaxPreverbs), func(r reading) bool { return r.Root.Name != root })
		if len(readings) > 0 {
			return slices.MinFunc(readings, func(a, b reading) int { return a.cost - b.cost }).Preverbs
		}
	}
	for _, preverb := range preverbFacts().all {
		if word == preverb ||
			len(word) == len(preverb) && len(word) > 1 && chop(word) == chop(preverb) && !endsIn(word, vowels) {
			return []string{preverb}
		}
	}
	if !pronounceable(word) {
		return nil
	}
	return []string{swapLast(word, "M", "m")}
}

// split returns every reading of a name with at most so many preverbs.
func split(name string, depth int) []reading {
	readings := slices.Clone(verbsByName()[spellingKey(name)])
	if depth == 0 {
		return readings
	}
	facts := preverbFacts()
	for _, preverb := range facts.all {
		for _, rest := range remainders(preverb, name) {
			for _, r := range split(rest, depth-1) {
				only := facts.roots[preverb]
				if (only == nil || slices.Contains(only, r.Root.Name)) && joins(preverb, rest, r, name) {
					r.Preverbs, r.cost = append([]string{preverb}, r.Preverbs...), r.cost+costPreverb
					readings = append(readings, r)
				}
			}
		}
	}
	return readings
}

// fusedFrom holds the vowels that give a long one after the last vowel of a preverb.
var fusedFrom = map[byte]string{'A': "aA", 'e': "iIe", 'E': "eE", 'o': "uUo", 'O': "oO", 'I': "iI", 'U': "uU"}

// remainders returns what may be left of a name when a preverb is taken off and sandhi undone. It
// errs towards too many.
func remainders(preverb, name string) []string {
	head := chop(preverb)
	if before, ok := strings.CutSuffix(preverb, "as"); ok && strings.HasPrefix(name, before+"o") { // purodhā
		return []string{name[len(before)+1:]}
	}
	if preverb == "parA" && strings.HasPrefix(name, "palAy") {
		return []string{"a" + name[4:]}
	}
	if endsIn(preverb, "sr") && strings.HasPrefix(name, swapLast(head, "aiu", "AIU")+"r") { // nīrāj
		return []string{name[len(head):]}
	}
	if !strings.HasPrefix(name, head) || len(name) == len(head) {
		return nil
	}
	joint, rest := name[len(head)], name[len(head)+1:]
	var rests []string
	switch last := preverb[len(preverb)-1]; {
	case among("aA", last) && among("AeEoO", joint), among("iu", last) && among("IU", joint):
		for _, vowel := range fusedFrom[joint] {
			rests = append(rests, string(vowel)+rest)
		}
		if joint == 'A' && startsIn(rest, "r") {
			rests = append(rests, "f"+rest[1:])
		}
	case among("aA", last) && joint != last:
		return nil
	case last == 'd' && rest != "": // utthā, uddhṛ, ucchri
		rests = append(rests, "s"+rest, swap(rest[0], "DC", "hS")+rest[1:])
	case last == 's' && startsIn(rest, "wWtT"): // niṣṭhā
		rests = append(rests, "s"+swap(rest[0], "wW", "tT")+rest[1:], swap(rest[0], "wW", "tT")+rest[1:])
	}
	rests = appendNew(rests, rest, dentalized(rest), strings.TrimPrefix(rest, "c"))
	for _, r := range rests {
		rests = appendNew(rests, strings.Replace(r, "R", "n", 1))
	}
	return slices.DeleteFunc(rests, func(r string) bool { return r == "" || len(r) >= len(name) && preverb != "A" })
}

// joins reports whether a preverb and the rest, which has the reading given, make the name. It lets
// retroflexion and the spelling of visarga pass, in which the sources differ.
func joins(preverb, rest string, r reading, name string) bool {
	texts := sandhi.Prefix(preverb, rest)
	if len(r.Preverbs) == 0 {
		texts = Prefixed([]string{preverb}, r.Root, rest)
	}
	loose := func(s string) string {
		return strings.Map(func(r rune) rune { return rune(swap(byte(r), "zHRwW", "ssntT")[0]) }, spellingKey(s))
	}
	want := loose(name)
	return slices.ContainsFunc(texts, func(text string) bool {
		text = loose(text)
		return text == want || strings.Replace(text, "ss", "s", 1) == want
	})
}

// afterAnyWord reads a name as some word before kṛ or bhū: śuklībhū, satkṛ (P 1.4.61, 5.4.50).
func afterAnyWord(name string) []reading {
	var readings []reading
	for _, verb := range [...]string{"kf", "BU", "kAray", "BAvay", "cikIrz"} {
		word, ok := strings.CutSuffix(name, verb)
		if !ok || sandhi.Syllables(word) == 0 {
			continue
		}
		for _, r := range verbsByName()[verb] {
			if r.Root.Homonym <= 1 && (r.Root.Name == "kf" || r.Root.Name == "BU") && !r.Root.minor {
				r.Preverbs, r.cost = []string{swapLast(word, "MN", "mm")}, r.cost+costAnyWord
				readings = append(readings, r)
			}
		}
	}
	return readings
}
