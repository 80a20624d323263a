package cologne

import (
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/unicode/norm"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/lexicon"
)

func sample(tb testing.TB, style lexicon.Style) string {
	tb.Helper()
	text, err := os.ReadFile("testdata/" + string(style) + ".txt")
	if err != nil {
		tb.Fatal(err)
	}
	return string(text)
}

func readAll(tb testing.TB, text string) (entries []*lexicon.Entry, style lexicon.Style, warnings []string, err error) {
	r, err := NewReader("d.txt", strings.NewReader(text), func(p textio.Problem) { warnings = append(warnings, p.Error()) })
	if err != nil {
		return nil, "", warnings, err
	}
	err = r.Each(tb.Context(), func(e *lexicon.Entry) error {
		entries = append(entries, e)
		return nil
	})
	return entries, r.Style(), warnings, err
}

// outline writes all that matters of an entry on one line.
func outline(e *lexicon.Entry) string {
	parts := []string{e.Ref().String() + " " + string(e.Kind)}
	add := func(format string, args ...any) { parts = append(parts, fmt.Sprintf(format, args...)) }
	for _, edge := range e.Etymology {
		add("< %s %s %s", edge.Parent, edge.Relation, edge.Doubt)
	}
	for _, m := range e.Meanings {
		r := m.Role
		add("%s %s %s %s %v", r.Stem, r.Part, strings.Trim(fmt.Sprint(r.Genders), "[]"), r.Feminine, strings.Trim(fmt.Sprint(r.Classes), "[]"))
		for _, s := range m.Senses {
			add("%s %s «%s»", s.Field, s.Name, s.Text)
		}
	}
	for _, idiom := range e.Idioms {
		add("%s «%s»", idiom.Phrase, idiom.Text)
	}
	for _, c := range e.Cognates {
		add("%s %s %s", c.Language, c.Form, c.Gloss)
	}
	for _, c := range e.Citations() {
		add("@ %s %s %s", c.Context, c.Label, c.Quote)
	}
	return strings.Join(strings.Fields(strings.Join(parts, " | ")), " ")
}

func TestDialects(t *testing.T) {
	for style, want := range map[lexicon.Style][]string{
		lexicon.MonierWilliams: {
			"a 1 affix | | «a prefix that denies, the privative»",
			"aja 2 word | adjective m f n | «not born at any time, RV. i, 2, 3, 4, 5» | @ RV. i, 2, 3 | @ RV. i, 4, 5",
			"upa word | indeclinable | «a prefix for nearness»",
			"upagam verb | < upa preverb | < √gam base | verb | «P. -gacchati, to walk up to»",
			"upagamana word | noun n | «walking up to»",
			"kumāra word | noun m | «a lad, Mn. (cf. rāja-putra)» | Kumāra «N. of the war god, son of Agni» | kumārī noun f | «a lass» | noun n | mus. «a fine gold tone» | @ Mn.",
			"√gam root | verb {1 true false} {2 false true} | «cl. 1. P. gacchati» | «to walk, travel [cf. Gk. βαίνω; Lat. venio, ‘I come’.]» | Greek βαίνω | Latin venio I come",
			"gamana word | noun n | «walking, a journey»",
			"gāmuka word | adjective m f n gāmukā | «fond of walking»",
			"ja word | < √jan derived prob. | adjective m f n | «ifc. born of»",
			"√jan root | verb {4 false true} | «cl. 4. Ā. jāyate, to be born ((cf. Lat. (gigno).))» | Latin gigno",
			"putra word | noun m | «a son»",
			"√rāj root | verb {1 true true} | «cl. 1. P. Ā. to rule»",
			"rāja cross-reference | < rājan form | | «in comp. for rājan.»",
			"rājaputra word | noun m | «the son of a ruler»",
			"rājan word | noun m | «a ruler»",
		},
		lexicon.Apte: {
			"√gam root | verb {1 true false} | «To walk.» | «To leave.»",
			"gati word | < √gam derived | noun f | «A walk; mandā gatiḥ R. 1. 2, 9.» | gram. «A preverb.» | gati-hīna «a. (1) lame. (2) lost.» | @ R. 1. 2 mandā gatiḥ | @ R. 1. 9",
			"tāraka word | adjective m f n tārikā | «Saving.» | noun m | «A ferryman.» | noun n | «A star.»",
			"aśva word | noun m | «A horse.»",
			"agati word | < a member | < gati member | noun f | «No way out.»",
			"sukhāya verb | verb {11 false true} | «To be at ease.»",
		},
		lexicon.Grassmann: {
			"√sthā root | verb | «stehen» | «bleiben.» | | «Stamm tíṣṭha» | «-ati 12,3. 4; 20,2.» | adhi-sthā «besteigen.» | @ 12,3. 4 | @ 20,2",
			"adhiṣṭhāna word | < adhi preverb wol | < √sthā derived wol | noun n | «Platz [wol von sthā mit adhi].» | | «-am AV. 1,2,3.» | @ AV. 1,2,3",
			"rasa word | noun m | «Saft (von den Pflanzen).»",
		},
		lexicon.Lanman: {
			"√vṛ 1 root | verb | «(vṛṇóti). wrap, 2¹¹» | «hinder.» | ni-vṛ «fend off.» | Latin operio shut | @ lan,2,11 2¹¹",
			"nivāra word | < √vṛ 1 derived | < ni member | noun m | «a fending off.»",
			"balavant word | < bala derived perhaps | balavat adjective m f n | «sturdy.»",
		},
	} {
		text := sample(t, style)
		entries, found, warnings, err := readAll(t, text)
		if err != nil || warnings != nil || found != style || !Detect([]byte(text)) {
			t.Fatalf("%s: read as %s, with %v and %v", style, found, warnings, err)
		}
		var got []string
		for _, e := range entries {
			got = append(got, outline(e))
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", style, diff)
		}
	}
}

