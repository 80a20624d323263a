package glossary

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"nirukta/ingest"
	"nirukta/internal/base/textio"
	"nirukta/internal/formats/importer"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/graph"
)

// WordList returns the format of a table with a row for each word and a column of meanings.
func WordList() importer.Format {
	return importer.Format{Name: "wordlist", Detect: isWordList, Alone: true, Start: importer.EachFile(importWordList)}
}

// isWordList asks more of a file that is only met in a folder, or whose name is not a table's.
func isWordList(file ingest.File) bool {
	if file.Package != "" {
		return file.Package == "xlsx" && file.Listed
	}
	rows, _ := readRows(file.Name, string(file.Head)) // the head may end inside a cell
	l, ok := layOut(rows)
	isNamed := ourName("columns", l.header.cell(l.word)) == "word" &&
		ourName("columns", l.header.cell(l.meaning)) == "meaning"
	switch {
	case isNamed && file.Listed: // whatever is wrong with it, this reader will best say
		return true
	case !ok || !l.hasSanskritWords(l.word):
		return false
	case isNamed || !file.Listed:
		return isNamed
	case l.mostly(l.word, isPassage):
		return false
	}
	if slices.Contains([]string{".csv", ".tsv", ".tab"}, strings.ToLower(path.Ext(file.Name))) {
		return true
	}
	allHaveTabs := strings.Count(string(file.Head), "\t") >= len(rows)
	return allHaveTabs && l.word == 0 && !l.hasSanskritWords(l.meaning) && !l.mostly(l.meaning, script.HasBrahmic)
}

// isPassage reports whether a cell is a verse's number, as in [1.1ab], or a line of text, and so no head.
func isPassage(cell string) bool {
	const mostWords = 3
	return strings.IndexFunc(strings.TrimRight(cell, " 0123456789"), unicode.IsDigit) >= 0 ||
		len(strings.Fields(cell)) > mostWords
}

func importWordList(ctx context.Context, b *importer.Build, file ingest.File) error {
	rows, err := listRows(file, b.Warn)
	if err != nil {
		return err
	}
	list, err := readList(file.Name, rows, b.Request.From, b.Warn)
	if err != nil {
		return err
	}
	b.SkipRecords(list.skipped)
	b.Info.Title = list.title
	return b.AddEntries(ctx, file.Name, graph.Options{Style: lexicon.OwnStyle}, list.each)
}

func listRows(file ingest.File, warn func(textio.Problem)) ([]row, error) {
	if file.Package != "xlsx" {
		text, err := textio.ReadAll(file.Name, file, MaxList)
		if err != nil {
			return nil, err
		}
		return readRows(file.Name, text)
	}
	rows, others, err := readWorkbook(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Name, err)
	}
	if others != nil {
		message := fmt.Sprintf("only the first sheet is read, and not %.200s", strings.Join(others, ", "))
		warn(textio.Problem{File: file.Name, Message: message})
	}
	return rows, nil
}

// A list makes entries of rows.
type list struct {
	layout
	name    string
	scheme  script.Scheme
	warn    func(textio.Problem)
	entries []*lexicon.Entry
	byHead  map[lexicon.Ref]*lexicon.Entry
	skipped int
	guessed int // genders
}

func readList(name string, rows []row, scheme script.Scheme, warn func(textio.Problem)) (*list, error) {
	columns, ok := layOut(rows)
	if !ok {
		return nil, &textio.Problem{File: name, Message: "the table has no column of Sanskrit words and one of meanings; " +
			`put a row above them with "word" and "meaning"`}
	}
	l := &list{layout: columns, name: name, scheme: scheme, warn: warn, byHead: map[lexicon.Ref]*lexicon.Entry{}}
	if scheme == script.Auto {
		l.scheme = schemeOf(l.sample(l.word))
	}
	for _, r := range l.rows {
		if !slices.Equal(r.cells, l.header.cells) {
			l.add(r)
		}
	}
	if l.guessed > 0 {
		l.warnf(0, "the gender of %d of the words is not given, and was taken from the ending; "+
			"a column named gender would say", l.guessed)
	}
	return l, nil
}

func (l *list) warnf(line int, format string, args ...any) {
	l.warn(textio.Problem{File: l.name, Line: line, Message: fmt.Sprintf(format, args...)})
}

func (l *list) each(ctx context.Context, emit func(*lexicon.Entry) error) error {
	for _, e := range l.entries {
		if err := cmp.Or(ctx.Err(), emit(e)); err != nil {
			return err
		}
	}
	return nil
}

// headCell is a root sign, the word and its other spellings, a homonym number, and a label in brackets.
var headCell = regexp.MustCompile(`^(√ ?)?(.*?)(?: ?([1-9]))?(?: ?\(([^()]*)\))?$`)

