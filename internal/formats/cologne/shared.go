package cologne

import (
	"slices"
	"strings"
)

const (
	// keptBodies is how many records back a {{Lbody=…}} can reach.
	keptBodies = 64
	// maxSharers is how many heads get a copy of one body, so that output stays linear in the file.
	maxSharers = 16
)

// sharedBodies keeps the latest bodies, for the records that hold only {{Lbody=N}}: the further
// heads of record N, which the book prints together with its own.
type sharedBodies struct {
	latest [keptBodies]sharedBody
	count  int
}

type sharedBody struct {
	number, text string
	sharers      int
}

// resolve gives rec the body that it points to, and reports false if that cannot be had.
func (s *sharedBodies) resolve(rec *record) bool {
	_, number, shares := strings.Cut(rec.body, "{{Lbody=")
	if !shares {
		s.latest[s.count%keptBodies] = sharedBody{number: rec.number, text: rec.body}
		s.count++
		return true
	}
	number, _, _ = strings.Cut(number, "}}")
	at := slices.IndexFunc(s.latest[:], func(b sharedBody) bool { return b.number == number })
	if at < 0 || s.latest[at].sharers == maxSharers {
		return false
	}
	s.latest[at].sharers++
	rec.body, rec.shared = s.latest[at].text, true
	return true
}

// corrected returns text with each of Cologne's corrections of the print,
// {{old->new||date|who|where|}}, as its new reading.
func corrected(text string) string {
	if !strings.Contains(text, "->") {
		return text
	}
	var b strings.Builder
	for {
		before, rest, _ := strings.Cut(text, "{{")
		inside, after, closed := strings.Cut(rest, "}}")
		if !closed {
			return b.String() + text
		}
		b.WriteString(before)
		if _, reading, ok := strings.Cut(inside, "->"); ok {
			reading, _, _ = strings.Cut(reading, "||")
			b.WriteString(reading)
		} else {
			b.WriteString("{{" + inside + "}}")
		}
		text = after
	}
}
