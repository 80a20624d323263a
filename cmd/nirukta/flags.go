package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"nirukta/internal/grammar/script"
)

// A choice is a flag that takes one of a few words.
type choice struct {
	value   *string
	allowed []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "name" }

func (c choice) Set(value string) error {
	value = strings.ToLower(value)
	if !slices.Contains(c.allowed, value) {
		return fmt.Errorf("use one of %s", strings.Join(c.allowed, ", "))
	}
	*c.value = value
	return nil
}

// choiceFlag adds a flag that takes one of allowed, and is initial when it is not given.
func choiceFlag(cmd *cobra.Command, name, initial, usage string, allowed ...string) *string {
	cmd.Flags().Var(choice{&initial, allowed}, name, usage+": "+strings.Join(allowed, ", "))
	completeWith(cmd, name, allowed)
	return &initial
}

// formatFlag adds --format, whose default is the first of formats.
func formatFlag(cmd *cobra.Command, formats ...string) *string {
	return choiceFlag(cmd, "format", formats[0], "the form of the output", formats...)
}

type schemeValue struct{ scheme *script.Scheme }

func (s schemeValue) Type() string { return "scheme" }

func (s schemeValue) String() string {
	if *s.scheme == script.Auto {
		return ""
	}
	return s.scheme.String()
}

func (s schemeValue) Set(name string) (err error) {
	*s.scheme, err = script.ParseScheme(name)
	return err
}

func schemeFlag(root *cobra.Command, scheme *script.Scheme, name, usage string) {
	var names []string
	for _, s := range script.Schemes() {
		names = append(names, s.String())
	}
	root.PersistentFlags().Var(schemeValue{scheme}, name, fmt.Sprintf(usage, strings.Join(names, ", ")))
	completeWith(root, name, names)
}

func completeWith(cmd *cobra.Command, flag string, words []string) {
	// This fails only for a flag that does not exist, and the callers have just added it.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}
