package document

import (
	"bytes"
	"path"
	"regexp"
	"strings"

	"nirukta/ingest"
)

var (
	prologue  = regexp.MustCompile(`(?s)^(?:\s+|<\?.*?\?>|<!--.*?-->|<!(?i:DOCTYPE)[^\[>]*(?:\[.*?\]\s*)?>)*`)
	rootName  = regexp.MustCompile(`^<(?:\w+:)?([A-Za-z][\w.-]*)[\s>/]`)
	htmlRoots = setOf("html head body meta title p div pre h1 h2 h3 table font center br span article section")
	itxSign   = regexp.MustCompile(`(?m)^(?:\\documentstyle.*itrans|\\itxtitle|#include=.*\.inc|#indian$)`)
)

// Root returns the name of the first element of a file that begins as XML or HTML does, or "".
func Root(head []byte) string {
	match := rootName.FindSubmatch(head[len(prologue.Find(head)):])
	if match == nil {
		return ""
	}
	return string(match[1])
}

// Detect tells the markup of a text from its name and beginning. It returns [Plain] for a file with
// no markup that it knows, which need not be a text at all.
func Detect(file ingest.File) Format {
	name := strings.ToLower(file.Name)
	for _, compression := range []string{".gz", ".zst", ".bz2"} {
		name = strings.TrimSuffix(name, compression)
	}
	extension, root := path.Ext(name), Root(file.Head)
	switch {
	case file.Package == "docx":
		return Word
	case root == "TEI" || root == "TEI.2" || root == "teiCorpus" || root == "" && extension == ".tei":
		return TEI
	case root == "" && bytes.HasPrefix(file.Head, []byte("<?xml")) && extension == ".xml":
		return TEI // its root lies beyond the head
	case extension == ".md" || extension == ".markdown":
		return Markdown
	case extension == ".htm" || extension == ".html" || htmlRoots[strings.ToLower(root)] && extension != ".xml":
		return HTML
	case strings.EqualFold(root, "html"):
		return HTML
	case extension == ".itx" || itxSign.Match(file.Head):
		return ITX
	case bytes.HasPrefix(file.Head, []byte("---\ntitle")) || bytes.HasPrefix(file.Head, []byte("+++\ntitle")):
		return Markdown
	}
	return Plain
}
