package service

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"nirukta/internal/base/paging"
	"nirukta/internal/base/revision"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/edit"
	"nirukta/internal/lexicon/graph"
	"nirukta/internal/lexicon/overlay"
)

const ownDictionary = `dictionary: Mine
√gam
  1P
    - to go
gati
  primary: √gam + -ti
  f.
    - going [RV 1.1.1]
sugati
  base: gati
  f.
    - a good way
`

func basedOn(base int) LexemeChange { return LexemeChange{Author: "editor", Base: base} }

// saved fails the test unless a change gave the revision with a number.
func saved(t *testing.T, number int) func(LexemeRevision, error) LexemeRevision {
	return func(rev LexemeRevision, err error) LexemeRevision {
		t.Helper()
		if err != nil || rev.Number != number {
			t.Fatalf("got revision %d, %v; want %d", rev.Number, err, number)
		}
		return rev
	}
}

func exported(t *testing.T, s *Service, name, format string) string {
	t.Helper()
	var out strings.Builder
	if err := s.Export(t.Context(), ExportRequest{Name: name, Format: format}, &out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestAnAddedLexemeShowsEverywhereAndLasts(t *testing.T) {
	dir, ctx := t.TempDir(), t.Context()
	s, err := Open(dir, Options{Empty: true})
	if err != nil {
		t.Fatal(err)
	}
	importText(t, s, "mine.txt", ownDictionary)
	importText(t, s, "hymns.conllu", hymns("ṚV, 1, 1", "gantā/gantṛ"))
	const text = "gantṛ\n  primary: √gam + -tṛ\n  m.\n    - one who goes [RV 1.1.1]\n"
	if rev := saved(t, 1)(s.AddLexeme(ctx, "mine", text, basedOn(0))); rev.ID != "mine:gantf" || rev.Text != text {
		t.Errorf("added %+v", rev)
	}
	shows := func(when string) {
		t.Helper()
		if roots, err := s.Roots(ctx, "mine:gantf"); err != nil || len(roots) != 1 || roots[0].ID != "mine:gam" {
			t.Errorf("%s: its roots are %v, %v", when, roots, err)
		}
		analyses, err := s.Analyses(ctx, "gantāram", script.IAST)
		if err != nil || !slices.ContainsFunc(analyses, func(a Analysis) bool { return slices.Contains(a.Lexemes, "mine:gantf") }) {
			t.Errorf("%s: gantāram is %v, %v", when, analyses, err)
		}
		if got := citing(t, s, "RV 1.1.1"); got != "gantṛ VERIFIED, gati UNCONFIRMED" {
			t.Errorf("%s: the verse is cited by %s", when, got)
		}
		if !strings.HasSuffix(exported(t, s, "mine", "dictionary"), text) {
			t.Errorf("%s: the export lacks it", when)
		}
	}
	shows("at once")
	importText(t, s, "mine.txt", ownDictionary+"aśva\n  m.\n")
	shows("after an import")
	if err := s.Close(); err != nil {
		t.Fatal(err)
	}
	if s, err = Open(dir, Options{}); err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	shows("after a restart")
	importText(t, s, "mine.txt", exported(t, s, "mine", "dictionary"))
	if found, err := s.Lexemes(ctx, "gantṛ", script.IAST, ""); err != nil || len(found) != 1 {
		t.Errorf("after importing the export there are %v, %v", found, err)
	}
	wantClean(t, s)
}

func TestCorrectionsHaveAHistory(t *testing.T) {
	s, ctx := openEmpty(t), t.Context()
	importText(t, s, "mine.txt", ownDictionary)
	saved(t, 1)(s.EditLexeme(ctx, "mine:sugati", edit.SetEdge(EdgeChange{Parent: "√gam", Relation: lexicon.Primary, Affix: "-ti", Doubt: "perhaps"}), basedOn(0)))
	saved(t, 2)(s.EditLexeme(ctx, "mine:sugati", edit.RemoveEdge("mine:gati"), basedOn(1)))
	saved(t, 3)(s.EditLexeme(ctx, "mine:sugati", edit.AddCitation(1, "RV 1.1.1"), basedOn(2)))
	saved(t, 4)(s.EditLexeme(ctx, "mine:sugati", edit.AddCitation(1, "RV 1.1.2"), basedOn(3)))
	saved(t, 5)(s.EditLexeme(ctx, "mine:sugati", edit.CorrectCitation(0, "RV 1.1.3"), basedOn(4)))
	last := saved(t, 6)(s.EditLexeme(ctx, "mine:sugati", edit.CorrectCitation(1, ""), basedOn(5)))
	if want := "sugati\n  primary: √gam + -ti; doubt: perhaps\n  f.\n    - a good way [RV 1.1.3]\n"; last.Text != want {
		t.Errorf("the entry is\n%s", last.Text)
	}
	saved(t, 7)(s.EditLexeme(ctx, "mine:sugati", edit.Delete(), basedOn(6)))
	if _, err := s.Lexeme(ctx, "mine:sugati"); !errors.Is(err, ErrNotFound) {
		t.Errorf("a deleted lexeme gives %v", err)
	}
	if analyses, _ := s.Analyses(ctx, "sugatiḥ", script.IAST); slices.ContainsFunc(analyses, func(a Analysis) bool { return a.Lexemes != nil }) {
		t.Errorf("its forms are still %v", analyses)
	}
	if rev := saved(t, 8)(s.EditLexeme(ctx, "mine:sugati", edit.Restore(6), basedOn(7))); rev.Text != last.Text {
		t.Errorf("restored as\n%s", rev.Text)
	}
	history, err := s.LexemeHistory(ctx, "mine:sugati", script.Devanagari)
	if err != nil || len(history) != 9 || !strings.HasPrefix(history[0].Text, "सुगति\n  base: गति\n") || !history[7].Deleted || history[1].Author != "editor" {
		t.Errorf("the history is %+v, %v", history, err)
	}
	saved(t, 9)(s.EditLexeme(ctx, "mine:sugati", edit.Restore(0), basedOn(8)))
	importText(t, s, "mine.txt", strings.Replace(ownDictionary, "a good way", "happiness", 1))
	if now := saved(t, 9)(s.LexemeText(ctx, "mine:sugati", script.IAST)); !strings.Contains(now.Text, "happiness") {
		t.Errorf("restored to the import, it does not follow it:\n%s", now.Text)
	}
}

func TestRefusedChangesLeaveNoTrace(t *testing.T) {
	s, ctx := openEmpty(t), t.Context()
	importText(t, s, "mine.txt", ownDictionary)
	before := exported(t, s, "mine", "dictionary")
	refused := func(want string) func(LexemeRevision, error) {
		return func(_ LexemeRevision, err error) {
			t.Helper()
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %s", err, want)
			}
		}
	}
	refused("its own ancestor")(s.EditLexeme(ctx, "mine:gam", edit.SetEdge(EdgeChange{Parent: "sugati"}), basedOn(0)))
	refused("its own ancestor")(s.EditLexeme(ctx, "mine:gati", edit.Replace("gati\n from: gati"), basedOn(0)))
	refused("no entry √i")(s.EditLexeme(ctx, "mine:gati", edit.SetEdge(EdgeChange{Parent: "√i"}), basedOn(0)))
	refused("another dictionary")(s.EditLexeme(ctx, "mine:gati", edit.SetEdge(EdgeChange{Parent: "mw:gam"}), basedOn(0)))
	refused("not a relation")(s.EditLexeme(ctx, "mine:gati", edit.SetEdge(EdgeChange{Parent: "√gam", Relation: "uncle"}), basedOn(0)))
	refused("no edge to sugati")(s.EditLexeme(ctx, "mine:gati", edit.RemoveEdge("sugati"), basedOn(0)))
	refused("mine:sugati is derived from this entry")(s.EditLexeme(ctx, "mine:gati", edit.Delete(), basedOn(0)))
	refused("already has gati")(s.AddLexeme(ctx, "mine", "gati\n f.", basedOn(0)))
	refused("line 2: ")(s.AddLexeme(ctx, "mine", "aśva\n masc.", basedOn(0)))
	refused("a second entry")(s.AddLexeme(ctx, "mine", "aśva\ngo", basedOn(0)))
	refused("needs an author")(s.AddLexeme(ctx, "mine", "aśva", LexemeChange{Author: " "}))
	refused("not a dictionary")(s.AddLexeme(ctx, "yours", "aśva", basedOn(0)))
	refused("no lexeme")(s.EditLexeme(ctx, "mine:aSva", edit.Replace("aśva"), basedOn(0)))
	refused("no sense 2")(s.EditLexeme(ctx, "mine:gati", edit.AddCitation(2, "RV 1.1.1"), basedOn(0)))
	refused("no citation at index 1")(s.EditLexeme(ctx, "mine:gati", edit.CorrectCitation(1, "RV 1.1.1"), basedOn(0)))
	refused("no revision 1")(s.EditLexeme(ctx, "mine:gati", edit.Restore(1), basedOn(0)))
	refused("based on revision 3")(s.EditLexeme(ctx, "mine:gati", edit.Replace("gati"), basedOn(3)))
	if after := exported(t, s, "mine", "dictionary"); after != before {
		t.Errorf("the dictionary is now\n%s", after)
	}
}

// Of two writes that cannot both stand, made at once, exactly one is refused.
func TestRivalChanges(t *testing.T) {
	s, ctx := openEmpty(t), t.Context()
	importText(t, s, "mine.txt", "dictionary: x\naśva\ngo\nratha\n")
	rivals := func(ids [2]lexicon.ID, parents [2]string) error {
		var errs [2]error
		var group sync.WaitGroup
		for i := range errs {
			group.Go(func() {
				_, errs[i] = s.EditLexeme(ctx, ids[i], edit.SetEdge(EdgeChange{Parent: parents[i]}), basedOn(0))
			})
		}
		if group.Wait(); (errs[0] == nil) == (errs[1] == nil) {
			t.Errorf("the two gave %v", errs)
		}
		return errors.Join(errs[:]...)
	}
	if err := rivals([2]lexicon.ID{"mine:aSva", "mine:go"}, [2]string{"go", "aśva"}); !errors.Is(err, graph.ErrCycle) {
		t.Errorf("got %v, want a cycle", err)
	}
	err := rivals([2]lexicon.ID{"mine:raTa", "mine:raTa"}, [2]string{"go", "aśva"})
	if _, stale := errors.AsType[*revision.StaleError](err); !stale {
		t.Errorf("got %v, want a stale write", err)
	}
}

func TestAnImportThatContradictsAnEdit(t *testing.T) {
	s, ctx := openEmpty(t), t.Context()
	importText(t, s, "mine.txt", "dictionary: x\naśva\n m.\ngo\n m.\n")
	saved(t, 1)(s.EditLexeme(ctx, "mine:aSva", edit.SetEdge(EdgeChange{Parent: "go"}), basedOn(0)))
	importText(t, s, "mine.txt", "dictionary: x\naśva\n m.\ngo\n from: aśva\n m.\n")
	report, err := s.Check(ctx, "mine")
	if err != nil || !slices.ContainsFunc(report.Notes, func(f Finding) bool { return strings.Contains(f.Message, "aSva would close a cycle") }) {
		t.Errorf("check gives %+v, %v", report, err)
	}
}

// BenchmarkReplayEdits lays 200 edits over the starter lexicon, as a process does when it starts.
func BenchmarkReplayEdits(b *testing.B) {
	s := openTest(b)
	for i := range 200 {
		text := fmt.Sprintf("gantṛ %d\n primary: √gam + -tṛ\n m.\n - one who goes on a way [BhG 2.47]", i+1)
		if _, err := s.AddLexeme(b.Context(), "starter-lexicon", text, basedOn(0)); err != nil {
			b.Fatal(err)
		}
	}
	v := s.view()
	defer v.close()
	src, err := v.source("starter-lexicon")
	for b.Loop() && err == nil {
		_, err = overlay.NewLayer(src.data).Advance(v.edits, src.Name)
	}
	if err != nil {
		b.Fatal(err)
	}
}

func TestProofread(t *testing.T) {
	s := openEmpty(t)
	summary := importText(t, s, "mine.txt", ownDictionary+`aśva
  from: aśvin
  noun
    - a horse, see {haya}
aśvin
  from: aśva
  m.
ratha
  from: √ram
  m.
ca
  ind.
`)
	findings, err := s.Proofread(t.Context(), "mine", "", paging.Request{First: 20})
	var got []string
	for _, f := range findings.Nodes {
		got = append(got, string(f.Kind)+": "+f.Message)
	}
	want := []string{
		"cycle: aśvin is derived from aśva, which is derived from it",
		"unbound: aśva refers to haya, which has no entry",
		"unbound: ratha is derived from √ram, which has no entry",
		"no-gender: aśva has no gender, so it cannot be declined",
		"no-root: aśva has a derivation that ends before a root",
		"no-root: aśvin has a derivation that ends before a root",
		"no-root: ratha has a derivation that ends before a root",
	}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
	if last := summary.Warnings[len(summary.Warnings)-1].Error(); last != "mine.txt:20: ratha is derived from √ram, which has no entry" {
		t.Errorf("the import's last warning is %q", last)
	}
}
