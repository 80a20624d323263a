package draft

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// plainDesk converts without a tagger, and gives a new word its form for a lemma.
var plainDesk = Desk{
	Convert: func(_ context.Context, r *treebank.Record, o treebank.ConvertOptions) (*treebank.Sentence, error) {
		return r.Dependencies(o)
	},
	Tag: func(_ context.Context, s *treebank.Sentence) error {
		for i := range s.Words {
			s.Words[i].Lemma = s.Words[i].Form
		}
		return nil
	},
}

func open(t *testing.T, text string, step Step) *Draft {
	t.Helper()
	d, err := plainDesk.Open(t.Context(), Request{Text: text, Step: step})
	if err != nil || d.Sentence == nil || d.unread {
		t.Fatalf("%v, %v in\n%s", err, d.Problems, text)
	}
	return d
}

// prince is "the prince then goes to the forest".
const prince = "1\trājaputraḥ\trājaputra\tNOUN\t_\tCase=Nom\t4\tnsubj\t_\tLemmaId=7|HeadConfidence=0.40\n" +
	"2-3\ttadāraṇyam\t_\t_\t_\t_\t_\t_\t_\t_\n" +
	"2\ttadā\ttadā\tADV\t_\t_\t4\tadvmod\t_\t_\n" +
	"3\taraṇyam\taraṇya\tNOUN\t_\t_\t4\tobj\t_\t_\n" +
	"4\tgacchati\tgam\tVERB\t_\t_\t0\troot\t_\t_\n\n"

// outline gives the words with their arcs, and then the ranges; or why the step was refused.
func outline(d *Draft) string {
	if d.Refusal != nil {
		return d.Refusal.Error()
	}
	var parts []string
	for _, w := range d.Sentence.Words {
		parts = append(parts, strings.TrimSuffix(fmt.Sprint(w.Form, ":", w.Head, ":", w.Relation), ":-1:"))
	}
	for _, r := range d.Sentence.Ranges {
		parts = append(parts, fmt.Sprint(r.First, "-", r.Last, "=", r.Form))
	}
	return strings.Join(parts, " ")
}

func TestStepsOnWords(t *testing.T) {
	for _, c := range []struct {
		step Step
		want string
	}{
		{Step{Action: "attach", Item: 2, Target: 3, Label: "amod"},
			"rājaputraḥ:4:nsubj tadā:3:amod araṇyam:4:obj gacchati:0:root 2-3=tadāraṇyam"},
		{Step{Action: "attach", Item: 4, Target: 1, Label: "acl"},
			"rājaputraḥ:0:root tadā:4:advmod araṇyam:4:obj gacchati:1:acl 2-3=tadāraṇyam"},
		{Step{Action: "attach", Item: 3},
			"rājaputraḥ:4:nsubj tadā:4:advmod araṇyam:0:root gacchati:3:obj 2-3=tadāraṇyam"},
		{Step{Action: "label", Item: 3, Label: "obl"},
			"rājaputraḥ:4:nsubj tadā:4:advmod araṇyam:4:obl gacchati:0:root 2-3=tadāraṇyam"},
		{Step{Action: "detach", Item: 1}, "rājaputraḥ tadā:4:advmod araṇyam:4:obj gacchati:0:root 2-3=tadāraṇyam"},
		{Step{Action: "split", Item: 1, Forms: []string{"राज पुत्रः"}},
			"rāja putraḥ:5:nsubj tadā:5:advmod araṇyam:5:obj gacchati:0:root 1-2=rājaputraḥ 3-4=tadāraṇyam"},
		{Step{Action: "split", Item: 2, Forms: []string{"tat+A"}, From: script.SLP1},
			"rājaputraḥ:5:nsubj tat ā:5:advmod araṇyam:5:obj gacchati:0:root 2-4=tadāraṇyam"},
		{Step{Action: "join", Item: 2}, "rājaputraḥ:3:nsubj tadāraṇyam:3:obj gacchati:0:root"},
		{Step{Action: "supply", Item: 2, Forms: []string{"prati"}},
			"rājaputraḥ:5:nsubj tadā:5:advmod araṇyam:5:obj prati gacchati:0:root 2-3=tadāraṇyam"},
		{Step{Action: "join", Item: 1}, "rājaputraḥ and tadā are parts of different written words; join the parts of each first"},
		{Step{Action: "join", Item: 4}, "the last word has no next one to be joined with"},
		{Step{Action: "remove", Item: 1}, "only a supplied word can be removed"},
		{Step{Action: "attach", Item: 1, Target: 9}, "there is no word 9: the sentence has 4"},
		{Step{Action: "retag", Item: 1, Features: []string{"Nom"}},
			`"Nom" is not a feature, or its name is given twice; write it as Case=Nom`},
		{Step{Action: "move", Item: 1}, "this tree has no brackets of its own; change its arcs"},
	} {
		d := open(t, prince, c.step)
		if got := outline(d); got != c.want {
			t.Errorf("%+v:\n got %s\nwant %s", c.step, got, c.want)
		}
		if d.Refusal != nil && d.Text != prince {
			t.Errorf("%+v was refused, but changed the text", c.step)
		}
	}
}

