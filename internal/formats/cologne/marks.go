package cologne

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"nirukta/internal/base/textio"
)

// idleTags are those that Cologne describes and that change nothing here: their text is kept.
var idleTags = strings.Fields(`bot bio zoo ns is pcol pb srs shortlong listinfo lbinfo sic chg new edit
	H HS C VN Poem pic eid syns k1 meanings div lang`)

// maxMarks is how many different unknown marks are counted apart, and maxListed how many are named.
const (
	maxMarks  = 1000
	maxListed = 20
)

// unknownMarks counts the markup that a reader did not understand.
type unknownMarks struct {
	byName map[string]*markCount
	total  int
}

type markCount struct {
	mark        string
	count, line int
}

func (u *unknownMarks) add(mark string, line int) {
	u.total++
	if u.byName == nil {
		u.byName = map[string]*markCount{}
	}
	if u.byName[mark] == nil && len(u.byName) < maxMarks {
		u.byName[mark] = &markCount{mark: mark, line: line}
	}
	if c := u.byName[mark]; c != nil {
		c.count++
	}
}

// report warns once of all the marks, the commonest first, and returns their number.
func (u *unknownMarks) report(file string, warn func(textio.Problem)) int {
	if u.total == 0 {
		return 0
	}
	counts := slices.SortedFunc(maps.Values(u.byName), func(a, b *markCount) int {
		return cmp.Or(b.count-a.count, strings.Compare(a.mark, b.mark))
	})
	var listed []string
	for _, c := range counts[:min(len(counts), maxListed)] {
		listed = append(listed, fmt.Sprintf("%s × %d (first in the record at line %d)", c.mark, c.count, c.line))
	}
	if len(counts) > maxListed {
		listed = append(listed, "and others")
	}
	message := "markup that was not understood, whose text is kept as plain text: " + strings.Join(listed, ", ")
	warn(textio.Problem{File: file, Message: message})
	return u.total
}

// noteTag reports a tag that has no meaning here, unless it is known to need none.
func (t *tokenizer) noteTag(tag string) {
	if t.unknown == nil || strings.HasPrefix(tag, "/") || slices.Contains(idleTags, strings.TrimRight(tag, "0123456789")) {
		return
	}
	t.unknown("<" + strings.ToValidUTF8(tag[:min(len(tag), 20)], "") + ">")
}

// noteBrace reports the brace at the start of the rest, which opens nothing that is known or closed.
func (t *tokenizer) noteBrace() {
	if t.unknown != nil && len(t.rest) > 1 && t.rest[0] == '{' && t.rest[1] != '<' {
		t.unknown(strings.ToValidUTF8(t.rest[:2], "") + "…}")
	}
}

// noteSigns reports the signs in text that no printed dictionary has, and that must be markup.
func (t *tokenizer) noteSigns(text string) {
	if t.unknown == nil {
		return
	}
	for _, r := range text {
		enclosed := 0x2460 <= r && r <= 0x24FF
		eastAsian := 0x3001 <= r && r <= 0x303F && r != '〈' && r != '〉'
		if enclosed || eastAsian || r == '€' || r == '¤' || r >= 0x1F000 || r >= 0xE000 && unicode.Is(unicode.Co, r) {
			t.unknown(string(r))
		}
	}
}
