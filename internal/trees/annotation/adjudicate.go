package annotation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/lexicon"
	"nirukta/internal/trees/agreement"
)

// A Merger is the trees that the majority of several treebanks gives. Each word records where its arc
// came from, and each sentence which revisions were merged.
type Merger struct {
	Contents
	Skipped []Skipped
	Kept    int // sentences that the treebank had before the merger was saved in it
}

// Skipped is a sentence of which no tree could be made.
type Skipped struct {
	Sentence agreement.Place `json:"sentence"`
	Reason   string          `json:"reason"`
}

func (l Loader) cases(ctx context.Context, inputs []Input) ([]*agreement.Case, error) {
	treebanks, err := l.loadAll(ctx, inputs)
	if err != nil {
		return nil, err
	}
	return agreement.Gather(ctx, treebanks...)
}

// Merge decides every sentence of the treebanks by majority. One in which a tie was broken or the
// majority overruled is doubtful, and any other is done.
func (l Loader) Merge(ctx context.Context, inputs []Input) (*Merger, error) {
	cases, err := l.cases(ctx, inputs)
	if err != nil {
		return nil, err
	}
	m := &Merger{Contents: Contents{
		Title: "Adjudicated by majority", Comment: "adjudicated by majority", Rights: l.Catalog.inherit(inputs...),
	}}
	for _, c := range cases {
		tree, err := l.decide(c, agreement.Choice{}, inputs)
		if errors.Is(err, agreement.ErrNoTree) {
			m.Skipped = append(m.Skipped, Skipped{c.Places()[0], err.Error()})
			continue
		}
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		state := Done
		if isDoubtful(tree) {
			state = Doubtful
		}
		storedTree{State: state}.addMarks(tree.Sentence)
		m.Trees = append(m.Trees, tree)
	}
	if len(m.Trees) == 0 {
		return nil, errors.New("these treebanks have no sentence of which a tree can be made")
	}
	return m, nil
}

func isDoubtful(tree agreement.Tree) bool {
	return slices.ContainsFunc(agreement.Decisions(tree.Sentence), func(d agreement.Decision) bool {
		return d.Ground == agreement.Tie || d.Ground == agreement.ForTree
	})
}

// Tally tells how many words were decided on each ground, and returns the ids of the doubtful sentences.
func (m *Merger) Tally(tell func(ground agreement.Ground, words int)) (doubtful []string) {
	words := map[agreement.Ground]int{}
	for _, tree := range m.Trees {
		for _, d := range agreement.Decisions(tree.Sentence) {
			words[d.Ground]++
		}
		if isDoubtful(tree) {
			doubtful = append(doubtful, tree.Sentence.ID())
		}
	}
	for _, ground := range []agreement.Ground{
		agreement.Unanimous, agreement.Majority, agreement.Tie, agreement.ForTree, agreement.Alone,
	} {
		tell(ground, words[ground])
	}
	return doubtful
}

// SaveMerger makes a treebank of a merger. That must be new, unless mayExist is set. Of the result only
// the description may be read.
func (store Store) SaveMerger(ctx context.Context, edit Edit, m *Merger, mayExist bool) (*Treebank, error) {
	var taken error
	err := store(ctx, func(c Catalog, _ kv.ReadWriter) error {
		taken = c.CheckFree(edit.Treebank)
		return nil
	})
	switch {
	case taken != nil && !mayExist || err != nil:
		return nil, cmp.Or(err, taken)
	case taken != nil:
		return store.complete(ctx, edit, m)
	}
	return store.Create(ctx, edit.Annotator, edit.Treebank, m.Contents)
}

// complete adds to a treebank the merged sentences that it lacks, and leaves only those in the merger.
// The sentences that it has keep their trees, and take their places in the merged order. An
// interrupted call can be repeated.
func (store Store) complete(ctx context.Context, edit Edit, m *Merger) (t *Treebank, err error) {
	var added []agreement.Tree
	ids, done := distinctIDs(m.Trees), 0
	for done < len(ids) && err == nil {
		err = store(ctx, func(_ Catalog, w kv.ReadWriter) (err error) {
			t, err = Open(w, edit.Treebank)
			for size := 0; err == nil && done < len(ids) && size < batchBytes; done++ {
				next := Edit{Annotator: edit.Annotator, ID: ids[done], Comment: m.Comment}
				written, isNew := 0, false
				written, isNew, err = t.completeOne(w, next, m.Trees[done], len(added) > 0)
				size += written
				if isNew {
					added = append(added, m.Trees[done])
				}
			}
			return err
		})
	}
	m.Kept, m.Trees = len(m.Trees)-len(added), added
	return t, err
}

