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
	d, v := b.dhatu, p.voices
	if p.byRule {
		v = d.voicesIn("pres", v)
	}
	for r := range b.voiced(v, Origin{Class: uint8(p.class), RareStem: p.rare}) {
		for _, s := range d.presentStems(p, r.voice) {
			if strings.Contains(s.text, "/") {
				reduplicated := p.class == 3 || p.class == 2 && d.is("reduplicated")
				b.athematic(r.of(s), newAthematicStem(p.class, reduplicated, s.text))
			} else {
				b.thematic(r.of(s), s.text)
			}
		}
	}
}

// presentStems returns the stems of a present in a voice. An athematic one has slashes between its grades.
func (d *dhatu) presentStems(p present, voice morph.Voice) []stem {
	if p.stem != "" {
		return plainStems(p.stem)
	}
	var regular stem
	switch p.class {
	case 1, 10:
		regular.text = strings.TrimRight(beforeVowel(guna(doubleCh(d.name))), "aA") + "a"
	case 4, 6:
		regular = d.weak().as(d.thematicStem(p.class))
	default:
		strong, weak := d.athematicGrades(p.class)
		regular = d.weak().as(strong + "/" + weak)
	}
	if endsIn(d.plain(), "A") && p.class != 9 { // the weak root has no part in it
		regular.note = note{}
	}
	if n, short := d.marked("short"); short {
		regular = regular.noted(n)
	}
	if !p.byRule {
		return []stem{regular}
	}
	return d.listed("pres"+letter(voice), d.listed("pres", regular)...)
}

// thematicStem returns the stem in -a of class 4 or 6 (P 3.1.69, 3.1.77).
func (d *dhatu) thematicStem(class int) string {
	switch root := d.name; {
	case class == 4 && endsIn(root, "o"): // P 7.3.71
		return chop(root) + "ya"
	case class == 4 && endsIn(root, vowels):
		return beforeConsonant(swapLast(root, "eE", "AA")) + "ya"
	case class == 4:
		return beforeConsonant(d.weak().text) + "ya"
	case endsIn(root, "f"): // P 7.4.28
		return chop(root) + "riya"
	}
	return strings.TrimRight(beforeVowel(d.weak().text), "aA") + "a"
}

// thematic builds the four moods and the participle of a stem in -a.
func (b *builder) thematic(r row, stem string) {
	for _, mood := range b.moods() {
		b.simple(r.in(mood), chop(stem), endings("thematic", mood.Name(), r.voice))
	}
	kind := [...]morph.Participle{
		morph.Act: morph.PresentActive, morph.Mid: morph.PresentMiddle, morph.Pass: morph.PresentPassive,
	}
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
	root := b.dhatu.beforeY()
	for _, s := range b.dhatu.listed("pass", root.as(root.text+"ya")) {
		b.thematic(row{voice: morph.Pass}.of(s), s.text)
	}
}

// An athematicStem has a strong and a weak form, each with a shape of its own before vowels.
type athematicStem struct {
	class                  int
	strong, weak           string
	strongVowel, weakVowel string
	reduplicated, takesI   bool // takesI: the intensive's ī after the strong stem (P 7.3.94)
}

// newAthematicStem reads the strong and the weak stem, and then their shapes before a vowel where
// the rules do not give them: weak first, then strong.
func newAthematicStem(class int, reduplicated bool, text string) athematicStem {
	stems := strings.Split(text, "/")
	s := athematicStem{class: class, reduplicated: reduplicated, strong: stems[0], weak: stems[1]}
	switch {
	case len(stems) > 2:
		s.weakVowel = stems[2]
	case endsIn(s.strong, "A") && endsIn(s.weak, "I"): // P 6.4.112
		s.weakVowel = chop(s.weak)
	default:
		s.weakVowel = beforeVowel(s.weak)
	}
	switch {
	case len(stems) > 3:
		s.strongVowel = stems[3]
	case endsIn(s.strong, "iI"): // the union vowel of rodi and bravī
		s.strongVowel = chop(s.strong)
	case reduplicated && penultimate(s.weakVowel, "iuf") && !endsIn(s.strong, "eo") &&
		!strings.HasSuffix(s.strong, "ar"): // P 7.3.87
		s.strongVowel = s.weakVowel
	default:
		s.strongVowel = beforeVowel(swapLast(s.strong, "O", "o"))
	}
	return s
}

// athematicGrades returns the regular strong and weak stems of a class.
func (d *dhatu) athematicGrades(class int) (strong, weak string) {
	root := d.weak().text
	if endsIn(d.plain(), "A") && class != 9 {
		root = d.plain()
	}
	switch class {
	case 2:
		if endsIn(root, "u") { // P 7.3.89
			return chop(root) + "O", root
		}
		return d.graded()[0].text, beforeConsonant(root)
	case 3:
		return d.thirdClassGrades(root)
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
	if d.is("short") || endsIn(root, "F") || endsIn(root, "U") && (d.class() != 9 || d.taught == "") { // P 7.3.80
		root = swapLast(root, "IUF", "iuf")
	}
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
func (d *dhatu) thirdClassGrades(root string) (strong, weak string) {
	if startsIn(root, vowels) {
		return guna(root), root
	}
	vowel := echoVowel(root)
	if endsIn(root, "fF") {
		vowel = "i"
	}
	weak = d.reduplicate(root, vowel)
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
		b.varied(r.in(mood), s.strong, row, func(e ending) []stem { return plainStems(s.forms(e, mood)...) })
	}
	if r.voice == morph.Act && b.options.Vedic { // śṛṇota, dadhāta: W 618, 654, 704
		vedic := r.in(morph.Imperative)
		vedic.RareStem = true
		b.cell(vedic, secondPlural, join(s.strong, "ta"))
	}
	if r.voice == morph.Mid {
		for _, p := range b.dhatu.listed("śānac", stem{text: join(s.weakVowel, "Ana")}) {
			b.participle(morph.PresentMiddle, Participle{Stem: p.text, Origin: r.of(p).Origin})
		}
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
	case e.text == "uH" && (endsIn(s.weak, "iIuUf") && !endsIn(s.strong, "Ai") || strings.HasSuffix(s.strong, "ar")):
		return []string{s.strongVowel + e.text} // P 7.3.83
	case e.text == "an" && endsIn(s.weak, "A"): // P 3.4.111
		return []string{s.weak + "n", chop(s.weak) + "uH"}
	case startsIn(e.text, vowels), mood == morph.Optative && endsIn(s.strong, "i"):
		return []string{join(s.weakVowel, e.text)}
	case s.losesU() && startsIn(e.text, "vm"): // P 6.4.107
		return []string{s.weak + e.text, chop(s.weak) + e.text}
	}
	return []string{join(s.weak, e.text)}
}

// losesU reports whether the stem ends in the u of class 5 or 8 after a single consonant.
func (s athematicStem) losesU() bool {
	return endsIn(s.weak, "u") && s.class != 2 && !s.reduplicated && !afterCluster(s.weak)
}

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
	case s.class == 9 && endsIn(s.weak, "I") && afterCluster(s.weak):
		return join(s.weak[:len(s.weak)-2], "Ana")
	case endsIn(s.weak, vowels+"r"):
		return s.weak + "hi"
	}
	return join(s.weak, "Di")
}