// add makes an entry of a row, or adds the row to the entry of the same word.
func (l *list) add(r row) {
	m := headCell.FindStringSubmatch(r.cell(l.word))
	words, err := l.spellings(m[2])
	if err != nil {
		l.skipped++
		l.warnf(r.line, "the row was left out: %v", err)
		return
	}
	given, notes := l.roleOf(r, m[4])
	if m[1] != "" {
		given.Part = lexicon.Verbal
	}
	e, role := newEntry(words[0], given)
	if role.Part == "" && l.grammar == nil && looksFeminine(e.Head.SLP1()) {
		role = lexicon.Role{Part: lexicon.Noun, Genders: []lexicon.Gender{lexicon.Feminine}}
	}
	if len(role.Genders) > len(given.Genders) {
		l.guessed++
	}
	if role.Part == lexicon.Verbal {
		e.Kind = lexicon.Verb
		if sandhi.Syllables(e.Head.SLP1()) == 1 || verb.Lookup(e.Head.SLP1()) != nil {
			e.Kind = lexicon.Root
		}
	}
	e.Homonym, _ = strconv.Atoi(m[3])
	if known := l.byHead[e.Ref()]; known != nil {
		e = known
	} else {
		l.byHead[e.Ref()], l.entries = e, append(l.entries, e)
	}
	e.Variants = append(e.Variants, words[1:]...)
	l.addSenses(e, role, r.cell(l.meaning))
	for _, note := range notes {
		if e.Note != nil {
			note = "; " + note
		}
		e.Note = append(e.Note, prose(note, lexicon.TextSpan)...)
	}
}

// looksFeminine reports whether a word ends in ā or ī, and is no common adverb or masculine.
func looksFeminine(word string) bool {
	const others = " yadA tadA kadA sadA sarvadA ekadA yaTA taTA anyaTA sarvaTA vinA purA aDunA aTavA vfTA miTyA nAnA " +
		"rAjA AtmA brahmA pitA BrAtA kartA dAtA netA saKA candramA yogI hastI svAmI pakzI mantrI "
	isLong := strings.HasSuffix(word, "A") || strings.HasSuffix(word, "I")
	return isLong && len(word) > 3 && !strings.HasSuffix(word, "tvA") && !strings.Contains(others, " "+word+" ")
}

// spellings reads the words of a cell, which commas or semicolons part.
func (l *list) spellings(cell string) ([]script.Text, error) {
	isMarkup := func(r rune) bool { return unicode.IsControl(r) || strings.ContainsRune("<>*&", r) }
	if at := strings.IndexFunc(cell, isMarkup); at >= 0 {
		return nil, fmt.Errorf("its word has the sign %.1q", cell[at:])
	}
	var words []script.Text
	for word := range strings.FieldsFuncSeq(cell, func(r rune) bool { return r == ',' || r == ';' }) {
		text, err := readHead(strings.TrimSpace(word), l.scheme)
		switch {
		case err != nil:
			return nil, err
		case len(text.SLP1()) > graph.MaxHeadLength:
			return nil, fmt.Errorf("its word has more than %d letters", graph.MaxHeadLength)
		case !hasNoLetter(text.SLP1()):
			words = append(words, text)
		}
	}
	if words == nil {
		return nil, errors.New("it has no word")
	}
	return words, nil
}

// roleOf returns the role that a row gives, and as notes the cells for which an entry has no place.
func (l *list) roleOf(r row, inBrackets string) (role lexicon.Role, notes []string) {
	labels := inBrackets
	for _, column := range l.grammar {
		labels = strings.TrimSpace(labels + " " + r.cell(column))
	}
	role, known := readRole(labels)
	if !known && !hasNoLetter(labels) {
		l.warnf(r.line, "%.40q is not a label such as m, f, n, adj, ind or verb, and is kept as a note", labels)
		notes = append(notes, labels)
	}
	classes := readClasses(r.cell(l.class))
	if classes != nil && (role.Part == "" || role.Part == lexicon.Verbal) {
		role.Part, role.Classes = lexicon.Verbal, classes
	}
	for i, cell := range r.cells {
		if cell != "" && (!l.isTaken(i) || i == l.class && role.Classes == nil) {
			notes = append(notes, strings.TrimPrefix(l.header.cell(i)+": "+cell, ": "))
		}
	}
	return role, notes
}

// addSenses adds the meanings that semicolons part, under the entry's last role if that is the same.
func (l *list) addSenses(e *lexicon.Entry, role lexicon.Role, cell string) {
	if n := len(e.Meanings); n == 0 || !reflect.DeepEqual(e.Meanings[n-1].Role, role) {
		e.Meanings = append(e.Meanings, lexicon.Meaning{Role: role})
	}
	m := &e.Meanings[len(e.Meanings)-1]
	depth := 0
	start := 0
	for i, r := range cell + ";" {
		switch {
		case r == '(':
			depth++
		case r == ')':
			depth = max(depth-1, 0)
		case r == ';' && (depth == 0 || i == len(cell)):
			if sense := strings.TrimSpace(cell[start:i]); sense != "" {
				m.Senses = append(m.Senses, lexicon.Sense{Text: prose(sense, lexicon.TextSpan)})
			}
			start = i + 1
		}
	}
}
