package citation

import (
	_ "embed"
	"strconv"
	"strings"
	"sync"

	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/lexicon"
)

//go:embed works.txt
var worksTable string

// A work is a text, an author or a class of texts, as one dictionary cites it.
type work struct {
	title     string
	levels    int // how many numbers lead to a verse; 0 when that is not known
	numbering numbering
	inBooks   bool // its levels are not fixed, but one number names no verse
	unlisted  bool // the title is only what the dictionary calls it
}

// A numbering says how a dictionary's edition stands to the corpus's. works.txt explains each.
type numbering string

const (
	byVerse      numbering = "verse"
	byRule       numbering = "rule"
	byChapter    numbering = "chapter"
	byAufrecht   numbering = "aufrecht"
	byValakhilya numbering = "valakhilya"
	byOther      numbering = "other"
	byAct        numbering = "act"
)

// isOther reports whether the dictionary's numbers cannot be followed as they stand.
func (w *work) isOther() bool { return w.numbering == byOther || w.numbering == byAct }

// works has each dictionary's works under the keys of their abbreviations.
var works = sync.OnceValue(func() map[lexicon.Style]map[string]*work {
	all := map[lexicon.Style]map[string]*work{}
	for _, row := range ruletable.Read("works.txt", worksTable) {
		w, style := &work{title: row.Cell(1), numbering: byOther}, lexicon.Style(row.Section)
		if row.Cell(2) != "" {
			w.levels, _ = strconv.Atoi(row.Cell(2))
			w.numbering = numbering(row.Cell(3))
		}
		switch w.numbering {
		case byVerse, byRule, byChapter, byAufrecht, byValakhilya, byOther, byAct:
		default:
			row.Fail("unknown numbering %q", w.numbering)
		}
		if all[style] == nil {
			all[style] = map[string]*work{}
		}
		for abbreviation := range strings.SplitSeq(row.Cell(0), ",") {
			key := nameKey(abbreviation)
			if all[style][key] != nil {
				row.Fail("%s is listed twice", abbreviation)
			}
			all[style][key] = w
		}
	}
	return all
})

var olderSpellings = strings.NewReplacer(".", "", " ", "", ",", "", "ṛi", "ṛ", "Ṛi", "Ṛ", "sh", "ṣ", "Sh", "Ṣ",
	"â", "ā", "A7", "ā", "î", "ī", "û", "ū", "ê", "e", "ô", "o", "ṁ", "ṃ")

func nameKey(name string) string { return olderSpellings.Replace(name) }

// The Ṛgveda's hymns in each book, without the Vālakhilya.
var hymnsInBook = [...]int{191, 43, 62, 58, 87, 75, 104, 92, 114, 191}

const (
	valakhilyaBook   = 8
	beforeValakhilya = 48 // hymns of that book
	valakhilyaHymns  = 11
)

// fromRunningNumber turns one of Grassmann's hymn numbers into book and hymn as the corpus has them.
// He counts through the ten books, and puts the Vālakhilya at the end.
func fromRunningNumber(n int) (book, hymn int) {
	for i, size := range hymnsInBook {
		if n <= size {
			return i + 1, withValakhilya(i+1, n)
		}
		n -= size
	}
	if n > valakhilyaHymns {
		return len(hymnsInBook) + 1, n // no such book
	}
	return valakhilyaBook, beforeValakhilya + n
}

// withValakhilya gives a hymn the number that it has when the Vālakhilya is counted in.
func withValakhilya(book, hymn int) int {
	if book == valakhilyaBook && hymn > beforeValakhilya && hymn <= hymnsInBook[book-1] {
		return hymn + valakhilyaHymns
	}
	return hymn
}
