package document

import (
	"regexp"
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
)

var (
	itxHeading = regexp.MustCompile(`\\(itxtitle|engtitle|(?:sub)*section\*?|chapter\*?|centerline)\{([^{}]*)\}`)
	itxNote    = regexp.MustCompile(`\\footnote\{([^{}]*)\}`)
	itxCommand = regexp.MustCompile(`\\(?:begin|end|[hv]space\*?)\{[^{}]*\}|\\[a-zA-Z]{3,}|\\(?:bf|it|rm)\b|\\\\`)
	// The dialect of sanskritdocuments.org: accents, the Yajurvedic nasal, and escaped punctuation.
	itxSigns = strings.NewReplacer(`{\m+}`, "M", `{\m-}`, "M", `{}`, "", `\.`, ".", `\,`, ",", `\(`, "(", `\)`, ")",
		"\\`", "", `\'`, "", `\"`, "", `\_`, "")
	itxHyphen = regexp.MustCompile(`([a-zA-Z])\\-([a-zA-Z.~])`)
	itxDandas = regexp.MustCompile(`(^|[\s\d])\.\.|\.\.($|[\s\d])`)
)

// readITX reads ITRANS inside LaTeX, as sanskritdocuments.org publishes it. Each ## switches between
// Sanskrit and English, and a line that begins with % is a comment.
func (d *draft) readITX(text string) {
	if d.scheme == script.Auto {
		d.scheme = script.ITRANS
	}
	inPreamble := strings.Contains(text, `\begin{document}`)
	sanskrit := !strings.Contains(text, `\engtitle`) && !strings.Contains(text, "#indian")
	for i, raw := range strings.Split(text, "\n") {
		l := line{text: strings.TrimSpace(raw), kind: Text, at: i + 1}
		isDirective := strings.HasPrefix(l.text, "#") && !strings.HasPrefix(l.text, "##")
		switch {
		case l.text == "":
			d.newParagraph()
		case inPreamble || isDirective || strings.HasPrefix(l.text, "%"):
			if match := headerField.FindStringSubmatch(l.text); match != nil {
				d.describe(match[1], match[2])
			}
			inPreamble = inPreamble && !strings.Contains(l.text, `\begin{document}`)
			sanskrit = l.text == "#indian" || sanskrit && l.text != "#endindian"
			l.kind = Matter
		default:
			sanskrit = d.readITXLine(&l, sanskrit)
		}
		d.add(l)
	}
	for _, l := range slices.Backward(d.lines) { // the typist's remarks at the end
		if l.kind.inSanskritScript() && l.text != "" {
			break
		}
		for i := range l.after {
			l.after[i].kind = Matter
		}
	}
	d.Title = script.Convert(d.Title, script.ITRANS, script.IAST)
	if strings.Contains(d.Title, " ") && isForeign(d.Title, script.IAST) {
		d.Title = ""
	}
}

// readITXLine is [line.takeSwitched] for a line that may have LaTeX's commands.
func (d *draft) readITXLine(l *line, sanskrit bool) bool {
	l.text = itxSigns.Replace(itxHyphen.ReplaceAllString(l.text, "$1$2"))
	l.text = strings.ReplaceAll(l.text, `\-`, "-")
	for _, match := range itxHeading.FindAllStringSubmatch(l.text, -1) {
		heading := line{text: strings.Trim(match[2], ".| #"), kind: Heading, at: l.at}
		if match[1] == "engtitle" {
			heading.kind = Label
		}
		d.add(heading)
		d.newParagraph()
	}
	for _, match := range itxNote.FindAllStringSubmatch(l.text, -1) {
		l.after = append(l.after, aside{Note, strings.ReplaceAll(match[1], "##", "")})
	}
	endsTitles := strings.Contains(l.text, `\endtitles`)
	l.text = itxNote.ReplaceAllString(itxHeading.ReplaceAllString(l.text, ""), "")
	l.text = strings.NewReplacer("{", "", "}", "").Replace(itxCommand.ReplaceAllString(l.text, " "))
	return l.takeSwitched(sanskrit) || endsTitles
}
