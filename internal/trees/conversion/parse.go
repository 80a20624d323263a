package conversion

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/corpus"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/parser"
	"nirukta/internal/reading/segment"
	"nirukta/internal/reading/syntax"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// MaxParseBytes is the most text that [Parser.ParseText] takes.
const MaxParseBytes = 256 << 10

// A ParseRequest says how to parse, and how to write the trees.
type ParseRequest struct {
	Labels   treebank.Labels // ud or karaka; the default is the model's own
	From, To script.Scheme
	Format   string // one of [Formats]; the default is conllu
	// Constituents makes svg, dot and latex draw the constituency tree.
	Constituents bool
	// Universal writes the dialect of CoNLL-U that Universal Dependencies has.
	Universal bool
	// Verses joins the lines of CoNLL-U that have one sent_counter, so that a tree can span a verse.
	Verses bool
	// Lines makes a sentence of each line of running text. Otherwise a sentence is a verse, or ends at a daṇḍa.
	Lines bool
	Model *parser.Model // nil for the built-in one
}

// A Parser gives trees to sentences.
type Parser struct {
	Converter
	Analyzer *segment.Analyzer
}

// A parsing is the work on one input. It parses a batch of sentences at a time, on every core.
type parsing struct {
	ParseRequest
	completer parser.Completer
	batch     []*treebank.Sentence
	count     int
	emit      func(*treebank.Sentence) error
	warn      func(textio.Problem)
}

const batchSize = 128

func (p Parser) begin(req ParseRequest, warn func(textio.Problem)) (*parsing, error) {
	lexicon, err := p.Model()
	if req.Model == nil && err == nil {
		req.Model, err = parser.Builtin()
	}
	if err != nil {
		return nil, err
	}
	if req.Universal && req.Labels == treebank.KarakaLabels {
		return nil, errors.New("the dialect of Universal Dependencies has no kārakas: choose one or the other")
	}
	completer := parser.Completer{Parser: req.Model, Lexicon: lexicon, Analyzer: p.Analyzer, Labels: req.Labels}
	return &parsing{ParseRequest: req, completer: completer, warn: warn},
		cmp.Or(req.Model.CheckLabels(req.Labels), checkFormat(req.Format))
}

func (p *parsing) add(ctx context.Context, s *treebank.Sentence) error {
	if n := len(p.batch); p.Verses && n > 0 && parser.JoinLine(p.batch[n-1], s) {
		return nil
	}
	if len(p.batch) >= batchSize {
		if err := p.flush(ctx); err != nil {
			return err
		}
	}
	p.batch = append(p.batch, s)
	return nil
}

// detectScheme takes the script of the whole input from its first sentences.
func (p *parsing) detectScheme() {
	var forms strings.Builder
	for _, s := range p.batch {
		for i := 0; i < len(s.Words) && forms.Len() < script.SampleSize; i++ {
			forms.WriteString(s.Words[i].Form + " ")
		}
	}
	sample := forms.String()
	scheme := cmp.Or(p.From, script.Likeliest(sample))
	asIAST := p.From == script.Auto && script.Decode(sample, scheme) == script.Decode(sample, script.IAST)
	if asIAST || scheme.IsBrahmic() || scheme == script.Other {
		return
	}
	if p.From == script.Auto {
		p.warn(textio.Problem{Message: "the words are read as " + scheme.Title() + "; --from names another script"})
	}
	p.completer.From = scheme
}

