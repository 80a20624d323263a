package verb

import (
	"slices"
	"strings"
	"sync"
	"unique"

	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
)

// A setting is what one row of sutras.txt does to one root or list, under one key.
type setting struct {
	line   int
	key    string
	adds   bool
	values []stem
}

// A sutraTable is sutras.txt.
type sutraTable struct {
	settings     map[string][]setting // by the key of the roots
	descriptions map[string]string
}

var sutras = sync.OnceValue(func() *sutraTable {
	t := &sutraTable{settings: map[string][]setting{}, descriptions: map[string]string{}}
	for _, row := range rows("sutras.txt", "") {
		sutra := row.Cell(0)
		if t.descriptions[sutra] == "" {
			t.descriptions[sutra] = row.Cell(3)
		}
		for item := range strings.FieldsSeq(row.Cell(2)) {
			roots, own, _ := strings.Cut(item, "=")
			for field := range strings.FieldsSeq(row.Cell(1)) {
				key, values, common := strings.Cut(field, "=")
				if !common {
					values = own
				}
				s := setting{line: row.Line, values: readValues(values, sutra)}
				s.key, s.adds = strings.CutSuffix(key, "+")
				t.settings[tableKey(roots)] = append(t.settings[tableKey(roots)], s)
			}
		}
	}
	return t
})

// readValues reads what follows a = in the tables: "+,(jagrabh/jagṛbh),cāma@ā".
func readValues(text, sutra string) []stem {
	var values []stem
	for value := range strings.SplitSeq(text, ",") {
		bare := strings.Trim(value, "()")
		s := stem{note: note{sutras: sutra, rare: bare != value}}
		bare, when, conditional := strings.Cut(bare, "@")
		if conditional {
			s.when = unique.Make(ruletable.SLP1(when))
		}
		s.text = strings.Join(readAlternatives(bare), "/")
		values = append(values, s)
	}
	return values
}

// applySutras gives an entry what sutras.txt says under its keys, in the order of the rows.
func (d *dhatu) applySutras(keys []string) {
	var settings []setting
	for _, key := range keys {
		settings = append(settings, sutras().settings[key]...)
	}
	slices.SortStableFunc(settings, func(a, b setting) int { return a.line - b.line })
	for _, s := range settings {
		if s.adds {
			d.add(s.key, s.values)
		} else {
			d.set(s.key, s.values)
		}
	}
}

// Rules returns the special rules that made a form. The general ones, such as guṇa, are not among them.
func (o Origin) Rules() []sandhi.Rule {
	var rules []sandhi.Rule
	for sutra := range strings.FieldsSeq(o.sutras) {
		rule := sandhi.Rule{Name: sutras().descriptions[sutra], Reference: sutra}
		if rule.Name == "" {
			rule = sandhi.PreverbRule(sutra)
		}
		if number, ok := strings.CutSuffix(sutra, "v"); ok {
			rule.Reference = number + ", vārttika"
		} else if strings.HasPrefix(sutra, "DhP") {
			rule.Reference = "Dhātupāṭha"
		}
		rules = append(rules, rule)
	}
	return rules
}
