package annotation

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"nirukta/ingest"
	"nirukta/internal/base/kv"
	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/reading/segment"
	"nirukta/internal/reading/treetag"
	"nirukta/internal/trees/agreement"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// MaxHeldWords is the most words of one treebank that are held in memory: to compare it, to copy
// it, or to search it as a file.
const MaxHeldWords = 1_000_000

// maxWarnings is the most that are passed on about one of several treebanks.
const maxWarnings = 100

// An Input is a stored treebank, or a file, folder or archive of trees in any format.
type Input struct {
	Name  string        // of the stored treebank; for a file, what to call it, by default its path
	Files ingest.Opener // nil for a stored treebank
	Path  string
}

// A Loader reads treebanks whole.
type Loader struct {
	Catalog Catalog
	From    script.Scheme // of the words in Gillon and Hyderabad files
	// Convert says how constituency trees become dependency trees. Without it, stored ones stay as
	// they were converted, and files get the default conversion.
	Convert *treebank.ConvertOptions
	// Undecided leaves a converted relation as the list of the kārakas that its case allows.
	Undecided bool
	Warn      func(textio.Problem) // told of faults in files; may be nil
}

// heldTrees is a treebank that is being read.
type heldTrees struct {
	agreement.Treebank
	words int
}

func (h *heldTrees) add(t agreement.Tree) error {
	h.Trees = append(h.Trees, t)
	h.words += len(t.Sentence.Words)
	return limit.Check("the words of a treebank held in memory", h.words, MaxHeldWords, "words")
}

// Load reads one treebank.
func (l Loader) Load(ctx context.Context, in Input) (agreement.Treebank, error) {
	held := &heldTrees{Treebank: agreement.Treebank{Name: cmp.Or(in.Name, in.Path)}}
	var err error
	switch {
	case in.Files != nil:
		err = l.loadFile(ctx, in, held)
	case l.Catalog.Edits == nil:
		err = lexicon.NotFound("%q is not a file, and there is no store to look in", in.Name)
	default:
		err = l.loadStored(ctx, in.Name, held)
	}
	if err == nil && l.Convert != nil && !l.Undecided {
		err = l.refine(ctx, held.Trees)
	}
	return held.Treebank, err
}

// refine settles the relations of converted trees that depend on the voice and on what the verb governs.
func (l Loader) refine(ctx context.Context, trees []agreement.Tree) error {
	if !slices.ContainsFunc(trees, func(t agreement.Tree) bool { return t.Record != nil }) {
		return nil
	}
	model, err := segment.Builtin()
	if err != nil {
		return err
	}
	tagger := treetag.New(model)
	for _, t := range trees {
		if t.Record != nil && ctx.Err() == nil {
			tagger.Refine(ctx, t.Sentence, l.Convert.Labels)
		}
	}
	return ctx.Err()
}

// Corpus reads a treebank, and builds in memory the corpus that an import of it would have.
func (l Loader) Corpus(ctx context.Context, in Input) (name string, data kv.Reader, err error) {
	held, err := l.Load(ctx, in)
	if err != nil {
		return "", nil, err
	}
	data, err = buildCorpus(ctx, func(add func(*treebank.Sentence, string) error) error {
		for _, t := range held.Trees {
			if err := add(t.Sentence, recordText(t.Record)); err != nil {
				return err
			}
		}
		return nil
	})
	return held.Name, data, err
}

// loadAll reads treebanks to compare, and numbers any that have the same name.
func (l Loader) loadAll(ctx context.Context, inputs []Input) ([]agreement.Treebank, error) {
	if err := cmp.Or(agreement.CheckCount(len(inputs)), l.options().Validate()); err != nil {
		return nil, err
	}
	// The treebanks are read at once, and their warnings passed on in order afterwards.
	treebanks := make([]agreement.Treebank, len(inputs))
	warnings, errs := make([][]textio.Problem, len(inputs)), make([]error, len(inputs))
	var group sync.WaitGroup
	for i, in := range inputs {
		one := l
		one.Warn = func(p textio.Problem) {
			if len(warnings[i]) < maxWarnings {
				warnings[i] = append(warnings[i], p)
			} else {
				warnings[i][maxWarnings-1] = textio.Problem{File: p.File, Message: "further warnings are left out"}
			}
		}
		group.Go(func() { treebanks[i], errs[i] = one.Load(ctx, in) })
	}
	group.Wait()
	for _, p := range slices.Concat(warnings...) {
		if l.Warn != nil {
			l.Warn(p)
		}
	}
	for i, t := range treebanks {
		if slices.ContainsFunc(treebanks[:i], func(earlier agreement.Treebank) bool { return earlier.Name == t.Name }) {
			treebanks[i].Name = fmt.Sprintf("%s (%d)", t.Name, i+1)
		}
	}
	return treebanks, cmp.Or(errs...)
}

