package document

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// teiBlocks are the elements that begin and end a paragraph.
var teiBlocks = setOf("div div1 div2 div3 div4 div5 body text group p ab lg sp head trailer list item table row " +
	"cell opener closer epigraph argument byline titlePart")

// teiAsides are the elements whose whole content is set aside.
var teiAsides = map[string]Kind{
	"note": Note, "bibl": Note, "figure": Note, "desc": Note, "gloss": Note, "listBibl": Note, "castList": Note,
	"rdg": Apparatus, "del": Apparatus, "surplus": Apparatus, "listApp": Apparatus, "witDetail": Apparatus,
	"wit": Apparatus, "fw": Mark, "label": Mark, "num": Mark,
}

// teiKinds are the elements that make a line of their own kind.
var teiKinds = map[string]Kind{
	"head": Heading, "trailer": Colophon, "speaker": Speaker, "stage": Stage, "front": Matter, "back": Matter,
}

// teiTypes gives the kind of an element from its type attribute.
var teiTypes = map[string]Kind{
	"commentary": Commentary, "comm": Commentary, "bhāṣya": Commentary, "bhasya": Commentary, "ṭīkā": Commentary,
	"vṛtti": Commentary, "translation": Translation, "chāyā": Translation, "chaya": Translation,
	"apparatus": Apparatus, "notes": Note, "colophon": Colophon, "subheading": Heading,
}

var (
	baseTextTypes = setOf("base-text basetext mūla mula")
	verseTypes    = setOf("verse stanza śloka sloka sutra sūtra kārikā karika mantra")
	prakritCodes  = setOf("pra pmh psu pka pi pli")
)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

type teiReader struct {
	lineWriter
	divisions map[string]int // how many named divisions each division has had
	// ownLabel is the text of a label in the current line, which numbers it if nothing else does.
	ownLabel string
}

func (d *draft) readTEI(text string) error {
	root, err := parseXML(text)
	if err != nil {
		return err
	}
	texts := root.all("text")
	if len(texts) == 0 {
		return errors.New("the XML has no <text> element, so it is not a TEI text")
	}
	if root.first("entry") != nil || root.first("entryFree") != nil {
		return errors.New("it is a TEI dictionary, which cannot be imported")
	}
	d.structured = true
	d.readTEIHeader(root.first("teiHeader"))
	r := &teiReader{lineWriter: lineWriter{draft: d}, divisions: map[string]int{}}
	for _, e := range texts {
		r.walk(e, line{kind: Text})
	}
	return nil
}

func (d *draft) readTEIHeader(header *element) {
	statement, publication := header.first("titleStmt"), header.first("publicationStmt")
	titles := statement.all("title")
	main := slices.IndexFunc(titles, func(e *element) bool { return e.attr("type") == "main" })
	if len(titles) > 0 {
		d.setTitle(titles[max(main, 0)].content())
	}
	d.Author = statement.first("author").content()
	var credits []string
	people := slices.Concat(statement.all("editor"), statement.all("name"), statement.all("persName"))
	for _, e := range append(people, cmp.Or(publication.first("publisher"), publication.first("authority"))) {
		name := e.content()
		if name != "" && !strings.EqualFold(name, "n.n.") && !slices.Contains(credits, name) {
			credits = append(credits, name)
		}
	}
	d.Credit = strings.Join(credits, "; ")
	d.Licence = licenceOf(publication)
}

// setTitle reads "Nyāyasūtra with Nyāyabhāṣya" as a text and its commentary.
func (d *draft) setTitle(title string) {
	d.Title, d.CommentaryTitle, d.commented = strings.Cut(squeeze(title), " with ")
	for _, remark := range []string{" including ", " [", " = "} {
		d.Title, _, _ = strings.Cut(d.Title, remark)
	}
	d.Title = strings.TrimRight(d.Title, ", (")
}

var creativeCommons = regexp.MustCompile(`creativecommons\.org/licenses/([a-z-]+)/(\d\.\d)`)

