package service

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/paging"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/agreement"
	"nirukta/treebank"
)

// cookingTree is "cook the food today", with the heads of its three words.
func cookingTree(id, heads string) string {
	text := "# sent_id = " + id + "\n"
	for i, word := range [][2]string{{"adya", "advmod"}, {"annam", "obj"}, {"paca", "root"}} {
		text += fmt.Sprintf("%d\t%s\t%[2]s\t_\t_\t_\t%c\t%s\t_\t_\n", i+1, word[0], heads[i], word[1])
	}
	return text + "\n"
}

func headsOfTree(t *Tree) string {
	var heads []int
	for _, w := range t.Sentence.Words {
		heads = append(heads, w.Head)
	}
	return fmt.Sprint(heads)
}

func mustSaveTree(t *testing.T, s *Service, edit TreeEdit, text string) *Tree {
	t.Helper()
	tree, err := s.SaveTree(t.Context(), edit, text, script.Auto)
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

func treeIDs(t *testing.T, s *Service, name string, page paging.Request) string {
	t.Helper()
	trees, err := s.Trees(t.Context(), name, TreeFilter{}, page)
	if err != nil {
		t.Fatal(err)
	}
	var ids []string
	for _, tree := range trees.Nodes {
		ids = append(ids, tree.ID)
	}
	return fmt.Sprint(ids, " of ", trees.TotalCount)
}

func TestTreeRevisionsSurviveARestart(t *testing.T) {
	dir, ctx := t.TempDir(), t.Context()
	s, err := Open(dir, Options{Empty: true})
	if err != nil {
		t.Fatal(err)
	}
	edit := func(base int) TreeEdit { return TreeEdit{Annotator: "first", ID: "z", Base: base} }
	mustSaveTree(t, s, edit(0), cookingTree("other", "330"))
	mustSaveTree(t, s, TreeEdit{Annotator: "first"}, cookingTree("a", "___"))
	_, changed := s.ChangeArcs(ctx, edit(1), []ArcChange{{Word: 1, Head: new(2)}})
	_, deleted := s.DeleteTree(ctx, edit(2))
	if got := treeIDs(t, s, "first", paging.Request{First: 9}); got != "[a] of 1" {
		t.Errorf("after the deletion: %s", got)
	}
	_, reverted := s.RevertTree(ctx, edit(3), 1)
	if err := errors.Join(changed, deleted, reverted, s.Close()); err != nil {
		t.Fatal(err)
	}
	if s, err = Open(dir, Options{ReadOnly: true}); err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	wantClean(t, s)
	history, err := s.TreeHistory(ctx, "first", "z")
	if err != nil || len(history) != 4 {
		t.Fatalf("%d revisions, %v", len(history), err)
	}
	if headsOfTree(history[1]) != "[2 3 0]" || !history[2].Deleted || history[3].CoNLLU != cookingTree("z", "330") || history[3].Author != "first" || history[3].Time.IsZero() {
		t.Errorf("history: %+v", history)
	}
	if got := treeIDs(t, s, "first", paging.Request{First: 1}) + treeIDs(t, s, "first", paging.Request{First: 5, After: "1"}); got != "[z] of 2[a] of 2" {
		t.Errorf("pages: %s", got)
	}
	if _, err := s.DeleteTree(ctx, edit(4)); !errors.Is(err, ErrReadOnly) {
		t.Errorf("a change to a read-only store: %v", err)
	}
}

func TestOnlyOneOfRivalTreeWritesWins(t *testing.T) {
	s := openEmpty(t)
	mustSaveTree(t, s, TreeEdit{Annotator: "first"}, cookingTree("1", "330"))
	var group sync.WaitGroup
	var wins atomic.Int32
	for i := range 6 {
		group.Go(func() {
			_, err := s.ChangeArcs(t.Context(), TreeEdit{Annotator: "first", ID: "1", Base: 1}, []ArcChange{{Word: 1, Relation: new(fmt.Sprint("r", i))}})
			if stale, ok := errors.AsType[*StaleTreeError](err); err == nil {
				wins.Add(1)
			} else if !ok || stale.Current.Revision != 2 || stale.Current.Sentence.Words[0].Relation[0] != 'r' {
				t.Errorf("a loser got %v", err)
			}
		})
	}
	if group.Wait(); wins.Load() != 1 {
		t.Errorf("%d writes won", wins.Load())
	}
}

func TestTreesAreValidatedBeforeSaving(t *testing.T) {
	s, ctx := openEmpty(t), t.Context()
	for text, want := range map[string]string{
		cookingTree("1", "210"):                           "cycle",
		cookingTree("1", "030"):                           "second root",
		cookingTree("1", "730"):                           "head 7",
		cookingTree("1", "_30"):                           "no head",
		cookingTree("1", "330") + cookingTree("2", "330"): "2 sentences",
		cookingTree("{1}", "330"):                         "brace",
		"[S [NP1s jalam $1 ] [VP vahati ] ]":              "$1",
		"[S [NP1s jalam ":                                 "tree:1",
		"jalam vahati":                                    "tree:1: this is not a tree",
	} {
		if _, err := s.SaveTree(ctx, TreeEdit{Annotator: "first"}, text, script.Auto); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
	if all, _ := s.Treebanks(ctx); len(all) > 0 {
		t.Errorf("refused trees left %v", all)
	}
	// A sentence without heads is attached a word at a time, and once whole must stay so.
	mustSaveTree(t, s, TreeEdit{Annotator: "first"}, cookingTree("1", "___"))
	base := 1
	for _, step := range []struct {
		word, head        int
		refused, complete bool
	}{{1, 2, false, false}, {2, 1, true, false}, {3, 0, false, false}, {2, 3, false, true}, {2, -1, true, true}, {2, 0, true, true}} {
		tree, err := s.ChangeArcs(ctx, TreeEdit{Annotator: "first", ID: "1", Base: base}, []ArcChange{{Word: step.word, Head: &step.head}})
		if _, refused := errors.AsType[*treebank.TreeError](err); refused != step.refused || !refused && (err != nil || tree.Complete != step.complete) {
			t.Fatalf("%+v: got %+v, %v", step, tree, err)
		} else if !refused {
			base++
		}
	}
}

func TestTreebanksHaveOwners(t *testing.T) {
	s, ctx := openEmpty(t), t.Context()
	importText(t, s, "given.conllu", cookingTree("1", "330"))
	mustSaveTree(t, s, TreeEdit{Annotator: "first"}, cookingTree("1", "330"))
	for _, name := range []string{"first", "given"} {
		edit := TreeEdit{Annotator: "second", Treebank: name, ID: "1", Base: 1}
		_, save := s.SaveTree(ctx, edit, cookingTree("1", "230"), script.Auto)
		_, change := s.ChangeArcs(ctx, edit, []ArcChange{{Word: 1, Head: new(2)}})
		_, remove := s.DeleteTree(ctx, edit)
		_, revert := s.RevertTree(ctx, edit, 1)
		_, drop := s.DeleteTreebank(ctx, "second", name)
		_, decide := s.AdjudicateSentence(ctx, edit, CompareRequest{Treebanks: Stored("first", "given")}, agreement.Place{ID: "1"}, agreement.Choice{})
		for i, err := range []error{save, change, remove, revert, drop, decide} {
			if !errors.Is(err, ErrForbidden) {
				t.Errorf("%s, change %d: %v", name, i, err)
			}
		}
		if _, err := s.CreateTreebank(ctx, NewTreebank{Annotator: "second", Name: name}); err == nil {
			t.Errorf("%s was made again", name)
		}
	}
	if _, err := s.Remove(ctx, "first"); err != nil {
		t.Fatal(err)
	}
	if _, err := s.RestoreTreebank(ctx, "second", "first"); !errors.Is(err, ErrNotFound) {
		t.Errorf("another annotator's restoration: %v", err)
	}
	if info, err := s.RestoreTreebank(ctx, "first", ""); err != nil || info.Sentences != 1 || info.Owner != "first" {
		t.Errorf("restored %+v, %v", info, err)
	}
}

func TestAnnotatorsTreebankServesLikeAnImport(t *testing.T) {
	s, ctx := openTest(t), t.Context()
	info, err := s.CreateTreebank(ctx, NewTreebank{Annotator: "first", CopyOf: &TreebankInput{Name: "starter-gillon"}})
	if err != nil || !info.ModelLabelled || !info.Is(Constituency) {
		t.Fatalf("%+v, %v", info, err)
	}
	agreed := func() *Comparison {
		c, err := s.Compare(ctx, CompareRequest{Treebanks: Stored("first", "starter-gillon")})
		if err != nil {
			t.Fatal(err)
		}
		return c
	}
	if c := agreed(); c.ExactSentences != info.Sentences || c.Brackets.F1 != 1 {
		t.Errorf("a copy differs: %+v", c.Scores)
	}
	mustSaveTree(t, s, TreeEdit{Annotator: "first", ID: "new"}, "[S [NP1s kuurma.h ] [VP sarpati ] ]")
	if _, err := s.ChangeArcs(ctx, TreeEdit{Annotator: "first", ID: "1", Base: 1}, []ArcChange{{Word: 1, Relation: new("XP")}}); err != nil {
		t.Fatal(err)
	}
	page, err := agreed().DifferencePage("", paging.Request{First: 5})
	if err != nil || page.TotalCount != 1 || page.Nodes[0].Mismatches[0].A.Relation != "XP" {
		t.Errorf("after an edit: %+v, %v", page, err)
	}
	for _, req := range []SearchRequest{{SearchQuery: SearchQuery{Pattern: "pattern { * -[XP]-> X }"}}, {SearchQuery: SearchQuery{Pattern: "NP1s < kūrmaḥ", Tregex: true}}} {
		if req.In = Stored("first"); mustSearch(t, s, req).Count != 1 {
			t.Errorf("%s was not found once", req.Pattern)
		}
	}
	for _, format := range ExportFormats(info.Source) {
		var out strings.Builder
		if err := s.Export(ctx, ExportRequest{Name: "first", Format: format.Name}, &out); err != nil || !strings.Contains(out.String(), "sarpa") {
			t.Errorf("export as %s lacks the new tree: %v", format.Name, err)
		}
	}
	if _, err := s.CreateTreebank(ctx, NewTreebank{Annotator: "second"}); err != nil {
		t.Fatal(err)
	}
	if r := mustSearch(t, s, SearchRequest{SearchQuery: SearchQuery{Pattern: "pattern { X [lemma=agni] }"}, In: Stored("second")}); r.Count != 0 {
		t.Errorf("an empty treebank has %d matches", r.Count)
	}
}

func TestLargeTreebankCopyIsAllOrNothing(t *testing.T) {
	s := openEmpty(t)
	text := strings.Repeat("# note = "+strings.Repeat("x", 50_000)+"\n"+cookingTree("same", "330"), 50)
	req := func(name string) NewTreebank {
		return NewTreebank{Annotator: "first", Name: name, CopyOf: &TreebankInput{File: &Input{Name: "big.conllu", Reader: strings.NewReader(cookingTree("0", "330") + text)}}}
	}
	if _, err := s.CreateTreebank(t.Context(), req("whole")); err != nil {
		t.Fatal(err)
	}
	if got := treeIDs(t, s, "whole", paging.Request{First: 3}); got != "[0 same same~2] of 51" {
		t.Errorf("copied %s", got)
	}
	// The name is taken while the file is being read, which only the last transaction can see.
	late := req("late")
	late.CopyOf.File.Reader = strings.NewReader("1\n\n" + cookingTree("0", "330") + text)
	late.Warn = func(textio.Problem) { _, _ = s.CreateTreebank(t.Context(), NewTreebank{Annotator: "late"}) }
	if _, err := s.CreateTreebank(t.Context(), late); err == nil || !strings.Contains(err.Error(), "already") {
		t.Fatalf("got %v", err)
	}
	v := s.view()
	defer v.close()
	_ = v.edits.Scan([]byte("td00000003"), nil, func(key, _ []byte) (bool, error) {
		t.Errorf("the failed copy left %q", key)
		return false, nil
	})
}

func TestCheckFindsADamagedTreebank(t *testing.T) {
	s, err := Open(t.TempDir(), Options{Empty: true})
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	mustSaveTree(t, s, TreeEdit{Annotator: "first"}, cookingTree("1", "330"))
	if err := s.edit(t.Context(), func(_ *view, w kv.ReadWriter) error { return w.Delete([]byte("td00000001o\x00\x00\x00\x00")) }); err != nil {
		t.Fatal(err)
	}
	if report, err := s.Check(context.Background(), "first"); err != nil || report.FaultCount != 2 {
		t.Errorf("%+v, %v", report, err)
	}
}

func TestAdjudicationRecordsItsSources(t *testing.T) {
	s, ctx := openEmpty(t), t.Context()
	importText(t, s, "first.conllu", cookingTree("1", "230")+strings.ReplaceAll(cookingTree("2", "000"), "paca", "khādāmi"))
	mustSaveTree(t, s, TreeEdit{Annotator: "second"}, cookingTree("1", "330"))
	mustSaveTree(t, s, TreeEdit{Annotator: "third"}, cookingTree("1", "330"))
	req := CompareRequest{Treebanks: Stored("first", "second", "third")}
	result, err := s.Adjudicate(ctx, "editor", "gold", req)
	if err != nil || result.Treebank.Sentences != 1 || len(result.Skipped) != 1 || !slices.Contains(result.Grounds, Count{Name: "majority", Count: 1}) {
		t.Fatalf("%+v, %v", result, err)
	}
	decided := func(tree *Tree, err error) string {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return fmt.Sprint(tree.Revision, headsOfTree(tree), tree.Decisions[0])
	}
	tree, err := s.Tree(ctx, "gold", "1")
	if got := decided(tree, err); got != "1[3 3 0]{1 majority [second third]}" || tree.Sentence.Meta("adjudicated_from") != "first 1; second 1 revision 1; third 1 revision 1" {
		t.Errorf("by majority: %s\n%s", got, tree.CoNLLU)
	}
	edit, place, choice := TreeEdit{Annotator: "editor", Treebank: "gold"}, agreement.Place{Treebank: "third", Number: 1}, agreement.Choice{Treebank: "first"}
	if _, err := s.AdjudicateSentence(ctx, edit, req, place, choice); !errors.As(err, new(*StaleTreeError)) {
		t.Errorf("a choice that has not seen revision 1: %v", err)
	}
	edit.Base = 1
	if got := decided(s.AdjudicateSentence(ctx, edit, req, place, choice)); got != "2[2 3 0]{1 choice [first]}" {
		t.Errorf("by choice: %s", got)
	}
	edit.ID, edit.Base = "1", 2
	if got := decided(s.ChangeArcs(ctx, edit, []ArcChange{{Word: 1, Head: new(3)}})); got != "3[3 3 0]{1 edit [editor]}" {
		t.Errorf("by hand: %s", got)
	}
}