// loadStored takes from a source that is too large only the sentences that have trees.
func (l Loader) loadStored(ctx context.Context, name string, held *heldTrees) error {
	name, c, err := l.Catalog.Sentences(ctx, name)
	if err != nil {
		return err
	}
	held.Name = name
	wanted, err := c.Trees()
	if err != nil {
		return err
	}
	if c.WordCount() <= MaxHeldWords {
		wanted.AddRange(0, uint64(c.Len()))
	}
	held.LeftOut = c.Len() - int(wanted.GetCardinality())
	r := c.Reader()
	for numbers := wanted.Iterator(); numbers.HasNext() && ctx.Err() == nil; {
		t, err := corpusTree(r, int(numbers.Next()))
		if err == nil && t.Record != nil && l.Convert != nil {
			id := t.Sentence.ID()
			t.Sentence, err = t.Record.Dependencies(*l.Convert)
			if err == nil && id != "" {
				t.Sentence.SetMeta("sent_id", id)
			}
		}
		if err == nil {
			err = held.add(t)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return ctx.Err()
}

func (l Loader) options() treebank.ConvertOptions {
	return *cmp.Or(l.Convert, &treebank.ConvertOptions{})
}

func (l Loader) loadFile(ctx context.Context, in Input, held *heldTrees) error {
	var first *textio.Problem
	warn := func(p textio.Problem) {
		if first == nil {
			first = &p
		}
		if l.Warn != nil {
			l.Warn(p)
		}
	}
	err := ingest.Walk(ctx, in.Files, in.Path, ingest.Visitor{
		Skip: func(name, why string) { warn(textio.Problem{File: name, Message: "skipped: " + why}) },
		File: func(file ingest.File) error {
			if !file.Listed && (treebank.Detect(file.Head) == "" || strings.HasSuffix(file.Name, ".conllu_parsed")) {
				return nil
			}
			skipped, err := l.read(ctx, file.Name, file, warn, held.add)
			held.LeftOut += skipped
			return err
		},
	})
	switch {
	case err != nil || len(held.Trees) > 0:
		return err
	case first != nil:
		return fmt.Errorf("no sentence of %s could be read; the first fault is %w", in.Path, first)
	}
	return fmt.Errorf("%s holds no sentences", in.Path)
}

// read hands on the trees of one file, and returns how many were too faulty to read.
func (l Loader) read(ctx context.Context, name string, r io.Reader,
	warn func(textio.Problem), add func(agreement.Tree) error) (int, error) {
	trees, err := treeio.NewReader(name, r, l.From, warn)
	if err != nil {
		return 0, err
	}
	err = trees.Each(ctx, l.options(), func(t treeio.Tree) error { return add(agreement.Tree(t)) })
	return trees.Skipped, err
}

// ParseTree reads a text that holds one sentence, in any tree format. It takes any warning as an
// error, so that nothing is saved other than as it was meant, but leaves the heads of a draft to be
// judged when it is saved.
func ParseTree(ctx context.Context, text string, from script.Scheme, draft bool) (agreement.Tree, error) {
	if err := limit.Check("the text of a tree", len(text), MaxTreeBytes, "bytes"); err != nil {
		return agreement.Tree{}, err
	}
	var held heldTrees
	var problems []textio.Problem
	warn := func(p textio.Problem) { problems = append(problems, p) }
	_, err := Loader{From: from}.read(ctx, "tree", strings.NewReader(text), warn, held.add)
	for _, p := range problems {
		if !draft || len(held.Trees) != 1 || p.Message != fmt.Sprint(held.Trees[0].Sentence.Validate()) {
			return agreement.Tree{}, treeio.Fault(p)
		}
	}
	if err != nil {
		return agreement.Tree{}, err
	}
	if len(held.Trees) != 1 {
		return agreement.Tree{}, fmt.Errorf("the text holds %d sentences, and a revision is one", len(held.Trees))
	}
	return held.Trees[0], nil
}
