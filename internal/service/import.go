package service

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"nirukta/internal/base/textio"
	"nirukta/internal/formats"
	"nirukta/internal/formats/importer"
	"nirukta/internal/grammar/script"
	"nirukta/internal/service/access"
	"nirukta/store"
	"nirukta/treebank"
)

// What an import takes and gives. Package importer describes these.
type (
	Input         = importer.Input
	ImportRequest = importer.Request
	ImportSummary = importer.Summary
	Progress      = importer.Progress
)

// MaxProblems is how many warnings, and how many skipped files, a summary lists.
const MaxProblems = importer.MaxProblems

// ImportFormats names the formats that Import reads.
func ImportFormats() []string { return importer.FormatNames(formats.All()) }

func (s *Service) importer() importer.Importer {
	return importer.Importer{Formats: formats.All(), Analyze: s.analyzeSentences, Reserved: BuiltinSource}
}

// Import reads the inputs into sources, each in place of any of the same name. It changes all or
// nothing. The summary is also returned with an error, and then tells what was found until then.
func (s *Service) Import(ctx context.Context, req ImportRequest) (ImportSummary, error) {
	begun := time.Now()
	if _, err := access.Editor(ctx, ""); err != nil {
		return ImportSummary{}, err
	}
	run, err := s.importer().Start(req)
	if err != nil {
		return ImportSummary{}, err
	}
	fill := func(batch importer.Batch) error {
		if err := run.Fill(ctx, batch); err != nil {
			return err
		}
		run.Stage("saving")
		return s.checkNames(&run.Summary)
	}
	if req.DryRun {
		err = fill(importer.Scratch{})
	} else {
		err = s.publish(ctx, func(batch *store.Batch) error { return fill(batch) })
	}
	if err != nil {
		run.Summary.Sources, run.Summary.Replaced = nil, nil
	}
	run.Summary.Seconds = time.Since(begun).Seconds()
	return run.Summary, err
}

// checkNames notes the sources that will be replaced, and refuses to hide one made by edits.
func (s *Service) checkNames(summary *importer.Summary) error {
	v := s.view()
	defer v.close()
	for _, src := range summary.Sources {
		old, err := v.describe(src.Name)
		switch {
		case errors.Is(err, ErrNotFound):
		case err != nil:
			return err
		case old.Editable:
			return fmt.Errorf("%q holds users' own edits, which an import never replaces; choose another name with --as",
				src.Name)
		default:
			summary.Replaced = append(summary.Replaced, src.Name)
		}
	}
	return nil
}

// analyzeSentences is the [importer.Analyzer] of texts.
func (s *Service) analyzeSentences(ctx context.Context, texts []script.Text,
	emit func(*treebank.Sentence) error) error {
	var joined strings.Builder
	for _, text := range texts {
		joined.WriteString(text.In(script.IAST) + "\n")
	}
	scanner := textio.NewScanner("", strings.NewReader(joined.String()))
	lines := script.NewLines(scanner, script.IAST, false, func(textio.Problem) {})
	take := func(analyzed *AnalyzedSentence, _ bool) error { return emit(analyzed.CoNLLU(script.IAST)) }
	return s.AnalyzeStream(ctx, lines, AnalyzeOptions{Lines: true, CoNLLUOnly: true}, take)
}
