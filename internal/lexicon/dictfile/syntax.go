// Package dictfile reads and writes the program's own dictionary format, which is plain text made
// to be edited by hand. docs/dictionary-format.md describes it for lexicographers.
//
//	dictionary: A few words
//
//	√gam
//	  verb 1P
//	    - to go
//
//	gati
//	  primary: √gam + -ti
//	  f.
//	    - going, course [Bhag. iv, 17]
//	    - phil. | the state reached after death, see {saṃsāra}
//
// Every field of a [lexicon.Entry] has a place in it, so reading what was written gives the same
// entries, but that adjacent stretches of unmarked text become one. Users' edits are stored in this
// format too.
//
// Reading and writing take time linear in the text, and memory for one entry.
package dictfile

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/grammar/script"
)

// Values are cut apart while their escapes are still in them, and each piece is unescaped last.

// cut is strings.Cut at the first of the separators that no backslash escapes.
func cut(s, separators string) (before, after string, found bool) {
	for i := 0; i < len(s); i++ {
		if s[i] == '\\' {
			i = escapeEnd(s, i) - 1
		} else if strings.IndexByte(separators, s[i]) >= 0 {
			return s[:i], s[i+1:], true
		}
	}
	return s, "", false
}

// escapeEnd returns where the escape that begins at s[i] ends.
func escapeEnd(s string, i int) int {
	const longest = len(`\u{10ffff}`)
	if strings.HasPrefix(s[i:], `\u{`) {
		if n := strings.IndexByte(s[i:min(len(s), i+longest)], '}'); n > 0 {
			return i + n + 1
		}
	}
	return min(i+2, len(s))
}

// split cuts s at each separator, and trims the pieces.
func split(s, separator string) []string { return slices.Collect(pieces(s, separator)) }

// pieces is split, one at a time.
func pieces(s, separator string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for more := true; more; {
			var piece string
			piece, s, more = cut(s, separator)
			if !yield(strings.TrimSpace(piece)) {
				return
			}
		}
	}
}

// unescape turns \u{301} into that character, and drops a backslash before punctuation. Any other
// backslash stands for itself.
func unescape(s string) string {
	if !strings.Contains(s, `\`) {
		return s
	}
	var b strings.Builder
	for i := 0; i < len(s); {
		if s[i] != '\\' {
			b.WriteByte(s[i])
			i++
			continue
		}
		end := escapeEnd(s, i)
		switch code, err := strconv.ParseUint(strings.Trim(s[i:end], `\u{}`), 16, 21); {
		case end > i+2 && err == nil:
			b.WriteRune(rune(code))
		case end == i+2 && isPunctuation(s[i+1]):
			b.WriteByte(s[i+1])
		default:
			b.WriteString(s[i:end])
		}
		i = end
	}
	return b.String()
}

func isPunctuation(c byte) bool {
	return c < utf8.RuneSelf && (unicode.IsPunct(rune(c)) || unicode.IsSymbol(rune(c)))
}

// plain reads a value that is not Sanskrit.
func plain(raw string) string { return unescape(strings.TrimSpace(raw)) }

// escape makes s safe to stand beside the given special characters, with a space at neither end.
func escape(s, special string) string { return guardEnds(escapeInner(s, special)) }

// escapeInner writes by number what a line cannot hold, and what normalising would change.
func escapeInner(s, special string) string {
	first, _ := utf8.DecodeRuneInString(s)
	fragile := unicode.IsMark(first) || !norm.NFC.IsNormalString(s)
	var b strings.Builder
	for _, r := range s {
		switch {
		case unicode.IsControl(r) || r == '\ufeff' || fragile && r >= utf8.RuneSelf:
			b.WriteString(numbered(r))
		case r == '\\' || strings.ContainsRune(special, r):
			b.WriteByte('\\')
			fallthrough
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

func numbered(r rune) string { return fmt.Sprintf(`\u{%x}`, r) }

// guardEnds keeps white space at the ends of s from being trimmed.
func guardEnds(s string) string {
	if r, size := utf8.DecodeRuneInString(s); unicode.IsSpace(r) {
		s = numbered(r) + s[size:]
	}
	if r, size := utf8.DecodeLastRuneInString(s); unicode.IsSpace(r) {
		s = s[:len(s)-size] + numbered(r)
	}
	return s
}

// exactMark begins Sanskrit that is given in the inner spelling, byte for byte. It is written only
// for what the file's script cannot spell, such as a stray Latin letter in a digitised dictionary.
const exactMark = "`"

// sanskritSpecial is what has a meaning next to Sanskrit in some place.
const sanskritSpecial = ",;|+@<>{}[]*_" + exactMark

func readSanskrit(raw string, scheme script.Scheme) (script.Text, error) {
	raw = strings.TrimSpace(raw)
	if inner, ok := strings.CutPrefix(raw, exactMark); ok {
		return script.FromSLP1(unescape(inner)), nil
	}
	s := unescape(raw)
	if strings.ContainsFunc(s, isBrahmicLetter) {
		scheme = script.Devanagari
	} else if scheme.IsBrahmic() {
		scheme = script.IAST
	}
	if hasCapitals(scheme) && hasInnerCapital(s) {
		return script.Text{}, fmt.Errorf("%q has a capital inside it, so it is not %s: name its scheme at the top of the file, as in \"script: hk\"", s, scheme.Title())
	}
	return script.Parse(s, scheme)
}

func isBrahmicLetter(r rune) bool {
	return r >= 0x900 && unicode.IsLetter(r) && script.HasBrahmic(string(r))
}

// hasCapitals reports whether a capital in the scheme is only a capital, and not another letter.
func hasCapitals(scheme script.Scheme) bool {
	return scheme == script.Auto || scheme == script.IAST || scheme == script.ISO
}

func hasInnerCapital(s string) bool {
	var previous rune
	for _, r := range s {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			return true
		}
		previous = r
	}
	return false
}

func writeSanskrit(t script.Text, scheme script.Scheme) string {
	written := escape(t.In(scheme), sanskritSpecial)
	if back, err := readSanskrit(written, scheme); err != nil || back != t {
		return exactMark + escape(t.SLP1(), sanskritSpecial)
	}
	return written
}
