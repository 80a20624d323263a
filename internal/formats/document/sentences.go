package document

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"nirukta/internal/grammar/script"
)

// placeholder stands in a unit's text where something was set aside, so that order is kept.
const placeholder = '\ue000'

// longestSentence is the length in bytes at which a sentence without stops is cut at a space. At
// four times that it is cut anywhere.
const longestSentence = 900

var (
	// brokenWord is a hyphen at the end of a line or of a quarter of a verse.
	brokenWord    = regexp.MustCompile(`([\pL\pM])-[ \x{e000}]*\n[ \n\x{e000}]*[\pL']`)
	brokenQuarter = regexp.MustCompile(`([\pL\pM])-[ $&%;\\]+([\p{Ll}'])`)
	// setApart finds a placeholder, or else what some editions put in a bracket of their own.
	setApart = regexp.MustCompile(`\x{e000}|\(\([^()\x{e000}]*\)\)|˹[^˹˼]*˼|\([^()\x{e000}]*\)|\*\pL[^*\x{e000}]*\*\*`)
	// rivalReading is a reading under a manuscript's or editor's initial: (gacchati Cyāti).
	rivalReading = regexp.MustCompile(`^([^A-Z]*(?:^| ))([A-Z][\p{Ll}*].*)$`)
	innerDigits  = regexp.MustCompile(`([\pL\pM])\d+|\d+(\pL)`)
	innerSigns   = regexp.MustCompile(`([\pL\pM])[*]?[+=.:^]([\pL])`)
	// editorsSigns mark quarters, compounds, undone sandhi and supplied letters in various editions.
	editorsSigns = strings.NewReplacer("&amp;", "", "[", "", "]", "", "<", "", ">", "", "{", "", "}", "", "@", "",
		"#", "", "%", "",
		"$", "", "&", "", "\\", "", "^", "", "˹", "", "˼", "", "_", " ", "+", " ", "=", " ", "*", " ", "()", "", "X", "")
)

// A cutter turns units into blocks.
type cutter struct {
	*draft
	*unit
	out    []Block
	asides []aside // one for each placeholder that has not been passed
	at     []int   // the line in the file of each line of the text
}

// blocks cuts every unit into sentences.
func (d *draft) blocks(units []*unit) []Block {
	c := &cutter{draft: d}
	for _, u := range units {
		c.unit = u
		c.cut()
	}
	setPrakritAside(c.out)
	if d.numbering == countedSentences {
		n := 0
		for i := range c.out {
			if c.out[i].Kind == Text {
				n++
			}
			c.out[i].Number = strconv.Itoa(max(n, 1))
		}
	}
	return c.out
}

// cut reads the unit's lines in runs. A run ends where a sentence must.
func (c *cutter) cut() {
	var text strings.Builder
	flush := func() {
		c.cutRun(text.String())
		text.Reset()
	}
	put := func(asides ...aside) {
		for _, a := range asides {
			c.asides = append(c.asides, a)
			text.WriteRune(placeholder)
		}
	}
	paragraph := 0
	for _, l := range c.unit.lines {
		speaks := len(l.before) > 0 && l.before[len(l.before)-1].kind == Speaker
		if l.divides() || l.role != "" || speaks || l.inText() && l.paragraph != paragraph && !c.goesOn(&text) {
			flush()
		}
		put(l.before...)
		switch {
		case l.role != "":
			flush()
			c.sentence(l.text, l.at)
			c.out[len(c.out)-1].Role = l.role
		case l.kind.Analysed():
			text.WriteString(l.text)
			paragraph = l.paragraph
		default:
			put(aside{l.kind, l.text})
		}
		put(l.after...)
		text.WriteByte('\n')
		c.at = append(c.at, l.at)
	}
	flush()
}

// goesOn reports whether a word that a page's end has broken goes on in the next paragraph.
func (c *cutter) goesOn(text *strings.Builder) bool {
	return !c.structured && strings.HasSuffix(strings.TrimRight(text.String(), " \n"+string(placeholder)), "-")
}

// cutRun cuts text into sentences. Verse with no daṇḍa inside it is cut at the ends of its lines.
func (c *cutter) cutRun(text string) {
	text = c.takeBrackets(text)
	if strings.Contains(text, "-") {
		text = brokenWord.ReplaceAllStringFunc(text, func(s string) string {
			return strings.NewReplacer("-", "", " ", "", "\n", "\v").Replace(s)
		})
	}
	if c.verse && strings.Contains(text, "-") {
		text = brokenQuarter.ReplaceAllString(text, "$1$2")
	}
	inner := strings.TrimRightFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	hasDandas := strings.Contains(text, "|")
	byLine := c.verse && !strings.Contains(inner, "|")
	start, line, startLine := 0, 0, 0
	letters, stopped := false, false
	for i, r := range text {
		begins := unicode.IsLetter(r) || strings.ContainsRune("(\"“‘'", r) && i > 0 && text[i-1] <= ' '
		long := i-start > longestSentence && text[i-1] <= ' ' || i-start > 4*longestSentence
		if begins && (stopped || long) {
			c.sentence(text[start:i], c.lineAt(startLine))
			start, letters, stopped = i, false, false
		}
		switch {
		case unicode.IsLetter(r) && !letters:
			letters, startLine = true, line
		case r == '\n' || r == '\v':
			line++
			stopped = stopped || byLine && letters && r == '\n'
		case r == '|':
			stopped = letters
		case !c.verse && isStop(text, i, hasDandas):
			stopped = stopped || letters
		}
	}
	c.sentence(text[start:], c.lineAt(startLine))
	c.at = c.at[:0]
}

