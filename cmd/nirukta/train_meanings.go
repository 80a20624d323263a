package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"nirukta/ingest"
	"nirukta/internal/base/textio"
	"nirukta/internal/formats"
	"nirukta/internal/reading/meaning"
	"nirukta/internal/reading/meaning/train"
)

func init() { register(groupTexts, trainMeaningsCommand) }

func trainMeaningsCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "train-meanings [PATH...]",
		Short: "Learn a model of homonyms and senses from CoNLL-U",
		Long: `Learn which homonym and which sense a word has in its context, from CoNLL-U files, folders or
archives that have LemmaId, and at least in part WordSem, in MISC. Each file is one chapter.
Use the result with analyze --meanings.`,
		Example: "  nirukta train-meanings train.tar.zst --exclude held-out-ids.txt --output meanings.bin",
	}
	format := formatFlag(cmd, "text", "json")
	output := cmd.Flags().StringP("output", "o", "meanings.bin", "the `FILE` to write")
	credit := cmd.Flags().String("credit", "",
		"whose annotations these are, to be kept in the model (known for the DCS)")
	exclude := cmd.Flags().String("exclude", "", "leave out the sentences whose sent_id is a line of this `FILE`")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			args = []string{"-"}
		}
		excluded, err := a.readSentenceIDs(*exclude)
		if err != nil {
			return err
		}
		var model *meaning.Model
		// The file is begun first, so that a place that cannot be written is found before the work.
		err = a.Write(*output, func(w io.Writer) error {
			model, err = a.trainMeanings(cmd.Context(), args, excluded, *credit)
			if err == nil {
				_, err = w.Write(model.Encode())
			}
			return err
		})
		if err != nil {
			return err
		}
		return a.report(*format, model.About, func(w io.Writer) error {
			fmt.Fprintf(w, "Learnt %s from %s, %s of them with a sense.\nWrote %s.\n", howMany(model.Lexemes, "lexeme"),
				howMany(model.Words, "word"), grouped(model.Labelled), *output)
			return nil
		})
	}
	return cmd
}

// readSentenceIDs reads a file with one sent_id a line. No name gives none.
func (a *app) readSentenceIDs(path string) (ids map[string]bool, err error) {
	if path == "" {
		return nil, nil
	}
	ids = map[string]bool{}
	return ids, a.withInput([]string{path}, func(name string, r io.Reader) error {
		lines := textio.NewScanner(name, r)
		for lines.Scan() {
			if id := strings.TrimSpace(lines.Text()); id != "" {
				ids[id] = true
			}
		}
		return lines.Err()
	})
}

func (a *app) trainMeanings(ctx context.Context, paths []string, excluded map[string]bool, credit string,
) (*meaning.Model, error) {
	progress := &progressLine{app: a}
	defer progress.clear()
	var corpus train.Corpus
	for _, in := range a.importInputs(paths) {
		err := ingest.Walk(ctx, in.Opener(), in.Name, ingest.Visitor{
			Skip: func(name, why string) { a.warn(textio.Problem{File: name, Message: "skipped: " + why}) },
			File: func(file ingest.File) error {
				if !file.Listed && strings.HasSuffix(file.Name, ".conllu_parsed") || !formats.IsCoNLLU(file) {
					return nil
				}
				progress.showShare("reading", 0, 0)
				return corpus.Read(ctx, file.Name, file, excluded)
			},
		})
		if err != nil {
			return nil, err
		}
	}
	if credit == "" && corpus.FromDCS {
		credit = formats.DCSCredit + ", " + formats.DCSLicence
	}
	return train.Train(ctx, &corpus, train.Options{Credit: credit, Progress: progress.showShare})
}
