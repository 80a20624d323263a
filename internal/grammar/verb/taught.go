package verb

import (
	"slices"
	"strings"
	"sync"
)

// rootsByTeaching holds the roots under each spelling that the Dhātupāṭha has for them, with and without
// its ~. Each has just the entries of that spelling.
var rootsByTeaching = sync.OnceValue(func() map[string][]*Root {
	index := map[string][]*Root{}
	for _, r := range allRoots() {
		var spellings []string
		for _, d := range r.dhatus {
			if d.taught != "" {
				spellings = appendNew(spellings, d.taught)
			}
		}
		for _, taught := range spellings {
			own := r.narrowed()
			for _, d := range r.dhatus {
				if option, ok := d.marked("no-ṇic"); d.taught == taught && d.rare && ok && !option.rare {
					d = d.clone()
					d.rare = false
				}
				if d.taught == taught {
					own.dhatus = append(own.dhatus, d)
				}
			}
			index[taught] = append(index[taught], own)
			if bare := "~" + strings.ReplaceAll(taught, "~", ""); bare != "~"+taught {
				index[bare] = append(index[bare], own)
			}
		}
	}
	return index
})

// markerSigns restores the signs of the Dhātupāṭha, which package script sets apart where a text has
// no use for them; accentSigns drops the accents among them.
var (
	markerSigns = strings.NewReplacer("～", "~", "＼", `\`, "＾", "^", "√", "")
	accentSigns = strings.NewReplacer(`\`, "", "^", "", "/", "")
)

// asTaught returns the verbs of a name that is spelt as the Dhātupāṭha teaches it: ḍukṛñ, ṣṭhā, gamḷ.
// Accents choose among entries that differ only in them. It returns nil for any other name, and for
// a bare root unless a class is given.
func asTaught(lemma string, class int) []Verb {
	cut := strings.LastIndexAny(lemma, "-+ ") + 1
	accented := markerSigns.Replace(lemma[cut:])
	name := accentSigns.Replace(accented)
	marked := strings.Contains(name, "~") || name != accented
	isWord := rootsByName()[spellingKey(name)] != nil
	if marked && !strings.Contains(name, "~") && rootsByTeaching()[name] == nil { // a Vedic accent
		return nil
	}
	if class == Denominative || len(name) > MaxName || !marked && class == 0 && (isWord || endsIn(name, "a")) {
		return nil
	}
	roots := rootsByTeaching()[name]
	if roots == nil && !marked && !isWord && verbsByName()[spellingKey(name)] == nil {
		roots = rootsByTeaching()["~"+name]
	}
	found := withEntries(roots, func(d *dhatu) bool { return class == 0 || d.taughtClass == class })
	exact := withEntries(found, func(d *dhatu) bool { return d.hasAccents(accented) })
	if name != accented && exact != nil {
		found = exact
	}
	if found == nil && (marked || roots != nil && !isWord) {
		found = assumedAsTaught(name, class, roots)
	}
	preverbs, _ := hyphenated(lemma[:cut] + "kf")
	if cut > 0 && preverbs == nil && strings.Trim(lemma[:cut], "-+ ") != "" {
		return nil
	}
	var verbs []Verb
	for _, r := range found {
		v := Verb{Preverbs: preverbs, Root: r}
		if class != 0 {
			v.Class = r.dhatus[0].class()
		}
		if r.with != "" && !slices.Contains(preverbs, r.with) {
			v.Preverbs = append(slices.Clone(preverbs), r.with)
		}
		verbs = append(verbs, v)
	}
	if !marked && isWord && len(verbs) > 0 && !slices.ContainsFunc(verbs, func(v Verb) bool { return !v.Root.minor }) {
		for _, r := range Find(name, class) { // the verb of the literature, beside the Dhātupāṭha's
			if r.Listed && !r.minor && !r.Denominative && r.Name == name && r.usuallyIn(class) {
				verbs = append(verbs, Verb{Preverbs: preverbs, Root: r, Class: class})
			}
		}
	}
	return verbs
}

// withEntries narrows roots to the entries that pass a test, and drops those that have none.
func withEntries(roots []*Root, test func(*dhatu) bool) []*Root {
	var kept []*Root
	for _, r := range roots {
		if entries := slices.DeleteFunc(slices.Clone(r.dhatus), func(d *dhatu) bool { return !test(d) }); len(entries) > 0 {
			kept = append(kept, r.narrowed(entries...))
		}
	}
	return kept
}

// hasAccents reports whether an entry has the voice and the union vowel that the accents of a spelling
// call for (P 1.3.12, 1.3.72, 7.2.10).
func (d *dhatu) hasAccents(taught string) bool {
	middle := strings.Contains(taught, `~\`) || endsIn(taught, "N")
	both := strings.Contains(taught, "~^") || endsIn(taught, "Y")
	anit := strings.Contains(strings.ReplaceAll(taught, `~\`, ""), `\`)
	return d.anit == anit && (d.voices.middle == usual) == (middle || both) && (d.voices.active == usual) == !middle
}

// assumedAsTaught makes a root that the Dhātupāṭha lacks in this spelling or class, from its markers or
// from the entries that it has in another class.
func assumedAsTaught(taught string, class int, known []*Root) []*Root {
	class = max(class, 1)
	if known != nil {
		r := known[0].narrowed(known[0].dhatus[0].inAssumedClass(class))
		r.Listed = false
		return []*Root{r}
	}
	if !pronounceable(strings.ReplaceAll(taught, "~", "")) || !strings.Contains(taught, "~") {
		return nil
	}
	d, markers := readTaught(taught, "")
	if !pronounceable(d.name) {
		return nil
	}
	d.presents, d.voices, d.derived = []present{{class: class, voices: bothVoices, byRule: true}}, bothVoices, class == 10
	d.taughtClass = class
	d.applySutras(d.keys("U", markers))
	return []*Root{{Name: d.name, dhatus: d.withoutAya()}}
}
