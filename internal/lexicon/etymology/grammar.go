package etymology

import (
	_ "embed"
	"slices"
	"strings"

	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

//go:embed tables/derivation.txt
var derivationTable string

// A grammar is the table of affixes.
type grammar struct {
	prefixes, preverbs []string
	suffixes           []suffix
	hyphenated         []string // the suffixes that dictionaries print after a hyphen
	primaryEndings     []string
	// The names of primary suffixes, in IAST.
	strongPrimaries, plainPrimaries []string
}

// isSuffix reports whether a part of a hyphenated head is a suffix, and not a member.
func (g *grammar) isSuffix(part string) bool { return slices.Contains(g.hyphenated, part) }

// A suffix is one way to make a word from a noun.
type suffix struct {
	text     string
	relation lexicon.Relation
	vrddhi   bool
	// least is the fewest phonemes in a base that is believed on its form alone; 0 is never.
	least int
	// only limits the rule to words of one sort: "verb", "indeclinable" or "".
	only string
	rule string
}

func loadGrammar() *grammar {
	g := new(grammar)
	for _, row := range ruletable.Read("derivation.txt", derivationTable) {
		switch words := row.Words(0); row.Section {
		case "prefixes":
			g.prefixes = append(g.prefixes, words...)
		case "preverbs":
			g.preverbs = append(g.preverbs, words...)
		case "primary endings":
			g.primaryEndings = append(g.primaryEndings, words...)
		case "strong primary suffixes":
			g.strongPrimaries = append(g.strongPrimaries, strings.Fields(row.Cell(0))...)
		case "plain primary suffixes":
			g.plainPrimaries = append(g.plainPrimaries, strings.Fields(row.Cell(0))...)
		case "hyphenated":
			g.hyphenated = append(g.hyphenated, words...)
		default:
			g.addSuffixes(row)
		}
	}
	return g
}

// Prefixes returns the preverbs and prefixes to which a word can be linked, if they are entries.
func Prefixes() []script.Text {
	var all []script.Text
	g := loadGrammar()
	for _, prefix := range slices.Concat(g.preverbs, g.prefixes) {
		if prefix != "an" { // the privative a, before a vowel
			all = append(all, script.FromSLP1(prefix))
		}
	}
	return all
}

func (g *grammar) addSuffixes(row ruletable.Row) {
	s := suffix{relation: lexicon.Secondary, rule: row.Cell(2)}
	switch row.Section {
	case "secondary":
	case "vṛddhi":
		s.vrddhi = true
	case "feminine":
		s.relation = lexicon.Form
	case "case":
		s.relation, s.only = lexicon.Form, "indeclinable"
	case "denominative":
		s.relation, s.only = lexicon.Denominative, "verb"
	default:
		row.Fail("unknown section")
	}
	if least := row.Cell(1); least != "never" {
		s.least = int(least[0] - '0')
	}
	for _, s.text = range row.Words(0) {
		g.suffixes = append(g.suffixes, s)
	}
}

// sure reports whether the suffix is so distinctive that even a short base is believed.
func (s *suffix) sure() bool { return s.least > 0 && s.least < 5 }

func (s *suffix) affix() string {
	if s.vrddhi {
		return "vṛddhi, -" + iast(s.text)
	}
	return "-" + iast(s.text)
}

// dropsVowel reports whether the last vowel of a base is lost or changed before the suffix.
func (s *suffix) dropsVowel() bool {
	return script.IsVowel(s.text[0]) || s.text[0] == 'y' && s.only != "verb"
}

// apply returns the words that the suffix makes of a base.
func (s *suffix) apply(base string) []string {
	if s.vrddhi {
		base = raise(base)
	}
	stem, last := base[:len(base)-1], base[len(base)-1]
	var stems []string
	switch {
	case s.only != "" && s.dropsVowel() && last != 'a' && s.only != "verb":
		stems = []string{base} // a case of a consonant stem
	case !s.dropsVowel():
		short := weakStem(base)
		if stems = []string{short}; last == 'A' || last == 'I' { // 7.4.13, 6.3.63
			stems = append(stems, stem+string(last|0x20))
		}
		if !script.IsVowel(short[len(short)-1]) {
			return []string{short + s.text, sandhi.Compound(short, s.text), sandhi.Internal(short, s.text)}
		}
	case s.relation == lexicon.Form && last != 'a':
		if s.text == "I" && !strings.ContainsRune("AIeo", rune(last)) {
			stems = []string{stem + map[byte]string{'u': "v", 'f': "r", 'i': ""}[last]}
			if !script.IsVowel(last) {
				stems = []string{base}
			}
		}
	case strings.IndexByte("aAiI", last) >= 0: // 6.4.148
		stems = []string{stem}
	case last == 'u' || last == 'U' || last == 'o': // 6.4.146
		stems = []string{stem + "av"}
	case last == 'f':
		stems = []string{stem + "r"}
	case s.only == "verb" && strings.HasSuffix(base, "in"):
	case s.only == "verb" && strings.HasSuffix(base, "as"): // 3.1.11
		stems = []string{base[:len(base)-2], base}
	case strings.HasSuffix(base, "an") || strings.HasSuffix(base, "in"): // 6.4.144, 6.4.167
		stems = []string{base[:len(base)-2], base}
	default:
		stems = []string{base}
	}
	for i, stem := range stems {
		stems[i] = sandhi.RetroflexN(stem+s.text, max(len(stem)-1, 0))
	}
	return stems
}

// raise gives the first vowel of a word its vṛddhi (7.2.117), or puts ai or au before a y or v that
// comes of i or u (7.3.3).
func raise(word string) string {
	for i := range len(word) {
		if c := word[i]; script.IsVowel(c) {
			if i == 2 && (word[:2] == "vy" || word[:2] == "ny") {
				return word[:1] + "E" + word[1:]
			}
			return word[:i] + sandhi.Vrddhi(c) + word[i+1:]
		}
	}
	return word
}

// lowerings returns the words of which raise could have made this one.
func lowerings(word string) []string {
	at := strings.IndexFunc(word, func(r rune) bool { return r < 128 && script.IsVowel(byte(r)) })
	if at < 0 {
		return nil
	}
	var words []string
	for _, v := range map[byte]string{'A': "aA", 'E': "iIeE", 'O': "uUoO"}[word[at]] {
		words = append(words, word[:at]+string(v)+word[at+1:])
	}
	if strings.HasPrefix(word[at:], "Ar") {
		words = append(words, word[:at]+"f"+word[at+2:])
	} else if strings.HasPrefix(word[at:], "Ey") {
		words = append(words, word[:at]+word[at+1:])
	}
	return words
}

// bases returns the spellings from which the suffix might make a word. Apply decides.
func (s *suffix) bases(word string) []string {
	if len(word) <= len(s.text)+1 || !sameSounds(word[len(word)-len(s.text):], s.text) {
		return nil
	}
	stems := []string{word[:len(word)-len(s.text)]}
	if s.vrddhi {
		stems = lowerings(stems[0])
	}
	var bases []string
	for _, stem := range stems {
		if !s.dropsVowel() {
			bases = append(append(bases, stem), unjoined(stem)...)
			continue
		}
		for _, ending := range [...]string{"a", "", "A", "i", "I", "an", "in", "as"} {
			bases = append(bases, stem+ending)
		}
		for _, e := range [...]struct{ joined, alone string }{{"av", "u"}, {"av", "U"}, {"v", "u"}, {"r", "f"}, {"R", "n"}} {
			if body, ok := strings.CutSuffix(stem, e.joined); ok {
				bases = append(bases, body+e.alone)
			}
		}
	}
	return bases
}

// unjoined returns the stems that an earlier member may stand for: manas for mano, rājan for rāja.
func unjoined(member string) []string {
	if member == "" {
		return nil
	}
	var stems []string
	body := member[:len(member)-1]
	for ending := range strings.FieldsSeq(endingsFor(member[len(member)-1])) {
		stems = append(stems, body+strings.TrimPrefix(ending, "0"))
	}
	return stems
}

// endingsFor returns what may stand alone for the last sound of an earlier member; 0 is nothing.
func endingsFor(last byte) string {
	switch last {
	case 'a':
		return "an A as"
	case 'A':
		return "a an at f"
	case 'i':
		return "in I"
	case 'I':
		return "a i an"
	case 'u':
		return "U"
	case 'U':
		return "u"
	case 'e':
		return "a"
	case 'o':
		return "as a"
	case 'y':
		return "i I in"
	case 'v':
		return "u U"
	case 'H', 'S', 'z', 'r', 's':
		return "s r 0"
	case 'M', 'm', 'Y':
		return "m 0 n"
	case 't', 'd', 'c', 'j', 'l', 'n':
		return "t d D nt"
	case 'k', 'g', 'N':
		return "k c j S"
	case 'w', 'q', 'R':
		return "z j S h"
	case 'b':
		return "p B"
	}
	return ""
}
