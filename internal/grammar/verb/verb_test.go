package verb

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/script"
)

// cellOf returns the usual forms and participles that have a description.
func cellOf(p Paradigm, description string) (texts []string) {
	for _, f := range p.Forms {
		if !f.Rare() && f.Features.Abbrev() == description {
			texts = appendNew(texts, f.Text)
		}
	}
	for _, part := range p.Participles {
		if !part.Rare() && part.Features.Abbrev() == description {
			texts = appendNew(texts, part.Stem)
		}
	}
	return texts
}

func iast(words ...string) string { return script.FromSLP1(strings.Join(words, " ")).String() }

func TestCells(t *testing.T) {
	text, err := os.ReadFile("testdata/cells.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range ruletable.Read("cells.txt", string(text)) {
		name, number, _ := strings.Cut(row.Sanskrit(0), " ")
		class, _ := strconv.Atoi(number)
		var got []string
		for _, v := range Resolve(name, class) {
			if got == nil {
				got = cellOf(v.Conjugate(Options{}), row.Cell(1))
			}
		}
		if want := row.Words(2); !slices.Equal(got, want) {
			t.Errorf("line %d: %s, %s: got %q, want %q", row.Line, row.Cell(0), row.Cell(1), iast(got...), iast(want...))
		}
	}
}

func TestOptions(t *testing.T) {
	for _, c := range []struct {
		verb, form string
		options    Options
	}{
		{"ad", "atte", Options{BothVoices: true}},
		{"brU", "uvAca", Options{Suppletion: true}},
		{"BU", "BavAti", Options{Vedic: true}},
		{"Sru", "SfRuhi", Options{Vedic: true}},
		{"pA", "pItaye", Options{Vedic: true}},
		{"namaskf", "namaskftvA", Options{Vedic: true}},
	} {
		has := func(o Options) bool {
			return slices.ContainsFunc(Parse(c.verb)[0].Conjugate(o).Forms, func(f Form) bool { return f.Text == c.form })
		}
		if has(Options{}) || !has(c.options) {
			t.Errorf("%s should come with %+v, and only then", iast(c.form), c.options)
		}
	}
}

func TestFeminineParticiples(t *testing.T) {
	for _, c := range []struct {
		verb, stem, feminines string
		weak                  bool
	}{
		{"BU", "Bavat", "BavantI", false},
		{"tud", "tudat", "tudantI tudatI", false},
		{"yA", "yAt", "yAtI yAntI", false},
		{"dA", "dadat", "dadatI", true},
		{"Agam", "Ajagmivas", "AjagmuzI", false},
	} {
		participles := Parse(c.verb)[0].Conjugate(Options{}).Participles
		i := slices.IndexFunc(participles, func(p Participle) bool { return p.Stem == c.stem })
		if i < 0 || strings.Join(participles[i].Feminines, " ") != c.feminines || participles[i].Weak != c.weak {
			t.Errorf("%s: want the feminine %s and weak %t", iast(c.stem), iast(c.feminines), c.weak)
		}
	}
}

func TestDerivatives(t *testing.T) {
	for _, line := range []string{
		"kṛ karaṇa -ana", "kṛ kāraka -aka", "kṛ kartṛ -tṛ", "kṛ karman -man", "kṛ kṛt root noun", "kṛ kriyā -yā",
		"gam gati -ti", "yuj yoga -a", "yaj yajña -na", "tij tejas -as", "śru śrotra -tra", "dā dāyin -in",
		"bhid bhinna -na", "praṇam praṇāma -a", "abhiṣic abhiṣeka -a", "cikīrṣ cikīrṣu -u", "sthāpay sthāpana -ana",
	} {
		fields := strings.SplitN(line, " ", 3)
		if !slices.ContainsFunc(Parse(ruletable.SLP1(fields[0]))[0].Derivatives(), func(d Derivative) bool {
			return iast(d.Stem) == fields[1] && d.Affix == fields[2]
		}) {
			t.Errorf("missing: %s", line)
		}
	}
}

// wellFormed reports whether a word is made of sounds, with no two vowels together.
func wellFormed(word string) bool {
	for i := range len(word) {
		if !script.IsPhoneme(word[i]) || i > 0 && script.IsVowel(word[i]) && script.IsVowel(word[i-1]) {
			return false
		}
	}
	return strings.ContainsAny(word, vowels)
}

// Every root of the tables gives well-formed words, and each of its conjugations is found again
// under its name.
func TestEveryRoot(t *testing.T) {
	for _, r := range Roots() {
		for c := morph.Primary; c <= morph.Intensive && (c == morph.Primary || !r.minor && !r.Denominative); c++ {
			v := Verb{Root: r, Conjugation: c}
			p := v.Conjugate(Options{})
			for _, part := range p.Participles {
				p.Forms = append(p.Forms, Form{Text: part.Stem})
			}
			if i := slices.IndexFunc(p.Forms, func(f Form) bool { return !wellFormed(f.Text) }); i >= 0 {
				t.Errorf("%s, %s: %s is no word", iast(r.Name), c.Name(), iast(p.Forms[i].Text))
			}
			if len(p.Forms) == 0 && c == morph.Primary {
				t.Errorf("%s has no forms", iast(r.Name))
			}
			if len(p.Forms) > 0 && !slices.ContainsFunc(verbsByName()[spellingKey(v.Lemma())], func(found reading) bool { return found.Root.Name == r.Name }) {
				t.Errorf("%s does not lead back to %s", iast(v.Lemma()), iast(r.Name))
			}
		}
		if r.rest != "" && Lookup(r.rest) == nil {
			t.Errorf("%s borrows from an unknown root", iast(r.Name))
		}
	}
}

func TestIrregularRowsHaveRoots(t *testing.T) {
	for key, cells := range irregularTable() {
		var made []string
		for _, r := range Lookup(key.root) {
			for _, f := range (Verb{Root: r}).Conjugate(Options{BothVoices: true}).Forms {
				made = append(made, f.Text)
			}
		}
		for _, form := range slices.Concat(cells[:]...) {
			if !slices.Contains(made, form) && !slices.Contains(made, augmented(form)) {
				t.Errorf("the row %v of irregular.txt is not used: %s is never made", key, iast(form))
			}
		}
	}
}

func BenchmarkConjugate(b *testing.B) {
	v := Parse("kf")[0]
	for b.Loop() {
		v.Base(Options{})
	}
}

func BenchmarkWithPreverbs(b *testing.B) {
	base := Parse("sic")[0].Base(Options{})
	for b.Loop() {
		base.With([]string{"sam", "aBi"})
	}
}
