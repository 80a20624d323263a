package document

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"nirukta/internal/grammar/script"
)

// Words of the languages that editors write in, none of which is a Sanskrit word.
var (
	europeanWords = setOf(`the of and is are was were be been to in on at by for from with as an it its he she they his
		her this that these those has have had not or but all see text note notes verse verses line page chapter part
		start end here there also only other some missing omitted ed cf ms mss input based edition added read reads
		no one two three who which what when will shall may can my our your you we him them up out into over under
		after before again lord god king man men son said says do does did go goes long short canto book section
		der die das und ist von mit nicht ein eine im zu auf le la les et des du est dans livre`)
	hindiWords = setOf("है हैं और की में नहीं था थी थे गया लिए लिये किया वह यह हुआ हुए हुई करता करते होता होती कहा भी ने " +
		"आहे आणि आहेत")
	// ambiguousWords are among those above, and can stand in Sanskrit too.
	ambiguousWords = setOf("to no he an as at it in is on or im man go do de la le et ed up may her")
)

// Spellings that no romanisation of Sanskrit has in small letters, and those that IAST lacks besides.
var (
	foreignPairs   = setOf("ea ou ie io ei oa oi eo eu ck wh")
	foreignEndings = setOf("ll ss ng nd st rs rd ns ts ls ds")
	notIAST        = setOf("ee oo sh")
)

// spellsForeign reports whether a word in small letters cannot be Sanskrit in a scheme.
func spellsForeign(word string, scheme script.Scheme) bool {
	marked := scheme == script.IAST || scheme == script.ISO
	if scheme == script.WX || len(word) < 2 {
		return false
	}
	for i := range len(word) - 1 {
		if pair := word[i : i+2]; foreignPairs[pair] || marked && notIAST[pair] {
			return true
		}
	}
	return foreignEndings[word[len(word)-2:]] || marked && strings.ContainsAny(word, "fqwxzäöéèç")
}

// evidence counts the words of a text in Latin letters that speak for Sanskrit and against it.
func evidence(text string, scheme script.Scheme) (sanskrit, foreign int) {
	marked := scheme == script.IAST || scheme == script.ISO
	doubtful := 0
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M) }) {
		first, _ := utf8.DecodeRuneInString(word)
		small := strings.ToLower(word)
		switch {
		case !unicode.Is(unicode.Latin, first):
			sanskrit++
		case utf8.RuneCountInString(word) == 1:
		case strings.ContainsAny(small, "āīūṛṝḷṃṁḥṅñṭḍṇśṣēō\u0325"):
			if unicode.IsLower(first) {
				sanskrit += 1 + len(word)/12 // a capital marks a name, in any language
			}
		case !marked && strings.ContainsFunc(word[1:], unicode.IsUpper) && strings.ToUpper(word) != word:
			sanskrit++ // capitals inside a word spell sounds
		case ambiguousWords[small]:
			doubtful++
		case europeanWords[small] || spellsForeign(small, scheme):
			foreign++
		case len(word) > 3 && 4*strings.Count(word, "a") >= len(word) && (unicode.IsLower(first) || !marked):
			sanskrit += 1 + len(word)/12
		}
	}
	if foreign > 0 || sanskrit == 0 && doubtful > 1 {
		foreign += doubtful
	}
	return sanskrit, foreign
}

// isForeign reports whether a text is in a European language, in Hindi or Marathi, or in a script
// that is not read.
func isForeign(text string, scheme script.Scheme) bool {
	if isLatin(text) {
		sanskrit, foreign := evidence(text, scheme)
		return foreign > sanskrit
	}
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M) })
	hindi := 0
	for _, word := range words {
		if hindiWords[word] {
			hindi++
		}
	}
	return 8*hindi > len(words) && (hindi > 1 || strings.Contains(text, "है")) || unread(text)
}

