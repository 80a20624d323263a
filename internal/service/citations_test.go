package service

import (
	"fmt"
	"strings"
	"testing"

	"nirukta/internal/base/paging"
	"nirukta/internal/lexicon"
)

// hymns writes a chapter of made-up verses, numbered from 1. A word is form/lemma, and then perhaps
// /features, which make it a verb if they have a person or a verb form.
func hymns(chapter string, verses ...string) string {
	var b strings.Builder
	fmt.Fprintf(&b, "## chapter: %s\n", chapter)
	for n, verse := range verses {
		var text, rows []string
		for i, word := range strings.Fields(verse) {
			parts, pos := append(strings.Split(word, "/"), "Case=Nom"), "NOUN"
			if strings.Contains(parts[2], "Person") || strings.Contains(parts[2], "VerbForm") {
				pos = "VERB"
			}
			text = append(text, parts[0])
			rows = append(rows, fmt.Sprintf("%d\t%s\t%s\t%s\t_\t%s\t_\t_\t_\t_\n", i+1, parts[0], parts[1], pos, parts[2]))
		}
		fmt.Fprintf(&b, "# text = %s\n# sent_counter = %d\n%s\n", strings.Join(text, " "), n+1, strings.Join(rows, ""))
	}
	return b.String()
}

func citing(t *testing.T, s *Service, ref string) string {
	t.Helper()
	page, err := s.CitingEntries(t.Context(), ref, "", paging.Request{First: 50})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, c := range page.Nodes {
		got = append(got, fmt.Sprint(c.Lexeme.Stem, " ", c.Status))
	}
	return strings.Join(got, ", ")
}

// described tells a citation's status, passage and marked words.
func described(c Citation) string {
	parts := []string{string(c.Status)}
	if c.Passage != nil {
		parts = append(parts, c.Passage.Ref)
		for _, line := range c.Passage.Lines {
			for _, token := range line.Tokens {
				if c.Marked(line, token) {
					parts = append(parts, token.Text.String())
				}
			}
		}
	}
	return strings.Join(parts, " ")
}

func citedCorpus() string {
	const filler = "somaḥ/soma"
	return hymns("ṚV, 1, 2", "aśvam/aśva anu/anu/_ devāḥ/deva gacchanti/gam/Person=3", "rāja/rājan/Case=Cpd putrāḥ/putra",
		"dugdhena/duh/VerbForm=Part", "rājā/rājan putraḥ/putra", filler, filler, "bhava/bhū/Person=2 āgaccha/āgam/Person=2", "gamayati/gamay/Person=3") +
		hymns("ṚV, 8, 60", "aśvāḥ/aśva") + hymns("ṚV, 8, 49", "rathaḥ/ratha") +
		strings.NewReplacer("# sent_counter = 1\n", "", "# sent_counter = 2\n", "").Replace(hymns("ṚV, 2, 1", filler, "aśvaiḥ/aśva")) +
		strings.Replace(hymns("ṚV, 2, 2", filler, "aśvāḥ/aśva", filler, filler, filler, filler, filler), "# sent_counter = 2\n", "", 1) +
		hymns("MBh, 3, 2", "aśvaḥ/aśva", "vane/vana carati/car/Person=3 kṛṣṇāṅgas/kṛṣṇāṅga turagaḥ/turaga śīghragāminām/śīghragāmin") +
		hymns("MBh, 6, BhaGī 2", "aśvaḥ/aśva") + hymns("Mine, 4", "aśvaḥ/aśva")
}

