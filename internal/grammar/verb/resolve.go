package verb

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
)

// Resolve returns the verbs that someone means who names a verb and perhaps its class, which is 0
// otherwise. It is stricter than [Parse] about spelling when the name fits a root exactly, knows
// nouns and the markers of the Dhātupāṭha, and falls back on a root made by rule, as [Find] does.
func Resolve(lemma string, class int) []Verb {
	verbs := resolve(lemma, class)
	if !strings.ContainsAny(lemma, "-+ ") {
		return verbs
	}
	for _, v := range verbs { // sam and kṛ, given apart, may mean saṃskṛ too
		last := len(v.Preverbs) - 1
		if last < 0 || v.Root.minor {
			continue
		}
		if withS := preverbFacts().withS[[2]string{v.Preverbs[last], v.Root.Name}]; withS != "" {
			v.Preverbs = append(slices.Clone(v.Preverbs[:last]), withS)
			verbs = append(verbs, v)
		}
	}
	return verbs
}

func resolve(lemma string, class int) []Verb {
	if verbs := asTaught(lemma, class); verbs != nil {
		return verbs
	}
	lemma = script.FromSLP1(lemma).Plain().SLP1()
	var verbs []Verb
	add := func(v Verb) {
		if !slices.ContainsFunc(verbs, v.equal) {
			verbs = append(verbs, v)
		}
	}
	for _, r := range intended(withoutClassSign(lemma, class), class) {
		if r.Conjugation != morph.Primary || r.Class != 0 || r.Root != nil && r.Root.with != "" {
			add(r.Verb)
			continue
		}
		for _, root := range Find(r.name, class) {
			add(Verb{Preverbs: r.Preverbs, Root: root, Class: class})
		}
	}
	return verbs
}

// withoutClassSign takes the -a or -ya off a present stem that is given in the place of its root.
func withoutClassSign(lemma string, class int) string {
	switch {
	case class < 1 || class > 9 || sandhi.Syllables(lemma) < 2:
		return lemma
	case class == 4 && strings.HasSuffix(lemma, "ya"):
		return strings.TrimSuffix(lemma, "ya")
	}
	return strings.TrimSuffix(lemma, "a")
}

// intended returns the readings of a name that a person is likely to mean. A reading without a root
// asks for its name to be looked up whole.
func intended(lemma string, class int) []reading {
	preverbs, name := hyphenated(lemma)
	readings := parse(lemma)
	known := rootsByName()[spellingKey(name)]
	listedNoun := slices.ContainsFunc(known, func(r *Root) bool { return r.Denominative })
	switch {
	case len(readings) == 0:
	case len(readings[0].Preverbs) > len(preverbs) && (known != nil || class == Denominative):
		// A whole word comes before its parts.
	case listedNoun && (class == Denominative || endsIn(name, "a")):
	case class == Denominative && !endsIn(strings.TrimSuffix(name, "a"), "y"):
	default: // mokṣ is a root before it is a desiderative, but vāsay may be a causative
		return preferred(readings, func(r reading) bool { return r.Conjugation == morph.Primary || endsIn(r.name, "y") })
	}
	return []reading{{Verb: Verb{Preverbs: preverbs}, name: withoutAccents(name)}}
}
