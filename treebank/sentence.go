package treebank

import (
	"slices"
	"strings"
)

// NoHead is the [Word.Head] of a word that has not been attached: "_" in CoNLL-U.
const NoHead = -1

// A Sentence holds everything that CoNLL-U says of one sentence.
type Sentence struct {
	Comments []string    // whole lines, each with its "#"
	Words    []Word      // Words[i] has the ID i+1
	Ranges   []Range     // multiword tokens: in order, within Words, and not overlapping
	Empty    []EmptyNode // in order
	Line     int         // where the sentence begins in its file, or 0
}

// A Word is the columns of one CoNLL-U line after the ID. A column that is "_" in the file is
// empty here.
type Word struct {
	Form, Lemma string
	UPOS, XPOS  string
	Feats       string // Case=Nom|Number=Sing
	// Head is the ID of the governing word, 0 for the root, or [NoHead]. It is kept as the file
	// gave it, so it is in range only when [Sentence.Validate] passes.
	Head     int
	Relation string
	Deps     string
	Misc     string
}

// A Range is one written token that stands for the words First to Last, by ID.
type Range struct {
	First, Last int
	Word
}

// An EmptyNode is a node of the enhanced graph. Its ID is After.Index.
type EmptyNode struct {
	After, Index int
	Word
}

// Feature returns the value of a morphological feature, or "".
func (w *Word) Feature(name string) string { return attribute(w.Feats, name) }

// Attribute returns the value of a MISC attribute, or "".
func (w *Word) Attribute(name string) string { return attribute(w.Misc, name) }

// SetAttribute sets a MISC attribute; an empty value removes it.
func (w *Word) SetAttribute(name, value string) {
	var items []string
	for item := range strings.SplitSeq(w.Misc, "|") {
		if item != "" && !strings.HasPrefix(item, name+"=") {
			items = append(items, item)
		}
	}
	if value != "" {
		items = append(items, name+"="+value)
	}
	w.Misc = strings.Join(items, "|")
}

// Covert reports whether an annotator supplied the word, which the text lacks: a covert copula,
// an empty head, or a bracketed word of the Hyderabad format. Such a word has Covert=Yes in MISC.
func (w *Word) Covert() bool { return w.Attribute("Covert") == "Yes" }

func attribute(list, name string) string {
	for item := range strings.SplitSeq(list, "|") {
		if len(item) > len(name) && item[len(name)] == '=' && item[:len(name)] == name {
			return item[len(name)+1:]
		}
	}
	return ""
}

// Meta returns the value of the comment "# key = value", or "". Spaces around "=" are optional.
func (s *Sentence) Meta(key string) string {
	_, value := s.findMeta(key)
	return value
}

// SetMeta replaces or adds the comment "# key = value". Line breaks in value become spaces.
func (s *Sentence) SetMeta(key, value string) {
	line := "# " + key + " = " + oneLine(value)
	if i, _ := s.findMeta(key); i >= 0 {
		s.Comments[i] = line
		return
	}
	s.Comments = append(s.Comments, line)
}

func (s *Sentence) findMeta(key string) (index int, value string) {
	for i, line := range s.Comments {
		rest, ok := strings.CutPrefix(strings.TrimLeft(line, "# "), key)
		if !ok {
			continue
		}
		if rest, ok = strings.CutPrefix(strings.TrimLeft(rest, " "), "="); ok {
			return i, strings.TrimSpace(rest)
		}
	}
	return -1, ""
}

func oneLine(text string) string {
	if strings.ContainsAny(text, "\n\r\t") {
		return strings.Join(strings.Fields(text), " ")
	}
	return text
}

// ID returns the sent_id comment, or "".
func (s *Sentence) ID() string { return s.Meta("sent_id") }

// Text returns the text comment, or else the written tokens without any covert word.
func (s *Sentence) Text() string {
	if text := s.Meta("text"); text != "" {
		return text
	}
	var text strings.Builder
	ranges := s.Ranges
	for i := 0; i < len(s.Words); i++ {
		token := &s.Words[i]
		if len(ranges) > 0 && ranges[0].First == i+1 {
			token, i, ranges = &ranges[0].Word, max(i, ranges[0].Last-1), ranges[1:]
		}
		if token.Covert() {
			continue
		}
		text.WriteString(token.Form)
		if token.Attribute("SpaceAfter") != "No" {
			text.WriteByte(' ')
		}
	}
	return strings.TrimSpace(text.String())
}

// HasHeads reports whether any word is attached. Most sentences of a tagged corpus have no heads.
func (s *Sentence) HasHeads() bool {
	for i := range s.Words {
		if s.Words[i].Head != NoHead {
			return true
		}
	}
	return false
}

// Clone returns a copy that can be changed without changing s.
func (s *Sentence) Clone() *Sentence {
	return &Sentence{
		Comments: slices.Clone(s.Comments), Words: slices.Clone(s.Words),
		Ranges: slices.Clone(s.Ranges), Empty: slices.Clone(s.Empty), Line: s.Line,
	}
}