// isStop reports whether a full stop, or in a text without daṇḍas a question mark, ends a sentence.
func isStop(text string, i int, hasDandas bool) bool {
	if text[i] != '.' && (hasDandas || text[i] != '?' && text[i] != '!') {
		return false
	}
	next, _ := utf8.DecodeRuneInString(text[i+1:])
	return !unicode.IsLetter(next) && !unicode.IsDigit(next) && next != '.' && (i == 0 || text[i-1] != '.')
}

func (c *cutter) lineAt(i int) int {
	if i < len(c.at) {
		return c.at[i]
	}
	return 0
}

// takeBrackets sets aside stage directions, marked Prakrit and rival readings.
func (c *cutter) takeBrackets(text string) string {
	if !strings.ContainsAny(text, "(˹*") {
		return text
	}
	waiting := c.asides
	c.asides = nil
	return setApart.ReplaceAllStringFunc(text, func(found string) string {
		held := strings.Count(found, string(placeholder))
		passed := strings.Repeat(string(placeholder), held)
		inside := strings.Trim(strings.ReplaceAll(found, string(placeholder), ""), "()˹˼*")
		kept, taken := "", aside{Stage, strings.ReplaceAll(inside, "-\n", "")}
		rival := rivalReading.FindStringSubmatch(inside)
		switch {
		case found == string(placeholder):
			kept, taken.text = "", ""
		case strings.HasPrefix(found, "˹"):
			taken.kind = Prakrit
		case c.verse && rival != nil:
			kept, taken = rival[1], aside{Apparatus, rival[2]}
		case !c.drama && !strings.HasPrefix(found, "(("):
			kept, taken.text = found, ""
			if utf8.RuneCountInString(inside) <= 3 && found[0] == '(' { // letters that an editor restores
				kept = inside
			}
		}
		if taken.text != "" {
			c.asides, kept = append(c.asides, taken), kept+string(placeholder)+strings.Repeat("\v",
				strings.Count(found, "\n"))
		}
		c.asides, waiting = append(c.asides, waiting[:held]...), waiting[held:]
		return kept + passed
	})
}

// sentence adds the blocks of one sentence: what was set aside before its first letter, itself, and
// what was set aside in it and after it.
func (c *cutter) sentence(text string, at int) {
	first := strings.IndexFunc(text, unicode.IsLetter)
	if first < 0 {
		first = len(text)
	}
	c.passAsides(text[:first], at)
	kind := Text
	if c.commentary {
		kind = Commentary
	}
	c.add(aside{kind, text}, at)
	c.passAsides(text[first:], at)
}

func (c *cutter) passAsides(text string, at int) {
	for range strings.Count(text, string(placeholder)) {
		c.add(c.asides[0], at)
		c.asides = c.asides[1:]
	}
}

func (c *cutter) add(a aside, at int) {
	b := Block{Kind: a.kind, Chapter: c.chapter, Number: c.number, Line: at}
	if !a.kind.inSanskritScript() {
		b.Written = squeeze(a.text)
	} else if text := clean(a.text); hasLetter(text) {
		b.Sanskrit = script.Decode(text, schemeOfAside(text))
	} else if hasDigit(text) {
		b.Kind, b.Written = Mark, text
	}
	if b.Written != "" || !b.Sanskrit.IsZero() {
		c.out = append(c.out, b)
	}
}

// schemeOfAside is IAST, but for what a reader set aside before the lines were romanised.
func schemeOfAside(text string) script.Scheme {
	if isLatin(text) {
		return script.IAST
	}
	return script.Likeliest(text)
}

// clean removes editors' signs from IAST.
func clean(text string) string {
	text = strings.NewReplacer(string(placeholder), "", "\v", "").Replace(text)
	if hasDigit(text) {
		text = innerDigits.ReplaceAllString(text, "$1$2")
	}
	if strings.ContainsAny(text, "+=.:^") {
		text = innerSigns.ReplaceAllString(text, "$1-$2")
	}
	text = squeeze(editorsSigns.Replace(text))
	text = strings.ReplaceAll(strings.ReplaceAll(text, "| |", "||"), "|||", "||")
	text = strings.TrimLeft(text, " |.,;:-—")
	if end := strings.TrimRight(text, "|"); end != text {
		text = strings.TrimRight(end, " ") + " " + text[len(end):min(len(text), len(end)+2)]
	}
	return text
}
