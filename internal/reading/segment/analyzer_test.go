package segment

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/reading/segment/train"
)

var loadBuiltin = sync.OnceValues(Builtin)

func builtinModel(tb testing.TB) *Model {
	tb.Helper()
	m, err := loadBuiltin()
	if err != nil {
		tb.Fatal(err)
	}
	return m
}

func iast(s string) script.Text { return script.Decode(s, script.IAST) }

func bestWords(tb testing.TB, a *Analyzer, text string) (words []Word) {
	tb.Helper()
	tokens, err := a.Analyze(tb.Context(), iast(text))
	if err != nil {
		tb.Fatal(err)
	}
	for _, t := range tokens {
		words = append(words, t.Words...)
	}
	return words
}

func joined[T any](items []T, show func(T) string) string {
	var parts []string
	for _, item := range items {
		parts = append(parts, show(item))
	}
	return strings.Join(parts, " ")
}

func formOfWord(w Word) string  { return w.Form.String() }
func lemmaOfWord(w Word) string { return w.Lemma.String() }

const (
	// From Kālidāsa's Vikramorvaśīya, as Goyal and Huet write it.
	urvashi = "yā tapasviśeṣapariśaṅkitasya sukumāram praharaṇam mahendrasya pratyādeśaḥ rūpagarvitāyāḥ śriyaḥ alaṃkāraḥ svargasya " +
		"sānaḥ priyasakhī urvaśī kuberabhavanāt pratinivartamānā samāpattidṛṣṭenakeśinā dānavenacitralekhādvitīyā bandigrāhaṃ gṛhītā"
	satyam = "satyaṃbrūyātpriyaṃbrūyānnabrūyātsatyamapriyaṃpriyaṃcanānṛtambrūyādeṣadharmaḥsanātanaḥ"
)

func TestBestDivision(t *testing.T) {
	a := builtinModel(t).Analyzer()
	for _, c := range []struct{ kind, text, want string }{
		{"no spaces", "mārjārodugdhaṃpibati", "mārjāraḥ dugdham pibati"},
		{"Western spacing", "mārjāro dugdhaṃ pibati", "mārjāraḥ dugdham pibati"},
		{"sandhi undone", "mārjāraḥ dugdham pibati", "mārjāraḥ dugdham pibati"},
		{"a whole verse", satyam, "satyam brūyāt priyam brūyāt na brūyāt satyam apriyam priyam ca na anṛtam brūyāt eṣaḥ dharmaḥ sanātanaḥ"},
		{"vowels merged", "tatheti", "tathā iti"},
		{"vowels apart", "tathā iti", "tathā iti"},
		{"avagraha", "so'pi", "saḥ api"},
		{"curly avagraha", "so’pi", "saḥ api"},
		{"avagraha after a space", "so 'pi", "saḥ api"},
		{"avagraha left out", "sopi vanaṃ gataḥ", "saḥ api vanam gataḥ"},
		{"avagraha for a merged a", "tathā'pi na gacchati", "tathā api na gacchati"},
		{"avagraha first", "'pi tatra", "api tatra"},
		{"inserted sibilant", "tāṃścejjayati", "tān cet jayati"},
		{"final r", "punarapi", "punaḥ api"},
		{"t and ś", "tacchrutvā rājābravīt", "tat śrutvā rājā abravīt"},
		{"punctuation", `rājā, "kutra gacchasi?" ity apṛcchat || 12 ||`, "rājā kutra gacchasi iti apṛcchat"},
		{"hyphens without sandhi", "gaja-aśva-rathaiḥ", "gaja aśva rathaiḥ"},
		{"a hyphen divides", "rāja-putraḥ", "rāja putraḥ"},
		{"a hyphen after a preverb does not", "anu-gacchati", "anugacchati"},
		{"a label", "sa vanaṃ gacchati // Rām_2.14 //", "saḥ vanam gacchati"},
		{"doubling after r", "dharmmaṃ kurvvanti sarvve", "dharmam kurvanti sarve"},
		{"anusvāra for a class nasal", "paṃca kuṃjarā gacchaṃti", "pañca kuñjarāḥ gacchanti"},
		{"double sandhi", "tatovāca mahābalaḥ", "tataḥ uvāca mahā balaḥ"},
		{"accents", "agníṃ dūtáṃ vṛṇīmahe", "agnim dūtam vṛṇīmahe"},
	} {
		if got := joined(bestWords(t, a, c.text), formOfWord); got != c.want {
			t.Errorf("%s: %s gives %s, want %s", c.kind, c.text, got, c.want)
		}
	}
}

