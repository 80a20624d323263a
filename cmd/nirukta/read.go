package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/correction"
	"nirukta/internal/reading/interlinear"
	"nirukta/internal/service"
)

func init() {
	register(groupTexts, readCommand)
	register(groupTexts, correctionsCommand)
}

func readCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "read REF",
		Short: "Gloss a chapter or a verse word by word, with readers' corrections",
		Long: `Write a passage of the library with its glosses and with readers' corrections applied:
word by word, as a printable interlinear page (html), as a vocabulary list (CSV) or as CoNLL-U.
In the first, ? marks a doubtful word and * a corrected one, and each written form has its position.`,
		Example: `  nirukta read BhG 2.47
  nirukta read BhG 2 --format html --to devanagari > gita-2.html
  nirukta read BhG 2 --format vocabulary`,
		Args: cobra.MinimumNArgs(1),
	}
	name := formatFlag(cmd, "text", "json", "conllu", "html", "vocabulary")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withService(cmd, func(svc *service.Service) error {
			text, err := svc.ReadText(cmd.Context(), interlinear.Selection{Ref: strings.Join(args, " ")})
			if err != nil {
				return err
			}
			if text.Note != "" {
				a.warnf("%s", text.Note)
			}
			return a.report(*name, text, func(w io.Writer) error {
				format, err := interlinear.FindFormat(*name)
				if err != nil {
					return err
				}
				return format.Write(w, text, a.to)
			})
		})
	}
	return cmd
}

func correctionsCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "corrections [ID]",
		Short: "List, add and take back readers' corrections of the library's analysis",
		Long:  "List the corrections that stand, newest first, or the history of one.",
		Example: `  nirukta corrections
  nirukta corrections add "BhG 2.47" 14.5 --gloss "a reward"`,
		Args: cobra.MaximumNArgs(1),
	}
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withService(cmd, func(svc *service.Service) error {
			if len(args) == 1 {
				history, err := svc.CorrectionHistory(cmd.Context(), args[0])
				return a.reportCorrections(*format, err, history...)
			}
			all, err := svc.Corrections(cmd.Context())
			return a.reportCorrections(*format, err, all...)
		})
	}
	cmd.AddCommand(addCorrectionCommand(a), removeCorrectionCommand(a))
	return cmd
}

func addCorrectionCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "add REF POSITION",
		Short: "Correct the written form at a position that `nirukta read` shows",
		Long: `Correct the division of a written form, or the lemma, tag or sense of one of its words.
With no flag, confirm it as it stands.`,
		Example: `  nirukta corrections add "BhG 2.47" 14.5 --tag "loc. pl. n." --gloss "a reward"
  nirukta corrections add "BhG 1.1" 0.1 --division dharmakṣetre --scope everywhere`,
		Args: cobra.ExactArgs(2),
	}
	var change interlinear.Change
	var word interlinear.WordChange
	flags := cmd.Flags()
	division := flags.String("division", "", "its `words`, with a hyphen inside a compound")
	form := flags.String("word", "", "the `form` to which the next three apply; by default the last")
	lemma := flags.String("lemma", "", "the word's `lemma`")
	flags.StringVar(&word.Tag, "tag", "", "the word's `tag`, such as \"loc. sg. n.\"")
	flags.StringVar(&word.Gloss, "gloss", "", "the word's `sense`")
	flags.StringVar(&change.Author, "author", "", "your `name`")
	flags.StringVar(&change.Comment, "comment", "", "the `reason`")
	scope := choiceFlag(cmd, "scope", "line", "where it applies", "line", "work", "everywhere")
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		typed := func(text string) script.Text { return script.Decode(text, a.schemeOf(text)) }
		word.Form, word.Lemma = typed(*form), typed(*lemma)
		change.At, change.Division, change.Scope = args[1], typed(*division), correction.Scope(*scope)
		change.Words = []interlinear.WordChange{word}
		return a.withWritableService(cmd, func(svc *service.Service) error {
			which := interlinear.Selection{Ref: args[0]}
			now, err := svc.ExamineToken(cmd.Context(), which, change.At)
			if err != nil {
				return err
			}
			change.Base = now.Base()
			saved, err := svc.Correct(cmd.Context(), which, change)
			return a.reportCorrections(*format, err, saved)
		})
	}
	return cmd
}

func removeCorrectionCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "remove ID",
		Short:   "Take a correction back; its history stays",
		Example: "  nirukta corrections remove 1f0c9a7be2d4c311-8a52c0d97e6b41f3",
		Args:    cobra.ExactArgs(1),
	}
	author := cmd.Flags().String("author", "", "your `name`")
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withWritableService(cmd, func(svc *service.Service) error {
			saved, err := svc.RemoveCorrection(cmd.Context(), args[0], *author)
			return a.reportCorrections(*format, err, saved)
		})
	}
	return cmd
}

// reportCorrections prints the outcome of a call, unless it failed.
func (a *app) reportCorrections(format string, err error, all ...correction.Saved) error {
	if err != nil {
		return err
	}
	return a.report(format, all, func(w io.Writer) error {
		table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
		fmt.Fprintln(table, "WRITTEN\tREAD AS\tSCOPE\tMADE AT\tBY\tID")
		for _, c := range all {
			var words []string
			for _, word := range interlinear.WordsOf(c.Words) {
				words = append(words, strings.TrimSpace(a.show(word.Lemma)+" "+word.Description()+" "+word.Gloss))
			}
			if c.Removed {
				words = []string{"(taken back)"}
			}
			fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\t%s\n",
				a.show(c.Written), strings.Join(words, " + "), c.Scope, c.Ref, c.Author, c.ID)
		}
		return table.Flush()
	})
}
