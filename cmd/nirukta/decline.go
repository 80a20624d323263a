package main

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/service"
)

func init() { register(groupWords, declineCommand) }

func declineCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "decline STEM [--gender m|f|n]",
		Short: "Decline a noun, adjective, participle, pronoun or numeral",
		Long: `Decline any stem, whether or not a dictionary has it. Without --gender a stem in ā or ī is
feminine, and any other is given in all genders. Hyphens mark the members of a compound.

A number after a form says how often the loaded corpora have it, and † marks a form that they
have and no rule makes. --format tsv prints only the forms that the rules make.`,
		Example: `  nirukta decline deva --gender m
  nirukta decline tīkṣṇa-dhī --gender m
  nirukta decline pāpa --feminine pāpī
  nirukta decline bhavat --class at --gender m --format tsv`,
		Args: cobra.ExactArgs(1),
	}
	var opts service.DeclineOptions
	format := formatFlag(cmd, "text", "tsv", "json")
	cmd.Flags().StringVarP(&opts.Gender, "gender", "g", "", "the `gender`: m, f or n")
	cmd.Flags().BoolVar(&opts.Adjective, "adjective", false, "the stem is an adjective")
	cmd.Flags().StringVar(&opts.Feminine, "feminine", "", "the feminine `stem` of an adjective, if not the usual one")
	cmd.Flags().StringVar(&opts.Class, "class", "", "the `declension`, if not the one that the stem's shape suggests: at, vat, ī-root, a, ...")
	completeWith(cmd, "gender", []string{"m", "f", "n"})
	completeWith(cmd, "class", declension.Classes())
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if _, err := morph.ParseGender(opts.Gender); err != nil && opts.Gender != "" {
			return usagef("%v", err)
		}
		return a.withService(cmd, func(svc *service.Service) error {
			p, err := svc.Decline(cmd.Context(), args[0], a.schemeOf(strings.TrimSpace(args[0]+" "+opts.Feminine)), opts)
			if err != nil {
				return err
			}
			if p.NominativeOf != nil {
				a.warnf("%s is declined as a stem, but it is the nominative of %s: give that for its forms", a.show(p.Lemma), a.showVariants(p.NominativeOf))
			}
			return a.report(*format, p, func(w io.Writer) error {
				if *format == "tsv" {
					return a.writeParadigmRows(w, p)
				}
				return a.writeParadigm(w, p)
			})
		})
	}
	return cmd
}

func (a *app) writeParadigmRows(w io.Writer, p *service.Paradigm) error {
	var out strings.Builder
	for _, table := range p.Tables {
		for _, row := range table.Rows {
			for _, cell := range row.Cells {
				for _, form := range cell.Forms {
					if !form.AttestedOnly {
						fmt.Fprintf(&out, "%s\t%s\n", a.show(form.Text), cell.Features)
					}
				}
			}
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func (a *app) writeParadigm(w io.Writer, p *service.Paradigm) error {
	var out strings.Builder
	fmt.Fprintf(&out, "%s, %s\n", a.show(p.Lemma), p.Title)
	for _, table := range p.Tables {
		var grid [][]string
		if len(table.Columns) > 1 {
			grid = append(grid, append([]string{table.Title}, table.Columns...))
		}
		for _, row := range table.Rows {
			line := []string{row.Label}
			for _, cell := range row.Cells {
				line = append(line, a.showCell(cell))
			}
			grid = append(grid, line)
		}
		out.WriteString("\n" + alignGrid(grid))
	}
	if strings.Contains(out.String(), "†") {
		out.WriteString("\n† attested only\n")
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func (a *app) showCell(cell service.ParadigmCell) string {
	if len(cell.Forms) == 0 {
		return "—"
	}
	variants := make([]string, len(cell.Forms))
	for i, form := range cell.Forms {
		if variants[i] = a.show(form.Text); form.AttestedOnly {
			variants[i] += "†"
		}
		if form.Count > 0 {
			variants[i] += fmt.Sprintf(" (%d)", form.Count)
		}
	}
	return strings.Join(variants, ", ")
}

// alignGrid pads cells into columns. Combining marks, of which Devanagari has many, take no room.
func alignGrid(grid [][]string) string {
	width := func(s string) (n int) {
		for _, r := range s {
			if !unicode.Is(unicode.Mn, r) {
				n++
			}
		}
		return n
	}
	widths := map[int]int{}
	for _, row := range grid {
		for i, cell := range row {
			widths[i] = max(widths[i], width(cell))
		}
	}
	var out strings.Builder
	for _, row := range grid {
		var line strings.Builder
		for i, cell := range row {
			line.WriteString(cell + strings.Repeat(" ", widths[i]-width(cell)+2))
		}
		out.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
	return out.String()
}
