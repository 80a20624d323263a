package revision

import (
	"encoding/binary"
	"slices"
	"testing"

	"nirukta/internal/base/kv"
)

func TestMend(t *testing.T) {
	const log = Log[string]("x")
	history := func(number uint32) []byte { return binary.BigEndian.AppendUint32(log.historyPrefix("a"), number) }
	for _, c := range []struct {
		gone       [][]byte
		want, lost []string
	}{
		{nil, []string{"one", "two", "three"}, nil},
		{[][]byte{log.currentKey("a")}, []string{"one", "two", "three"}, nil},
		{[][]byte{history(3)}, []string{"one", "two", "three"}, nil},
		{[][]byte{history(2)}, []string{"one", "three", "three"}, []string{`revision 2 of "a"`}},
		{[][]byte{history(1), history(3)}, []string{"two", "two", "three"}, []string{`revision 1 of "a"`}},
	} {
		space := &kv.Memory{}
		for base, value := range []string{"one", "two", "three"} {
			if _, err := log.Save(space, "a", base, Revision[string]{Value: value}); err != nil {
				t.Fatal(err)
			}
		}
		for _, key := range c.gone {
			_ = space.Delete(key)
		}
		var got, lost []string
		write := func(change func(kv.ReadWriter) error) error { return change(space) }
		if err := log.Mend(space, write, func(what string) { lost = append(lost, what) }); err != nil {
			t.Fatal(err)
		}
		revisions, _ := log.History(space, "a")
		for _, rev := range revisions {
			got = append(got, rev.Value)
		}
		if !slices.Equal(got, c.want) || !slices.Equal(lost, c.lost) {
			t.Errorf("without %q: %q, having lost %q", c.gone, got, lost)
		}
		if err := log.Check(space, func(fault string) { t.Error(fault) }); err != nil {
			t.Error(err)
		}
	}
}