func TestCitationStatus(t *testing.T) {
	cases := []struct{ style, head, label, want string }{
		{"mw", "aśva", "RV. i, 2, 1", "VERIFIED ṚV, 1, 2, 1 aśvam"},
		{"mw", "aśva", "RV. i, 2, 4", "NEARBY ṚV, 1, 2, 1 aśvam"},
		{"mw", "aśva", "RV. i, 2, 5", "UNCONFIRMED ṚV, 1, 2, 5"},
		{"mw", "aśva", "RV. i, 2, 6 and 1", "VERIFIED ṚV, 1, 2, 1 aśvam"},
		{"mw", "aśva", "RV. i, 2", "NEARBY ṚV, 1, 2, 1 aśvam"},
		{"mw", "aśva", "RV. ii, 1, 9", "NEARBY ṚV, 2, 1 aśvaiḥ"},
		{"mw", "aśva", "RV. ii, 2, 2", "VERIFIED ṚV, 2, 2, 2 aśvāḥ"},
		{"mw", "ratha", "RV. ii, 2, 2", "UNCONFIRMED ṚV, 2, 2, 2"},
		{"mw", "aśva", "RV. ii, 2, 7", "UNCONFIRMED ṚV, 2, 2, 7"},
		{"mw", "aśva", "RV. ii, 2, 8", "NOT_LOADED"},
		{"mw", "ratha", "RV. viii, 49, 1", "VERIFIED ṚV, 8, 49, 1 rathaḥ"},
		{"mw", "aśva", "RV. viii, 49, 1", "VERIFIED ṚV, 8, 60, 1 aśvāḥ"},
		{"mw", "ratha", "Vālakh. i, 1", "VERIFIED ṚV, 8, 49, 1 rathaḥ"},
		{"mw", "aśva", "RV. i, 3, 1", "NOT_LOADED"},
		{"mw", "aśva", "RV. i, 2, 5 Sch.", "NOT_LOADED"},
		{"mw", "aśva", "Ragh. i, 1", "NOT_LOADED"},
		{"mw", "aśva", "RV. i", "WORK_ONLY"},
		{"mw", "aśva", "L.", "WORK_ONLY"},
		{"mw", "aśva", "Xyz. i, 1", "UNKNOWN_WORK"},
		{"mw", "aśva", "MBh. iii, 2, 1", "OTHER_EDITION"}, // although that verse has the word
		{"mw", "ratha", "MBh. iii, 2, 1", "OTHER_EDITION"},
		{"mw", "aśva", "Bhag. ii, 1", "VERIFIED MBh, 6, BhaGī 2, 1 aśvaḥ"},
		{"mw", "rājaputra", "RV. i, 2, 2", "VERIFIED ṚV, 1, 2, 2 rāja putrāḥ"},
		{"mw", "rājaputra", "RV. i, 2, 4", "NEARBY ṚV, 1, 2, 2 rāja putrāḥ"}, // rājā putraḥ is no compound
		{"mw", "dugdha", "RV. i, 2, 3", "VERIFIED ṚV, 1, 2, 3 dugdhena"},
		{"mw", "bhava", "RV. i, 2, 7", "UNCONFIRMED ṚV, 1, 2, 7"},
		{"mw", "anugam\n 1P", "RV. i, 2, 1", "VERIFIED ṚV, 1, 2, 1 anu gacchanti"},
		{"mw", "upagam\n 1P", "RV. i, 2, 1", "UNCONFIRMED ṚV, 1, 2, 1"},
		{"mw", "√gam", "RV. i, 2, 8", "VERIFIED ṚV, 1, 2, 8 gamayati"},
		{"mw", "√gam", "RV. i, 2, 7", "NEARBY ṚV, 1, 2, 8 gamayati"},
		{"gra", "√gam", "2,7", "VERIFIED ṚV, 1, 2, 7 āgaccha"},
		{"gra", "aśva", "669,1", "VERIFIED ṚV, 8, 60, 1 aśvāḥ"},
		{"gra", "ratha", "1018,1", "VERIFIED ṚV, 8, 49, 1 rathaḥ"},
		{"ap90", "turaga", "Mb. | vanecarati kṛṣṇāṃgasturagaḥ śīghragāmināṃ", "VERIFIED MBh, 3, 2, 2 turagaḥ"},
		{"ap90", "turaga", "Mb. 9. 9. 9 | vane carati kṛṣṇāṅgas turago śīghragāmiṣu", "VERIFIED MBh, 3, 2, 2 turagaḥ"},
		{"ap90", "ratha", "Mb. | vane carati kṛṣṇāṅgas turagaḥ", "UNCONFIRMED MBh, 3, 2, 2"},
		{"ap90", "turaga", "Mb. 3. 2. 2 | grāme tiṣṭhati śuklāṅgas turagaḥ", "OTHER_EDITION"},
		{"own", "aśva", "MBh 3.2.1", "VERIFIED MBh, 3, 2, 1 aśvaḥ"},
		{"own", "aśva", "Mine 4.1", "VERIFIED Mine, 4, 1 aśvaḥ"},
		{"own", "aśva", "Yours 4.1", "UNKNOWN_WORK"},
		{"own", "aśva", "RV 1", "WORK_ONLY"},
	}
	s := openEmpty(t)
	files := map[string]string{}
	for i, c := range cases {
		head, role, _ := strings.Cut(c.head, "\n")
		files[c.style] += fmt.Sprintf("%s @e%d\n%s\n - [%s]\n", head, i, role, c.label)
	}
	for style, text := range files {
		importText(t, s, style+".txt", "dictionary: x\nstyle: "+style+"\n"+text)
	}
	status := func(i int) string {
		page, err := s.Citations(t.Context(), lexicon.ID(fmt.Sprint(cases[i].style, ":e", i)), paging.Request{First: 1})
		if err != nil || page.TotalCount != 1 {
			t.Fatal(page, err)
		}
		return described(page.Nodes[0])
	}
	if got := status(0); got != "NOT_LOADED" {
		t.Errorf("before the corpus comes, the first is %s", got)
	}
	importText(t, s, "corpus.conllu", citedCorpus())
	for i, c := range cases {
		if got := status(i); got != c.want {
			t.Errorf("%s, %s in %s: got %s, want %s", c.head, c.label, c.style, got, c.want)
		}
	}
}

