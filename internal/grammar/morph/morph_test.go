package morph

import "testing"

func TestWriting(t *testing.T) {
	for f, want := range map[Features][3]string{
		Indeclinable():                                 {"", "ind.", ""},
		Member():                                       {"Case=Cpd", "in comp.", "Case=Cpd"},
		Nominal(Loc, Masc, Dual):                       {"Case=Loc|Gender=Masc|Number=Dual", "loc. du. m.", "Case=Loc|Gender=Masc|Number=Dual"},
		Absolutive().In(Causative):                     {"Conjugation=Caus|VerbForm=Conv", "caus. abs.", "VerbForm=Conv"},
		Finite(Perfect, Act, Third, Sing):              {"Mood=Ind|Number=Sing|Person=3|Tense=Perf|Voice=Act", "3 sg. perf. act.", "Mood=Ind|Number=Sing|Person=3|Tense=Past"},
		Finite(Optative, Pass, First, Plur):            {"Mood=Opt|Number=Plur|Person=1|Tense=Pres|Voice=Pass", "1 pl. opt. pass.", "Mood=Opt|Number=Plur|Person=1|Tense=Pres|Voice=Pass"},
		ParticipleStem(PastPassive).Declined(Member()): {"Case=Cpd|Tense=Past|VerbForm=Part|Voice=Pass", "past pass. part. in comp.", "Case=Cpd|VerbForm=Part"},
	} {
		if got := [3]string{f.String(), f.Abbrev(), f.DCS().String()}; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func everyFeatures() []Features {
	nominals := []Features{Member()}
	for k := Nom; k <= Voc; k++ {
		for i := range 12 {
			nominals = append(nominals, Nominal(k, Gender(i%4), Number(1+i/4)))
		}
	}
	all := append([]Features{Indeclinable()}, nominals...)
	for c := Primary; c <= Intensive; c++ {
		all = append(all, Absolutive().In(c), Infinitive().In(c))
		for tm := Present; tm <= Subjunctive; tm++ {
			for i := range 27 {
				all = append(all, Finite(tm, Voice(1+i%3), Person(1+i/3%3), Number(1+i/9)).In(c))
			}
		}
		for p := PresentActive; p <= Gerundive; p++ {
			for _, nominal := range nominals {
				all = append(all, ParticipleStem(p).In(c).Declined(nominal))
			}
		}
	}
	return all
}

func TestEveryFeaturesComeBackAndMatchTheirTags(t *testing.T) {
	for _, f := range everyFeatures() {
		parsed, err := Parse(f.String())
		decoded, codeErr := FromCode(f.Code())
		if parsed != f || decoded != f || err != nil || codeErr != nil {
			t.Fatalf("%v came back as %v (%v) and %v (%v)", f, parsed, err, decoded, codeErr)
		}
		if !f.Tag().Matches(f) || !f.DCS().Matches(f) {
			t.Fatalf("%v does not match its own tags", f)
		}
	}
}

func TestCodesAreFixed(t *testing.T) {
	if a, b := Nominal(Loc, Fem, Plur).Code(), Finite(Aorist, Mid, Third, Dual).In(Causative).Code(); a != 0x1000273 || b != 0x2162032 {
		t.Errorf("got %#x and %#x", a, b)
	}
}

func TestImpossibleFeaturesAreRefused(t *testing.T) {
	for _, s := range []string{"Case=Nom", "Case=Nom|Number=Sing|Person=3", "Mood=Opt|Number=Sing|Person=3|Tense=Perf|Voice=Act", "Colour=Red", "Case=Cpd|Gender=Masc"} {
		if f, err := Parse(s); err == nil {
			t.Errorf("%s gave %v", s, f)
		}
	}
	if f, err := FromCode(0x20f2032); err == nil {
		t.Errorf("a bad code gave %#x", f.Code())
	}
}

func TestCoarseTags(t *testing.T) {
	const third = "|Mood=Ind|Person=3|Number=Sing"
	for _, c := range []struct {
		tag     string
		yes, no Features
		abbrev  string
	}{
		{"Tense=Past" + third, Finite(Aorist, Mid, Third, Sing), Finite(Imperfect, Act, Third, Sing), "3 sg. past"},
		{"Tense=Past|Formation=s" + third, Finite(Aorist, Act, Third, Sing), Finite(Perfect, Act, Third, Sing), "3 sg. aor."},
		{"Tense=Pres" + third, Finite(Present, Mid, Third, Sing), Finite(Present, Pass, Third, Sing), "3 sg. pres."},
		{"Tense=Fut|Formation=peri" + third, Finite(PeriphrasticFuture, Act, Third, Sing), Finite(Future, Act, Third, Sing), "3 sg. periphr. fut."},
		{"Compound=Yes", Member(), Indeclinable(), "in comp."},
		{"Case=Cpd|VerbForm=Part", ParticipleStem(PastPassive).Declined(Member()), ParticipleStem(PresentActive).Declined(Member()), "past part. in comp."},
	} {
		if tag := ParseTag(c.tag); !tag.Matches(c.yes) || tag.Matches(c.no) || tag.Abbrev() != c.abbrev {
			t.Errorf("%s (%s): %v, %v", c.tag, tag.Abbrev(), tag.Matches(c.yes), tag.Matches(c.no))
		}
	}
}

// FuzzParse checks that whatever is accepted is written so that it reads the same.
func FuzzParse(f *testing.F) {
	f.Add("Case=Loc|Gender=Masc|Number=Dual")
	f.Fuzz(func(t *testing.T, s string) {
		_ = ParseTag(s).Abbrev()
		if features, err := Parse(s); err == nil {
			if again, _ := Parse(features.String()); again != features {
				t.Errorf("%q gave %v and then %v", s, features, again)
			}
		}
	})
}
