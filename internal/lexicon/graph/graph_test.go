package graph

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// word makes an entry of a head in SLP1, which √ makes a root, a definition, and its parents.
func word(head, definition string, parents ...string) *lexicon.Entry {
	head, root := strings.CutPrefix(head, "√")
	e := &lexicon.Entry{Head: script.FromSLP1(head), Kind: lexicon.Word,
		Meanings: []lexicon.Meaning{{Senses: []lexicon.Sense{{Text: lexicon.Plain(definition)}}}}}
	if root {
		e.Kind = lexicon.Root
	}
	for _, parent := range parents {
		edge := lexicon.Edge{Relation: lexicon.Derived, Evidence: lexicon.Stated}
		if name, ok := strings.CutSuffix(parent, "-"); ok {
			parent, edge.Relation = name, lexicon.Preverb
		}
		edge.Parent.Head = script.FromSLP1(parent)
		e.Etymology = append(e.Etymology, edge)
	}
	return e
}

func build(t *testing.T, entries ...*lexicon.Entry) (*kv.Memory, Summary) {
	space := new(kv.Memory)
	b := NewBuilder(space, Options{Style: lexicon.OwnStyle})
	for _, e := range entries {
		if err := b.Add(e); err != nil {
			t.Fatal(err)
		}
	}
	return space, must(b.Finish(t.Context()))
}

func faults(t *testing.T, r kv.Reader) []string {
	var found []string
	if err := Check(t.Context(), r, func(fault string) { found = append(found, fault) }); err != nil {
		t.Fatal(err)
	}
	return found
}

func family(t *testing.T) (*kv.Memory, *Graph) {
	space, _ := build(t, word("saMgati", "a meeting", "sam-", "gati"), word("√gam", "to go"), word("gati", "a going, way", "gam"),
		word("gamana", "going", "gam"), word("sam", "together"), word("saMvid", "an agreement", "sam-"), word("karman", "the work of kings"),
		word("vftta", "turned"), word("vfta", "chosen"), word("sana", "old"), word("rAjan", "a king"))
	return space, Open(space)
}

func keysOf(keys []lexicon.Key) string { return strings.Trim(fmt.Sprint(keys), "[]") }

func TestFinding(t *testing.T) {
	_, g := family(t)
	text := script.FromSLP1
	var defined []lexicon.Key
	for _, d := range must(g.Defined(t.Context(), lexicon.Terms("Kings"))) {
		defined = append(defined, must(g.NodeAt(d.Number)).Key)
	}
	for name, c := range map[string]struct {
		got  []lexicon.Key
		want string
	}{
		"class nasal":        {must(g.Find(text("saNgati"))), "saMgati"},
		"doubling after r":   {must(g.Find(text("karmman"))), "karman"},
		"other doubling":     {must(g.Find(text("vfta"))), "vfta"},
		"no diacritics":      {must(g.FindFolded("rajan")), "rAjan"},
		"prefix":             {Keys(must(g.WithPrefix(text("ga"), -1))), "gati gam gamana"},
		"prefix in anusvāra": {Keys(must(g.WithPrefix(text("saM"), -1))), "saMvid saMgati"},
		"suffix":             {Keys(must(g.WithSuffix(text("ati")))), "gati saMgati"},
		"next in order":      {Keys(must(g.From(text("la"), 2))), "vfta vftta"},
		"near":               {must(g.Near(t.Context(), "gamna", 1)), "gamana"},
		"definition":         {defined, "rAjan karman"},
	} {
		if keysOf(c.got) != c.want {
			t.Errorf("%s: got %v, want %s", name, c.got, c.want)
		}
	}
}

