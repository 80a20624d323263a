package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/treetag"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// Limits on a conversion whose whole result is held in memory.
const (
	MaxConvertBytes = 1 << 20
	MaxConvertTrees = 1000
)

// A ConvertRequest says how to convert trees. Its zero value follows Goyal and Kulkarni.
type ConvertRequest struct {
	// ConvertOptions apply to trees in Gillon's notation. For the Hyderabad format the default
	// labels are kārakas.
	treebank.ConvertOptions
	From, To script.Scheme
	// Format is one of [ConvertFormats]. The default is gillon for CoNLL-U, and otherwise conllu.
	Format string
	// Constituents makes svg, dot and latex draw the constituency tree.
	Constituents bool
	// Untagged leaves the words of Gillon's trees without the tagger's lemma, gender and number.
	Untagged bool
	IDs      []string // only the trees with these ids; a tree with none goes by its number
}

// ConvertFormats lists what trees can be converted to.
func ConvertFormats() []string { return append(treeio.Formats(), "json") }

// A ConvertSummary counts the sentences of a conversion.
type ConvertSummary struct {
	Input    treebank.Format `json:"input"`
	Written  int             `json:"written"`
	Faulty   int             `json:"faulty"`   // left out, each with a warning
	Treeless int             `json:"treeless"` // left out because they have no heads
}

// Convert reads a file of trees in any format and writes it to w in another, one tree at a time.
// A faulty tree is reported to warn, and the rest go on.
func (s *Service) Convert(ctx context.Context, req ConvertRequest, name string, in io.Reader, w io.Writer, warn func(textio.Problem)) (ConvertSummary, error) {
	return s.convert(ctx, req, name, in, w, warn, func(treeio.Tree) error { return nil })
}

// convert is Convert, and shows each tree to visit before it is written.
func (s *Service) convert(ctx context.Context, req ConvertRequest, name string, in io.Reader, w io.Writer,
	warn func(textio.Problem), visit func(treeio.Tree) error,
) (ConvertSummary, error) {
	if err := req.validate(); err != nil {
		return ConvertSummary{}, err
	}
	trees, err := treeio.NewReader(name, in, req.From, warn)
	if err != nil {
		return ConvertSummary{}, err
	}
	if trees.Format != treebank.Gillon && req.Labels != "" && req.Labels != treebank.PhraseLabels {
		warn(textio.Problem{File: name, Message: "these are dependency trees already, and keep their own labels"})
	}
	req.fillDefaults(trees.Format)
	if req.Format != "conllu" || req.From != script.Auto || req.To != script.Auto { // else it is only copied
		trees.ReadSpelling(req.From)
	}
	tag, err := s.treeTagger(trees.Format == treebank.Gillon && !req.Untagged)
	if err != nil {
		return ConvertSummary{}, err
	}
	out := &treeOutput{describer: s.newTreeDescriber(req.To), Writer: treeio.Writer{
		Out: w, Format: req.Format, To: req.To, Constituents: req.Constituents,
		Warn: func(p textio.Problem) { p.File = name; warn(p) },
	}}
	number, found := 0, map[string]bool{}
	err = trees.Each(ctx, req.ConvertOptions, func(t treeio.Tree) error {
		number++
		id := cmp.Or(t.Sentence.ID(), fmt.Sprint(number))
		if len(req.IDs) > 0 {
			if !slices.Contains(req.IDs, id) {
				return nil
			}
			found[id] = true
		}
		if t.Record != nil && req.Labels == treebank.UDLabels {
			t.Sentence.SetMeta("sent_id", strings.Join(strings.Fields(id), "_")) // which UD requires
		}
		tag(ctx, t.Sentence)
		if err := visit(t); err != nil {
			return err
		}
		return out.write(ctx, t)
	})
	if err == nil {
		err = out.close()
	}
	if i := slices.IndexFunc(req.IDs, func(id string) bool { return !found[id] }); i >= 0 && err == nil {
		err = notFound("%s has no tree with the id %q", cmp.Or(name, "the text"), req.IDs[i])
	}
	if number+trees.Skipped == 0 && err == nil {
		err = &textio.Problem{File: name, Message: "there is no tree"}
	}
	return ConvertSummary{trees.Format, out.Written, trees.Skipped + out.Malformed, out.Treeless}, err
}