func TestTagsFollowTheSentence(t *testing.T) {
	a := builtinModel(t).Analyzer()
	for _, c := range []struct {
		text string
		word int
		want string
	}{
		{"bālaḥ phalaṃ khādati", 1, "phala acc. sg. n."},
		{"phalaṃ bālena khādyate", 0, "phala nom. sg. n."},
		{"te vanaṃ jagmuḥ", 0, "tad nom. pl. m."},
		{"ahaṃ te dhanaṃ dadāmi", 1, "tvad dat. sg."},
		{"sa yajñaṃ cakāra", 2, "kṛ 3 sg. perf. act."},
		{"sa pāpam akārṣīt", 2, "kṛ 3 sg. aor. act."},
		{"śvaḥ kartāsmi", 1, "kṛ 1 sg. periphr. fut. act."},
		{"rājānam abhiṣiñcati", 1, "abhiṣic 3 sg. pres. act."},
	} {
		words := bestWords(t, a, c.text)
		if w := words[min(c.word, len(words)-1)]; w.Lemma.String()+" "+w.Tag.Abbrev() != c.want {
			t.Errorf("%s: word %d is %s %s, want %s", c.text, c.word, w.Lemma, w.Tag.Abbrev(), c.want)
		}
	}
}

func TestConfidenceAndAlternatives(t *testing.T) {
	w := bestWords(t, builtinModel(t).Analyzer(), "devayoḥ")[0]
	sum, cases := w.Probability, []string{w.Tag.Case}
	for _, other := range w.Alternatives {
		sum, cases = sum+other.Probability, append(cases, other.Tag.Case)
	}
	if !slices.Contains(cases, "Gen") || !slices.Contains(cases, "Loc") || sum < 0.9 || sum > 1.001 {
		t.Errorf("devayoḥ has the cases %v, with probability %v in all", cases, sum)
	}
}

func TestUnknownStretches(t *testing.T) {
	a := builtinModel(t).Analyzer()
	for _, c := range []struct {
		text, lemmas string
		word         int
		origin       Origin
	}{
		{"rājā ṭhumphaḍena saha gacchati", "rājan ṭhumphaḍa saha gam", 1, Guessed},
		{"tacchumphaḍaputrāḥ", "tad śumphaḍa putra", 1, Guessed},
		{"rāmaxzqputraḥ", "rāma xzq putra", 1, Unknown},
		{"nṛpaḥ ḥḥḥ gacchati", "nṛpa ḥḥḥ gam", 1, Unknown},
		{"te nagaraṃ parāvalokayanti", "tad nagara parāvalokay", 2, Guessed},
	} {
		words := bestWords(t, a, c.text)
		if got := joined(words, lemmaOfWord); got != c.lemmas || words[c.word].Origin != c.origin {
			t.Errorf("%s gives %s (%s), want %s with word %d %s", c.text, got, joined(words, func(w Word) string { return string(w.Origin) }), c.lemmas, c.word, c.origin)
		}
	}
}

