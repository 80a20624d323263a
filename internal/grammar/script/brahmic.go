package script

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

//go:embed brahmic.tsv
var brahmicTable string

type brahmicLetters struct {
	toDevanagari *strings.Replacer
	written      [Other]map[string]string // by the Devanagari
}

var brahmic = sync.OnceValue(func() *brahmicLetters {
	t := &brahmicLetters{}
	var columns []Scheme
	var read [][2]string
	for line := range strings.Lines(brahmicTable) {
		cells := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		switch {
		case line[0] == '#':
		case columns == nil:
			for _, name := range cells {
				scheme, _ := ParseScheme(name)
				columns, t.written[scheme] = append(columns, scheme), map[string]string{}
			}
		default:
			for i, cell := range cells[1:] {
				for j, spelling := range strings.Fields(compose(cell)) {
					if j == 0 {
						t.written[columns[i+1]][cells[0]] = strings.Trim(spelling, "()")
					}
					if spelling[0] != '(' {
						read = append(read, [2]string{spelling, cells[0]})
					}
				}
			}
		}
	}
	slices.SortStableFunc(read, func(a, b [2]string) int { return len(b[0]) - len(a[0]) })
	pairs := []string{bengaliBa + bengaliNukta, "ब", odiaBa + odiaNukta, "ब"}
	for _, pair := range read {
		pairs = append(pairs, pair[:]...)
	}
	t.toDevanagari = strings.NewReplacer(pairs...)
	return t
})

// scriptOf returns the Brahmic script that r is a letter or vowel sign of, or Auto.
func scriptOf(r rune) Scheme {
	switch {
	case r < 0x0900:
		return Auto
	case isDevanagariLetter(r):
		return Devanagari
	}
	if scheme := blockOf(r); scheme != Auto && isLetter(r) {
		return scheme
	}
	return Auto
}

// blockOf returns the script other than Devanagari in whose Unicode block r lies, or Auto.
func blockOf(r rune) Scheme {
	switch r &^ 0x7F {
	case 0x0980:
		return Bengali
	case 0x0A80:
		return Gujarati
	case 0x0B00:
		return Odia
	case 0x0C00:
		return Telugu
	case 0x0C80:
		return Kannada
	case 0x0D00:
		return Malayalam
	case 0x11300:
		return Grantha
	case 0x11180:
		if unicode.Is(unicode.Sharada, r) {
			return Sharada
		}
	}
	if '௦' <= r && r <= '௯' { // Grantha has Tamil's digits
		return Grantha
	}
	return Auto
}

// HasBrahmic reports whether s has a letter or digit of one of the Indian scripts that are read.
func HasBrahmic(s string) bool {
	return !isASCII(s) && strings.ContainsFunc(s, func(r rune) bool { return r&^0x7F == 0x0900 || blockOf(r) != Auto })
}

// readBrahmic reads any mixture of the Brahmic scripts.
func readBrahmic(s string) *decoding {
	s = decompose(s)
	if strings.ContainsFunc(s, func(r rune) bool { return blockOf(r) != Auto }) {
		// Composing makes one sign of the two parts of a vowel.
		return readDevanagari(decompose(toDevanagari(compose(s))))
	}
	d := readDevanagari(s)
	if language, word := languageOf(s); language != "" && !isASCII(word) {
		letter, _ := utf8.DecodeRuneInString(word)
		d.foreign, d.firstForeign, d.foreignWord, d.language = d.foreign+1, string(letter), word, language
	}
	return d
}

func toDevanagari(s string) string {
	if !strings.Contains(s, bengaliBa) && !strings.Contains(s, odiaBa) {
		return brahmic().toDevanagari.Replace(s)
	}
	return eachWord(s, readBaAndVa)
}

// eachWord returns s with each run of letters, and each run of other characters, changed.
func eachWord(s string, change func(string) string) string {
	var out strings.Builder
	for s != "" {
		first, _ := utf8.DecodeRuneInString(s)
		end := strings.IndexFunc(s, func(r rune) bool { return isLetter(r) != isLetter(first) })
		if end < 0 {
			end = len(s)
		}
		out.WriteString(change(s[:end]))
		s = s[end:]
	}
	return out.String()
}

func writeBrahmic(inner string, scheme Scheme) string {
	written := brahmic().written[scheme]
	return eachWord(writeDevanagari(inner), func(devanagari string) string {
		word := []rune(devanagari)
		letters := make([]string, len(word))
		for i, r := range word {
			letter, ok := written[string(r)]
			if !ok {
				letter = string(r)
			}
			letters[i] = letter
		}
		if follow := conventions[scheme]; follow != nil {
			follow(syllabic{word, letters, written})
		}
		return strings.Join(letters, "")
	})
}
