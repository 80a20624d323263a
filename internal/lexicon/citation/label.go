package citation

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"nirukta/internal/corpus/library"
	"nirukta/internal/lexicon"
)

// Limits on what is read of one label. What lies beyond them is ignored.
const (
	MaxPlaces = 64  // verses, once ranges are spelt out
	MaxLabel  = 400 // bytes
)

// A place is the numbers that lead to a book, a chapter or a verse.
type place []int

func (p place) parts() []string {
	parts := make([]string, len(p))
	for i, n := range p {
		parts[i] = strconv.Itoa(n)
	}
	return parts
}

// A reference is what a label means.
type reference struct {
	work       *work // nil when the name is not known
	name       string
	places     []place // as the corpus numbers them, if it numbers alike
	commentary bool    // it is a commentary on the places that is meant
	twofold    bool    // some places are two readings of one number
	inherited  bool    // the work is that of the citation before
}

// A reader reads the labels of one dictionary in order, since a label may lean on the one before.
type reader struct {
	style lexicon.Style
	work  *work
	name  string
	last  place // as it was printed
}

func (r *reader) read(c lexicon.Citation) reference {
	label := c.Context + " " + c.Label
	if r.style == lexicon.Lanman {
		label = strings.ReplaceAll(c.Context, ",", " ")
	}
	tokens := tokenise(label[:min(len(label), MaxLabel)], r.style)
	if r.style == lexicon.Grassmann && len(tokens) > 0 && tokens[0].kind == arabic {
		return hymnNumbers(tokens)
	}
	name, w, rest := r.readName(tokens)
	ref := reference{inherited: name == ""}
	if !ref.inherited {
		r.work, r.name, r.last = w, name, nil
	}
	ref.work, ref.name = r.work, r.name
	if ref.work == nil {
		return ref
	}
	ref.commentary = slices.ContainsFunc(rest, token.isCommentary)
	levels := ref.work.levels
	if ref.work.numbering == byValakhilya {
		levels-- // the book goes without saying
	}
	ref.places = readPlaces(rest, levels, r.last)
	if len(ref.places) > 0 {
		r.last = ref.places[len(ref.places)-1]
	}
	ref.renumber()
	return ref
}

// leans reports whether a label names no work.
func (r *reader) leans(c lexicon.Citation) bool {
	fresh := reader{style: r.style}
	return fresh.read(c).inherited
}

// renumber turns the printed places into the corpus's.
func (ref *reference) renumber() {
	for i, p := range ref.places {
		switch n := ref.work.numbering; {
		case n == byValakhilya:
			ref.places[i] = append(place{valakhilyaBook, beforeValakhilya + p[0]}, p[1:]...)
		case n == byAufrecht && len(p) > 1 && withValakhilya(p[0], p[1]) != p[1] && len(ref.places) < MaxPlaces:
			ref.places, ref.twofold = append(ref.places,
				append(place{p[0], withValakhilya(p[0], p[1])}, p[2:]...)), true
		}
	}
}

// readName takes the name of a work off the tokens: the longest that is known, or else all the words
// before the first number. It is empty for "ib." and for bare numbers.
func (r *reader) readName(tokens []token) (name string, w *work, rest []token) {
	for len(tokens) > 0 && tokens[0].kind == sign {
		tokens = tokens[1:]
	}
	if len(tokens) > 0 && slices.Contains([]string{"ib", "ibid"}, strings.ToLower(tokens[0].text)) {
		return "", nil, tokens[1:]
	}
	var words []string
	for rest = tokens; len(rest) > 0 && !r.endsName(rest[0]); rest = rest[1:] {
		if rest[0].kind != sign {
			words = append(words, rest[0].text)
		}
	}
	name = strings.Join(words, " ")
	if r.style == lexicon.OwnStyle {
		return name, ownWork(name), rest
	}
	key := ""
	for i, t := range tokens[:len(tokens)-len(rest)] {
		if key += nameKey(t.text); t.kind != sign && works()[r.style][key] != nil {
			w, rest = works()[r.style][key], tokens[i+1:]
		}
	}
	return name, w, rest
}

// endsName reports whether a token is surely a number. Apte has names such as G. L. and P. V.
func (r *reader) endsName(t token) bool {
	return t.kind == arabic || t.kind == roman && (t.text[0] >= 'a' || r.style == lexicon.OwnStyle)
}

// ownWork returns the work that a lexicographer's own dictionary means. It may be any that is loaded.
func ownWork(name string) *work {
	if name == "" {
		return nil
	}
	title := Title(name)
	w := &work{title: cmp.Or(title, name), numbering: byVerse, unlisted: title == ""}
	for _, listed := range works()[lexicon.MonierWilliams] {
		w.inBooks = w.inBooks || listed.title == title && listed.levels > 1 && !listed.isOther()
	}
	return w
}

// Title returns the work that a usual abbreviation or one of Monier-Williams's stands for, or "".
func Title(abbreviation string) string {
	if w := works()[lexicon.MonierWilliams][nameKey(abbreviation)]; w != nil && w.numbering != byValakhilya {
		return w.title
	}
	return library.WorkName(abbreviation)
}

