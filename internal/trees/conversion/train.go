package conversion

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"nirukta/ingest"
	"nirukta/internal/base/neural"
	"nirukta/internal/base/textio"
	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/parser"
	"nirukta/internal/reading/treetag"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// A Stage is one part of training the parser. Each writes a file that the next can start from.
type Stage string

// The stages, in order.
const (
	EncoderStage Stage = "encoder" // pretrains on all the tagged words
	ParserStage  Stage = "parser"  // learns the trees
	SelfStage    Stage = "self"    // learns them again, with the parser's own trees of the other sentences
)

// The defaults of the stages.
const (
	encoderEpochs = 3
	selfEpochs    = 3
	selfWords     = 600_000
)

// TrainOptions say what to train.
type TrainOptions struct {
	Stage Stage
	// Start is the file of an earlier stage. If it is empty, the parser's stages go on from the built-in model.
	Start     string
	Epochs    int             // 0 for the stage's default
	Labels    treebank.Labels // for trees in Gillon's notation
	From      script.Scheme
	LeaveOut  map[string]bool // the ids of sentences not to learn from
	Credit    string
	DCSCredit string                              // stands in for an empty Credit if the sentences are those of the DCS
	Progress  func(stage string, done, total int) // a total of 0 is unknown
	Warn      func(textio.Problem)
}

// A Trainer gathers sentences for one stage, and runs it.
type Trainer struct {
	TrainOptions
	TrainSummary
	completer parser.Completer
	tagger    *treetag.Tagger
	trees     *parser.Treebank
	tagged    *encoder.Corpus
}

// A TrainSummary counts what a stage has read.
type TrainSummary struct {
	Trees       int `json:"trees"`
	TaggedWords int `json:"taggedWords"` // in the sentences that are not learnt as trees
	LeftOut     int `json:"leftOut"`     // sentences, by their ids
}

// NewTrainer returns a trainer that has read nothing.
func (p Parser) NewTrainer(o TrainOptions) (*Trainer, error) {
	switch {
	case o.Stage != EncoderStage && o.Stage != ParserStage && o.Stage != SelfStage:
		return nil, fmt.Errorf("unknown stage %q: use encoder, parser or self", o.Stage)
	case o.Stage == EncoderStage && o.Start != "":
		return nil, errors.New("the encoder is the first stage, and starts from nothing")
	case o.Epochs < 0:
		return nil, errors.New("the number of epochs cannot be negative")
	}
	lexicon, err := p.Model()
	if err != nil {
		return nil, err
	}
	return &Trainer{
		TrainOptions: o, trees: parser.NewTreebank(), tagged: encoder.NewCorpus(), tagger: treetag.New(lexicon),
		completer: parser.Completer{Lexicon: lexicon, Analyzer: p.Analyzer},
	}, nil
}

// Read takes a file, folder or archive of trees in any format, or of tagged sentences.
func (t *Trainer) Read(ctx context.Context, files ingest.Opener, name string) error {
	return ingest.Walk(ctx, files, name, ingest.Visitor{
		Skip: func(name, why string) { t.Warn(textio.Problem{File: name, Message: "skipped: " + why}) },
		File: func(file ingest.File) error {
			// The DCS has a twin of many chapters.
			if !file.Listed && (strings.HasSuffix(file.Name, ".conllu_parsed") || treebank.Detect(file.Head) == "") {
				return nil
			}
			t.Progress("reading", 0, 0)
			return t.read(ctx, file.Name, file)
		},
	})
}

// read takes one file. The words of a tree are tagged if they lack lemmas.
func (t *Trainer) read(ctx context.Context, name string, in io.Reader) error {
	trees, err := treeio.NewReader(name, in, t.From, func(p textio.Problem) {
		if !strings.Contains(p.Message, "range") { // training reads no ranges
			t.Warn(p)
		}
	})
	if err != nil {
		return err
	}
	trees.ReadSpelling(t.From)
	return trees.Each(ctx, treebank.ConvertOptions{Labels: t.Labels}, func(tree treeio.Tree) error {
		s := tree.Sentence
		if t.Credit == "" && library.Header(s, "text_id") != "" {
			t.Credit = t.DCSCredit
		}
		switch {
		case t.LeaveOut[s.ID()]:
			t.LeftOut++
		case t.Stage == EncoderStage || t.Stage == SelfStage && !s.HasHeads():
			t.tagged.Add(s)
			t.TaggedWords = t.tagged.Words()
		case s.HasHeads():
			if tree.Record != nil {
				t.tagger.Refine(ctx, s, t.Labels)
			}
			if err := t.completer.Tag(ctx, s); err != nil {
				return err
			}
			if err := t.trees.Add(s); err != nil {
				t.Warn(textio.Problem{File: name, Line: s.Line, Message: "the tree is not learnt: " + err.Error()})
			}
			t.Trees = t.trees.Len()
		}
		return nil
	})
}

// Run trains, and returns the model's file.
func (t *Trainer) Run(ctx context.Context) ([]byte, error) {
	file, err := t.run(ctx, func(done, total int) { t.Progress("training the "+string(t.Stage)+" stage", done, total) })
	if err != nil {
		return nil, err
	}
	return file.Bytes(), nil
}

func (t *Trainer) run(ctx context.Context, progress func(done, total int)) (*neural.File, error) {
	if t.Stage == EncoderStage {
		options := encoder.Options{Epochs: cmp.Or(t.Epochs, encoderEpochs), Credit: t.Credit, Progress: progress}
		return encoder.Pretrain(ctx, t.tagged, options)
	}
	o := parser.TrainOptions{Epochs: t.Epochs, Credit: t.Credit, Progress: progress}
	var err error
	if o.Encoder, o.Start, err = t.start(); err != nil {
		return nil, err
	}
	if t.Stage == SelfStage {
		if t.TaggedWords == 0 {
			return nil, errors.New("self-training needs tagged sentences without trees, and there is none")
		}
		o.Tagged, o.TaggedWords = t.tagged, min(selfWords, t.TaggedWords)
		o.Epochs = max(2, cmp.Or(t.Epochs, selfEpochs))
	}
	return parser.Train(ctx, t.trees, o)
}

// start returns the encoder to train over, and the parser to go on from if there is one.
func (t *Trainer) start() (*encoder.Model, *parser.Model, error) {
	if t.Start == "" {
		builtin, err := parser.Builtin()
		if err != nil {
			return nil, nil, err
		}
		return builtin.Encoder(), builtin, nil
	}
	file, err := neural.ReadFile(t.Start)
	if err != nil {
		return nil, nil, err
	}
	e, err := encoder.Load(file)
	if err != nil {
		return nil, nil, err
	}
	p, err := parser.New(file, e)
	if errors.Is(err, parser.ErrNoParser) {
		return e, nil, nil
	}
	return e, p, err
}
