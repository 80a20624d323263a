package syntax

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"nirukta/treebank"
)

var shortTags = strings.NewReplacer(
	"1sg", "Mood=Ind|Number=Sing|Person=1|Tense=Pres", "2sg", "Mood=Ind|Number=Sing|Person=2|Tense=Pres",
	"3du", "Mood=Ind|Number=Dual|Person=3|Tense=Pres", "3pl", "Mood=Ind|Number=Plur|Person=3|Tense=Pres",
	"perf", "Tense=Perf", "mid", "Voice=Mid", "conv", "VerbForm=Conv", "inf", "VerbForm=Inf", "Voc", "Case=Voc",
	"du", "Number=Dual", "pl", "Number=Plur",
	"3sg", "Mood=Ind|Number=Sing|Person=3|Tense=Pres", "pass", "Voice=Pass", "ta", "VerbForm=Part", "ya", "VerbForm=Gdv",
	"Nom", "Case=Nom", "Acc", "Case=Acc", "Ins", "Case=Ins", "Dat", "Case=Dat", "Abl", "Case=Abl", "Gen", "Case=Gen",
	"Loc", "Case=Loc", "Cpd", "Case=Cpd", "m", "Gender=Masc", "f", "Gender=Fem", "n", "Gender=Neut", "-", "", ".", "|")

// features expands a short tag. A declined word is singular unless it says du or pl.
func features(short string) string {
	long := shortTags.Replace(short)
	if strings.Contains(long, "Case=") && !strings.Contains(long, "Number=") && !strings.Contains(long, "Cpd") {
		long += "|Number=Sing"
	}
	return long
}

// sentence reads words written as "form lemma UPOS tag head relation", with semicolons between.
func sentence(text string) *treebank.Sentence {
	s := &treebank.Sentence{}
	for word := range strings.SplitSeq(text, ";") {
		f := strings.Fields(word)
		head, _ := strconv.Atoi(f[4])
		s.Words = append(s.Words, treebank.Word{
			Form: f[0], Lemma: f[1], UPOS: f[2], Feats: features(f[3]), Head: head, Relation: f[5],
		})
	}
	return s
}

func (t Tree) arcs() string {
	var arcs []string
	for _, w := range t {
		arcs = append(arcs, fmt.Sprintf("%d:%s", w.Head+1, w.Relation))
	}
	return strings.Join(arcs, " ")
}

// evidence is that of a parser that is sure of the tree.
func (t Tree) evidence() (words []Evidence) {
	for _, w := range t {
		words = append(words, Evidence{Readings: []Reading{{w, 1}}, Guesses: []Guess{{w.Head, w.Relation, 1}}})
	}
	return words
}

