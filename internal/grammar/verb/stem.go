package verb

import (
	"cmp"
	"slices"
	"strings"
	"unique"
)

// A note is what the tables say about a stem, besides its sounds.
type note struct {
	sutras string // separated by spaces
	rare   bool
	when   condition
}

// and returns what two notes say together.
func (n note) and(m note) note {
	n.rare = n.rare || m.rare
	if m.when != always {
		n.when = m.when
	}
	n.sutras = withSutras(n.sutras, m.sutras)
	return n
}

// withSutras adds to a list of sūtras those of another that it lacks.
func withSutras(list, more string) string {
	if list == "" || more == "" {
		return cmp.Or(list, more)
	}
	for sutra := range strings.FieldsSeq(more) {
		if !strings.Contains(" "+list+" ", " "+sutra+" ") {
			list += " " + sutra
		}
	}
	return list
}

// A condition confines a stem to some preverbs: "any", "none", a preverb, or "not-" and a preverb.
type condition = unique.Handle[string]

// always is the condition of nearly every stem.
var always condition

// holds reports whether a condition is met by preverbs, of which the last stands next to the root.
func holds(c condition, preverbs []string) bool {
	if c == always {
		return true
	}
	last := ""
	if len(preverbs) > 0 {
		last = preverbs[len(preverbs)-1]
	}
	switch other, negated := strings.CutPrefix(c.Value(), "not-"); {
	case negated:
		return last != other
	case other == "any":
		return last != ""
	case other == "none":
		return last == ""
	}
	return last == c.Value()
}

// A stem is some stage between a root and a word, with the notes that it has gathered.
type stem struct {
	text string
	note
}

// as returns the next stage of a stem.
func (s stem) as(text string) stem { return stem{text, s.note} }

// by returns the stem with one more sūtra.
func (s stem) by(sutra string) stem { return s.noted(note{sutras: sutra}) }

func (s stem) noted(n note) stem { return stem{s.text, s.and(n)} }

// plainStems makes stems without notes.
func plainStems(texts ...string) []stem {
	stems := make([]stem, len(texts))
	for i, text := range texts {
		stems[i].text = text
	}
	return stems
}

func textsOf(stems []stem) []string {
	var texts []string
	for _, s := range stems {
		texts = appendNew(texts, s.text)
	}
	return texts
}

// appendStems appends the stems that a list lacks. One that the list has as rare may become usual.
func appendStems(list []stem, stems ...stem) []stem {
	for _, s := range stems {
		i := slices.IndexFunc(list, func(t stem) bool { return t.text == s.text && t.when == s.when })
		switch {
		case i < 0:
			list = append(list, s)
		case list[i].rare && !s.rare:
			list[i] = s
		}
	}
	return list
}

// mapStems takes each stem one stage further.
func mapStems(stems []stem, next func(text string) string) []stem {
	var all []stem
	for _, s := range stems {
		all = appendStems(all, s.as(next(s.text)))
	}
	return all
}
