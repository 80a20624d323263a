package glossary

import (
	_ "embed"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

//go:embed labels.txt
var labelTables string

// ourNames gives our name by the section of labels.txt, a space, and theirs.
var ourNames = sync.OnceValue(func() map[string]string {
	names := map[string]string{}
	for _, r := range ruletable.Read("labels.txt", labelTables) {
		for theirs := range strings.SplitSeq(r.Cell(1), ",") {
			names[r.Section+" "+strings.TrimSpace(theirs)] = r.Cell(0)
		}
	}
	return names
})

func ourName(section, theirs string) string {
	if script.HasBrahmic(theirs) {
		theirs = script.Convert(theirs, script.Devanagari, script.IAST)
	}
	words := strings.FieldsFunc(strings.ToLower(theirs), func(r rune) bool { return strings.ContainsRune(" ._:॰°", r) })
	return ourNames()[section+" "+strings.Join(words, " ")]
}

// A layout says what the columns of a list hold. A column that it lacks is -1.
type layout struct {
	title                string
	header               row // has no cells when the list has none
	rows                 []row
	word, meaning, class int
	grammar              []int
	unread               []int // serial numbers
}

// Only so many rows are searched for the header, and looked at to tell the columns.
const (
	headerRows = 10
	sampleRows = 200
)

// layOut finds the header and the columns of a table, or else tells the columns by their cells. It
// reports whether the table has words and their meanings.
func layOut(rows []row) (layout, bool) {
	l := layout{word: -1, meaning: -1, class: -1}
	start := slices.IndexFunc(rows[:min(len(rows), headerRows)], isHeader)
	if start >= 0 {
		l.header, l.rows = rows[start], rows[start+1:]
		l.nameColumns()
	} else {
		start = max(slices.IndexFunc(rows, func(r row) bool { return len(r.cells) > 1 }), 0)
		l.rows = rows[start:]
	}
	if start > 0 {
		l.title = strings.TrimSpace(strings.Join(rows[0].cells, " "))
	}
	l.guessColumns()
	return l, l.word >= 0 && l.meaning >= 0
}

// isHeader reports whether a row names two kinds of column.
func isHeader(r row) bool {
	names := map[string]bool{"": true}
	for _, cell := range r.cells {
		names[ourName("columns", cell)] = true
	}
	return len(names) > 2
}

func (l *layout) nameColumns() {
	for i, cell := range l.header.cells {
		switch name := ourName("columns", cell); {
		case name == "word" && l.word < 0:
			l.word = i
		case name == "meaning" && l.meaning < 0:
			l.meaning = i
		case name == "class" && l.class < 0:
			l.class = i
		case name == "grammar":
			l.grammar = append(l.grammar, i)
		case name == "number":
			l.unread = append(l.unread, i)
		}
	}
}

func (l *layout) isTaken(column int) bool {
	return column == l.word || column == l.meaning || column == l.class ||
		slices.Contains(l.grammar, column) || slices.Contains(l.unread, column)
}

// sample returns the first cells of a column that are not empty.
func (l *layout) sample(column int) []string {
	var cells []string
	for _, r := range l.rows[:min(len(l.rows), sampleRows)] {
		if cell := r.cell(column); cell != "" {
			cells = append(cells, cell)
		}
	}
	return cells
}

// mostly reports whether a column has cells, and two thirds of them pass a test.
func (l *layout) mostly(column int, is func(cell string) bool) bool {
	cells := l.sample(column)
	failing := len(slices.DeleteFunc(slices.Clone(cells), is))
	return len(cells) > 0 && 3*failing <= len(cells)
}

// guessColumns fills in the columns that no header names.
func (l *layout) guessColumns() {
	var free []int
	for column := range MaxColumns {
		switch {
		case l.isTaken(column) || l.sample(column) == nil:
		case l.header.cells == nil && l.mostly(column, hasNoLetter):
			l.unread = append(l.unread, column)
		case l.grammar == nil && l.mostly(column, isLabel):
			l.grammar = []int{column}
		default:
			free = append(free, column)
		}
	}
	// Plain ASCII may be English, so a column with other letters comes first.
	at := slices.IndexFunc(free, func(column int) bool {
		return l.hasSanskritWords(column) && strings.ContainsFunc(strings.Join(l.sample(column), ""), isBeyondASCII)
	})
	if at < 0 {
		at = slices.IndexFunc(free, l.hasSanskritWords)
	}
	if at >= 0 && l.word < 0 {
		l.word = free[at]
		free = slices.Delete(free, at, at+1)
	}
	if len(free) > 0 && l.meaning < 0 {
		// The word may come twice, in two scripts.
		at := slices.IndexFunc(free, func(column int) bool { return !l.hasSanskritWords(column) })
		l.meaning = free[max(at, 0)]
	}
}

func isBeyondASCII(r rune) bool { return r > unicode.MaxASCII && unicode.IsLetter(r) }

func hasNoLetter(cell string) bool { return !strings.ContainsFunc(cell, unicode.IsLetter) }

func isLabel(cell string) bool {
	_, ok := readRole(cell)
	return ok
}

// hasSanskritWords reports whether a column has short cells in a scheme that is read.
func (l *layout) hasSanskritWords(column int) bool {
	scheme := schemeOf(l.sample(column))
	return l.mostly(column, func(cell string) bool {
		_, err := readHead(cell, scheme)
		isRead := script.HasBrahmic(cell) || scheme != script.Other
		return err == nil && isRead && strings.Count(cell, " ") < 2 && !hasNoLetter(cell) && len(cell) < 100
	})
}

var verbClass = regexp.MustCompile(`\b(10|[1-9])\.? ?([PAĀU]?)`)

// readClasses reads 1P, 4 Ā., or 1, 10.
func readClasses(cell string) []lexicon.VerbClass {
	var classes []lexicon.VerbClass
	for _, m := range verbClass.FindAllStringSubmatch(cell, 10) {
		number, _ := strconv.Atoi(m[1])
		active := m[2] == "P" || m[2] == "U"
		classes = append(classes, lexicon.VerbClass{Class: number, Active: active, Middle: m[2] != "" && m[2] != "P"})
	}
	return classes
}

var classLabel = regexp.MustCompile(`^(?:10|[1-9])\.? ?[PAĀU]\.?$`)

// readRole reads labels such as "m.", "m/n", "noun, fem", "adj" and "1P". It reports whether it knows all.
func readRole(cell string) (lexicon.Role, bool) {
	var role lexicon.Role
	if classLabel.MatchString(cell) {
		return lexicon.Role{Part: lexicon.Verbal, Classes: readClasses(cell)}, true
	}
	known := true
	for label := range strings.FieldsFuncSeq(cell, func(r rune) bool { return strings.ContainsRune(" .,;/()", r) }) {
		name := ourName("labels", label)
		known = known && name != ""
		for ours := range strings.FieldsSeq(name) {
			if gender := lexicon.Gender(ours); len(ours) > 1 {
				role.Part = lexicon.Part(ours)
			} else if !slices.Contains(role.Genders, gender) {
				role.Genders = append(role.Genders, gender)
			}
		}
	}
	all := []lexicon.Gender{lexicon.Masculine, lexicon.Feminine, lexicon.Neuter}
	switch {
	case role.Part == lexicon.Adjective, role.Part == "" && len(role.Genders) == len(all):
		role.Part, role.Genders = lexicon.Adjective, all
	case role.Part == "" && role.Genders != nil:
		role.Part = lexicon.Noun
	}
	return role, known && role.Part != ""
}
