package verb

import (
	"embed"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"sync"

	"nirukta/internal/grammar/ruletable"
)

//go:embed tables/*.txt
var files embed.FS

// Tables returns the grammar tables, for telling one edition of the grammar from another.
func Tables() fs.FS { return files }

// rows returns the rows of a table, or of one of its sections.
func rows(name, section string) []ruletable.Row {
	text, err := files.ReadFile("tables/" + name)
	if err != nil {
		panic(err) // the file is embedded
	}
	return slices.DeleteFunc(ruletable.Read(name, string(text)), func(row ruletable.Row) bool {
		return section != "" && row.Section != section
	})
}

// Roots returns every root of the tables: those in use, then the minor ones, then the denominatives.
func Roots() []*Root { return slices.Clone(allRoots()) }

var allRoots = sync.OnceValue(func() []*Root {
	return slices.Concat(readRoots(), readMinorRoots(), readDenominatives())
})

func readRoots() []*Root {
	var roots []*Root
	homonyms := map[string][]*Root{}
	for _, row := range rows("roots.txt", "") {
		r := readRoot(row)
		roots = append(roots, r)
		homonyms[r.Name] = append(homonyms[r.Name], r)
	}
	for _, r := range roots {
		if same := homonyms[r.Name]; len(same) > 1 {
			r.Homonym = slices.Index(same, r) + 1
		}
	}
	return roots
}

func readRoot(row ruletable.Row) *Root {
	names := row.Words(0)
	r := &Root{Name: names[0], spellings: names[1:], Gloss: row.Cell(1), Listed: true, union: readUnion(row, 3)}
	for field := range strings.FieldsSeq(row.Cell(2)) {
		r.presents = append(r.presents, readFormation(row, field))
	}
	r.voices = generalVoices(r.presents)
	for field := range strings.FieldsSeq(row.Cell(5)) {
		r.readFact(row, field)
	}
	for field := range strings.FieldsSeq(row.Cell(4)) {
		f := readFormation(row, field)
		if f.class > int(SaAorist) {
			row.Fail("there is no aorist %d", f.class)
		}
		if f.voices == (voices{}) {
			f.voices = r.voices
		}
		if Formation(f.class) >= SAorist { // in a voice that the root seldom has, it is as rare as that
			f.voices = voices{min(f.voices.active, max(r.voices.active, rare)), min(f.voices.middle, max(r.voices.middle, rare))}
		}
		r.aorists = append(r.aorists, aorist{Formation(f.class), f.voices, f.rare, strings.Join(f.stems, "")})
	}
	return r
}

// generalVoices returns the voices that the presents of a root imply for its other tenses.
func generalVoices(presents []present) voices {
	var v voices
	for i, p := range presents {
		if p.class >= 10 && i > 0 {
			continue
		}
		limit := usual
		if p.rare && i > 0 {
			limit = rare
		}
		v = voices{max(v.active, min(p.voices.active, limit)), max(v.middle, min(p.voices.middle, limit))}
	}
	return v
}

// readFormation reads a present or an aorist: 1P, (2U), 4Ā+:jāya.
func readFormation(row ruletable.Row, field string) present {
	bare := strings.Trim(field, "()")
	head, stems, _ := strings.Cut(bare, ":")
	voice := strings.TrimLeft(head, "0123456789")
	class, _ := strconv.Atoi(strings.TrimSuffix(head, voice))
	if class < 1 || class > 10 {
		row.Fail("%q does not begin with a class", field)
	}
	p := present{class: class, voices: readVoices(row, voice), rare: bare != field}
	if stems != "" {
		p.stems = readAlternatives(stems)
	}
	return p
}

// readAlternatives splits IAST at its slashes, which SLP1 would take for accents.
func readAlternatives(text string) []string {
	parts := strings.Split(text, "/")
	for i, part := range parts {
		parts[i] = doubleCh(ruletable.SLP1(part))
	}
	return parts
}

