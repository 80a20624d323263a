package verb

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
)

// secondary builds a causative, a desiderative or an intensive.
func (b *builder) secondary() {
	for _, s := range b.root.secondaryStems(b.conjugation) {
		b.derived(s)
	}
	if b.conjugation != morph.Intensive {
		return
	}
	// The active is rare but in the roots whose rows name it.
	for _, stem := range b.root.activeIntensiveStems() {
		b.athematic(row{voice: morph.Act, Origin: Origin{RareStem: b.root.stems["intP"] == nil}}, stem)
	}
}

// secondaryStems returns the stems in -a of a secondary conjugation. A defective root has only those
// that its row names.
func (r *Root) secondaryStems(c morph.Conjugation) []derivedStem {
	var key string
	var regular []string
	v := voices{usual, usual} // P 1.3.74
	switch c {
	case morph.Causative:
		key, regular = "caus", r.causativeStems()
	case morph.Desiderative:
		key, regular, v = "des", r.desiderativeStems(), r.desiderativeVoices()
	case morph.Intensive:
		key, regular, v = "int", r.middleIntensiveStems(), voices{middle: usual}
	}
	if r.only != nil {
		regular = nil
	}
	var stems []derivedStem
	for _, text := range r.listed(key, regular...) {
		s := derivedStem{text: text, voices: v, nominal: r.Denominative, rare: r.origin(key, text).RareStem}
		if c == morph.Desiderative && r.stems["futP"] != nil && v.middle == usual && !strings.HasSuffix(text, "iza") {
			s.voices = voices{usual, rare} // vivṛtsati, P 1.3.92, 7.2.59
		}
		stems = append(stems, s)
	}
	return stems
}

// tenthClassStems returns the stems of a verb that has no present but derived ones.
func (r *Root) tenthClassStems() []derivedStem { return Verb{Root: r}.derivedStems() }

// causativeStems returns the regular causative, which in the tenth class is the present stem.
func (r *Root) causativeStems() []string {
	var stems []string
	for _, s := range r.tenthClassStems() {
		stems = appendNew(stems, s.base()+"aya")
	}
	if stems == nil {
		return []string{r.ayaStem()}
	}
	return stems
}

// ayaStem adds -aya to the long root, or -paya to a root in ā (P 7.3.36).
func (r *Root) ayaStem() string {
	if graded := r.graded(); endsIn(graded, "A") {
		return graded + "paya"
	}
	return r.long() + "aya"
}

// desiderativeVoices returns the voices of the root's future, but the middle for a few roots (P 1.3.57, 1.3.62).
func (r *Root) desiderativeVoices() voices {
	switch {
	case slices.Contains([]string{"jYA", "Sru", "smf", "dfS", "gup", "tij", "man"}, r.Name):
		return voices{rare, usual}
	case r.Denominative:
		return r.presents[0].voices
	}
	return r.perfectAndFutureVoices()
}

// desiderativeStems returns the regular desideratives (P 1.2.9-10, 1.2.26, 6.4.16, 7.2.12).
func (r *Root) desiderativeStems() []string {
	var bodies []string
	root := r.plain()
	for _, s := range r.tenthClassStems() {
		bodies = append(bodies, s.withoutA()+"iza")
	}
	switch {
	case bodies != nil:
	case endsIn(root, vowels) && (r.union != set || !endsIn(root, "iI")):
		bodies = []string{join(beforeConsonant(swapLast(root, "iuf", "IUF")), "sa")}
	case r.union == vet && startsIn(root, vowels): // P 7.2.74
		bodies = r.suffixed("sa", set)
	case r.union != set && penultimate(root, "iufx"):
		bodies = []string{join(root, "sa")}
	case r.union != set:
		bodies = []string{join(r.hard()[0], "sa")}
	default:
		bodies = r.suffixed("sa", set)[:1]
		if penultimate(root, "iu") && !endsIn(root, "vy") && !startsIn(root, vowels) {
			bodies = appendNew(bodies, root+"iza")
		}
	}
	stems := make([]string, len(bodies))
	for i, body := range bodies {
		stems[i] = r.reduplicatedForDesire(body)
	}
	return stems
}