// hymnNumbers reads Grassmann's "849,2. 5—7": the hymn, and after a comma its verses.
func hymnNumbers(tokens []token) reference {
	commas := 0
	for i, t := range tokens {
		switch t.text {
		case ".":
			tokens[i].text, commas = ";", 0
		case ",":
			if commas++; commas > 1 {
				return reference{} // another work, which he names in the sentence
			}
		}
	}
	ref := reference{work: works()[lexicon.Grassmann]["RV"], name: "RV", places: readPlaces(tokens, 2, nil)}
	for i, p := range ref.places {
		book, hymn := fromRunningNumber(p[0])
		ref.places[i] = append(place{book, hymn}, p[1:]...)
	}
	return ref
}

// A placeReader gathers numbers into places.
type placeReader struct {
	levels int
	last   place // the place before, which lends its first numbers to a shorter one
	group  place
	anew   bool // the group began with a Roman numeral, and so at the top
	places []place
}

// readPlaces reads up to the first word that is no part of a list of places.
func readPlaces(tokens []token, levels int, last place) []place {
	r := placeReader{levels: levels, last: last}
	for i := 0; i < len(tokens); i++ {
		switch t := tokens[i]; {
		case t.kind == roman || t.kind == arabic:
			r.number(t)
		case r.isRange(tokens[i:]):
			i++
			r.closeRange(tokens[i].value)
		case t.text == "f" || t.text == "fg":
			r.closeRange(r.latest() + 1)
		case t.text == "ff" || t.text == "seqq":
			r.closeRange(r.latest() + 2)
		case t.text == ";" || t.text == "&" || t.text == "and":
			r.close()
		case t.text == "p" && len(r.places)+len(r.group) == 0:
		case t.kind == word || !strings.Contains(".,-*", t.text):
			i = len(tokens)
		}
	}
	r.close()
	return r.places
}

func (r *placeReader) number(t token) {
	if t.kind == roman || r.levels > 0 && len(r.group) == r.levels {
		r.close()
	}
	if len(r.group) == 0 {
		r.anew = t.kind == roman
	}
	r.group = append(r.group, t.value)
}

// isRange tells "11-18" and "28/29" from the hyphen in Pāṇini's "8-2, 84".
func (r *placeReader) isRange(rest []token) bool {
	if len(rest) < 2 || len(r.group) == 0 || rest[1].kind != arabic || !strings.Contains("-–—/", rest[0].text) {
		return false
	}
	return len(r.group) > 1 || len(rest) < 4 || rest[2].text != "," || rest[3].kind != arabic
}

func (r *placeReader) latest() int {
	if len(r.group) == 0 {
		return 0
	}
	return r.group[len(r.group)-1]
}

func (r *placeReader) close() {
	if len(r.group) == 0 {
		return
	}
	if lent := len(r.last) - len(r.group); lent > 0 && !r.anew {
		r.group = slices.Concat(r.last[:lent], r.group)
	}
	if len(r.places) < MaxPlaces {
		r.places = append(r.places, r.group)
	}
	r.last, r.group = r.group, nil
}

// closeRange ends a place, and adds those after it up to the one that ends in end.
func (r *placeReader) closeRange(end int) {
	if len(r.group) == 0 {
		return
	}
	first := r.latest()
	r.close()
	for n := first + 1; n <= end && len(r.places) < MaxPlaces; n++ {
		r.group, r.anew = place{n}, false
		r.close()
	}
}

type tokenKind uint8

const (
	sign tokenKind = iota
	word
	arabic
	roman
)

type token struct {
	kind  tokenKind
	text  string
	value int
}

func (t token) isCommentary() bool {
	return slices.Contains([]string{"Sch", "Comm", "Vārtt", "Pat", "Kāś", "Kull", "Sāy"}, t.text)
}

func tokenise(label string, style lexicon.Style) []token {
	var tokens []token
	runes := []rune(strings.ReplaceAll(label, "A7", "ā")) // a remnant of Cologne's older coding
	for i := 0; i < len(runes); {
		start, t := i, token{}
		switch r := runes[i]; {
		case unicode.IsSpace(r):
			i++
			continue
		case digit(r) >= 0:
			for t.kind = arabic; i < len(runes) && digit(runes[i]) >= 0; i++ {
				t.value = min(t.value*10+digit(runes[i]), 1e6)
			}
		case unicode.IsLetter(r):
			for t.kind = word; i < len(runes) && (unicode.In(runes[i], unicode.L, unicode.M) || runes[i] == '\''); {
				i++
			}
		default:
			i++
		}
		t.text = string(runes[start:i])
		// Capitals are numerals only after a name (Apte's P. VI. 1. 69), since V. and L. are names.
		if n := romanValue(t.text); n > 0 && (t.text[0] >= 'a' || len(tokens) > 0 && style != lexicon.MonierWilliams) {
			t.kind, t.value = roman, n
		}
		tokens = append(tokens, t)
	}
	return tokens
}

func digit(r rune) int {
	for _, zero := range [...]rune{'0', '०'} {
		if zero <= r && r <= zero+9 {
			return int(r - zero)
		}
	}
	return -1
}

// romanValue returns 0 for what is not a numeral in one case. It knows no d or m, which no dictionary
// needs and which begin names.
func romanValue(s string) int {
	if strings.Trim(s, "ivxlc") != "" && strings.Trim(s, "IVXLC") != "" {
		return 0
	}
	return library.Roman(strings.ToLower(s))
}
