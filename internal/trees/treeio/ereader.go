package treeio

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// EReader is the format of the tables behind Saṃsādhanī's e-readers: one sentence a file, and a row
// for each word or compound member with its analysis and its relations, in Devanagari or WX.
const EReader treebank.Format = "ereader"

// MaxTable is the most bytes in one e-reader table.
const MaxTable = 16 << 20

// tableHeader returns the offset of the table's header among the first lines of text, or -1.
func tableHeader(text []byte) int {
	offset := 0
	for line := range bytes.Lines(text[:min(len(text), 2000)]) {
		names := columnName(string(line))
		if strings.Contains(names, "morph_in_context") && strings.Contains(names, "kaaraka_sambandha") {
			return offset
		}
		offset += len(line)
	}
	return -1
}

func columnName(cell string) string { return strings.ReplaceAll(strings.ToLower(cell), " ", "_") }

// A tableRow is one word as the table has it.
type tableRow struct {
	line                             int
	index, word, analysis, relations string
}

// SentenceID returns the id of the sentence in a file of one sentence: its name, less the extension.
func SentenceID(file string) string {
	base := path.Base(strings.ReplaceAll(file, `\`, "/"))
	return strings.TrimSuffix(base, path.Ext(base))
}

// readTable returns the table's sentence, or nil after a warning if it has no words.
func (r *Reader) readTable() (*treebank.Sentence, error) {
	rows, err := r.tableRows()
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		r.Skipped++
		r.warn(0, "the table has no words; the sentence is skipped")
		return nil, nil
	}
	ids := map[string]int{}
	for i, row := range slices.Backward(rows) {
		ids[row.index] = i + 1
	}
	s := &treebank.Sentence{Line: 1}
	for i, row := range rows {
		w := r.tableWord(row)
		r.attach(&w, i+1, row, ids)
		s.Words = append(s.Words, w)
	}
	joinMembers(s)
	s.SetMeta("sent_id", SentenceID(r.options.Name))
	s.SetMeta("text", s.Text())
	if at := wordInCycle(s); at > 0 {
		r.warn(rows[at-1].line, "the heads of this word lead back to it, so the sentence is no tree")
	}
	return s, nil
}

func (r *Reader) tableRows() ([]tableRow, error) {
	text, err := textio.ReadAll(r.options.Name, r.in, MaxTable)
	if err != nil {
		return nil, err
	}
	start := tableHeader([]byte(text[:min(len(text), headSize)]))
	if start < 0 {
		const message = "no row names the columns morph_in_context and kaaraka_sambandha"
		return nil, &textio.Problem{File: r.options.Name, Message: message}
	}
	lines := strings.Split(text[start:], "\n")
	separator := slices.MaxFunc([]rune("\t,;"), func(a, b rune) int {
		return strings.Count(lines[0], string(a)) - strings.Count(lines[0], string(b))
	})
	header := tableCells(lines[0], separator)
	column := func(name string) int {
		return slices.IndexFunc(header, func(cell string) bool { return strings.HasPrefix(columnName(cell), name) })
	}
	index, word := max(column("index"), 0), column("word")
	analysis, relations := column("morph_in_context"), column("kaaraka_sambandha")
	first := strings.Count(text[:start], "\n") + 1
	var rows []tableRow
	for i := 1; i < len(lines); i++ {
		number, line := first+i, lines[i]
		if i+1 < len(lines) && hasOpenQuote(line) && hasOpenQuote(lines[i+1]) && !startsRow(lines[i+1]) {
			i++ // a cell has a line break in it
			line += " " + lines[i]
		}
		cells := tableCells(line, separator)
		cell := func(at int) string {
			if at < 0 || at >= len(cells) {
				return ""
			}
			return cells[at]
		}
		if strings.ContainsFunc(cell(word), unicode.IsLetter) {
			id := strings.ReplaceAll(cell(index), ",", ".") // a spreadsheet takes it for a decimal
			rows = append(rows, tableRow{number, id, cell(word), cell(analysis), cell(relations)})
		}
		if err := limit.Check("a sentence", len(rows), treebank.MaxWords, "words"); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", r.options.Name, number, err)
		}
	}
	return rows, nil
}

func hasOpenQuote(line string) bool { return strings.Count(line, `"`)%2 == 1 }

func startsRow(line string) bool { return line != "" && unicode.IsDigit(rune(line[0])) }

// tableCells cuts one line, so that a stray quotation mark spoils no other.
func tableCells(line string, separator rune) []string {
	const mostColumns = 100
	cells := strings.SplitN(line, string(separator), mostColumns)
	if strings.Contains(line, `"`) {
		quoted := csv.NewReader(strings.NewReader(line))
		quoted.Comma = separator
		if read, err := quoted.Read(); err == nil {
			cells = read[:min(len(read), mostColumns)]
		}
	}
	isPadding := func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) || r == '"' }
	for i, cell := range cells {
		cells[i] = strings.TrimFunc(cell, isPadding)
	}
	return cells
}

// inIAST spells a cell, which is in a Brahmic script, or else in WX unless the reader was told otherwise.
func (r *Reader) inIAST(cell string) string {
	cell = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return -1
		}
		return r
	}, cell)
	if script.HasBrahmic(cell) {
		// The colon and daṇḍa of an analysis are its own signs.
		parts := strings.Split(cell, ":")
		for i, part := range parts {
			parts[i] = script.Convert(part, script.Devanagari, script.IAST)
		}
		return strings.Join(parts, ":")
	}
	return script.Convert(cell, cmp.Or(r.scheme, script.WX), script.IAST)
}

