package cologne

import (
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// A record is the text from <L> to <LEND>.
type record struct {
	line                  int
	number, page          string
	key, printed, homonym string // k1, k2 and h
	level                 string // e: a digit, and a letter when the record continues an entry
	body                  string // with its line ends
	shared                bool   // the body is that of an earlier record
}

func isLetter(r rune) bool { return r < 128 && script.IsPhoneme(byte(r)) }

func parseKeys(line string, number int) *record {
	rec := &record{line: number}
	for field := range strings.SplitSeq(line, "<") {
		tag, value, _ := strings.Cut(field, ">")
		switch value = strings.TrimSpace(value); tag {
		case "L":
			rec.number = value
		case "pc":
			rec.page = value
		case "k1":
			rec.key = standardSLP1(value)
		case "k2":
			rec.printed = strings.ReplaceAll(standardSLP1(value), "--", "-")
		case "h", "hom":
			rec.homonym = value
		case "e":
			rec.level = value
		}
	}
	// Grassmann's homonym number may stand before the printed head.
	if number, head, ok := strings.Cut(rec.printed, ". "); ok && homonymNumber(number) > 0 {
		rec.printed, rec.homonym = head, number
	}
	return rec
}

// entry returns an entry with what the record's keys say.
func (rec record) entry() *lexicon.Entry {
	e := &lexicon.Entry{Head: slp1(rec.key).Plain(), Kind: lexicon.Word, Record: rec.number}
	if rec.page != "0" {
		e.Page = rec.page
	}
	e.Homonym = homonymNumber(rec.homonym)
	printed, _, _ := strings.Cut(strings.Trim(rec.printed, "*°˚(): "), ",")
	if printed, _, _ = strings.Cut(printed, " "); printed != e.Head.SLP1() {
		e.Printed = slp1(printed)
	}
	return e
}

func slp1(s string) script.Text { return script.Decode(s, script.SLP1) }

// standardSLP1 undoes Cologne's habits: | for ḷh, a dash between members, and a
// svarita before its vowel.
func standardSLP1(s string) string {
	if !strings.ContainsAny(s, "|—^") {
		return s
	}
	s = strings.ReplaceAll(strings.ReplaceAll(s, "|", "Lh"), "—", "-")
	b := []byte(s)
	for i := 1; i+1 < len(b); i++ {
		if b[i] == '^' && !script.IsVowel(b[i-1]) && script.IsVowel(b[i+1]) {
			b[i], b[i+1] = b[i+1], b[i]
		}
	}
	return string(b)
}

var romanNumerals = strings.Fields("I II III IV V VI VII VIII IX X XI XII XIII XIV XV XVI XVII XVIII XIX XX")

// homonymNumber reads 2, 2a or II. It is 0 for anything else.
func homonymNumber(s string) int {
	s = strings.Trim(s, ". ")
	if n, err := strconv.ParseUint(strings.TrimRight(s, "abcd"), 10, 8); err == nil {
		return int(n)
	}
	return slices.Index(romanNumerals, s) + 1
}
