package treebank

import "strconv"

// AppendCoNLLU appends the sentence and the blank line after it. Standard CoNLL-U that was read
// by [NewCoNLLUReader] comes out byte for byte; an empty column comes out as "_".
func (s *Sentence) AppendCoNLLU(out []byte) []byte {
	for _, line := range s.Comments {
		out = append(append(out, line...), '\n')
	}
	ranges, empty := s.Ranges, s.Empty
	for id := 0; id <= len(s.Words); id++ {
		if len(ranges) > 0 && ranges[0].First == id {
			out = appendColumns(appendID(out, id, '-', ranges[0].Last), &ranges[0].Word, NoHead)
			ranges = ranges[1:]
		}
		if id > 0 {
			out = appendColumns(strconv.AppendInt(out, int64(id), 10), &s.Words[id-1], s.Words[id-1].Head)
		}
		for ; len(empty) > 0 && empty[0].After == id; empty = empty[1:] {
			out = appendColumns(appendID(out, id, '.', empty[0].Index), &empty[0].Word, NoHead)
		}
	}
	return append(out, '\n')
}

// String returns the sentence in CoNLL-U.
func (s *Sentence) String() string { return string(s.AppendCoNLLU(nil)) }

func appendID(out []byte, before int, mark byte, after int) []byte {
	out = append(strconv.AppendInt(out, int64(before), 10), mark)
	return strconv.AppendInt(out, int64(after), 10)
}

// hasControl is a quick test that [oneLine] may have something to do.
func hasControl(s string) bool {
	for i := range len(s) {
		if s[i] < ' ' {
			return true
		}
	}
	return false
}

func appendColumns(out []byte, w *Word, head int) []byte {
	headText := ""
	if head != NoHead {
		headText = strconv.Itoa(head)
	}
	for _, column := range [...]string{w.Form, w.Lemma, w.UPOS, w.XPOS, w.Feats, headText, w.Relation, w.Deps, w.Misc} {
		if column == "" {
			column = "_"
		}
		if hasControl(column) {
			column = oneLine(column)
		}
		out = append(append(out, '\t'), column...)
	}
	return append(out, '\n')
}
