package service

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/agreement"
	"nirukta/internal/trees/treedraw"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// A DraftRequest describes a tree in an editor: where it began, and what has been changed since.
type DraftRequest struct {
	// Treebank and ID name a stored tree, if there is one. Revision 0 is its current one.
	Treebank, ID string
	Revision     int
	// Text, in any tree format, takes the place of the stored tree. Number picks one of several, from 1.
	Text    string
	Number  int
	Options treebank.ConvertOptions
	Arcs    []ArcChange
}

// A Draft is a tree as an editor shows it. Nothing of it is stored.
type Draft struct {
	Text     string           // the request's, or else the stored tree in the format that it was given in
	Stored   *Tree            // nil when the request names none
	Problems []textio.Problem // faults in Text
	Trees    int              // how many Text has

	// Tree is nil when no tree could be read. Fault says why its heads make no whole tree.
	Tree  *ConvertedTree
	Fault *treebank.TreeError
	// Bracketed says that the constituency tree was given, and is not derived from the arcs.
	Bracketed bool
	// Changed says that the request's arcs changed something.
	Changed bool

	before, after agreement.Tree
	badArc        error
}

// DraftTree reads a tree and applies changes to its arcs. Faults in the text and in the heads are
// not errors: they are part of the draft.
func (s *Service) DraftTree(ctx context.Context, req DraftRequest) (d *Draft, err error) {
	d = &Draft{Text: req.Text}
	if req.Treebank != "" {
		if d.Stored, err = s.treeAt(ctx, req.Treebank, req.ID, req.Revision); err != nil {
			return nil, err
		}
	}
	if d.Text == "" && d.Stored != nil {
		d.before = agreement.Tree{Sentence: d.Stored.Sentence, Record: d.Stored.Record}
		if d.Text = d.Stored.Gillon; d.Text == "" {
			d.Text = d.Stored.CoNLLU
		}
	}
	if d.Text == "" || req.Text == "" && d.Stored.Deleted {
		return d, nil
	}
	if req.Text != "" || d.Stored.Gillon != "" && req.Options != (treebank.ConvertOptions{}) {
		if err := s.readDraft(ctx, d, req); err != nil || d.Trees == 0 {
			return d, err
		}
	}
	d.change(req.Arcs)
	return d, nil
}

func (s *Service) treeAt(ctx context.Context, name, id string, number int) (*Tree, error) {
	history, err := s.TreeHistory(ctx, name, id)
	switch {
	case err != nil || len(history) == 0:
		return s.Tree(ctx, name, id)
	case number == 0:
		return history[len(history)-1], nil
	case number < 0 || number > len(history):
		return nil, notFound("the sentence %q of %s has no revision %d", id, name, number)
	}
	return history[number-1], nil
}

func (s *Service) readDraft(ctx context.Context, d *Draft, req DraftRequest) error {
	c, err := s.ConvertText(ctx, d.Text, ConvertRequest{ConvertOptions: req.Options, Format: "conllu"})
	if err != nil {
		return err
	}
	if d.Problems, d.Trees = c.Problems, len(c.Trees); d.Trees > 0 {
		tree := c.Trees[min(max(req.Number, 1), d.Trees)-1]
		r := treebank.NewCoNLLUReader(strings.NewReader(tree.CoNLLU), treebank.ReadOptions{})
		if !r.Scan() {
			return errors.New("the tree cannot be read as CoNLL-U")
		}
		d.before.Sentence = r.Value()
		if c.Input == treebank.Gillon {
			d.before.Record, err = treebank.ParseGillon(tree.Gillon)
		}
	}
	return err
}

// change applies the arcs. As in [Service.ChangeArcs], a new head ends the given constituency tree.
func (d *Draft) change(arcs []ArcChange) {
	old, now := d.before.Sentence, d.before.Sentence.Clone()
	for _, arc := range arcs {
		if arc.Relation != nil && arc.Word >= 1 && arc.Word <= len(old.Words) && *arc.Relation == old.Words[arc.Word-1].Relation {
			arc.Relation = nil // so that it follows a head that goes to or from the root
		}
		d.badArc = cmp.Or(d.badArc, arc.Apply(now))
	}
	d.after, d.Changed = agreement.Tree{Sentence: now}, !slices.Equal(old.Words, now.Words)
	if slices.EqualFunc(old.Words, now.Words, func(a, b treebank.Word) bool { return a.Head == b.Head }) {
		d.after.Record = d.before.Record
	}
	fault := d.badArc
	if fault == nil && now.HasHeads() {
		fault = now.Validate()
	}
	d.Fault, _ = errors.AsType[*treebank.TreeError](fault)
	d.Tree = newConvertedTree(treeio.Tree{Sentence: now, Record: d.after.Record}, script.Auto)
	d.Bracketed = d.after.Record != nil
}

// SVG draws the draft's constituency tree or its dependency tree as a file of its own. It returns
// "" when there is no such tree.
func (d *Draft) SVG(constituents bool, to script.Scheme) string {
	options := treedraw.Options{Script: to, Standalone: true}
	if d.Tree == nil {
		return ""
	}
	if !constituents {
		return treedraw.Dependency(d.after.Sentence, options)
	}
	record, _, err := treeio.Tree(d.after).Brackets()
	if err != nil {
		return ""
	}
	return treedraw.Constituency(record.Tree, options)
}

// SaveDraft saves a draft as [Service.SaveTree] saves a text.
func (s *Service) SaveDraft(ctx context.Context, edit TreeEdit, req DraftRequest) (*Tree, error) {
	if err := signTreeEdit(ctx, &edit); err != nil {
		return nil, err
	}
	d, err := s.DraftTree(ctx, req)
	switch {
	case err != nil:
		return nil, err
	case len(d.Problems) > 0 && d.Trees < 2: // among several trees, a fault may be another's
		return nil, &d.Problems[0]
	case d.Tree == nil:
		return nil, errors.New("there is no tree to save")
	case d.badArc != nil:
		return nil, d.badArc
	}
	agreement.MarkEdits(d.before.Sentence, d.after.Sentence, edit.Annotator)
	if d.after.Record != nil {
		d.after.Record = new(*d.after.Record) // saving sets its ID, and a stored one is shared
	}
	return s.saveTree(ctx, edit, d.after)
}
