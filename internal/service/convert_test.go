package service

import (
	"errors"
	"strings"
	"testing"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/conversion"
)

func TestConvertTextKeepsTheGoodTrees(t *testing.T) {
	c, err := openEmpty(t).ConvertText(t.Context(), "[S [NP6 mama $1] [VP asti]]\n[S [VP 0 [AP1 navam]]]\n", ConvertRequest{To: script.Devanagari})
	if err != nil {
		t.Fatal(err)
	}
	if len(c.Problems) != 1 || c.Problems[0].Line != 1 || c.Problems[0].Column != 14 || c.Faulty != 1 || len(c.Trees) != 1 {
		t.Fatalf("got %+v", c)
	}
	tree := c.Trees[0]
	for _, text := range []string{c.Output, tree.CoNLLU, tree.Gillon, tree.DependencySVG(script.Devanagari), tree.ConstituencySVG(script.Devanagari)} {
		if !strings.Contains(text, "नवम्") {
			t.Errorf("the word is missing from %s", text)
		}
	}
	if last := tree.Words[1]; !last.Covert || *last.Head != 0 || last.Form.String() != "asti" {
		t.Errorf("the copula is %+v", last)
	}
}

func TestConvertTreeWantsOneTree(t *testing.T) {
	s := openEmpty(t)
	for text, want := range map[string]string{
		"": "there is no tree", "% a remark": "there is no tree", "words": "not a tree", "[S [VP ehi]": "never closed",
		"[S ehi]\n[S ehi]": "a second tree", "SENT: ehi": "no row",
	} {
		var problem *textio.Problem
		if _, err := s.ConvertTree(t.Context(), text, ConvertRequest{}); !errors.As(err, &problem) || !strings.Contains(problem.Message, want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
	var refusal *limit.Error
	if _, err := s.ConvertText(t.Context(), strings.Repeat("[S ehi]\n", conversion.MaxTrees+1), ConvertRequest{}); !errors.As(err, &refusal) {
		t.Errorf("too many trees: got %v", err)
	}
}

func TestStarterTreesComeOutAsTheyWentIn(t *testing.T) {
	s := openTest(t)
	for name, format := range map[string]string{"starter-gillon": "gillon", "starter-karaka": "hyderabad"} {
		var first, second strings.Builder
		if err := s.Export(t.Context(), ExportRequest{Name: name, Format: format}, &first); err != nil {
			t.Fatal(err)
		}
		importText(t, s, "copy.txt", first.String())
		if err := s.Export(t.Context(), ExportRequest{Name: "copy", Format: format}, &second); err != nil {
			t.Fatal(err)
		}
		if source, _ := s.Source(t.Context(), "copy"); source.Trees != 50 || first.String() != second.String() {
			t.Errorf("%s: %d trees, exported as\n%s", name, source.Trees, second.String())
		}
	}
}

func TestConvertedWordsReachTheirLexemes(t *testing.T) {
	const text = "1\tdevaḥ\tdeva\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\tgacchati\tgam\tVERB\t_\t_\t0\troot\t_\t_\n"
	tree, err := openTest(t).ConvertTree(t.Context(), text, ConvertRequest{})
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []string{"deva 1", "√gam"} {
		if found := tree.Words[i].Lexemes; len(found) == 0 || found[0].In(script.IAST) != want {
			t.Errorf("word %d has the lexemes %v, want %s", i+1, found, want)
		}
	}
}

func TestConvertedLeavesAreTagged(t *testing.T) {
	s := openTest(t)
	const text = "[S [NP1s deva.h] [VP gacchati]]"
	tree, err := s.ConvertTree(t.Context(), text, ConvertRequest{})
	if err != nil {
		t.Fatal(err)
	}
	noun, verb := tree.Words[0], tree.Words[1]
	if noun.Features != "Case=Nom|Gender=Masc|Number=Sing" || len(noun.Lexemes) == 0 || noun.Lexemes[0].Stem.String() != "deva" {
		t.Errorf("the noun is %+v", noun)
	}
	if len(verb.Lexemes) == 0 || verb.Lexemes[0].In(script.IAST) != "√gam" {
		t.Errorf("the verb is %+v", verb)
	}
	if tree, err = s.ConvertTree(t.Context(), text, ConvertRequest{Untagged: true}); err != nil || tree.Words[0].Features != "Case=Nom" {
		t.Errorf("untagged: %+v, %v", tree, err)
	}
}
