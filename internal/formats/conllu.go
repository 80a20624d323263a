package formats

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"nirukta/ingest"
	"nirukta/internal/base/textio"
	"nirukta/internal/corpus/library"
	"nirukta/internal/formats/importer"
	"nirukta/treebank"
)

// How the Digital Corpus of Sanskrit is credited.
const (
	DCSTitle   = "Digital Corpus of Sanskrit"
	DCSCredit  = "Oliver Hellwig and colleagues, The Digital Corpus of Sanskrit (DCS)"
	DCSLicence = "CC BY 4.0"
)

// IsCoNLLU reports whether a file is CoNLL-U, by its name or its beginning.
func IsCoNLLU(file ingest.File) bool {
	return strings.HasSuffix(file.Name, ".conllu") || treebank.Detect(file.Head) == treebank.CoNLLU
}

func conlluFormat() importer.Format {
	return importer.Format{
		Name:   "conllu",
		Detect: IsCoNLLU,
		Start: func(b *importer.Build) importer.Reader {
			r := &conlluImport{Build: b, chapters: map[[3]string]string{}}
			return importer.Reader{Read: r.read}
		},
	}
}

type conlluImport struct {
	*importer.Build
	chapters map[[3]string]string // from work, label and id to the file that had the chapter
}

func (r *conlluImport) read(_ context.Context, file ingest.File) error {
	sentences := treebank.NewCoNLLUReader(file, treebank.ReadOptions{Name: file.Name, Warn: r.Warn})
	repeated, empty := false, true
	for sentences.Scan() {
		empty = false
		s := sentences.Value()
		if label := library.Header(s, "chapter"); label != "" {
			repeated = r.repeats(file.Name, label, s)
		}
		if repeated {
			r.SkipRecords(1)
		} else if err := r.AddSentence(file.Name, s, ""); err != nil {
			return err
		}
	}
	r.SkipRecords(sentences.Skipped())
	if empty && sentences.Skipped() == 0 && sentences.Err() == nil {
		r.SkipFile(file.Name, "holds no sentences")
	}
	return sentences.Err()
}

// repeats reports whether s begins a chapter of the DCS that another file has given already.
func (r *conlluImport) repeats(file, label string, s *treebank.Sentence) bool {
	id := library.Header(s, "chapter_id")
	if id == "" {
		return false
	}
	info := &r.Info
	if library.Header(s, "text_id") != "" {
		info.Title = cmp.Or(info.Title, DCSTitle)
		info.Credit = cmp.Or(info.Credit, DCSCredit)
		info.Licence = cmp.Or(info.Licence, DCSLicence)
	}
	key := [3]string{library.Header(s, "text"), label, id}
	first, seen := r.chapters[key]
	if !seen || first == file {
		r.chapters[key] = file
		return false
	}
	message := fmt.Sprintf("the chapter %q was read from %s already, and is skipped here", label, first)
	r.Warn(textio.Problem{File: file, Line: s.Line, Message: message})
	return true
}
