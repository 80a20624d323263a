package annotation

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/paging"
	"nirukta/internal/corpus"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/agreement"
)

// A desk is a store in memory that has only annotators' treebanks.
type desk struct {
	testing.TB
	edits *kv.Memory
}

func newDesk(tb testing.TB) desk { return desk{tb, &kv.Memory{}} }

func (d desk) catalog() Catalog {
	return Catalog{
		Edits: d.edits,
		Sentences: func(ctx context.Context, name string) (string, *corpus.Corpus, error) {
			data, err := d.open(name).Corpus(ctx)
			if err != nil {
				return "", nil, err
			}
			c, err := corpus.Open(data)
			return name, c, err
		},
		Rights: func(name string) (Rights, error) {
			_, err := Open(d.edits, name)
			return Rights{}, err
		},
	}
}

func (d desk) store(_ context.Context, change func(Catalog, kv.ReadWriter) error) error {
	return change(d.catalog(), d.edits)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (d desk) open(name string) *Treebank { return must(Open(d.edits, name)) }

// cooking is "cook the food today", with the heads of its words and the relation of the second.
func cooking(id, heads, relation string) agreement.Tree {
	text := "# sent_id = " + id + "\n"
	for i, word := range [][2]string{{"adya", "advmod"}, {"annam", relation}, {"paca", "root"}} {
		text += fmt.Sprintf("%d\t%s\t%[2]s\t_\t_\t_\t%c\t%s\t_\t_\n", i+1, word[0], heads[i], word[1])
	}
	return must(ParseTree(context.Background(), text, script.Auto, true))
}

// create makes a treebank whose sentences have the ids 1, 2 and so on.
func (d desk) create(name string, size int, labels ...string) {
	var contents Contents
	for i := range size {
		contents.Trees = append(contents.Trees, cooking(fmt.Sprint(i+1), "330", "obj"))
	}
	must(0, contents.Arrange(labels, false))
	must(Store(d.store).Create(d.Context(), "first", name, contents))
}

// change changes the current revision of a sentence of the treebank "mine".
func (d desk) change(edit Edit, change Change) (*Tree, error) {
	edit.Annotator, edit.Treebank = "first", "mine"
	edit.Base = must(d.open("mine").trees().Current(d.edits, edit.ID)).Number
	return change.Apply(d.catalog(), d.edits, edit)
}

func (d desk) list(name string, state State) string {
	var items []string
	for _, tree := range must(d.catalog().Trees(d.Context(), name, Filter{State: state},
		paging.Request{First: 99})).Nodes {
		items = append(items, strings.TrimSpace(fmt.Sprint(tree.ID, " ", tree.State, " ", tree.Note)))
	}
	return strings.Join(items, ", ")
}

func (d desk) faults() (faults []string) {
	fault := func(message string) { faults = append(faults, message) }
	must(0, Check(d.Context(), d.edits, "", func(string) (_, _ func(string)) { return fault, func(string) {} }))
	return faults
}

func expect(t *testing.T, what string, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("%s:\n got %v\nwant %s", what, got, want)
	}
}

