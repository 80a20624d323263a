package main

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/paradigm"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/service"
)

func init() { register(groupWords, declineCommand) }

func declineCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "decline STEM [--gender m|f|n]",
		Short: "Decline a noun, adjective, participle, pronoun or numeral",
		Long: `Decline any stem, whether or not a dictionary has it. A known noun is given in its own gender,
and an adjective in all three. Of other stems, one in ā or ī is taken to be feminine. A nominative is
read as its stem: rājā as rājan. Hyphens mark the members of a compound.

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
	cmd.Flags().StringVarP(&opts.Gender, "gender", "g", "", "the `gender`: m, f, n or all")
	cmd.Flags().BoolVar(&opts.Adjective, "adjective", false, "the stem is an adjective")
	cmd.Flags().StringVar(&opts.Feminine, "feminine", "", "the feminine `stem` of an adjective, if not the usual one")
	cmd.Flags().StringVar(&opts.Class, "class", "", "the `declension`, if not the one that the stem's shape suggests: at, vat, ī-root, a, ...")
	sutras := sutrasFlag(cmd)
	completeWith(cmd, "gender", []string{"m", "f", "n", paradigm.AllGenders})
	completeWith(cmd, "class", declension.Classes())
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if _, err := morph.ParseGender(opts.Gender); err != nil && opts.Gender != "" && opts.Gender != paradigm.AllGenders {
			return usagef("%v", err)
		}
		return a.withService(cmd, func(svc *service.Service) error {
			p, err := svc.Decline(cmd.Context(), args[0], a.schemeOf(strings.TrimSpace(args[0]+" "+opts.Feminine)), opts)
			if err != nil {
				return err
			}
			if p.NominativeOf != nil {
				a.warnf("%s is no stem: it is the nominative of %s", args[0], a.showVariants(p.NominativeOf))
			}
			return a.report(*format, p, func(w io.Writer) error {
				if *format == "tsv" {
					return a.writeParadigmRows(w, p)
				}
				return a.writeParadigm(w, p, sutras)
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

func (a *app) writeParadigm(w io.Writer, p *service.Paradigm, sutras *sutraNotes) error {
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
				line = append(line, a.showCell(cell, sutras))
			}
			grid = append(grid, line)
		}
		out.WriteString("\n" + alignGrid(grid))
	}
	if strings.Contains(out.String(), "†") {
		out.WriteString("\n† attested only\n")
	}
	out.WriteString(sutras.key())
	_, err := io.WriteString(w, out.String())
	return err
}

func (a *app) showCell(cell service.ParadigmCell, sutras *sutraNotes) string {
	if len(cell.Forms) == 0 {
		return "—"
	}
	variants := make([]string, len(cell.Forms))
	for i, form := range cell.Forms {
		variants[i] = a.show(form.Text) + sutras.cite(form.Rules)
		if form.AttestedOnly {
			variants[i] += "†"
		}
		if form.Count > 0 {
			variants[i] += fmt.Sprintf(" (%d)", form.Count)
		}
	}
	return strings.Join(variants, ", ")
}

// sutraNotes collects the special rules that the forms of a paradigm cite, if they are wanted.
type sutraNotes struct {
	wanted bool
	cited  []sandhi.Rule
}

func sutrasFlag(cmd *cobra.Command) *sutraNotes {
	var notes sutraNotes
	cmd.Flags().BoolVar(&notes.wanted, "sutras", false, "name the sūtras of each form that a special rule makes")
	return &notes
}

// cite returns what follows a form: " [7.3.78]".
func (n *sutraNotes) cite(rules []sandhi.Rule) string {
	if !n.wanted || len(rules) == 0 {
		return ""
	}
	var references []string
	for _, rule := range rules {
		references = append(references, rule.Reference)
		if !slices.Contains(n.cited, rule) {
			n.cited = append(n.cited, rule)
		}
	}
	return " [" + strings.Join(references, "; ") + "]"
}

// key says what each of the cited rules does.
func (n *sutraNotes) key() string {
	if n.cited == nil {
		return ""
	}
	var grid [][]string
	for _, rule := range n.cited {
		grid = append(grid, []string{rule.Reference, rule.Name})
	}
	return "\n" + alignGrid(grid)
}

// alignGrid pads cells into columns. Combining marks, of which Devanagari has many, take no room.
func alignGrid(grid [][]string) string {
	width := func(s string) (n int) {
		for _, r := range s {
			if r <= unicode.MaxLatin1 || !unicode.Is(unicode.Mn, r) {
				n++
			}
		}
		return n
	}
	var widths []int
	for _, row := range grid {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], width(cell))
		}
	}
	var out, line []byte
	for _, row := range grid {
		line = line[:0]
		for i, cell := range row {
			line = append(append(line, cell...), strings.Repeat(" ", widths[i]-width(cell)+2)...)
		}
		out = append(append(out, bytes.TrimRight(line, " ")...), '\n')
	}
	return string(out)
}
