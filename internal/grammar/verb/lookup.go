package verb

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
)

// MaxName is the greatest number of sounds in the name of a verb.
const MaxName = 64

// spellingKey is the same for the spellings of a name that differ only in convention.
func spellingKey(name string) string {
	return strings.ReplaceAll(script.FromSLP1(name).Canonical().SLP1(), "cC", "C")
}

// rootsByName holds the roots under each of their spellings, in the order of the tables.
var rootsByName = sync.OnceValue(func() map[string][]*Root {
	index := map[string][]*Root{}
	for _, r := range allRoots() {
		index[spellingKey(r.Name)] = append(index[spellingKey(r.Name)], r)
	}
	for _, r := range allRoots() {
		for _, name := range r.spellings {
			index[spellingKey(name)] = appendNew(index[spellingKey(name)], r)
		}
	}
	return index
})

// Lookup returns the roots that a name may stand for in Monier-Williams, Huet's dictionary, the
// Digital Corpus of Sanskrit or the Dhātupāṭha, or the denominative of a noun. Minor roots are
// returned only when no other has the name.
func Lookup(name string) []*Root {
	return preferred(named(name), func(r *Root) bool { return !r.minor })
}

// named returns every root that has a spelling.
func named(name string) []*Root {
	if roots := rootsByName()[spellingKey(name)]; roots != nil {
		return slices.Clone(roots)
	}
	for _, bare := range withoutMarkers(name) {
		if roots := rootsByName()[spellingKey(bare)]; roots != nil {
			roots = slices.DeleteFunc(slices.Clone(roots), func(r *Root) bool { return r.Denominative })
			return preferred(roots, func(r *Root) bool { return r.Name == bare })
		}
	}
	return nil
}

// withoutMarkers returns what a root may be, likeliest first, when it is written as the Dhātupāṭha
// teaches it: ḍukṛñ, ṣṭhā, ṇīñ, gamḷ, vadi (P 1.3.2-5, 6.1.64-65, 7.1.58).
func withoutMarkers(name string) []string {
	name = withoutAccents(name)
	starts := []string{name}
	for _, marker := range [...]string{"quo", "wuo", "qu", "wu", "Yi", "o", "u"} {
		if rest, ok := strings.CutPrefix(name, marker); ok && sandhi.Syllables(rest) > 0 {
			starts = append(starts, rest)
		}
	}
	var names []string
	for _, s := range starts {
		s = dentalized(s)
		names = append(names, s)
		if endsIn(s, "YNzpwRk") && endsIn(chop(s), vowels) {
			s = chop(s)
			names = append(names, s)
		}
		if sandhi.Syllables(s) < 2 {
			continue
		}
		if rest, ok := strings.CutSuffix(s, "ir"); ok {
			names = append(names, rest)
		} else if endsIn(s, vowels) {
			s, nasal := strings.Replace(chop(s), "sj", "jj", 1), endsIn(s, "i")
			if i := sandhi.LastVowel(s) + 1; nasal && i < len(s) {
				names = append(names, s[:i]+nasalBefore(s[i])+s[i:])
			} else if i < len(s)-1 && s[i] == 'n' {
				s = s[:i] + nasalBefore(s[i+1]) + s[i+1:]
			}
			names = append(names, s)
		}
	}
	return names
}

// withoutAccents drops the nasalization and accents with which the Dhātupāṭha marks its letters.
func withoutAccents(name string) string {
	return strings.ReplaceAll(script.FromSLP1(name).Plain().SLP1(), "~", "")
}

// dentalized undoes the retroflexion of an initial s or n.
func dentalized(s string) string {
	switch {
	case startsIn(s, "z") && len(s) > 1:
		return "s" + swap(s[1], "wWR", "tTn") + s[2:]
	case startsIn(s, "R"):
		return "n" + s[1:]
	}
	return s
}

// preferred returns the items that pass a test, or all when none does.
func preferred[T any](items []T, test func(T) bool) []T {
	if !slices.ContainsFunc(items, test) {
		return items
	}
	return slices.DeleteFunc(items, func(item T) bool { return !test(item) })
}

