package script

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file names the scripts and languages that are not read.

// readOther keeps s as it is written, and names what it is in.
func readOther(s string) *decoding {
	d := &decoding{out: []byte(Verbatim(s).slp1)}
	isNotLatin := func(r rune) bool { return isLetter(r) && !unicode.In(r, unicode.Latin, unicode.Inherited) }
	first := strings.IndexFunc(s, isNotLatin)
	if language := europeanLanguage(sample(s)); first < 0 || language != "" {
		first, d.language = strings.IndexFunc(s, isLetter), cmp.Or(language, "a language other than Sanskrit")
	}
	if first >= 0 {
		letter, _ := utf8.DecodeRuneInString(s[first:])
		d.foreign, d.firstForeign, d.foreignWord = 1, string(letter), wordAround(s, first)
	}
	return d
}

// unreadScript names the script of a letter, unless that is one which is read.
func unreadScript(letter string) string {
	r, _ := utf8.DecodeRuneInString(letter)
	if scriptOf(r) != Auto || unicode.In(r, unicode.Latin, unicode.Devanagari, unicode.Common, unicode.Inherited) {
		return ""
	}
	for _, name := range likelyScripts {
		if unicode.Is(unicode.Scripts[name], r) {
			return "the " + name + " script"
		}
	}
	return "another script"
}

var likelyScripts = strings.Fields(`Tamil Gurmukhi Sinhala Tibetan Thai Lao Myanmar Khmer Balinese Javanese Brahmi
	Siddham Nandinagari Newa Tirhuta Modi Kaithi Takri Kharoshthi Arabic Hebrew Greek Cyrillic Han Hiragana Katakana Hangul`)

// functionWords are common in their language, and are no Sanskrit word in any scheme.
var functionWords = func() map[string]string {
	languages := map[string]string{}
	for language, words := range map[string]string{
		"English": "the of and is with that this which from for was were by his her its not be have has she they " +
			"we you who when what their there will shall should been into it",
		"German":  "der die und ist nicht von ein eine sich auch wird dem auf zum",
		"French":  "les est dans une qui que sont pour avec",
		"Hindi":   "है हैं और नहीं में था थी किया लिए हुआ हुए करने",
		"Marathi": "आहे आहेत आणि नाही होते म्हणजे",
	} {
		for word := range strings.FieldsSeq(words) {
			languages[word] = language
		}
	}
	return languages
}()

// languageOf returns the language whose function words make up an eighth of s and are at least two,
// and the first of them.
func languageOf(s string) (language, first string) {
	var found []string
	words := 0
	for word := range strings.FieldsFuncSeq(s, func(r rune) bool { return r == ' ' || r == '\n' || r == ',' }) {
		words++
		if word == "The" || word == "This" || word == "It" {
			word = strings.ToLower(word)
		}
		if word = strings.TrimRight(word, ".।"); len(word) <= len("म्हणजे") && functionWords[word] != "" {
			found = append(found, word)
		}
	}
	if len(found) < 2 || 8*len(found) < words {
		return "", ""
	}
	counts := map[string]int{}
	for _, word := range found {
		counts[functionWords[word]]++
	}
	first = slices.MaxFunc(found, func(a, b string) int { return counts[functionWords[a]] - counts[functionWords[b]] })
	return functionWords[first], first
}

// europeanLanguage names the language of a text in Latin letters, if its function words tell it.
// What ITRANS sets apart does not count.
func europeanLanguage(s string) string {
	if strings.Count(s, toggle) > 1 {
		parts := strings.Split(s, toggle)
		for i := 1; i < len(parts)-1; i += 2 {
			parts[i] = " "
		}
		s = strings.Join(parts, "")
	}
	if language, word := languageOf(s); isASCII(word) {
		return language
	}
	return ""
}

// withoutEuropean returns s less its lines in English or the like, such as a header or a translation.
func withoutEuropean(s string) string {
	if !strings.Contains(s, " ") {
		return s
	}
	var rest strings.Builder
	for line := range strings.Lines(s) {
		if europeanLanguage(line) == "" {
			rest.WriteString(line)
		}
	}
	return rest.String()
}

// isAllEuropean reports whether s has lines in English or the like, and hardly anything else.
func isAllEuropean(s string) bool {
	return 20*len(strings.TrimSpace(withoutEuropean(s))) < len(strings.TrimSpace(s))
}

// foreignBits is the cost of a letter above which a text is not Sanskrit, which has about 3.5.
const foreignBits = 6

// soundsForeign reports whether even the best reading of s, which has a cost, is far from Sanskrit.
func soundsForeign(s string, cost int) bool {
	letters := 0
	for _, r := range s {
		if isLetter(r) {
			letters++
		}
	}
	return isLongEnough(s) && cost > foreignBits*letters
}

// isLongEnough reports whether s has enough words for its language to be told by their sound.
func isLongEnough(s string) bool {
	const fewestWords = 5
	words := 0
	for word := range strings.FieldsSeq(s) {
		if strings.ContainsFunc(word, isLetter) && !strings.ContainsAny(word, "0123456789") {
			words++
		}
	}
	return words >= fewestWords
}
