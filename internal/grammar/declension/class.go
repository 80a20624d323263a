package declension

import (
	"embed"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"sync"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
)

//go:embed tables/*.txt
var files embed.FS

// Tables returns the tables of declension, for telling one edition of the grammar from another.
func Tables() fs.FS { return files }

func rows(name string) []ruletable.Row {
	text, err := files.ReadFile("tables/" + name)
	if err != nil {
		panic(err) // the file is embedded
	}
	return ruletable.Read(name, string(text))
}

var sutras = sync.OnceValue(func() map[string]*sandhi.Rule {
	all := map[string]*sandhi.Rule{}
	for _, row := range rows("sutras.txt") {
		all[row.Cell(0)] = &sandhi.Rule{Name: row.Cell(1), Reference: row.Cell(0)}
	}
	return all
})

// ruleOf returns the rule that a cell cites, or nil if it is empty.
func ruleOf(row ruletable.Row, cell int) *sandhi.Rule {
	rule := sutras()[row.Cell(cell)]
	if rule == nil && row.Cell(cell) != "" {
		row.Fail("sutras.txt does not describe %s", row.Cell(cell))
	}
	return rule
}

// An ending is one variant in a cell: a mark that says what it is added to, and its letters. The
// marks are those of nouns.txt, and zero for the stripped stem.
type ending struct {
	mark byte
	text string
	rule *sandhi.Rule // if a special one gives it
}

// A class is a section of nouns.txt or pronouns.txt.
type class struct {
	name                 string
	strip                string
	strong, middle, weak string
	gradeRules           map[byte]*sandhi.Rule // by the mark of the grade
	stem, particle       string
	keepN, noGender      bool
	cells                [morph.Neut + 1][morph.Voc + 1][morph.Plur + 1][]ending
	member               []ending
}

var classes = sync.OnceValue(func() map[string]*class {
	all := map[string]*class{}
	for _, row := range slices.Concat(rows("nouns.txt"), rows("pronouns.txt")) {
		c := all[row.Section]
		if c == nil {
			c = &class{}
			all[row.Section] = c
		}
		c.set(row, all)
		c.name = row.Section
	}
	return all
})

func (c *class) set(row ruletable.Row, all map[string]*class) {
	if mark := map[string]byte{"strong": 'S', "middle": 'M', "weak": 'W'}[row.Cell(0)]; mark != 0 {
		rules := map[byte]*sandhi.Rule{} // the old ones may be another class's too
		maps.Copy(rules, c.gradeRules)
		rules[mark], c.gradeRules = ruleOf(row, 2), rules
	}
	switch row.Cell(0) {
	case "like":
		if all[row.Cell(1)] == nil {
			row.Fail("no class %q above", row.Cell(1))
		}
		*c = *all[row.Cell(1)]
	case "strip":
		c.strip = row.Sanskrit(1)
	case "strong":
		c.strong = row.Sanskrit(1)
	case "middle":
		c.middle = row.Sanskrit(1)
	case "weak":
		c.weak = row.Sanskrit(1)
	case "stem":
		c.stem = row.Sanskrit(1)
	case "after":
		c.particle = row.Sanskrit(1)
	case "keep n":
		c.keepN = true
	case "no gender":
		c.noGender = true
	case "Cpd":
		c.member = parseEndings(row.Cell(1), nil)
	default:
		c.setCase(row)
	}
}

func (c *class) setCase(row ruletable.Row) {
	letters, name, restricted := strings.Cut(row.Cell(0), " ")
	if !restricted {
		letters, name = "mfn", letters
	}
	k := morph.Nom
	for k <= morph.Voc && k.String() != name {
		k++
	}
	if k > morph.Voc || len(row.Cells) < 4 || len(row.Cells) > 5 {
		row.Fail("want a setting, or a case and three cells")
	}
	for _, g := range parseGenders(row, letters) {
		for n := morph.Sing; n <= morph.Plur; n++ {
			if cell := row.Cell(int(n)); cell != `"` {
				c.cells[g][k][n] = parseEndings(cell, ruleOf(row, 4))
			}
		}
	}
}

func parseGenders(row ruletable.Row, letters string) []morph.Gender {
	var genders []morph.Gender
	for _, letter := range letters {
		g, err := morph.ParseGender(string(letter))
		if err != nil {
			row.Fail("%v", err)
		}
		genders = append(genders, g)
	}
	return genders
}

func parseEndings(cell string, rule *sandhi.Rule) []ending {
	var endings []ending
	for _, item := range strings.Fields(cell) {
		var mark byte
		if strings.IndexByte("SMWF+^=", item[0]) >= 0 {
			mark, item = item[0], strings.TrimPrefix(item[1:], "-")
		}
		endings = append(endings, ending{mark, ruletable.SLP1(item), rule})
	}
	return endings
}

// endings returns the variants of a cell.
func (c *class) endings(g morph.Gender, k morph.Case, n morph.Number) []ending {
	cell := c.cells[g][k][n]
	if len(cell) == 1 && cell[0].mark == '=' {
		return c.cells[g][morph.Nom][n]
	}
	return cell
}

// Classes returns the names of the declensions, in alphabetical order.
func Classes() []string {
	var names []string
	for name := range classes() {
		names = append(names, name)
	}
	slices.Sort(names)
	return names
}