func TestWalking(t *testing.T) {
	_, g := family(t)
	node := func(key lexicon.Key) *Node { return must(g.Node(key)) }
	var up []string
	for _, s := range must(g.Ancestry(t.Context(), node("saMgati"), -1)) {
		up = append(up, fmt.Sprint(s.Parent.Key, s.Depth))
	}
	if got := strings.Join(up, " "); got != "sam1 gati1 gam2" {
		t.Errorf("ancestry: %s", got)
	}
	if got := must(g.Ancestry(t.Context(), node("saMgati"), 1)); len(got) != 2 {
		t.Errorf("to depth 1 there are %d steps", len(got))
	}
	if got := fmt.Sprint(must(g.Descendants(t.Context(), []lexicon.Key{"gam"}, -1))); got != "[{gati gam 1} {gamana gam 1} {saMgati gati 2}]" {
		t.Errorf("descendants: %s", got)
	}
	if got := must(g.CommonAncestor(t.Context(), node("saMgati"), node("gamana"))); got == nil || got.Key != "gam" {
		t.Errorf("common ancestor: %v", got)
	}
	if got := must(g.CommonAncestor(t.Context(), node("saMgati"), node("saMvid"))); got != nil {
		t.Errorf("a preverb counts as a common ancestor: %v", got)
	}
}

func TestKeysAndCycles(t *testing.T) {
	second := word("aja", "unborn")
	second.Homonym = 2
	entries := []*lexicon.Entry{word("aja", "a goat", "ajA"), second, word("aja", "a drove", "nAsti"), word("ajA", "a she-goat", "aja"), word("aja", "")}
	space, summary := build(t, entries...)
	var keys []lexicon.Key
	for _, e := range entries {
		keys = append(keys, e.Key)
	}
	if keysOf(keys) != "aja aja.2 aja~2 ajA aja~3" || keysOf(summary.Cycles) != "ajA" || faults(t, space) != nil {
		t.Errorf("keys %v, summary %+v, faults %v", keys, summary, faults(t, space))
	}
	before := must(Open(space).Entry("ajA"))
	if err := Put(space, before, word("ajA", "", "aja")); !errors.Is(err, ErrCycle) {
		t.Errorf("a cycle gave %v", err)
	}
}

func TestStoredBytes(t *testing.T) {
	space, _ := build(t, word("√i", "go"), word("aya", "x", "i"))
	for key, want := range map[string]string{
		"gnaya":              "\x01\x03aya\x00\x0b\x01x\x01\x01\x01i\x00\x01\x01i\x24\x00\x15\x00\x00",
		"gci":                "\x00\x03aya",
		"gtw\x01":            "\x00\x08go\x00\x06\x00\x00\x00\x00",
		"ge\x00\x00\x00\x00": "\x01i\x01i\x00\x00\x0c\x00\x00\x00\x00\x01\x07\x00\x00\x00\x00\x00\x01\x00\x00\x01\x01\x01\x02go\x00\x00\x00\x00\x00",
	} {
		if got := string(must(space.Get([]byte(key)))); got != want {
			t.Errorf("%q holds %q, want %q", key, got, want)
		}
	}
}

// fill gives every field that can be reached from v a value that is not zero.
func fill(v reflect.Value) {
	switch v.Kind() {
	case reflect.String:
		v.SetString("x" + v.Type().Name())
	case reflect.Int:
		v.SetInt(300)
	case reflect.Bool:
		v.SetBool(true)
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fill(v.Elem())
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		fill(v.Index(0))
	default:
		if text, ok := v.Addr().Interface().(*script.Text); ok {
			*text = script.FromSLP1("a/Sva")
			return
		}
		for i := range v.NumField() {
			fill(v.Field(i))
		}
	}
}

func TestEveryFieldIsStored(t *testing.T) {
	var e lexicon.Entry
	fill(reflect.ValueOf(&e).Elem())
	e.Etymology[0].Parent.Key = "" // it leads nowhere
	space, _ := build(t, &e)
	if got := must(Open(space).Entry(e.Key)); !reflect.DeepEqual(got, &e) {
		t.Errorf("got %+v, want %+v", got, &e)
	}
}