// completeOne adds a tree unless the treebank has or had its id. If others were added before it, the
// tree that it has goes after them.
func (t *Treebank) completeOne(w kv.ReadWriter, edit Edit, tree agreement.Tree,
	afterAdded bool) (written int, isNew bool, err error) {
	old, err := t.trees().Current(w, edit.ID)
	switch {
	case err != nil:
		return 0, false, err
	case old.Number == 0:
		written, err = t.add(w, edit, old, tree)
		return written, true, err
	case old.Deleted || !afterAdded:
		return 0, false, nil
	}
	kept, err := t.tree(edit.ID, old)
	if err != nil {
		return 0, false, err
	}
	edit.State, edit.Note, edit.Comment, edit.last = kept.State, &kept.Note, "kept in a merge", true
	written, err = t.add(w, edit, old, agreement.Tree{Sentence: kept.Sentence, Record: kept.Record})
	return written, false, err
}

// Decide is the change that saves one sentence as a choice decides it. The sentence is named by its id
// or its number in one of the treebanks; without a treebank, any that has the id. It has the id that
// [Loader.Merge] gives it.
func (l Loader) Decide(ctx context.Context, inputs []Input, at agreement.Place,
	choice agreement.Choice) (Change, error) {
	cases, err := l.cases(ctx, inputs)
	if err != nil {
		return Change{}, err
	}
	i := slices.IndexFunc(cases, func(c *agreement.Case) bool { return slices.ContainsFunc(c.Places(), at.Names) })
	if i < 0 {
		return Change{}, lexicon.NotFound("none of these treebanks has a tree for the sentence %q", at.Label())
	}
	tree, err := l.decide(cases[i], choice, inputs)
	if err != nil {
		return Change{}, err
	}
	change := Save(tree)
	change.next = func(t *Treebank, edit *Edit) (agreement.Tree, error) {
		edit.Comment = cmp.Or(edit.Comment, "adjudicated by "+tree.Sentence.Meta("adjudicated_by"))
		switch {
		case isDoubtful(tree):
			edit.State = cmp.Or(edit.State, Doubtful)
		case t.unfinished(tree.Sentence) == nil:
			edit.State = cmp.Or(edit.State, Done)
		}
		return tree, nil
	}
	return change, nil
}

// decide adds to the tree the comments that say how it was made, and the first id that it had.
func (l Loader) decide(c *agreement.Case, choice agreement.Choice, inputs []Input) (agreement.Tree, error) {
	tree, err := c.Decide(choice)
	if err != nil {
		return tree, err
	}
	var origins []string
	id := ""
	for _, place := range c.Places() {
		origin, err := l.origin(place, inputs)
		if err != nil {
			return tree, err
		}
		origins = append(origins, origin)
		id = cmp.Or(id, place.ID)
	}
	method := agreement.Majority
	if choice.Treebank != "" || len(choice.Words) > 0 {
		method = agreement.Chosen
	}
	dropMarks(tree.Sentence)
	tree.Sentence.SetMeta("sent_id", cmp.Or(id, agreement.MadeID(c.Text())))
	tree.Sentence.SetMeta("adjudicated_by", string(method))
	tree.Sentence.SetMeta("adjudicated_from", strings.Join(origins, "; "))
	return tree, nil
}

// origin names a sentence, with its revision if it is in an annotator's treebank.
func (l Loader) origin(place agreement.Place, inputs []Input) (string, error) {
	origin := place.Treebank + " " + place.Label()
	if !slices.ContainsFunc(inputs, func(in Input) bool { return in.Files == nil && in.Name == place.Treebank }) {
		return origin, nil
	}
	own, err := l.Catalog.own(place.Treebank)
	if own == nil {
		return origin, err
	}
	rev, err := own.trees().Current(own.edits, place.ID)
	return fmt.Sprintf("%s revision %d", origin, rev.Number), err
}