func TestRetaggingAndConfirming(t *testing.T) {
	step := Step{Action: "retag", Item: 1, Lemma: "राजपुत्र", UPOS: "PROPN",
		Features: []string{"Number=Sing", "", "Case=Voc"}}
	step.From = script.Devanagari
	const want = "1\trājaputraḥ\trājaputra\tPROPN\t_\tCase=Voc|Number=Sing\t4\tnsubj\t_\tLemmaId=7|HeadConfidence=0.40\n"
	if d := open(t, prince, step); !strings.HasPrefix(d.Text, want) {
		t.Errorf("the same lemma in another script:\n%s", d.Text)
	}
	step.Lemma = "पुत्र"
	if w := open(t, prince, step).Sentence.Words[0]; w.Lemma != "putra" || w.Attribute("LemmaId") != "" {
		t.Errorf("another lemma: %+v", w)
	}
	if w := open(t, prince, Step{Action: "attach", Item: 1, Target: 4}).Sentence.Words[0]; w.Misc != "LemmaId=7" {
		t.Errorf("a confirmed arc keeps the parser's doubt: %+v", w)
	}
}

func TestStepsOnPhrases(t *testing.T) {
	const (
		flat  = "[S [NP6 viirasya ] [VP jayati ] [NP1s senaa ] ]"
		moved = "[S [NP6 viirasya $1 ] [VP jayati ] [NP1s !1 senaa ] ]"
	)
	for _, c := range []struct {
		text string
		step Step
		want string
	}{
		{flat, Step{Action: "move", Item: 2, Target: 6}, moved},
		{flat, Step{Action: "move", Item: 2, Target: 7}, moved},
		{flat, Step{Action: "move", Item: 2, Target: 4}, "[S [VP [NP6 viirasya ] jayati ] [NP1s senaa ] ]"},
		{flat, Step{Action: "move", Item: 7, Target: 4}, "[S [NP6 viirasya ] [VP jayati senaa ] ]"},
		{flat, Step{Action: "move", Item: 6, Target: 2}, "[S [NP6 viirasya !1 ] [VP jayati ] [NP1s senaa $1 ] ]"},
		{moved, Step{Action: "move", Item: 2, Target: 1}, flat},
		{moved, Step{Action: "dissolve", Item: 7}, flat},
		{moved, Step{Action: "dissolve", Item: 2}, "[S viirasya [VP jayati ] [NP1s senaa ] ]"},
		{flat, Step{Action: "relabel", Item: 6, Label: "NP1"}, "[S [NP6 viirasya ] [VP jayati ] [NP1 senaa ] ]"},
		{flat, Step{Action: "wrap", Item: 3, Label: "AP6"}, "[S [NP6 [AP6 viirasya ] ] [VP jayati ] [NP1s senaa ] ]"},
		{flat, Step{Action: "copula", Item: 4}, "[S [NP6 viirasya ] [VP jayati 0 ] [NP1s senaa ] ]"},
		{flat, Step{Action: "move", Item: 1, Target: 2}, "a phrase cannot be moved into itself"},
		{flat, Step{Action: "move", Item: 3, Target: 6},
			"the word does not adjoin that phrase; put it in a phrase of its own, and move that"},
		{flat, Step{Action: "relabel", Item: 2, Label: "n]"},
			`"n]" is not a label, which has letters and digits and begins with a capital`},
	} {
		d := open(t, c.text, c.step)
		got := d.Record.Tree.String()
		if d.Refusal != nil {
			got = d.Refusal.Error()
		}
		if strings.ReplaceAll(got, " ]", "]") != strings.ReplaceAll(c.want, " ]", "]") {
			t.Errorf("%+v on %s:\n got %s\nwant %s", c.step, c.text, got, c.want)
		}
	}
	if d := open(t, flat, Step{Action: "move", Item: 2, Target: 6}); d.Sentence.Words[0].Head != 3 {
		t.Errorf("the arcs do not follow a dislocation:\n%s", d.Sentence)
	}
}

