// Package glossary reads dictionaries that are no more than heads and their definitions: Babylon
// glossaries, and word lists from spreadsheets (CSV, TSV and .xlsx).
//
// Such files say little about themselves, so the scheme of the heads is detected from the first of
// them, and a nominative such as gajaḥ is filed under its stem. A Babylon file streams. A word list
// is held whole, so that the rows of one word become one entry; [MaxList] bounds it. Both take time
// and memory linear in the file.
package glossary

import (
	"errors"
	"strings"
	"unicode"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// readHead spells a head that is in a Brahmic script, or else in the file's scheme.
func readHead(head string, scheme script.Scheme) (script.Text, error) {
	switch {
	case script.HasBrahmic(head):
		scheme = script.Devanagari
	case scheme == script.Other:
		return script.Verbatim(strings.ToLower(head)), nil
	case scheme.IsBrahmic():
		scheme = script.Auto
	}
	return script.Parse(head, scheme)
}

// schemeOf detects the scheme of those heads that are not in a Brahmic script.
func schemeOf(heads []string) script.Scheme {
	var sample strings.Builder
	for _, head := range heads {
		if !script.HasBrahmic(head) && sample.Len() < script.SampleSize {
			sample.WriteString(head + "\n")
		}
	}
	return script.Likeliest(sample.String())
}

// newEntry returns an entry under the stem of a word that may be a nominative. A role that says
// nothing gets the gender that the ending shows, if it shows one.
func newEntry(word script.Text, role lexicon.Role) (*lexicon.Entry, lexicon.Role) {
	e := &lexicon.Entry{Kind: lexicon.Word}
	bare := strings.Trim(strings.ReplaceAll(word.Plain().SLP1(), "-", ""), " ")
	if role.Part == "" || role.Part == lexicon.Noun || role.Part == lexicon.Adjective {
		bare, role = stemOf(bare, role)
	}
	if e.Head = script.FromSLP1(bare); e.Head != word {
		e.Printed = word
	}
	return e, role
}

// stemOf takes the ending of the nominative off a noun or adjective.
func stemOf(word string, role lexicon.Role) (string, lexicon.Role) {
	if strings.Contains(word, " ") {
		return word, role
	}
	isNeuter := len(role.Genders) == 1 && role.Genders[0] == lexicon.Neuter
	for _, n := range [...]struct {
		ending, stem, neuterStem string
		gender                   lexicon.Gender
	}{
		{"aH", "a", "as", lexicon.Masculine}, {"am", "a", "a", lexicon.Neuter}, {"aM", "a", "a", lexicon.Neuter},
		{"iH", "i", "is", ""}, {"uH", "u", "us", ""}, {"IH", "I", "I", lexicon.Feminine}, {"UH", "U", "U", lexicon.Feminine},
	} {
		base, ok := strings.CutSuffix(word, n.ending)
		if !ok || len(base) < 2 || role.Part == "" && isParticleLike(word) {
			continue
		}
		if role.Part == "" && n.gender != "" {
			role = lexicon.Role{Part: lexicon.Noun, Genders: []lexicon.Gender{n.gender}}
		}
		if isNeuter {
			return base + n.neuterStem, role
		}
		return base + n.stem, role
	}
	return word, role
}

// isParticleLike knows the common pronouns and adverbs that end as a nominative does.
func isParticleLike(word string) bool {
	const words = " aham tvam vayam yUyam ayam iyam idam adaH svayam kaTam evam alam param ciram sAyam " +
		"punaH prAtaH tataH yataH ataH itaH kutaH sarvataH SvaH hyaH aDaH puraH antaH bahiH muhuH namaH "
	return strings.Contains(words, " "+strings.Replace(word, "M", "m", 1)+" ")
}

// prose marks what is in a Brahmic script as Sanskrit, unless it is another language, such as Hindi.
func prose(text string, kind lexicon.SpanKind) lexicon.Prose {
	if _, err := script.Parse(text, script.Devanagari); !script.HasBrahmic(text) || isOtherLanguage(err) {
		return lexicon.Prose{{Kind: kind, Text: text}}
	}
	var p lexicon.Prose
	for text != "" {
		start := strings.IndexFunc(text, isBrahmic)
		if start < 0 {
			return append(p, lexicon.Span{Kind: kind, Text: text})
		}
		if start > 0 {
			p = append(p, lexicon.Span{Kind: kind, Text: text[:start]})
		}
		run := text[start:]
		if end := strings.IndexFunc(run, func(r rune) bool { return unicode.Is(unicode.Latin, r) }); end >= 0 {
			run = run[:end]
		}
		run = strings.TrimRightFunc(run, func(r rune) bool { return !isBrahmic(r) })
		p = append(p, lexicon.Span{Kind: lexicon.SanskritSpan, Sanskrit: script.Decode(run, script.Devanagari)})
		text = text[start+len(run):]
	}
	return p
}

func isBrahmic(r rune) bool { return r >= 0x900 && script.HasBrahmic(string(r)) }

func isOtherLanguage(err error) bool {
	letter, ok := errors.AsType[*script.LetterError](err)
	return ok && letter.Unread != ""
}