// Find returns the roots of a name that have one of the classes given, or any class when none is
// given. Failing that it makes one by rule, which is not Listed. It returns nil only for a name that
// is not a pronounceable word.
func Find(name string, classes ...int) []*Root {
	if !pronounceable(name) {
		return nil
	}
	classes = slices.DeleteFunc(slices.Clone(classes), func(class int) bool { return class < 1 || class > Denominative })
	spellings := []string{name}
	if len(classes) > 0 {
		spellings = append(spellings, twins(name)...)
	}
	for _, spelling := range spellings {
		roots := slices.DeleteFunc(named(spelling), func(r *Root) bool { return r.with != "" || !r.inAny(classes) })
		if len(roots) == 0 {
			continue
		}
		roots = preferred(roots, func(r *Root) bool { return !r.minor })
		if len(classes) == 0 { // kṛ does not mean kṝ, unless a class says so; but gā means gai
			roots = preferred(roots, func(r *Root) bool { return r.Name == name || r.dhatus[0].plain() == name })
		}
		return roots
	}
	return []*Root{assumed(name, classes, named(name))}
}

// inAny reports whether the root has one of some classes, or none is named.
func (r *Root) inAny(classes []int) bool {
	return len(classes) == 0 ||
		slices.ContainsFunc(r.Classes(), func(class int) bool { return slices.Contains(classes, class) })
}

// twins returns the names that dictionaries often join under one head with the name given: with the
// other length of a final vowel (mi, mī), or with a nasal (nij, niñj).
func twins(name string) []string {
	if endsIn(name, vowels) {
		return []string{swapLast(name, "iIuUfF", "IiUuFf")}
	}
	if penultimate(name, shortVowels) {
		return []string{chop(name) + nasalBefore(name[len(name)-1]) + name[len(name)-1:]}
	}
	return nil
}

// pronounceable reports whether a name consists of sounds, one of them a vowel.
func pronounceable(name string) bool {
	for i := range len(name) {
		if !script.IsPhoneme(name[i]) {
			return false
		}
	}
	return len(name) <= MaxName && strings.ContainsAny(name, vowels)
}

// assumed makes a root that the tables lack, or lack in these classes. It keeps the other facts of
// the first known root, and otherwise has the first class, both voices and the usual union vowel.
func assumed(name string, classes []int, known []*Root) *Root {
	derived := sandhi.Syllables(name) > 1 && (len(known) == 0 || known[0].Denominative) &&
		(len(classes) == 0 || classes[0] >= 10)
	if slices.Contains(classes, Denominative) || derived && !slices.Contains(classes, 10) {
		return assumedDenominative(name, len(classes) > 0)
	}
	if derived {
		r := assumedDenominative(name, false)
		r.dhatus, r.Denominative = r.dhatus[:1], false
		r.dhatus[0].presents[0].class = 10
		return r
	}
	if len(classes) == 0 {
		classes = []int{1}
	}
	r, model := Root{Name: name}, newDhatu(name, []present{{class: 1, voices: bothVoices}})
	model.anit = endsIn(name, "aAiIufeEoO") // P 7.2.10
	if len(known) > 0 && !known[0].Denominative {
		r, model = *known[0], cmp.Or(known[0].main(), known[0].dhatus[0])
	}
	r.Listed, r.dhatus = false, nil
	for _, class := range classes {
		r.dhatus = append(r.dhatus, model.inAssumedClass(class))
	}
	return &r
}

// inAssumedClass returns an entry in a class that it does not have, with both voices. The tenth is
// made as the causative is.
func (d *dhatu) inAssumedClass(class int) *dhatu {
	other := d.clone()
	other.presents, other.derived, other.rare = []present{{class: class, voices: bothVoices}}, class == 10, false
	other.taughtClass = class
	for _, key := range [...]string{"āya", "ṇiṅ", "san"} {
		delete(other.facts, key)
	}
	return other
}

// assumedDenominative makes the verb of a noun, or of a stem that already has its -ya. When a noun is
// expected, a word such as valaya or śūnya is taken both ways.
func assumedDenominative(name string, nounExpected bool) *Root {
	r := &Root{Name: name, Denominative: true}
	if stem := strings.TrimSuffix(name, "a"); sandhi.Syllables(stem) > 1 && endsIn(stem, "y") {
		r.dhatus = []*dhatu{denominative(name, stem+"a", bothVoices)}
		if !nounExpected || stem == name || endsIn(chop(stem), "AIUs") {
			return r
		}
	}
	r.dhatus = append(r.dhatus, regularDenominatives(name)...)
	return r
}
