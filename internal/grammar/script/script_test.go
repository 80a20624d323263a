package script

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"
)

func TestEverySchemeWritesAndReadsALine(t *testing.T) {
	text := FromSLP1("kfzRaH SANKaM gfhRAti so'pi pitFn kxptam EcCat jYAnO")
	for scheme, written := range map[Scheme]string{
		IAST:       "kṛṣṇaḥ śāṅkhaṃ gṛhṇāti so'pi pitṝn kḷptam aicchat jñānau",
		ISO:        "kr̥ṣṇaḥ śāṅkhaṁ gr̥hṇāti sō’pi pitr̥̄n kl̥ptam aicchat jñānau",
		Devanagari: "कृष्णः शाङ्खं गृह्णाति सोऽपि पितॄन् कॢप्तम् ऐच्छत् ज्ञानौ",
		SLP1:       "kfzRaH SANKaM gfhRAti so'pi pitFn kxptam EcCat jYAnO",
		HK:         "kRSNaH zAGkhaM gRhNAti so'pi pitRRn klRptam aicchat jJAnau",
		ITRANS:     "kRRiShNaH shA~NkhaM gRRihNAti so.api pitRRIn kLLiptam aichChat j~nAnau",
		Velthuis:   `k.r.s.na.h "saa"nkha.m g.rh.naati so.api pit.rrn k.lptam aicchat j~naanau`,
		WX:         "kqRNaH SAfKaM gqhNAwi soZpi piwQn kLpwam EcCaw jFAnO",
	} {
		if got := text.In(scheme); got != written {
			t.Errorf("in %s: %s, want %s", scheme, got, written)
		}
		if got, err := Parse(written, Auto); got != text || err != nil {
			t.Errorf("%s is read as %s, %v", written, got, err)
		}
	}
}

func TestConvert(t *testing.T) {
	for _, c := range []struct {
		in       string
		from, to Scheme
		want     string
	}{
		{"saṁbhūya", Auto, IAST, "saṃbhūya"},
		{norm.NFD.String("aṅgaṃ"), Auto, Devanagari, "अङ्गं"},
		{"ágne bhadráṃ", Auto, Devanagari, "अ꣫ग्ने भद्रं꣫"},
		{"ágne bhadráṃ", Auto, SLP1, "a/gne Badra/M"},
		{"váiśya kṛ́ṣṇa kvà", Auto, SLP1, "vE/Sya kf/zRa kva^"},
		{"अ॒ग्निमी॑ळे", Auto, SLP1, `a\gnimI^Le`},
		{"kḷpta īḷe mīḷha", Auto, Devanagari, "कॢप्त ईळे मीळ्ह"},
		{"कॢप्त ईळे", Auto, IAST, "kḷpta īḷe"},
		{"īﾱe", IAST, IAST, "īḷe"},
		{"mI|a", SLP1, IAST, "mīḷha"},
		{"मनोरथै:", Auto, Devanagari, "मनोरथैः"},
		{"राम : १:२", Auto, IAST, "rāma : 1:2"},
		{"so'pi so’pi so 'pi", IAST, Devanagari, "सोऽपि सोऽपि सो ऽपि"},
		{"'dya te 'pi", IAST, Devanagari, "ऽद्य ते ऽपि"},
		{"te 'pi so 'yam", IAST, Devanagari, "ते ऽपि सो ऽयम्"},
		{"te 'rāma' iti", IAST, Devanagari, "ते 'राम' इति"},
		{"'so 'pi' iti", IAST, Devanagari, "'सो ऽपि' इति"},
		{"सो'पि", Auto, IAST, "so'pi"},
		{"स्\u200cथा\u200dन", Auto, IAST, "sthāna"},
		{"aa.Nkh", ITRANS, Devanagari, "आँख्"},
		{"aa.Nkh", Auto, Devanagari, "आँख्"},
		{"tāl̐ lokān", Auto, SLP1, "tA~l lokAn"},
		{"प्रउग", Auto, IAST, "praüga"},
		{"aï aī aü aū", Auto, Devanagari, "अइ अई अउ अऊ"},
		{"प्रउग", Auto, ISO, "pra:uga"},
		{"प्रउग", Auto, HK, "pra_uga"},
		{"Rāmaḥ gacchati/ vanam// 2", Auto, Devanagari, "रामः गच्छति/ वनम्// २"},
		{"gacchati// vanam /", Velthuis, IAST, "gacchati// vanam /"},
		{"rAmaH gacCati. 1.2", SLP1, Devanagari, "रामः गच्छति। १.२"},
		{"ॐ राम (see fig. 2)", Auto, IAST, "oṃ rāma (see fig. 2)"},
		{"ज़रा", Auto, Devanagari, "ज़रा"},
		{"lakShmI GYAna", Auto, IAST, "lakṣmī jñāna"},
		{"kRSNaH pazyati 街 мир 👩\u200d🔬", Auto, IAST, "kṛṣṇaḥ paśyati 街 мир 👩\u200d🔬"},
		{"kRSNaH ziSyaM pazyati (é)", Auto, IAST, "kṛṣṇaḥ śiṣyaṃ paśyati (é)"},
		{"gacchati gachChati", ITRANS, IAST, "gacchati gacchati"},
		{"Dharma", Auto, IAST, "dharma"},
		{"Bavati", Auto, IAST, "bhavati"},
	} {
		if got := Convert(c.in, c.from, c.to); got != c.want {
			t.Errorf("%s from %s to %s: %s, want %s", c.in, c.from, c.to, got, c.want)
		}
	}
}

