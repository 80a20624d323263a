package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os/user"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"nirukta/internal/base/textio"
	"nirukta/internal/service"
	"nirukta/internal/trees/conversion"
	"nirukta/treebank"
)

func init() {
	register(groupTrees, annotateCommand)
	register(groupTrees, adjudicateCommand)
}

// An annotation is the flags that the commands which change a treebank share.
type annotation struct {
	*app
	edit   service.TreeEdit
	format *string
}

func (a *app) annotation(cmd *cobra.Command) *annotation {
	n := &annotation{app: a, format: formatFlag(cmd, "text", "json")}
	cmd.Flags().StringVar(&n.edit.Annotator, "annotator", "", "who makes the change; by default your login name")
	return n
}

// revisionFlags adds the flags of a change to one tree.
func (n *annotation) revisionFlags(cmd *cobra.Command) {
	cmd.Flags().IntVar(&n.edit.Base, "base", 0, "the revision that the change is based on; 0 for a new tree")
	cmd.Flags().StringVar(&n.edit.Comment, "comment", "", "why the change is made")
}

// markFlags adds the flags that give a sentence its state and its note.
func (n *annotation) markFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar((*string)(&n.edit.State), "state", "", "draft, done or doubtful; by default it stays")
	cmd.Flags().Func("note", "a note that stays with the sentence; an empty one removes it", func(note string) error {
		n.edit.Note = &note
		return nil
	})
}

// change runs use on a writable store, with the annotator known.
func (n *annotation) change(cmd *cobra.Command, use func(*service.Service) error) error {
	if current, err := user.Current(); err == nil && !cmd.Flags().Changed("annotator") {
		n.edit.Annotator = current.Username
	}
	return n.withWritableService(cmd, use)
}

func (n *annotation) saved(tree *service.Tree, err error) error {
	return reportResult(n.app, *n.format, func(w io.Writer, t *service.Tree) {
		for _, warning := range t.Warnings {
			n.warnf("%s", warning)
		}
		verb := "Saved"
		if t.Deleted {
			verb = "Deleted"
		}
		fmt.Fprintf(w, "%s %s in %s as revision %d.\n", verb, t.ID, t.Treebank, t.Revision)
	})(tree, err)
}

func annotateCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "annotate COMMAND",
		Short: "Keep a treebank of your own, with every revision",
		Long: `Save and change trees in a treebank that you own. Every revision is kept with its
author and time. A change names the revision that it is based on, and is refused
if there is a newer one. "nirukta treebanks" shows trees and their history.`,
		Example: `  nirukta annotate start mine --copy starter-karaka
  echo '[S [NP1s raama.h ] [VP gacchati ] ]' | nirukta annotate save mine --id a1
  nirukta annotate set mine a1 1:2:nsubj --base 1`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return usagef("name a command: start, save, set, mark, labels, revert, delete or restore")
		},
	}
	cmd.AddCommand(annotateStart(a), annotateSave(a), annotateSet(a), annotateMark(a), annotateLabels(a),
		annotateRevert(a), annotateDelete(a), annotateRestore(a))
	return cmd
}

func annotateStart(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use: "start TREEBANK", Short: "Start a treebank: empty, as a copy, or from a parsed text", Args: cobra.ExactArgs(1),
		Example: "  nirukta annotate start mine --copy starter-gillon\n" +
			"  nirukta annotate start gita --ref 'BhG 2' --relations karaka",
	}
	n, flags := a.annotation(cmd), cmd.Flags()
	var req service.NewTreebank
	original := flags.String("copy", "", "a stored treebank, or a file, to copy")
	text := flags.String("text", "", "a file of running text to parse; - is standard input")
	flags.StringVar(&req.Parse.Ref, "ref", "", "a chapter or verses of the library to parse")
	flags.BoolVar(&req.Parse.Lines, "lines", false, "make a sentence of each line of the text")
	flags.StringVar((*string)(&req.Parse.Relations), "relations", "", "of the parsed drafts: ud, the default, or karaka")
	flags.BoolVar(&req.Blank, "blank", false, "keep the words and their tags, and leave out the arcs")
	flags.StringSliceVar(&req.Labels, "labels", nil,
		"the relations to allow; ud, karaka and phrase stand for the standard sets, and used for those of the trees")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		parsing := *text != "" || req.Parse.Ref != ""
		switch {
		case *text != "" && req.Parse.Ref != "" || parsing && *original != "":
			return usagef("give only one of --copy, --text and --ref")
		case !parsing && (req.Parse.Lines || req.Parse.Relations != ""):
			return usagef("--lines and --relations go with --text or --ref")
		case *text == "-":
			done, err := a.holdStdin()
			if err != nil {
				return err
			}
			defer done()
		}
		return n.change(cmd, func(svc *service.Service) (err error) {
			req.Annotator, req.Name, req.From, req.Warn = n.edit.Annotator, args[0], a.from, a.warn
			if *text != "" {
				req.Parse.Text, err = a.textToParse(*text)
			} else if *original != "" {
				req.CopyOf, err = a.oneTreebankInput(cmd, svc, *original)
			}
			if err != nil {
				return err
			}
			return reportResult(a, *n.format, writeNewTreebank)(svc.CreateTreebank(cmd.Context(), req))
		})
	}
	return cmd
}