// licenceOf gives a Creative Commons licence its short name, and any other its own words.
func licenceOf(publication *element) string {
	for _, e := range slices.Concat(publication.all("licence"), publication.all("ref")) {
		if match := creativeCommons.FindStringSubmatch(e.attr("target")); match != nil {
			return "CC " + strings.ToUpper(match[1]) + " " + match[2]
		}
	}
	return cmp.Or(publication.first("licence"), publication.first("availability")).content()
}

// walk reads an element, whose lines will be like the one given unless it says otherwise.
func (r *teiReader) walk(e *element, like line) {
	like.at = e.line
	switch {
	case e.name == "" && (like.verse || like.kind != Text && like.kind != Commentary):
		r.write(strings.ReplaceAll(e.text, "\n", " "), like)
		return
	case e.name == "":
		r.writeLines(blankLines.ReplaceAllString(e.text, "\n"), like)
		return
	case r.readWhole(e, like):
		return
	}
	inner := r.settingOf(e, like)
	end := func() {}
	switch {
	case e.name == "l" || like.verse && inner.kind != like.kind:
		end = r.endLine
	case like.verse:
	case teiBlocks[e.name] && (e.name != "lg" || like.label == "" || inner.label != like.label):
		end = r.endParagraph
	case inner.kind != like.kind || inner.setting != like.setting:
		end = r.endLine
	}
	end()
	if last := len(r.lines) - 1; e.name == "l" && !like.grouped && last >= 0 && !r.lines[last].verse {
		r.newParagraph() // lines of verse outside any group belong together
	}
	for _, c := range e.children {
		r.walk(c, inner)
	}
	if e.name == "s" {
		r.write(" ", inner)
	}
	if e.name == "l" || e.name == "p" {
		r.next.label, r.ownLabel = cmp.Or(r.next.label, r.ownLabel), ""
	}
	end()
}

var blankLines = regexp.MustCompile(`\n\s*\n`)

// readWhole reads the elements that are not walked through, and reports whether e is one.
func (r *teiReader) readWhole(e *element, like line) bool {
	kind, isAside := teiAsides[e.name]
	inline := !teiBlocks[e.name] && e.name != "l" && teiKinds[e.name] == ""
	switch language := languageOf(e); {
	case e.name == "note" && teiTypes[e.attr("type")] == Commentary && !like.verse:
		return false
	case isAside:
		if e.name == "label" && hasDigit(e.content()) {
			r.ownLabel = strings.Trim(e.content(), "[]() ")
		}
		if typed := teiTypes[e.attr("type")]; typed != "" && typed != Commentary {
			kind = typed
		}
		r.setAside(kind, e.content())
	case inline && language != "" && language != Text && like.kind.Analysed() && !hasBlocks(e):
		r.setAside(language, e.content())
	case e.name == "ref" && (hasDigit(e.content()) || !hasLetter(e.content())):
		r.setAside(Mark, e.content())
	case e.name == "choice":
		r.choose(e, like, "corr", "reg", "expan")
	case e.name == "app":
		r.choose(e, like, "lem", "rdg")
	case e.name == "milestone" && e.attr("unit") == "speaker" && like.verse:
		r.setAside(Speaker, strings.TrimRight(e.attr("n"), " :-"))
	case e.name == "milestone" && e.attr("unit") == "speaker":
		r.endLine()
		r.add(line{text: strings.TrimRight(e.attr("n"), " :-"), kind: Speaker, at: e.line})
	case e.name == "gap":
		r.write(" … ", like)
	case e.name == "lb" || e.name == "pb" || e.name == "cb" || e.name == "caesura":
		r.lineBreak(e, like)
	default:
		return false
	}
	return true
}

func hasBlocks(e *element) bool {
	return slices.ContainsFunc(e.children, func(c *element) bool { return teiBlocks[c.name] || c.name == "l" })
}

func (r *teiReader) lineBreak(e *element, like line) {
	switch {
	case e.attr("break") == "no":
		r.glue()
	case e.name == "lb" && !like.verse && like.kind.Analysed() && !r.glued:
		r.endLine()
	case e.name != "pb":
		r.write(" ", like)
	}
}

