package verb

import (
	"maps"
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
)

// A dhatu is what the rules conjugate: an entry of the Dhātupāṭha, or its like for a root or a class
// that the Dhātupāṭha lacks.
type dhatu struct {
	name        string
	taught      string // as the Dhātupāṭha spells it, or empty
	taughtClass int    // its class there, which is 1 for śru
	presents    []present
	voices      voices
	anit        bool
	derived     bool // every tense is made from a stem in -a: the tenth class and denominatives
	rare        bool
	nominal     bool // its stem ends in a lost a, so that its vowel never changes (P 6.4.48, 7.4.2)
	dental      bool // its s never becomes ṣ after a reduplication (P 8.3.59)
	nasal       bool // it loses a nasal in weak forms (P 6.4.24)

	facts   map[string][]stem // what sutras.txt and roots.txt say, by key
	aorists []aorist
	only    []string // the systems that a defective root has
}

func (d *dhatu) class() int { return d.presents[0].class }

func (d *dhatu) inClass(class int) bool {
	return slices.ContainsFunc(d.presents, func(p present) bool { return p.class == class })
}

// clone returns a copy that can be changed.
func (d *dhatu) clone() *dhatu {
	c := *d
	c.presents, c.facts = slices.Clone(d.presents), maps.Clone(d.facts)
	return &c
}

// has reports whether the root forms a system of tenses.
func (d *dhatu) has(system string) bool { return d.only == nil || slices.Contains(d.only, system) }

// set gives a key its values, and add adds options to those that it has.
func (d *dhatu) set(key string, values []stem) {
	if d.facts == nil {
		d.facts = map[string][]stem{}
	}
	d.facts[key] = values
}

func (d *dhatu) add(key string, values []stem) {
	known, ok := d.facts[key]
	if !ok {
		known = plainStems("+")
	}
	d.set(key, slices.Concat(known, values))
}

// marked reports whether a key marks the root, and by which sūtra.
func (d *dhatu) marked(key string) (note, bool) {
	if values := d.facts[key]; len(values) > 0 {
		return values[0].note, true
	}
	return note{}, false
}

func (d *dhatu) is(key string) bool { return d.facts[key] != nil }

// listed returns the values of a key, with the regular ones in the place of a +, or the regular
// ones alone when the root lacks the key.
func (d *dhatu) listed(key string, regular ...stem) []stem {
	values, ok := d.facts[key]
	if !ok {
		return regular
	}
	var all []stem
	for _, value := range values {
		switch value.text {
		case "-":
		case "+":
			for _, s := range regular {
				all = appendStems(all, s.noted(value.note))
			}
		default:
			all = appendStems(all, value)
		}
	}
	return all
}

// of returns the use of one voice. The passive is always usual.
func (v voices) of(voice morph.Voice) use {
	return [...]use{morph.Act: v.active, morph.Mid: v.middle, morph.Pass: usual}[voice]
}

// letter returns what ends a key that holds in one voice. The passive has the middle's endings.
func letter(voice morph.Voice) string { return [...]string{"", "P", "Ā", "Ā"}[voice] }

// voicesIn returns the voices of a system, where they are otherwise those given.
func (d *dhatu) voicesIn(system string, v voices) voices {
	stated := d.facts["voice-"+system]
	if stated == nil {
		stated = d.facts["voice"]
	}
	if stated == nil {
		return v
	}
	return v.atMost(rare).or(statedVoices[stated[0].text])
}

var statedVoices = map[string]voices{"p": {active: usual}, "A": {middle: usual}, "u": bothVoices}

// plain returns the root as it stands outside the present system: gai is gā (P 6.1.45).
func (d *dhatu) plain() string {
	if endsIn(d.name, "eEo") {
		return chop(d.name) + "A"
	}
	return doubleCh(d.name)
}

// weak returns the root before a suffix that allows no strengthening (kit).
func (d *dhatu) weak() stem {
	root := stem{text: d.plain()}
	if n := len(root.text); d.nasal {
		root = root.as(root.text[:n-2] + root.text[n-1:]).by("6.4.24")
	}
	return d.listed("weak", root)[0]
}