// treeTagger returns what tags a converted tree, or does nothing if that is not wanted.
func (s *Service) treeTagger(wanted bool) (func(context.Context, *treebank.Sentence), error) {
	if !wanted {
		return func(context.Context, *treebank.Sentence) {}, nil
	}
	model, err := s.model()
	return treetag.New(model).Tag, err
}

func (req *ConvertRequest) validate() error {
	if req.Format != "" && !slices.Contains(ConvertFormats(), req.Format) {
		return fmt.Errorf("unknown format %q: use %s", req.Format, strings.Join(ConvertFormats(), ", "))
	}
	return req.Validate()
}

func (req *ConvertRequest) fillDefaults(input treebank.Format) {
	switch {
	case req.Format == "" && input == treebank.CoNLLU:
		req.Format = "gillon"
	case req.Format == "":
		req.Format = "conllu"
	case req.Format == "hyderabad":
		req.Labels = cmp.Or(req.Labels, treebank.KarakaLabels)
	case req.Format == "json":
		req.Explain = true
	}
}

// A treeOutput adds JSON, an array of [ConvertedTree], to the formats of a treeio.Writer.
type treeOutput struct {
	treeio.Writer
	describer *treeDescriber
}

func (o *treeOutput) write(ctx context.Context, t treeio.Tree) error {
	if o.Format != "json" {
		return o.Write(t)
	}
	tree, err := o.describer.describe(ctx, t)
	if err != nil {
		return err
	}
	separator := ","
	if o.Written++; o.Written == 1 {
		separator = "["
	}
	_, err = io.WriteString(o.Out, separator)
	return cmp.Or(err, script.WriteJSON(o.Out, tree, o.To, "  "))
}

func (o *treeOutput) close() error {
	if o.Format != "json" {
		return o.Close()
	}
	end := "]\n"
	if o.Written == 0 {
		end = "[]\n"
	}
	_, err := io.WriteString(o.Out, end)
	return err
}

// A Conversion is the result of converting a text, as an editor shows it.
type Conversion struct {
	ConvertSummary
	Output   string           `json:"output"` // in the format that was asked for
	Trees    []*ConvertedTree `json:"trees"`
	Problems []textio.Problem `json:"problems"` // each with its line, and its column if known
}

// ConvertText converts the trees of a text. Faults in the text are not errors: they are listed in
// the result, beside the trees that could be read.
func (s *Service) ConvertText(ctx context.Context, text string, req ConvertRequest) (*Conversion, error) {
	if err := limit.Check("the text to convert", len(text), MaxConvertBytes, "bytes"); err != nil {
		return nil, err
	}
	c, output, describer := &Conversion{}, &strings.Builder{}, s.newTreeDescriber(req.To)
	warn := func(p textio.Problem) {
		if len(c.Problems) < MaxConvertTrees {
			c.Problems = append(c.Problems, p)
		}
	}
	var err error
	c.ConvertSummary, err = s.convert(ctx, req, "", strings.NewReader(text), output, warn, func(t treeio.Tree) error {
		tree, err := describer.describe(ctx, t)
		c.Trees = append(c.Trees, tree)
		return cmp.Or(err, limit.Check("one conversion", len(c.Trees), MaxConvertTrees, "trees"))
	})
	var problem *textio.Problem
	if errors.As(err, &problem) {
		warn(*problem)
	} else if err != nil {
		return nil, err
	}
	c.Output = output.String()
	return c, nil
}

// ConvertTree converts a text that holds one tree. A fault in it is a [*textio.Problem].
func (s *Service) ConvertTree(ctx context.Context, text string, req ConvertRequest) (*ConvertedTree, error) {
	req.Format = "conllu"
	c, err := s.ConvertText(ctx, text, req)
	switch {
	case err != nil:
		return nil, err
	case len(c.Problems) > 0 && (c.Input == treebank.Gillon || len(c.Trees) == 0 || c.Faulty > 0):
		return nil, treeio.Fault(c.Problems[0])
	case len(c.Trees) > 1:
		return nil, &textio.Problem{Line: c.Trees[1].Line, Message: "a second tree begins here; give one tree"}
	}
	return c.Trees[0], nil
}
