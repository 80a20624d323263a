package library

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/script"
)

//go:embed works.txt
var worksTable string

// A nameIndex leads from the ways of writing a name to titles.
type nameIndex struct{ exact, folded map[string][]string }

func newNameIndex() nameIndex { return nameIndex{map[string][]string{}, map[string][]string{}} }

func (x nameIndex) add(name, title string) {
	key := strings.Join(tokenize(name), "")
	if key == "" {
		return
	}
	if !slices.Contains(x.exact[key], title) {
		x.exact[key] = append(x.exact[key], title)
	}
	if key = fold(key); !slices.Contains(x.folded[key], title) {
		x.folded[key] = append(x.folded[key], title)
	}
}

// A redirect says where the corpus keeps a part of a work that people cite otherwise.
type redirect struct {
	title   string
	prefix  []string
	toTitle string
	to      []string
}

type workTable struct {
	names     nameIndex
	shared    map[string]bool // abbreviations that the corpus uses for two works
	redirects []redirect
	titles    map[string]string // by titleKey
}

var knownWorks = sync.OnceValue(func() *workTable {
	t := &workTable{names: newNameIndex(), shared: map[string]bool{}, titles: map[string]string{}}
	for _, row := range ruletable.Read("works.txt", worksTable) {
		switch row.Section {
		case "works":
			for _, name := range append(strings.Split(row.Cell(1), ","), row.Cell(0)) {
				t.names.add(name, row.Cell(0))
				t.titles[titleKey(name)] = row.Cell(0)
			}
		case "shared":
			t.shared[row.Cell(0)] = true
		case "parts":
			t.redirects = append(t.redirects,
				redirect{row.Cell(0), tokenize(row.Cell(1)), row.Cell(2), tokenize(row.Cell(3))})
		default:
			row.Fail("unknown section %q", row.Section)
		}
	}
	return t
})

// WorkName returns the corpus's title for a usual abbreviation, or "" if it is unknown or ambiguous.
func WorkName(abbreviation string) string {
	if titles := knownWorks().names.exact[strings.Join(tokenize(abbreviation), "")]; len(titles) == 1 {
		return titles[0]
	}
	return ""
}

// tokenize cuts a reference into lower-case words and numbers. A number has no leading zeros, and a
// dash between two numbers joins them into one token.
func tokenize(ref string) []string {
	ref = norm.NFC.String(ref)
	if script.HasBrahmic(ref) {
		ref = script.Convert(ref, script.Devanagari, script.IAST)
	}
	var tokens []string
	dash := false // since the last token
	for rest := strings.ToLower(ref); rest != ""; {
		r, size := utf8.DecodeRuneInString(rest)
		class := classOf(r)
		if class == other {
			rest, dash = rest[size:], dash || unicode.Is(unicode.Pd, r)
			continue
		}
		end := strings.IndexFunc(rest, func(r rune) bool { return classOf(r) != class })
		if end < 0 {
			end = len(rest)
		}
		token := rest[:end]
		if class == digit {
			token = strings.TrimLeft(token[:end-1], "0") + token[end-1:]
		}
		if last := len(tokens) - 1; class == digit && dash && last >= 0 && isDigit(tokens[last][0]) &&
			!strings.Contains(tokens[last], "-") {
			tokens[last] += "-" + token
		} else {
			tokens = append(tokens, token)
		}
		rest, dash = rest[end:], false
	}
	return tokens
}

const (
	other = iota
	digit
	letter
)

func classOf(r rune) int {
	switch {
	case '0' <= r && r <= '9':
		return digit
	case unicode.IsLetter(r) || unicode.IsMark(r):
		return letter
	}
	return other
}

// fold takes the diacritics off.
func fold(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsMark(r) {
			return -1
		}
		return r
	}, norm.NFD.String(s))
}
