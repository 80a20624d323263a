package lexicon

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const loosePunctuation = " ,.=-—&√°\"'`"

// asides begin what a gloss leaves out.
var asides = [...]string{
	" . ", " =", " fig.", " q.v", " q. v", " --", ", see ", " see under", " cf.", " &c", " and c.", " e.g.", " i.e.",
	" g.", " ib.", " id.", " v.l.", " II.", " Sch.",
}

// abbreviations are those that a gloss writes out.
var abbreviations = map[string]string{
	"N": "name", "wk": "a work", "wks": "works", "partic": "particular", "patr": "patronymic", "Patr": "patronymic",
	"metron": "metronymic", "fr": "from", "ch": "a chapter", "sev": "several", "Comm": "a commentary",
	"Comms": "commentaries", "gram": "grammatical", "astron": "astronomical", "medic": "medicinal",
	"philos": "philosophical", "myth": "mythical", "esp": "especially", "opp": "opposed",
}

// writeOut expands the abbreviations among some words, and ends them where a commentary is cited.
func writeOut(words []string) []string {
	for i, word := range words {
		short, rest, dotted := strings.Cut(word, ".")
		long, known := abbreviations[short]
		if !known || rest != "" && rest != "," || !dotted && short != "wk" && short != "Comm" {
			continue
		}
		if i > 0 && short == "Comm" && words[i-1] != "of" && words[i-1] != "a" {
			return words[:i]
		}
		if i > 0 && words[i-1] != "of" {
			long = strings.TrimPrefix(long, "a ")
		}
		words[i] = long + rest
	}
	return words
}

// danglers cannot end a gloss. They are left where the next words were Sanskrit or a citation.
var danglers = [...]string{" the", " a", " an", " and", " or", " also", " g", " ib", " id", " Sch"}

func withoutDangling(clause string) string {
	whole := clause
	if !strings.HasSuffix(clause, "to see") {
		clause = strings.TrimSuffix(clause, " see")
	}
	for range 3 {
		for _, word := range danglers {
			clause = strings.TrimSuffix(clause, word)
		}
		clause = strings.TrimRight(clause, ",.")
	}
	if clause != whole || strings.HasSuffix(clause, "chapter of") || strings.HasSuffix(clause, "commentary on") {
		clause = strings.TrimSuffix(strings.TrimSuffix(clause, " of"), " on")
	}
	return clause
}

// beginsWithLabel reports whether the first of some words is grammar, or goes on from another head: "or n.".
func beginsWithLabel(words []string) bool {
	first := strings.Trim(words[0], loosePunctuation)
	if (first == "or" || first == "and") && len(words) > 1 {
		next := strings.Trim(words[1], loosePunctuation)
		return !slices.Contains([]string{"so", "also", "not", "yet", "else", "rather", "then", "the"}, next) &&
			!strings.HasSuffix(words[0], ",")
	}
	return words[0] == "a." || isLabel(first, len(words) == 1)
}

// clip returns a clause without the labels at its start, cut at a comma or a space if it is long.
func clip(clause string) string {
	words := slices.DeleteFunc(strings.Fields(clause), func(word string) bool { return word == `"` })
	for len(words) > 0 && beginsWithLabel(words) {
		words = words[1:]
	}
	if IsScrap(strings.Trim(strings.Join(words, " "), loosePunctuation)) {
		return ""
	}
	clause = strings.ReplaceAll(strings.ReplaceAll(strings.Join(writeOut(words), " "), ` ",`, ","), " ,", ",")
	for _, aside := range asides {
		clause, _, _ = strings.Cut(clause, aside)
	}
	if len(clause) > glossLength {
		if end := strings.LastIndexByte(clause[:glossLength], ','); end > 0 {
			clause = clause[:end]
		} else {
			clause = strings.TrimSpace(clause[:strings.LastIndexByte(clause[:glossLength], ' ')+1]) + "…"
		}
	}
	clause = strings.Trim(strings.ReplaceAll(clause, `"`, ""), loosePunctuation)
	clause = withoutDangling(clause)
	if IsScrap(clause) {
		return ""
	}
	return lowerFirst(clause)
}

