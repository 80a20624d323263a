package forms

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
)

func sample() []Lexeme {
	return []Lexeme{
		{Key: "deva", Lemma: "deva", Kind: Noun, Genders: []morph.Gender{morph.Masc}},
		{Key: "pitf", Lemma: "pitf", Kind: Noun, Genders: []morph.Gender{morph.Masc}},
		{Key: "aNga", Lemma: "aNga", Kind: Noun, Genders: []morph.Gender{morph.Neut}},
		{Key: "pApa", Lemma: "pApa", Kind: Adjective, Feminines: []string{"pApI"}},
		{Key: "idam", Lemma: "idam", Kind: Pronoun},
		{Key: "punar", Lemma: "punar", Kind: Indeclinable},
		{Key: "pA.1", Lemma: "pA", Kind: Root, Classes: []int{1}},
		{Key: "pA.2", Lemma: "pA", Kind: Root, Classes: []int{2}},
		{Key: "aBizic", Lemma: "aBizic", Members: "aBi-zic", Kind: Verb},
		{Key: "kacCapa", Lemma: "kacCapa", Kind: Noun, Genders: []morph.Gender{morph.Masc}},
	}
}

func describe(x *Index, form string) string {
	var readings []string
	for _, a := range x.Lookup(ruletable.SLP1(form)) {
		if a.Features.Kind() != morph.KindParticiple {
			readings = append(readings, x.Lexeme(a.Lexeme).Key+" "+a.Features.Abbrev())
		}
	}
	slices.Sort(readings)
	return strings.Join(readings, "; ")
}

func stored(t *testing.T, lexemes []Lexeme) *kv.Memory {
	t.Helper()
	space := &kv.Memory{}
	if err := Compile(t.Context(), space, lexemes); err != nil {
		t.Fatal(err)
	}
	return space
}