func readVoices(row ruletable.Row, text string) voices {
	other := lacking
	if strings.HasSuffix(text, "+") {
		other = rare
	}
	switch strings.TrimSuffix(text, "+") {
	case "P":
		return voices{usual, other}
	case "Ā":
		return voices{other, usual}
	case "U":
		return voices{usual, usual}
	case "":
	default:
		row.Fail("%q is not a voice", text)
	}
	return voices{}
}

func readUnion(row ruletable.Row, cell int) union {
	i := slices.Index([]string{"seṭ", "aniṭ", "veṭ"}, row.Cell(cell))
	if i < 0 {
		row.Fail("%q is not seṭ, aniṭ or veṭ", row.Cell(cell))
	}
	return union(i)
}

// readFact reads one key=value pair.
func (r *Root) readFact(row ruletable.Row, field string) {
	switch key, value, _ := strings.Cut(field, "="); key {
	case "reduplicated":
		r.reduplicated = true
	case "only":
		r.only = strings.Split(value, ",")
	case "rest":
		r.rest = ruletable.SLP1(value)
	case "with":
		r.with = ruletable.SLP1(value)
	case "voice":
		r.laterVoices = readVoices(row, value)
	case "weak", "strong", "hard", "pass", "ben", "perf", "fut", "futP", "futĀ", "inf", "aorpass", "ppp", "abs", "ya",
		"gdv", "vas", "caus", "aor3", "des", "int", "intP", "bound":
		if r.stems == nil {
			r.stems = map[string][]string{}
		}
		for stem := range strings.SplitSeq(value, ",") {
			text := strings.Join(readAlternatives(strings.Trim(stem, "()")), "/")
			r.stems[key] = append(r.stems[key], text)
			if stem[0] == '(' {
				r.rareStems = append(r.rareStems, [2]string{key, text})
			}
		}
	default:
		row.Fail("unknown key %q", key)
	}
}

func readMinorRoots() []*Root {
	var roots []*Root
	for _, row := range rows("minor.txt", "") {
		for _, word := range row.Words(2) {
			p := readFormation(row, row.Cell(0))
			name, stem, irregular := strings.Cut(word, ":")
			if irregular {
				p.stems = []string{stem}
			}
			r := &Root{Name: name, Listed: true, minor: true, presents: []present{p}, voices: p.voices, union: readUnion(row, 1)}
			if before, after, ok := strings.Cut(name, "("); ok {
				r.Name = before + after[:1] + after[2:]
				r.stems = map[string][]string{"weak": {before + after[2:]}}
			}
			roots = append(roots, r)
		}
	}
	return roots
}

func readDenominatives() []*Root {
	var roots []*Root
	byName := map[string]*Root{}
	for _, row := range rows("denominatives.txt", "listed") {
		for _, word := range row.Words(2) {
			noun, stem, irregular := strings.Cut(word, ":")
			if !irregular {
				stem = denominativeStem(noun, row.Sanskrit(0))
			}
			r := byName[noun]
			if r == nil {
				r = &Root{Name: noun, Denominative: true, Listed: true}
				byName[noun], roots = r, append(roots, r)
			}
			r.presents = append(r.presents, present{class: Denominative, voices: readVoices(row, row.Cell(1)), stems: []string{stem}})
		}
	}
	return roots
}

var unlistedNouns = sync.OnceValue(func() []ruletable.Row { return rows("denominatives.txt", "unlisted") })

// regularDenominatives returns the verbs that any noun with the same final sound can make.
func regularDenominatives(noun string) []present {
	var presents []present
	for _, row := range unlistedNouns() {
		fits := slices.ContainsFunc(row.Words(0), func(final string) bool { return strings.HasSuffix(noun, final) })
		if !fits && (row.Cell(0) != "other" || presents != nil) {
			continue
		}
		for formation := range strings.FieldsSeq(row.Cell(1)) {
			suffix, voice, _ := strings.Cut(formation, ":")
			stem := denominativeStem(noun, ruletable.SLP1(suffix))
			presents = append(presents, present{class: Denominative, voices: readVoices(row, voice), stems: []string{stem}})
		}
	}
	return presents
}