func (r *Reader) tableWord(row tableRow) treebank.Word {
	var w treebank.Word
	form := strings.ReplaceAll(r.inIAST(row.word), ":", "ḥ")
	written, _, _ := strings.Cut(form, "(")
	if w.Form = strings.TrimSpace(written); !strings.ContainsFunc(written, unicode.IsLetter) {
		w.Form = strings.Trim(form, "() ")
		w.SetAttribute("Covert", "Yes")
	}
	readAnalysis(&w, r.inIAST(row.analysis))
	return w
}

var tableArc = regexp.MustCompile(`^([^,\d]+)[, ]+(\d+(?:\.\d+)*)`)

// attach gives a word the first of its relations that is a dependency. The rest go into MISC: that
// a verb expresses (abhihita) one of its kārakas, correlation (nityasambandha), and further heads.
func (r *Reader) attach(w *treebank.Word, id int, row tableRow, ids map[string]int) {
	var others []string
	for relation := range strings.FieldsFuncSeq(row.relations, func(r rune) bool { return r == ';' || r == '#' }) {
		m := tableArc.FindStringSubmatch(strings.TrimSpace(relation))
		if m == nil {
			continue
		}
		label := relationName(r.inIAST(m[1]))
		head := cmp.Or(ids[m[2]], ids[m[2]+".1"], ids[strings.TrimSuffix(m[2], ".1")])
		switch {
		case w.Relation != "", strings.HasPrefix(label, "abhihita"), strings.HasPrefix(label, "nitya"):
			if head != 0 {
				others = append(others, fmt.Sprintf("%d:%s", head, label))
			}
		case head == 0 || head == id:
			w.Head, w.Relation = treebank.NoHead, label
			w.SetAttribute("MissingHead", m[2])
			r.warn(row.line, fmt.Sprintf("the head %s is the index of no other row; the word is left unattached", m[2]))
		default:
			w.Head, w.Relation = head, label
		}
	}
	w.Relation = cmp.Or(w.Relation, "root")
	w.SetAttribute("Index", strings.Map(keepIndex, row.index))
	w.SetAttribute("Relations", strings.Join(others, ","))
}

func keepIndex(r rune) rune {
	if r == '.' || unicode.IsDigit(r) {
		return r
	}
	return -1
}

// relationName writes a relation as one word, since the tables divide it in several ways. The
// agent of a verb of being has an English tail in some.
func relationName(label string) string {
	label = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsMark(r) {
			return r
		}
		return -1
	}, strings.ReplaceAll(label, ":", "ḥ"))
	return cmp.Or(strings.TrimSuffix(label, "beverbs"), "dep")
}

// joinMembers puts a range over each run of rows that end in a hyphen and the row after it. A
// compound that stands in one row stays one word, with its members in MISC.
func joinMembers(s *treebank.Sentence) {
	first, compound := 0, ""
	for i := range s.Words {
		w := &s.Words[i]
		isMember := strings.HasSuffix(w.Form, "-") && i+1 < len(s.Words)
		if w.Form = strings.Trim(w.Form, "- "); strings.Contains(w.Form, "-") {
			w.SetAttribute("Members", strings.ReplaceAll(w.Form, "|", ""))
		}
		if isMember {
			w.Feats, compound = "Case=Cpd", compound+w.Form+"-"
			continue
		}
		if first < i {
			whole := treebank.Word{Form: compound + w.Form, Head: treebank.NoHead}
			s.Ranges = append(s.Ranges, treebank.Range{First: first + 1, Last: i + 1, Word: whole})
		}
		first, compound = i+1, ""
	}
}

// wordInCycle returns the ID of a word that is its own ancestor, or 0.
func wordInCycle(s *treebank.Sentence) int {
	reachedFrom := make([]int, len(s.Words)+1)
	for start := 1; start <= len(s.Words); start++ {
		at := start
		for ; at > 0 && reachedFrom[at] == 0; at = s.Words[at-1].Head {
			reachedFrom[at] = start
		}
		if at > 0 && reachedFrom[at] == start {
			return at
		}
	}
	return 0
}
