package dictfile

import (
	"context"
	"flag"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

var sameEntries = cmp.Options{cmpopts.EquateComparable(script.Text{}), cmpopts.EquateEmpty()}

func sa(iast string) script.Text { return script.Decode(iast, script.IAST) }

func readAll(text string) (entries []*lexicon.Entry, d *Reader, err error) {
	d = NewReader("words.txt", strings.NewReader(text), script.Auto)
	err = d.Read(context.Background(), func(e *lexicon.Entry) error {
		entries = append(entries, e)
		return nil
	})
	return entries, d, err
}

const kumara = `abbreviation: ifc. | at the end of a compound
ku-mārá 2
  variant: kumāraka
  prefix: ku
  primary: √mṛ 1 + -a; doubt: perhaps; evidence: inferred; note: a guess\; no more
  note: an *old* word
  m.; position: ifc
    - a boy, _ifc._ young [RV 1.2.3 | kumāro]; <kumāra iva>
    - myth. | Kumāra | a name of {Skanda}, see {√skand 1} and {kumārī | °rī}
  f. <kumārī>
    - a girl
  idiom: kumāra iva | like a boy
  see: bāla, śiśu 2
  cognate: Lithuanian | kumelys | colt
  level: 2
  record: 12.1
  page: 3-a
`

func TestReadsEveryPart(t *testing.T) {
	text := func(s string) lexicon.Span { return lexicon.Span{Kind: lexicon.TextSpan, Text: s} }
	link := func(ref lexicon.Ref, shown, name string) lexicon.Span {
		return lexicon.Span{Kind: lexicon.ReferenceSpan, Ref: &ref, Sanskrit: sa(shown), Text: name}
	}
	want := &lexicon.Entry{
		Head: sa("kumāra"), Printed: sa("ku-mārá"), Homonym: 2, Kind: lexicon.Word, Level: 2, Record: "12.1", Page: "3-a",
		Variants: []script.Text{sa("kumāraka")},
		See:      []lexicon.Ref{{Head: sa("bāla")}, {Head: sa("śiśu"), Homonym: 2}},
		Etymology: []lexicon.Edge{
			{Parent: lexicon.Ref{Head: sa("ku")}, Relation: lexicon.Prefix, Evidence: lexicon.Stated},
			{Parent: lexicon.Ref{Head: sa("mṛ"), Homonym: 1, Root: true}, Relation: lexicon.Primary, Affix: "-a",
				Evidence: lexicon.Inferred, Doubt: "perhaps", Note: "a guess; no more"},
		},
		Note: lexicon.Prose{text("an "), {Kind: lexicon.EmphasisSpan, Text: "old"}, text(" word")},
		Meanings: []lexicon.Meaning{
			{Role: lexicon.Role{Part: lexicon.Noun, Genders: []lexicon.Gender{"m"}, Position: "ifc"}, Senses: []lexicon.Sense{
				{Text: lexicon.Prose{text("a boy, "), {Kind: lexicon.AbbreviationSpan, Text: "ifc.", Detail: "at the end of a compound"}, text(" young "),
					{Kind: lexicon.CitationSpan, Text: "RV 1.2.3", Sanskrit: sa("kumāro")}, text("; "), {Kind: lexicon.SanskritSpan, Sanskrit: sa("kumāra iva")}}},
				{Field: "myth.", Name: "Kumāra", Text: lexicon.Prose{text("a name of "), link(lexicon.Ref{Head: sa("skanda")}, "skanda", "Skanda"),
					text(", see "), link(lexicon.Ref{Head: sa("skand"), Homonym: 1, Root: true}, "skand", ""),
					text(" and "), link(lexicon.Ref{Head: sa("kumārī")}, "°rī", "")}},
			}},
			{Role: lexicon.Role{Part: lexicon.Noun, Genders: []lexicon.Gender{"f"}, Stem: sa("kumārī")}, Senses: []lexicon.Sense{{Text: lexicon.Plain("a girl")}}},
		},
		Idioms:   []lexicon.Idiom{{Phrase: sa("kumāra iva"), Text: lexicon.Plain("like a boy")}},
		Cognates: []lexicon.Cognate{{Language: "Lithuanian", Form: "kumelys", Gloss: "colt"}},
	}
	got, err := ParseEntry(kumara, script.Auto)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got, sameEntries); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff(kumara, FormatEntry(want, script.IAST, nil)); diff != "" {
		t.Errorf("written again:\n%s", diff)
	}
}

