package verb

import (
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
)

// moods returns the tenses and moods that are made from a present stem.
func (b *builder) moods() []morph.TenseMood {
	moods := []morph.TenseMood{morph.Present, morph.Imperfect, morph.Imperative, morph.Optative, morph.Subjunctive}
	if b.options.Vedic {
		return moods
	}
	return moods[:4]
}

// present builds the present system of one of the first nine classes.
func (b *builder) present(p present) {
	for r := range b.voiced(p.voices, Origin{Class: uint8(p.class), RareStem: p.rare}) {
		switch p.class {
		case 1, 4, 6:
			b.thematic(r, b.root.thematicStem(p))
		default:
			b.athematic(r, b.root.athematicStem(p))
		}
	}
}

// thematicStem returns the stem in -a of class 1, 4 or 6 (P 3.1.68-69, 3.1.77).
func (r *Root) thematicStem(p present) string {
	root := doubleCh(r.Name)
	switch {
	case p.stems != nil:
		return p.stems[0]
	case p.class == 1:
		return strings.TrimRight(beforeVowel(guna(root)), "aA") + "a"
	case p.class == 4 && endsIn(root, "o"): // P 7.3.71
		return chop(root) + "ya"
	case p.class == 4 && endsIn(root, vowels):
		return beforeConsonant(swapLast(root, "eE", "AA")) + "ya"
	case p.class == 4:
		return beforeConsonant(r.weak()) + "ya"
	case endsIn(root, "f"): // P 7.4.28
		return chop(root) + "riya"
	}
	return strings.TrimRight(beforeVowel(r.weak()), "aA") + "a"
}

// thematic builds the four moods and the participle of a stem in -a.
func (b *builder) thematic(r row, stem string) {
	for _, mood := range b.moods() {
		b.simple(r.in(mood), chop(stem), endings("thematic", mood.Name(), r.voice))
	}
	kind := [...]morph.Participle{morph.Act: morph.PresentActive, morph.Mid: morph.PresentMiddle, morph.Pass: morph.PresentPassive}
	b.thematicParticiple(r, kind[r.voice], stem)
}

// thematicParticiple adds the participle of a present or future stem in -a. The feminine may lack
// its n in the sixth class and the future (P 7.1.80-81).
func (b *builder) thematicParticiple(r row, kind morph.Participle, stem string) {
	p := Participle{Stem: join(stem, "mAna"), Origin: r.Origin}
	if r.voice == morph.Act {
		p.Stem, p.Feminines = stem+"t", []string{stem + "ntI"}
		if r.Class == 6 || kind == morph.FutureActive {
			p.Feminines = append(p.Feminines, stem+"tI")
		}
	}
	b.participle(kind, p)
}

// passive builds the present system of the passive (P 3.1.67).
func (b *builder) passive() {
	for _, stem := range b.root.passiveStems() {
		b.thematic(row{voice: morph.Pass}, stem)
	}
}

func (r *Root) passiveStems() []string { return r.listed("pass", r.beforeY()+"ya") }

// An athematicStem has a strong and a weak form, each with a shape of its own before vowels.
type athematicStem struct {
	class                  int
	strong, weak           string
	strongVowel, weakVowel string
	reduplicated, takesI   bool // takesI: the intensive's ī after the strong stem (P 7.3.94)
}

// athematicStem returns the stem of class 2, 3, 5, 7, 8 or 9.
func (r *Root) athematicStem(p present) athematicStem {
	stems := p.stems
	if stems == nil {
		strong, weak := r.athematicGrades(p.class)
		stems = []string{strong, weak}
	}
	return newAthematicStem(p.class, p.class == 3 || r.reduplicated, stems)
}

// newAthematicStem completes the strong, weak and prevocalic weak stems, of which one is enough.
func newAthematicStem(class int, reduplicated bool, stems []string) athematicStem {
	s := athematicStem{class: class, reduplicated: reduplicated, strong: stems[0], weak: stems[min(1, len(stems)-1)]}
	switch {
	case len(stems) > 2:
		s.weakVowel = stems[2]
	case endsIn(s.strong, "A") && endsIn(s.weak, "I"): // P 6.4.112
		s.weakVowel = chop(s.weak)
	default:
		s.weakVowel = beforeVowel(s.weak)
	}
	switch {
	case endsIn(s.strong, "iI"): // the union vowel of rodi and bravī
		s.strongVowel = chop(s.strong)
	case reduplicated && penultimate(s.weakVowel, "iuf") && !endsIn(s.strong, "eo") && !strings.HasSuffix(s.strong, "ar"): // P 7.3.87
		s.strongVowel = s.weakVowel
	default:
		s.strongVowel = beforeVowel(swapLast(s.strong, "O", "o"))
	}
	return s
}

// athematicGrades returns the regular strong and weak stems of a class.
func (r *Root) athematicGrades(class int) (strong, weak string) {
	root := r.weak()
	if endsIn(r.plain(), "A") {
		root = r.plain()
	}
	switch class {
	case 2:
		if endsIn(root, "u") { // P 7.3.89
			return chop(root) + "O", root
		}
		return r.graded(), beforeConsonant(root)
	case 3:
		return r.thirdClassGrades(root)
	case 5:
		return join(beforeConsonant(root), "no"), join(beforeConsonant(root), "nu")
	case 7: // P 3.1.78, 6.4.111
		if endsIn(root, vowels) {
			return join(root, "na"), join(root, "n")
		}
		last := root[len(root)-1]
		return join(chop(root), "na") + string(rune(last)), chop(root) + nasalBefore(last) + string(rune(last))
	case 8:
		return beforeVowel(root) + "o", beforeVowel(root) + "u"
	}
	root = swapLast(root, "UF", "uf") // P 7.3.80
	return sandhi.RetroflexN(ninthClass(root)+"A", len(root)), sandhi.RetroflexN(ninthClass(root)+"I", len(root))
}

