// Package textio reads text as people save it, says where a fault lies, and writes spreadsheets
// safely. It is the one place that knows about byte-order marks, UTF-16, line ends and Unicode
// normal forms, so every reader built on it treats them alike.
package textio

import (
	"fmt"
	"strings"
)

// A Problem is a fault in an input, with its place. Readers return one as an error when they
// cannot go on, and pass one on as a warning when they can.
type Problem struct {
	File    string `json:"file"`
	Line    int    `json:"line"`             // from 1; 0 when not known
	Column  int    `json:"column,omitempty"` // in characters, from 1; 0 when not known
	Message string `json:"message"`
}

// Error returns "file:line:column: message", less what is not known.
func (p Problem) Error() string {
	var place strings.Builder
	switch {
	case p.Line == 0:
		place.WriteString(p.File)
	case p.File == "":
		fmt.Fprintf(&place, "line %d", p.Line)
		if p.Column > 0 {
			fmt.Fprintf(&place, ", column %d", p.Column)
		}
	default:
		fmt.Fprintf(&place, "%s:%d", p.File, p.Line)
		if p.Column > 0 {
			fmt.Fprintf(&place, ":%d", p.Column)
		}
	}
	if place.Len() == 0 {
		return p.Message
	}
	return place.String() + ": " + p.Message
}