func TestWaysOfWritingOneEntry(t *testing.T) {
	const want = "√kṛ 1\n  verb 8U\n    - to do, to make {karman}\n"
	for name, text := range map[string]string{
		"Devanagari":  "√कृ 1\n  8U\n  - to do, to make {कर्मन्}",
		"ASCII":       "script: hk\nroot kR1\n\tverb 8U\n\t\t- to do, to make {karman}\n",
		"wrapped":     "# a comment\n√kṛ 1\n\n  verb 8U\n    - to do,\n      # another\n      to make {karman}  \n",
		"as saved":    "\ufeff√kr\u0323 1\r\n  verb 8U\r\n    - to do, to make {karman}",
		"hard spaces": "√kṛ\u00a01\n\u00a0verb\u00a08U\n\u00a0-\u00a0to do, to make {karman}\n",
		"autocorrect": "√kṛ 1\n  verb 8U\n    – to do, to make {karman}\n",
		"all indents": "    √kṛ 1\n      verb 8U\n      - to do, to make {karman}\n",
	} {
		if e, err := ParseEntry(text, script.Auto); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := FormatEntry(e, script.IAST, nil); got != want {
			t.Errorf("%s: read as\n%s", name, got)
		}
	}
}

func TestALineIndentedTooFarIsNotSwallowed(t *testing.T) {
	e, err := ParseEntry("gati\n  - going, as\n    follows: on foot\n    primary: √gam\n    see: gamana", script.Auto)
	if err != nil {
		t.Fatal(err)
	}
	if got := e.Meanings[0].Senses[0].Text.String(); got != "going, as follows: on foot" || len(e.Etymology) != 1 || len(e.See) != 1 {
		t.Errorf("read as\n%s", FormatEntry(e, script.IAST, nil))
	}
}

func TestKindIsEvident(t *testing.T) {
	for text, want := range map[string]lexicon.Kind{
		"√gam": lexicon.Root, "anugam\n 1P": lexicon.Verb, "a-\n ind.": lexicon.Affix, "-tva": lexicon.Affix,
		"aham\n see: mad": lexicon.CrossReference, "gati\n f.": lexicon.Word, "a\n kind: affix": lexicon.Affix,
	} {
		if e, err := ParseEntry(text, script.Auto); err != nil || e.Kind != want {
			t.Errorf("%q: got %+v, %v; want the kind %s", text, e, err, want)
		}
	}
}

