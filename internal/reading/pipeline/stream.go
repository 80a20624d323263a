package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/meaning"
	"nirukta/internal/reading/parser"
	"nirukta/internal/reading/segment"
	"nirukta/treebank"
)

// Options say how to read a text.
type Options struct {
	// Lines makes one sentence of each line that is not blank. Otherwise sentences end at daṇḍas
	// and full stops.
	Lines bool
	// OnlyBestGlossed leaves alternatives and members without meanings, which are much of the work.
	OnlyBestGlossed bool
	// CoNLLUOnly leaves Tokens empty, and so saves the work of descriptions.
	// Its MISC then has no glosses, which would go stale in a stored text, unless Glossed is set.
	CoNLLUOnly, Glossed bool
	// Fast searches less widely and leaves out the rescorer, and so is a little less accurate.
	Fast bool
	// Model replaces the built-in one.
	Model *segment.Model
	// Rescorer is empty, or the file of one that was trained on the same corpus as the model. The built-in
	// rescorer serves only the built-in model.
	Rescorer string
	// Meanings replaces the built-in model of homonyms and senses.
	Meanings *meaning.Model
	// Parse gives each sentence a tree, in Labels or else in the parser's own. Unless Lines is set, the
	// lines of a verse are then one sentence.
	Parse  bool
	Labels treebank.Labels
	// Parser replaces the built-in one.
	Parser *parser.Model
	// Input, if set, is what the lines are read from. When it keeps the reader waiting, the sentences
	// so far are finished without those that may follow.
	Input *WatchedReader
}

// loadParser sets Parser if it is to parse.
func (o *Options) loadParser() (err error) {
	if !o.Parse {
		if o.Labels != "" {
			return errors.New("labels are those of a tree: ask for parsing too")
		}
		return nil
	}
	if o.Parser == nil {
		if o.Parser, err = parser.Builtin(); err != nil {
			return err
		}
	}
	return o.Parser.CheckLabels(o.Labels)
}

// A WatchedReader tells whether it is waiting for its source.
type WatchedReader struct {
	io.Reader
	calls atomic.Int64 // odd during a Read
}

func (w *WatchedReader) Read(p []byte) (int, error) {
	w.calls.Add(1)
	defer w.calls.Add(1)
	return w.Reader.Read(p)
}

// A PanicError is a fault of the program in a worker, caught so that it ends one call and not the process.
type PanicError struct {
	Value any
	Stack []byte
}

func (e *PanicError) Error() string { return fmt.Sprintf("internal error in analysis: %v", e.Value) }

// guarded turns a panic in work into an error.
func guarded(work func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = &PanicError{value, debug.Stack()}
		}
	}()
	return work()
}

// The most sentences, and about the most phonemes, that are analysed at once or looked ahead to.
const (
	batchSize  = 256
	batchBytes = 256 << 10
)

// A stream is one call of [Reader.Stream].
type stream struct {
	options  Options
	analyzer *segment.Analyzer
	incoming chan segment.Sentence
	outgoing chan batch

	pending []*Sentence       // drafted, and waiting for those after them
	digests []*segment.Digest // of the last finished sentences, and then of the pending ones
}

// A batch is some finished sentences, and whether more have been read.
type batch struct {
	sentences []*Sentence
	more      bool
}

