package document

import (
	"cmp"
	"html"
	"regexp"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/parser"
	markdownhtml "github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/util"

	"nirukta/internal/base/limit"
)

// MaxMarkdownLine is the most bytes of a line of Markdown, whose links and emphasis can cost more
// than linear time in it.
const MaxMarkdownLine = 64 << 10

var (
	footnoteText      = regexp.MustCompile(`^\[\^([^\]\s]+)\]:\s*(.*)`)
	footnoteReference = regexp.MustCompile(`\[\^([^\]\s]{1,40})\]`)
	bullet            = regexp.MustCompile(`^\s*[-*+] +`)
	frontMatterField  = regexp.MustCompile(`^(\w+)\s*[:=]\s*["']?(.*?)["']?\s*$`)
)

// markdown leaves out lists, indented code and underlined headings: in a Sanskrit text a number
// before a line is the edition's own, and an indented or underlined line is a verse.
func markdown() goldmark.Markdown {
	blocks := parser.WithBlockParsers(
		util.Prioritized(parser.NewThematicBreakParser(), 200),
		util.Prioritized(parser.NewATXHeadingParser(), 600),
		util.Prioritized(parser.NewFencedCodeBlockParser(), 700),
		util.Prioritized(parser.NewBlockquoteParser(), 800),
		util.Prioritized(parser.NewParagraphParser(), 1000),
	)
	return goldmark.New(
		goldmark.WithParser(parser.NewParser(blocks, parser.WithInlineParsers(parser.DefaultInlineParsers()...))),
		// The HTML is only read again, and never shown.
		goldmark.WithRendererOptions(markdownhtml.WithHardWraps(), markdownhtml.WithUnsafe()),
	)
}

func (d *draft) readMarkdown(text string) error {
	lines := strings.Split(d.readFrontMatter(text), "\n")
	notes := map[string]string{}
	referred := map[string]bool{}
	for _, l := range lines {
		if err := limit.Check("the length of a line of Markdown", len(l), MaxMarkdownLine, "bytes"); err != nil {
			return err
		}
		if match := footnoteText.FindStringSubmatch(l); match != nil && notes[match[1]] == "" {
			notes[match[1]] = match[2]
			continue
		}
		for _, match := range footnoteReference.FindAllStringSubmatch(l, -1) {
			referred[match[1]] = true
		}
	}
	note := func(text string) string { return `<span class="note">` + html.EscapeString(text) + "</span>" }
	for i, l := range lines {
		match := footnoteText.FindStringSubmatch(l)
		switch {
		case match != nil && referred[match[1]]:
			lines[i] = ""
		case match != nil:
			lines[i] = note(match[2])
		default:
			l = bullet.ReplaceAllString(strings.TrimLeft(l, " \t"), "")
			lines[i] = footnoteReference.ReplaceAllStringFunc(l, func(reference string) string {
				name := reference[2 : len(reference)-1]
				text := cmp.Or(notes[name], name)
				delete(notes, name)
				return note(text)
			})
		}
	}
	var page strings.Builder
	if err := markdown().Convert([]byte(strings.Join(lines, "\n")), &page); err != nil {
		return err
	}
	return d.readHTML(page.String())
}

// readFrontMatter reads the fields between two lines of --- or +++, and returns what follows them.
func (d *draft) readFrontMatter(text string) string {
	for _, fence := range []string{"---\n", "+++\n"} {
		rest, begins := strings.CutPrefix(text, fence)
		fields, body, ends := strings.Cut(rest, "\n"+fence)
		first, _, _ := strings.Cut(fields, "\n")
		if !begins || !ends || !frontMatterField.MatchString(first) {
			continue
		}
		for field := range strings.SplitSeq(fields, "\n") {
			if match := frontMatterField.FindStringSubmatch(field); match != nil {
				d.describe(match[1], match[2])
			}
			d.add(line{text: field, kind: Matter})
		}
		return body
	}
	return text
}

// describe takes one field of a file's header.
func (d *draft) describe(name, value string) {
	value = strings.TrimSpace(value)
	switch strings.ToLower(strings.TrimSpace(name)) {
	case "title", "text title":
		if d.Title == "" {
			d.setTitle(value)
		}
	case "author":
		d.Author = cmp.Or(d.Author, value)
	case "credit", "transliterated by", "proofread by", "data entry", "contribution", "input by":
		if value != "" && !strings.Contains(d.Credit, value) && len(d.Credit) < 1000 {
			d.Credit = strings.TrimPrefix(d.Credit+"; "+value, "; ")
		}
	case "licence", "license":
		d.Licence = cmp.Or(d.Licence, value)
	}
}