func TestReferencesAndAbbreviationsAreMarked(t *testing.T) {
	entries, _, _, _ := readAll(t, sample(t, lexicon.MonierWilliams))
	var got []string
	for s := range entries[5].Spans() {
		if s.Ref != nil {
			got = append(got, "→"+s.Ref.String())
		} else if s.Kind == lexicon.AbbreviationSpan {
			got = append(got, s.Text+s.Detail)
		}
	}
	if want := "cf.compare →rājaputra N.name →agni"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLaterMarkup(t *testing.T) {
	const chest = "<L>1<k1>koSa<e>1\n¦ <lex>m.</lex> a chest <ls>Mn.</ls>\n<LEND>\n"
	for _, c := range []struct{ name, text, last string }{
		{"a shared body", chest + "<L>1.1<k1>koza<e>1\n{{Lbody=1}}\n<LEND>\n", "koṣa word | noun m | «a chest Mn.»"},
		{"a body further back", chest + "<L>2<k1>koSa<e>1A\n¦ a bud\n<LEND>\n<L>3<k1>koza<e>1\n{{Lbody=1}}\n<LEND>\n", "koṣa word | noun m | «a chest Mn.»"},
		{"a body that is not there", chest + "<L>3<k1>koza<e>1\n{{Lbody=9}}\n<LEND>\n", "koṣa cross-reference |"},
		{"a shared body in Apte", "<L>1<k1>koSaH\n{#koSaH --SaM#}¦ A chest.\n<LEND>\n<L>1.1<k1>koSaM\n{{Lbody=1}}\n<LEND>\n", "kośa word | noun n | «A chest.»"},
		{"a correction", "<L>1<k1>koSaH\n{#koSaH#}¦ A {{cheat->chest||20200101|x|y|}}, {#{{pewI->pewikA||20200101|x|y|}}#}\n<LEND>\n", "kośa word | noun m | «A chest, peṭikā»"},
		{"a number with the gender", "<L>1<k1>dAra<e>1\n¦ <lex>m. <ab>pl.</ab></lex> a spouse\n<LEND>\n", "dāra word | noun m | «pl. a spouse»"},
		{"two genders", "<L>1<k1>deha<e>1\n¦ <lex>m.</lex> <lex>n.</lex> the frame\n<LEND>\n", "deha word | noun m n | «the frame»"},
		{"a ring for what is left out", "<L>1<k1>nadi<e>1\n¦ for <s>˚dI</s>\n<LEND>\n", "nadi cross-reference | < nadī form | | «for °dī»"},
	} {
		entries, _, _, err := readAll(t, c.text)
		if err != nil {
			t.Fatal(err)
		}
		if got := outline(entries[len(entries)-1]); got != c.last {
			t.Errorf("%s: got %q, want %q", c.name, got, c.last)
		}
	}
}

func TestStatements(t *testing.T) {
	for note, want := range map[string]string{
		"fr. {dala}":                        "dala derived",
		"fr. Caus. of {√han}":               "√han causative",
		"{√2duh}, Desid.":                   "√duh 2 desiderative",
		"Preverb. {upa-ni-√sad}":            "upa preverb, ni preverb, √sad derived",
		"fr. {1ku} + {mAra} ?":              "ku 1 member ?, māra member ?",
		"said to be fr. {√al}":              "√al derived said to be",
		"cf. {x}; perhaps fr. {√2puz}":      "√puṣ 2 derived perhaps",
		"superl. of {guru}":                 "guru secondary",
		"for {sa-mudra} see p. 9":           "",
		"neither fr. {√jYA} nor fr. {√mnA}": "",
		"prob. connected with {√ruh}":       "√ruh derived prob. connected with",
		"not connected with {√dF}":          "",
		"cf. {√gam}":                        "",
		"nom. {rAjA}; said of {agni}":       "",
	} {
		var got []string
		for _, e := range statement(note, nil) {
			got = append(got, strings.TrimSpace(fmt.Sprint(e.Parent, " ", e.Relation, " ", e.Doubt)))
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s: got %q, want %q", note, got, want)
		}
	}
}

func TestGraft(t *testing.T) {
	for _, c := range [][3]string{
		{"deva", "I", "devI"}, {"tAraka", "ikA", "tArikA"}, {"tAraka", "rikA", "tArikA"}, {"laGu", "vI", "laGvI"},
		{"kartf", "trI", "kartrI"}, {"mahat", "atI", "mahatI"}, {"dugDa", "gDaM", "dugDaM"}, {"yogin", "inI", "yoginI"},
		{"kara", "raH", "karaH"}, {"rAjan", "I", ""}, {"deva", "taH", ""},
	} {
		if got := graft(c[0], c[1]); got != c[2] {
			t.Errorf("%s with -%s is %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for _, style := range []lexicon.Style{lexicon.MonierWilliams, lexicon.Apte, lexicon.Grassmann, lexicon.Lanman} {
		text := sample(t, style)
		want, _, _, _ := readAll(t, text)
		wide := []byte{0xFF, 0xFE}
		for _, unit := range utf16.Encode([]rune(text)) {
			wide = append(wide, byte(unit), byte(unit>>8))
		}
		for how, saved := range map[string]string{
			"BOM": "\uFEFF" + text, "UTF-16": string(wide), "CRLF": strings.ReplaceAll(text, "\n", "\r\n"), "NFD": norm.NFD.String(text),
			"trailing spaces": strings.ReplaceAll(text, "\n", "  \n"), "no last newline": strings.TrimSpace(text),
		} {
			got, _, _, err := readAll(t, saved)
			if err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%s with %s reads differently (%v)", style, how, err)
			}
		}
	}
}

func TestFaultsNameTheirPlace(t *testing.T) {
	const good = "<L>1<k1>deva<k2>deva<e>1\n¦ <lex>m.</lex> a god\n<LEND>\n"
	for text, want := range map[string]string{
		"no records\n":                        "d.txt: no dictionary record",
		good + "<L>2<k1>rAma<e>1\n¦ a na":     "d.txt:4: the file ends inside this record",
		good + "<L>2<k1><e>1\n<LEND>\n":       "d.txt:4: the record was left out, because it has no head",
		good + "<L>2<k1>rāma<e>1\n<LEND>\n":   "d.txt:4: the record was left out, because its head in <k1> is not SLP1",
		"<L>0<k1>rAma<e>1\n¦ a name\n" + good: "d.txt:1: the record has no <LEND>",
		good + "¦ stray\n<LEND>\n":            "d.txt:5: <LEND> without <L>",
	} {
		_, _, warnings, err := readAll(t, text)
		if got := fmt.Sprint(warnings, err); !strings.Contains(got, want) {
			t.Errorf("got %s, want %q", got, want)
		}
	}
	_, _, _, err := readAll(t, "<L>1<k1>a\n"+strings.Repeat("word word\n", MaxRecord/8))
	if _, ok := errors.AsType[*limit.Error](err); !ok {
		t.Errorf("an endless record gave %v", err)
	}
}

func FuzzRead(f *testing.F) {
	for _, style := range []lexicon.Style{lexicon.MonierWilliams, lexicon.Apte, lexicon.Grassmann, lexicon.Lanman} {
		for record := range strings.SplitAfterSeq(sample(f, style), "<LEND>\n") {
			f.Add(record)
		}
	}
	f.Add("<L>1<k1>koSaH\n{#koSaH#}¦ {{a->b||c|}}\n<LEND>\n<L>2<k1>koSaM\n{{Lbody=1}}\n<LEND>\n")
	f.Add("<L>1<k1>deha<e>1\n¦ <lex>m.</lex> <lex>n. <ab>pl.</ab></lex> <s1>Deha</s1>\n<LEND>\n<L>2<k1>deha<e>1A\n{{Lbody=9}}\n<LEND>\n<L>3<k1>deha<e>1B\n¦ x\n<LEND>\n")
	for _, c := range dialectCases {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		entries, _, _, _ := readAll(t, text)
		for _, e := range entries {
			if e.Head.IsZero() || e.Kind == "" || len(e.Gloss()) > 100 {
				t.Errorf("bad entry %s", outline(e))
			}
		}
	})
}
