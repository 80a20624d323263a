package cologne

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
)

// roleOf returns the role that a grammatical label gives, such as "mfn.", "ind." or "p. p.".
func roleOf(label string) (lexicon.Role, bool) {
	switch label = strings.Trim(label, " .,-"); label {
	case "a", "adj", "p. p", "pot. p", "pres. p", "ppl", "grdv", "vbl", "pron. a", "num. a":
		label = "mfn"
	case "ind", "adv", "indecl", "prep", "Adv":
		return lexicon.Role{Part: lexicon.Indeclinable}, true
	}
	role := lexicon.Role{Part: lexicon.Noun}
	for _, g := range []lexicon.Gender{lexicon.Masculine, lexicon.Feminine, lexicon.Neuter} {
		if strings.Contains(label, string(g)) {
			role.Genders = append(role.Genders, g)
		}
	}
	if len(role.Genders) == 3 {
		role.Part = lexicon.Adjective
	}
	if label == "" || len(role.Genders) != len(label) {
		return lexicon.Role{}, false
	}
	return role, true
}

// leadingRole reads the grammatical labels at the start of tokens, and returns what follows them.
func leadingRole(tokens []token) (role lexicon.Role, rest []token, ok bool) {
	rest = skipBlank(tokens)
	for len(rest) > 0 {
		if rest[0].kind == words && strings.Trim(rest[0].text, " -") == "" {
			rest = rest[1:]
			continue
		}
		next, known := roleOf(rest[0].text)
		if rest[0].kind != abbreviation && rest[0].kind != gender || !known {
			break
		}
		if !ok {
			role, ok = next, true
		} else if role.Part == lexicon.Noun && next.Part == lexicon.Noun && !slices.Contains(role.Genders, next.Genders[0]) {
			role.Genders = append(role.Genders, next.Genders[0])
		} else {
			break
		}
		rest = skipBlank(rest[1:])
	}
	if !ok {
		return role, tokens, false
	}
	return role, rest, true
}

func addGenders(genders, more []lexicon.Gender) []lexicon.Gender {
	for _, g := range more {
		if !slices.Contains(genders, g) {
			genders = append(genders, g)
		}
	}
	return genders
}

// addMeaning begins a meaning, in place of the last one if that says nothing.
func addMeaning(e *lexicon.Entry, role lexicon.Role) {
	if role.Stem == e.Head {
		role.Stem = script.Text{}
	}
	if n := len(e.Meanings); n > 0 && e.Meanings[n-1].Role.Part == "" && len(e.Meanings[n-1].Senses) == 0 {
		e.Meanings = e.Meanings[:n-1]
	}
	e.Meanings = append(e.Meanings, lexicon.Meaning{Role: role})
}

// graft returns the word that a dictionary means by printing only its ending after a stem: tārikā
// by -ikā or -rikā after tāraka. It returns "" when it is not clear where the ending begins.
func graft(stem, ending string) string {
	if stem == "" || ending == "" {
		return ""
	}
	last := stem[len(stem)-1]
	switch {
	case ending == "A" || ending == "I":
		if last == 'a' || last == 'i' && ending == "I" {
			return stem[:len(stem)-1] + ending
		} else if script.IsConsonant(last) && last != 'n' && last != 'c' {
			return stem + ending
		}
		return ""
	case ending == "U" && last == 'u', ending == "vI" && last == 'u':
		return stem[:len(stem)-1] + ending
	case ending == "ikA" && strings.HasSuffix(stem, "aka"):
		return stem[:len(stem)-3] + ending
	case ending == "iRI" && strings.HasSuffix(stem, "in"):
		return stem[:len(stem)-2] + ending
	case len(ending) == 1:
		return ""
	}
	// The ending begins with the letter it shares with the stem, about as far from the end as it is long.
	best, bestShared := -1, 0
	for at := max(len(stem)-len(ending)-1, 0); at < len(stem)-1 || at < len(stem) && script.IsConsonant(last); at++ {
		shared := 0
		for at+shared < len(stem) && shared < len(ending) && stem[at+shared] == ending[shared] {
			shared++
		}
		if shared > 0 && shared >= bestShared {
			best, bestShared = at, shared
		}
	}
	if best < 0 {
		return ""
	}
	return stem[:best] + ending
}

// addClass adds a present class to the list, or the voices to a class that it already has.
func addClass(classes []lexicon.VerbClass, c lexicon.VerbClass) []lexicon.VerbClass {
	if c.Class < 1 || c.Class > lexicon.DenominativeClass {
		return classes
	}
	for i := range classes {
		if known := &classes[i]; known.Class == c.Class {
			known.Active, known.Middle = known.Active || c.Active, known.Middle || c.Middle
			return classes
		}
	}
	return append(classes, c)
}

// voiced returns a class with the voices that text marks: P., Ā. or A., and U. for both.
func voiced(class int, text string) lexicon.VerbClass {
	return lexicon.VerbClass{Class: class, Active: strings.ContainsAny(text, "PU"), Middle: strings.ContainsAny(text, "ĀAU")}
}

// weakStem gives the meanings of a head in -ant the stem in -at, from which it is declined.
func weakStem(e *lexicon.Entry) {
	if stem, ok := strings.CutSuffix(e.Head.SLP1(), "ant"); ok && e.Kind == lexicon.Word {
		for i := range e.Meanings {
			if role := &e.Meanings[i].Role; role.Stem.IsZero() {
				role.Stem = script.FromSLP1(stem + "at")
			}
		}
	}
}

// verbOrRoot tells a root from a verb with preverbs or a derived verb, by its head alone.
func verbOrRoot(head string) lexicon.Kind {
	prefixed := slices.ContainsFunc(verb.Parse(head), func(v verb.Verb) bool { return len(v.Preverbs) > 0 })
	listed := slices.ContainsFunc(verb.Lookup(head), func(root *verb.Root) bool { return !root.Denominative })
	if listed || sandhi.Syllables(head) == 1 && !prefixed {
		return lexicon.Root
	}
	return lexicon.Verb
}
