package importer

import (
	"bytes"
	"cmp"
	"path"
	"regexp"
	"strings"

	"nirukta/ingest"
	"nirukta/internal/formats/document"
)

const saveAsText = "; save it as .docx or as plain text"

// packages are the documents that are zip archives inside. Word's is read.
var packages = map[string]string{
	"odt": "an OpenDocument text" + saveAsText, "epub": "an EPUB book; unpack it and import its HTML files",
	"xlsx": "an Excel workbook; save it as CSV", "ods": "an OpenDocument spreadsheet; save it as CSV",
	"pptx": "a PowerPoint presentation", "odp": "an OpenDocument presentation",
}

// signatures are the first bytes of files that are not read.
var signatures = []struct{ start, what string }{
	{"%PDF-", "a PDF file; copy its text into a plain text file"},
	{"%!PS", "a PostScript file"},
	{`{\rtf`, "an RTF document" + saveAsText},
	{"\xd0\xcf\x11\xe0", "an older Word or Excel file (.doc or .xls); save it as .docx or CSV"},
	{"AT&TFORM", "a DjVu scan"},
	{"\x89PNG", "a PNG image"}, {"\xff\xd8\xff", "a JPEG image"}, {"GIF8", "a GIF image"},
	{"II*\x00", "a TIFF image"}, {"MM\x00*", "a TIFF image"},
	{"ID3\x03", "a sound file"}, {"ID3\x04", "a sound file"}, {"OggS\x00", "a sound file"},
	{"\x12\x34\x00", "a binary Babylon dictionary (.bgl); import its .babylon source"},
	{"SQLite format 3", "an SQLite database"},
	{"\x7fELF", "a program"},
	{"StarDict's dict ifo", "the description of a StarDict dictionary"},
	{"version https://git-lfs", "a Git LFS pointer; download the file that it stands for"},
}

// markups are the beginnings of text files that are not running text.
var markups = []struct {
	pattern *regexp.Regexp
	what    string
}{
	{regexp.MustCompile(`^\s*(\{\s*"[^"\n]*"\s*:|\[\s*(\{|\[?\s*"[^"\n]*"\s*[,\]]))`), "JSON"},
	{regexp.MustCompile(`(?m)^\s*\(\s*\(?[A-Z][A-Z\d=-]* +\([A-Z][A-Z\d$=-]* `), "a treebank in Penn brackets"},
	{regexp.MustCompile(`(?m)^\\document(class|style)`), "a LaTeX document"},
	{regexp.MustCompile(`(?m)^#(stripmethod|sametypesequence|bookname)=`), "a Babylon dictionary"},
	{regexp.MustCompile(`(?m)^\d+\n\d\d:\d\d:\d\d[,.]\d+ --> `), "a file of subtitles"},
}

var extensions = map[string]string{
	".babylon": "a Babylon dictionary", ".babylon_final": "a Babylon dictionary", ".mrg": "a treebank in Penn brackets",
	".csv": "a table", ".tsv": "a table", ".json": "JSON", ".jsonl": "JSON", ".yaml": "YAML", ".yml": "YAML",
	".dsl": "a Lingvo dictionary",
}

// Signature says what a file is whose first bytes show that it cannot be read, and is otherwise "".
func Signature(start []byte) string {
	for _, s := range signatures {
		if bytes.HasPrefix(start, []byte(s.start)) {
			return s.what
		}
	}
	return ""
}

// Identify says what a file is, if it is plainly not a running text in a markup that is read. It is
// asked only about files that no format of dictionaries or trees has detected.
func Identify(file ingest.File) string {
	if what := cmp.Or(Signature(file.Start), packages[file.Package]); what != "" {
		return what
	}
	if len(file.Head) == 0 && file.Package == "" {
		return "not text"
	}
	if document.Detect(file) != document.Plain {
		return ""
	}
	for _, m := range markups {
		if m.pattern.Match(file.Head) {
			return m.what
		}
	}
	root, name := document.Root(file.Head), strings.ToLower(file.Name)
	if root != "" && (bytes.HasPrefix(file.Head, []byte("<?xml")) || strings.HasSuffix(name, ".xml")) {
		return "XML, but not TEI: its root is <" + root + ">"
	}
	if isTable(file.Head) {
		return "a table"
	}
	return extensions[path.Ext(name)]
}

// isTable reports whether nearly all lines have a tab between two cells, and are not numbered verses.
func isTable(head []byte) bool {
	rows, lines := 0, 0
	for line := range strings.Lines(string(head)) {
		first, rest, _ := strings.Cut(strings.TrimSpace(line), "\t")
		if first == "" {
			continue
		}
		lines++
		isVerse := strings.ContainsAny(line, "|/।॥")
		if rest != "" && !isVerse && (!strings.ContainsAny(first, "0123456789") || strings.Contains(rest, "\t")) {
			rows++
		}
	}
	return rows > 0 && 5*rows >= 4*lines
}
