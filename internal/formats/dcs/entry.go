package dcs

import (
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

func entryOf(id int, word, grammar, preverbs, meanings string) *lexicon.Entry {
	word, _ = repair(strings.TrimSpace(word))
	e := &lexicon.Entry{Head: script.Decode(word, script.IAST), LemmaID: id, Kind: lexicon.Word}
	role := roleOf(strings.TrimSpace(grammar))
	if role.Part == lexicon.Verbal {
		e.Kind = lexicon.Verb
		derived := strings.HasSuffix(word, "y") || !strings.ContainsAny(grammar, "0123456789")
		if strings.TrimSpace(preverbs) == "" && !derived {
			e.Kind = lexicon.Root
		}
	}
	e.Meanings = []lexicon.Meaning{{Role: role, Senses: sensesOf(meanings, e.Kind.IsVerb())}}
	return e
}

var parts = map[string]lexicon.Part{
	"adj": lexicon.Adjective, "ind": lexicon.Indeclinable, "pron": lexicon.Pronoun, "nr": lexicon.Numeral,
}

// roleOf reads "mn", "adj" or "1.Ā.,1.P.". What it cannot read says nothing.
func roleOf(grammar string) (role lexicon.Role) {
	if grammar != "" && len(grammar) <= 3 && strings.Trim(grammar, "mfn") == "" {
		role.Part = lexicon.Noun
		for _, g := range grammar {
			role.Genders = append(role.Genders, lexicon.Gender(g))
		}
		return role
	}
	role.Part = parts[grammar]
	for item := range strings.SplitSeq(grammar, ",") {
		number, voice, _ := strings.Cut(strings.TrimSpace(item), ".")
		class, err := strconv.Atoi(number)
		switch {
		case strings.HasPrefix(number, "Denom"):
			class = lexicon.DenominativeClass
		case strings.HasPrefix(number, "Desid") || strings.HasPrefix(number, "Int"):
			role.Part = lexicon.Verbal
			continue
		case err != nil || class < 0 || class > 10:
			continue
		}
		role.Part = lexicon.Verbal
		at := slices.IndexFunc(role.Classes, func(c lexicon.VerbClass) bool { return c.Class == class })
		if at < 0 {
			at, role.Classes = len(role.Classes), append(role.Classes, lexicon.VerbClass{Class: class})
		}
		c := &role.Classes[at]
		c.Active, c.Middle = c.Active || strings.Contains(voice, "P"), c.Middle || strings.Contains(voice, "Ā")
	}
	return role
}

// fields gives the table's labels the names that the core lexicon has for them.
var fields = map[string]string{"medic.": "med.", "alchemy": "alch.", "gramm.": "gram."}

// sensesOf cuts the meanings at the semicolons outside brackets. Those that only name a synonym go last,
// and so do those that show that they are not in English.
func sensesOf(meanings string, isVerb bool) []lexicon.Sense {
	var senses, last []lexicon.Sense
	for _, text := range splitOutsideBrackets(meanings) {
		var sense lexicon.Sense
		if label, rest, ok := strings.Cut(text, "]"); ok && text[0] == '[' {
			sense.Field, text = label[1:], strings.TrimSpace(rest)
			if known, ok := fields[sense.Field]; ok {
				sense.Field = known
			}
		}
		text, sound := repair(text)
		sense.Text = lexicon.Plain(text)
		switch {
		case !sound || lexicon.IsScrap(text):
		case text[0] == '=' || strings.ContainsAny(text, "äöüß") || isVerb && !strings.Contains(" "+text, " to "):
			last = append(last, sense)
		default:
			senses = append(senses, sense)
		}
	}
	return append(senses, last...)
}

func splitOutsideBrackets(text string) (pieces []string) {
	// A bracket that is never closed must not swallow the rest.
	balanced := strings.Count(text, "(") == strings.Count(text, ")")
	start, depth := 0, 0
	for i, r := range text + ";" {
		switch {
		case r == '(' && balanced:
			depth++
		case r == ')':
			depth = max(depth-1, 0)
		case r == ';' && (depth == 0 || i == len(text)):
			if piece := strings.Join(strings.Fields(text[start:i]), " "); piece != "" {
				pieces = append(pieces, piece)
			}
			start = i + 1
		}
	}
	return pieces
}

// misread are the letters that the tables have as U+FF00 plus a byte of an older encoding.
var misread = strings.NewReplacer("\uffb1", "ḷ", "\uffde", "ṝ", "\uffe4", "ä", "\ufff6", "ö", "\ufffc", "ü",
	"\uffdf", "ß", "\uff83", "ā", "\uffd7", "Ū")

// repair mends the letters that it can, and reports whether no others are left.
func repair(text string) (mended string, sound bool) {
	mended = misread.Replace(text)
	return mended, !strings.ContainsFunc(mended, func(r rune) bool { return 0xff80 <= r && r <= 0xffff || r < ' ' })
}
