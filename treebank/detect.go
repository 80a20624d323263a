package treebank

import (
	"bytes"
	"regexp"

	"nirukta/internal/base/textio"
)

// A Format is a file format for trees.
type Format string

// The formats that can be read.
const (
	CoNLLU    Format = "conllu"
	Gillon    Format = "gillon"
	Hyderabad Format = "hyderabad"
)

var (
	conlluLine    = regexp.MustCompile(`^(\d+([-.]\d+)?(\t[^\t]*){9}|##? ?(sent_id|text|text_id|newdoc id|chapter) ?[=:])`)
	gillonLine    = regexp.MustCompile(`^\s*((Example|Source) ?\{|Parse\s*(\[|$)|\[\s*[A-Z]+[1-8]?s?(\s+[^\s\]]|\s*\[|\s*$))`)
	hyderabadLine = regexp.MustCompile(`(?i)^\s*(SENT|ANALYSIS)\s*:`)
)

// Detect tells the format of a file from its first few thousand bytes, or returns "".
func Detect(head []byte) Format {
	commented := Format("")
	for lines := textio.NewScanner("", bytes.NewReader(head)); lines.Scan(); {
		switch line := lines.Bytes(); {
		case conlluLine.Match(line) && line[0] == '#':
			commented = CoNLLU // but a Hyderabad file can have comments too
		case conlluLine.Match(line):
			return CoNLLU
		case gillonLine.Match(line):
			return Gillon
		case hyderabadLine.Match(line):
			return Hyderabad
		}
	}
	return commented
}