func TestAnArticleUnderSeveralHeads(t *testing.T) {
	s := openEmpty(t)
	importText(t, s, "corpus.conllu", citedCorpus())
	importText(t, s, "mw.txt", `dictionary: x
style: mw
aśva
 - [RV. i, 2, 1]
 see: aśvaka
aśvaka
 - [RV. i, 2, 1]
 see: aśva
ratha
 - [RV. i, 2, 1]
 see: aśva
`)
	if got, want := citing(t, s, "RV 1.2.1"), "aśva VERIFIED, aśvaka VERIFIED, ratha UNCONFIRMED"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestFromPassageToEntries(t *testing.T) {
	s := openEmpty(t)
	importText(t, s, "corpus.conllu", citedCorpus())
	importText(t, s, "mw.txt", `dictionary: x
style: mw
aśva
 - [MBh. iii, 2, 1]; [Bhag. ii, 1]; [RV. i, 2, 1]
go
dugdha
 - [ib. 3]
ratha
 - [ib., i, 2, 2-3]; [L.]; [Xyz.]
aśva 2
 - [RV. viii, 49, 1]
`)
	importText(t, s, "apte.txt", "dictionary: x\nstyle: ap90\nkṛṣṇa\n idiom: kṛṣṇa-aṅga | black [Mb. | vane carati kṛṣṇāṅgas turagaḥ]\n")
	for ref, want := range map[string]string{
		"RV 1.2.3":   "dugdha VERIFIED, ratha UNCONFIRMED",
		"RV 1.2.1-2": "aśva VERIFIED, ratha UNCONFIRMED",
		"RV 1.2":     "aśva VERIFIED, ratha UNCONFIRMED, dugdha VERIFIED",
		"RV 1.2.4":   "",
		"RV 8.49.1":  "",
		"RV 8.60.1":  "aśva VERIFIED",
		"BhG 2.1":    "aśva VERIFIED",
		"MBh 3.2.1":  "",
		"MBh 3.2.2":  "kṛṣṇa VERIFIED",
	} {
		if got := citing(t, s, ref); got != want {
			t.Errorf("%s is cited by %q, want %q", ref, got, want)
		}
	}
	report, err := s.CitationReport(t.Context(), "mw", false)
	if got := fmt.Sprint(report.Total, report.Works[0]); err != nil ||
		got != "{ 8 6 4 0 1 1 0 1 1 0 0 0} {Ṛgveda 4 4 3 0 1 0 0 0 0 0 0 0}" {
		t.Errorf("the report is %s, %v", got, err)
	}
	for work, want := range map[string]int{"": 1, "RV": 1, "Bhag.": 0} {
		if page, err := s.DoubtfulCitations(t.Context(), "mw", work, paging.Request{First: 5}); err != nil || len(page.Nodes) != want {
			t.Errorf("doubtful in %q: %v, %v", work, page, err)
		}
	}
}

// tale is an edition with a verse added at the start, so that its numbers are one ahead of Apte's.
var tale = []string{"nṛpa", "gaja", "siṃha", "kāka", "vṛka", "mṛga", "haṃsa", "sarpa"}

func TestCitationsOfAnotherEdition(t *testing.T) {
	s := openEmpty(t)
	text, dictionary := "", "dictionary: x\nstyle: ap90\n"
	for i, word := range tale {
		text += fmt.Sprintf("%sḥ tatra vasati || 1.%d ||\n\n", word, i+1)
		if i > 0 {
			dictionary += fmt.Sprintf("%s\n - [Pt. 1. %d]\n", word, i)
		}
	}
	dictionary += "aśva\n - [Pt. 1. 3]\nnṛpa\n - [Pt. 1]\n - [Pt.]\n - [P. I. 1. 1]\n"
	importText(t, s, "pañcatantram.txt", text+"śaśakaḥ tatra vasati || 2.1 ||\n")
	importText(t, s, "ap.txt", dictionary)
	importText(t, s, "rules.conllu", "## text: Aṣṭādhyāyī\n"+hymns("Aṣṭ, 1, 1", "vṛddhiḥ/vṛddhi"))
	var got []string
	for _, id := range []lexicon.ID{"ap:kAka", "ap:aSva", "ap:nfpa"} {
		page, err := s.Citations(t.Context(), id, paging.Request{First: 5})
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range page.Nodes {
			got = append(got, strings.TrimSpace(described(c)+" "+strings.Join(c.Examples, ";")))
		}
	}
	want := "NEARBY Pañcatantra, 1, 4 kākaḥ | UNCONFIRMED Pañcatantra, 1, 4 | NEARBY Pañcatantra, 1, 1 nṛpaḥ | " +
		"WORK_ONLY Pañcatantra, 1, 1 | RULE Aṣṭ, 1, 1, 1"
	if strings.Join(got, " | ") != want {
		t.Errorf("got %q", got)
	}
	if got := citing(t, s, "Pañc 1.4"); got != "kāka NEARBY" {
		t.Errorf("the verse is cited by %s", got)
	}
	for _, want := range []int{1, 0} { // before and after the citation is mended
		doubtful, err := s.DoubtfulCitations(t.Context(), "ap", "", paging.Request{First: 5})
		if err != nil || doubtful.TotalCount != want {
			t.Fatalf("%d are doubtful, want %d; %v", doubtful.TotalCount, want, err)
		}
		if _, err := s.SaveLexeme(t.Context(), "ap:aSva", fmt.Sprintf("aśva\n - [R. 1. %d]\n", want+1), LexemeChange{Author: "e", Base: 1 - want}); err != nil {
			t.Fatal(err)
		}
	}
}
