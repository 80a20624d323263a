package main

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"nirukta/internal/base/textio"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/edit"
	"nirukta/internal/service"
)

func init() { register(groupWords, editCommand) }

func editCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "edit",
		Short: "Correct an entry of a dictionary, see its history, or revert it",
		Long: `Correct an entry. ID is the one that lookup shows in brackets. Each change is a new revision, which
is kept apart from the import, and still applies when the dictionary is imported again.

Senses, and the roles that they stand under, are counted from 1 through the entry, as "edit show"
numbers them. TEXT is in the dictionary format: <Sanskrit>, {reference}, [citation].`,
		Example: `  nirukta edit show starter-lexicon:gaja
  nirukta edit sense starter-lexicon:gaja 1 "elephant, tusker" --comment "as in Apte"
  nirukta edit gender starter-lexicon:gaja "m. n."
  nirukta edit derivation starter-lexicon:gaja √garj --doubt perhaps
  nirukta edit history starter-lexicon:gaja
  nirukta edit revert starter-lexicon:gaja 0`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return usagef("say what to do, as in \"nirukta edit show ID\"") },
	}
	cmd.AddCommand(a.showEntryCommand(), a.entryHistoryCommand(), a.addEntryCommand())
	cmd.AddCommand(a.senseCommands()...)
	cmd.AddCommand(a.roleCommands()...)
	cmd.AddCommand(a.linkCommands()...)
	cmd.AddCommand(a.wholeEntryCommands()...)
	return cmd
}

// changeCommand returns a command that saves one revision and prints it.
func (a *app) changeCommand(use, short string, arity cobra.PositionalArgs,
	save func(ctx context.Context, svc *service.Service, args []string, c edit.Change) (edit.Revision, error),
) *cobra.Command {
	cmd := &cobra.Command{Use: use, Short: short, Args: arity}
	var change edit.Change
	cmd.Flags().StringVar(&change.Author, "author", "", "the `name` to sign the change with")
	cmd.Flags().StringVarP(&change.Comment, "comment", "m", "", "the reason for the change")
	base := cmd.Flags().Uint32("base", 0, "refuse the change unless this `revision` is the newest")
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		change.Base, change.From = edit.Newest, a.from
		if cmd.Flags().Changed("base") {
			change.Base = int(*base)
		}
		return a.withWritableService(cmd, func(svc *service.Service) error {
			saved, err := save(cmd.Context(), svc, args, change)
			if err != nil {
				return err
			}
			return a.report(*format, saved, func(w io.Writer) error {
				fmt.Fprintf(w, "Saved revision %d of %s.\n", saved.Number, saved.ID)
				writeRevisionText(w, saved)
				return nil
			})
		})
	}
	return cmd
}

// operationCommand is changeCommand for an operation on the entry that the first argument names.
func (a *app) operationCommand(use, short string, operation func(args []string) (edit.Operation, error),
) *cobra.Command {
	most := len(strings.Fields(use)) - 1
	arity := cobra.RangeArgs(most-strings.Count(use, "["), most)
	return a.changeCommand(use, short, arity,
		func(ctx context.Context, svc *service.Service, args []string, c edit.Change) (edit.Revision, error) {
			op, err := operation(args[1:])
			if err != nil {
				return edit.Revision{}, err
			}
			return svc.EditLexeme(ctx, lexicon.ID(args[0]), op, c)
		})
}

// numbered adapts an operation whose first argument is a number.
func numbered(operation func(n int, rest []string) edit.Operation) func([]string) (edit.Operation, error) {
	return func(args []string) (edit.Operation, error) {
		n, err := strconv.ParseUint(args[0], 10, 31)
		if err != nil {
			return nil, usagef("%q stands where a number belongs", args[0])
		}
		return operation(int(n), args[1:]), nil
	}
}

func (a *app) senseCommands() []*cobra.Command {
	return []*cobra.Command{
		a.operationCommand("sense ID SENSE TEXT", "Reword a sense",
			numbered(func(n int, rest []string) edit.Operation { return edit.SetSense(n, rest[0]) })),
		a.operationCommand("remove-sense ID SENSE", "Remove a sense",
			numbered(func(n int, _ []string) edit.Operation { return edit.RemoveSense(n) })),
		a.operationCommand("promote-sense ID SENSE", "Make a sense the first of its role, and so the likeliest gloss",
			numbered(func(n int, _ []string) edit.Operation { return edit.PromoteSense(n) })),
	}
}

func (a *app) roleCommands() []*cobra.Command {
	var role int
	commands := []*cobra.Command{
		a.operationCommand("add-sense ID TEXT", "Add a sense at the end of a role",
			func(args []string) (edit.Operation, error) { return edit.AddSense(role, args[0]), nil }),
		a.operationCommand("gender ID LABELS",
			`Set the genders, part of speech or classes of a role: "m. n.", adj., 1P`,
			func(args []string) (edit.Operation, error) { return edit.SetGrammar(role, args[0]), nil }),
	}
	for _, cmd := range commands {
		cmd.Flags().IntVar(&role, "role", 1, "the `number` of the role")
	}
	return commands
}

