package dictfile

import (
	"cmp"
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// ParseSense reads what follows the dash of a sense. Line breaks in it count as spaces.
func ParseSense(text string, scheme script.Scheme) (lexicon.Sense, error) {
	b := builder{notation: notation{cmp.Or(scheme, script.IAST), nil}, entry: &lexicon.Entry{}}
	if err := b.readSense(strings.Join(strings.Fields(norm.NFC.String(text)), " ")); err != nil {
		return lexicon.Sense{}, err
	}
	return b.entry.Meanings[0].Senses[0], nil
}

// FormatSense returns a sense as [ParseSense] reads it, without its WordSem and its cues.
func FormatSense(sense lexicon.Sense, scheme script.Scheme) string {
	return notation{cmp.Or(scheme, script.IAST), nil}.writeSense(sense)
}

// ParseLabels reads the part of speech, the genders and the classes of a role.
func ParseLabels(text string) (lexicon.Role, error) {
	role, err := readLabels(norm.NFC.String(text))
	if err != nil || role.Part == "" {
		return role, fmt.Errorf("%.40q is not a gender, a part of speech or a class: "+
			"use m. f. n. adj. pron. num. ind., or 1P 4A 8U", text)
	}
	return role, nil
}
