package importer

import (
	"context"
	"fmt"
	"sync"

	"golang.org/x/sync/errgroup"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/textio"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/citation"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/lexicon/graph"
)

// An entryIndex is built from the entries of a dictionary, beside its graph.
type entryIndex struct {
	// add takes each entry in order, with its key set. It must not change the entry.
	add func(e *lexicon.Entry)
	// finish runs at the same time as the other indexes finish.
	finish func(ctx context.Context, w kv.Writer) error
}

// entryIndexes returns new, empty indexes for a dictionary of a style.
func entryIndexes(style lexicon.Style) []entryIndex {
	var lexemes []forms.Lexeme
	citations := citation.NewIndex(style)
	return []entryIndex{
		{citations.Add, func(_ context.Context, w kv.Writer) error { return citations.Write(w) }},
		{
			func(e *lexicon.Entry) { lexemes = append(lexemes, forms.LexemesOf(e)...) },
			func(ctx context.Context, w kv.Writer) error { return forms.Compile(ctx, w, lexemes) },
		},
	}
}

// AddEntries makes the source a dictionary of the entries that read emits. Reading runs in a
// goroutine of its own, and must not touch an entry that it has emitted.
func (b *Build) AddEntries(ctx context.Context, file string, options graph.Options,
	read func(ctx context.Context, emit func(*lexicon.Entry) error) error,
) error {
	w := &lockedWriter{w: b.Data}
	builder, indexes := graph.NewBuilder(w, options), entryIndexes(options.Style)
	err := readAhead(ctx, read, func(e *lexicon.Entry) error {
		if err := builder.Add(e); err != nil {
			return err
		}
		for _, index := range indexes {
			index.add(e)
		}
		return nil
	})
	if err != nil {
		return err
	}
	b.Stage("tracing etymologies and compiling forms")
	var summary graph.Summary
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() (err error) {
		summary, err = builder.Finish(ctx)
		return err
	})
	for _, index := range indexes {
		group.Go(func() error { return index.finish(ctx, w) })
	}
	clear(indexes) // so that each is freed when it has finished
	if err := group.Wait(); err != nil {
		return err
	}
	b.describeLexicon(file, summary)
	return nil
}

// readAhead runs read in another goroutine, and passes what it emits to take.
func readAhead(ctx context.Context, read func(context.Context, func(*lexicon.Entry) error) error,
	take func(*lexicon.Entry) error,
) error {
	const batchSize = 256
	batches := make(chan []*lexicon.Entry, 8)
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error {
		defer close(batches)
		var batch []*lexicon.Entry
		send := func() error {
			select {
			case batches <- batch:
				batch = nil
			case <-ctx.Done():
			}
			return ctx.Err()
		}
		err := read(ctx, func(e *lexicon.Entry) error {
			// Refused here, an entry is reported with its place in the file.
			if err := graph.Validate(e); err != nil {
				return err
			}
			batch = append(batch, e)
			if len(batch) < batchSize {
				return nil
			}
			return send()
		})
		if err != nil {
			return err
		}
		return send()
	})
	group.Go(func() error {
		for batch := range batches {
			for _, e := range batch {
				if err := take(e); err != nil {
					return err
				}
			}
		}
		return nil
	})
	return group.Wait()
}

type lockedWriter struct {
	mu sync.Mutex
	w  kv.Writer
}

func (l *lockedWriter) Put(key, value []byte) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.w.Put(key, value)
}

func (b *Build) describeLexicon(file string, summary graph.Summary) {
	b.AddKind(Dictionary)
	b.Info.Lexemes = summary.Entries
	edges, rooted := 0, 0
	for _, evidence := range lexicon.Evidences() {
		edges, rooted = edges+summary.Edges[evidence], rooted+summary.Rooted[evidence]
	}
	b.Count("citations", summary.Citations)
	b.Count("etymology edges", edges)
	b.Count("lexemes that reach a root", rooted)
	for _, key := range summary.Cycles {
		message := fmt.Sprintf("an edge of %s would make it its own ancestor, and was left unbound", key)
		b.Warn(textio.Problem{File: file, Message: message})
	}
}
