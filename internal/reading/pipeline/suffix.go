package pipeline

import (
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment"
)

// joinSuffixes returns the first word of a token together with any -tā and -tva after it, which with
// the stem become its members, and how many words that is. The DCS has the two as words, but they are
// taddhita suffixes (Pāṇini 5.1.119) and never stand alone.
func joinSuffixes(words []segment.Word) (whole segment.Word, n int) {
	for whole, n = words[0], 1; n < len(words) && isSuffix(&words[n].Analysis); n++ {
		whole = withSuffix(whole, words[n])
	}
	return whole, n
}

func isSuffix(a *segment.Analysis) bool {
	return (a.Lemma.SLP1() == "tA" || a.Lemma.SLP1() == "tva") && a.UPOS == "NOUN"
}

func withSuffix(base, suffix segment.Word) segment.Word {
	stem := base.Form.SLP1()
	join := func(ending script.Text) script.Text { return script.FromSLP1(beforeSuffix(stem, ending.SLP1())) }
	whole := segment.Word{Form: join(suffix.Form), Offset: base.Offset, Analysis: suffix.Analysis}
	whole.Lemma, whole.Probability = join(suffix.Lemma), min(base.Probability, suffix.Probability)
	if base.Origin != segment.Attested {
		whole.Origin = base.Origin
	}
	for _, other := range suffix.Alternatives {
		if other.Form == suffix.Form && other.Lemma == suffix.Lemma {
			other.Form, other.Lemma, other.Origin = whole.Form, whole.Lemma, whole.Origin
			whole.Alternatives = append(whole.Alternatives, other)
		}
	}
	base.Alternatives, base.Members, suffix.Alternatives = nil, nil, nil
	whole.Members = []segment.Word{base, suffix}
	return whole
}

// beforeSuffix joins a stem, as it is spoken alone, to a suffix that begins with t: tejastva, jyotiṣṭva.
func beforeSuffix(stem, suffix string) string {
	rest, visarga := strings.CutSuffix(stem, "H")
	switch {
	case visarga && (strings.HasSuffix(rest, "i") || strings.HasSuffix(rest, "u")): // 8.3.101, 8.4.41
		return rest + "zw" + suffix[1:]
	case visarga: // 8.3.34
		return rest + "s" + suffix
	}
	return stem + suffix
}
