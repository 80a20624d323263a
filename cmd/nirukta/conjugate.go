package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/service"
)

func init() { register(groupWords, conjugateCommand) }

func conjugateCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "conjugate ROOT [--class N]",
		Short: "Conjugate a verb in every tense, mood and voice",
		Long: `Conjugate a root, a derived stem or a denominative, with any preverbs. Each homonym is given with its
sense. A root that the tables lack is conjugated as a regular one, with a warning.

The usual forms come first. Then come the rare ones: Vedic and epic formations, and a voice that the
verb has only with certain preverbs or as a passive. --class brings both voices of that class, even
one that the root lacks. --usual leaves out what is rare, and --mark-rare marks it in --format tsv.`,
		Example: `  nirukta conjugate bhū --usual
  nirukta conjugate pā --class 1 --format tsv
  nirukta conjugate ḍukṛñ --usual --sutras
  nirukta conjugate anu-gam
  nirukta conjugate sic --preverb abhi --causative
  nirukta conjugate putra --class 11`,
		Args: cobra.ExactArgs(1),
	}
	var opts service.ConjugateOptions
	format := formatFlag(cmd, "text", "tsv", "json")
	flags := cmd.Flags()
	flags.IntVar(&opts.Class, "class", 0, "the present `class`: 1 to 10, or 11 for a denominative")
	flags.IntVar(&opts.Homonym, "homonym", 0, "only the root with this `number` in the output")
	flags.StringSliceVarP(&opts.Preverbs, "preverb", "p", nil, "`preverbs` to put before the verb, outermost first")
	flags.BoolVar(&opts.Usual, "usual", false, "leave out the rare forms")
	markRare := flags.Bool("mark-rare", false, "in tsv, give the rare forms the feature Style=Rare")
	sutras := sutrasFlag(cmd)
	flags.BoolVar(&opts.Vedic, "vedic", false, "add the subjunctive, and Vedic endings and infinitives")
	var wanted [morph.Intensive + 1]bool
	for c := morph.Primary; c <= morph.Intensive; c++ {
		flags.BoolVar(&wanted[c], c.Name(), false, "give the "+c.Name()+" conjugation")
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if flags.Changed("class") && (opts.Class < 1 || opts.Class > verb.Denominative) {
			return usagef("there is no class %d: use 1 to 10, or 11 for a denominative", opts.Class)
		}
		for c, yes := range wanted {
			if yes {
				opts.Conjugations = append(opts.Conjugations, morph.Conjugation(c))
			}
		}
		verbs, err := service.Conjugate(cmd.Context(), args[0], a.from, opts)
		if err != nil {
			return err
		}
		if !verbs[0].Listed {
			a.warnf("the tables lack %s, so it is conjugated by rule; the language may not have these forms "+
				"(for an inflected form, use lookup)", a.describeRoot(verbs[0]))
		}
		return a.report(*format, verbs, func(w io.Writer) error {
			if *format == "tsv" {
				return a.writeConjugationRows(w, verbs, *markRare)
			}
			return a.writeConjugations(w, verbs, sutras)
		})
	}
	return cmd
}

// writeConjugationRows prints each pair of form and features once, though homonyms may share it. The
// usual forms of them all come before the rare ones.
func (a *app) writeConjugationRows(w io.Writer, verbs []service.Conjugation, markRare bool) error {
	var usual, rare []service.ConjugationTable
	for _, v := range verbs {
		for _, table := range v.Tables {
			if table.Rare {
				rare = append(rare, table)
			} else {
				usual = append(usual, table)
			}
		}
	}
	var out strings.Builder
	written := map[string]bool{}
	for _, table := range slices.Concat(usual, rare) {
		for _, cell := range table.Cells {
			features := strings.Split(cell.Features.String(), "|")
			if table.Rare && markRare {
				features = append(features, "Style=Rare")
				slices.Sort(features)
			}
			for _, form := range cell.Forms {
				if key := form.SLP1() + "\t" + cell.Features.String(); !written[key] {
					written[key] = true
					out.WriteString(a.show(form) + "\t" + strings.Join(features, "|") + "\n")
				}
			}
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func (a *app) writeConjugations(w io.Writer, verbs []service.Conjugation, sutras *sutraNotes) error {
	var blocks []string
	for _, v := range verbs {
		heading := a.describeRoot(v)
		if v.Conjugation != morph.Primary.Name() || len(v.Preverbs) > 0 {
			heading = fmt.Sprintf("%s, %s conjugation of %s", a.show(v.Lemma), v.Conjugation, heading)
		}
		if !v.Listed {
			heading += " (by rule)"
		}
		blocks = append(blocks, "== "+heading+" ==\n")
		for i, table := range v.Tables {
			if table.Rare && (i == 0 || !v.Tables[i-1].Rare) {
				blocks = append(blocks, "-- rare: Vedic or epic, or not in the verb's regular voice --\n")
			}
			blocks = append(blocks, table.Title+"\n"+alignGrid(a.conjugationGrid(table, sutras)))
		}
	}
	_, err := io.WriteString(w, strings.Join(blocks, "\n")+sutras.key())
	return err
}

// describeRoot gives "anu + √pā 1 “drink”, class 1, aniṭ".
func (a *app) describeRoot(v service.Conjugation) string {
	var s string
	for _, preverb := range v.Preverbs {
		s += a.show(preverb) + " + "
	}
	if v.Classes[0] == verb.Denominative {
		return s + "the denominative of " + a.show(v.Root)
	}
	s += "√" + a.show(v.Root)
	if v.Homonym != 0 {
		s += fmt.Sprint(" ", v.Homonym)
	}
	if v.Gloss != "" {
		s += " “" + v.Gloss + "”"
	}
	classes := strings.ReplaceAll(strings.Trim(fmt.Sprint(v.Classes), "[]"), " ", "/")
	return fmt.Sprintf("%s, class %s, %s", s, classes, v.Union)
}

// conjugationGrid sets the persons against the numbers, or each participle against its name.
func (a *app) conjugationGrid(table service.ConjugationTable, sutras *sutraNotes) [][]string {
	var grid [][]string
	for _, cell := range table.Cells {
		switch {
		case !table.Finite:
			grid = append(grid, []string{"", cell.Description})
		case cell.Features.Number() == morph.Sing:
			grid = append(grid, []string{"", cell.Features.Person().String()})
		}
		grid[len(grid)-1] = append(grid[len(grid)-1], a.showConjugationCell(cell, sutras))
	}
	return grid
}

func (a *app) showConjugationCell(cell service.ConjugationCell, sutras *sutraNotes) string {
	variants := make([]string, len(cell.Forms))
	for i, form := range cell.Forms {
		variants[i] = a.show(form)
		if at := slices.IndexFunc(cell.Rules, func(r service.FormRules) bool { return r.Form == form }); at >= 0 {
			variants[i] += sutras.cite(cell.Rules[at].Rules)
		}
	}
	return cmp.Or(strings.Join(variants, ", "), "—")
}

func (a *app) showVariants(forms []script.Text) string {
	variants := make([]string, len(forms))
	for i, form := range forms {
		variants[i] = a.show(form)
	}
	return strings.Join(variants, ", ")
}