func TestKarakasAndVoice(t *testing.T) {
	for _, test := range [][3]string{ // the tree, its kārakas, and its relations in UD if they change
		{"rāmaḥ rāma NOUN Nom.m 2 nsubj; gataḥ gam VERB Nom.m.ta 0 root", "2:kartā 0:root"},
		{"saḥ tad PRON Nom.m 2 nsubj; kṛtavān kṛ VERB Nom.m.ta 0 root", "2:kartā 0:root"},
		{"saḥ tad PRON Nom.m 2 nsubj; upaviṣṭaḥ upaviś VERB Nom.m.ta 0 root", "2:kartā 0:root"},
		{"saḥ tad PRON Nom.m 2 nsubj; niṣaṇṇaḥ niṣad VERB Nom.m.ta 0 root", "2:kartā 0:root"},
		{"sukham sukha NOUN Nom.n 2 nsubj; anubhūtam anubhū VERB Nom.n.ta 0 root", "2:karma 0:root",
			"2:nsubj:pass 0:root"},
		{
			"rāmeṇa rāma NOUN Ins.m 4 obl; bāṇena bāṇa NOUN Ins.m 4 obl; vālī vālin NOUN Nom.m 4 nsubj; hataḥ han VERB Nom.m.ta 0 root",
			"4:kartā 4:karaṇam 4:karma 0:root", "4:obl:agent 4:obl 4:nsubj:pass 0:root",
		},
		{"mayā mad PRON Ins 2 obl; gantavyam gam VERB Nom.n.ya 0 root", "2:kartā 0:root", "2:obl:agent 0:root"},
		{
			"putreṇa putra NOUN Ins.m 3 obl; saha saha ADV - 1 case; gamyate gam VERB 3sg.pass 0 root",
			"3:sahārthaḥ 1:sahārthadyotakaḥ 0:root",
		},
		{"caurāt caura NOUN Abl.m 2 obl; bibheti bhī VERB 3sg 0 root", "2:apādānam 0:root"},
		{"bhayāt bhaya NOUN Abl.n 2 obl; roditi rud VERB 3sg 0 root", "2:hetuḥ 0:root"},
		{"yuddhāya yuddha NOUN Dat.n 2 obl; gacchati gam VERB 3sg 0 root", "2:prayojanam 0:root"},
		{"māsam māsa NOUN Acc.m 2 obl; adhīte adhī VERB 3sg 0 root", "2:atyantasaṃyogaḥ 0:root"},
		{
			"sūrye sūrya NOUN Loc.m 3 obl; udite udi VERB Loc.m.ta 1 acl; gacchati gam VERB 3sg 0 root",
			"2:kartā 3:bhāvalakṣaṇam 0:root", "2:nsubj 3:advcl 0:root",
		},
		{
			"vane vana NOUN Loc.n 3 obl; puṣpite puṣp VERB Loc.n.ta 1 acl; vasati vas VERB 3sg 0 root",
			"3:adhikaraṇam 1:viśeṣaṇam 0:root",
		},
		{
			"jalam jala NOUN Nom.n 2 nsubj; śītam śīta ADJ Nom.n 0 root; asti as VERB 3sg 2 cop",
			"3:kartā 3:kartṛsamānādhikaraṇam 0:root",
		},
		{
			"rāmaḥ rāma NOUN Nom.m 4 nsubj; sītā sītā NOUN Nom.f 1 conj; ca ca CONJ - 2 cc; vasataḥ vas VERB 3du 0 root",
			"2:samuccitam 4:kartā 2:samuccayadyotakaḥ 0:root",
		},
		{
			"sukha sukha NOUN Cpd 3 obj; duḥkhe duḥkha NOUN Acc.n 1 compound:coord; sahate sah VERB 3sg 0 root",
			"2:samāsāṅgam 3:karma 0:root",
		},
	} {
		karakas, voiced := FromSentence(sentence(test[0])), FromSentence(sentence(test[0]))
		want := voiced.arcs()
		if test[2] != "" {
			want = test[2]
		}
		karakas = Construe(karakas.evidence()).Tree
		karakas.NameKarakas()
		voiced.MarkVoice()
		if karakas.arcs() != test[1] || voiced.arcs() != want {
			t.Errorf("%s:\n got %s and %s\nwant %s and %s", test[0], karakas.arcs(), voiced.arcs(), test[1], want)
		}
	}
}

func TestDecideKeepsToTheCandidates(t *testing.T) {
	tree := FromSentence(sentence(`sūdena sūda NOUN Ins.m 4 ?kartā/karaṇam/hetuḥ; kāṣṭhaiḥ kāṣṭha NOUN Ins.n 4 ?kartā/karaṇam/hetuḥ;
		odanaḥ odana NOUN Nom.m 4 ?kartā/karma; pacyate pac VERB 3sg.pass 0 root; x x X - 4 ?a/b`))
	tree.Decide()
	if want := "4:kartā 4:karaṇam 4:karma 0:root 4:a"; tree.arcs() != want || len(tree[0].Candidates) != 3 {
		t.Errorf("got %s and %v, want %s", tree.arcs(), tree[0].Candidates, want)
	}
}

