package annotation

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/revision"
)

// CheckHeaders reports the treebanks whose own history is damaged.
func CheckHeaders(edits kv.Reader, fault func(string)) error { return headers.Check(edits, fault) }

// Check reads every tree, and compares the order, the states and the counts with what it finds. A
// fault is damage, and a note is for the annotator.
func (t *Treebank) Check(ctx context.Context, fault, note func(string)) error {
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
