// Package outline divides a sense that a dictionary prints as one block into paragraphs.
//
// Monier-Williams gives all the forms and senses of a root, and of its causative, desiderative and
// intensive, in one run of up to 11,000 characters. The divisions are read from his punctuation,
// outside brackets: a colon begins a group of forms or a conjugation, the first "to" after the forms
// begins the senses, and from there a semicolon begins another. Nothing is left out or reordered,
// so citations keep their numbers. The time is linear in the text.
package outline

import (
	"regexp"
	"strings"

	"nirukta/internal/lexicon"
)

// A Kind says what a paragraph holds.
type Kind string

// The kinds of paragraph.
const (
	Forms       Kind = "forms"
	Conjugation Kind = "conjugation" // the forms that begin a causative or the like
	Sense       Kind = "sense"
)

// A Paragraph is a stretch of a sense.
type Paragraph struct {
	Kind Kind
	Text lexicon.Prose
}

// shortest is the length in bytes of the shortest block that is divided.
const shortest = 250

// In the sketch of a prose, these stand for whole spans.
const (
	citationMark = "\x01"
	sanskritMark = "\x02"
)

var (
	conjugation = regexp.MustCompile(`^(Caus|Desid|Intens|Pass)[.,]`)
	numeral     = regexp.MustCompile(`^\((I|II|III|IV|V)\) `)
	// opening matches the start of the block of a root: its class or its forms, and not a sense.
	opening = regexp.MustCompile(`^\W*(\x02|cl\.|Ved\.|P\.|Ā\.|\d)`)
	// nextSense matches what can begin a sense after a semicolon, which also stands between sources.
	nextSense = regexp.MustCompile(`^(to |\(|with |\x02|" )`)
)

// Paragraphs divides one sense of a verb. It returns nil for one that is short, or has no divisions.
func Paragraphs(prose lexicon.Prose) []Paragraph {
	sketch, starts := sketchOf(prose)
	if len(sketch) < shortest {
		return nil
	}
	cuts := findCuts(sketch)
	all := []Paragraph{{Kind: cuts[0].kind}}
	cuts = cuts[1:]
	for i, span := range prose {
		done := 0 // of a span of mere text
		for len(cuts) > 0 && cuts[0].at < starts[i+1] {
			if at := cuts[0].at - starts[i]; span.Kind == lexicon.TextSpan && at > done {
				all[len(all)-1].add(lexicon.Span{Kind: span.Kind, Text: span.Text[done:at]})
				done = at
			}
			all, cuts = append(all, Paragraph{Kind: cuts[0].kind}), cuts[1:]
		}
		span.Text = span.Text[done:]
		all[len(all)-1].add(span)
	}
	if len(all) == 1 {
		return nil
	}
	return all
}

func (p *Paragraph) add(span lexicon.Span) { p.Text = append(p.Text, span) }

// sketchOf returns the prose as text, and where each span begins in that; the last is its end.
func sketchOf(prose lexicon.Prose) (string, []int) {
	var sketch strings.Builder
	var starts []int
	for _, span := range prose {
		starts = append(starts, sketch.Len())
		switch span.Kind {
		case lexicon.TextSpan:
			sketch.WriteString(span.Text)
		case lexicon.CitationSpan:
			sketch.WriteString(citationMark)
		case lexicon.SanskritSpan, lexicon.ReferenceSpan:
			sketch.WriteString(sanskritMark)
		default: // no cut may fall inside it
			sketch.WriteString(strings.ReplaceAll(span.Text, " ", "_"))
		}
	}
	return sketch.String(), append(starts, sketch.Len())
}

type cut struct {
	at   int
	kind Kind
}

func findCuts(sketch string) []cut {
	cuts, depth := []cut{{0, Sense}}, 0
	if opening.MatchString(sketch) {
		cuts[0].kind = Forms
	}
	for i := 2; i < len(sketch); i++ {
		switch sketch[i-2] {
		case '(', '[':
			depth++
		case ')', ']':
			depth = max(0, depth-1)
		}
		if sketch[i-1] != ' ' {
			continue
		}
		const lookahead = 16
		stop, next, now := sketch[i-2], sketch[i:min(len(sketch), i+lookahead)], cuts[len(cuts)-1].kind
		switch {
		case stop == ':' && conjugation.MatchString(next): // even after a bracket that was never closed
			cuts, depth = append(cuts, cut{i, Conjugation}), 0
		case depth > 0:
		case stop == '.' && conjugation.MatchString(next) && now == Sense && i > 2 && sketch[i-3] == ')':
			cuts = append(cuts, cut{i, Conjugation})
		case now != Sense && (stop == ':' || numeral.MatchString(next) && i > lookahead):
			cuts = append(cuts, cut{i, Forms})
		case now != Sense && strings.HasPrefix(next, "to ") && !strings.HasSuffix(sketch[:i], "ccording "):
			cuts = append(cuts, cut{i, Sense})
		case now == Sense && stop == ';' && nextSense.MatchString(next):
			cuts = append(cuts, cut{i, Sense})
		}
	}
	return cuts
}
