package treebank

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// lineWidth is the column after which the writer prefers to begin a new line.
const lineWidth = 96

// AppendGillon appends the record and a blank line. Reading that gives the same record.
func (r *Record) AppendGillon(out []byte) []byte {
	start := len(out)
	out = appendField(out, "Example", r.ID)
	out = appendField(out, "Source", r.Source)
	if len(out) > start {
		out = append(out, "Parse\n"...)
	}
	out = append(r.Tree.appendIndented(out, 0), '\n')
	out = appendField(out, "Gloss", r.Gloss)
	out = appendField(out, "Comment", r.Comment)
	for _, remark := range r.Remarks {
		out = append(out, strings.TrimSpace("% "+oneLine(remark))+"\n"...)
	}
	return append(out, '\n')
}

// String returns the record in Gillon's notation.
func (r *Record) String() string { return string(r.AppendGillon(nil)) }

// String returns the node in Gillon's notation, on one line.
func (n *Node) String() string { return string(n.appendFlat(nil)) }

func appendField(out []byte, name, text string) []byte {
	if text == "" {
		return out
	}
	if !bracesNest(text) {
		text = strings.NewReplacer(`\`, `\\`, "{", `\{`, "}", `\}`).Replace(text)
	}
	return append(out, name+"{"+text+"}\n"...)
}

// bracesNest reports whether text can stand between braces as it is.
func bracesNest(text string) bool {
	depth := 0
	for i := 0; i < len(text) && depth >= 0; i++ {
		switch text[i] {
		case '{':
			depth++
		case '}':
			depth--
		case '\\':
			if i+1 == len(text) || strings.IndexByte(`{}\`, text[i+1]) >= 0 {
				return false
			}
		}
	}
	return depth == 0 && !strings.Contains(text, "\nExample{")
}

func (n *Node) appendFlat(out []byte) []byte {
	switch n.Kind {
	case Leaf:
		return append(out, n.written()...)
	case Copula:
		return append(out, '0')
	case EmptyHead:
		return append(out, emptyHeadForm...)
	case Trace:
		out = strconv.AppendInt(append(out, '!'), int64(n.Link), 10)
		if n.Form != "" {
			out = append(append(out, ':'), n.written()...)
		}
		return out
	}
	out = append(append(out, '['), n.Label...)
	for _, child := range n.Children {
		out = child.appendFlat(append(out, ' '))
	}
	return n.appendClose(out)
}

func (n *Node) appendClose(out []byte) []byte {
	if n.Link != 0 {
		out = strconv.AppendInt(append(out, " $"...), int64(n.Link), 10)
	}
	return append(out, " ]"...)
}

// appendIndented writes a phrase on one line if it fits, and otherwise each child on its own.
func (n *Node) appendIndented(out []byte, indent int) []byte {
	if n.Kind != Phrase || n.room(lineWidth-indent) >= 0 {
		return n.appendFlat(out)
	}
	out = append(append(append(out, '['), n.Label...), ' ')
	indent = min(indent+len(n.Label)+2, lineWidth/2)
	for i, child := range n.Children {
		if i > 0 {
			out = append(append(out, '\n'), strings.Repeat(" ", indent)...)
		}
		out = child.appendIndented(out, indent)
	}
	return n.appendClose(out)
}

// room returns about how much of a line is left after n, stopping as soon as that is negative.
func (n *Node) room(left int) int {
	if n.Kind != Phrase {
		return left - max(utf8.RuneCountInString(n.Written), utf8.RuneCountInString(n.Form), 2) - 1
	}
	left -= len(n.Label) + 4
	for _, child := range n.Children {
		if left < 0 {
			break
		}
		left = child.room(left)
	}
	return left
}

// AppendPenn appends the tree on one line in the brackets of the Penn Treebank. A moved phrase
// and its trace share an index, (NP6-1 …) and (-NONE- *ICH*-1); the covert copula is (-NONE- 0)
// and an empty head (-NONE- *?*). Gillon's words have no part of speech, so each has the tag of
// its phrase's head: N in an NP, V in a VP, and otherwise X.
func (r *Record) AppendPenn(out []byte) []byte { return append(r.Tree.appendPenn(out, "X"), '\n') }

var pennEscapes = strings.NewReplacer("(", "-LRB-", ")", "-RRB-", " ", "_")

func (n *Node) appendPenn(out []byte, tag string) []byte {
	switch n.Kind {
	case Leaf:
		return append(out, "("+tag+" "+pennEscapes.Replace(n.Form)+")"...)
	case Copula:
		return append(out, "(-NONE- 0)"...)
	case EmptyHead:
		return append(out, "(-NONE- *?*)"...)
	case Trace:
		return append(out, "(-NONE- *ICH*-"+strconv.Itoa(n.Link)+")"...)
	}
	out = append(append(out, '('), n.Label...)
	if n.Link != 0 {
		out = append(out, "-"+strconv.Itoa(n.Link)...)
	}
	tag = "X"
	if category := parseLabel(n.Label).category; len(category) == 2 && category[1] == 'P' {
		tag = category[:1]
	}
	for _, child := range n.Children {
		out = child.appendPenn(append(out, ' '), tag)
	}
	return append(out, ')')
}
