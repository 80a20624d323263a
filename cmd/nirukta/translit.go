package main

import (
	"cmp"
	"context"
	"io"

	"github.com/spf13/cobra"

	"nirukta/internal/base/textio"
	"nirukta/internal/formats"
	"nirukta/internal/formats/document"
	"nirukta/internal/grammar/script"
)

func init() { register(groupTexts, translitCommand) }

func translitCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "translit [FILE]",
		Short: "Convert text from one script or scheme to another",
		Long: `Convert text between IAST, ISO 15919, SLP1, Harvard-Kyoto, ITRANS, Velthuis, WX,
Devanagari, Bengali, Gujarati, Odia, Telugu, Kannada, Malayalam, Grantha and Śāradā,
with its Vedic accents. Whatever is not Sanskrit passes through.

A TEI, HTML, Markdown, .itx or .docx file comes out as plain text with its verse numbers.`,
		Example: `  echo "so 'pi gacchati" | nirukta translit --to devanagari
  nirukta translit --from hk --to iso gita.txt`,
		Args: cobra.MaximumNArgs(1),
	}
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withInput(args, func(name string, r io.Reader) error {
			plain, docs, err := formats.OpenText(cmd.Context(), name, r, a.from)
			if err != nil {
				return err
			}
			return a.print(func(w io.Writer) error {
				write := func(from script.Scheme, text string) error { return a.writeLine(w, *format, from, text) }
				for _, doc := range docs {
					if err := doc.Write(write, a.to); err != nil {
						return err
					}
				}
				if plain == nil {
					return nil
				}
				return a.translitPlain(cmd.Context(), name, plain, write)
			})
		})
	}
	return cmd
}

func (a *app) translitPlain(ctx context.Context, name string, r io.Reader,
	write func(script.Scheme, string) error) error {
	scheme, r := a.peekScheme(r)
	filter := document.NewFilter(name, r, scheme)
	filter.Restorable = true
	a.warnOnce(filter, "such lines are left as they are")
	lines := script.NewLines(textio.NewScanner(name, filter), scheme, a.from == script.Auto, a.warn)
	for lines.Scan() && ctx.Err() == nil {
		if err := write(lines.Reading().Scheme, filter.Restore(a.show(lines.Reading().Text))); err != nil {
			return err
		}
	}
	return cmp.Or(lines.Err(), ctx.Err())
}

func (a *app) writeLine(w io.Writer, format string, from script.Scheme, text string) error {
	if format == "json" {
		return script.WriteJSON(w, struct {
			Scheme script.Scheme `json:"scheme"`
			Text   string        `json:"text"`
		}{from, text}, a.to, "")
	}
	_, err := io.WriteString(w, text+"\n")
	return err
}