func TestVocabularies(t *testing.T) {
	index, err := forms.Build(t.Context(), []forms.Lexeme{
		{Lemma: "dUravARI", Kind: forms.Noun, Genders: []morph.Gender{morph.Fem}},
		{Lemma: "WumPaqin", Kind: forms.Noun, Genders: []morph.Gender{morph.Masc}},
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		own        bool
		text, want string
	}{
		{true, "sa dūravāṇyā vadati", "tad dūravāṇī vad"},
		{true, "ṭhuṃphaḍiputraḥ", "ṭhumphaḍin putra"},
		{false, "ṭhumphaḍibhiḥ saha", "ṭhumphaḍin saha"},
	} {
		words := bestWords(t, builtinModel(t).Analyzer(Vocabulary{Forms: index, Own: c.own}), c.text)
		if got := joined(words, lemmaOfWord); got != c.want || slices.ContainsFunc(words, func(w Word) bool { return w.Origin == Guessed }) {
			t.Errorf("own=%v: %s gives %s, want %s and no guess", c.own, c.text, got, c.want)
		}
	}
}

func TestTag(t *testing.T) {
	tagged, err := builtinModel(t).Analyzer().Tag(t.Context(), []script.Text{iast("nṛpaḥ"), iast("|"), iast("gajapṛṣṭhe"), iast("tiṣṭhati")})
	got := joined(tagged, func(words []Word) string { return "[" + joined(words, lemmaOfWord) + "]" })
	if want := "[nṛpa] [] [gaja pṛṣṭha] [sthā]"; err != nil || got != want {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
}

func TestLookup(t *testing.T) {
	m := builtinModel(t)
	show := func(form string) string {
		return joined(m.Lookup(iast(form)), func(a Analysis) string {
			return "<" + a.Lemma.String() + " " + a.Tag.Abbrev() + " " + string(a.Origin) + ">"
		})
	}
	for form, want := range map[string]string{
		"devayoḥ": "<deva loc. du. m. generated>", "devas": "<deva nom. sg. m. generated>", "vanaṃ": "<vana acc. sg. n. generated>",
		"devebhiḥ": "<deva ins. pl. m. attested>", "punaḥ": "<punar ind. generated>", "ekasmin": "<eka loc. sg. m. generated>",
	} {
		if got := show(form); !strings.Contains(got, want) {
			t.Errorf("%s is %s, without %s", form, got, want)
		}
	}
	if a, b := show("nissāraḥ"), show("niḥsāraḥ"); a != b || a == "" {
		t.Errorf("nissāraḥ is %s, and niḥsāraḥ %s", a, b)
	}
	for _, form := range []string{"", "ṭhumphaḍena", "rāma vanam", "k", "vanāsaḥ"} {
		if got := show(form); got != "" {
			t.Errorf("%q is %s, want nothing", form, got)
		}
	}
}

func TestLemmas(t *testing.T) {
	for l := range builtinModel(t).Lemmas() {
		if l.Text.String() == "agni" && l.UPOS == "NOUN" {
			if !slices.Equal(l.Genders, []morph.Gender{morph.Masc}) || l.Count < 12_000 || l.Count > 28_000 {
				t.Errorf("agni is %+v", l)
			}
			return
		}
	}
	t.Error("the model lacks agni")
}

func TestLongSentences(t *testing.T) {
	a := builtinModel(t).Analyzer()
	words := bestWords(t, a, strings.Repeat("nṛpo vanaṃ gacchati ", 600))
	if len(words) != 1800 || words[1799].Offset != 600*16-7 {
		t.Errorf("got %d words, the last at %d", len(words), words[len(words)-1].Offset)
	}
	if _, err := a.Analyze(t.Context(), script.FromSLP1(strings.Repeat("a", MaxLength+1))); !errors.As(err, new(*limit.Error)) {
		t.Errorf("a text over the limit gives %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := a.Analyze(cancelled, iast("tatheti")); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled call gives %v", err)
	}
}

func TestSentencesHelpEachOther(t *testing.T) {
	a := builtinModel(t).Analyzer()
	confidence := func(place int, lines ...string) float64 {
		var texts []script.Text
		for _, line := range lines {
			texts = append(texts, iast(line))
		}
		all, err := a.AnalyzeAll(t.Context(), texts)
		if err != nil {
			t.Fatal(err)
		}
		return all[place][0].Words[0].Probability
	}
	alone := bestWords(t, a, "sūtaḥ")[0].Probability
	if got := confidence(0, "sūtaḥ"); got != alone {
		t.Errorf("the only sentence of a text has confidence %v, and alone %v", got, alone)
	}
	const first, second = "pāradaṃ gandhakaṃ khalve mardayet", "mūṣāyāṃ dhamet"
	if confidence(3, "", first, second, "sūtaḥ") == alone || confidence(0, "sūtaḥ", first, second) == alone {
		t.Error("the sentences before, or those after, make no difference")
	}
}

func TestSplitter(t *testing.T) {
	for text, want := range map[string]string{
		"ka | kha || 2.47 || ga":           "1<ka |> 1<kha || 2.47 ||>2.47 1<ga>",
		"ka\nkha. ga\n\ngha":               "1<ka kha.> 2<ga> 4<gha>",
		"ka /\nkha // Mn_1.5 //\n":         "1<ka /> 2<kha // mn_1.5 //>1.5",
		"1. ka kha-\nga | \"gha?\" ca":     "1<1. ka kha-ga |> 2<\"gha?\"> 2<ca>",
		"ka ||\n|| 3 ||\nkha |\n\n\n1.2\n": "1<ka ||> 2<|| 3 || kha |> 6<1.2>1.2",
	} {
		var s Splitter
		var all []Sentence
		for i, line := range strings.Split(text, "\n") {
			all = append(all, s.Add(iast(line), i+1)...)
		}
		got := joined(append(all, s.End()...), func(s Sentence) string {
			return fmt.Sprintf("%d<%s>%s", s.Line, s.Text, s.Closing)
		})
		if got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func isWord(t script.Text) bool {
	return !t.IsZero() && !strings.ContainsFunc(t.SLP1(), func(r rune) bool { return r > 'z' || !script.IsPhoneme(byte(r)) })
}

func TestReweigh(t *testing.T) {
	w := bestWords(t, builtinModel(t).Analyzer(), "devayoḥ")[0]
	first, second := w.Analysis, w.Alternatives[0].Analysis
	w.Reweigh(func(a *Analysis) float64 {
		if a.same(second) {
			return 1e6
		}
		return 1
	})
	if !w.same(second) || w.Probability < first.Probability || w.Alternatives[0].Probability > 0.001 {
		t.Errorf("after favouring %s, the word is %+v", second.Tag.Abbrev(), w)
	}
}

func TestBuiltinModel(t *testing.T) {
	m, size := builtinModel(t), len(builtinLearnt)+len(builtinForms)
	if size >= 22_000_000 || !strings.Contains(m.Credit, "Digital Corpus of Sanskrit") {
		t.Errorf("the model has %d bytes, and credits %q", size, m.Credit)
	}
}

func TestBuiltinFormsAreCurrent(t *testing.T) {
	if m := builtinModel(t); m.Grammar != train.GrammarDigest(m.data) {
		t.Error("the grammar has changed since forms.bin was made: run go generate ./internal/reading/segment")
	}
}

// FuzzAnalyze holds any text to the laws of Analyze: nothing is lost, and every run of letters has a word.
func FuzzAnalyze(f *testing.F) {
	for _, seed := range []string{"", " ", "'", "ā", "ā ā'", "so 'pi ||1||", "o '", "ṃ", "rāma-", "kkk qq ☃ ha", "a_1 ka", "rmm-ṃ x'y", satyam} {
		f.Add(seed, false)
	}
	a := builtinModel(f).Analyzer()
	f.Fuzz(func(t *testing.T, s string, slp1 bool) {
		text := iast(strings.ToValidUTF8(s, ""))
		if slp1 {
			text = script.Decode(strings.ToValidUTF8(s, ""), script.SLP1)
		}
		tokens, err := a.Analyze(t.Context(), text)
		if _, tooLong := errors.AsType[*limit.Error](err); tooLong && len(text.SLP1()) > MaxLength {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		written := joined(tokens, func(t Token) string { return t.Text.SLP1() })
		if bare := func(s string) string { return strings.Join(strings.Fields(s), "") }; bare(written) != bare(text.SLP1()) {
			t.Fatalf("%q gives the tokens %q", text.SLP1(), written)
		}
		for _, token := range tokens {
			if isWord(token.Text) && len(token.Words) == 0 && len(text.SLP1()) < longestStretch {
				t.Fatalf("%q: %q has no word", text.SLP1(), token.Text.SLP1())
			}
		}
		CoNLLU(tokens, script.IAST)
		var splitter Splitter
		splitter.Add(text, 1)
		splitter.End()
		if len(text.SLP1()) <= MaxLatticeLength {
			l, err := a.Lattice(t.Context(), text, Choices{})
			if err != nil {
				t.Fatal(err)
			}
			if l.Count.Sign() <= 0 || len(firstSolutions(l, 2)) == 0 {
				t.Fatalf("%q has no solution", text.SLP1())
			}
			if len(l.Segments) > 0 {
				id := []string{l.Segments[len(s)%len(l.Segments)].ID}
				for _, choices := range []Choices{{Select: id}, {Discard: id}} {
					if l, err = a.Lattice(t.Context(), text, choices); err != nil || l.Count.Sign() <= 0 {
						t.Fatalf("%q with %v: %v", text.SLP1(), choices, err)
					}
				}
			}
		}
	})
}

func TestATextTeachesItsNames(t *testing.T) {
	a, divided := builtinModel(t).Analyzer(), 0
	for name, members := range map[string]string{
		"kamalaketu": "kamala ketu", "vidyutsiṃha": "vidyut siṃha", "kumudāśva": "kumuda aśva",
	} {
		forms, err := declension.Decline(declension.Stem{Text: iast(name).SLP1(), Gender: morph.Masc})
		if err != nil {
			t.Fatal(err)
		}
		var texts []script.Text
		for k, rest := range []string{"vanaṃ jagāma", "dṛṣṭvā muniḥ uvāca", "saha senā āgatā", "", "", "putraḥ abhavat"} {
			i := slices.IndexFunc(forms, func(f declension.Form) bool { return f.Features.Case() == morph.Case(k+1) })
			if rest != "" {
				texts = append(texts, script.FromSLP1(forms[i].Text+" "+iast(rest).SLP1()))
			}
		}
		all, err := a.AnalyzeAll(t.Context(), texts)
		if err != nil {
			t.Fatal(err)
		}
		for i, tokens := range all {
			words := tokens[0].Words
			if joined(words, lemmaOfWord) != name || joined(words[0].Members, lemmaOfWord) != members {
				t.Errorf("%s begins with %s, of the members %q", texts[i], joined(words, lemmaOfWord), joined(words[0].Members, lemmaOfWord))
			}
		}
		if len(bestWords(t, a, texts[1].String())) > len(all[1]) {
			divided++
		}
	}
	if divided == 0 {
		t.Error("every name is one word even in a sentence alone, so the text teaches nothing")
	}
}

func TestNamaMarksAName(t *testing.T) {
	for _, name := range []string{"kamaladatta", "kumudagupta", "kamalaketu"} {
		texts := []script.Text{iast("tatra " + name + "ḥ nāma vaṇik āsīt"), iast(name + "ḥ vanaṃ jagāma")}
		all, err := builtinModel(t).Analyzer().AnalyzeAll(t.Context(), texts)
		if err != nil {
			t.Fatal(err)
		}
		for i, words := range [][]Word{all[0][1].Words, all[1][0].Words} {
			if got := joined(words, lemmaOfWord); got != name {
				t.Errorf("%s has %s", texts[i], got)
			}
		}
	}
}