func (a *app) textToParse(path string) (text string, err error) {
	err = a.withInput([]string{path}, func(name string, r io.Reader) (err error) {
		text, err = textio.ReadAll(name, r, conversion.MaxParseBytes)
		if err == nil && strings.TrimSpace(text) == "" {
			err = fmt.Errorf("%s holds no text", name)
		}
		return err
	})
	return text, err
}

func (a *app) oneTreebankInput(cmd *cobra.Command, svc *service.Service, arg string) (*service.TreebankInput, error) {
	inputs, err := a.treebankInputs([]string{arg})
	if err != nil {
		return nil, err
	}
	a.fallBackToFolders(cmd, svc, inputs)
	return &inputs[0], nil
}

func writeNewTreebank(w io.Writer, t service.TreebankInfo) {
	fmt.Fprintf(w, "%s belongs to %s and holds %s.\n", t.Name, t.Owner, howMany(t.Sentences, "sentence"))
}

func annotateSave(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use: "save TREEBANK [FILE]", Short: "Save one tree, in CoNLL-U, Gillon's notation or the Hyderabad format", Args: cobra.RangeArgs(1, 2),
		Example: "  nirukta treebanks mine 7 --format conllu > tree.conllu\n  nirukta annotate save mine tree.conllu --base 1",
	}
	n := a.annotation(cmd)
	n.revisionFlags(cmd)
	n.markFlags(cmd)
	cmd.Flags().StringVar(&n.edit.ID, "id", "", "the sentence's id, if not the one in the tree")
	cmd.Flags().BoolVar(&n.edit.Draft, "draft", false, "allow words that have no head yet")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 1 || args[1] == "-" {
			done, err := a.holdStdin()
			if err != nil {
				return err
			}
			defer done()
		}
		return n.change(cmd, func(svc *service.Service) error {
			return a.withInput(args[1:], func(name string, r io.Reader) error {
				text, err := textio.ReadAll(name, r, service.MaxTreeBytes)
				if err != nil {
					return err
				}
				n.edit.Treebank = args[0]
				tree, err := svc.SaveTree(cmd.Context(), n.edit, text, a.from)
				if problem, ok := errors.AsType[*textio.Problem](err); ok {
					problem.File = name
				}
				return n.saved(tree, err)
			})
		})
	}
	return cmd
}

func annotateSet(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use: "set TREEBANK ID WORD:HEAD[:RELATION]...", Short: "Change heads and relations", Args: cobra.MinimumNArgs(3),
		Long:    "Change arcs as one revision. HEAD is 0 for the root, _ for none, or empty to keep it.",
		Example: "  nirukta annotate set mine 7 3:5:obl:lmod 4::amod --base 2",
	}
	n := a.annotation(cmd)
	n.revisionFlags(cmd)
	n.markFlags(cmd)
	cmd.Flags().BoolVar(&n.edit.Draft, "draft", false, "allow words that have no head yet")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		changes := make([]service.ArcChange, len(args)-2)
		for i, arg := range args[2:] {
			var ok bool
			if changes[i], ok = parseArcChange(arg); !ok {
				return usagef("%q is not a change: write WORD:HEAD, WORD:HEAD:RELATION or WORD::RELATION", arg)
			}
		}
		n.edit.Treebank, n.edit.ID = args[0], args[1]
		return n.change(cmd, func(svc *service.Service) error {
			return n.saved(svc.ChangeArcs(cmd.Context(), n.edit, changes))
		})
	}
	return cmd
}