func TestParseNamesAForeignLetter(t *testing.T) {
	text, err := Parse("rāma fala", IAST)
	var letter *LetterError
	if !errors.As(err, &letter) || letter.Letter != "f" || letter.Word != "fala" {
		t.Fatalf("got %v", err)
	}
	if strings.Contains(text.SLP1(), "f") || text.String() != "rāma fala" {
		t.Errorf("the letter is kept as %q and written as %q", text.SLP1(), text)
	}
}

func TestReadingsTriesEveryScheme(t *testing.T) {
	var got []string
	for _, r := range Readings("Siva", Auto) {
		got = append(got, r.Text.String())
	}
	slices.Sort(got)
	if want := []string{"siva", "śiva", "ṣiva"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAlphabeticalOrder(t *testing.T) {
	want := strings.Fields("a aṃśa akṣa agni aṃga aja ātman ṛṣi eka aikya oṣadhi ka kha " +
		"saṃyoga saṃskṛta sakala saṅkalpa saṃgama sat saṃtāna sama hari")
	got := slices.Clone(want)
	slices.Reverse(got)
	slices.SortFunc(got, func(a, b string) int { return Compare(Decode(a, IAST), Decode(b, IAST)) })
	if !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestSpellings(t *testing.T) {
	for _, c := range []struct {
		a, b            string
		canonical, fold bool
	}{
		{"ágne bhadráṃ", "agne bhadram", true, true},
		{"viḍaṃga", "viḍaṅga", true, true},
		{"karmman", "karman", true, false},
		{"arddha", "ardha", true, false},
		{"nissāra", "niḥsāra", true, false},
		{"vṛtta", "vṛta", false, false},
		{"ramā", "rama", false, true},
		{"pāṇini", "panini", false, true},
		{"kṛṣṇa", "krishna", false, true},
		{"saṃskṛta", "sanskrita", false, true},
		{"svāmī", "swamee", false, true},
	} {
		a, b := Decode(c.a, IAST), Decode(c.b, IAST)
		if got := a.Canonical() == b.Canonical(); got != c.canonical {
			t.Errorf("%s and %s have the canonical spellings %s and %s", a, b, a.Canonical(), b.Canonical())
		}
		if got := a.Fold() == b.Fold(); got != c.fold {
			t.Errorf("%s and %s fold to %s and %s", a, b, a.Fold(), b.Fold())
		}
	}
}

func TestWriteJSON(t *testing.T) {
	var out bytes.Buffer
	text := FromSLP1("rAma")
	err := WriteJSON(&out, struct {
		Word  *Text    `json:"word"`
		Gloss string   `json:"gloss"`
		None  []string `json:"none"`
		Left  int      `json:"left,omitempty"`
	}{Word: &text, Gloss: "<rāma>"}, Devanagari, "")
	if want := `{"word":"राम","gloss":"<rāma>","none":[]}` + "\n"; out.String() != want || err != nil {
		t.Errorf("got %s, %v", &out, err)
	}
}

func TestRoundTrip(t *testing.T) {
	sounds := strings.Split(vowels+consonants+"M~H", "")
	for _, vowel := range vowels {
		for _, accent := range accents {
			sounds = append(sounds, string(vowel)+string(accent))
		}
	}
	words := rapid.SliceOfN(rapid.SampledFrom(sounds), 1, 6)
	for seed := range 5000 {
		text := FromSLP1(strings.Join(words.Example(seed), ""))
		for _, scheme := range Schemes() {
			if got := Decode(text.In(scheme), scheme); got != text {
				t.Fatalf("%q in %s is %q, which is read as %q", text.SLP1(), scheme, text.In(scheme), got.SLP1())
			}
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"so 'pi ágne", "मनोरथै: ॥१॥", `"siva.h aa.Nkh`, "a\xff/", "বিম্ব ൻ ##a##"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, s string) {
		for _, reading := range Readings(s, Auto) {
			for _, scheme := range Schemes() {
				if out := reading.Text.Canonical().In(scheme); !utf8.ValidString(out) {
					t.Errorf("%q in %s is not UTF-8: %q", s, scheme, out)
				}
			}
			if len(reading.Text.SortKey()) > len(reading.Text.SLP1()) || !isASCII(reading.Text.Fold()) {
				t.Errorf("%q has the keys %q and %q", s, reading.Text.SortKey(), reading.Text.Fold())
			}
		}
	})
}

func BenchmarkConvert(b *testing.B) {
	line := "mārjāro dugdhaṃ pibati tataḥ śiṣyāḥ pāṭhaśālāṃ gacchanti"
	for _, to := range []Scheme{IAST, Devanagari} {
		b.Run(to.String(), func(b *testing.B) {
			b.SetBytes(int64(len(line)))
			for b.Loop() {
				Convert(line, IAST, to)
			}
		})
	}
}
