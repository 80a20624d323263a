package script

import (
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	vowels     = "aAiIuUfFxXeEoO"
	marks      = "M~HZV" // anusvāra, candrabindu, visarga, jihvāmūlīya, upadhmānīya
	consonants = "kKgGNcCjJYwWqLQRtTdDnpPbBmyrlvSzsh"
	accents    = `/\^`
	alphabet   = vowels + marks + consonants // in alphabetical order
)

// rank is a phoneme's place in the alphabet, from 1, and 0 for any other byte.
var rank = func() (r [256]byte) {
	for i := range len(alphabet) {
		r[alphabet[i]] = byte(i + 1)
	}
	return r
}()

// IsPhoneme reports whether b is a vowel, a consonant, or a mark such as anusvāra or visarga.
func IsPhoneme(b byte) bool { return rank[b] != 0 }

// IsVowel reports whether b is a vowel or diphthong.
func IsVowel(b byte) bool { return rank[b] != 0 && int(rank[b]) <= len(vowels) }

// IsConsonant reports whether b is a consonant. Anusvāra and visarga are not.
func IsConsonant(b byte) bool { return int(rank[b]) > len(vowels)+len(marks) }

func isAccent(b byte) bool { return b == '/' || b == '\\' || b == '^' }

func isLetter(r rune) bool { return unicode.IsLetter(r) || unicode.IsMark(r) }

// isVedicSign reports whether r is one of the further Vedic accents, such as the double svarita,
// which every scheme writes with the sign itself.
func isVedicSign(r rune) bool {
	return (0x1CD0 <= r && r <= 0x1CF9 || 0xA8E0 <= r && r <= 0xA8F1) && unicode.IsMark(r)
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// at returns s[i], or 0 outside s.
func at(s string, i int) byte {
	if i < 0 || i >= len(s) {
		return 0
	}
	return s[i]
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= 0x80 {
			return false
		}
	}
	return true
}

// decompose returns s in NFD, without the invisible characters that only guide typesetting.
func decompose(s string) string {
	if isASCII(s) {
		return s
	}
	if parts, ok := decomposeLatin(s); ok {
		return parts
	}
	var previous rune
	return norm.NFD.String(strings.Map(func(r rune) rune {
		joinsEmoji := r == '\u200d' && previous > 0x2000 && !unicode.IsLetter(previous)
		if previous = r; joinsEmoji {
			return r
		}
		switch r {
		case '\u00ad', '\u200b', '\u200c', '\u200d', '\u200e', '\u200f', '\u2060', '\ufeff':
			return -1
		}
		return r
	}, s))
}

// latinParts holds the NFD of the common letters of IAST and ISO.
var latinParts = sync.OnceValue(func() map[rune]string {
	parts := map[rune]string{}
	for _, r := range "āīūṛṝḷḹṃṁḥṅñṭḍṇśṣēōáíúéó" {
		parts[r] = norm.NFD.String(string(r))
	}
	return parts
})

// decomposeLatin is a short cut for a text of nothing but ASCII and those letters. It is several
// times as fast as the general way, which would take most of the time of reading IAST.
func decomposeLatin(s string) (string, bool) {
	parts := latinParts()
	out := make([]byte, 0, 2*len(s))
	for _, r := range s {
		if r <= unicode.MaxASCII {
			out = append(out, byte(r))
		} else if letter, ok := parts[r]; ok {
			out = append(out, letter...)
		} else {
			return "", false
		}
	}
	return string(out), true
}

func compose(s string) string { return norm.NFC.String(s) }
