package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

// The groups of commands in the help.
const (
	groupWords   = "words"
	groupTexts   = "texts"
	groupTrees   = "trees"
	groupStore   = "store"
	groupService = "service"
)

type registration struct {
	group string
	build func(*app) *cobra.Command
}

// registered is filled by the init function of each command's file.
var registered []registration

func register(group string, builders ...func(*app) *cobra.Command) {
	for _, build := range builders {
		registered = append(registered, registration{group, build})
	}
}

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "nirukta",
		Short: "A Sanskrit dictionary, grammar, corpus and treebank in one offline program",
		Example: `  nirukta serve
  nirukta ancestry gamana
  echo mārjārodugdhaṃpibati | nirukta analyze`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddGroup(
		&cobra.Group{ID: groupWords, Title: "Words:"},
		&cobra.Group{ID: groupTexts, Title: "Texts:"},
		&cobra.Group{ID: groupTrees, Title: "Trees:"},
		&cobra.Group{ID: groupStore, Title: "The store:"},
		&cobra.Group{ID: groupService, Title: "The service:"},
	)
	root.PersistentFlags().StringVar(&a.data, "data", "",
		"the store's `directory` (default $NIRUKTA_DATA, or else the user's data directory)")
	schemeFlag(root, &a.from, "from", "the scheme of the input: %s (default: detected)")
	schemeFlag(root, &a.to, "to", "the scheme of the output: %s (default iast)")
	for _, r := range registered {
		cmd := r.build(a)
		cmd.GroupID = r.group
		root.AddCommand(cmd)
	}
	a.noteStart(root)
	root.SetIn(a.In)
	root.SetOut(a.Out)
	root.SetErr(a.Err)
	return root
}

// noteStart has each command record that it began, since every error before that is one of usage.
func (a *app) noteStart(cmd *cobra.Command) {
	if run := cmd.RunE; run != nil {
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			a.started = true
			return run(cmd, args)
		}
	}
	for _, sub := range cmd.Commands() {
		a.noteStart(sub)
	}
}

// run runs a command line and returns its exit status: 0, 1 for a failure, 2 for wrong usage.
func (a *app) run(ctx context.Context, args []string) int {
	a.args = args
	root := a.root()
	root.SetArgs(append([]string{}, args...)) // with nil, cobra reads os.Args
	cmd, err := root.ExecuteContextC(ctx)
	var status exitStatus
	var usage usageError
	switch {
	case err == nil:
		return 0
	case errors.As(err, &status):
		return int(status)
	case errors.As(err, &usage) || !a.started:
		fmt.Fprintf(a.Err, "nirukta: %s\nUsage: %s\nRun '%s --help' for more.\n",
			strings.TrimSpace(err.Error()), cmd.UseLine(), cmd.CommandPath())
		return 2
	case errors.Is(err, context.Canceled):
		err = errors.New("interrupted")
	}
	fmt.Fprintf(a.Err, "nirukta: %v\n", err)
	return 1
}

// An exitStatus ends a command that has already said what there is to say.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// statusError turns an exit status into what a command returns.
func statusError(status int) error {
	if status == 0 {
		return nil
	}
	return exitStatus(status)
}

type usageError struct{ error }

// usagef returns an error that ends the command with status 2.
func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }
