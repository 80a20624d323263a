// Package draft is what a tree editor does between opening a tree and saving it.
//
// A draft keeps no state: it is made anew from a stored tree or a text, and at most one [Step]. After a
// step its text is written again, so the text and the tree never disagree, and an editor undoes a step
// by going back to the text before it. Steps on words and arcs (words.go) give CoNLL-U, and steps on
// phrases (phrases.go) give Gillon's notation. No step makes a cycle or a second root.
// A [Start] makes the first drafts of a whole treebank.
//
// Every call reads the whole text, which has at most [MaxBytes] and [MaxTrees].
package draft

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/agreement"
	"nirukta/internal/trees/annotation"
	"nirukta/internal/trees/labels"
	"nirukta/internal/trees/treedraw"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// Limits on the text of a draft.
const (
	MaxBytes = 1 << 20
	MaxTrees = 1000
)

// A Request describes a tree in an editor: where it began, and what has been changed since.
type Request struct {
	// Treebank and ID name a stored tree, if there is one. Revision 0 is its current one.
	Treebank, ID string
	Revision     int
	// Text, in any tree format, takes the place of the stored tree. Number picks one of several, from 1.
	Text    string
	Number  int
	Options treebank.ConvertOptions
	// Arcs are set as they are given, even if they make no tree. The step follows them.
	Arcs []annotation.ArcChange
	Step Step
}

// A Step is one thing that an annotator does to a tree.
type Step struct {
	Action Action
	// Item is the ID of a word, or the number of a node, from 1 in the order of the notation. Target is
	// its new head or parent.
	Item, Target int
	Label        string
	// Forms are the parts of a split word, or the one form of a retagged or supplied word.
	Forms       []string
	Lemma, UPOS string
	Features    []string      // each as Case=Nom
	From        script.Scheme // of forms and lemmas that are not in an Indian script
}

// An Action is a kind of step. words.go and phrases.go say what each does.
type Action string

// A Draft is a tree as an editor shows it. Nothing of it is stored.
type Draft struct {
	Text     string           // as it was given or stored, or after a change as it is now
	Problems []textio.Problem // faults in Text
	Trees    int              // how many Text has

	// These are zero when the request names no stored tree. Owner and History are so for an import too.
	Stored   *annotation.Tree
	Place    annotation.Place
	Owner    string
	Progress annotation.Progress
	History  []*annotation.Tree // newest first

	// Sentence is nil when no tree could be read. Record is nil unless the brackets were given.
	agreement.Tree
	// Fault says why the heads make no whole tree, and LabelFaults which relations are not among Labels.
	Fault       *treebank.TreeError
	Labels      labels.Set
	LabelFaults []*treebank.TreeError
	Refusal     error // why the step or an arc was not made
	Changed     bool  // it is not the stored tree

	all     []agreement.Tree // of Text
	number  int              // of this one among them, from 0
	unread  bool             // a part of Text could not be read
	options treebank.ConvertOptions
	desk    Desk
}

// A Desk makes drafts.
type Desk struct {
	Catalog annotation.Catalog
	// Convert makes the tagged dependency tree of a constituency tree.
	Convert func(context.Context, *treebank.Record, treebank.ConvertOptions) (*treebank.Sentence, error)
	// Tag fills the tags of the words that have no lemma.
	Tag func(context.Context, *treebank.Sentence) error
}

// Open reads a tree and makes the changes. Faults in the text and in the tree are not errors: they are
// part of the draft.
func (desk Desk) Open(ctx context.Context, req Request) (*Draft, error) {
	d := &Draft{Text: strings.ReplaceAll(req.Text, "\r\n", "\n"), options: req.Options, desk: desk}
	err := cmp.Or(req.Options.Validate(), limit.Check("the text of a draft", len(d.Text), MaxBytes, "bytes"))
	if err == nil && req.Treebank != "" {
		err = d.openStored(ctx, req)
	}
	if err == nil && d.Sentence == nil && d.Text != "" {
		err = d.read(ctx, req.Number)
	}
	if err != nil || d.Sentence == nil {
		return d, err
	}
	d.Refusal = cmp.Or(d.change(ctx, func() error { return d.setArcs(req.Arcs) }),
		d.change(ctx, func() error { return d.take(ctx, req.Step) }))
	d.judge()
	return d, ctx.Err()
}

func sourceOf(t *annotation.Tree) string { return cmp.Or(t.Gillon, t.CoNLLU) }