// isLatin reports whether most of the letters of a text are Latin.
func isLatin(text string) bool {
	balance := 0
	for _, r := range text {
		switch {
		case r < 0x250 || 0x1E00 <= r && r < 0x1F00:
			if unicode.IsLetter(r) {
				balance++
			}
		case unicode.IsLetter(r):
			balance -= 2 // one stands for a syllable
		}
	}
	return balance >= 0
}

// unread reports whether most of a text is left over when it is read as Sanskrit.
func unread(text string) bool {
	balance := 0
	for _, r := range script.Decode(text, script.Likeliest(text)).SLP1() {
		if r < utf8.RuneSelf && script.IsPhoneme(byte(r)) {
			balance--
		} else if unicode.IsLetter(r) {
			balance++
		}
	}
	return balance > 0
}

// schemeOf returns the scheme that a line is in.
func (d *draft) schemeOf(text string) script.Scheme {
	switch {
	case !isLatin(text):
		return script.Likeliest(text)
	case d.scheme != script.ISO && strings.ContainsAny(text, "āīūṛṃḥṇśṣ"):
		return script.IAST
	}
	return d.scheme
}

// findScheme settles the scheme of the lines in Latin letters, from lines all over the file.
func (d *draft) findScheme() {
	var latin, marked, other strings.Builder
	step := max(1, len(d.lines)/200)
	for i := 0; i < len(d.lines); i += step {
		l := d.lines[i]
		text := strings.ToValidUTF8(l.text[:min(len(l.text), 200)], "") + "\n"
		switch {
		case !l.kind.Analysed() || isForeign(text, script.HK):
		case !isLatin(text):
			other.WriteString(text)
		case strings.ContainsAny(text, "āīūṛṃṁḥṇśṣ"):
			marked.WriteString(text)
		default:
			latin.WriteString(text)
		}
	}
	given := d.scheme != script.Auto && !d.scheme.IsBrahmic()
	switch {
	case given:
	case strings.Count(marked.String(), "ē")+strings.Count(marked.String(), "ō") > marked.Len()/200:
		d.scheme = script.ISO
	case 10*(marked.Len()+other.Len()) >= latin.Len():
		d.scheme = script.IAST
	default:
		d.scheme = script.Likeliest(latin.String())
	}
	if d.scheme == script.Other { // then each line is judged by its words
		d.scheme = script.IAST
	}
	d.script = d.scheme
	if other.Len() > 3*(latin.Len()+marked.Len()) {
		d.script = script.Likeliest(other.String())
	}
}

// setLanguages sets aside the lines that are not Sanskrit, and the header before the text.
func (d *draft) setLanguages() {
	d.findScheme()
	var previous *line
	for _, l := range d.lines {
		if l.kind.inSanskritScript() && d.isForeignLine(l, previous) {
			l.kind = foreignKind(l)
		}
		previous = l
	}
	d.setHeaderAside()
}

func (d *draft) isForeignLine(l, previous *line) bool {
	text := withoutBrackets(l.text)
	if !isLatin(text) {
		return isForeign(text, d.scheme)
	}
	if l.kind.Analysed() {
		text = withoutSigla(text)
	}
	sanskrit, foreign := evidence(text, d.scheme)
	numbered := l.verse && l.label != "" && sanskrit > 0 ||
		foreign > 0 && foreign < 3 && sutraNumber.MatchString(l.text)
	if numbered || foreign < 3 && endsInDanda(text) {
		return false
	}
	// A line of names goes with the English sentence that it continues, or with a text in an Indic script.
	continues := previous != nil && previous.paragraph == l.paragraph && previous.kind == Translation &&
		!strings.ContainsAny(previous.text[max(0, len(previous.text)-1):], ".:)]!?")
	alien := d.script != d.scheme && hasLetter(text)
	return foreign > sanskrit || sanskrit == 0 && (continues && hasLetter(text) || alien)
}

var (
	sutraNumber = regexp.MustCompile(`^\d+[.,]\d+[.,]\d+ `)
	bracketed   = regexp.MustCompile(`\([^()]*\)|\[[^\[\]]*\]`)
)