// strong returns the root before the suffixes of the future and the infinitive.
func (d *dhatu) strong() []stem {
	if n, ok := d.marked("no-guṇa"); ok {
		return []stem{{d.plain(), n}}
	}
	return d.listed("strong", stem{text: guna(d.plain())})
}

// graded is strong, before the suffixes that strengthen even kuṭ and its like (P 1.2.1).
func (d *dhatu) graded() []stem {
	var all []stem
	for _, s := range d.strong() {
		if s.text == d.plain() {
			s = stem{text: guna(s.text)}
		}
		all = appendStems(all, s)
	}
	return all
}

// long returns the root before a suffix that asks for vṛddhi (ṇit): kār, nāy, pāc, bodh, dāy
// (P 7.2.115-116, 7.3.33).
func (d *dhatu) long() []stem {
	return d.listed("long", mapStems(d.graded(), func(graded string) string {
		if endsIn(graded, "A") {
			return graded + "y"
		}
		return beforeVowel(lengthened(graded))
	})...)
}

// hard returns the strong root before t and s.
func (d *dhatu) hard() []stem { return d.listed("hard", d.strong()...) }

// noUnion stands for the lack of a union vowel among the values of the keys that begin with iṭ.
const noUnion = "0"

// unions returns the union vowels (iṭ) that the root may take before a suffix, in a voice or in none.
func (d *dhatu) unions(suffix string, voice morph.Voice) []stem {
	if d.facts != nil {
		for _, key := range [...]string{"iṭ-" + suffix + letter(voice), "iṭ-" + suffix, "iṭ" + letter(voice), "iṭ"} {
			if values := d.facts[key]; values != nil {
				return values
			}
		}
	}
	if d.anit || endsIn(d.plain(), "A") && d.monosyllabic() {
		return plainStems(noUnion)
	}
	return plainStems("i")
}

// suffixed adds a suffix in t or s to the strong root, with each of some union vowels.
func (d *dhatu) suffixed(suffix string, unions []stem) []stem {
	var words []stem
	for _, u := range unions {
		if u.text == noUnion {
			for _, hard := range d.hard() {
				words = appendStems(words, joined(hard.noted(u.note), suffix)...)
			}
			continue
		}
		for _, strong := range d.strong() {
			words = appendStems(words, strong.noted(u.note).as(join(withUnion(strong.text, u.text), suffix)))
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
func (d *dhatu) beforeY() stem {
	s := d.weak()
	switch weak := s.text; {
	case endsIn(weak, "iu"):
		return s.as(chop(weak) + strings.ToUpper(weak[len(weak)-1:]))
	case weak == "f", endsIn(weak, "f") && afterCluster(weak):
		return s.as(guna(weak))
	case endsIn(weak, "f"):
		return s.as(chop(weak) + "ri")
	case endsIn(weak, "y") && !penultimate(weak, vowels): // īrṣy, P 8.4.64
		return s.as(chop(weak))
	}
	return s.as(beforeConsonant(s.text))
}

// monosyllabic reports whether the root has one vowel, as all but a few have.
func (d *dhatu) monosyllabic() bool { return sandhi.Syllables(d.name) == 1 }

// reduplicate puts a syllable with the vowel given before a shape of the root, whose s may become ṣ
// (P 8.3.59).
func (d *dhatu) reduplicate(shape, vowel string) string {
	word := reduplicated(shape, vowel)
	if d.dental || shape[0] != 's' {
		return word
	}
	at := len(word) - len(shape)
	return sandhi.RetroflexN(sandhi.RetroflexS(word, at), at)
}

// standIns returns the roots that make a system for this one, each with a note. Those that a defective
// root only borrows are left out unless they are wanted.
func (d *dhatu) standIns(system string, borrow bool) (roots []*dhatu, notes []note) {
	values := d.facts["sub-"+system]
	if values == nil {
		values = d.facts["sub"]
	}
	if values == nil || d.only != nil && d.has(system) {
		if d.has(system) {
			return []*dhatu{d}, []note{{}}
		}
		return nil, nil
	}
	for _, value := range values {
		switch {
		case value.text == "+":
			roots, notes = append(roots, d), append(notes, value.note)
		case borrow || !d.is("borrows"):
			other := *dhatupatha().byKey[value.text][0]
			other.voices = d.voices
			roots, notes = append(roots, &other), append(notes, value.note)
		}
	}
	return roots, notes
}
