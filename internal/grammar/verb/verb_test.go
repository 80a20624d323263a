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
				got = cellOf(v.Conjugate(Options{Passives: true}), row.Cell(1))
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
	}
}

// Every root and list that sutras.txt names exists, and every sūtra that a form cites is described.
func TestSutras(t *testing.T) {
	for key := range sutras().settings {
		if dhatupatha().byKey[key] == nil {
			t.Errorf("sutras.txt names %s, which dhatupatha.txt lacks", key)
		}
	}
	cited := map[string]Origin{}
	for _, r := range Roots() {
		if !r.minor && !r.Denominative {
			for _, f := range (Verb{Root: r, Preverbs: []string{"pra", "ni"}}).Conjugate(Options{Passives: true}).Forms {
				cited[f.sutras] = f.Origin
			}
		}
	}
	for _, origin := range cited {
		for _, rule := range origin.Rules() {
			if rule.Name == "" {
				t.Errorf("no table describes %s", rule.Reference)
			}
		}
	}
}

func TestSpecialFormsCiteTheirSutras(t *testing.T) {
	for _, line := range []string{
		"pā pibati 7.3.78", "bhū bhavatāt 7.1.35", "bhū bhavati", "han jahi 6.4.98 6.4.36", "pad apādi 3.1.60",
		"kuṭ kuṭitā 1.2.1", "abhiṣic abhiṣiñcati 7.1.59 8.3.65", "praṇigad praṇigadati 8.4.17", "pac pecuḥ 6.4.120",
	} {
		fields := strings.Fields(line)
		forms := Resolve(ruletable.SLP1(fields[0]), 0)[0].Conjugate(Options{}).Forms
		i := slices.IndexFunc(forms, func(f Form) bool { return iast(f.Text) == fields[1] })
		if i < 0 {
			t.Fatalf("%s is not made", fields[1])
		}
		if got := strings.Fields(forms[i].sutras); !slices.Equal(got, fields[2:]) {
			t.Errorf("%s cites %v, want %v", fields[1], got, fields[2:])
		}
	}
}

func TestDefectiveVerbsStayDefective(t *testing.T) {
	all := Options{BothVoices: true, Vedic: true, Suppletion: true, Passives: true}
	p := Verb{Root: Lookup("ah")[0]}.Conjugate(all)
	var texts []string
	for _, f := range p.Forms {
		texts = append(texts, f.Text)
	}
	if got := iast(texts...); got != "āha āhatuḥ āhuḥ āttha āhathuḥ" || len(p.Participles) > 0 {
		t.Errorf("ah has %s, and %d participles", got, len(p.Participles))
	}
	if slices.ContainsFunc(Verb{Root: Lookup("vac")[0]}.Conjugate(all).Forms, func(f Form) bool { return f.Text == "vacanti" }) {
		t.Error("vac has vacanti")
	}
}

func TestIrregularRowsHaveRoots(t *testing.T) {
	for key, cells := range irregularTable() {
		made := []string{"+"}
		for _, r := range named(key.root) {
			for _, f := range (Verb{Root: r}).Conjugate(Options{BothVoices: true}).Forms {
				made = append(made, f.Text)
			}
		}
		for _, form := range textsOf(slices.Concat(cells[:]...)) {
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