func TestStatesAndNotes(t *testing.T) {
	d := newDesk(t)
	d.create("mine", 4)
	must(d.change(Edit{ID: "1", State: Done, Note: new("plain")}, Mark()))
	must(d.change(Edit{ID: "3", State: Doubtful}, Mark()))
	last := must(d.change(Edit{ID: "4", State: Done}, Mark()))
	expect(t, "all", d.list("mine", ""), "1 done plain, 2 draft, 3 doubtful, 4 done")
	expect(t, "done", d.list("mine", Done), "1 done plain, 4 done")
	expect(t, "progress", d.open("mine").Progress(), "{1 2 1}")
	expect(t, "the draft after the last", must(d.catalog().Next(Draft, last)), "2")
	expect(t, "the place of the last", must(d.catalog().Place(t.Context(), last)), "{4 4 3 }")

	must(d.change(Edit{ID: "1"}, ChangeArcs([]ArcChange{{Word: 1, Head: new(2)}})))
	expect(t, "a whole tree stays done", d.list("mine", Done), "1 done plain, 4 done")
	must(d.change(Edit{ID: "1", Draft: true}, ChangeArcs([]ArcChange{{Word: 1, Head: new(-1)}})))
	expect(t, "a broken one does not", d.list("mine", Draft), "1 draft plain, 2 draft")
	_, err := d.change(Edit{ID: "1", State: Done}, Mark())
	expect(t, "nor can it be marked", err, "the sentence cannot be marked done: word 1 (adya) has no head")
	must(d.change(Edit{ID: "1"}, Revert(2)))
	must(d.change(Edit{ID: "4"}, Delete()))
	expect(t, "after a revert and a deletion", d.list("mine", ""), "1 done plain, 2 draft, 3 doubtful")
	expect(t, "faults", d.faults(), "[]")

	copied := must(Loader{Catalog: d.catalog()}.Copy(t.Context(), Input{Name: "mine"}))
	must(Store(d.store).Create(t.Context(), "second", "copy", copied))
	expect(t, "a copy", d.list("copy", ""), "1 draft plain, 2 draft, 3 draft")
	if text := must(d.open("copy").Tree("1")).CoNLLU; strings.Contains(text, "annotation_") {
		t.Errorf("the marks stay in the text:\n%s", text)
	}
}

func TestLabelSets(t *testing.T) {
	d := newDesk(t)
	d.create("mine", 1)
	typo := ChangeArcs([]ArcChange{{Word: 2, Relation: new("nsubjj")}})
	const foreign = `word 2 (annam) has the relation "nsubjj", which is not in the label set`
	expect(t, "without a set", must(d.change(Edit{ID: "1"}, typo)).Warnings, "["+foreign+"]")

	must(SetLabels([]string{"ud", "obl:cause"})(d.catalog(), d.edits, Edit{Treebank: "mine"}))
	must(d.change(Edit{ID: "1"}, ChangeArcs([]ArcChange{{Word: 1, Relation: new("obl:cause")}}))) // the old fault may stay
	_, err := d.change(Edit{ID: "1", State: Done}, Mark())
	expect(t, "done", err, "the sentence cannot be marked done: "+foreign)
	empty := must(d.change(Edit{ID: "1"}, ChangeArcs([]ArcChange{{Word: 2, Relation: new("")}})))
	expect(t, "no relation", empty.Warnings, "[word 2 (annam) has a head but no relation]")
	_, err = d.change(Edit{ID: "1"}, typo)
	expect(t, "with a set", err, foreign)
}

func TestIDsOfACopy(t *testing.T) {
	var trees []agreement.Tree
	for _, id := range []string{"", "", "2", "a", "a"} {
		trees = append(trees, cooking(id, "330", "obj"))
	}
	expect(t, "ids", distinctIDs(trees), "[1 #2 2 a a~2]")
}

func TestAMergeKeepsWhatWasDecided(t *testing.T) {
	d := newDesk(t)
	d.create("mine", 3)
	d.create("theirs", 3)
	for _, id := range []string{"2", "3"} {
		must(d.change(Edit{ID: id}, Save(cooking(id, "230", "obj"))))
	}
	loader, inputs := Loader{Catalog: d.catalog()}, []Input{{Name: "mine"}, {Name: "theirs"}}
	edit := Edit{Annotator: "first", Treebank: "gold"}
	choice := must(loader.Decide(t.Context(), inputs, agreement.Place{ID: "2"}, agreement.Choice{Treebank: "theirs"}))
	must(choice.Apply(d.catalog(), d.edits, edit))
	merger := must(loader.Merge(t.Context(), inputs))
	must(Store(d.store).SaveMerger(t.Context(), edit, merger, true))
	expect(t, "sentences", d.list("gold", ""), "1 done, 2 done, 3 doubtful")
	expect(t, "the decided one", must(d.open("gold").Tree("2")).Decisions[0], "{1 choice [theirs]}")
	expect(t, "added", fmt.Sprint(len(merger.Trees), merger.Kept), "2 1")
	expect(t, "faults", d.faults(), "[]")
}

