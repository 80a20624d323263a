package annotation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/revision"
	"nirukta/internal/lexicon"
	"nirukta/internal/trees/agreement"
	"nirukta/internal/trees/labels"
	"nirukta/treebank"
)

// A Store runs a change as one durable transaction on the edits. The catalog shows them as they
// were before it.
type Store func(ctx context.Context, change func(c Catalog, w kv.ReadWriter) error) error

// batchBytes is about how much of a large write goes into one transaction.
const batchBytes = 1 << 20

// Contents are what a new treebank starts with.
type Contents struct {
	Title string
	Rights
	Labels  labels.Set
	Comment string // on the first revisions
	// Trees are taken as they are, malformed ones too. One gets an id if it has none or shares one.
	Trees []agreement.Tree
}

// Copy reads a treebank or a file as the contents of another. A file's sentences keep their states
// and notes; a stored treebank's are drafts again, since they are another annotator's to do.
func (l Loader) Copy(ctx context.Context, in Input) (Contents, error) {
	original, err := l.Load(ctx, in)
	if err != nil {
		return Contents{}, err
	}
	for _, tree := range original.Trees {
		if in.Files == nil {
			dropComment(tree.Sentence, stateComment)
		}
	}
	return Contents{
		Title: "A copy of " + original.Name, Rights: l.Catalog.inherit(in),
		Comment: "copied from " + original.Name, Trees: original.Trees,
	}, nil
}

// inherit gathers the credits and licences of the stored treebanks among the inputs.
func (c Catalog) inherit(inputs ...Input) (all Rights) {
	add := func(list, item string) string {
		if strings.Contains(list, item) {
			return list
		}
		return strings.TrimPrefix(list+"; "+item, "; ")
	}
	for _, in := range inputs {
		if in.Files != nil {
			continue
		}
		rights, _ := c.Rights(in.Name) // it has just been read
		all.Credit, all.Licence = add(all.Credit, rights.Credit), add(all.Licence, rights.Licence)
		all.ModelLabelled = all.ModelLabelled || rights.ModelLabelled
	}
	return all
}

// UsedLabels stands in a list of labels for the nearest standard set and all that the trees use.
const UsedLabels = "used"

// Arrange sets the label set from a list as [labels.Parse] reads it, which may have [UsedLabels].
// Without a list the set stays. With blank it then takes the arcs away.
func (c *Contents) Arrange(items []string, blank bool) (err error) {
	if i := slices.Index(items, UsedLabels); i >= 0 {
		sentences := make([]*treebank.Sentence, len(c.Trees))
		for i, tree := range c.Trees {
			sentences[i] = tree.Sentence
		}
		items = slices.Concat(items[:i], labels.UsedIn(sentences), items[i+1:])
	}
	if len(items) > 0 {
		c.Labels, err = labels.Parse(items)
	}
	if blank {
		c.blank()
	}
	return err
}

// blank takes away all that tells how the trees were annotated, and leaves the words and their tags.
func (c *Contents) blank() {
	for i, tree := range c.Trees {
		s := tree.Sentence
		dropMarks(s)
		dropComment(s, parserComment)
		s.Empty = nil
		for j := range s.Words {
			w := &s.Words[j]
			w.Head, w.Relation, w.Deps = treebank.NoHead, "", ""
			for _, name := range []string{confidenceAttribute, "Candidates", "ArcBy", "ArcFrom", "Rule", "Sutra"} {
				w.SetAttribute(name, "")
			}
		}
		c.Trees[i].Record = nil
	}
}

// CheckFree reports a name that a source already has.
func (c Catalog) CheckFree(name string) error {
	_, err := c.Rights(name)
	if err == nil {
		return fmt.Errorf("there is already a source called %q; choose another name", name)
	} else if errors.Is(err, lexicon.ErrNotFound) {
		return nil
	}
	return err
}

func (c Catalog) publish(w kv.ReadWriter, t *Treebank) error {
	if err := c.CheckFree(t.Name); err != nil {
		return err
	}
	t.Created = time.Time{}
	return t.saveHeader(w, revision.Revision[header]{Author: t.Owner})
}

// openForChange opens the treebank of an edit, and starts it if that is wanted and there is none.
func (c Catalog) openForChange(w kv.ReadWriter, edit Edit, start bool) (*Treebank, error) {
	t, err := Open(w, edit.Treebank)
	if !start || !errors.Is(err, lexicon.ErrNotFound) {
		return t, err
	}
	t = &Treebank{Name: edit.Treebank, header: header{Owner: edit.Annotator}, edits: w}
	if err := t.reserve(w); err != nil {
		return nil, err
	}
	return t, c.publish(w, t)
}

