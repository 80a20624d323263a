package verb

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/ruletable"
)

// describe writes verbs as "anu-gam, kṛ:Caus", with a ? after a root made by rule.
func describe(verbs []Verb) string {
	var all []string
	for _, v := range verbs {
		s := iast(strings.Join(append(slices.Clone(v.Preverbs), v.Root.Name), "-"))
		if v.Root.Homonym != 0 {
			s += fmt.Sprint(v.Root.Homonym)
		}
		if v.Conjugation != morph.Primary {
			s += ":" + v.Conjugation.String()
		}
		if !v.Root.Listed {
			s += "?"
		}
		all = append(all, s)
	}
	return strings.Join(all, ", ")
}

func TestParse(t *testing.T) {
	for _, c := range [][2]string{
		{"anugam", "anu-gam"},
		{"anu-gam", "anu-gam"},
		{"samanvāgam", "sam-anu-ā-gam"},
		{"samupa-gam", "sam-upa-gam"},
		{"vy-ā-khyā", "vi-ā-khyā"},
		{"pratiṣṭhā", "prati-sthā"},
		{"prati-ṣṭhā", "prati-sthā"},
		{"utthā", "ud-sthā"},
		{"ucchri", "ud-śri"},
		{"prāṇ", "pra-an"},
		{"praṇipat", "pra-ni-pat1, pra-ni-pat2"},
		{"niḥsṛ", "nis-sṛ"},
		{"ācchāday", "ā-chad"},
		{"purodhā", "puras-dhā"},
		{"śraddhā", "śrad-dhā"},
		{"sam-skṛ", "saṃs-kṛ, saṃs-kṝ"},
		{"śuklībhū", "śuklī-bhū"},
		{"kāray", "kṛ:Caus, kṝ:Caus"},
		{"kathaya", "kath"},
		{"cikīrṣ", "kṛ:Des"},
		{"lālapy", "lap:Int"},
		{"namasy", "namas"},
		{"kṛ", "kṛ, kṝ"},
		{"blorp", ""},
	} {
		if got := describe(Parse(ruletable.SLP1(c[0]))); got != c[1] {
			t.Errorf("Parse(%s) = %q, want %q", c[0], got, c[1])
		}
	}
}

func TestResolve(t *testing.T) {
	for _, c := range []struct {
		name  string // SLP1
		class int
		want  string
	}{
		{"pA", 0, "pā1, pā2"},
		{"pA", 2, "pā2"},
		{"kf", 0, "kṛ"},
		{"kf", 6, "kṝ"},
		{"gA", 0, "gā, gai"},
		{"pracC", 0, "prach"},
		{`qukf\Y`, 0, "kṛ"},
		{"gamx~", 0, "gam"},
		{"zWA", 0, "sthā"},
		{"RIY", 0, "nī"},
		{"vadi", 0, "vand"},
		{"Bidir", 0, "bhid"},
		{"nij", 2, "niñj"},
		{"mokz", 0, "mokṣ"},
		{"putra", 0, "putra"},
		{"gam", 5, "gam?"},
		{"anu-blorp", 0, "anu-blorp?"},
		{"pustaka", Denominative, "pustaka?"},
		{"pustakAya", 0, "pustakāya?"},
		{"xyz1", 0, ""},
		{"", 0, ""},
	} {
		if got := describe(Resolve(c.name, c.class)); got != c.want {
			t.Errorf("Resolve(%s, %d) = %q, want %q", c.name, c.class, got, c.want)
		}
	}
}

// A root with preverbs is among the readings of the name that they make together.
func TestPreverbsComeOffAgain(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	preverbs := slices.DeleteFunc(slices.Clone(preverbFacts().all), func(p string) bool { return preverbFacts().roots[p] != nil })
	for _, r := range readRoots(map[*dhatu]bool{}) {
		v := Verb{Root: r}
		for range 1 + random.IntN(2) {
			v.Preverbs = append(v.Preverbs, preverbs[random.IntN(len(preverbs))])
		}
		if !slices.ContainsFunc(split(v.Lemma(), MaxPreverbs), func(found reading) bool {
			return found.Root.Name == r.Name && slices.Equal(found.Preverbs, v.Preverbs)
		}) {
			t.Errorf("%s does not lead back to %s", iast(v.Lemma()), describe([]Verb{v}))
		}
	}
}

func FuzzResolve(f *testing.F) {
	for _, name := range []string{"gam", "sam-A-kf", `qukf\Y`, "kAraya", "a", "aH", "MaM", "AAAAAA", "-sk", "putra"} {
		f.Add(name, uint8(0))
		f.Add(name, uint8(7))
		f.Add(name, uint8(Denominative))
	}
	f.Fuzz(func(t *testing.T, name string, class uint8) {
		for _, v := range append(Resolve(name, int(class%12)), Guess(name)...) {
			for v.Conjugation = range morph.Intensive + 1 {
				v.Derivatives()
				for _, form := range v.Conjugate(Options{true, true, true, true}).Forms {
					if form.Text == "" || v.Lemma() == "" {
						t.Fatalf("%q gives an empty word", name)
					}
				}
			}
		}
	})
}

func BenchmarkParse(b *testing.B) {
	for b.Loop() {
		Parse("samanvAgamay")
	}
}
