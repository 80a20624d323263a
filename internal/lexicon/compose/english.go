package compose

import (
	"regexp"
	"slices"
	"strings"
)

// Gerund turns "to cut off" into "cutting off".
func Gerund(gloss string) string {
	verb, rest := cutVerb(gloss)
	switch {
	case verb == "":
		return ""
	case verb == "be" && rest != "":
	case strings.HasSuffix(verb, "ie"):
		verb = strings.TrimSuffix(verb, "ie") + "y"
	case verb != "be" && !strings.HasSuffix(verb, "ee") && !strings.HasSuffix(verb, "ye"):
		verb = strings.TrimSuffix(doubled(verb), "e")
	}
	return strings.TrimSpace(verb + "ing " + rest)
}

// PastParticiple turns "to cut off" into "cut off", and "to be afraid" into "afraid".
func PastParticiple(gloss string) string {
	verb, rest := cutVerb(gloss)
	irregular, isIrregular := loadTables().irregular[verb]
	n := len(verb)
	switch {
	case verb == "" || (verb == "be" || verb == "become") && rest != "":
		return rest
	case isIrregular:
		verb = irregular
	case n > 1 && verb[n-1] == 'y' && !strings.ContainsRune("aeou", rune(verb[n-2])):
		verb = verb[:n-1] + "ied"
	default:
		verb = strings.TrimSuffix(doubled(verb), "e") + "ed"
	}
	return strings.TrimSpace(verb + " " + rest)
}

func cutVerb(gloss string) (verb, rest string) {
	verb, rest, _ = strings.Cut(strings.TrimPrefix(gloss, "to "), " ")
	return verb, rest
}

// doubles matches the English verbs whose last letter is doubled before a vowel.
var doubles = regexp.MustCompile(
	`^[^aeiou]+[aeiou][^aeiouwxy]$|^(e|o|ad|com|per|sub|trans)mit$|(get|gin|pel|cur|bid|[en]fer|trol)$`)

func doubled(verb string) string {
	if doubles.MatchString(verb) {
		return verb + verb[len(verb)-1:]
	}
	return verb
}

// moves reports whether a gloss is a verb of motion that has no direction yet.
func (t *tables) moves(gloss string) bool {
	verb, rest := cutVerb(gloss)
	return rest == "" && slices.Contains(t.motion, verb)
}

// fill puts the gloss of a base into the meaning of an affix.
func fill(meaning, base string) string {
	if meaning == "X" {
		return base
	}
	base, _, _ = strings.Cut(base, ", ")
	switch {
	case strings.Contains(meaning, "X-ing"):
		return strings.Replace(meaning, "X-ing", Gerund(base), 1)
	case strings.Contains(meaning, "X-ed"):
		return strings.Replace(meaning, "X-ed", PastParticiple(base), 1)
	}
	if first, _, twice := strings.Cut(meaning, ", "); twice && strings.ContainsAny(base, " /") {
		meaning = first
	}
	if rest, ok := strings.CutPrefix(base, "without "); ok && meaning == "being X" {
		return "absence of " + rest
	}
	return strings.ReplaceAll(meaning, "X", base)
}
