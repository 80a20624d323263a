package document

import (
	"regexp"
	"strings"

	"nirukta/internal/grammar/script"
)

// The words by which a line is known as a heading or a colophon, in IAST. An initial vowel is left
// out, as sandhi changes it.
const (
	ordinals = `pratham|dvitīy|tṛtīy|caturth|pañcam|ṣaṣṭh|saptam|ṣṭam|navam|daś|ṣoḍaś|viṃś|riṃś|pañcāś|tamaḥ|tamo`
	sections = `(?:dhyāy|sarg|pariccheda?|ṅk|paṭal|dhikār|prakaraṇ|llās|cchvās|kāṇḍ|khaṇḍ|pād|hnik|parivart|varg|` +
		`prapāṭhak|nuvāk|taraṅg|stabak|ddeś|skandh|parv|pāṭh|prakāś|vilās|ṃś|śatak)(?:aḥ?|am|aṃ|o|as)`
)

var (
	sectionLine = regexp.MustCompile(`(?:(?:` + ordinals + `)\S* ?'?a?` + sections + `|` + sections + ` ?(?:` + ordinals +
		`)\S*)(?: samāpt\S*)?$`)
	bareSection = regexp.MustCompile(`^(?:atha )?\S*` + sections + `$`)
	endingLine  = regexp.MustCompile(`^(?:it[iy].*(?:samāpt|sa[mṃ]pūrṇ)\S*|(?:\S+ ){0,3}\S*(?:samāpt|sa[mṃ]pūrṇ)(?:am|aṃ|ā|aḥ|āḥ))$`)
	speakerLine = regexp.MustCompile(`^(?:śrī ?)?(?:\S{2,} ?(?:uvāca|ūcuḥ|ūcatuḥ)|\S{3,}(?:ovāca|ocuḥ))$`)
	notASpeaker = setOf("sa taṃ tam tān tām tā te ta ity iti sā sovāca tathovāca athovāca")

	// In a play a speech begins with a name, and then a dash, a colon or two spaces.
	speechStart = regexp.MustCompile(`^(?:&([^&]{2,40})&:?|([\pL\pM-]{2,30}(?: [\pL\pM]{2,20})?)(?: ?(?:[—–]|--| -|:)(?: |$)|  ))`)
	introducing = regexp.MustCompile(`(?:āha|ca|iti|yathā|tathā|hi|vīt|te|ti|tam|tra|cuḥ|āhuḥ|api|cit|vā|cat|tu)$`)
)

// bare returns the words of a line, in small letters and without its punctuation.
func (l *line) bare() string {
	return strings.ToLower(strings.Trim(strings.ReplaceAll(l.text, "-", ""), " |.:,;!—–*#<>()[]{}"))
}

// setRoles recognises the headings, colophons and speakers that the markup has not named.
func (d *draft) setRoles() {
	labelled := false
	for _, l := range d.lines {
		labelled = labelled || l.id != nil
	}
	for i, l := range d.lines {
		if l.kind != Text || l.length > 80 {
			continue
		}
		words := l.bare()
		first, _, _ := strings.Cut(words, " ")
		inStanza := l.grouped && d.sharesParagraph(i)
		switch {
		case l.length <= 12 && speakerLine.MatchString(words) && !notASpeaker[first] &&
			!strings.HasSuffix(words, "hovāca"):
			if inStanza || l.id != nil {
				l.role = Speaker
			} else if l.closing == nil || labelled {
				l.kind = Speaker
			}
		case inStanza || l.id != nil || l.hasFullNumber():
		case strings.HasPrefix(l.text, "<") && strings.HasSuffix(l.text, ">") && strings.Count(l.text, "<") == 1:
			l.kind, l.text = Heading, strings.Trim(l.text, "<>")
		default:
			l.kind = l.kindByWords(words, d.Title)
		}
	}
	d.findSpeeches()
}

// hasFullNumber reports whether the line has a number that no heading would have.
func (l *line) hasFullNumber() bool {
	full := func(m *mark) bool { return m != nil && (len(m.parts) > 1 || m.siglum != "") }
	return full(l.opening) || full(l.closing)
}

func (l *line) kindByWords(words, title string) Kind {
	closes := strings.HasPrefix(words, "iti") || strings.HasPrefix(words, "ity")
	tail := words[max(0, len(words)-longestMark/2):]
	isSection := mayBeSection(tail) && sectionLine.MatchString(tail)
	mayEnd := strings.Contains(tail, "samāpt") || strings.Contains(tail, "pūrṇ")
	switch {
	case words == "":
	case isSection && (closes || l.closing != nil && l.closing.position == afterDanda):
		return Colophon
	case isSection && l.length <= 40:
		return Heading
	case l.closing == nil && mayEnd && endingLine.MatchString(words) && (closes || !strings.Contains(l.text, " | ")):
		return Colophon
	case l.closing != nil && l.closing.position == atLineEnd && bareSection.MatchString(words):
		return Heading
	case len(words) < len(title)+10 && l.closing == nil && sameName(words, title):
		return Heading
	}
	return Text
}

// mayBeSection is a cheap test that a line has an ordinal.
func mayBeSection(words string) bool {
	for ordinal := range strings.SplitSeq(ordinals, "|") {
		if strings.Contains(words, ordinal) {
			return true
		}
	}
	return false
}

// sameName reports whether a line is the title, but for its ending.
func sameName(words, title string) bool {
	stem := func(s string) string { return strings.TrimRight(script.Decode(s, script.IAST).Fold(), "amh") }
	return title != "" && stem(words) == stem(title)
}

// sharesParagraph reports whether the ith line has another beside it in its paragraph.
func (d *draft) sharesParagraph(i int) bool {
	paragraph := d.lines[i].paragraph
	return i > 0 && d.lines[i-1].paragraph == paragraph || i+1 < len(d.lines) && d.lines[i+1].paragraph == paragraph
}

// findSpeeches takes the speakers' names off their speeches, if the text is a play: if several
// names begin speeches again and again.
func (d *draft) findSpeeches() {
	const often = 3
	speeches, total := map[string]int{}, 0
	for _, l := range d.lines {
		if name, _ := l.speech(); name != "" {
			speeches[name]++
		}
		if l.kind == Text && !l.verse {
			total++
		}
	}
	names, spoken := 0, 0
	for _, n := range speeches {
		if n >= often {
			names, spoken = names+1, spoken+n
		}
	}
	d.drama = names >= 2 && 12*spoken >= total
	for _, l := range d.lines {
		if !d.drama {
			return
		}
		if name, rest := l.speech(); name != "" {
			l.before, l.text = append(l.before, aside{Speaker, name}), rest
		} else if l.kind == Text && !l.verse && speeches[l.text] >= often {
			l.kind = Speaker
		}
	}
}

// speech returns the name that a line of prose begins with, if it can be a speaker's, and the rest.
func (l *line) speech() (name, rest string) {
	if l.kind != Text || l.verse {
		return "", ""
	}
	match := speechStart.FindStringSubmatch(l.text[:min(len(l.text), longestMark)])
	if match == nil || introducing.MatchString(match[2]) {
		return "", ""
	}
	return match[1] + match[2], strings.TrimSpace(l.text[len(match[0]):])
}