func TestAnvaya(t *testing.T) {
	tree := FromSentence(sentence(`paśyati paś VERB 3sg 0 root; na na PART - 1 advmod; putram putra NOUN Acc.m 1 obj;
		| | PUNCT - 3 punct; vṛddhaḥ vṛddha ADJ Nom.m 9 amod; api api PART - 5 discourse; svam sva ADJ Acc.m 3 amod;
		nara nara NOUN Cpd 9 nmod; patiḥ pati NOUN Nom.m 1 nsubj; vane vana NOUN Loc.n 1 obl`))
	if got, want := tree.Prose(tree.Anvaya()), "vṛddhaḥ api nara-patiḥ vane svam putram na paśyati"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestUniversalDialect(t *testing.T) {
	s := sentence("tat tad PRON Cpd.n 2 nmod; ahaḥ ahar NOUN Nom.n 0 root; ca ca CONJ - 2 cc; āsīt as VERB - 2 cop")
	s.Words[3].Feats = "Tense=Impf|Mood=Ind|Formation=root"
	Universal(s, "7")
	const want = "# sent_id = 7\n# text = tat ahaḥ ca āsīt\n" +
		"1\ttat\ttad\tPRON\t_\tCompound=Yes|Gender=Neut|PronType=Dem\t2\tnmod\t_\t_\n" +
		"2\tahaḥ\tahar\tNOUN\t_\tCase=Nom|Gender=Neut|Number=Sing\t0\troot\t_\t_\n" +
		"3\tca\tca\tCCONJ\t_\t_\t2\tcc\t_\t_\n" +
		"4\tāsīt\tas\tAUX\t_\tMood=Ind|Tense=Past|VerbForm=Fin\t2\tcop\t_\tTense=Impf|Formation=root\n\n"
	if s.String() != want {
		t.Errorf("got\n%s", s)
	}
}

// formalFault returns a rule of Universal Dependencies on trees that a word breaks, or "".
func formalFault(t Tree, i int) string {
	w, head := &t[i], t.head(i)
	sisters := func(test func(*Word) bool) bool {
		return test(w) && t.has(w.Head, func(d *Word) bool { return d != w && test(d) })
	}
	for fault, broken := range map[string]bool{
		"root":          (w.Head == Root) != (w.Relation == "root"),
		"punct":         w.Head != Root && (w.UPOS == "PUNCT") != (w.Relation == "punct"),
		"direction":     w.isOneOf("conj", "flat", "appos") && w.Head > i,
		"fixed":         w.base() == "fixed",
		"det":           w.base() == "det" && !w.isTagged("DET PRON"),
		"advmod":        w.base() == "advmod" && !w.isTagged("ADV ADJ CCONJ DET PART"),
		"copula":        w.isOneOf("cop", "aux") && (w.UPOS != "AUX" || w.Lemma != "as"),
		"marker":        w.isOneOf("mark", "cc") && w.isTagged("NOUN ADJ PRON VERB"),
		"function word": head.isOneOf("case", "mark", "cc", "cop", "aux", "punct") && w.UPOS != "PUNCT",
		"determiner": head.base() == "det" &&
			w.isOneOf("nsubj", "obj", "nmod", "amod", "acl", "advcl", "dep", "cop", "mark"),
		"subjects": sisters((*Word).isSubject),
		"objects":  sisters(func(d *Word) bool { return d.base() == "obj" }),
		"oblique": w.base() == "obl" && head.isNoun() && head.base() == "obj" &&
			!t.has(w.Head, func(d *Word) bool { return d.isOneOf("cop", "nsubj") }),
		"crossing": t.punctuationCrosses(),
	} {
		if broken {
			return fault
		}
	}
	return ""
}

func randomSentence(random *rand.Rand) *treebank.Sentence {
	words := strings.Split(`rāmaḥ rāma NOUN Nom.m; vane vana NOUN Loc.n; gate gam VERB Loc.n.ta; rāja rājan NOUN Cpd;
		tam tad PRON Acc.m; ca ca CONJ -; asti as VERB 3sg; hataḥ han VERB Nom.m.ta; iti iti PART -; a a PART -;
		śūraḥ śūra ADJ Nom.m; | | PUNCT -; pra pra ADP -`, ";")
	relations := strings.Fields(`nsubj obj obl obl:loc conj cc cop aux det amod acl appos flat fixed orphan mark case advmod
		xcomp advcl parataxis nmod`)
	order := random.Perm(1 + random.IntN(10))
	text, attached := make([]string, len(order)), []int{0}
	for k, i := range order {
		word, head, relation := words[random.IntN(len(words))], 0, "root"
		if k == 0 {
			word, attached = words[random.IntN(len(words)-2)], nil
		} else {
			head, relation = attached[random.IntN(len(attached))], relations[random.IntN(len(relations))]
		}
		if text[i] = fmt.Sprint(word, " ", head, " ", relation); !strings.Contains(word, "PUNCT") {
			attached = append(attached, i+1)
		}
	}
	return sentence(strings.Join(text, ";"))
}

func TestRulesTurnAnyTreeIntoATree(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		s := randomSentence(random)
		for name, rules := range map[string]func(Tree){
			"MarkVoice": Tree.MarkVoice, "AttachPunctuation": Tree.AttachPunctuation,
			"Construe":       func(t Tree) { copy(t, Construe(t.evidence()).Tree); t.NameKarakas() },
			"UniversalHeads": func(t Tree) { copy(t, Construe(t.evidence()).UniversalHeads()) },
		} {
			tree, after := FromSentence(s), s.Clone()
			rules(tree)
			tree.WriteArcs(after)
			if err := after.Validate(); err != nil {
				t.Fatalf("%s: %v\n%s%s", name, err, s, after)
			}
		}
		var words []int
		for i, w := range s.Words {
			if w.UPOS != "PUNCT" {
				words = append(words, i)
			}
		}
		if order := FromSentence(s).Anvaya(); !slices.Equal(slices.Sorted(slices.Values(order)), words) {
			t.Fatalf("the prose order is %v\n%s", order, s)
		}
		after := s.Clone()
		Universal(after, "1")
		if err := after.Validate(); err != nil {
			t.Fatalf("Universal: %v\n%s%s", err, s, after)
		}
		for i := range after.Words {
			if fault := formalFault(FromSentence(after), i); fault != "" {
				t.Fatalf("word %d breaks the rule on %s\n%s%s", i+1, fault, s, after)
			}
		}
	}
}
