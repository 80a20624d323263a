package dictfile

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// The marks in prose, each opener above its closer:
//
//	{reference | as shown | proper name}
//	<Sanskrit>
//	[citation | quoted words | what the label leaves out]
//	*emphasis*
//	_abbreviation | expansion_
const (
	openers      = "{<[*_"
	closers      = "}>]*_"
	proseSpecial = openers + closers + "|"
)

// A notation is what prose is read and written by.
type notation struct {
	scheme        script.Scheme
	abbreviations map[string]string // those declared so far
}

// proseFields cuts raw at the bars that stand outside the marks of prose.
func proseFields(raw string) ([]string, error) {
	var fields []string
	for start, rest := 0, raw; ; {
		before, after, found := cut(rest, openers+"|")
		if !found {
			return append(fields, strings.TrimSpace(raw[start:])), nil
		}
		if mark := rest[len(before)]; mark == '|' {
			fields = append(fields, strings.TrimSpace(raw[start:len(raw)-len(after)-1]))
			start, rest = len(raw)-len(after), after
		} else if _, rest, found = cut(after, closerOf(mark)); !found {
			return nil, unclosed(mark, after)
		}
	}
}

func closerOf(opener byte) string { return string(closers[strings.IndexByte(openers, opener)]) }

func unclosed(mark byte, after string) error {
	return fmt.Errorf(`the %c before "%.20s" has no %s after it: close it, or write \%[1]c for the sign itself`, mark, after, closerOf(mark))
}

func (n notation) readProse(raw string) (lexicon.Prose, error) {
	var prose lexicon.Prose
	for rest := strings.TrimSpace(raw); rest != ""; {
		text, after, found := cut(rest, openers)
		if text != "" {
			prose = append(prose, lexicon.Span{Kind: lexicon.TextSpan, Text: unescape(text)})
		}
		if !found {
			break
		}
		mark := rest[len(text)]
		var inside string
		if inside, rest, found = cut(after, closerOf(mark)); !found {
			return nil, unclosed(mark, after)
		}
		span, err := n.readSpan(mark, inside)
		if err != nil {
			return nil, fmt.Errorf("in %c%.40s%s: %w", mark, inside, closerOf(mark), err)
		}
		prose = append(prose, span)
	}
	return prose, nil
}

func (n notation) readSpan(mark byte, inside string) (span lexicon.Span, err error) {
	switch mark {
	case '*':
		return lexicon.Span{Kind: lexicon.EmphasisSpan, Text: unescape(inside)}, nil
	case '<':
		span.Kind = lexicon.SanskritSpan
		span.Sanskrit, err = readSanskrit(inside, n.scheme)
		return span, err
	case '_':
		short, long, given := cut(inside, "|")
		span = lexicon.Span{Kind: lexicon.AbbreviationSpan, Text: plain(short), Detail: plain(long)}
		if !given {
			span.Detail = n.abbreviations[span.Text]
		}
		return span, nil
	}
	given := split(inside, "|")
	fields, err := upTo(3, given)
	if err != nil {
		return span, err
	}
	if mark == '{' {
		return n.readReference(fields, len(given) > 1)
	}
	span = lexicon.Span{Kind: lexicon.CitationSpan, Text: plain(fields[0]), Detail: plain(fields[2])}
	span.Sanskrit, err = readSanskrit(fields[1], n.scheme)
	return span, err
}

// upTo pads fields to n.
func upTo(n int, fields []string) ([]string, error) {
	if len(fields) > n {
		return nil, fmt.Errorf(`there are %d parts between bars, and at most %d belong here: write \| for the sign itself`, len(fields), n)
	}
	return append(fields, make([]string, n-len(fields))...), nil
}

// readReference reads a link. Unless the link says how it is shown, it shows its head, which is a
// proper name if it has a capital.
func (n notation) readReference(fields []string, shown bool) (span lexicon.Span, err error) {
	ref, err := ParseRef(fields[0], n.scheme)
	if err != nil {
		return span, err
	}
	span = lexicon.Span{Kind: lexicon.ReferenceSpan, Ref: &ref, Sanskrit: ref.Head}
	if shown {
		span.Text = plain(fields[2])
		span.Sanskrit, err = readSanskrit(fields[1], n.scheme)
	} else if first, _ := utf8.DecodeRuneInString(fields[0]); hasCapitals(n.scheme) && unicode.IsUpper(first) {
		span.Text = n.properName(ref.Head)
	}
	return span, err
}

func (n notation) properName(head script.Text) string {
	name := head.In(n.scheme)
	first, size := utf8.DecodeRuneInString(name)
	return string(unicode.ToUpper(first)) + name[size:]
}

func (n notation) writeProse(prose lexicon.Prose) string {
	var b strings.Builder
	for _, span := range prose {
		b.WriteString(n.writeSpan(span))
	}
	return guardEnds(b.String())
}

func (n notation) writeSpan(span lexicon.Span) string {
	switch span.Kind {
	case lexicon.EmphasisSpan:
		return "*" + escapeInner(span.Text, proseSpecial) + "*"
	case lexicon.SanskritSpan:
		return "<" + writeSanskrit(span.Sanskrit, n.scheme) + ">"
	case lexicon.AbbreviationSpan:
		if n.abbreviations[span.Text] == span.Detail {
			return "_" + field(span.Text) + "_"
		}
		return "_" + field(span.Text) + " | " + field(span.Detail) + "_"
	case lexicon.CitationSpan:
		return "[" + bars(field(span.Text), writeSanskrit(span.Sanskrit, n.scheme), field(span.Detail)) + "]"
	case lexicon.ReferenceSpan:
		return "{" + n.writeReference(span) + "}"
	}
	return escapeInner(span.Text, proseSpecial)
}

func (n notation) writeReference(span lexicon.Span) string {
	ref := writeRef(*span.Ref, n.scheme)
	if span.Sanskrit == span.Ref.Head {
		if span.Text == "" {
			return ref
		}
		name := n.properName(span.Ref.Head)
		rest, ok := strings.CutPrefix(ref, span.Ref.Head.In(n.scheme))
		if ok && span.Text == name && hasCapitals(n.scheme) && name+rest != ref {
			return name + rest
		}
	}
	return ref + " | " + bars(writeSanskrit(span.Sanskrit, n.scheme), field(span.Text))
}

// field escapes text that stands between bars.
func field(s string) string { return escape(s, proseSpecial) }

// bars joins fields, less the empty ones at the end.
func bars(fields ...string) string {
	for len(fields) > 1 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return strings.ReplaceAll(strings.Join(fields, " | "), " |  | ", " | | ")
}
