package treebank

import "strings"

// A label is a phrase's label taken apart: NP1s is the category NP in case 1, as subject.
type label struct {
	text     string
	category string
	vibhakti byte // 1 nominative to 7 locative, 8 vocative, or 0
	subject  bool
}

func isLabel(text string) bool {
	return text != "" && text[0] >= 'A' && text[0] <= 'Z' && text != "Parse" && !strings.ContainsFunc(text, func(r rune) bool {
		return (r < 'A' || r > 'Z') && (r < 'a' || r > 'z') && (r < '0' || r > '9') && !strings.ContainsRune("-_'+.", r)
	})
}

// isPhraseLabel reports whether a relation is named like a phrase: capitals, then perhaps a case and s.
func isPhraseLabel(relation string) bool {
	rest := strings.TrimSuffix(relation, "s")
	if last := len(rest) - 1; last >= 0 && rest[last] >= '1' && rest[last] <= '8' {
		rest = rest[:last]
	}
	return rest != "" && !strings.ContainsFunc(rest, func(r rune) bool { return r < 'A' || r > 'Z' })
}

func parseLabel(text string) label {
	end := strings.IndexFunc(text, func(r rune) bool { return r < 'A' || r > 'Z' })
	if end < 0 {
		end = len(text)
	}
	l, rest := label{text: text, category: text[:end]}, text[end:]
	if rest != "" && rest[0] >= '1' && rest[0] <= '8' {
		l.vibhakti, rest = rest[0]-'0', rest[1:]
	}
	if l.category == "VOC" {
		l.vibhakti = 8
	}
	l.subject = rest == "s"
	return l
}

func (l label) nominal() bool { return l.category == "NP" || l.category == "VOC" }
func (l label) verbal() bool  { return l.category == "S" || l.category == "VP" }

// caseFeature is the label's case as a CoNLL-U feature.
func (l label) caseFeature() string { return caseFeatures[l.vibhakti] }

var caseFeatures = [...]string{"", "Case=Nom", "Case=Acc", "Case=Ins", "Case=Dat", "Case=Abl", "Case=Gen", "Case=Loc", "Case=Voc"}