// openStored finds the stored tree, and takes it for the draft's unless the text is another.
func (d *Draft) openStored(ctx context.Context, req Request) (err error) {
	own, notOwn := annotation.Open(d.desk.Catalog.Edits, req.Treebank)
	if notOwn == nil {
		d.Owner, d.Progress, d.Labels = own.Owner, own.Progress(), own.Labels
		d.History, err = own.History(req.ID)
		slices.Reverse(d.History)
	}
	switch {
	case err != nil:
	case notOwn != nil:
		d.Stored, err = d.desk.Catalog.Tree(ctx, req.Treebank, req.ID)
	case req.Revision == 0:
		d.Stored = d.History[0]
	default:
		d.Stored, err = own.Revision(req.ID, req.Revision)
	}
	if err != nil {
		return err
	}
	d.Place, err = d.desk.Catalog.Place(ctx, d.Stored)
	if d.Stored.Deleted {
		return err
	}
	if d.Stored.Record != nil && d.options.Labels == "" {
		d.options.Labels = treebank.Labels(labels.NearestName(d.Stored.Sentence))
	}
	if d.Text != "" && strings.TrimSpace(d.Text) != strings.TrimSpace(sourceOf(d.Stored)) {
		return err
	}
	d.Text = cmp.Or(d.Text, sourceOf(d.Stored))
	if d.Stored.Record == nil || req.Options == (treebank.ConvertOptions{}) {
		d.Tree = agreement.Tree{Sentence: d.Stored.Sentence, Record: d.Stored.Record}
		d.all, d.Trees = []agreement.Tree{d.Tree}, 1
	}
	return err
}

func (d *Draft) read(ctx context.Context, number int) error {
	warn := func(p textio.Problem) {
		if len(d.Problems) < MaxTrees {
			d.Problems = append(d.Problems, p)
		}
	}
	trees, err := treeio.NewReader("", strings.NewReader(d.Text), script.Auto, warn)
	if err == nil {
		err = trees.Each(ctx, d.options, func(t treeio.Tree) error {
			d.all = append(d.all, agreement.Tree(t))
			return limit.Check("the text of a draft", len(d.all), MaxTrees, "trees")
		})
	}
	d.unread = err != nil || trees.Skipped > 0
	if problem, ok := errors.AsType[*textio.Problem](err); ok {
		warn(*problem)
	} else if err != nil {
		return err
	}
	d.Trees = len(d.all)
	if d.Trees == 0 {
		if d.Problems == nil {
			warn(textio.Problem{Message: "there is no tree"})
		}
		return nil
	}
	d.excuseProblems()
	d.number = min(max(number, 1), d.Trees) - 1
	d.Tree = d.all[d.number]
	return d.convert(ctx)
}

// excuseProblems drops what the reader says of heads, since that is a draft's Fault, and what it says
// of the stored tree too, since that is no reason not to save.
func (d *Draft) excuseProblems() {
	excused := map[string]bool{}
	for _, t := range d.all {
		if err := t.Sentence.Validate(); err != nil {
			excused[err.Error()] = true
		}
	}
	if d.Stored != nil {
		options := treebank.ReadOptions{Warn: func(p textio.Problem) { excused[p.Message] = true }}
		treebank.NewCoNLLUReader(strings.NewReader(d.Stored.CoNLLU), options).Scan()
	}
	d.Problems = slices.DeleteFunc(d.Problems, func(p textio.Problem) bool { return excused[p.Message] })
	if len(d.Problems) == 0 {
		d.Problems = nil
	}
}

// convert makes the arcs follow the brackets, if there are any.
func (d *Draft) convert(ctx context.Context) (err error) {
	if d.Record != nil {
		d.Sentence, err = d.desk.Convert(ctx, d.Record, d.options)
	}
	return err
}

// change runs edit on a copy of the tree, and then writes the text again. An error leaves all as it was.
func (d *Draft) change(ctx context.Context, edit func() error) error {
	old := d.Tree
	d.Sentence = old.Sentence.Clone()
	err := edit()
	switch {
	case err != nil:
	case d.Record == old.Record && d.Sentence.String() == old.Sentence.String():
		return nil
	case d.unread:
		err = errors.New("the text has a fault; mend it first, or what cannot be read would be lost")
	case d.Record == old.Record:
		d.Record = nil
	default:
		err = d.convert(ctx)
	}
	if err != nil {
		d.Tree = old
		return err
	}
	d.all[d.number] = d.Tree
	var text strings.Builder
	for _, t := range d.all {
		if d.Record != nil {
			text.WriteString(t.Record.String())
		} else {
			text.WriteString(t.Sentence.String())
		}
	}
	d.Text = text.String()
	return nil
}

