package formats

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"nirukta/ingest"
	"nirukta/internal/base/textio"
	"nirukta/internal/corpus/library"
	"nirukta/treebank"
)

// A TrainingReader reads the CoNLL-U that a model learns from.
type TrainingReader struct {
	LeaveOut map[string]bool // by sent_id
	Warn     func(textio.Problem)
	Visit    func(*treebank.Sentence)

	credit              string
	lemmatised, leftOut int
}

// Read visits the sentences of a file, a folder or an archive. It fails if none has a lemma.
func (r *TrainingReader) Read(ctx context.Context, opener ingest.Opener, name string) error {
	before := r.lemmatised
	err := ingest.Walk(ctx, opener, name, ingest.Visitor{
		Skip: func(name, why string) { r.Warn(textio.Problem{File: name, Message: "skipped: " + why}) },
		File: func(file ingest.File) error {
			twin := !file.Listed && strings.HasSuffix(file.Name, ".conllu_parsed") // the DCS has many chapters twice
			if twin || !IsCoNLLU(file) {
				return nil
			}
			return r.readFile(ctx, file)
		},
	})
	if err == nil && r.lemmatised == before {
		return fmt.Errorf("%s: there is no CoNLL-U with lemmas in it to learn from", name)
	}
	return err
}

func (r *TrainingReader) readFile(ctx context.Context, file ingest.File) error {
	warn := func(p textio.Problem) {
		if !strings.Contains(p.Message, "range") { // training reads no ranges
			r.Warn(p)
		}
	}
	sentences := treebank.NewCoNLLUReader(file, treebank.ReadOptions{Name: file.Name, Warn: warn})
	var headers []string // of sentences that were left out, for the next
	for sentences.Scan() && ctx.Err() == nil {
		s := sentences.Value()
		if r.credit == "" && library.Header(s, "text_id") != "" {
			r.credit = DCSCredit + ", " + DCSLicence
		}
		if slices.ContainsFunc(s.Words, func(w treebank.Word) bool { return w.Lemma != "" && w.UPOS != "PUNCT" }) {
			r.lemmatised++
		}
		if r.LeaveOut[s.Meta("sent_id")] {
			r.leftOut++
			headers = append(headers, slices.DeleteFunc(s.Comments, isOfSentence)...)
			continue
		}
		s.Comments, headers = append(headers, s.Comments...), nil
		r.Visit(s)
	}
	return cmp.Or(sentences.Err(), ctx.Err())
}

// isOfSentence reports whether a comment is about one sentence, and does not begin a work or a chapter.
func isOfSentence(comment string) bool {
	return !strings.HasPrefix(comment, "##") && !strings.HasPrefix(comment, "# newdoc")
}

// Finish warns if some sentences to leave out were not met. It returns the credit of the Digital
// Corpus of Sanskrit if that was read, and otherwise the empty string.
func (r *TrainingReader) Finish() (credit string) {
	if r.leftOut < len(r.LeaveOut) {
		message := fmt.Sprintf("it lists %d, and the input has %d of them", len(r.LeaveOut), r.leftOut)
		r.Warn(textio.Problem{File: "the sentences to leave out", Message: message})
	}
	return r.credit
}
