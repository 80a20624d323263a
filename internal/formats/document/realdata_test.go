//go:build realdata

package document

import (
	"bytes"
	"io"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"nirukta/ingest"
	"nirukta/internal/base/realdata"
	"nirukta/internal/grammar/script"
)

type disk struct{}

func (disk) Open(name string) (fs.File, error) { return os.Open(name) }

// The test has its own reading of what number the markup gives a stanza.
var (
	idNumber   = regexp.MustCompile(`[._](\d+(?:[.,]\d+)*(?:[a-zA-Z]|[*@][\w:]*)?)[ |]*$`)
	lineNumber = regexp.MustCompile(`[._](\d+(?:[.,]\d+)*)[a-f]*$`)
	textNumber = regexp.MustCompile(`[/|]{2} ?(?:[^\s/|]+_)?(\d+(?:[.,|]\d+)*\*?) ?(?:\(=[^)]*\))? ?[/|]*\s*$`)
	sigla      = regexp.MustCompile(`[^\s/|]*_\d\S*|&amp;`)
	zeros      = regexp.MustCompile(`(^|\.)0+(\d)`)
)

// ownText returns the text of a stanza without its notes.
func ownText(e *element) string {
	text := e.text
	for _, c := range e.children {
		if !strings.Contains(" note label rdg del sic ref ", " "+c.name+" ") {
			text += ownText(c) + strings.Repeat("\n", rankOf(c.name == "l"))
		}
	}
	return text
}

func rankOf(b bool) int {
	if b {
		return 1
	}
	return 0
}

func bareLetters(text string) string {
	return strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII || !unicode.IsLetter(r) {
			return -1
		}
		return r
	}, norm.NFD.String(strings.ToLower(sigla.ReplaceAllString(text, ""))))
}

// numberedStanzas visits each <lg> outside a note that has a number in an identifier or at its end.
// In a file with a commentary, a bare number at the end closes the commentator's prose.
func numberedStanzas(e *element, commented bool, visit func(number, letters string)) {
	if e.name == "note" {
		return
	}
	if e.name != "lg" {
		for _, c := range e.children {
			numberedStanzas(c, commented, visit)
		}
		return
	}
	text := ownText(e)
	match := idNumber.FindStringSubmatch(e.attr("id"))
	if first := e.child("l"); match == nil && first != nil {
		match = lineNumber.FindStringSubmatch(first.attr("id"))
	}
	if match == nil && (!commented || strings.Contains(text, "_")) {
		match = textNumber.FindStringSubmatch(text)
	}
	if match != nil && bareLetters(text) != "" {
		visit(zeros.ReplaceAllString(strings.NewReplacer(",", ".", "|", ".").Replace(match[1]), "$1$2"), bareLetters(text))
	}
}

// isVerse reports whether got is the verse and no more: nine tenths of the runs of letters in each
// are in the other.
func isVerse(got, want string) bool {
	share := func(a, b string) bool {
		found := 0
		for i := 0; i+3 <= len(a); i++ {
			found += rankOf(strings.Contains(b, a[i:i+3]))
		}
		return 10*found >= 9*(len(a)-2)
	}
	return got == want || share(got, want) && share(want, got)
}

// countFound returns how many of a TEI file's numbered stanzas the document has under their numbers.
func countFound(t *testing.T, data []byte, d *Document) (found, all int) {
	root, err := parseXML(string(data))
	if err != nil {
		t.Fatal(err)
	}
	verses := map[string]string{}
	for _, b := range d.Blocks {
		if b.Kind == Text || b.Kind == Prakrit {
			verses[b.place()] += bareLetters(b.In(script.IAST))
		}
	}
	byEnding := map[string][]string{} // a stanza may leave out its chapter
	for place, letters := range verses {
		for rest, more := place, true; more; _, rest, more = strings.Cut(rest, ".") {
			byEnding[rest] = append(byEnding[rest], letters)
		}
	}
	numberedStanzas(root.first("body"), d.CommentaryTitle != "", func(number, letters string) {
		all++
		for _, got := range append(byEnding[number], byEnding[strings.TrimSuffix(number, "*")]...) {
			if isVerse(got, letters) {
				found++
				return
			}
		}
	})
	return found, all
}

func TestRealDataTexts(t *testing.T) {
	files, found, all := 0, 0, 0
	read := func(file ingest.File) error {
		data, err := io.ReadAll(file)
		if err != nil {
			return err
		}
		d, err := Read(file.Name, bytes.NewReader(data), Detect(file), script.Auto)
		if files++; err != nil || d.Report.Format != TEI {
			return err
		}
		n, of := countFound(t, data, d)
		if found, all = found+n, all+of; 100*n < 97*of {
			t.Logf("%s: %d of %d", file.Name, n, of)
		}
		return nil
	}
	for _, archive := range []string{"gretil", "sarit", "other"} {
		visitor := ingest.Visitor{File: read, Skip: func(name, why string) { t.Errorf("%s: %s", name, why) }}
		if err := ingest.Walk(t.Context(), disk{}, realdata.Path(t, "texts/"+archive+".tar.zst"), visitor); err != nil {
			t.Fatal(err)
		}
	}
	t.Logf("%d files; %d of %d numbered stanzas are found", files, found, all)
	if files != 99 || 100*found < 99*all {
		t.Error("want 99 files, and 99% of the stanzas")
	}
}
