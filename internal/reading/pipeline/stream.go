package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment"
)

// Options say how to read a text.
type Options struct {
	// Lines makes one sentence of each line that is not blank. Otherwise sentences end at daṇḍas
	// and full stops.
	Lines bool
	// CoNLLUOnly leaves Tokens empty, and so saves the work of glosses and descriptions.
	CoNLLUOnly bool
	// Model replaces the built-in one.
	Model *segment.Model
}

// Stream analyses lines on every core, and hands each sentence to emit, in order and from
// one goroutine at a time. It tells emit whether more has been read already; if not, the next
// sentence may be long in coming. Memory does not grow with the text.
func (r *Reader) Stream(ctx context.Context, lines *script.Lines, options Options, emit func(s *Sentence, more bool) error) error {
	type job struct {
		Sentence
		turn segment.Turn
		done chan error
	}
	working, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	cores := runtime.GOMAXPROCS(0)
	jobs, inOrder := make(chan *job, 16*cores), make(chan *job, 32*cores)
	var group sync.WaitGroup
	for range cores {
		group.Go(func() {
			for j := range jobs {
				j.done <- r.analyze(working, &j.Sentence, j.turn, options)
			}
		})
	}
	group.Go(func() {
		for j := range inOrder {
			if err := <-j.done; err != nil {
				stop(err)
			} else if working.Err() == nil {
				if err := emit(&j.Sentence, len(inOrder) > 0); err != nil {
					stop(err)
				}
			}
		}
	})
	var thread segment.Thread
	err := eachSentence(working, lines, options.Lines, func(sentence segment.Sentence) {
		j := &job{Sentence{Line: sentence.Line, Text: sentence.Text, Source: sentence}, thread.Next(), make(chan error, 1)}
		inOrder <- j
		jobs <- j
	})
	close(jobs)
	close(inOrder)
	group.Wait()
	return cmp.Or(context.Cause(working), err)
}

func eachSentence(ctx context.Context, lines *script.Lines, byLine bool, visit func(segment.Sentence)) error {
	var splitter segment.Splitter
	for number := 1; ctx.Err() == nil && lines.Scan(); number++ {
		text := script.FromSLP1(strings.TrimSpace(lines.Reading().Text.SLP1()))
		if !byLine {
			for _, sentence := range splitter.Add(text, number) {
				visit(sentence)
			}
		} else if !text.IsZero() {
			visit(segment.Sentence{Text: text, Line: number})
		}
	}
	for _, sentence := range splitter.End() {
		visit(sentence)
	}
	return lines.Err()
}

func (r *Reader) analyze(ctx context.Context, s *Sentence, turn segment.Turn, options Options) (err error) {
	s.tokens, err = r.Analyzer.AnalyzeTurn(ctx, s.Text, turn)
	if _, tooLong := errors.AsType[*limit.Error](err); tooLong {
		return fmt.Errorf("line %d: %w", s.Line, err)
	}
	if err != nil || options.CoNLLUOnly {
		return err
	}
	return r.describe(s)
}
