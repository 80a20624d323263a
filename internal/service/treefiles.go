package service

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"nirukta/ingest"
	"nirukta/internal/base/kv"
	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/corpus"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/agreement"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// MaxHeldWords is the most words of one treebank that are held in memory: to compare it, to copy
// it, or to search it as a file.
const MaxHeldWords = 1_000_000

// A TreebankInput is a stored treebank, or a file, folder or archive of trees in any format.
type TreebankInput struct {
	Name string // of the stored treebank; for a file, what to call it, by default its path
	File *Input // nil for a stored treebank
}

// Stored names stored treebanks.
func Stored(names ...string) []TreebankInput {
	inputs := make([]TreebankInput, len(names))
	for i, name := range names {
		inputs[i].Name = name
	}
	return inputs
}

// A treeLoader reads treebanks whole.
type treeLoader struct {
	view    *view // nil when there is no store
	from    script.Scheme
	convert *treebank.ConvertOptions // nil keeps a stored conversion, and converts a file by default
	warn    func(textio.Problem)     // may be nil
}

// heldTrees is a treebank that is being read.
type heldTrees struct {
	agreement.Treebank
	words int
}

func (h *heldTrees) add(t agreement.Tree) error {
	h.Trees, h.words = append(h.Trees, t), h.words+len(t.Sentence.Words)
	return limit.Check("the words of a treebank held in memory", h.words, MaxHeldWords, "words")
}

func (l treeLoader) load(ctx context.Context, in TreebankInput) (agreement.Treebank, error) {
	held := &heldTrees{Treebank: agreement.Treebank{Name: in.Name}}
	var err error
	switch {
	case in.File != nil:
		err = l.loadFile(ctx, *in.File, held)
	case l.view == nil:
		err = notFound("%q is not a file, and there is no store to look in", in.Name)
	default:
		err = l.loadStored(ctx, in.Name, held)
	}
	return held.Treebank, err
}

// loadStored takes from a source that is too large only the sentences that have trees.
func (l treeLoader) loadStored(ctx context.Context, name string, held *heldTrees) error {
	src, c, err := l.view.sentences(ctx, name)
	if err != nil {
		return err
	}
	held.Name = src.Name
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
		t, err := storedTreeAt(r, int(numbers.Next()))
		if err == nil && t.Record != nil && l.convert != nil {
			id := t.Sentence.ID()
			if t.Sentence, err = t.Record.Dependencies(*l.convert); err == nil && id != "" {
				t.Sentence.SetMeta("sent_id", id)
			}
		}
		if err == nil {
			err = held.add(t)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", src.Name, err)
		}
	}
	return ctx.Err()
}

func storedTreeAt(r *corpus.Reader, n int) (t agreement.Tree, err error) {
	if t.Sentence, err = r.Sentence(n); err != nil {
		return t, err
	}
	record, err := r.Record(n)
	if err == nil && record != "" {
		t.Record, err = treebank.ParseGillon(record)
	}
	return t, err
}

func (l treeLoader) options() treebank.ConvertOptions {
	return *cmp.Or(l.convert, &treebank.ConvertOptions{})
}

func (l treeLoader) loadFile(ctx context.Context, in Input, held *heldTrees) error {
	if held.Name == "" {
		held.Name = in.Name
	}
	var first *textio.Problem
	warn := func(p textio.Problem) {
		if first == nil {
			first = &p
		}
		if l.warn != nil {
			l.warn(p)
		}
	}
	err := ingest.Walk(ctx, in.Opener(), in.Name, ingest.Visitor{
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
		return fmt.Errorf("no sentence of %s could be read; the first fault is %w", in.Name, first)
	}
	return fmt.Errorf("%s holds no sentences", in.Name)
}

// read hands on the trees of one file, and returns how many were too faulty to read.
func (l treeLoader) read(ctx context.Context, name string, r io.Reader, warn func(textio.Problem), add func(agreement.Tree) error) (int, error) {
	trees, err := treeio.NewReader(name, r, l.from, warn)
	if err != nil {
		return 0, err
	}
	err = trees.Each(ctx, l.options(), func(t treeio.Tree) error { return add(agreement.Tree(t)) })
	return trees.Skipped, err
}

// memorySource builds in memory the corpus that an import of the trees would have.
func memorySource(ctx context.Context, info Source, each func(add func(s *treebank.Sentence, record string) error) error) (*source, error) {
	data := &kv.Memory{}
	builder := corpus.NewBuilder(data, script.Auto)
	if err := each(builder.Add); err != nil {
		return nil, err
	}
	if err := builder.Finish(ctx); err != nil {
		return nil, err
	}
	return &source{Source: info, data: data}, nil
}

func recordText(record *treebank.Record) string {
	if record == nil {
		return ""
	}
	return record.String()
}
