package cologne

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"nirukta/internal/lexicon"
)

// A dialect turns the records of one dictionary into entries.
type dialect interface {
	// read makes entries of a record, or adds the record to the entry before and returns none.
	read(rec record, tokens []token, before *lexicon.Entry) []*lexicon.Entry
}

// A finisher is a dialect that completes its entries when it has read them all.
type finisher interface{ finish() }

// A layout is the way in which a dictionary of the style [lexicon.Cologne] is arranged.
type layout uint8

const (
	usualLayout     layout = iota // a Sanskrit head, labels and senses
	englishLayout                 // an English head
	thesaurusLayout               // sets of synonyms, and the verses that list them
)

// A kind is what the first records say of a dictionary.
type kind struct {
	style       lexicon.Style
	layout      layout
	derives     bool // it has grammatical labels
	bare        bool // text with no markup is Sanskrit
	nominatives bool // nouns are headed by their nominative
}

var (
	hymnAndVerse = regexp.MustCompile(`\{\d+,\d+`)
	apteMarks    = regexp.MustCompile(`\{c\d+c\}|\{@--(?:2|Comp)|€\d`)
	labelMarks   = regexp.MustCompile(`<lex>|(?:\{%|<ab>|¦ *)[mfn]\.`)
)

func kindOf(sample []record) kind {
	count := func(is func(record) bool) (n int) {
		for _, rec := range sample {
			if is(rec) {
				n++
			}
		}
		return n
	}
	has := func(mark string) bool {
		return slices.ContainsFunc(sample, func(rec record) bool { return strings.Contains(rec.body, mark) })
	}
	matches := func(pattern *regexp.Regexp) bool {
		return slices.ContainsFunc(sample, func(rec record) bool { return pattern.MatchString(rec.body) })
	}
	k := kind{style: lexicon.Cologne, derives: true, nominatives: 10*count(isNominative) > len(sample)}
	switch {
	case has("<syns>") || has("<meanings>"):
		k.layout, k.derives = thesaurusLayout, false
	case count(hasEnglishHead) > count(hasSanskritHead):
		k.layout, k.derives = englishLayout, false
	case sample[0].level != "" && isDigit(sample[0].level[0]) && !has("{#"), has("<s>") && has("<info lex"):
		k.style = lexicon.MonierWilliams
	case has("{#") && (matches(apteMarks) || k.nominatives && !has("¦ {%m.%}")):
		k.style = lexicon.Apte
	case !has("{#") && has("{@") && matches(hymnAndVerse):
		k.style = lexicon.Grassmann
	case has(`<ls n="lan`):
		k.style = lexicon.Lanman
	default:
		k.bare, k.derives = isMostlySLP1(sample), matches(labelMarks)
	}
	return k
}

func isNominative(rec record) bool {
	return strings.HasSuffix(rec.key, "aH") || strings.HasSuffix(rec.key, "aM") || strings.HasSuffix(rec.key, "iH")
}

// notSanskrit matches small letters that, read as SLP1, no Sanskrit head has.
var notSanskrit = regexp.MustCompile(`[aeiou]{2}|ck|[^aeiouy]y$|[^aeiou][^aeiou]$|[ctsp]h|x|^w|f[aeiou]|[aeiou]f`)

func hasEnglishHead(rec record) bool {
	key, opening := strings.ToLower(rec.key), strings.ToLower(rec.body[:min(len(rec.body), 60)])
	return !hasSanskritHead(rec) && strings.Contains(opening, key) && notSanskrit.MatchString(key)
}

// hasSanskritHead reports whether the key has a capital within it, or the head is tagged as Sanskrit.
func hasSanskritHead(rec record) bool {
	start := strings.TrimLeft(rec.body, "0123456789. ")
	return hasInnerCapital(rec.key) || strings.HasPrefix(start, "{#") || strings.HasPrefix(start, "<s>") ||
		rec.level != "" && isDigit(rec.level[0])
}

func hasInnerCapital(word string) bool {
	return len(word) > 1 && strings.ContainsFunc(word[1:], unicode.IsUpper) && word != strings.ToUpper(word)
}

// isUnmarked reports whether a body marks nothing as Sanskrit, bold or italic.
func isUnmarked(body string) bool {
	return !slices.ContainsFunc([]string{"{#", "{%", "{@", "<s>"}, func(mark string) bool {
		return strings.Contains(body, mark)
	})
}

// isMostlySLP1 reports whether the unmarked records are in SLP1, where many words have capitals within.
func isMostlySLP1(sample []record) bool {
	words, capitals := 0, 0
	for _, rec := range sample {
		if !isUnmarked(rec.body) {
			continue
		}
		for word := range strings.FieldsSeq(withoutTags(rec.body)) {
			words++
			if hasInnerCapital(word) {
				capitals++
			}
		}
	}
	return 8*capitals > words
}

