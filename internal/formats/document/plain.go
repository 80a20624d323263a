package document

import (
	"regexp"
	"strings"
)

var (
	wikiHeading = regexp.MustCompile(`^(?:={2,}\s*(.*?)\s*={2,}|#{1,3} +(\D.*)|\{(\d* ?[^{}\d_]{4,})\})$`)
	wikiNote    = regexp.MustCompile(`<ref[^>/]*>(.*?)</ref>|\{\{([^{}]*)\}\}|\[\[([^\[\]|]*:[^\[\]]*)\]\]`)
	wikiLink    = regexp.MustCompile(`\[\[(?:[^\[\]|]*\|)?([^\[\]|]*)\]\]`)
	wikiMarkup  = regexp.MustCompile(`'{3}|^:+|</?(?:poem|br|span|div|center|b|i|u|big|small|font|p|pre)\b[^<>]*>`)
	headerField = regexp.MustCompile(`^[%#-]* *([A-Za-z][A-Za-z ]{2,24}?) *: +(.+)`)
)

// readPlain reads lines as they stand, less the markup of a wiki's source and ITRANS's ## switch.
func (d *draft) readPlain(text string) {
	text, offset := d.readTextHeader(text)
	inTemplate := false
	for i, raw := range strings.Split(text, "\n") {
		l := line{text: strings.TrimSpace(raw), kind: Text, at: offset + i + 1}
		opens := strings.HasPrefix(l.text, "{{") && !strings.Contains(l.text, "}}")
		switch heading := wikiHeading.FindStringSubmatch(l.text); {
		case l.text == "":
			d.newParagraph()
			inTemplate = false
		case opens || inTemplate:
			l.kind, inTemplate = Matter, !strings.HasSuffix(l.text, "}}")
		case heading != nil && !strings.HasSuffix(l.text, "#"):
			l.text, l.kind = heading[1]+heading[2]+heading[3], Heading
		default:
			l.takeWikiMarkup()
			if strings.Count(l.text, "##")%2 == 0 {
				l.takeSwitched(true)
			}
		}
		d.add(l)
	}
}

// readTextHeader sets aside the header of GRETIL's text files, which ends at the line "# Text".
// It returns the rest, and how many lines stand before it.
func (d *draft) readTextHeader(text string) (string, int) {
	header, body, found := strings.Cut(text, "\n# Text\n")
	if !found || !strings.Contains(header, "# Header") {
		return text, 0
	}
	lines := strings.Split(header+"\n# Text", "\n")
	if !strings.HasPrefix(lines[0], "#") {
		d.setTitle(lines[0])
	}
	for i, l := range lines {
		if match := headerField.FindStringSubmatch(strings.TrimSpace(l)); match != nil {
			d.describe(match[1], match[2])
		}
		d.add(line{text: l, kind: Matter, at: i + 1})
	}
	return body, len(lines)
}

func (l *line) takeWikiMarkup() {
	if !strings.ContainsAny(l.text, "<{[':") {
		return
	}
	for _, match := range wikiNote.FindAllStringSubmatch(l.text, -1) {
		l.after = append(l.after, aside{Note, match[1] + match[2] + match[3]})
	}
	l.text = wikiNote.ReplaceAllString(l.text, "")
	l.text = wikiLink.ReplaceAllString(l.text, "$1")
	l.text = wikiMarkup.ReplaceAllString(l.text, "")
}

// variantWord is what typists put between ## and ## before another reading.
var variantWord = regexp.MustCompile(`(?i)^\W*(var|variant|variation|alt|or|v\.l)\W*$`)

// takeSwitched sets aside what ITRANS's ## switches out of Sanskrit. It is told whether the line
// begins in Sanskrit, and reports whether the next one does.
func (l *line) takeSwitched(sanskrit bool) bool {
	var kept strings.Builder
	parts := strings.Split(l.text, "##")
	for i, part := range parts {
		if i > 0 {
			sanskrit = !sanskrit
		}
		switch {
		case sanskrit:
			kept.WriteString(part)
		case variantWord.MatchString(part):
			l.after = append(l.after, aside{Apparatus, squeeze(strings.Join(parts[i:], " "))})
			l.text = kept.String()
			return sanskrit == ((len(parts)-1-i)%2 == 0)
		case hasLetter(part) || hasDigit(part):
			l.after = append(l.after, aside{Note, squeeze(part)})
		default:
			kept.WriteString(part) // a bracket, which ITRANS would not print otherwise
		}
	}
	l.text = kept.String()
	return sanskrit
}
