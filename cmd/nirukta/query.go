package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/parser"

	"nirukta/internal/base/textio"
	"nirukta/internal/service"
	"nirukta/internal/service/access"
	"nirukta/resolvers"
)

func init() { register(groupService, queryCommand) }

const maxQuerySize = 32 << 20

func queryCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "query [QUERY]",
		Short: "Run a GraphQL query or mutation",
		Long: `Run GraphQL from the argument or from standard input, and print the response.
The exit status is 1 when the response has errors.`,
		Example: `  nirukta query '{ lexemes(word: "gamana") { stem roots { stem } } }'
  nirukta query --variables '{"r": "BhG 2.47"}' 'query($r: String!) { passage(ref: $r) { text } }'`,
		Args: cobra.MaximumNArgs(1),
	}
	variablesJSON := cmd.Flags().String("variables", "", "the query's variables, as a `JSON` object")
	operation := cmd.Flags().String("operation", "", "the `name` of the operation to run, if there are several")
	formatFlag(cmd, "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		variables, err := parseVariables(*variablesJSON)
		if err != nil {
			return err
		}
		query, err := a.readQuery(args)
		if err != nil {
			return err
		}
		with := a.withService
		if hasMutation(query) {
			with = a.withWritableService
		}
		return with(cmd, func(svc *service.Service) error {
			ctx := access.With(cmd.Context(), access.Actor{Role: access.RoleLocal})
			return a.printResponse(resolvers.Execute(ctx, svc, newLog(a.Err, "text", "info"), query, *operation, variables))
		})
	}
	return cmd
}

func parseVariables(text string) (variables map[string]any, err error) {
	if text == "" {
		return nil, nil
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&variables); err != nil || decoder.More() {
		return nil, usagef(`--variables takes one JSON object, such as {"word": "agni"}, and %q is not one`, text)
	}
	return variables, nil
}

func (a *app) readQuery(args []string) (string, error) {
	if len(args) == 1 && args[0] != "-" {
		return args[0], nil
	}
	query, err := textio.ReadAll(stdinName, a.In, maxQuerySize)
	a.In = strings.NewReader(query) // for a server to read again
	return query, err
}

// hasMutation reports whether a query may write. One that cannot be parsed does not.
func hasMutation(query string) bool {
	const maxTokens = 100_000 // more than the endpoint accepts
	document, err := parser.ParseQueryWithTokenLimit(&ast.Source{Input: query}, maxTokens)
	return err == nil && slices.ContainsFunc(document.Operations, func(op *ast.OperationDefinition) bool {
		return op.Operation == ast.Mutation
	})
}

func (a *app) printResponse(response json.RawMessage, ok bool) error {
	var indented bytes.Buffer
	if err := json.Indent(&indented, response, "", "  "); err != nil {
		return err
	}
	indented.WriteByte('\n')
	if _, err := io.Copy(a.Out, &indented); err != nil || ok {
		return err
	}
	var failed struct{ Errors []struct{ Message string } }
	if err := json.Unmarshal(response, &failed); err != nil {
		return err
	}
	return fmt.Errorf("the response has errors; the first is: %s", failed.Errors[0].Message)
}