func newDialect(k kind) dialect {
	w := newWriter(k.style)
	switch {
	case k.style == lexicon.MonierWilliams:
		return monierWilliams{w}
	case k.style == lexicon.Apte:
		return newApte(w)
	case k.style == lexicon.Grassmann:
		return grassmann{w}
	case k.style == lexicon.Lanman:
		return lanman{w}
	case k.layout == englishLayout:
		return english{w}
	case k.layout == thesaurusLayout:
		return thesaurus{}
	}
	return usual{w, k}
}

var (
	// Grassmann's 〉 closes a sense's number, 〔 〕 enclose a place that has no link, 〰 stands for the
	// word under discussion, and _ is a long syllable except before a place.
	grassmannSigns = strings.NewReplacer("\n", " ", "〉", ")", "〔", "", "〕", "", "〰", "~", "_{", "{", "_<", "<", "_", "–")
	pageInBraces   = regexp.MustCompile(`\{([A-Za-z][^{}]{0,30})\}`) // an older edition's {S. 460}
	// The circled letters and the small circle only guide Cologne's own display.
	otherSigns = strings.NewReplacer("\n", " ", "<>", "", "{??}", "[illegible]", "{sic}", "[sic]", "〔", "", "〕", "",
		"Ⓐ", " ", "Ⓑ", " ", "Ⓒ", " ", "Ⓓ", " ", "Ⓔ", `<div n="1"/>`, "Ⓝ", `<div n="1"/>`, "⒈", "", "⒉", "", "🞄", "")
	closedNumber = regexp.MustCompile(`(^|[ >—])(\w{1,2})〉`)
	// Apte's edition of 1957 has €10U. for a class and its voice. It and others have ²1 for a sense.
	laterClass = regexp.MustCompile(`€(\d+) ?([PAUĀ]\.)?`)
	laterSense = regexp.MustCompile(`(?:^|\s)[.∙]?²(\d+)`)
	// A word is broken by a hyphen, perhaps inside a mark that the next line opens again.
	brokenWord = regexp.MustCompile(`-=?([#%@]\}|</s>)? *(?:<lbinfo[^<>]*>)?\n(?:\[Page[^\[\]]*\]\n)?` +
		`(?:<>|<div n="lb"/?>)?(\{[#%@]|<s>)?-?([\pL']+)`)
)

// clean returns a body on one line, with the signs of its dictionary turned into the common markup.
func (k kind) clean(body string) string {
	switch k.style {
	case lexicon.MonierWilliams:
		return strings.ReplaceAll(body, "\n", " ")
	case lexicon.Grassmann:
		return grassmannSigns.Replace(pageInBraces.ReplaceAllString(body, "$1"))
	case lexicon.Apte:
		body = laterClass.ReplaceAllString(body, "{c${1}c} <ab>$2</ab>")
	default:
		body = joinBrokenWords(body, k.bare && isUnmarked(body))
	}
	if strings.Contains(body, "²") {
		body = laterSense.ReplaceAllString(body, " {@$1@}")
	}
	if strings.Contains(body, "〉") && !strings.Contains(body, "〈") {
		body = closedNumber.ReplaceAllString(body, "$1$2)")
	}
	return otherSigns.Replace(body)
}

// joinBrokenWords mends the words that are broken at the ends of lines.
func joinBrokenWords(body string, isSLP1 bool) string {
	var out strings.Builder
	from := 0
	for _, at := range brokenWord.FindAllStringSubmatchIndex(body, -1) {
		group := func(i int) string { return body[max(at[2*i], 0):max(at[2*i+1], 0)] }
		closer, opener, rest := group(1), group(2), group(3)
		sameMark := closer == "" && opener == "" || len(opener) == 2 && closer == opener[1:]+"}" ||
			opener == "<s>" && closer == "</s>"
		afterLetter := at[0] > 0 && (body[at[0]-1] >= 0x80 || isLetter(rune(body[at[0]-1])) || body[at[0]-1] == '/')
		if !sameMark || !afterLetter || slices.Contains([]string{"and", "or", "und", "oder", "u", "o"}, rest) {
			continue
		}
		out.WriteString(body[from:at[0]])
		before := body[max(at[0]-200, 0):at[0]]
		inSanskrit := isSLP1 || closer == "#}" || closer == "</s>" ||
			strings.LastIndex(before, "{#") > strings.LastIndex(before, "#}")
		if !inSanskrit && rest != strings.ToLower(rest) { // a name with a hyphen of its own
			out.WriteByte('-')
		}
		from = at[6]
	}
	return out.String() + body[from:]
}
