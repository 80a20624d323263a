package cologne

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"nirukta/internal/lexicon"
)

// This file reads the dictionaries that are wholly in Sanskrit (kośas).

// sanskritLabels gives the label of ours for each of theirs. Number (dvi, ba) is not a role.
var sanskritLabels = strings.NewReplacer("puM", "m", "pu", "m", "strI", "f", "klI", "n", "na", "n", "tri", "mfn",
	"avya", "ind", "vya", "ind", "dvi", "", "ba", "", "0", "", "°", "", " ", "", ",", "")

var (
	sanskritLabel = regexp.MustCompile(`^[ ,]*(?:\([^()]{1,20}\)[ ,]*)?` +
		`((?:(?:puM|pu|strI|klI|tri|avya|vya)(?:[0°,]+ ?| )|na[0°] ?)+)`)
	curtailment = regexp.MustCompile(`([a-zA-Z])0`)
)

// readSanskrit reads a record whose text is SLP1 with no markup: a head, perhaps a gender, and prose.
func (u usual) readSanskrit(e *lexicon.Entry, rec record, tokens []token) {
	head, body := cut(tokens, bar)
	var text strings.Builder
	for _, t := range body {
		text.WriteString(t.text)
		if t.kind == division {
			text.WriteByte(' ')
		}
	}
	definition := strings.Join(strings.Fields(text.String()), " ")
	if head == nil {
		definition = strings.TrimPrefix(definition, rec.key+";")
	}
	var role lexicon.Role
	if m := sanskritLabel.FindStringSubmatchIndex(definition); m != nil {
		role, _ = roleOf(sanskritLabels.Replace(definition[m[2]:m[3]]))
		definition = definition[m[1]:]
	}
	if u.kind.nominatives {
		role = headByStem(e, role)
	}
	addMeaning(e, role)
	definition = curtailment.ReplaceAllString(strings.Trim(definition, " ,"), "$1°")
	u.addSense(e, []token{{kind: sanskrit, text: definition}})
}

// Limits that keep the entries of a thesaurus in proportion to its text.
const (
	// MaxWordsInRecord is the most words that one record of a thesaurus may list.
	MaxWordsInRecord = 2000
	maxSynonyms      = 60  // that one entry names
	maxVerse         = 600 // bytes that one entry quotes
)

// thesaurus reads a kośa whose records list sets of synonyms (<syns>), or a word and its meanings
// (<meanings>), each word with its gender, and then the verses. Each listed word becomes an entry.
type thesaurus struct{}

func thesaurusFault(body string) string {
	switch {
	case !strings.Contains(body, "<syns>") && !strings.Contains(body, "<meanings>"):
		return "it lists no words"
	case strings.Count(body, ",")+strings.Count(body, "\n") > MaxWordsInRecord:
		return fmt.Sprintf("it lists more than %d words", MaxWordsInRecord)
	}
	return ""
}

func (thesaurus) read(rec record, _ []token, _ *lexicon.Entry) []*lexicon.Entry {
	var lists, verses []string
	for line := range strings.Lines(rec.body) {
		if strings.Contains(line, "<syns>") || strings.Contains(line, "<meanings>") {
			lists = append(lists, line)
		} else if line = strings.TrimSpace(line); !strings.HasPrefix(line, "<info") && !strings.HasPrefix(line, ";") {
			verses = append(verses, withoutTags(line))
		}
	}
	var entries []*lexicon.Entry
	for _, line := range lists {
		heads, others, isHomonymic := strings.Cut(line, "<meanings>")
		label := lexicon.Span{Kind: lexicon.AbbreviationSpan, Text: "=", Detail: "means"}
		if !isHomonymic {
			_, heads, _ = strings.Cut(line, "<syns>")
			others, label.Text, label.Detail = heads, "syn.", "synonyms"
		}
		named := listedWords(others)
		for _, w := range listedWords(heads) {
			rec.key, rec.printed = w.stem, w.stem
			e := rec.entry()
			m := lexicon.Meaning{Role: w.role}
			if text := synonymsAndVerse(w.stem, label, named, verses); text != nil {
				m.Senses = []lexicon.Sense{{Text: text}}
			}
			e.Meanings = []lexicon.Meaning{m}
			entries = append(entries, e)
		}
	}
	return entries
}

type listedWord struct {
	stem string
	role lexicon.Role
}

// listedWords reads "gaja-puM,candana-puMklI". The label a is for an indeclinable (avyaya), and vA
// for an adjective (vācyaliṅga).
func listedWords(list string) []listedWord {
	var listed []listedWord
	for item := range strings.SplitSeq(withoutTags(list), ",") {
		stem, label, _ := strings.Cut(strings.TrimSpace(item), "-")
		switch label {
		case "a":
			label = "ind"
		case "vA":
			label = "mfn"
		default:
			label = sanskritLabels.Replace(label)
		}
		if role, _ := roleOf(label); strings.ContainsFunc(stem, isLetter) {
			listed = append(listed, listedWord{stem, role})
		}
	}
	return listed
}

func synonymsAndVerse(stem string, label lexicon.Span, named []listedWord, verses []string) lexicon.Prose {
	var p lexicon.Prose
	for _, other := range named[:min(len(named), maxSynonyms)] {
		if other.stem == stem {
			continue
		}
		if p == nil {
			p = lexicon.Prose{label, {Kind: lexicon.TextSpan, Text: " "}}
		} else {
			p = append(p, lexicon.Span{Kind: lexicon.TextSpan, Text: ", "})
		}
		word := slp1(other.stem)
		p = append(p, lexicon.Span{Kind: lexicon.ReferenceSpan, Sanskrit: word, Ref: &lexicon.Ref{Head: word}})
	}
	verse := verseWith(stem, verses)
	if verse == "" {
		return p
	}
	if p != nil {
		p = append(p, lexicon.Span{Kind: lexicon.TextSpan, Text: "; "})
	}
	return append(p, lexicon.Span{Kind: lexicon.SanskritSpan, Sanskrit: slp1(verse)})
}

// verseWith returns the lines if they are few, and else those from the first that has the stem.
func verseWith(stem string, lines []string) string {
	if len(lines) > 4 {
		middle := stem[min(len(stem)/4, 1):max(len(stem)-2, min(len(stem), 2))] // what sandhi and endings leave
		at := max(slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, middle) }), 0)
		lines = lines[at:min(at+2, len(lines))]
	}
	verse := ""
	for _, line := range lines {
		if len(verse)+len(line) <= maxVerse {
			verse += " " + line
		}
	}
	return strings.TrimSpace(verse)
}