// Stream analyses lines on every core, and hands each sentence to emit, in order and from one
// goroutine at a time. It tells emit whether more has been read already; if not, the next sentence
// may be long in coming. A sentence that fails ends the stream after those before it.
func (r *Reader) Stream(ctx context.Context, lines *script.Lines, options Options,
	emit func(s *Sentence, more bool) error) error {
	if err := options.loadParser(); err != nil {
		return err
	}
	analyzer, err := r.analyzer(&options)
	if err != nil {
		return err
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	s := &stream{
		options: options, analyzer: analyzer,
		incoming: make(chan segment.Sentence, batchSize), outgoing: make(chan batch, 1),
	}
	var group sync.WaitGroup
	var failure error // of the analysis, once outgoing is closed
	group.Go(func() {
		defer close(s.outgoing)
		failure = guarded(func() error { return s.run(ctx) })
	})
	group.Go(func() {
		e := r.explainer(&s.options)
		for b := range s.outgoing {
			if err := guarded(func() error { return b.emit(ctx, e, emit) }); err != nil {
				stop(err)
			}
		}
		if failure != nil {
			stop(failure)
		}
	})
	err = guarded(func() error { return s.read(ctx, lines) })
	close(s.incoming)
	group.Wait()
	return cmp.Or(context.Cause(ctx), err)
}

func (b batch) emit(ctx context.Context, e explainer, emit func(*Sentence, bool) error) error {
	for i := 0; i < len(b.sentences) && ctx.Err() == nil; i++ {
		if err := e.explain(b.sentences[i]); err != nil {
			return err
		}
		if err := emit(b.sentences[i], b.more || i+1 < len(b.sentences)); err != nil {
			return err
		}
	}
	return nil
}

// read divides lines into sentences, and hands them on.
func (s *stream) read(ctx context.Context, lines *script.Lines) error {
	send := func(sentences ...segment.Sentence) {
		for _, sentence := range sentences {
			select {
			case s.incoming <- sentence:
			case <-ctx.Done():
			}
		}
	}
	var splitter segment.Splitter
	var verses parser.VerseJoiner
	join := func(sentences []segment.Sentence) {
		for _, sentence := range sentences {
			if s.options.Parse {
				send(verses.Add(sentence)...)
			} else {
				send(sentence)
			}
		}
	}
	for number := 1; ctx.Err() == nil && lines.Scan(); number++ {
		text := script.FromSLP1(strings.TrimSpace(lines.Reading().Text.SLP1()))
		if !s.options.Lines {
			join(splitter.Add(text, number))
		} else if !text.IsZero() {
			send(segment.Sentence{Text: text, Line: number})
		}
	}
	join(splitter.End())
	send(verses.End()...)
	return lines.Err()
}

// run drafts a batch at a time, and finishes the sentences whose surroundings are then drafted.
func (s *stream) run(ctx context.Context) error {
	for open := true; open; {
		var sentences []*Sentence
		var full bool
		sentences, full, open = s.collect(ctx)
		drafted, failure := eachSentence(ctx, sentences, func(i int) (err error) {
			sentences[i].draft, err = s.analyzer.Draft(ctx, sentences[i].Text)
			return err
		})
		for _, sentence := range drafted {
			s.pending, s.digests = append(s.pending, sentence), append(s.digests, sentence.draft.Digest())
		}
		ready := len(s.pending)
		if full && failure == nil {
			ready -= s.lookahead()
		}
		if err := cmp.Or(s.finish(ctx, ready), failure); err != nil {
			return err
		}
	}
	return nil
}

// lookahead returns how many of the pending sentences must wait for more: those whose surroundings are not all
// drafted, and the rest of their passage.
func (s *stream) lookahead() int {
	n, size := 0, 0
	for n < len(s.pending) && size < batchBytes && (n < segment.Window || (len(s.pending)-n)%segment.PassageLines != 0) {
		n++
		size += len(s.pending[len(s.pending)-n].Text.SLP1())
	}
	return n
}

// collect returns the next sentences: a full batch, or all until the input ends or pauses.
func (s *stream) collect(ctx context.Context) (sentences []*Sentence, full, open bool) {
	var ticks <-chan time.Time
	if s.options.Input != nil {
		ticker := time.NewTicker(tick)
		defer ticker.Stop()
		ticks = ticker.C
	}
	var pause pauseDetector
	for size := 0; len(sentences) < batchSize && size < batchBytes; {
		waiting, wake := len(sentences)+len(s.pending), ticks
		if waiting == 0 {
			wake = nil
		}
		select {
		case next, ok := <-s.incoming:
			if !ok {
				return sentences, false, false
			}
			sentences = append(sentences, &Sentence{Line: next.Line, Text: next.Text, Source: next})
			size += len(next.Text.SLP1())
		case <-wake:
			if pause.isOver(s.options.Input, waiting) && len(s.incoming) == 0 {
				return sentences, false, true
			}
		case <-ctx.Done():
			return nil, false, false
		}
	}
	return sentences, true, true
}

const tick = 10 * time.Millisecond

// A pauseDetector counts the ticks for which one Read has lasted.
type pauseDetector struct {
	call  int64
	ticks int
}

// isOver takes a tick, and reports whether it is time to go on without more input. A few sentences are
// someone waiting for an answer. Many are a pipe, whose results should not depend on its hiccups.
func (p *pauseDetector) isOver(input *WatchedReader, sentences int) bool {
	const few, shortPause, longPause = 8, 2, 50
	if call := input.calls.Load(); call != p.call || call%2 == 0 {
		p.call, p.ticks = call, 0
	}
	p.ticks++
	return p.ticks > longPause || sentences <= few && p.ticks > shortPause
}

// finish takes the first pending sentences through the later stages, and hands them on.
func (s *stream) finish(ctx context.Context, n int) error {
	first, finished := len(s.digests)-len(s.pending), s.pending[:n]
	stages := []func(i int) error{inGroups(finished, func(from int, group []*Sentence) error {
		return s.decide(ctx, group, first+from)
	})}
	if s.options.Parse {
		stages = append(stages, func(i int) (err error) {
			finished[i].tree, err = s.options.Parser.Parse(ctx, finished[i].tokens, s.options.Labels)
			return err
		})
	}
	var failure error
	for _, stage := range stages {
		var err error
		finished, err = eachSentence(ctx, finished, stage)
		failure = cmp.Or(err, failure)
	}
	s.pending = slices.Clone(s.pending[n:])
	s.digests = slices.Clone(s.digests[max(0, first+n-segment.Window):])
	s.outgoing <- batch{finished, failure == nil && len(s.pending) > 0}
	return failure
}

// inGroups returns a stage that works on a group of sentences when it is called for the first of them. The groups are
// of whole passages, and as large as is good for the rescorer while each core has some.
func inGroups(sentences []*Sentence, work func(from int, group []*Sentence) error) func(i int) error {
	const mostPassages = 6
	passages := len(sentences) / segment.PassageLines / (2 * runtime.GOMAXPROCS(0))
	size := segment.PassageLines * max(1, min(passages, mostPassages))
	return func(i int) error {
		if i%size != 0 {
			return nil
		}
		return work(i, sentences[i:min(i+size, len(sentences))])
	}
}

// decide gives some sentences their tokens. The digest of the first is at a place among those of the stream.
func (s *stream) decide(ctx context.Context, sentences []*Sentence, place int) error {
	drafts := make([]*segment.Draft, len(sentences))
	for i, sentence := range sentences {
		drafts[i], sentence.draft = sentence.draft, nil
	}
	all, err := s.analyzer.Finish(ctx, drafts, s.digests, place)
	if err != nil {
		return err
	}
	if s.options.Parse && !s.options.Fast && !s.analyzer.HasRescorer() {
		s.options.Parser.Encoder().Rescore(all...)
	}
	for i, sentence := range sentences {
		sentence.tokens = all[i]
		if s.analyzer.HasRescorer() {
			encoder.WeighObjects(sentence.tokens)
		}
	}
	return nil
}

// eachSentence calls work for the index of each sentence, on every core. It returns the sentences
// before the first that fails, and that one's error with its line.
func eachSentence(ctx context.Context, sentences []*Sentence, work func(int) error) ([]*Sentence, error) {
	errs := make([]error, len(sentences))
	var next atomic.Int64
	var group sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(sentences)) {
		group.Go(func() {
			for i := int(next.Add(1)) - 1; i < len(sentences); i = int(next.Add(1)) - 1 {
				errs[i] = guarded(func() error { return work(i) })
			}
		})
	}
	group.Wait()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for i, err := range errs {
		if err != nil {
			return sentences[:i], fmt.Errorf("line %d: %w", sentences[i].Line, err)
		}
	}
	return sentences, nil
}
