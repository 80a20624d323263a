package revision

import (
	"errors"
	"fmt"
	"testing"

	"nirukta/internal/base/kv"
)

func TestHistoryDeletionAndStaleWrites(t *testing.T) {
	const log = Log[string]("x")
	var space kv.Memory
	for _, step := range []struct {
		id    string
		base  int
		next  Revision[string]
		stale int // the current revision that a refusal names, or -1
	}{
		{"a", 1, Revision[string]{Value: "early"}, 0},
		{"a", 0, Revision[string]{Value: "one"}, -1},
		{"a", 0, Revision[string]{Value: "rival"}, 1},
		{"ab", 0, Revision[string]{Value: "other"}, -1},
		{"a", 1, Revision[string]{Deleted: true}, -1},
		{"a", 0, Revision[string]{Value: "unaware"}, 2},
		{"a", 2, Revision[string]{Value: "three"}, -1},
		{"ab", 1, Revision[string]{Deleted: true}, -1},
	} {
		saved, err := log.Save(&space, step.id, step.base, step.next)
		var stale *StaleError
		if errors.As(err, &stale) != (step.stale >= 0) || stale != nil && stale.Current != step.stale ||
			stale == nil && (saved.Number != step.base+1 || saved.Time.IsZero()) {
			t.Fatalf("%+v gives %+v, %v", step, saved, err)
		}
	}
	history, _ := log.History(&space, "a")
	got := fmt.Sprint(len(history), history[0].Value, history[1].Deleted)
	_ = log.Each(&space, "a", func(id string, rev Revision[string]) error {
		got += " " + id + "=" + rev.Value
		return nil
	})
	if want := "3onetrue a=three"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}

	faults := 0
	for _, key := range []string{"", "xh\x01a\x00\x00\x00\x02"} {
		_ = space.Delete([]byte(key))
		if err := log.Check(&space, func(string) { faults++ }); err != nil || faults != min(len(key), 1) {
			t.Errorf("without %q: %d faults, %v", key, faults, err)
		}
	}
}
