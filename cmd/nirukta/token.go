package main

import (
	"fmt"
	"io"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"nirukta/internal/service/access"
)

func init() { register(groupService, tokenCommand) }

func tokenCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "token add|list|revoke",
		Short: "Give and revoke the tokens that let people write to a shared server",
		Long: `On any address but loopback, a change needs a token. An annotator's token changes
only that annotator's treebanks. An editor's also changes sources and lexemes.
Adding and revoking take effect at once, also on a running server.`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return usagef("say add, list or revoke") },
	}
	cmd.AddCommand(tokenAddCommand(a), tokenListCommand(a), &cobra.Command{
		Use:   "revoke NAME",
		Short: "End every token of a name",
		Args:  cobra.ExactArgs(1),
		RunE:  a.withTokens(func(tokens access.Tokens, args []string) error { return tokens.Revoke(args[0]) }),
	})
	return cmd
}

func (a *app) withTokens(use func(tokens access.Tokens, args []string) error) func(*cobra.Command, []string) error {
	return func(_ *cobra.Command, args []string) error {
		dir, err := a.dataDir()
		if err != nil {
			return err
		}
		return use(access.TokensIn(dir), args)
	}
}

func tokenAddCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "add NAME",
		Short:   "Make a token and print it; it cannot be shown again",
		Example: "  nirukta token add annotator-1\n  nirukta token add --role editor curator",
		Args:    cobra.ExactArgs(1),
	}
	role := choiceFlag(cmd, "role", string(access.RoleAnnotator), "what the token may change",
		string(access.RoleAnnotator), string(access.RoleEditor))
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = a.withTokens(func(tokens access.Tokens, args []string) error {
		token, err := tokens.Add(args[0], access.Role(*role))
		if err != nil {
			return err
		}
		return a.report(*format, map[string]string{"token": token}, func(w io.Writer) error {
			_, err := fmt.Fprintln(w, token)
			return err
		})
	})
	return cmd
}

func tokenListCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{Use: "list", Short: "Show who has a token", Args: cobra.NoArgs}
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = a.withTokens(func(tokens access.Tokens, _ []string) error {
		holders, err := tokens.List()
		if err != nil {
			return err
		}
		return a.report(*format, holders, func(w io.Writer) error {
			table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
			for _, holder := range holders {
				fmt.Fprintf(table, "%s\t%s\tsince %s\n", holder.Name, holder.Role, holder.Created.Format(time.DateOnly))
			}
			return table.Flush()
		})
	})
	return cmd
}
