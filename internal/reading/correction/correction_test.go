package correction

import (
	"errors"
	"strings"
	"testing"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/revision"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

func iast(text string) script.Text { return script.Decode(text, script.IAST) }

func site() Site {
	return Site{Written: iast("phalaṃ"), Line: iast("phalaṃ patati |"), Work: "A", Ref: "A, 1, 2", Numbered: true}
}

func save(t *testing.T, edits kv.ReadWriter, at Site, scope Scope, gloss string, base int) Saved {
	t.Helper()
	words := []Word{{Form: iast("phalam"), Lemma: iast("phala"), Gloss: gloss}}
	saved, err := Save(edits, Correction{at, scope, words}, base, "a", "")
	if err != nil {
		t.Fatal(err)
	}
	return saved
}

func glossAt(t *testing.T, edits kv.Reader, at Site) string {
	t.Helper()
	found, err := NewFinder(edits).At(at)
	if err != nil {
		t.Fatal(err)
	}
	if found == nil {
		return ""
	}
	return found.Words[0].Gloss
}

func TestWhereACorrectionApplies(t *testing.T) {
	for _, c := range []struct {
		name   string
		change func(*Site)
		scopes string // that reach the changed site
	}{
		{"the same site", func(*Site) {}, "line work everywhere"},
		{"renumbered", func(s *Site) { s.Ref = "A, 1, 3" }, "line work everywhere"},
		{"emended", func(s *Site) { s.Line = iast("phalaṃ patatu") }, "line work everywhere"},
		{"respelt and pasted", func(s *Site) { *s = Site{Written: iast("phalam"), Line: iast("phalam patati || 2 ||")} }, "line everywhere"},
		{"the verse's other line", func(s *Site) { s.Line, s.Row = iast("phalaṃ khādati"), 1 }, "work everywhere"},
		{"later in the line", func(s *Site) { s.Occurrence = 1 }, "work everywhere"},
		{"another work", func(s *Site) { s.Line, s.Work, s.Ref = iast("phalaṃ khādati"), "B", "B, 1, 2" }, "everywhere"},
		{"another form", func(s *Site) { s.Written = iast("phale") }, ""},
	} {
		for _, scope := range []Scope{Line, Work, Everywhere} {
			edits, other := &kv.Memory{}, site()
			save(t, edits, site(), scope, "fruit", 0)
			c.change(&other)
			if got, want := glossAt(t, edits, other) != "", strings.Contains(c.scopes, string(scope)); got != want {
				t.Errorf("%s, scope %s: applies is %v", c.name, scope, got)
			}
		}
	}
}

func TestLinesWithoutNumbersAreToldApart(t *testing.T) {
	edits, at := &kv.Memory{}, site()
	at.Ref, at.Numbered = "A, 1", false
	save(t, edits, at, Line, "fruit", 0)
	if at.Line = iast("phalaṃ khādati"); glossAt(t, edits, at) != "" {
		t.Error("a correction reached another line of its chapter")
	}
}

func TestScopesAndHistory(t *testing.T) {
	edits := &kv.Memory{}
	first := save(t, edits, site(), Line, "fruit", 0)
	wide := save(t, edits, site(), Everywhere, "result", 1)
	if all, _ := List(edits); len(all) != 1 || glossAt(t, edits, site()) != "result" {
		t.Errorf("the narrower correction still stands: %v", all)
	}
	exception := save(t, edits, site(), Line, "reward", 1)
	if exception.ID != first.ID || exception.Revision != 3 || glossAt(t, edits, site()) != "reward" {
		t.Errorf("the exception is %+v", exception)
	}
	_, err := Save(edits, wide.Correction, 1, "b", "")
	if stale, ok := errors.AsType[*revision.StaleError](err); !ok || stale.Current != 3 {
		t.Errorf("an outdated change gave %v", err)
	}
	if _, err := Remove(edits, first.ID, "b", ""); err != nil || glossAt(t, edits, site()) != "result" {
		t.Errorf("taking the exception back gave %v", err)
	}
	if _, err := Remove(edits, first.ID, "b", ""); !errors.Is(err, lexicon.ErrNotFound) {
		t.Errorf("taking it back again gave %v", err)
	}
	history, err := History(edits, first.ID)
	if err != nil || len(history) != 4 || history[0].Words[0].Gloss != "fruit" || !history[3].Removed {
		t.Errorf("the history is %+v (%v)", history, err)
	}
}

func TestCheckAndMend(t *testing.T) {
	edits := &kv.Memory{}
	faults := func() (all []string) {
		if err := Check(edits, func(fault string) { all = append(all, fault) }); err != nil {
			t.Fatal(err)
		}
		return all
	}
	saved := save(t, edits, site(), Line, "fruit", 0)
	if len(faults()) != 0 {
		t.Fatal(faults())
	}
	if err := edits.Delete([]byte("rc" + saved.ID)); err != nil || len(faults()) == 0 {
		t.Fatalf("a lost key is not noticed (%v)", err)
	}
	var writes []func(kv.ReadWriter) error
	later := func(change func(kv.ReadWriter) error) error {
		writes = append(writes, change)
		return nil
	}
	err := Mend(edits, later, func(what string) { t.Errorf("lost %s", what) })
	for _, write := range writes {
		err = errors.Join(err, write(edits))
	}
	if err != nil || len(faults()) != 0 || glossAt(t, edits, site()) != "fruit" {
		t.Errorf("after mending: %v, %v", faults(), err)
	}
	if _, err := put(edits, "elsewhere", revision.Revision[Correction]{Value: saved.Correction}); err != nil || len(faults()) != 1 {
		t.Errorf("a misfiled correction gives %v (%v)", faults(), err)
	}
}
