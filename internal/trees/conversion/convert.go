// Package conversion takes files of trees from one format to another, and gives trees to text that has none.
//
// [Converter.Convert] streams a file through the rules of package treebank, tags what was a constituency tree, and
// settles the relations that need a word's voice and lemma. [Parser.Parse] streams CoNLL-U through the parser. Both
// write any format of package treeio, or JSON, in memory that does not grow with the file. The functions whose names
// end in Text hold their whole result, as a [Tree] for each sentence, and have limits.
package conversion

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/reading/segment"
	"nirukta/internal/reading/syntax"
	"nirukta/internal/reading/treetag"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// Limits on a conversion whose whole result is held in memory.
const (
	MaxBytes = 1 << 20
	MaxTrees = 1000
)

// A Request says how to convert trees. Its zero value follows Goyal and Kulkarni.
type Request struct {
	// ConvertOptions apply to trees in Gillon's notation. For the Hyderabad format the default
	// labels are kārakas.
	treebank.ConvertOptions
	From, To script.Scheme
	// Format is one of [Formats]. The default is gillon for CoNLL-U, and otherwise conllu.
	Format string
	// Constituents makes svg, dot and latex draw the constituency tree.
	Constituents bool
	// Untagged leaves the words of Gillon's trees without the tagger's lemma, gender and number.
	Untagged bool
	// Undecided leaves a relation as the list of the kārakas that its case allows.
	Undecided bool
	// Universal writes the dialect of CoNLL-U that Universal Dependencies has. UD's labels for Gillon's trees imply it.
	Universal bool
	IDs       []string // only the trees with these ids; a tree with none goes by its number
}

// A Summary counts the sentences of a conversion.
type Summary struct {
	Input    treebank.Format `json:"input"`
	Written  int             `json:"written"`
	Faulty   int             `json:"faulty"`   // left out, each with a warning
	Treeless int             `json:"treeless"` // left out because they have no heads
}

// A Converter converts trees.
type Converter struct {
	Model   func() (*segment.Model, error) // called only if words are to be tagged
	Lexicon *lookup.Lexicon                // gives words their lexemes; may be nil
}

// A File is an input, its output, and where its faults are told.
type File struct {
	Name string
	In   io.Reader
	Out  io.Writer
	Warn func(textio.Problem)

	visit func(treeio.Tree) error // sees each tree before it is written; may be nil
}

// Convert reads a file of trees in any format and writes it in another, one tree at a time.
// A faulty tree is reported, and the rest go on.
func (c Converter) Convert(ctx context.Context, req Request, f File) (Summary, error) {
	if err := cmp.Or(checkFormat(req.Format), req.Validate()); err != nil {
		return Summary{}, err
	}
	trees, err := treeio.NewReader(f.Name, f.In, req.From, f.Warn)
	if err != nil {
		return Summary{}, err
	}
	if trees.Format != treebank.Gillon && req.Labels != "" && req.Labels != treebank.PhraseLabels {
		f.Warn(textio.Problem{File: f.Name, Message: "these are dependency trees already, and keep their own labels"})
	}
	req.fillDefaults(trees.Format)
	if req.Format != "conllu" || req.From != script.Auto || req.To != script.Auto ||
		req.Universal { // else it is only copied
		trees.ReadSpelling(req.From)
	}
	var tagger *treetag.Tagger
	if trees.Format == treebank.Gillon {
		model, err := c.Model()
		if err != nil {
			return Summary{}, err
		}
		tagger = treetag.New(model)
	}
	out := c.newOutput(f, req.Format, req.To, req.Constituents)
	number, found := 0, map[string]bool{}
	err = trees.Each(ctx, req.ConvertOptions, func(t treeio.Tree) error {
		number++
		id := cmp.Or(t.Sentence.ID(), strconv.Itoa(number))
		if len(req.IDs) > 0 {
			if !slices.Contains(req.IDs, id) {
				return nil
			}
			found[id] = true
		}
		if tagger != nil && !req.Undecided {
			tagger.Refine(ctx, t.Sentence, req.Labels)
		}
		if tagger != nil && !req.Untagged {
			tagger.Tag(ctx, t.Sentence)
		}
		if req.Universal {
			syntax.Universal(t.Sentence, id)
		}
		return out.write(t)
	})
	if err == nil {
		err = out.close()
	}
	if i := slices.IndexFunc(req.IDs, func(id string) bool { return !found[id] }); i >= 0 && err == nil {
		err = lexicon.NotFound("%s has no tree with the id %q", cmp.Or(f.Name, "the text"), req.IDs[i])
	}
	if number+trees.Skipped == 0 && err == nil {
		err = &textio.Problem{File: f.Name, Message: "there is no tree"}
	}
	return out.summary(trees), err
}