func TestErrorsNameTheLine(t *testing.T) {
	for text, want := range map[string]string{
		"gati\n  f.\n    - going [RV 1.1":       `words.txt:3: the [ before "RV 1.1" has no ]`,
		"gati\n\n  fem.":                        `words.txt:3: "fem." is not a part of speech`,
		"gati\n  - going\n  away":               `words.txt:3: "away" is not a part of speech`,
		"gati\nf.":                              `words.txt:2: "f." stands where a head belongs`,
		"gati\n- going":                         `words.txt:2: "- going" stands where a head belongs`,
		"gati\n  origin: √gam":                  `words.txt:2: unknown keyword "origin"`,
		"gati\n  from:":                         `words.txt:2: a word is missing`,
		"gati\n  from: √gam; sure":              `words.txt:2: "sure" cannot follow a derivation`,
		"gati\n  from: √gam; evidence: hearsay": `words.txt:2: unknown evidence "hearsay"`,
		"rājaputra\n  member: rājan + putra":    `words.txt:2: what follows + is an affix`,
		"gati\n  note: a\n  note: b":            `words.txt:3: the entry already has a line "note:"`,
		"gati\n  - a | b | c | d":               `words.txt:2: there are 4 parts`,
		"gati\n  - see {fox}":                   `words.txt:2: in {fox}: "f" in "fox" is not a letter of IAST`,
		"gati\nrAjan":                           `words.txt:2: "rAjan" has a capital inside it`,
		"√gam\n  kind: word":                    `words.txt:1: the head is marked as a root`,
		"script: greek":                         `words.txt:1: unknown scheme "greek"`,
		"gati\nstyle: mw":                       `words.txt:2: the style cannot change`,
		"gati\n  - caf\xe9":                     `words.txt:2:8: byte 0xE9 is not UTF-8`,
		"a\n  x.\ni\n  y.":                      "\nwords.txt:4: \"y.\" is not",
	} {
		if _, _, err := readAll(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestStopsAfterManyErrors(t *testing.T) {
	_, _, err := readAll(strings.Repeat("gati\n  x.\n", 100))
	if got := strings.Count(err.Error(), "words.txt:"); got != MaxErrors {
		t.Errorf("%d errors, want %d", got, MaxErrors)
	}
}

func TestDetect(t *testing.T) {
	for text, want := range map[string]bool{"# mine\n\nDictionary: x\n": true, "gati\n  f.": false, "# text = a\n1\ta": false, "": false} {
		if Detect([]byte(text)) != want {
			t.Errorf("Detect(%q) is not %v", text, want)
		}
	}
}

// anyEntry makes entries whose every string is full of the format's own signs.
func anyEntry(t *rapid.T) *lexicon.Entry {
	signs := rapid.StringOfN(rapid.RuneFrom([]rune("agRf u1-.:;,|+@#\\/{}<>[]*_`'\"√°é\u0301\n\t\u00a0क")), 0, 6, -1)
	str := func() string { return signs.Draw(t, "string") }
	text := func() script.Text { return script.FromSLP1(str()) }
	some := func(add func()) {
		for range rapid.IntRange(0, 2).Draw(t, "count") {
			add()
		}
	}
	ref := func() lexicon.Ref {
		return lexicon.Ref{Head: text(), Homonym: rapid.IntRange(0, 2).Draw(t, "homonym"), Root: rapid.Bool().Draw(t, "root"),
			Key: rapid.SampledFrom([]lexicon.Key{"", "gam.1~2"}).Draw(t, "key")}
	}
	prose := func() (p lexicon.Prose) {
		some(func() {
			p = append(p, rapid.SampledFrom([]lexicon.Span{
				{Kind: lexicon.EmphasisSpan, Text: str()}, {Kind: lexicon.SanskritSpan, Sanskrit: text()},
				{Kind: lexicon.AbbreviationSpan, Text: str(), Detail: str()},
				{Kind: lexicon.CitationSpan, Text: str(), Detail: str(), Sanskrit: text()},
				{Kind: lexicon.ReferenceSpan, Ref: new(ref()), Text: str(), Sanskrit: text()},
			}).Draw(t, "span"))
			if s := str(); s != "" {
				p = append(p, lexicon.Plain(s)...)
			}
		})
		return p
	}
	e := &lexicon.Entry{Head: text(), Printed: text(), Kind: rapid.SampledFrom(lexicon.Kinds()).Draw(t, "kind"), Note: prose(), Record: str(), Page: str()}
	e.LemmaID = rapid.IntRange(0, 2).Draw(t, "lemma-id")
	numbers := func() (ids []int) {
		some(func() { ids = append(ids, rapid.IntRange(1, 200000).Draw(t, "word-sem")) })
		return ids
	}
	some(func() {
		e.Variants, e.Preverbs, e.See = append(e.Variants, text()), append(e.Preverbs, text()), append(e.See, ref())
	})
	some(func() { e.Idioms = append(e.Idioms, lexicon.Idiom{Phrase: text(), Text: prose()}) })
	some(func() { e.Cognates = append(e.Cognates, lexicon.Cognate{Language: str(), Form: str(), Gloss: str()}) })
	some(func() {
		e.Etymology = append(e.Etymology, lexicon.Edge{Parent: ref(), Relation: rapid.SampledFrom(lexicon.Relations()).Draw(t, "relation"),
			Affix: "-" + str(), Evidence: rapid.SampledFrom(lexicon.Evidences()).Draw(t, "evidence"), Doubt: str(), Note: str()})
	})
	some(func() {
		m := lexicon.Meaning{Role: lexicon.Role{Part: rapid.SampledFrom(append(lexicon.Parts(), "")).Draw(t, "part"), Stem: text(), Feminine: text(), Position: str()}}
		some(func() { m.Role.Genders = append(m.Role.Genders, lexicon.Neuter) })
		some(func() {
			m.Role.Classes = append(m.Role.Classes, lexicon.VerbClass{Class: rapid.IntRange(0, 11).Draw(t, "class"), Middle: rapid.Bool().Draw(t, "middle")})
		})
		some(func() {
			s := lexicon.Sense{Field: str(), Name: str(), Text: prose(), WordSem: numbers()}
			some(func() { s.Cues = append(s.Cues, lexicon.Cue{Only: true, Grammar: []string{"du.", "ifc"}}) })
			some(func() {
				s.Cues = append(s.Cues, lexicon.Cue{Place: lexicon.With, Words: []script.Text{text(), text()}})
			})
			m.Senses = append(m.Senses, s)
		})
		e.Meanings = append(e.Meanings, m)
	})
	return e
}

func roundTrip(t interface{ Errorf(string, ...any) }, e *lexicon.Entry, scheme script.Scheme) {
	text := FormatEntry(e, scheme, nil)
	back, err := ParseEntry(text, scheme)
	if err != nil {
		t.Errorf("%v in\n%s", err, text)
	} else if diff := cmp.Diff(e, back, sameEntries); diff != "" {
		t.Errorf("%s\n%s", text, diff)
	}
}

func TestWritingLosesNothing(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		roundTrip(t, anyEntry(t), rapid.SampledFrom(script.Schemes()).Draw(t, "scheme"))
	})
}

func FuzzRead(f *testing.F) {
	f.Add(kumara)
	f.Add("dictionary: x\nscript: hk\n√kR 1 @kf.1~2\n 8U den.P\n - \\u{20}<`kf>\n   more\n")
	f.Fuzz(func(t *testing.T, text string) {
		entries, _, _ := readAll(text)
		for _, e := range entries {
			e.Key = ""
			roundTrip(t, e, script.IAST)
		}
	})
}