// reduplicatedForDesire reduplicates with i, or with u for a root in u. The root's s stays when the
// suffix has ṣ, except in stu (P 7.4.79, 8.3.61).
func (r *Root) reduplicatedForDesire(body string) string {
	if startsIn(body, vowels) {
		return reduplicatedInside(body)
	}
	vowel := swap(echoVowel(body)[0], "a", "i")
	if strings.HasSuffix(body, "za") && r.Name != "stu" {
		return reduplicated(body, vowel)
	}
	return retroflexed(reduplicated(body, vowel), body)
}

// formsIntensive reports whether the root is a monosyllable that begins with a consonant, and not of
// the tenth class (P 3.1.22).
func (r *Root) formsIntensive() bool {
	return r.monosyllabic() && !startsIn(r.Name, vowels) && r.tenthClassStems() == nil
}

// middleIntensiveStems returns the stem in -ya, which is made from that of the passive (P 7.4.27-31).
func (r *Root) middleIntensiveStems() []string {
	if !r.formsIntensive() {
		return nil
	}
	body := r.beforeY()
	switch {
	case startsIn(body, vowels): // yaj and vac keep their semivowel here, P 6.1.15-16
		body = r.plain()
	case endsIn(r.weak(), "f"):
		body = swapLast(body, "i", "I")
	}
	return []string{intensified(body, "arI") + "ya"}
}

// activeIntensiveStems returns the stems without -ya (P 2.4.74, 7.4.91-92).
func (r *Root) activeIntensiveStems() []athematicStem {
	var regular []string
	if root := r.plain(); r.formsIntensive() && r.only == nil && r.stems["hard"] == nil && !endsIn(root, "yv") {
		if !endsIn(root, vowels) && len(r.weak()) < len(root) && !strings.ContainsAny(r.weak(), "iuf") {
			root = r.weak() // without its nasal
		}
		regular = appendNew([]string{intensified(root, "ar")}, intensified(root, "arI"))
	}
	var stems []athematicStem
	for _, text := range r.listed("intP", regular...) {
		grades := strings.Split(text, "/")
		if len(grades) == 1 {
			grades = []string{guna(text), beforeConsonant(text), withUv(text)}
			if endsIn(text, "A") {
				grades[1], grades[2] = chop(text)+"I", chop(text)
			}
		}
		s := newAthematicStem(0, true, grades)
		s.takesI = true
		stems = append(stems, s)
	}
	return stems
}

// intensified gives a root the heavy reduplication, with the syllable given if its vowel is ṛ
// (P 7.4.82-85, 7.4.90).
func intensified(root, forR string) string {
	vowel := swap(echoVowel(root)[0], "aiu", "Aeo")
	switch {
	case strings.Contains(root, "f"):
		vowel = forR
	case strings.Contains(root, "x"):
		vowel = strings.Replace(forR, "r", "l", 1)
	case endsIn(root, "Rnm") && penultimate(root, "a"):
		vowel = "a" + nasalBefore(root[0])
		if startsIn(root, "Rnm") {
			vowel = "aM"
		}
	}
	return retroflexed(reduplicated(root, vowel), root)
}

// denominativeStem adds a suffix of denominatives.txt to a noun (P 6.4.155, 7.4.25, 7.4.33).
func denominativeStem(noun, suffix string) string {
	trunk := noun[:max(sandhi.LastVowel(noun), 0)] // without the last vowel and what follows it
	switch {
	case suffix == "sya":
		return join(noun, suffix)
	case suffix == "ya" && endsIn(noun, "f"):
		return chop(noun) + "rIya"
	case suffix == "ya" && endsIn(noun, "s"):
		return sandhi.RetroflexS(noun+suffix, len(noun)-1)
	case suffix == "ya":
		return swapLast(noun, "iu", "IU") + suffix
	case sandhi.Syllables(trunk) == 0:
		return join(beforeVowel(noun), suffix)
	}
	return trunk + suffix
}