func TestALooseWordIsNoFaultOfTheText(t *testing.T) {
	d := open(t, open(t, prince, Step{Action: "detach", Item: 1}).Text, Step{})
	if _, err := d.result("first"); err != nil || d.Fault == nil || d.Fault.Word != 1 {
		t.Errorf("it cannot be saved (%v), or has the fault %v", err, d.Fault)
	}
}

func TestAStepKeepsTheOtherTrees(t *testing.T) {
	req := Request{Text: prince + prince, Number: 2, Step: Step{Action: "detach", Item: 4}}
	d, err := plainDesk.Open(t.Context(), req)
	if err != nil || !strings.HasPrefix(d.Text, prince) || d.Text == req.Text || d.Trees != 2 {
		t.Errorf("%v\n%s", err, d.Text)
	}
	req.Text += "1\tbroken\n\n"
	if d, _ := plainDesk.Open(t.Context(), req); d.Refusal == nil || d.Text != req.Text {
		t.Errorf("a step dropped what could not be read:\n%s", d.Text)
	}
}

// After any steps the text reads as the tree that is shown, the written sentence is the same, and the
// arcs have no cycle and at most one root.
func TestAnyStepsKeepTheTreeSound(t *testing.T) {
	const bracketed = "[S [NP6 viirasya $1 ] [VP [NP7 vane ] jayati ] [NP1s !1 [AP1 mahatii ] (raaja<senaa) ] ]"
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 2))
		text, actions := "# text = rājaputraḥ tadāraṇyam gacchati\n"+prince, slices.Sorted(maps.Keys(wordActions))
		if seed%2 == 1 {
			text, actions = bracketed, slices.Sorted(maps.Keys(phraseActions))
		}
		written := open(t, text, Step{}).Sentence.Text()
		for range 40 {
			step := Step{Action: actions[random.IntN(len(actions))], Item: random.IntN(14), Target: random.IntN(14), Label: "NP"}
			step.Forms = []string{"ca", "vā"}[:1+random.IntN(2)]
			d := open(t, text, step)
			text = d.Text
			if again := open(t, text, Step{}).Sentence; again.String() != d.Sentence.String() || again.Text() != written {
				t.Fatalf("seed %d, %+v: the text\n%s\nis not the tree\n%s", seed, step, text, d.Sentence)
			}
			if !isForest(d.Sentence) {
				t.Fatalf("seed %d, %+v made a cycle or a second root:\n%s", seed, step, text)
			}
		}
	}
}

func isForest(s *treebank.Sentence) bool {
	roots, edit := 0, wordEdit{s: s}
	for i, w := range s.Words {
		if w.Head == 0 {
			roots++
		}
		if w.Head > len(s.Words) || edit.isUnder(i+1, i+1) {
			return false
		}
	}
	return roots <= 1
}
