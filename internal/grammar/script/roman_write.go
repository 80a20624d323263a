package script

import "unicode/utf8"

func (r *roman) write(s string) string {
	if written, ok := r.writePlain(s); ok {
		return written
	}
	return r.writeAny(s)
}

// writeAny works from the end of the text, so that at each letter it can see whether a reader would
// run it together with what follows.
func (r *roman) writeAny(s string) string {
	out := backwards{buf: make([]byte, 2*len(s)+longestToken)}
	out.start = len(out.buf)
	for end := len(s); end > 0; {
		c, size := utf8.DecodeLastRuneInString(s[:end])
		if consonant := at(s, end-size-1); c == nukta && IsConsonant(consonant) && r.dotted[consonant] != "" {
			out.prepend(r.dotted[consonant])
			end -= size + 1
			continue
		}
		if !r.isSpelt(s[:end-size], c) {
			out.prepend(r.sign(c))
			end -= size
			continue
		}
		var spelling string
		spelling, end = r.spell(s, end-1)
		if head := out.head(); r.merges(spelling, head) {
			out.separate(r, head[0])
		}
		if spelling == r.spelling[c] {
			spelling = r.composed[c] // which leaves compose little to do
		}
		out.prepend(spelling)
	}
	if r.diacritic {
		return compose(out.String())
	}
	return out.String()
}

// isSpelt reports whether c, coming after before, is a letter or an accent of the scheme.
func (r *roman) isSpelt(before string, c rune) bool {
	if c >= utf8.RuneSelf || r.spelling[c] == "" {
		return false
	}
	return !isAccent(byte(c)) || IsVowel(at(before, len(before)-1))
}

// spell returns the spelling of the letter or accented vowel that ends at s[i], and its start.
func (r *roman) spell(s string, i int) (string, int) {
	c := s[i]
	if isAccent(c) {
		return decompose(r.spelling[s[i-1]] + r.spelling[c]), i - 1
	}
	if r.scheme == IAST && (c == 'L' || c == 'x') {
		switch besideVowel := endsInVowel(s[:i]) || IsVowel(at(s, i+1)); {
		case c == 'L' && besideVowel && at(s, i+1) != 'L':
			return dottedL, i
		case c == 'x' && (besideVowel || at(s, i+1) == 'L'):
			return "l\u0325", i
		}
	}
	return r.spelling[c], i
}

func (r *roman) sign(c rune) string {
	if c == '|' && r.scheme == SLP1 {
		return "."
	}
	return string(unescape(c))
}

// backwards is a string that grows at its front.
type backwards struct {
	buf   []byte
	start int
}

func (b *backwards) String() string { return string(b.buf[b.start:]) }

func (b *backwards) head() string {
	return string(b.buf[b.start:min(len(b.buf), b.start+longestToken)])
}

func (b *backwards) prepend(s string) {
	if len(s) > b.start {
		room := len(b.buf) + len(s)
		b.buf = append(make([]byte, room, room+len(b.buf)), b.buf...)
		b.start += room
	}
	b.start -= len(s)
	copy(b.buf[b.start:], s)
}

// separate keeps the text's first letter, which begins with next, apart from the one to be put
// before it. IAST does so with a diaeresis where it can: praüga.
func (b *backwards) separate(r *roman, next byte) {
	if r.scheme == IAST && (next == 'i' || next == 'u') && at(b.head(), 1) < utf8.RuneSelf {
		b.start++
		b.prepend(string(next) + "\u0308")
		return
	}
	b.prepend(r.separator)
}