// Create writes the contents as the first revisions of a new treebank, and then publishes it. Of the
// result only the description may be read.
func (store Store) Create(ctx context.Context, owner, name string, contents Contents) (*Treebank, error) {
	t := &Treebank{Name: name}
	t.header = header{Owner: owner, Title: contents.Title, Rights: contents.Rights, Labels: contents.Labels}
	if err := store(ctx, func(_ Catalog, w kv.ReadWriter) error { return t.reserve(w) }); err != nil {
		return nil, err
	}
	ids, done := distinctIDs(contents.Trees), 0
	for published := false; !published; {
		err := store(ctx, func(c Catalog, w kv.ReadWriter) error {
			t.edits = w
			for size := 0; done < len(ids) && size < batchBytes; done++ {
				edit := Edit{Annotator: owner, ID: ids[done], Comment: contents.Comment}
				written, err := t.add(w, edit, revision.Revision[storedTree]{}, contents.Trees[done])
				if err != nil {
					return err
				}
				size += written
			}
			published = done == len(ids)
			if published {
				return c.publish(w, t)
			}
			return nil
		})
		if err != nil {
			store.discard(ctx, t)
			return nil, err
		}
	}
	return t, nil
}

// add writes one of many trees unchecked, and returns about how many bytes that took.
func (t *Treebank) add(w kv.ReadWriter, edit Edit, old revision.Revision[storedTree],
	tree agreement.Tree) (int, error) {
	const overhead = 500
	setID(tree, edit.ID)
	edit.takeMarks(tree.Sentence)
	if edit.State == Done && t.unfinished(tree.Sentence) != nil {
		edit.State = Draft
	}
	rev, err := t.write(w, edit, old, tree)
	if err != nil {
		return 0, fmt.Errorf("the sentence %q: %w", edit.ID, err)
	}
	return len(rev.Value.CoNLLU) + len(rev.Value.Gillon) + len(rev.Value.Note) + overhead, nil
}

// distinctIDs gives a sentence without an id its number, replaces an unusable id, and numbers the
// later of the sentences that share one.
func distinctIDs(trees []agreement.Tree) []string {
	ids, uses := make([]string, len(trees)), map[string]int{}
	given := map[string]bool{}
	for i, tree := range trees {
		ids[i] = cleanID(tree.Sentence.ID())
		given[ids[i]] = true
	}
	for i, id := range ids {
		switch number := strconv.Itoa(i + 1); {
		case id == "" && given[number]:
			id = "#" + number
		case id == "":
			id = number
		case checkID(id) != nil:
			id = agreement.MadeID(id)
		}
		for ids[i] = id; uses[ids[i]] > 0; {
			uses[id]++
			ids[i] = fmt.Sprintf("%s~%d", id, uses[id])
		}
		uses[ids[i]]++
	}
	return ids
}

// discard removes the keys of a treebank that was never published. If that fails too, they stay unseen.
func (store Store) discard(ctx context.Context, t *Treebank) {
	const batch = 2000
	for more := true; more; {
		var keys [][]byte
		err := store(context.WithoutCancel(ctx), func(_ Catalog, w kv.ReadWriter) error {
			err := w.Scan(t.key(""), nil, func(key, _ []byte) (bool, error) {
				keys = append(keys, slices.Clone(key))
				return len(keys) < batch, nil
			})
			for _, key := range keys {
				err = errors.Join(err, w.Delete(key))
			}
			return err
		})
		more = err == nil && len(keys) > 0
	}
}

// Remove hides a treebank and frees its name. Its trees and their history stay.
func (Catalog) Remove(w kv.ReadWriter, edit Edit) (*Treebank, error) {
	t, err := Open(w, edit.Treebank)
	if err != nil {
		return nil, err
	}
	return t, t.saveHeader(w, revision.Revision[header]{Author: edit.Annotator, Comment: edit.Comment, Deleted: true})
}

// Restore brings back the annotator's last deleted treebank of a name.
func (c Catalog) Restore(w kv.ReadWriter, edit Edit) (*Treebank, error) {
	history, err := headers.History(w, edit.Treebank)
	if err != nil {
		return nil, err
	}
	for _, rev := range slices.Backward(history) {
		if rev.Deleted && rev.Value.Owner == edit.Annotator {
			t, err := open(w, edit.Treebank, rev)
			return t, cmp.Or(err, c.publish(w, t))
		}
	}
	return nil, lexicon.NotFound("%s has no deleted treebank called %q", edit.Annotator, edit.Treebank)
}

// SetLabels returns the change to the label set that [labels.Parse] makes of a list. The trees stay as
// they are. An empty list allows every relation.
func SetLabels(items []string) func(Catalog, kv.ReadWriter, Edit) (*Treebank, error) {
	return func(_ Catalog, w kv.ReadWriter, edit Edit) (*Treebank, error) {
		t, err := Open(w, edit.Treebank)
		if err != nil {
			return nil, err
		}
		t.Labels, err = labels.Parse(items)
		if err != nil {
			return nil, err
		}
		return t, t.saveHeader(w, revision.Revision[header]{Author: edit.Annotator, Comment: "changed the label set"})
	}
}
