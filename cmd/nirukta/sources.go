package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/spf13/cobra"

	"nirukta/internal/service"
)

func init() {
	register(groupStore, sourcesCommand)
	register(groupStore, removeCommand)
}

func sourcesCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sources [NAME]",
		Short: "List the dictionaries, corpora and treebanks in the store",
		Long:  `List every source with its size. With a NAME, show all that is known of that one, with its credit and licence.`,
		Example: `  nirukta sources
  nirukta sources starter-text`,
		Args: cobra.MaximumNArgs(1),
	}
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withService(cmd, func(svc *service.Service) error {
			if len(args) == 1 {
				src, err := svc.Source(cmd.Context(), args[0])
				if err != nil {
					return err
				}
				return a.report(*format, src, func(w io.Writer) error { return writeSource(w, src) })
			}
			sources, err := svc.Sources(cmd.Context())
			if err != nil {
				return err
			}
			return a.report(*format, sources, func(w io.Writer) error { return writeSources(w, sources) })
		})
	}
	return cmd
}

func writeSources(w io.Writer, sources []service.Source) error {
	if len(sources) == 0 {
		_, err := fmt.Fprintln(w, "The store is empty. Add to it with `nirukta fetch` or `nirukta import`.")
		return err
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "NAME\tKIND\tHOLDS")
	for _, src := range sources {
		fmt.Fprintf(table, "%s\t%s\t%s", src.Name, mainKind(src), sourceContents(src, false))
		if origin := sourceOrigin(src); origin != "" {
			fmt.Fprintf(table, " (%s)", origin)
		}
		fmt.Fprintln(table)
	}
	return table.Flush()
}

func mainKind(src service.Source) service.Kind {
	switch {
	case len(src.Kinds) == 0:
		return "unknown"
	case src.Is(service.Corpus) && 2*src.Trees >= src.Sentences:
		return src.Kinds[len(src.Kinds)-1] // the most particular
	}
	return src.Kinds[0]
}

func writeSource(w io.Writer, src service.Source) error {
	var exports []string
	for _, f := range service.ExportFormats(src) {
		exports = append(exports, f.Name)
	}
	imported := ""
	if !src.Imported.IsZero() {
		imported = src.Imported.Format("2006-01-02 15:04 MST") + ", as " + strings.Join(src.Formats, " and ")
	}
	for _, row := range [][2]string{
		{"Name", src.Name}, {"Title", src.Title}, {"Holds", sourceContents(src, true)}, {"Origin", sourceOrigin(src)},
		{"Credit", src.Credit}, {"Licence", src.Licence}, {"Imported", imported}, {"Exports", strings.Join(exports, ", ")},
	} {
		if row[1] != "" {
			fmt.Fprintf(w, "%-10s%s\n", row[0], strings.Join(strings.FieldsFunc(row[1], unicode.IsControl), " "))
		}
	}
	return nil
}

// sourceContents lists the main counts of a source, and with all set, the rest too.
func sourceContents(src service.Source, all bool) string {
	var parts []string
	for _, c := range []service.Count{{Name: "lexeme", Count: src.Lexemes}, {Name: "work", Count: src.Works},
		{Name: "sentence", Count: src.Sentences}, {Name: "word", Count: src.Words}, {Name: "tree", Count: src.Trees}} {
		if c.Count > 0 {
			parts = append(parts, howMany(c.Count, c.Name))
		}
	}
	if all || len(parts) == 0 {
		for _, c := range src.Counts {
			if c.Count == 1 {
				c.Name = strings.TrimSuffix(strings.Replace(c.Name, "s that reach", " that reaches", 1), "s")
			}
			parts = append(parts, grouped(c.Count)+" "+c.Name)
		}
	}
	if len(parts) == 0 {
		return "nothing"
	}
	return strings.Join(parts, ", ")
}

func sourceOrigin(src service.Source) string {
	switch {
	case src.ModelLabelled:
		return "model-labelled"
	case src.MachineParsed:
		return "machine-parsed"
	case src.MachineAnalysed:
		return "machine-analysed"
	case src.Editable:
		return "edited here"
	}
	return ""
}

// howMany writes a number and a noun whose plural ends in s.
func howMany(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return grouped(n) + " " + noun + "s"
}

// grouped writes a number that is not negative with commas between its thousands.
func grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}

func removeCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "remove NAME",
		Short: "Take a source out of the store",
		Long: `Remove a source and give its disk space back. Your edits to an imported dictionary
are kept, and apply again if you import it again.`,
		Example: `  nirukta remove starter-text`,
		Args:    cobra.ExactArgs(1),
	}
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withWritableService(cmd, func(svc *service.Service) error {
			src, err := svc.Remove(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			return a.report(*format, src, func(w io.Writer) error {
				_, err := fmt.Fprintf(w, "Removed %s: %s.\n", src.Name, sourceContents(src, false))
				return err
			})
		})
	}
	return cmd
}