func (req *Request) fillDefaults(input treebank.Format) {
	switch {
	case req.Format == "" && input == treebank.CoNLLU && !req.Universal:
		req.Format = "gillon"
	case req.Format == "":
		req.Format = "conllu"
	case req.Format == "hyderabad":
		req.Labels = cmp.Or(req.Labels, treebank.KarakaLabels)
	case req.Format == "json":
		req.Explain = true
	}
	req.Universal = req.Universal || input == treebank.Gillon && req.Labels == treebank.UDLabels
}

// A Result is the trees of a text, as an editor shows them.
type Result struct {
	Summary
	Output   string           `json:"output"` // in the format that was asked for
	Trees    []*Tree          `json:"trees"`
	Problems []textio.Problem `json:"problems"` // each with its line, and its column if known
}

// ConvertText converts the trees of a text. Faults in the text are not errors: they are listed in
// the result, beside the trees that could be read.
func (c Converter) ConvertText(ctx context.Context, text string, req Request) (*Result, error) {
	if err := limit.Check("the text to convert", len(text), MaxBytes, "bytes"); err != nil {
		return nil, err
	}
	return c.collect(text, req.To, func(f File) (Summary, error) { return c.Convert(ctx, req, f) })
}

// collect gathers all that a stream makes of a text.
func (c Converter) collect(text string, to script.Scheme, stream func(File) (Summary, error),
) (*Result, error) {
	r, output, linker := &Result{}, &strings.Builder{}, c.newLinker()
	f := File{In: strings.NewReader(text), Out: output}
	f.Warn = func(p textio.Problem) {
		if len(r.Problems) < MaxTrees {
			r.Problems = append(r.Problems, p)
		}
	}
	f.visit = func(t treeio.Tree) error {
		tree := NewTree(t, to)
		r.Trees = append(r.Trees, tree)
		return cmp.Or(linker.link(tree), limit.Check("one conversion", len(r.Trees), MaxTrees, "trees"))
	}
	var err error
	r.Summary, err = stream(f)
	if problem, ok := errors.AsType[*textio.Problem](err); ok {
		f.Warn(*problem)
	} else if err != nil {
		return nil, err
	}
	r.Output = output.String()
	return r, nil
}

// ConvertTree converts a text that holds one tree. A fault in it is a [*textio.Problem].
func (c Converter) ConvertTree(ctx context.Context, text string, req Request) (*Tree, error) {
	req.Format = "conllu"
	r, err := c.ConvertText(ctx, text, req)
	switch {
	case err != nil:
		return nil, err
	case len(r.Problems) > 0 && (r.Input == treebank.Gillon || len(r.Trees) == 0 || r.Faulty > 0):
		return nil, treeio.Fault(r.Problems[0])
	case len(r.Trees) > 1:
		return nil, &textio.Problem{Line: r.Trees[1].Line, Message: "a second tree begins here; give one tree"}
	}
	return r.Trees[0], nil
}

// Formats lists what trees can be written as.
func Formats() []string { return append(treeio.Formats(), "json", "anvaya") }

func checkFormat(format string) error {
	if format != "" && !slices.Contains(Formats(), format) {
		return fmt.Errorf("unknown format %q: use %s", format, strings.Join(Formats(), ", "))
	}
	return nil
}