// IsScrap reports whether a gloss is only a dictionary's apparatus: "q.v", "id", "see p. 510".
func IsScrap(gloss string) bool {
	if !strings.ContainsFunc(gloss, unicode.IsLetter) {
		return true
	}
	lower := strings.ToLower(gloss) + " "
	for _, start := range scrapStarts {
		if strings.HasPrefix(lower, start) {
			return true
		}
	}
	return slices.Contains(scraps, strings.TrimSpace(lower)) || apparatus.MatchString(lower)
}

var (
	scrapStarts = []string{
		"see ", "q.v", "q. v", "w.r.", "v.l.", "in comp.", "comp. for", "col.", "p. ", "s.v.", "cf.", "fr. ",
		"same as ", "&c", "wrongly for ", "prec. ", "c. see ", "and see ", "with √", "vv.ll", "inf. of", "inf.-stem",
	}
	// apparatus matches the rest of a citation, the name of a participle, and a remark on a reading.
	apparatus = regexp.MustCompile(
		`^([ivxl]+, ?\d[\d, ]*$|(only )?(pr|p|pf)\. ?p|p\.\d|only in comp|(\w+\.? ?)?(v\.l|w\.r)\.)`)
	scraps = []string{
		"id", "ib", "of", "next", "prec", "above", "below", "n. of", "w.r", "v.l", "in comp", "fr", "for", "under", "…",
		"vṛiddhi form of", "vṛddhi form of", "form of", "s", "v", "adv", "patr", "a patr", "patr. fr",
		"a", "sch", "name of", "name",
	}
)

// lowerFirst takes the capital from a gloss that has it only for beginning a sentence, as in Apte.
func lowerFirst(gloss string) string {
	first, rest, _ := strings.Cut(gloss, " ")
	if first == "A" || first == "An" || first == "The" || first == "To" {
		return strings.TrimSpace(strings.ToLower(first) + " " + rest)
	}
	initial, size := utf8.DecodeRuneInString(gloss)
	first = strings.TrimRight(first, ",.")
	next, _ := utf8.DecodeRuneInString(rest)
	// Names have diacritics or end in a vowel or as Latin does, and those of plants have two capitals.
	isName := strings.ContainsFunc(first, func(r rune) bool { return r > unicode.MaxASCII || r == '\'' }) ||
		unicode.IsUpper(next) || len(first) < 3 ||
		slices.ContainsFunc([]string{"a", "i", "u", "an", "um", "is", "us", "ic", "ist"}, func(ending string) bool {
			return strings.HasSuffix(first, ending) && !strings.HasSuffix(first, "ous")
		})
	if !isName {
		return string(unicode.ToLower(initial)) + gloss[size:]
	}
	return gloss
}

// isLabel reports whether a word at the start of a clause is grammar and not meaning. A particle
// that is the whole of its clause only introduces some Sanskrit.
func isLabel(word string, alone bool) bool {
	switch word {
	case "", "m", "f", "n", "mfn", "ind", "sg", "du", "pl", "nom", "acc", "gen", "loc", "ifc", "ibc", "subst", "rarely",
		"cl", "P", "Ā", "U", "orig", "I", "II", "Ved", "Nom", "Den", "pf", "aor", "impf", "fut", "g", "cf",
		"id", "q.v", "dat", "abl", "instr", "mf", "mn", "fn", "Caus", "Desid", "Intens", "Pass", "onomat", "prob",
		"esp", "lit", "ind.p", "impers":
		return true
	}
	return alone && ('0' <= word[0] && word[0] <= '9' && len(word) < 3 || isParticle(word) && word != "and" &&
		word != "or")
}
