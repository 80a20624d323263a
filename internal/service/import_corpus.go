package service

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"nirukta/ingest"
	"nirukta/internal/base/textio"
	"nirukta/internal/corpus"
	"nirukta/internal/corpus/library"
	"nirukta/treebank"
)

const (
	dcsTitle   = "Digital Corpus of Sanskrit"
	dcsCredit  = "Oliver Hellwig and colleagues, The Digital Corpus of Sanskrit (DCS)"
	dcsLicence = "CC BY 4.0"
)

func conlluFormat() format {
	return format{
		name: "conllu",
		detect: func(file ingest.File) bool {
			return strings.HasSuffix(file.Name, ".conllu") || treebank.Detect(file.Head) == treebank.CoNLLU
		},
		start: func(b *build) formatReader {
			r := &conlluImport{build: b, chapters: map[[3]string]string{}}
			return formatReader{read: r.read}
		},
	}
}

type conlluImport struct {
	*build
	chapters map[[3]string]string // from work, label and id to the file that had the chapter
}

func (r *conlluImport) read(_ context.Context, file ingest.File) error {
	sentences := treebank.NewCoNLLUReader(file, treebank.ReadOptions{Name: file.Name, Warn: r.warn})
	repeated, empty := false, true
	for sentences.Scan() {
		empty = false
		s := sentences.Value()
		if label := library.Header(s, "chapter"); label != "" {
			repeated = r.repeats(file.Name, label, s)
		}
		if repeated {
			r.skipRecords(1)
		} else if err := r.addSentence(file.Name, s, ""); err != nil {
			return err
		}
	}
	if r.skipRecords(sentences.Skipped()); empty && sentences.Skipped() == 0 && sentences.Err() == nil {
		r.skipFile(file.Name, "holds no sentences")
	}
	return sentences.Err()
}

// repeats reports whether s begins a chapter of the DCS that another file has given already.
func (r *conlluImport) repeats(file, label string, s *treebank.Sentence) bool {
	id := library.Header(s, "chapter_id")
	if id == "" {
		return false
	}
	info := &r.info
	if library.Header(s, "text_id") != "" {
		info.Title, info.Credit, info.Licence = cmp.Or(info.Title, dcsTitle), cmp.Or(info.Credit, dcsCredit), cmp.Or(info.Licence, dcsLicence)
	}
	key := [3]string{library.Header(s, "text"), label, id}
	first, seen := r.chapters[key]
	if !seen || first == file {
		r.chapters[key] = file
		return false
	}
	r.warn(textio.Problem{File: file, Line: s.Line, Message: fmt.Sprintf("the chapter %q was read from %s already, and is skipped here", label, first)})
	return true
}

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

// addSentence appends s to the source's corpus, and takes it over. The record is the text of the
// constituency tree that s was made from, if any.
func (b *build) addSentence(file string, s *treebank.Sentence, record string) error {
	if b.sentences == nil {
		b.sentences = &sentenceBuild{corpus: corpus.NewBuilder(b.data, b.from), batches: make(chan []readSentence, 8), done: make(chan struct{})}
		go b.sentences.run(b.sentences.batches)
	}
	sb := b.sentences
	if sb.batch = append(sb.batch, readSentence{file, s, record}); len(sb.batch) < corpus.BlockSize {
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
func (b *build) stop() {
	if sb := b.sentences; sb != nil && sb.batches != nil {
		close(sb.batches)
		sb.batches = nil
		<-sb.done
	}
}

func (b *build) finishSentences(ctx context.Context) error {
	sb := b.sentences
	if sb == nil {
		return nil
	}
	err := sb.send()
	b.stop()
	if err = cmp.Or(err, sb.err); err != nil {
		return err
	}
	b.stage("indexing")
	if err := sb.corpus.Finish(ctx); err != nil {
		return err
	}
	var records int
	b.info.Sentences, b.info.Words, b.info.Trees, records = sb.corpus.Counts()
	b.info.Works = sb.chapters.Works()
	b.addKind(Corpus)
	if b.info.Trees > 0 {
		b.addKind(Treebank)
	}
	if records > 0 {
		b.addKind(Constituency)
	}
	return sb.chapters.Finish(b.data)
}
