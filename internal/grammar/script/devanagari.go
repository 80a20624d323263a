package script

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

const (
	virama = '्'
	nukta  = '़'
)

type devanagariTable struct {
	letter, vowelSign [128]rune     // by inner byte
	ofLetter, ofSign  map[rune]byte // the other way
}

var devanagari = sync.OnceValue(func() *devanagariTable {
	t := &devanagariTable{ofLetter: map[rune]byte{'ꣳ': '~', 'ꣲ': '~', '।': '|'}, ofSign: map[rune]byte{}}
	for inner, spellings := range letters(Devanagari) {
		c := inner[0]
		t.letter[c], _ = utf8.DecodeRuneInString(spellings[0])
		t.ofLetter[t.letter[c]] = c
		if len(spellings) > 1 {
			t.vowelSign[c], _ = utf8.DecodeRuneInString(spellings[1])
			t.ofSign[t.vowelSign[c]] = c
		}
	}
	return t
})

func isDevanagariLetter(r rune) bool { return 0x0900 <= r && r <= 0x0963 }

// readDevanagari reads s, which is in NFD.
func readDevanagari(s string) *decoding {
	s = mendTyping(s)
	t := devanagari()
	d := &decoding{out: make([]byte, 0, len(s)/2)}
	for i := 0; i < len(s); {
		r, size := utf8.DecodeRuneInString(s[i:])
		switch c, isKnown := t.ofLetter[r]; {
		case IsConsonant(c):
			size += t.readSyllable(d, c, s, i+size)
		case isAccent(c):
			d.accent(c, r)
		case isKnown:
			d.out = append(d.out, c)
		case r == '॥':
			d.out = append(d.out, "||"...)
		case r == 'ॐ':
			d.out = append(d.out, "oM"...)
		case '०' <= r && r <= '९':
			d.out = append(d.out, byte('0'+r-'०'))
		case r == ':' && d.afterVowel():
			d.out = append(d.out, 'H')
		case isTypedAvagraha(d, r, s[i+size:]):
			d.out = append(d.out, '\'')
		default:
			d.keep(s, i)
		}
		i += size
	}
	return d
}

// isTypedAvagraha reports whether r, an apostrophe or a Latin s, stands for avagraha: सो'पि, सोsपि.
func isTypedAvagraha(d *decoding, r rune, rest string) bool {
	next, _ := utf8.DecodeRuneInString(rest)
	if !isDevanagariLetter(next) {
		return false
	}
	absorbs := strings.IndexByte("eoA", d.last()) >= 0
	return r == '\'' && d.afterVowel() || (isApostrophe(r) || r == 's' || r == 'S') && absorbs
}

var (
	// lookalikes are what people type for a vowel because it looks the same, and the short e and o.
	lookalikes = strings.NewReplacer("अाे", "ओ", "अाै", "औ", "अा", "आ", "अो", "ओ", "अौ", "औ", "आे", "ओ", "आै", "औ",
		"एे", "ऐ", "ाे", "ो", "ाै", "ौ", "ऎ", "ए", "ऒ", "ओ", "ॆ", "े", "ॊ", "ो")
	// An i that is typed where it is seen, before its consonants, follows no consonant.
	earlyI = regexp.MustCompile(`(^|[^क-ह़])ि((?:[क-ह]़?्)*[क-ह]़?)`)
)

// mendTyping puts right what looks right on the page, but is not the letters meant.
func mendTyping(s string) string {
	var previous rune
	for _, r := range s {
		isSign := 'ा' <= r && r <= 'ौ'
		afterConsonant := 'क' <= previous && previous <= 'ह' || previous == nukta
		if isSign && !afterConsonant || r == 'ऎ' || r == 'ऒ' || r == 'ॆ' || r == 'ॊ' {
			return earlyI.ReplaceAllString(lookalikes.Replace(s), "$1${2}ि")
		}
		previous = r
	}
	return s
}

// readSyllable adds a consonant and the vowel or virāma at s[start], and returns their length.
func (t *devanagariTable) readSyllable(d *decoding, consonant byte, s string, start int) int {
	d.out = append(d.out, consonant)
	i := start
	if strings.HasPrefix(s[i:], string(nukta)) {
		i += d.keep(s, i)
	}
	r, size := utf8.DecodeRuneInString(s[i:])
	if vowel, ok := t.ofSign[r]; ok {
		d.out = append(d.out, vowel)
	} else if r != virama {
		d.out, size = append(d.out, 'a'), 0
	}
	return i + size - start
}

// accent adds an accent to the last vowel. Devanagari writes it after an anusvāra or visarga.
func (d *decoding) accent(accent byte, sign rune) {
	n := len(d.out)
	switch {
	case IsVowel(d.last()):
		d.out = append(d.out, accent)
	case n > 1 && isAfterSound(d.last()) && IsVowel(d.out[n-2]):
		d.out = slices.Insert(d.out, n-1, accent)
	default:
		d.out = utf8.AppendRune(d.out, sign)
	}
}

func isAfterSound(c byte) bool { return c == 'M' || c == 'H' || c == '~' }

func writeDevanagari(s string) string {
	t := devanagari()
	var out strings.Builder
	out.Grow(3 * len(s))
	for i := 0; i < len(s); {
		r, size := utf8.DecodeRuneInString(s[i:])
		switch c := s[i]; {
		case IsConsonant(c):
			size += t.writeSyllable(&out, c, s[i+1:])
		case isOm(s, i):
			out.WriteRune('ॐ')
			size++
		case isAccent(c) && !IsVowel(at(s, i-1)):
			out.WriteByte(c)
		case isAccent(c) && isAfterSound(at(s, i+1)):
			out.WriteRune(t.letter[s[i+1]])
			out.WriteRune(t.letter[c])
			size++
		case c < utf8.RuneSelf && t.letter[c] != 0:
			out.WriteRune(t.letter[c])
		case c == '|' && at(s, i+1) == '|':
			out.WriteRune('॥')
			size++
		case c == '|':
			out.WriteRune('।')
		case isDigit(c):
			out.WriteRune('०' + r - '0')
		default:
			out.WriteRune(unescape(r))
		}
		i += size
	}
	return out.String()
}

// isOm reports whether the word at s[i] is the syllable oṃ.
func isOm(s string, i int) bool {
	return strings.HasPrefix(s[i:], "oM") && !IsPhoneme(at(s, i+2)) && (i == 0 || s[i-1] == ' ' || s[i-1] == '\n')
}

// writeSyllable writes a consonant with the vowel that rest begins with, or else with a virāma,
// and returns how much of rest it used.
func (t *devanagariTable) writeSyllable(out *strings.Builder, consonant byte, rest string) int {
	out.WriteRune(t.letter[consonant])
	used := 0
	if strings.HasPrefix(rest, string(nukta)) {
		used, _ = out.WriteRune(nukta)
	}
	vowel := at(rest, used)
	if !IsVowel(vowel) {
		out.WriteRune(virama)
		return used
	}
	if vowel != 'a' {
		out.WriteRune(t.vowelSign[vowel])
	}
	return used + 1
}
