package annotation

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/revision"
)

// Check verifies every treebank, or only the one named. For each, tell gives what is told of its faults,
// which are damage, and of notes for its annotator. The name "" stands for all.
func Check(ctx context.Context, edits kv.Reader, only string, tell func(name string) (fault, note func(string))) error {
	fault, _ := tell("")
	if err := headers.Check(edits, fault); err != nil {
		return err
	}
	all, err := All(edits)
	for _, t := range all {
		if only == "" || only == t.Name {
			fault, note := tell(t.Name)
			err = errors.Join(err, t.check(ctx, fault, note))
		}
	}
	return err
}

// check reads every tree, and compares the order, the states and the counts with what it finds.
func (t *Treebank) check(ctx context.Context, fault, note func(string)) error {
	if err := t.trees().Check(t.edits, fault); err != nil {
		return err
	}
	found := Counts{Writes: t.Counts.Writes}
	err := t.trees().Each(t.edits, "", func(id string, rev revision.Revision[storedTree]) error {
		tree, err := t.tree(id, rev)
		if err != nil {
			fault(err.Error())
		} else if !tree.Complete && tree.Sentence.HasHeads() {
			note(fmt.Sprintf("the sentence %q is not yet a tree: %v", id, tree.Sentence.Validate()))
		}
		if listed, _ := t.edits.Get(t.orderKey(rev.Value.Position)); string(listed) != id {
			fault(fmt.Sprintf("the sentence %q is missing from the order of sentences", id))
		}
		if state, _ := t.edits.Get(t.stateKey(rev.Value.Position)); State(state) != rev.Value.State {
			fault(fmt.Sprintf("the sentence %q is not listed as %s", id, cmp.Or(rev.Value.State, Draft)))
		}
		_ = found.count(rev, +1) // a tree that cannot be read was reported above
		return ctx.Err()
	})
	listed := 0
	err = errors.Join(err, t.each("", 0, func(int, string) (bool, error) {
		listed++
		return true, nil
	}))
	if err == nil && (found != t.Counts || listed != found.Sentences) {
		fault(fmt.Sprintf("it records %+v and lists %d sentences, but holds %+v", t.Counts, listed, found))
	}
	return err
}
