package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"nirukta/internal/service"
)

func init() { register(groupWords, guessCommand) }

func guessCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "guess FORM",
		Short: "Propose stems for a declined form that no dictionary has",
		Long: `Propose the stems of which a form may be a case. Stems that a loaded dictionary has come
first, with their entries. The percentage compares the stems by their shape alone.`,
		Example: `  nirukta guess saṃgaṇakeṣu
  nirukta guess --first 20 dūravāṇyāḥ`,
		Args: cobra.ExactArgs(1),
	}
	format := formatFlag(cmd, "text", "json")
	first := cmd.Flags().Uint("first", 5, "how many stems to print")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withService(cmd, func(svc *service.Service) error {
			guesses, err := svc.Guess(cmd.Context(), args[0], a.schemeOf(args[0]))
			if err != nil {
				return err
			}
			if len(guesses) == 0 {
				return fmt.Errorf("no declension has a form that ends as %q does", args[0])
			}
			guesses = guesses[:min(*first, uint(len(guesses)))]
			return a.report(*format, guesses, func(w io.Writer) error { return a.writeGuesses(w, guesses) })
		})
	}
	return cmd
}

func (a *app) writeGuesses(w io.Writer, guesses []service.StemGuess) error {
	var grid [][]string
	for _, guess := range guesses {
		var readings, entries []string
		for _, analysis := range guess.Analyses {
			readings = append(readings, analysis.Description)
		}
		for _, id := range guess.Lexemes {
			entries = append(entries, string(id))
		}
		share := fmt.Sprintf("%3.0f%%", 100*guess.Probability)
		grid = append(grid, []string{a.show(guess.Stem), share, strings.Join(readings, ", "), strings.Join(entries, " ")})
	}
	_, err := io.WriteString(w, alignGrid(grid))
	return err
}
