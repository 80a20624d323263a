package syntax

import (
	"slices"
	"strings"
	"testing"

	"nirukta/internal/grammar/morph"
)

// unparsed reads words written as "form lemma UPOS tags", with semicolons between, as evidence without any arc.
// The tags have slashes between, each a third as likely as the one before. A star marks a borrowed gender, and a bar
// after the tags a pause.
func unparsed(text string) (words []Evidence) {
	for word := range strings.SplitSeq(text, ";") {
		f, probability := strings.Fields(word), 0.7
		e := Evidence{Pause: len(f) > 4}
		for tag := range strings.SplitSeq(f[3], "/") {
			short, borrowed := strings.CutSuffix(tag, "*")
			w := Word{Form: f[0], Lemma: f[1], UPOS: f[2], Tag: morph.ParseTag(features(short))}
			w.BorrowedGender = borrowed
			e.Readings, probability = append(e.Readings, Reading{w, probability}), probability/3
		}
		words = append(words, e)
	}
	return words
}

// checkConstruals takes pairs of a sentence and its kārakas, which the grammar must find without a parser.
func checkConstruals(t *testing.T, tests ...string) {
	t.Helper()
	for test := range slices.Chunk(tests, 2) {
		tree := Construe(unparsed(test[0])).Tree
		tree.NameKarakas()
		if tree.arcs() != test[1] {
			t.Errorf("%s:\n got %s\nwant %s", test[0], tree.arcs(), test[1])
		}
	}
}

func TestTheVerbDecidesBetweenSubjectAndObject(t *testing.T) {
	checkConstruals(t,
		"parṇam parṇa NOUN Acc.n/Nom.n; vardhate vṛdh VERB 3sg", "2:kartā 0:root",
		"parṇam parṇa NOUN Nom.n/Acc.n; paśyāmi paś VERB 1sg", "2:karma 0:root",
		"parṇāni parṇa NOUN Nom.n.pl/Acc.n.pl; khādati khād VERB 3sg", "2:karma 0:root",
		"jalam jala NOUN Nom.n/Acc.n; gajaḥ gaja NOUN Nom.m; pibati pā VERB 3sg", "3:karma 3:kartā 0:root",
		"śīlam śīla NOUN Acc.n/Nom.n; jayate ji VERB 3sg.mid", "2:kartā 0:root",
		"muninā muni NOUN Ins.m; kathā kathā NOUN Nom.f; jagade gad VERB 3sg.perf.mid", "3:kartā 3:karma 0:root",
		"nṛpaḥ nṛpa NOUN Nom.m; ratham ratha NOUN Acc.m; āsthitaḥ āsthā VERB Nom.m.ta", "3:kartā 3:karma 0:root",
	)
}

func TestTheMostSubstantiveWordHeadsItsPhrase(t *testing.T) {
	const goes = "; gacchati gam VERB 3sg"
	checkConstruals(t,
		"saḥ tad PRON Nom.m; gajaḥ gaja NOUN Nom.m; śvetaḥ śveta ADJ Nom.m"+goes,
		"2:viśeṣaṇam 4:kartā 2:viśeṣaṇam 0:root",
		"saḥ tad PRON Nom.m; śrāntaḥ śram VERB Nom.m.ta"+goes, "3:kartā 1:viśeṣaṇam 0:root",
		"nalaḥ nala NOUN Nom.m; rājā rājan NOUN Nom.m"+goes, "3:kartā 1:viśeṣaṇam 0:root",
		// A possessive compound is known by its gender, or by its members.
		"saḥ tad PRON Nom.m; kamala kamala NOUN Cpd; vanaḥ vana NOUN Nom.m*"+goes,
		"4:kartā 3:samāsāṅgam 1:viśeṣaṇam 0:root",
		"saḥ tad PRON Nom.m; jita ji VERB Cpd.ta; krodhaḥ krodha NOUN Nom.m"+goes,
		"4:kartā 3:samāsāṅgam 1:viśeṣaṇam 0:root",
		"saḥ tad PRON Nom.m; deva deva NOUN Cpd; dūtaḥ dūta NOUN Nom.m"+goes,
		"3:viśeṣaṇam 3:samāsāṅgam 4:kartā 0:root",
	)
}

func TestEachVerbHasItsClause(t *testing.T) {
	checkConstruals(t,
		"garjati garj VERB 3sg; meghaḥ megha NOUN Nom.m |; mayūraḥ mayūra NOUN Nom.m; nṛtyati nṛt VERB 3sg",
		"0:root 1:kartā 4:kartā 1:samuccitam",
		"yaḥ yad PRON Nom.m; paṭhati paṭh VERB 3sg; tam tad PRON Acc.m; vande vand VERB 1sg",
		"2:kartā 3:viśeṣaṇam 4:karma 0:root",
		"yadā yadā ADV -; varṣati vṛṣ VERB 3sg; tadā tadā ADV -; nṛtyāmi nṛt VERB 1sg",
		"2:adhikaraṇam 4:anuyogī 4:adhikaraṇam 0:root",
		"gacchāmi gam VERB 1sg; iti iti PART -; muniḥ muni NOUN Nom.m; vadati vad VERB 3sg",
		"4:vākyakarma 1:vākyakarmadyotakaḥ 4:kartā 0:root",
		"bālaḥ bāla NOUN Nom.m; annam anna NOUN Acc.n; bhuktvā bhuj VERB conv; gṛham gṛha NOUN Acc.n; yāti yā VERB 3sg",
		"5:kartā 3:karma 5:pūrvakālaḥ 5:karma 0:root",
		"śīlam śīla NOUN Acc.n/Nom.n; vardhate vṛdh VERB 3sg; na na PART -; dhanam dhana NOUN Nom.n",
		"2:kartā 0:root 4:pratiṣedhaḥ 2:kartā",
		"vadati vad VERB 3sg; yat yat SCONJ -; aham mad PRON Nom; gacchāmi gam VERB 1sg",
		"0:root 4:sambandhaḥ 4:kartā 1:vākyakarma",
		"muniḥ muni NOUN Nom.m; uvāca vac VERB 3sg.perf; aham mad PRON Nom; gacchāmi gam VERB 1sg",
		"2:kartā 0:root 4:kartā 2:vākyakarma",
		"grāmāt grāma NOUN Abl.m; bahiḥ bahis ADV -; vasati vas VERB 3sg", "2:upapadasambandhaḥ 3:adhikaraṇam 0:root",
		"jalam jala NOUN Acc.n; icchāmi iṣ VERB 1sg; pātum pā VERB inf", "3:karma 0:root 2:prayojanam",
	)
}

