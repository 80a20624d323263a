package main

import (
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
)

func init() { register(groupTexts, translitCommand) }

func translitCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "translit [FILE]",
		Short: "Convert text from one script or scheme to another",
		Long: `Convert text between IAST, ISO 15919, Devanagari, SLP1, Harvard-Kyoto, ITRANS,
Velthuis and WX, with its Vedic accents. Whatever is not Sanskrit passes through.`,
		Example: `  echo "so 'pi gacchati" | nirukta translit --to devanagari
  nirukta translit --from hk --to iso gita.txt`,
		Args: cobra.MaximumNArgs(1),
	}
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withInput(args, func(name string, r io.Reader) error {
			scheme, r := a.peekScheme(r)
			lines := script.NewLines(textio.NewScanner(name, r), scheme, a.from == script.Auto, a.warn)
			return a.print(func(w io.Writer) error {
				for lines.Scan() && cmd.Context().Err() == nil {
					if err := a.writeLine(w, *format, lines.Reading()); err != nil {
						return err
					}
				}
				return cmp.Or(lines.Err(), cmd.Context().Err())
			})
		})
	}
	return cmd
}

func (a *app) writeLine(w io.Writer, format string, line script.Reading) error {
	if format == "json" {
		return script.WriteJSON(w, line, a.to, "")
	}
	_, err := io.WriteString(w, a.show(line.Text)+"\n")
	return err
}