// choose reads the preferred child as the text, and the others as apparatus.
func (r *teiReader) choose(e *element, like line, preferred ...string) {
	chosen := e.child(preferred...)
	if e.name == "app" && e.child("lem") == nil && (e.attr("from") != "" || e.attr("loc") != "") {
		chosen = nil // the text stands elsewhere
	}
	for _, c := range e.children {
		switch {
		case c.name == "":
		case c == chosen || chosen == nil && e.name == "choice":
			chosen = c
			for _, grandchild := range c.children {
				r.walk(grandchild, like)
			}
		default:
			r.setAside(Apparatus, c.content()+" "+strings.ReplaceAll(c.attr("wit"), "#", ""))
		}
	}
}

// languageOf returns the kind that an element's xml:lang makes it, or "" if it has none.
func languageOf(e *element) Kind {
	code, _, _ := strings.Cut(strings.ToLower(e.attr("lang")), "-")
	switch {
	case code == "" || e.name == "text" || e.name == "body": // often the header's language, left standing
		return ""
	case code == "sa" || code == "san" || code == "skt":
		return Text
	case prakritCodes[code]:
		return Prakrit
	}
	return Translation
}

// settingOf returns what the lines inside an element are like.
func (r *teiReader) settingOf(e *element, like line) line {
	sort := strings.ToLower(e.attr("type"))
	switch language := languageOf(e); {
	case like.kind == Matter:
		return like
	case teiKinds[e.name] == Heading && language == Translation:
		like.kind = Label
	case teiKinds[e.name] != "":
		like.kind = teiKinds[e.name]
	case teiTypes[sort] != "":
		like.kind = teiTypes[sort]
	case language == Text && like.kind == Translation, language != "" && language != Text:
		like.kind = language
	}
	if baseTextTypes[sort] {
		r.commented, like.base = true, true
	}
	isDivision := strings.HasPrefix(e.name, "div")
	label := labelOf(e)
	if like.kind == Commentary && (like.base || e.name == "lg" && hasDigit(e.attr("id"))) {
		like.kind = Text
	}
	switch {
	case isDivision && !verseTypes[sort]:
		like.division = r.divisionOf(e, like.division)
	case label == "" || e.name == "l" && like.label != "" && like.grouped:
	case e.name == "l" && like.grouped && label == e.attr("n") && !strings.Contains(label, "."):
		// It counts the lines of a stanza.
	case e.name == "l", e.name == "lg", e.name == "p", e.name == "ab", e.name == "quote", verseTypes[sort]:
		like.label, like.ownLabel = label, e.name == "l"
	}
	like.grouped = like.grouped || e.name == "lg"
	like.verse = like.verse || e.name == "l"
	return like
}

// labelOf returns the identifier or number of an element, if one of them can be read as a number.
func labelOf(e *element) string {
	id, n := e.attr("id"), e.attr("n")
	switch {
	case readLabel(id) != nil && (n == "" || strings.ContainsAny(id, "._")):
		return id
	case readLabel(n) != nil:
		return n
	}
	return ""
}

var divisionNumber = regexp.MustCompile(`^\d+([.-]\d+)*$`)

// divisionOf adds a division's number to those around it. One that has a name is counted.
func (r *teiReader) divisionOf(e *element, outer string) string {
	n := strings.TrimSpace(e.attr("n"))
	if n == "" {
		return outer
	}
	if value := romanNumber(n); value > 0 {
		n = strconv.Itoa(value)
	} else if !divisionNumber.MatchString(n) {
		r.divisions[outer]++
		n = strconv.Itoa(r.divisions[outer])
	}
	parts := strings.Split(n, ".")
	for i := range parts {
		parts[i] = withoutZeros(parts[i])
	}
	own := strings.Join(parts, ", ")
	if outer == "" || strings.HasPrefix(own, outer+", ") {
		return own
	}
	return outer + ", " + own
}