func (d *Draft) setArcs(arcs []annotation.ArcChange) error {
	old := slices.Clone(d.Sentence.Words)
	for _, arc := range arcs {
		if arc.Relation != nil && arc.Word >= 1 && arc.Word <= len(old) && *arc.Relation == old[arc.Word-1].Relation {
			arc.Relation = nil // so that it follows a head that goes to or from the root
		}
		if err := arc.Apply(d.Sentence); err != nil {
			return err
		}
	}
	return nil
}

func (d *Draft) take(ctx context.Context, step Step) error {
	if onPhrases, ok := phraseActions[step.Action]; ok {
		return d.takeOnPhrases(onPhrases, step)
	}
	onWords, ok := wordActions[step.Action]
	switch {
	case step.Action == "":
		return nil
	case !ok:
		return fmt.Errorf("%q is not something that can be done to a tree", string(step.Action))
	case step.Item < 1 || step.Item > len(d.Sentence.Words):
		return fmt.Errorf("there is no word %d: the sentence has %d", step.Item, len(d.Sentence.Words))
	}
	return onWords(wordEdit{ctx, d.Sentence, step, d.desk.Tag})
}

// judge finds what is wrong with the tree, and whether it is still the stored one.
func (d *Draft) judge() {
	s := d.Sentence
	if s.HasHeads() {
		d.Fault, _ = errors.AsType[*treebank.TreeError](s.Validate())
	}
	if len(d.Labels) == 0 {
		d.Labels = labels.Nearest(s)
	}
	d.LabelFaults = d.Labels.Faults(s)
	if stored := d.Stored; stored != nil {
		d.Changed = stored.Deleted || s.String() != stored.Sentence.String() ||
			d.Record != nil && d.Record.String() != stored.Gillon
	}
}

// Brackets returns the constituency tree: the given one, or else that of the arcs, or else nil.
func (d *Draft) Brackets() *treebank.Record {
	if d.Sentence == nil {
		return nil
	}
	record, _, _ := treeio.Tree(d.Tree).Brackets() // Fault tells why there is none
	return record
}

// SVG draws the draft's constituency tree or its dependency tree as a file of its own. It returns
// "" when there is no such tree.
func (d *Draft) SVG(constituents bool, to script.Scheme) string {
	options := treedraw.Options{Script: to, Standalone: true}
	if d.Sentence != nil && !constituents {
		return treedraw.Dependency(d.Sentence, options)
	}
	if record := d.Brackets(); record != nil {
		return treedraw.Constituency(record.Tree, options)
	}
	return ""
}

// Save saves the draft. To accept again what is already accepted adds no revision.
func (d *Draft) Save(c annotation.Catalog, w kv.ReadWriter, edit annotation.Edit) (*annotation.Tree, error) {
	tree, err := d.result(edit.Annotator)
	if err != nil {
		return nil, err
	}
	if own, err := annotation.Open(w, edit.Treebank); err == nil && edit.State != "" && edit.Comment == "" {
		now, err := own.Tree(edit.ID)
		if err == nil && now.Revision == edit.Base && now.State == edit.State && *cmp.Or(edit.Note, &now.Note) == now.Note &&
			now.CoNLLU == tree.Sentence.String() && (tree.Record == nil || now.Gillon == tree.Record.String()) {
			return now, nil
		}
	}
	return annotation.Save(tree).Apply(c, w, edit)
}

// result returns the tree to save for an annotator. The stored brackets stay with it as long as the
// words and their heads are the same.
func (d *Draft) result(annotator string) (agreement.Tree, error) {
	switch {
	case len(d.Problems) > 0 && d.Trees < 2: // among several trees, a fault may be another's
		return agreement.Tree{}, &d.Problems[0]
	case d.Sentence == nil:
		return agreement.Tree{}, errors.New("there is no tree to save")
	case d.Refusal != nil:
		return agreement.Tree{}, d.Refusal
	}
	tree := agreement.Tree{Sentence: d.Sentence.Clone(), Record: d.Record}
	if d.Stored != nil && !d.Stored.Deleted {
		old := d.Stored.Sentence
		if slices.EqualFunc(old.Words, tree.Sentence.Words, func(a, b treebank.Word) bool {
			return a.Head == b.Head && a.Form == b.Form
		}) {
			tree.Record = cmp.Or(tree.Record, d.Stored.Record)
		}
		agreement.MarkEdits(old, tree.Sentence, annotator)
	}
	if tree.Record != nil {
		tree.Record = new(*tree.Record) // saving sets its ID, and a stored one is shared
	}
	return tree, nil
}
