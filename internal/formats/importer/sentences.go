package importer

import (
	"cmp"
	"context"

	"nirukta/internal/corpus"
	"nirukta/internal/corpus/library"
	"nirukta/treebank"
)

// A sentenceBuild writes the corpus of a source on a goroutine of its own, beside the reading.
type sentenceBuild struct {
	corpus   *corpus.Builder
	chapters library.Builder
	batch    []readSentence
	batches  chan []readSentence
	done     chan struct{} // closed when the goroutine has ended
	err      error         // its reason
}

type readSentence struct {
	file     string
	sentence *treebank.Sentence
	record   string
}

// AddSentence appends s to the source's corpus, and takes it over. The record is the text of the
// constituency tree that s was made from, if any.
func (b *Build) AddSentence(file string, s *treebank.Sentence, record string) error {
	if b.sentences == nil {
		b.sentences = &sentenceBuild{
			corpus:  corpus.NewBuilder(b.Data, b.From),
			batches: make(chan []readSentence, 8),
			done:    make(chan struct{}),
		}
		go b.sentences.run(b.sentences.batches)
	}
	b.Info.MachineParsed = b.Info.MachineParsed || s.Meta("parsed_by") == "machine"
	sb := b.sentences
	sb.batch = append(sb.batch, readSentence{file, s, record})
	if len(sb.batch) < corpus.BlockSize {
		return nil
	}
	return sb.send()
}

func (sb *sentenceBuild) send() error {
	select {
	case sb.batches <- sb.batch:
		sb.batch = make([]readSentence, 0, corpus.BlockSize)
		return nil
	case <-sb.done:
		return sb.err
	}
}

func (sb *sentenceBuild) run(batches <-chan []readSentence) {
	defer close(sb.done)
	for batch := range batches {
		for _, read := range batch {
			sb.chapters.Add(read.file, read.sentence)
			if sb.err = sb.corpus.Add(read.sentence, read.record); sb.err != nil {
				return
			}
		}
	}
}

// stop waits until nothing more is being written. It can be called again.
func (b *Build) stop() {
	if sb := b.sentences; sb != nil && sb.batches != nil {
		close(sb.batches)
		sb.batches = nil
		<-sb.done
	}
}

func (b *Build) finishSentences(ctx context.Context) error {
	sb := b.sentences
	if sb == nil {
		return nil
	}
	err := sb.send()
	b.stop()
	if err = cmp.Or(err, sb.err); err != nil {
		return err
	}
	b.Stage("indexing")
	if err := sb.corpus.Finish(ctx); err != nil {
		return err
	}
	var records int
	b.Info.Sentences, b.Info.Words, b.Info.Trees, records = sb.corpus.Counts()
	b.Info.Works = sb.chapters.Works()
	b.AddKind(Corpus)
	if b.Info.Trees > 0 {
		b.AddKind(Treebank)
	}
	if records > 0 {
		b.AddKind(Constituency)
	}
	return sb.chapters.Finish(b.Data)
}
