package verb

import (
	"cmp"
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
)

// A Root (dhātu) is a verbal root, or the noun from which a denominative is made. Roots are shared,
// and must not be changed.
type Root struct {
	Name         string
	Homonym      int    // from 1, among the roots of this name that the language uses; 0 when alone
	Gloss        string // empty for minor roots and denominatives
	Denominative bool
	Listed       bool // false when the facts were assumed, not found in the tables

	spellings    []string
	minor        bool // known only from the Dhātupāṭha
	presents     []present
	voices       voices // outside the present system
	laterVoices  voices // in the perfect and the futures, if they differ
	union        union
	aorists      []aorist
	stems        map[string][]string // the key=value pairs of roots.txt
	rareStems    [][2]string         // the pairs among them whose value stands in parentheses
	only         []string
	rest, with   string
	reduplicated bool
}

// A union says whether a root takes the union vowel i (iṭ) before t and s.
type union uint8

const (
	set union = iota
	anit
	vet
)

// A use says how far a verb has a voice.
type use uint8

const (
	lacking use = iota
	rare
	usual
)

// voices holds the use of the active and of the middle.
type voices struct{ active, middle use }

func (v voices) of(voice morph.Voice) use {
	if voice == morph.Act {
		return v.active
	}
	return v.middle
}

// withMiddle adds the middle, whose endings make the passive of any verb outside the present system
// (P 1.3.13).
func (v voices) withMiddle() voices { return voices{v.active, max(v.middle, rare)} }

// A present is one way in which a root makes its present stem.
type present struct {
	class  int
	voices voices
	rare   bool
	stems  []string // if irregular: the stem, or the strong, weak and prevocalic weak stems
}

// An aorist is one way in which a root makes its aorist.
type aorist struct {
	formation Formation
	voices    voices
	rare      bool
	stem      string // if irregular
}

// Classes returns the present classes of the root, the usual one first.
func (r *Root) Classes() []int {
	var classes []int
	for _, p := range r.presents {
		classes = appendNew(classes, p.class)
	}
	return classes
}

// Union returns seṭ, aniṭ or veṭ.
func (r *Root) Union() string { return [...]string{"seṭ", "aniṭ", "veṭ"}[r.union] }

func (r *Root) presentsOf(class int) []present {
	if class == 0 {
		return r.presents
	}
	return slices.DeleteFunc(slices.Clone(r.presents), func(p present) bool { return p.class != class })
}

// perfectAndFutureVoices returns the voices of those tenses (P 1.3.60-61).
func (r *Root) perfectAndFutureVoices() voices { return cmp.Or(r.laterVoices, r.voices) }

// has reports whether the root forms a system of tenses.
func (r *Root) has(system string) bool { return r.only == nil || slices.Contains(r.only, system) }

// listed returns the values of a key in the root's row, with the regular ones in the place of a +,
// or the regular ones alone when the row lacks the key.
func (r *Root) listed(key string, regular ...string) []string {
	values, ok := r.stems[key]
	if !ok {
		return regular
	}
	var all []string
	for _, value := range values {
		if value == "+" {
			all = appendNew(all, regular...)
		} else {
			all = appendNew(all, value)
		}
	}
	return all
}

// origin says whether the root's row marks a stem as rare under a key.
func (r *Root) origin(key, stem string) Origin {
	return Origin{RareStem: slices.Contains(r.rareStems, [2]string{key, stem})}
}

// plain returns the root as it stands outside the present system: gai is gā (P 6.1.45).
func (r *Root) plain() string {
	if endsIn(r.Name, "eEo") {
		return chop(r.Name) + "A"
	}
	return doubleCh(r.Name)
}

// weak returns the root before a suffix that allows no strengthening (kit).
func (r *Root) weak() string { return r.listed("weak", r.plain())[0] }

// strong returns the root before the suffixes of the future and the infinitive.
func (r *Root) strong() []string { return r.listed("strong", guna(r.plain())) }

// graded is strong, before the suffixes that strengthen even kuṭ and its like (P 1.2.1).
func (r *Root) graded() string {
	if strong := r.strong()[0]; strong != r.plain() {
		return strong
	}
	return guna(r.plain())
}

// long returns the root before a suffix that asks for vṛddhi (ṇit): kār, nāy, pāc, bodh, dāy
// (P 7.2.115-116, 7.3.33).
func (r *Root) long() string {
	graded := r.graded()
	if endsIn(graded, "A") {
		return graded + "y"
	}
	return beforeVowel(lengthened(graded))
}

// hard returns the strong root before t and s.
func (r *Root) hard() []string { return r.listed("hard", r.strong()...) }

// suffixed adds a suffix in t or s to the strong root, with or without the union vowel.
func (r *Root) suffixed(suffix string, u union) []string {
	var words []string
	if u != anit {
		for _, strong := range r.strong() {
			words = append(words, join(withUnion(strong, "i"), suffix))
			if endsIn(r.Name, "F") { // P 7.2.38
				words = append(words, join(withUnion(strong, "I"), suffix))
			}
		}
	}
	if u != set {
		for _, hard := range r.hard() {
			words = appendNew(words, join(hard, suffix))
		}
	}
	return words
}

// withUnion adds the union vowel, which a root in ā never takes.
func withUnion(strong, vowel string) string {
	if endsIn(strong, "A") {
		return strong
	}
	return beforeVowel(strong) + vowel
}

// beforeY returns the weak root as it stands before the y of the passive (P 7.4.25-29, 7.1.100).
func (r *Root) beforeY() string {
	weak := r.weak()
	switch {
	case endsIn(weak, "iu"):
		return chop(weak) + strings.ToUpper(weak[len(weak)-1:])
	case endsIn(weak, "f") && afterCluster(weak):
		return guna(weak)
	case endsIn(weak, "f"):
		return chop(weak) + "ri"
	case endsIn(weak, "y") && !penultimate(weak, vowels): // īrṣy, P 8.4.64
		return chop(weak)
	}
	return beforeConsonant(weak)
}

// monosyllabic reports whether the root has one vowel, as all but a few have.
func (r *Root) monosyllabic() bool { return sandhi.Syllables(r.Name) == 1 }