func loaded(t *testing.T, space kv.Reader) *Index {
	t.Helper()
	x, err := Load(t.Context(), space)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func TestLookup(t *testing.T) {
	x := loaded(t, stored(t, sample()))
	for form, want := range map[string]string{
		"devayoḥ": "deva gen. du. m.; deva loc. du. m.", "devas": "deva nom. sg. m.", "devair": "deva ins. pl. m.",
		"dévaṃ": "deva acc. sg. m.", "devar": "", "aṃgena": "aNga ins. sg. n.", "pitaḥ": "pitf voc. sg. m.",
		"pāpyai": "pApa dat. sg. f.", "ayam": "idam nom. sg. m.", "punaḥ": "punar ind.", "dev": "", "": "",
		"kachapena": "kacCapa ins. sg. m.", "kacchapena": "kacCapa ins. sg. m.",
		"pibati": "pA.1 3 sg. pres. act.", "pāti": "pA.2 3 sg. pres. act.", "abhyaṣiñcat": "aBizic 3 sg. impf. act.",
	} {
		if got := describe(x, form); got != want {
			t.Errorf("%s: %s, want %s", form, got, want)
		}
	}
	for i, want := range sample() {
		if diff := cmp.Diff(want, x.Lexeme(uint32(i))); diff != "" {
			t.Error(diff)
		}
	}
}

func TestTheStoredLexemesAreSpeltSo(t *testing.T) {
	got, _ := stored(t, slices.Concat(sample()[:1], sample()[3:4], sample()[6:7])).Get([]byte("fl"))
	if want := "\x01ndeva\tdeva\t\tMasc\t\t\napApa\tpApa\t\t\tpApI\t\nrpA\tpA.1\t\t\t\t1\n"; string(got) != want {
		t.Errorf("got %q", got)
	}
}

func TestAnotherEditionIsCompiledAgain(t *testing.T) {
	space := stored(t, sample())
	_ = space.Put([]byte(formsKey), []byte("what an older grammar made, in an older layout"))
	if old, _ := Outdated(space); !old || describe(loaded(t, space), "devena") != "deva ins. sg. m." {
		t.Error("the outdated index was not replaced")
	}
}

func TestDamageIsNoticed(t *testing.T) {
	for _, key := range []string{lexemesKey, formsKey} {
		space := stored(t, sample()[:2])
		data, _ := space.Get([]byte(key))
		data = bytes.Clone(data)
		data[len(data)-3] ^= 1
		_ = space.Put([]byte(key), data)
		if _, err := Load(t.Context(), space); !errors.Is(err, errDamaged) {
			t.Errorf("%s: %v", key, err)
		}
	}
}

func TestEmptySpaceAndCancelledCompilation(t *testing.T) {
	if x := loaded(t, &kv.Memory{}); x.Len() != 0 || len(x.Lookup("deva")) != 0 {
		t.Error("an empty space has forms")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Build(ctx, sample()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestLexemesOfAnEntry(t *testing.T) {
	text := script.FromSLP1
	word := &lexicon.Entry{Key: "k", Head: text("suDI"), Printed: text("su-DI/"), Kind: lexicon.Word, Meanings: []lexicon.Meaning{
		{Role: lexicon.Role{Part: lexicon.Noun, Genders: []lexicon.Gender{"m"}}},
		{Role: lexicon.Role{Part: lexicon.Noun, Genders: []lexicon.Gender{"m"}}},
		{Role: lexicon.Role{Part: lexicon.Indeclinable, Stem: text("two words")}},
	}}
	root := &lexicon.Entry{Key: "r", Head: text("sad"), Kind: lexicon.Root, Preverbs: []script.Text{text("upa-ni")}}
	want := []Lexeme{
		{Key: "k", Lemma: "suDI", Members: "su-DI", Kind: Noun, Genders: []morph.Gender{morph.Masc}},
		{Key: "r", Lemma: "sad", Kind: Root},
		{Key: "r", Lemma: "upanizad", Members: "upa-ni-sad", Kind: Verb},
	}
	if diff := cmp.Diff(want, append(LexemesOf(word), LexemesOf(root)...)); diff != "" {
		t.Error(diff)
	}
}

// generate makes the forms of a lexeme without the index.
func generate(l Lexeme) []declension.Form {
	all := l.Decline()
	for _, v := range l.Verbs() {
		for _, v.Conjugation = range Conjugations(v) {
			all = append(all, allForms(v.Conjugate(verb.Options{}))...)
		}
	}
	return all
}

func drawLexeme(t *rapid.T) Lexeme {
	draw := func(words string) string { return rapid.SampledFrom(strings.Fields(words)).Draw(t, "part") }
	if rapid.IntRange(0, 9).Draw(t, "verb") == 0 {
		lemma := rapid.SampledFrom(verb.Roots()).Draw(t, "root").Name
		return Lexeme{Lemma: lemma, Members: draw("pra sam aBi nis ud A vi-A") + "-" + lemma, Kind: Verb}
	}
	return Lexeme{Kind: Kind(draw("n a p")[0]), Lemma: draw("k d r saMk punard mahAs akz") + draw("a i Am arm uz") + draw("t r v y") +
		draw("a A i I u U f o an in as is at aYc Ij iD ivas Iyas ir")}
}

// The index must hold exactly the generated forms, whether they are looked up or walked.
func TestEveryFormAnalysesBack(t *testing.T) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "25"} {
		if err := flag.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		lexemes := rapid.SliceOfN(rapid.Custom(drawLexeme), 1, 12).Draw(t, "lexemes")
		x, err := Build(context.Background(), lexemes)
		if err != nil {
			t.Fatal(err)
		}
		want := map[string]map[Analysis]bool{}
		for i, l := range lexemes {
			for _, f := range generate(l) {
				form := canonical(f.Text)
				if want[form] == nil {
					want[form] = map[Analysis]bool{}
				}
				want[form][Analysis{uint32(i), f.Features}] = true
			}
		}
		for form := range want {
			var c Cursor
			for i := range len(form) {
				alive := x.Step(&c, form[i])
				if got := setOf(x.AppendAnalyses(nil, &c)); !alive || !maps.Equal(got, want[form[:i+1]]) {
					t.Fatalf("walking %s gave %v at %d", form, got, i)
				}
			}
			got := setOf(x.Lookup(form))
			for a := range want[form] {
				if !got[a] {
					t.Fatalf("looking up %s gave %v without %v", form, got, a)
				}
			}
		}
	})
}

func setOf(analyses []Analysis) map[Analysis]bool {
	set := map[Analysis]bool{}
	for _, a := range analyses {
		set[a] = true
	}
	return set
}

func TestGuesser(t *testing.T) {
	g := NewGuesser(maps.All(map[string]morph.Gender{
		"deva": morph.Masc, "putra": morph.Masc, "Pala": morph.Neut, "senA": morph.Fem, "agni": morph.Masc,
		"rAjan": morph.Masc, "balin": morph.Masc, "manas": morph.Neut, "nadI": morph.Fem,
	}))
	for form, want := range map[string]string{"kuwumbasya": "kuwumba", "tapoBiH": "tapas", "devarAjYe": "devarAjan", "vImalayA": "vImalA"} {
		if !slices.ContainsFunc(g.Guess(form), func(guess Guess) bool { return guess.Stem == want }) {
			t.Errorf("%s: %v lacks %s", form, g.Guess(form), want)
		}
	}
	if first := g.Guess("kuwumbasya")[0]; first.Stem != "kuwumba" || first.Features[0].Abbrev() != "gen. sg. m." {
		t.Errorf("the first guess is %v", first)
	}
	if got := g.Guess("two words"); got != nil {
		t.Errorf("got %v", got)
	}
}

// FuzzLoad checks that no stored list of lexemes makes the grammar or the index panic.
func FuzzLoad(f *testing.F) {
	f.Add("ndeva\tdeva\t\tMasc\t\t\nvanugam\tk\tanu-gam\t\t\t1\n", "devaH")
	f.Fuzz(func(t *testing.T, lines, form string) {
		space := &kv.Memory{}
		_ = space.Put([]byte(lexemesKey), append([]byte{lexemesFormat}, lines...))
		_ = space.Put([]byte(formsKey), []byte("old"))
		if x, err := Load(t.Context(), space); err == nil {
			for _, a := range x.Lookup(form) {
				if int(a.Lexeme) >= x.Len() {
					t.Errorf("lexeme %d of %d", a.Lexeme, x.Len())
				}
			}
		}
	})
}
