package verb

import (
	"slices"
)

// A Root is a verb as a dictionary has it, or the noun from which a denominative is made. It may
// stand for several entries of the Dhātupāṭha. Roots are shared, and must not be changed.
type Root struct {
	Name         string
	Homonym      int    // from 1, among the roots of this name that the language uses; 0 when alone
	Gloss        string // empty for minor roots and denominatives
	Denominative bool
	Listed       bool // false when the facts were assumed, not found in the tables

	spellings []string
	minor     bool   // known only from the Dhātupāṭha
	with      string // the preverb without which it is not used
	dhatus    []*dhatu
}

// Classes returns the present classes of the root, the usual one first.
func (r *Root) Classes() []int {
	var usual, others []int
	for _, d := range r.dhatus {
		for _, p := range d.presents {
			if p.rare || d.rare {
				others = append(others, p.class)
			} else {
				usual = appendNew(usual, p.class)
			}
		}
	}
	return appendNew(usual, others...)
}

// usuallyIn reports whether the root has a present of some class that is not rare.
func (r *Root) usuallyIn(class int) bool {
	return slices.ContainsFunc(r.dhatus, func(d *dhatu) bool {
		return slices.ContainsFunc(d.presents, func(p present) bool { return p.class == class && !p.rare })
	})
}

// Union returns seṭ, aniṭ or veṭ, as the verb has it before the t of the infinitive.
func (v Verb) Union() string {
	var with, without bool
	for _, d := range v.dhatus() {
		for _, u := range d.unions("t", 0) {
			if !u.rare && !d.rare && holds(u.when, v.Preverbs) {
				without = without || u.text == noUnion && !d.derived
				with = with || u.text != noUnion || d.derived
			}
		}
	}
	switch {
	case with && without:
		return "veṭ"
	case without:
		return "aniṭ"
	}
	return "seṭ"
}

// dhatus returns the entries of the root that have the class wanted.
func (v Verb) dhatus() []*dhatu {
	if v.Class == 0 {
		return v.Root.dhatus
	}
	return slices.DeleteFunc(slices.Clone(v.Root.dhatus), func(d *dhatu) bool { return !d.inClass(v.Class) })
}

// narrowed returns the root with just some entries.
func (r *Root) narrowed(dhatus ...*dhatu) *Root {
	one := *r
	one.dhatus = dhatus
	return &one
}

// A use says how far a verb has a voice.
type use uint8

const (
	lacking use = iota
	rare
	usual
)

// voices holds the use of the active and of the middle.
type voices struct{ active, middle use }

var bothVoices = voices{usual, usual}

// or returns the greater use of each voice, and atMost the lesser.
func (v voices) or(w voices) voices { return voices{max(v.active, w.active), max(v.middle, w.middle)} }

func (v voices) atMost(u use) voices { return voices{min(v.active, u), min(v.middle, u)} }

// withMiddle adds the middle, whose endings make the passive of any verb outside the present system
// (P 1.3.13).
func (v voices) withMiddle() voices { return v.or(voices{middle: rare}) }

// A present is one way in which a root makes its present stem.
type present struct {
	class  int
	voices voices
	rare   bool
	stem   string // if roots.txt gives it
	byRule bool   // it is that of an entry of the Dhātupāṭha, to which sutras.txt applies
}

// An aorist is one that roots.txt gives.
type aorist struct {
	formation Formation
	voices    voices
	rare      bool
	stem      string // if irregular
}