func parseArcChange(arg string) (change service.ArcChange, ok bool) {
	word, rest, _ := strings.Cut(arg, ":")
	head, relation, relabelled := strings.Cut(rest, ":")
	if relabelled {
		change.Relation = &relation
	}
	if number, err := strconv.ParseUint(head, 10, 31); err == nil {
		change.Head = new(int(number))
	} else if head == "_" {
		change.Head = new(treebank.NoHead)
	} else if head != "" || !relabelled {
		return change, false
	}
	var err error
	change.Word, err = strconv.Atoi(word)
	return change, err == nil
}

func annotateMark(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use: "mark TREEBANK ID", Short: "Change a sentence's state or its note", Args: cobra.ExactArgs(2),
		Example: "  nirukta annotate mark mine 7 --state doubtful --note 'or is it a vocative?' --base 2",
	}
	n := a.annotation(cmd)
	n.revisionFlags(cmd)
	n.markFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if n.edit.State == "" && n.edit.Note == nil {
			return usagef("give --state or --note")
		}
		n.edit.Treebank, n.edit.ID = args[0], args[1]
		return n.change(cmd, func(svc *service.Service) error { return n.saved(svc.MarkTree(cmd.Context(), n.edit)) })
	}
	return cmd
}

func annotateLabels(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use: "labels TREEBANK [LABEL...]", Short: "Show or set the relations that a treebank allows",
		Long: "The names ud, karaka and phrase stand for the standard sets.", Args: cobra.MinimumNArgs(1),
		Example: "  nirukta annotate labels mine ud obl:cause",
	}
	n := a.annotation(cmd)
	all := cmd.Flags().Bool("any", false, "allow every relation")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		report := reportResult(a, *n.format, func(w io.Writer, t service.TreebankInfo) {
			fmt.Fprintln(w, cmp.Or(strings.Join(t.Labels, " "), t.Name+" allows every relation."))
		})
		switch {
		case *all && len(args) > 1:
			return usagef("give labels or --any, not both")
		case !*all && len(args) == 1:
			return a.withService(cmd, func(svc *service.Service) error { return report(svc.Treebank(cmd.Context(), args[0])) })
		}
		return n.change(cmd, func(svc *service.Service) error {
			return report(svc.SetTreebankLabels(cmd.Context(), n.edit.Annotator, args[0], args[1:]))
		})
	}
	return cmd
}

func annotateRevert(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use: "revert TREEBANK ID REVISION", Short: "Save an earlier revision as the newest", Args: cobra.ExactArgs(3),
		Example: "  nirukta annotate revert mine 7 1 --base 3",
	}
	n := a.annotation(cmd)
	n.revisionFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		number, err := strconv.Atoi(args[2])
		if err != nil {
			return usagef("%q is not the number of a revision", args[2])
		}
		n.edit.Treebank, n.edit.ID = args[0], args[1]
		return n.change(cmd, func(svc *service.Service) error {
			return n.saved(svc.RevertTree(cmd.Context(), n.edit, number))
		})
	}
	return cmd
}

func annotateDelete(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use: "delete TREEBANK [ID]", Short: "Delete a tree, or the whole treebank; its history stays", Args: cobra.RangeArgs(1, 2),
		Example: "  nirukta annotate delete mine 7 --base 3",
	}
	n := a.annotation(cmd)
	n.revisionFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 1 && cmd.Flags().Changed("base") {
			return usagef("--base is for one tree: name its id too")
		}
		return n.change(cmd, func(svc *service.Service) error {
			if n.edit.Treebank = args[0]; len(args) == 2 {
				n.edit.ID = args[1]
				return n.saved(svc.DeleteTree(cmd.Context(), n.edit))
			}
			return reportResult(a, *n.format, func(w io.Writer, t service.TreebankInfo) {
				fmt.Fprintf(w, "Deleted %s; `nirukta annotate restore` brings it back.\n", t.Name)
			})(svc.DeleteTreebank(cmd.Context(), n.edit.Annotator, args[0]))
		})
	}
	return cmd
}

func annotateRestore(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use: "restore TREEBANK", Short: "Bring back a deleted treebank", Args: cobra.ExactArgs(1),
		Example: "  nirukta annotate restore mine",
	}
	n := a.annotation(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return n.change(cmd, func(svc *service.Service) error {
			return reportResult(a, *n.format, writeNewTreebank)(svc.RestoreTreebank(cmd.Context(), n.edit.Annotator, args[0]))
		})
	}
	return cmd
}
