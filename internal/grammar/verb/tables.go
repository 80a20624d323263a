package verb

import (
	"cmp"
	"embed"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"sync"

	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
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
	claimed := map[*dhatu]bool{}
	roots := readRoots(claimed)
	for _, d := range dhatupatha().entries {
		if !claimed[d] {
			roots = append(roots, &Root{Name: d.name, Listed: true, minor: true, dhatus: d.withoutAya()})
		}
	}
	return append(roots, readDenominatives()...)
})

// readRoots reads roots.txt, and notes the entries of the Dhātupāṭha that its rows claim.
func readRoots(claimed map[*dhatu]bool) []*Root {
	var roots []*Root
	homonyms := map[string][]*Root{}
	for _, row := range rows("roots.txt", "") {
		r := readRoot(row, claimed)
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

// The cells of a row of roots.txt.
const (
	namesCell = iota
	senseCell
	presentsCell
	entriesCell // or the union vowel
	aoristsCell
	stemsCell
)

// readRoot joins a row of roots.txt with its entries of the Dhātupāṭha.
func readRoot(row ruletable.Row, claimed map[*dhatu]bool) *Root {
	names := row.Words(namesCell)
	r := &Root{Name: names[0], spellings: names[1:], Gloss: row.Cell(senseCell), Listed: true}
	var presents []present
	for field := range strings.FieldsSeq(row.Cell(presentsCell)) {
		presents = append(presents, readFormation(row, field))
	}
	union := ""
	for item := range strings.FieldsSeq(row.Cell(entriesCell)) {
		if slices.Contains(unionNames, item) {
			union = item
			continue
		}
		entries := dhatupatha().byKey[tableKey(item)]
		if entries == nil {
			row.Fail("dhatupatha.txt has no %s", item)
		}
		for _, d := range entries {
			claimed[d] = true
			for i, own := range d.clone().withoutAya() {
				own.rare = own.rare || i > 0 // the row says what the literature has without -aya
				r.dhatus = append(r.dhatus, own)
			}
		}
	}
	r.addPresents(presents, union)
	r.readAorists(row)
	for field := range strings.FieldsSeq(row.Cell(stemsCell)) {
		r.readFact(row, field)
	}
	return r
}

// addPresents gives the entries of a root the further voices and the further presents of its row, and
// makes an entry where the Dhātupāṭha has none.
func (r *Root) addPresents(presents []present, union string) {
	for _, d := range r.dhatus {
		if !slices.ContainsFunc(presents, func(p present) bool { return p.class == d.class() }) {
			d.presents[0].class = presents[0].class // Western grammars put śru in the fifth class
		}
	}
	var others [2][]present // those from the root itself, and those of the tenth class
	for _, p := range presents {
		known := false
		for _, d := range r.dhatus {
			if d.class() == p.class && d.derived == (p.class == 10) {
				d.presents[0].voices = d.presents[0].voices.or(p.voices.atMost(rare))
				d.voices, known = d.presents[0].voices, true
			}
		}
		if !known || p.rare || p.stem != "" {
			p.rare = p.rare || known
			others[p.class/10] = append(others[p.class/10], p)
		}
	}
	switch main := r.main(); {
	case others[0] == nil:
	case main != nil:
		for _, p := range others[0] {
			d := cmp.Or(r.inClass(p.class), main)
			d.presents = append(d.presents, p)
		}
		main.voices = main.voices.or(generalVoices(others[0]).atMost(rare))
	default:
		d := newDhatu(r.Name, others[0])
		d.anit = union == "aniṭ"
		d.rare = presents[0].class == 10 && !slices.ContainsFunc(others[0], func(p present) bool { return !p.rare })
		if union == "veṭ" {
			d.set("iṭ", plainStems("i", noUnion))
		}
		r.dhatus = append(r.dhatus, d)
	}
	if others[1] != nil {
		r.dhatus = append(r.dhatus, newDhatu(r.Name, others[1]))
	}
	place := func(d *dhatu) int {
		return slices.IndexFunc(presents, func(p present) bool { return d.inClass(p.class) })
	}
	slices.SortStableFunc(r.dhatus, func(a, b *dhatu) int { return place(a) - place(b) })
	if main := r.main(); main != nil {
		main.voices = main.voices.or(presents[0].voices.atMost(rare))
	}
	for _, d := range r.dhatus {
		d.voices = d.voices.or(preverbFacts().anyVoice[r.Name])
		d.presents[0].voices = d.presents[0].voices.or(preverbFacts().anyVoice[r.Name])
	}
}

// main returns the first entry of one of the first nine classes, or nil.
func (r *Root) main() *dhatu {
	for _, d := range r.dhatus {
		if d.class() < 10 {
			return d
		}
	}
	return nil
}

// inClass returns the first entry of a class, or nil.
func (r *Root) inClass(class int) *dhatu {
	for _, d := range r.dhatus {
		if d.class() == class {
			return d
		}
	}
	return nil
}

// readAorists gives the aorists of a row to its main entry. Beside Pāṇini's they are rare.
func (r *Root) readAorists(row ruletable.Row) {
	for field := range strings.FieldsSeq(row.Cell(aoristsCell)) {
		f, d := readFormation(row, field), r.main()
		if f.class > int(SaAorist) || d == nil {
			row.Fail("there is no aorist %d of this root", f.class)
		}
		if f.voices == (voices{}) {
			f.voices = d.voices
		}
		if Formation(f.class) >= SAorist { // in a voice that the root seldom has, it is as rare as that
			limit := d.voices.or(voices{rare, rare})
			f.voices = voices{min(f.voices.active, limit.active), min(f.voices.middle, limit.middle)}
		}
		d.aorists = append(d.aorists, aorist{Formation(f.class), f.voices, f.rare || d.taught != "", f.stem})
		d.rare = d.rare && f.rare
	}
}

// readFormation reads a present or an aorist: 1P, (2U), 4Ā+:jāya.
func readFormation(row ruletable.Row, field string) present {
	bare := strings.Trim(field, "()")
	head, stem, _ := strings.Cut(bare, ":")
	voice := strings.TrimLeft(head, "0123456789")
	class, _ := strconv.Atoi(strings.TrimSuffix(head, voice))
	if class < 1 || class > 10 {
		row.Fail("%q does not begin with a class", field)
	}
	stem = strings.Join(readAlternatives(stem), "/")
	return present{class: class, voices: readVoices(row, voice), rare: bare != field, stem: stem}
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

var unionNames = []string{"seṭ", "aniṭ", "veṭ"}

func readUnion(row ruletable.Row, cell int) string {
	if !slices.Contains(unionNames, row.Cell(cell)) {
		row.Fail("%q is not seṭ, aniṭ or veṭ", row.Cell(cell))
	}
	return row.Cell(cell)
}

// readFact reads one key=value pair of a row.
func (r *Root) readFact(row ruletable.Row, field string) {
	key, value, _ := strings.Cut(field, "=")
	d := cmp.Or(r.main(), r.dhatus[0])
	switch key {
	case "with":
		r.with = ruletable.SLP1(value)
	case "only":
		d.only = strings.Split(value, ",")
	case "rest":
		d.set("sub", readValues(value, ""))
		d.set("borrows", plainStems(""))
	case "reduplicated", "active", "weak", "strong", "hard":
		d.set(key, readValues(value, ""))
	case "ppp", "abs", "ya", "gdv", "vas", "bound", "intP":
		for _, other := range r.dhatus {
			if !other.derived || key == "ppp" && (d.derived || d.rare) {
				other.set(key, readValues(value, ""))
			}
		}
	case "pass", "ben", "perf", "fut", "futP", "futĀ", "inf", "aorpass", "caus", "aor3", "des", "int":
		values := readValues(value, "")
		if d.taught == "" {
			d.set(key, values)
			return
		}
		d.add(key, values) // beside Pāṇini's
	default:
		row.Fail("unknown key %q", key)
	}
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
			r.dhatus = append(r.dhatus, denominative(noun, stem, readVoices(row, row.Cell(1))))
		}
	}
	return roots
}

// denominative makes the entry of one verbal stem of a noun.
func denominative(noun, stem string, v voices) *dhatu {
	presents := []present{{class: Denominative, voices: v, stem: stem}}
	return &dhatu{name: noun, presents: presents, voices: v, derived: true, nominal: true, dental: true}
}

var unlistedNouns = sync.OnceValue(func() []ruletable.Row { return rows("denominatives.txt", "unlisted") })

// regularDenominatives returns the verbs that any noun with the same final sound can make.
func regularDenominatives(noun string) []*dhatu {
	var dhatus []*dhatu
	for _, row := range unlistedNouns() {
		fits := slices.ContainsFunc(row.Words(0), func(final string) bool { return strings.HasSuffix(noun, final) })
		if !fits && (row.Cell(0) != "other" || dhatus != nil) {
			continue
		}
		for formation := range strings.FieldsSeq(row.Cell(1)) {
			suffix, voice, _ := strings.Cut(formation, ":")
			dhatus = append(dhatus, denominative(noun, denominativeStem(noun, ruletable.SLP1(suffix)), readVoices(row, voice)))
		}
	}
	return dhatus
}

// denominativeStem adds a suffix of denominatives.txt to a noun (P 6.4.155, 7.4.25, 7.4.33).
func denominativeStem(noun, suffix string) string {
	trunk := noun[:max(sandhi.LastVowel(noun), 0)] // without the last vowel and what follows it
	switch {
	case suffix == "sya":
		return join(noun, suffix)
	case suffix == "ya" && endsIn(noun, "f"):
		return chop(noun) + "rIya"
	case suffix == "ya" && endsIn(noun, "s"):
		return sandhi.RetroflexS(noun+suffix, len(noun)-1)
	case suffix == "ya":
		return swapLast(noun, "iu", "IU") + suffix
	case sandhi.Syllables(trunk) == 0:
		return join(beforeVowel(noun), suffix)
	}
	return trunk + suffix
}
