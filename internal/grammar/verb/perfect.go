package verb

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
)

// perfect builds the reduplicated or the periphrastic perfect, or both.
func (b *builder) perfect() {
	root, v := b.root, b.root.perfectAndFutureVoices()
	for _, stem := range root.listed("perf", root.perfectStems()...) {
		strong, weak, simple := strings.Cut(stem, "/")
		if !simple {
			b.periphrasticPerfect(v, root.origin("perf", stem), chop(stem))
			continue
		}
		for r := range b.voiced(v.withMiddle(), root.origin("perf", stem)) {
			b.varied(r.in(morph.Perfect), strong, endings("perfect", "simple", r.voice), func(e ending) []string {
				return root.perfectForms(strong, weak, e)
			})
			b.perfectParticiple(r, strong, weak)
		}
	}
}

// periphrasticPerfect adds the auxiliaries to a verbal noun in -ā.
func (b *builder) periphrasticPerfect(v voices, origin Origin, noun string) {
	origin.Formation = PeriphrasticPerfect
	for r := range b.voiced(v.withMiddle(), origin) {
		r.tense = morph.Perfect
		for _, row := range [...][]ending{
			endings("perfect", "kṛ", r.voice), endings("perfect", "as", morph.Act), endings("perfect", "bhū", morph.Act),
		} {
			for _, e := range row {
				b.cell(r, e.cell, noun+e.text)
			}
		}
	}
}

// perfectStems returns the regular stems in the notation of roots.txt.
func (r *Root) perfectStems() []string {
	root := r.plain()
	if startsIn(root, vowels) || !r.monosyllabic() {
		return []string{r.vowelPerfect(root)}
	}
	weak := r.perfectStem(root, root)
	switch {
	case endsIn(root, "A"):
		weak = chop(weak)
	case endsIn(root, "F"), endsIn(root, "f") && afterCluster(root): // P 7.4.10-11
		weak = guna(weak)
	case len(root) == 3 && root[1] == 'a' && weak[0] == root[0] && root[0] != 'v': // P 6.4.120, 6.4.126
		weak = root[:1] + "e" + root[2:]
	}
	stems := []string{r.perfectStem(root, r.graded()) + "/" + weak}
	for _, strong := range r.strong()[1:] {
		stems = appendNew(stems, r.perfectStem(root, strong)+"/"+weak)
	}
	return stems
}

// perfectStem reduplicates one grade of a root.
func (r *Root) perfectStem(root, grade string) string {
	if endsIn(grade, "A") {
		root = grade
	}
	return retroflexed(reduplicated(grade, echoVowel(root)), grade)
}

// vowelPerfect returns the stem of a root that begins with a vowel or has several syllables
// (P 3.1.35-36, 6.4.78, 7.4.70-71).
func (r *Root) vowelPerfect(root string) string {
	light := len(root) == 2 && startsIn(root, shortVowels)
	switch {
	case !r.monosyllabic() || !light && !startsIn(root, "aA"):
		return join(beforeVowel(guna(root)), "Am")
	case startsIn(root, "iu"):
		return beforeVowel(root[:1]) + guna(root) + "/" + strings.ToUpper(root[:1]) + root[1:]
	case startsIn(root, "A"), light && startsIn(root, "a"):
		return "A" + root[1:] + "/A" + root[1:]
	}
	return "An" + guna(root) + "/An" + root
}

// perfectForms joins the stems and one ending.
func (r *Root) perfectForms(strong, weak string, e ending) []string {
	switch {
	case e.strong && e.cell == secondSingular:
		return r.perfectSecondSingular(strong, weak)
	case e.strong && endsIn(strong, "A"): // P 7.1.34
		return []string{chop(strong) + "O"}
	case e.strong && e.cell == firstSingular: // P 7.1.91
		return []string{beforeVowel(lengthened(strong)) + "a", beforeVowel(strong) + "a"}
	case e.strong:
		return []string{beforeVowel(lengthened(strong)) + "a"}
	case startsIn(e.text, vowels):
		return []string{withUv(weak) + e.text}
	case r.perfectLacksUnion() && e.text == "Dve": // P 8.3.78
		return []string{weak + "Qve"}
	case r.perfectLacksUnion():
		return []string{join(weak, e.text)}
	}
	return []string{join(withUv(weak)+"i", e.text)}
}

// perfectLacksUnion reports whether the root is one of the eight of P 7.2.13.
func (r *Root) perfectLacksUnion() bool {
	return slices.Contains([]string{"kf", "sf", "Bf", "vf", "stu", "dru", "sru", "Sru"}, r.Name)
}

// perfectSecondSingular returns the forms in -itha and -tha (P 6.4.121, 7.2.61-66).
func (r *Root) perfectSecondSingular(strong, weak string) []string {
	with := beforeVowel(strong) + "iTa"
	contracted := sandhi.Syllables(weak) < sandhi.Syllables(strong) && penultimate(weak, "e")
	if contracted || endsIn(strong, "A") {
		with = withUv(weak) + "iTa"
	}
	without := join(strong, "Ta")
	if hard := r.stems["hard"]; hard != nil {
		without = join(strong[:strings.IndexAny(strong, vowels)+1]+hard[0], "Ta")
	}
	switch root := r.plain(); {
	case startsIn(strong, "A"), endsIn(strong, "yv"), r.union == set:
		return []string{with}
	case r.perfectLacksUnion(), r.union == anit && endsIn(root, "f"):
		return []string{without}
	case r.union == vet, endsIn(root, vowels), strings.Contains(root, "a"), root == "sfj", root == "dfS":
		return []string{with, without}
	}
	return []string{with}
}

// perfectParticiple adds the participle in -vas or -āna (P 3.2.106-107, 7.2.67).
func (b *builder) perfectParticiple(r row, strong, weak string) {
	prevocalic := withUv(weak)
	if r.voice == morph.Mid {
		b.participle(morph.PerfectMiddle, Participle{Stem: join(prevocalic, "Ana"), Origin: r.Origin})
		return
	}
	stem := join(strings.TrimSuffix(weak, "v"), "vas") // P 6.1.66
	if sandhi.Syllables(weak) == 1 || endsIn(strong, "A") {
		stem = prevocalic + "ivas"
	}
	for _, pair := range b.root.listed("vas", stem+"/"+prevocalic+"uzI") {
		stem, feminine, _ := strings.Cut(pair, "/")
		b.participle(morph.PerfectActive, Participle{Stem: stem, Feminines: []string{feminine}, Origin: r.Origin})
	}
}