// ninthClass adds the n of the ninth class, which a retroflex assimilates (P 8.4.41).
func ninthClass(root string) string {
	if endsIn(root, "wWqQ") {
		return root + "R"
	}
	return root + "n"
}

// thirdClassGrades reduplicates a root for the present (P 7.4.76-77).
func (r *Root) thirdClassGrades(root string) (strong, weak string) {
	if startsIn(root, vowels) {
		return guna(root), root
	}
	vowel := echoVowel(root)
	if endsIn(root, "fF") {
		vowel = "i"
	}
	weak = retroflexed(reduplicated(root, vowel), root)
	if endsIn(root, "A") {
		return weak, chop(weak) + "I"
	}
	return guna(weak), beforeConsonant(weak)
}

// athematic builds the four moods and the participle of an athematic stem.
func (b *builder) athematic(r row, s athematicStem) {
	for _, mood := range b.moods() {
		row := endings("athematic", mood.Name(), r.voice)
		if own := endings("reduplicated", mood.Name(), r.voice); s.reduplicated && own != nil {
			row = own
		}
		b.varied(r.in(mood), s.strong, row, func(e ending) []string { return s.forms(e, mood) })
	}
	if r.voice == morph.Act && b.options.Vedic { // śṛṇota, dadhāta: W 618, 654, 704
		vedic := r.in(morph.Imperative)
		vedic.RareStem = true
		b.cell(vedic, secondPlural, join(s.strong, "ta"))
	}
	if r.voice == morph.Mid {
		stem := join(s.weakVowel, "Ana")
		if s.weak == "As" { // P 7.2.83
			stem = "AsIna"
		}
		b.participle(morph.PresentMiddle, Participle{Stem: stem, Origin: r.Origin})
		return
	}
	p := Participle{Stem: join(s.weakVowel, "at"), Weak: s.reduplicated, Origin: r.Origin}
	p.Feminines = []string{p.Stem + "I"}
	if endsIn(s.weakVowel, "A") { // P 7.1.80
		p.Feminines = append(p.Feminines, s.weakVowel+"ntI")
	}
	b.participle(morph.PresentActive, p)
}

// forms joins the stem and one ending.
func (s athematicStem) forms(e ending, mood morph.TenseMood) []string {
	switch {
	case e.strong && startsIn(e.text, vowels):
		return []string{join(s.strongVowel, e.text)}
	case e.strong:
		return s.strongForms(e.text)
	case e.text == "hi":
		return []string{s.imperative()}
	case e.text == "uH" && (endsIn(s.weak, "iIuUf") && !endsIn(s.strong, "Ai") || strings.HasSuffix(s.strong, "ar")): // P 7.3.83
		return []string{s.strongVowel + e.text}
	case e.text == "an" && endsIn(s.weak, "A"): // P 3.4.111
		return []string{s.weak + "n", chop(s.weak) + "uH"}
	case startsIn(e.text, vowels), mood == morph.Optative && endsIn(s.strong, "i"):
		return []string{join(s.weakVowel, e.text)}
	case s.weak == "kuru" && startsIn(e.text, "vmy"): // P 6.4.108-109
		return []string{"kur" + e.text}
	case s.losesU() && startsIn(e.text, "vm"): // P 6.4.107
		return []string{s.weak + e.text, chop(s.weak) + e.text}
	}
	return []string{join(s.weak, e.text)}
}

// losesU reports whether the stem ends in the u of class 5 or 8 after a single consonant.
func (s athematicStem) losesU() bool { return (s.class == 5 || s.class == 8) && !afterCluster(s.weak) }

// strongForms joins the strong stem and an ending that begins with a consonant.
func (s athematicStem) strongForms(ending string) []string {
	var forms []string
	switch {
	case len(ending) > 1:
		forms = []string{join(s.strong, ending)}
	case endsIn(s.strong, "i"): // P 7.3.98-99
		forms = []string{closed(s.strongVowel+"I", ending)[0], closed(s.strongVowel+"a", ending)[0]}
	default:
		forms = closed(s.strong, ending)
	}
	if s.takesI {
		forms = append(forms, sandhi.Final(join(join(s.strongVowel, "I"), ending)))
	}
	return forms
}

// closed adds the bare t or s of the third or second singular, which a consonant absorbs
// (P 6.1.68, 8.2.64, 8.2.73-75).
func closed(stem, ending string) []string {
	switch {
	case endsIn(stem, vowels):
		return []string{sandhi.Final(stem + ending)}
	case endsIn(stem, "m"):
		return []string{chop(stem) + "n"}
	case endsIn(stem, "s") && ending == "t":
		return []string{chop(stem) + "t"}
	case endsIn(stem, "sdD") && ending == "s" && penultimate(stem, vowels):
		return []string{sandhi.Final(swapLast(stem, "s", "t")), chop(stem) + "H"}
	}
	return []string{sandhi.Final(stem)}
}

// imperative returns the second singular of the active imperative (P 3.1.83, 6.4.101, 6.4.106).
func (s athematicStem) imperative() string {
	switch {
	case s.losesU():
		return s.weak
	case s.class == 9 && afterCluster(s.weak):
		return join(s.weak[:len(s.weak)-2], "Ana")
	case endsIn(s.weak, vowels+"r"):
		return s.weak + "hi"
	}
	return join(s.weak, "Di")
}
