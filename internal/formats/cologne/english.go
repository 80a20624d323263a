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
	e.Head, e.Printed = script.Verbatim(rec.key), script.Text{}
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
		isLabel := t.italic && strings.HasPrefix(t.text, "-") && leadingEnglishLabel(t.text[1:])
		return isNumber(t) && !isFirstNumber(t) || isDerivative || isLabel || t.kind == division
	}
	for _, sense := range split(body, starts) {
		d.addSense(e, slices.DeleteFunc(slices.Clone(sense), isNumber))
	}
	return []*lexicon.Entry{e}
}

func leadingEnglishLabel(text string) bool {
	return slices.ContainsFunc([]string{"s.", "a.", "v.", "adv.", "prep.", "conj."}, func(label string) bool {
		return strings.HasPrefix(text, label)
	})
}