func TestCheckFindsDamage(t *testing.T) {
	for key, want := range map[string]string{
		"gcgam": "gam has children, and none is listed", "gngam": "gati has an edge to gam", "gtf\x01": `index "f"`,
		"ge\x00\x00\x00\x01": "counts 11 entries, and has 10",
	} {
		space, _ := family(t)
		if err := space.Delete([]byte(key)); err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(faults(t, space)); !strings.Contains(got, want) {
			t.Errorf("without %q the faults are %s, want %q", key, got, want)
		}
	}
	space, g := family(t)
	root := must(g.Node("gam"))
	root.Edges = []lexicon.Edge{{Parent: must(g.Node("gati")).Ref()}}
	if err := space.Put(nodeKey("gam"), encode(root, nodeLayout)); err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(faults(t, space)); !strings.Contains(got, "has a cycle") {
		t.Errorf("with a cycle the faults are %s", got)
	}
}

func TestRandomEditsKeepTheGraphSound(t *testing.T) {
	heads := rapid.StringMatching(`[kgr][aA][tm]?`)
	var base []*lexicon.Entry
	for i := range 2 * rowsInBlock { // so that the tables have several blocks
		base = append(base, word("k"+strings.Repeat("a", i%16+1)+strings.Repeat("t", i/16), "filler"))
	}
	rapid.Check(t, func(rt *rapid.T) {
		space, _ := build(t, base...)
		g, present := Open(space), map[lexicon.Key]string{}
		for range rapid.IntRange(1, 12).Draw(rt, "edits") {
			var before, after *lexicon.Entry
			if key := lexicon.Key(heads.Draw(rt, "old")); present[key] != "" {
				before = &lexicon.Entry{Key: key}
			}
			if before == nil || rapid.Bool().Draw(rt, "replace") {
				after = word(heads.Draw(rt, "head"), heads.Draw(rt, "gloss"), rapid.SliceOfN(heads, 0, 2).Draw(rt, "parents")...)
			}
			if err := Put(space, before, after); err != nil && !errors.Is(err, ErrCycle) {
				rt.Fatal(err)
			} else if err == nil && after != nil {
				present[after.Key] = after.Head.SLP1()
			} else if err == nil {
				delete(present, before.Key)
			}
		}
		for key, head := range present {
			if !slices.Contains(must(g.Find(script.FromSLP1(head))), key) {
				rt.Fatalf("%s is not found under %s", key, head)
			}
		}
		if found := faults(t, space); found != nil {
			rt.Fatal(found)
		}
	})
}

func editDistance(a, b string) int {
	if a == "" || b == "" {
		return len(a) + len(b)
	}
	if a[0] == b[0] {
		return editDistance(a[1:], b[1:])
	}
	return 1 + min(editDistance(a[1:], b), editDistance(a, b[1:]), editDistance(a[1:], b[1:]))
}

func TestNearAgreesWithBruteForce(t *testing.T) {
	words := rapid.StringMatching(`[kat]{1,6}`)
	rapid.Check(t, func(rt *rapid.T) {
		typed, edits := words.Draw(rt, "typed"), rapid.IntRange(0, 2).Draw(rt, "edits")
		var entries []*lexicon.Entry
		for _, head := range rapid.SliceOfN(words, 1, 30).Draw(rt, "heads") {
			entries = append(entries, word(head, ""))
		}
		space, _ := build(t, entries...)
		var want []lexicon.Key
		for _, e := range entries {
			if editDistance(e.Head.Fold(), typed) <= edits {
				want = append(want, e.Key)
			}
		}
		slices.Sort(want)
		if got := must(Open(space).Near(t.Context(), typed, edits)); !slices.Equal(got, want) {
			rt.Fatalf("got %v, want %v", got, want)
		}
	})
}

func FuzzDecode(f *testing.F) {
	f.Add(encode(word("gati", "a way", "gam"), entryLayout))
	f.Add(encodeBlock([]string{"gam", "gamana"}))
	f.Fuzz(func(t *testing.T, data []byte) {
		_, _ = decode(data, nodeLayout)
		_, _ = decodeBlock[string](data)
		if e, err := decode(data, entryLayout); err == nil {
			if again, err := decode(encode(e, entryLayout), entryLayout); err != nil || !reflect.DeepEqual(again, e) {
				t.Errorf("%+v came back as %+v, %v", e, again, err)
			}
		}
	})
}