// without returns a copy of the desk that lacks some keys, mended.
func (d desk) without(gone func(key string) bool) (mended desk, lost []string) {
	before, mended := &kv.Memory{}, newDesk(d)
	must(0, d.edits.Scan(nil, nil, func(key, value []byte) (bool, error) {
		if !gone(string(key)) {
			must(0, before.Put(slices.Clone(key), value))
			must(0, mended.edits.Put(slices.Clone(key), value))
		}
		return true, nil
	}))
	write := func(change func(kv.ReadWriter) error) error { return change(mended.edits) }
	must(0, Mend(before, write, func(what string) { lost = append(lost, what) }))
	return mended, lost
}

func workedDesk(t *testing.T) desk {
	d := newDesk(t)
	d.create("mine", 4, "ud")
	d.create("gone", 1)
	must(d.catalog().Remove(d.edits, Edit{Annotator: "first", Treebank: "gone"}))
	must(d.change(Edit{ID: "1", State: Done}, Mark()))
	must(d.change(Edit{ID: "2", State: Doubtful}, Mark()))
	must(d.change(Edit{ID: "4"}, Delete()))
	return d
}

func TestMendTellsWhatIsLost(t *testing.T) {
	d := workedDesk(t)
	const whole = "1 done, 2 doubtful, 3 draft"
	for _, c := range []struct{ prefixes, name, trees, lost string }{
		{"none", "mine", whole, "[]"},
		{"ts td00000001o td00000001s td00000001n td00000001tc tbc", "mine", whole, "[]"},
		{"tb", "salvaged-1", whole, "[the treebank salvaged-1: its name, credit and label set; its trees are kept, for first " +
			"the treebank salvaged-2: its name, credit and label set; its trees are kept, for first]"},
		{"td00000001tc3 td00000001th\x013", "mine", "1 done, 2 doubtful", `[the treebank mine: the sentence "3"]`},
		{"td00000001tc3 td00000001th\x013 td00000001o", "mine", "1 done, 2 doubtful",
			"[the treebank mine: 1 of its sentences, with their ids]"},
		{"td00000001tc1 td00000001th\x011\x00\x00\x00\x02", "mine", "1 draft, 2 doubtful, 3 draft",
			"[the treebank mine: 1 of its revisions, each the newest of its sentence]"},
	} {
		mended, lost := d.without(func(key string) bool {
			return slices.ContainsFunc(strings.Split(c.prefixes, " "), func(p string) bool { return strings.HasPrefix(key, p) })
		})
		expect(t, c.prefixes, mended.list(c.name, ""), c.trees)
		expect(t, c.prefixes, lost, c.lost)
		expect(t, c.prefixes, mended.faults(), "[]")
	}
}

func TestMendAfterAnyLoss(t *testing.T) {
	d := workedDesk(t)
	for seed := range uint64(120) {
		random := rand.New(rand.NewPCG(seed, 1))
		share := random.Float64()
		mended, _ := d.without(func(string) bool { return random.Float64() < share })
		for _, own := range must(All(mended.edits)) {
			edit := Edit{Annotator: "first", Treebank: own.Name}
			must(Save(cooking("new", "330", "obj")).Apply(mended.catalog(), mended.edits, edit))
		}
		mended.create("later", 1)
		expect(t, fmt.Sprint("a new treebank, seed ", seed), mended.list("later", ""), "1 draft")
		expect(t, fmt.Sprint("faults, seed ", seed), mended.faults(), "[]")
	}
}