func TestPredicates(t *testing.T) {
	checkConstruals(t,
		"dīrghaḥ dīrgha ADJ Nom.m; mārgaḥ mārga NOUN Nom.m", "0:root 1:kartā",
		"ratnam ratna NOUN Acc.n/Nom.n; tvam tvad PRON Nom; asi as VERB 2sg", "3:kartṛsamānādhikaraṇam 3:kartā 0:root",
		"annam anna NOUN Acc.n; icchasi iṣ VERB 2sg; kim ka PRON Acc.n", "2:karma 0:root 2:kriyāviśeṣaṇam",
		"saḥ tad PRON Nom.m; paṭuḥ paṭu ADJ Nom.m; ucyate vac VERB 3sg.pass", "3:karma 3:karmasamānādhikaraṇam 0:root",
	)
}

func TestCoordinationAndComparison(t *testing.T) {
	checkConstruals(t,
		"aśvaḥ aśva NOUN Nom.m; gajaḥ gaja NOUN Nom.m; ca ca CONJ -; dhāvataḥ dhāv VERB 3du",
		"2:samuccitam 4:kartā 2:samuccayadyotakaḥ 0:root",
		"vīraḥ vīra NOUN Nom.m; siṃhaḥ siṃha NOUN Nom.m; iva iva PART -; garjati garj VERB 3sg",
		"4:kartā 1:upamānam 2:upamānadyotakaḥ 0:root",
	)
}

func TestTheOneWhoIsMadeToAct(t *testing.T) {
	checkConstruals(t,
		"śiśum śiśu NOUN Acc.m; kṣīram kṣīra NOUN Acc.n; pāyayati pāyay VERB 3sg", "3:prayojyakartā 3:karma 0:root",
		"dāsena dāsa NOUN Ins.m; kaṭam kaṭa NOUN Acc.m; kārayati kāray VERB 3sg", "3:prayojyakartā 3:karma 0:root",
		"gurum guru NOUN Acc.m; mārgam mārga NOUN Acc.m; pṛcchati pracch VERB 3sg", "3:karma 3:karma 0:root",
	)
}

func TestTheParserSettlesWhatGrammarLeavesOpen(t *testing.T) {
	words := unparsed("gāyati gā VERB 3sg; vane vana NOUN Loc.n; khādati khād VERB 3sg")
	for _, head := range []int{0, 2} {
		words[1].Guesses = []Guess{{head, "obl", 0.95}}
		if c := Construe(words); c.Tree[1].Head != head || c.Confidence[1] < 0.7 {
			t.Errorf("with a guess of %d, the head is %d, with confidence %.2f", head, c.Tree[1].Head, c.Confidence[1])
		}
	}
}

func TestAHalfVerseEndsAClause(t *testing.T) {
	// Sixteen syllables end with the locative, which is as near to the second verb as to the first.
	words := unparsed(`vṛddhaḥ vṛddha ADJ Nom.m; tāpasaḥ tāpasa NOUN Nom.m; satatam satatam ADV -;
		madhuram madhuram ADV -; gāyati gā VERB 3sg; vane vana NOUN Loc.n; khādati khād VERB 3sg;
		mṛgaśāvakaḥ śāvaka NOUN Nom.m; komalāni komala ADJ Acc.n.pl; tṛṇāni tṛṇa NOUN Acc.n.pl; ca ca CONJ -`)
	if head := Construe(words).Tree[5].Head; head != 4 {
		t.Errorf("in verse the locative has the head %d", head)
	}
	if head := Construe(words[4:7]).Tree[1].Head; head != 2 {
		t.Errorf("in prose the locative does not go with the verb after it, but with %d", head)
	}
}

func TestUniversalHeads(t *testing.T) {
	c := Construe(unparsed(`aśvaḥ aśva NOUN Nom.m; gajaḥ gaja NOUN Nom.m; ca ca CONJ -; śvetau śveta ADJ Nom.m.du;
		staḥ as VERB 3du`))
	if got, want := c.UniversalHeads().arcs(), "4:nsubj 1:conj 2:discourse 0:root 4:cop"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestClassesOfVerbs(t *testing.T) {
	for _, test := range []struct {
		lemma, class string
		want         bool
	}{
		{"pramad", "intransitive", true}, {"pramad", "separation", true}, {"niṣad", "intransitive", true},
		{"anubhū", "intransitive", false}, {"samanubhū", "transitive", true}, {"upaviś", "motion", false},
	} {
		if w := (Word{Lemma: test.lemma, UPOS: "VERB"}); w.is(test.class) != test.want {
			t.Errorf("%s in %s: want %t", test.lemma, test.class, test.want)
		}
	}
	for name := range knownClasses {
		if !strings.Contains(governmentTable, "\n"+name+" ") {
			t.Errorf("government.txt has no class %s", name)
		}
	}
}