// endsInDanda reports whether a daṇḍa follows the last word of a text.
func endsInDanda(text string) bool {
	words := strings.TrimRight(text, " 0123456789.,|/")
	return words != "" && strings.ContainsAny(text[len(words):], "|/")
}

// withoutBrackets leaves out what is in brackets, unless that is all.
func withoutBrackets(text string) string {
	if !strings.ContainsAny(text, "([") {
		return text
	}
	if rest := bracketed.ReplaceAllString(text, " "); hasLetter(rest) {
		return rest
	}
	return text
}

// withoutSigla leaves out the words that are numbers, such as Ragh_1.1.
func withoutSigla(text string) string {
	if !hasDigit(text) {
		return text
	}
	var kept strings.Builder
	for text != "" {
		end := strings.IndexAny(text, " |/")
		if end < 0 {
			end = len(text)
		}
		if !hasDigit(text[:end]) {
			kept.WriteString(text[:end])
		}
		kept.WriteString(text[end:min(end+1, len(text))])
		text = text[min(end+1, len(text)):]
	}
	return kept.String()
}

func foreignKind(l *line) Kind {
	switch {
	case l.kind == Heading || l.kind == Speaker:
		return Label
	case !l.kind.Analysed():
		return Note
	}
	return Translation
}

// setHeaderAside finds the first line that is surely the text. Up to the last line before it that is
// in another language, all is a header, whatever names and tables of letters it has.
func (d *draft) setHeaderAside() {
	end := 0
	for i, l := range d.lines {
		if l.kind == Translation {
			end = i + 1
		}
		if l.kind.Analysed() && d.isSurelyText(l) {
			for _, l := range d.lines[:end] {
				if l.kind.Analysed() || l.kind == Translation {
					l.kind = Matter
				}
			}
			return
		}
	}
}

func (d *draft) isSurelyText(l *line) bool {
	sanskrit, foreign := evidence(l.text, d.scheme)
	first, _ := utf8.DecodeRuneInString(l.text)
	return l.verse || l.label != "" || !isLatin(l.text) || endsInDanda(withoutSigla(l.text)) ||
		foreign == 0 && sanskrit >= 2 && (!unicode.IsUpper(first) || d.scheme != script.IAST)
}

// isSanskrit reports whether what was kept as the text is Sanskrit, and more than a few stray words
// in another language. A third of the sounds of Sanskrit are a or ā, against a twelfth of English.
func (d *draft) isSanskrit() bool {
	const enough = 200 // sounds
	var sounds, a, strange, translated int
	for _, b := range d.Blocks {
		if b.Kind == Translation || b.Kind == Matter && !d.structured {
			translated += len(b.Written)
		}
		if !b.Kind.Analysed() {
			continue
		}
		for _, r := range b.Sanskrit.SLP1() {
			if r < utf8.RuneSelf && script.IsPhoneme(byte(r)) {
				sounds++
			} else if unicode.IsLetter(r) {
				strange++
			}
			if r == 'a' || r == 'A' {
				a++
			}
		}
	}
	numbered := !strings.HasPrefix(d.numbering, "none")
	return sounds > 0 && 100*a >= 15*sounds && 8*strange < sounds &&
		(numbered || sounds >= enough || 20*sounds > translated)
}

// otherLanguage says what a file without Sanskrit has instead, to end a sentence.
func (d *draft) otherLanguage() string {
	for _, l := range d.lines {
		first := strings.IndexFunc(l.text, unicode.IsLetter)
		if l.kind != Translation && l.kind != Matter || first < 0 {
			continue
		}
		r, _ := utf8.DecodeRuneInString(l.text[first:])
		switch {
		case isLatin(l.text):
			return ": it is in English or another European language"
		case unicode.Is(unicode.Devanagari, r):
			return ": it is in Hindi or another modern language"
		}
		for name, letters := range unicode.Scripts {
			if unicode.Is(letters, r) {
				return ": it is in the " + name + " script, which is not read"
			}
		}
	}
	return ""
}