func (p *parsing) flush(ctx context.Context) error {
	if p.count == 0 {
		p.detectScheme()
	}
	flaws := make([]error, len(p.batch))
	group, working := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, s := range p.batch {
		group.Go(func() (err error) {
			flaws[i], err = p.completer.Complete(working, s)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	for i, s := range p.batch {
		if flaws[i] != nil {
			p.warn(textio.Problem{Line: s.Line, Message: flaws[i].Error()})
		}
		if err := p.finish(s); err != nil {
			return err
		}
	}
	p.batch = p.batch[:0]
	return nil
}

func (p *parsing) finish(s *treebank.Sentence) error {
	p.count++
	if cmp.Or(p.Format, "conllu") != "conllu" || p.To != script.Auto || p.Universal {
		s = treeio.FromScript(s, p.completer.From)
	}
	if p.Universal {
		syntax.Universal(s, strconv.Itoa(p.count))
	}
	return p.emit(s)
}

// beginFile is begin for work whose sentences go to an output.
func (p Parser) beginFile(req ParseRequest, f File) (*parsing, *output, error) {
	out := p.newOutput(f, cmp.Or(req.Format, "conllu"), req.To, req.Constituents)
	work, err := p.begin(req, out.Warn)
	if err != nil {
		return nil, nil, err
	}
	work.emit = func(s *treebank.Sentence) error { return out.write(treeio.Tree{Sentence: s}) }
	return work, out, nil
}

// Parse fills what is empty in each sentence of a CoNLL-U file: lemmas, tags, heads and relations.
func (p Parser) Parse(ctx context.Context, req ParseRequest, f File) (Summary, error) {
	work, out, err := p.beginFile(req, f)
	if err != nil {
		return Summary{}, err
	}
	trees, err := treeio.NewReader(f.Name, f.In, script.Auto, func(p textio.Problem) {
		if !strings.HasSuffix(p.Message, "has no head") { // which is what parsing is for
			f.Warn(p)
		}
	})
	if _, unknown := errors.AsType[*textio.Problem](err); unknown || err == nil && trees.Format != treebank.CoNLLU {
		err = &textio.Problem{File: f.Name, Message: "this is not CoNLL-U; for running text use analyze --parse"}
	}
	if err != nil {
		return Summary{}, err
	}
	err = trees.Each(ctx, treebank.ConvertOptions{}, func(t treeio.Tree) error { return work.add(ctx, t.Sentence) })
	if err == nil {
		err = work.flush(ctx)
	}
	if err == nil {
		err = out.close()
	}
	return out.summary(trees), err
}

// ParseSentence returns a copy of a sentence in IAST or Devanagari, with what was empty filled.
func (p Parser) ParseSentence(ctx context.Context, s *treebank.Sentence, labels treebank.Labels) (*Tree, error) {
	work, err := p.begin(ParseRequest{Labels: labels}, nil)
	if err != nil {
		return nil, err
	}
	s = s.Clone()
	if _, err := work.completer.Complete(ctx, s); err != nil {
		return nil, err
	}
	tree := NewTree(treeio.Tree{Sentence: s}, script.Auto)
	return tree, p.newLinker().link(tree)
}

// ParseCorpus writes a stored corpus as CoNLL-U, with trees for the sentences that have none.
func (p Parser) ParseCorpus(ctx context.Context, req ParseRequest, c *corpus.Corpus, w io.Writer) error {
	req.From, req.To, req.Format = cmp.Or(c.Scheme(), script.IAST), script.Auto, "conllu"
	work, _, err := p.beginFile(req, File{Out: w, Warn: func(textio.Problem) {}})
	if err == nil {
		work.completer.OnlyTrees = true
		err = c.Each(ctx, func(_ int, s *treebank.Sentence, _ string) error { return work.add(ctx, s.Clone()) })
	}
	if err != nil {
		return err
	}
	return work.flush(ctx)
}

// ParseText parses running text, or CoNLL-U as [Parser.Parse] does.
func (p Parser) ParseText(ctx context.Context, text string, req ParseRequest) (*Result, error) {
	if err := limit.Check("the text to parse", len(text), MaxParseBytes, "bytes"); err != nil {
		return nil, err
	}
	return p.collect(text, req.To, func(f File) (Summary, error) {
		if treebank.Detect([]byte(text)) == treebank.CoNLLU {
			return p.Parse(ctx, req, f)
		}
		req.From = cmp.Or(req.From, script.Likeliest(text))
		return p.parseRunningText(ctx, req, f)
	})
}

func (p Parser) parseRunningText(ctx context.Context, req ParseRequest, f File) (Summary, error) {
	work, out, err := p.beginFile(req, f)
	if err != nil {
		return Summary{}, err
	}
	sentences, err := divide(script.NewLines(textio.NewScanner(f.Name, f.In), req.From, false, f.Warn), req.Lines)
	if err != nil {
		return Summary{}, err
	}
	for _, source := range sentences {
		tokens, err := p.Analyzer.Analyze(ctx, source.Text)
		if err != nil {
			return Summary{}, fmt.Errorf("line %d: %w", source.Line, err)
		}
		encoder.WeighObjects(tokens)
		tree, err := work.Model.Parse(ctx, tokens, req.Labels)
		if err != nil {
			return Summary{}, fmt.Errorf("line %d: %w", source.Line, err)
		}
		s := segment.CoNLLU(tokens, script.IAST)
		s.Line = source.Line
		s.SetMeta("sent_id", strconv.Itoa(work.count+1))
		s.SetMeta("text", source.Text.String())
		tree.Fill(s)
		if err := work.finish(s); err != nil {
			return Summary{}, err
		}
	}
	return Summary{Written: out.Written, Faulty: out.Malformed}, out.close()
}

// divide returns the lines of a text that are not blank, or else its sentences and verses.
func divide(lines *script.Lines, byLine bool) (sentences []segment.Sentence, err error) {
	var splitter segment.Splitter
	var joiner parser.VerseJoiner
	join := func(ended []segment.Sentence) {
		for _, s := range ended {
			sentences = append(sentences, joiner.Add(s)...)
		}
	}
	for number := 1; lines.Scan(); number++ {
		text := script.FromSLP1(strings.TrimSpace(lines.Reading().Text.SLP1()))
		if !byLine {
			join(splitter.Add(text, number))
		} else if !text.IsZero() {
			sentences = append(sentences, segment.Sentence{Text: text, Line: number})
		}
	}
	join(splitter.End())
	return append(sentences, joiner.End()...), lines.Err()
}
