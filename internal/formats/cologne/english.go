package cologne

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// english reads a dictionary from English into Sanskrit. Its heads are kept as they are written,
// and have no role, so that nothing tries to decline them.
type english struct{ *writer }

func (rec record) englishEntry() *lexicon.Entry {
	e := rec.entry()
	e.Head, e.Printed = script.Verbatim(strings.ToLower(rec.key)), script.Text{}
	e.Key = lexicon.NewKey(script.FromSLP1(rec.key), e.Homonym, 1)
	return e
}

func (d english) read(rec record, tokens []token, _ *lexicon.Entry) []*lexicon.Entry {
	e := rec.englishEntry()
	_, body := cut(tokens, bar)
	isNumber := func(t token) bool { return t.kind == bold && homonymNumber(strings.Trim(t.text, "-")) > 0 }
	starts := func(i int) bool {
		t := body[i]
		isDerivative := t.kind == bold && strings.HasPrefix(t.text, "-") // -ment, under abase
		isLabel := strings.HasPrefix(t.text, "-") && englishLabel(t) != ""
		return isNumber(t) && !isFirstNumber(t) || isDerivative || isLabel || t.kind == division
	}
	for _, sense := range split(body, starts) {
		sense = slices.DeleteFunc(slices.Clone(sense), isNumber)
		for i, t := range sense {
			if full := englishLabel(t); full != "" {
				sense[i] = token{kind: abbreviation, text: strings.TrimPrefix(t.text, "-"), attr: full}
			}
		}
		d.addSense(e, sense)
	}
	return []*lexicon.Entry{e}
}

var englishLabels = map[string]string{
	"s.": "substantive", "a.": "adjective", "v.": "verb", "v. t.": "transitive verb", "v. i.": "intransitive verb",
	"adv.": "adverb", "prep.": "preposition", "conj.": "conjunction", "pron.": "pronoun", "interj.": "interjection",
}

// englishLabel returns the part of speech that a token abbreviates, or "".
func englishLabel(t token) string {
	if !t.italic && t.kind != gender {
		return ""
	}
	return englishLabels[strings.Trim(t.text, "-, ")]
}