func (a *app) linkCommands() []*cobra.Command {
	var edge edit.EdgeChange
	derivation := a.operationCommand("derivation ID PARENT",
		"Add or correct the link to a parent, such as √gam or an ID",
		func(args []string) (edit.Operation, error) {
			edge.Parent = args[0]
			return edit.SetEdge(edge), nil
		})
	flags := derivation.Flags()
	flags.StringVar((*string)(&edge.Relation), "relation", "", fmt.Sprintf("the parent's part: one of %v",
		lexicon.Relations()))
	flags.StringVar(&edge.Affix, "affix", "", "the suffix or prefix, in IAST: -ana")
	flags.StringVar(&edge.Doubt, "doubt", "", "`words` of doubt, such as perhaps")
	flags.StringVar(&edge.Note, "note", "", "the particulars")
	return []*cobra.Command{
		derivation,
		a.operationCommand("remove-derivation ID PARENT", "Remove the link to a parent",
			func(args []string) (edit.Operation, error) { return edit.RemoveEdge(args[0]), nil }),
		a.operationCommand("add-citation ID SENSE LABEL", "Put a citation at the end of a sense",
			numbered(func(n int, rest []string) edit.Operation { return edit.AddCitation(n, rest[0]) })),
		a.operationCommand("citation ID INDEX LABEL",
			`Correct the citation with an index, from 0; the label "" removes it`,
			numbered(func(n int, rest []string) edit.Operation { return edit.CorrectCitation(n, rest[0]) })),
	}
}

func (a *app) wholeEntryCommands() []*cobra.Command {
	restore := numbered(func(n int, _ []string) edit.Operation { return edit.Restore(n) })
	return []*cobra.Command{
		a.operationCommand("replace ID [FILE]",
			`Replace the entry with text in the dictionary format, as "show --raw" gives it`,
			func(args []string) (edit.Operation, error) {
				text, err := a.readEntryText(args)
				return edit.Replace(text), err
			}),
		a.operationCommand("delete ID", "Remove an entry from which no other is derived",
			func([]string) (edit.Operation, error) { return edit.Delete(), nil }),
		a.operationCommand("revert ID [REVISION]", "Undo the last change, or go back to a revision; 0 is the import",
			func(args []string) (edit.Operation, error) {
				if len(args) == 0 {
					return edit.Undo(), nil
				}
				return restore(args)
			}),
	}
}

func (a *app) addEntryCommand() *cobra.Command {
	return a.changeCommand("add DICTIONARY [FILE]", "Add one entry, written in the dictionary format",
		cobra.RangeArgs(1, 2),
		func(ctx context.Context, svc *service.Service, args []string, c edit.Change) (edit.Revision, error) {
			text, err := a.readEntryText(args[1:])
			if err != nil {
				return edit.Revision{}, err
			}
			return svc.AddLexeme(ctx, args[0], text, c)
		})
}

// readEntryText reads a file or standard input, up to a little more than an entry may have.
func (a *app) readEntryText(args []string) (string, error) {
	var text strings.Builder
	err := a.withInput(args, func(name string, r io.Reader) error {
		lines := textio.NewScanner(name, r)
		for text.Len() <= edit.MaxEntryText && lines.Scan() {
			text.WriteString(lines.Text() + "\n")
		}
		return lines.Err()
	})
	return text.String(), err
}

func (a *app) showEntryCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "show ID", Short: "Show an entry as text, with its senses numbered",
		Args: cobra.ExactArgs(1)}
	raw := cmd.Flags().Bool("raw", false, "leave out the numbers, so that the text can be edited and given to replace")
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withService(cmd, func(svc *service.Service) error {
			current, err := svc.LexemeText(cmd.Context(), lexicon.ID(args[0]), a.to)
			if err != nil {
				return err
			}
			return a.report(*format, current, func(w io.Writer) error {
				if *raw {
					fmt.Fprint(w, current.Text)
					return nil
				}
				fmt.Fprintf(w, "Revision %d of %s.\n", current.Number, current.ID)
				writeRevisionText(w, current)
				return nil
			})
		})
	}
	return cmd
}

// writeRevisionText writes an entry with a number in the place of each sense's dash.
func writeRevisionText(w io.Writer, rev edit.Revision) {
	if rev.Deleted {
		fmt.Fprintln(w, "The entry is deleted.")
	}
	sense := 0
	for line := range strings.Lines(rev.Text) {
		if text, ok := strings.CutPrefix(line, "    -"); ok {
			sense++
			line = fmt.Sprintf("%5d.%s", sense, text)
		}
		fmt.Fprint(w, line)
	}
}

func (a *app) entryHistoryCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "history ID", Short: "List the revisions of an entry, with what each changed",
		Args: cobra.ExactArgs(1)}
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withService(cmd, func(svc *service.Service) error {
			history, err := svc.LexemeHistory(cmd.Context(), lexicon.ID(args[0]), a.to)
			if err != nil {
				return err
			}
			return a.report(*format, history, func(w io.Writer) error {
				writeEntryHistory(w, history)
				return nil
			})
		})
	}
	return cmd
}

func writeEntryHistory(w io.Writer, history []edit.Revision) {
	before := ""
	for _, rev := range history {
		if rev.Number == 0 {
			fmt.Fprintln(w, "0  as imported")
		} else {
			heading := fmt.Sprintf("%d  %s  %s  %s", rev.Number, rev.Time.Format(time.DateTime), rev.Author,
				rev.Comment)
			fmt.Fprintln(w, strings.TrimSpace(heading))
			for _, line := range edit.Differences(before, rev.Text) {
				fmt.Fprintln(w, "   "+line)
			}
		}
		before = rev.Text
	}
}
