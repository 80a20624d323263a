// Package publish writes a dictionary out, as JSON Lines, TEI Lex-0, a static web site, LaTeX or
// StarDict.
//
// It is Huet's grinder. One function, [Walk], knows what an entry is made of and in what order its
// parts come; a [Printer] knows only how each part looks in one medium. The program's own format is
// one more Printer, in package dictfile.
//
// Entries are written one at a time. The formats that are in alphabetical order first read every
// entry once, and keep its head and key in memory.
package publish

import (
	"bufio"
	"context"
	"io"
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// Entries is what a dictionary holds.
type Entries interface {
	// Each visits the entries in the source's order.
	Each(ctx context.Context, visit func(*lexicon.Entry) error) error
	Entry(key lexicon.Key) (*lexicon.Entry, error)
	// Bind finds the entry that a reference means.
	Bind(ref lexicon.Ref) (lexicon.Key, bool)
}

// Front is what a dictionary says about itself.
type Front struct {
	Title  string
	Credit string // who made it, and on what terms it may be used
	Style  lexicon.Style
}

// A Dictionary is something to publish, and the script to publish it in.
type Dictionary struct {
	Front
	Entries
	Scheme script.Scheme
}

// target returns the key of the entry that ref means, or "".
func (d Dictionary) target(ref lexicon.Ref) lexicon.Key {
	if ref.Key != "" {
		return ref.Key
	}
	if key, ok := d.Bind(ref); ok {
		return key
	}
	return ""
}

// A Printer writes the parts of entries in one medium. [Walk] calls it for no part that is empty.
type Printer interface {
	Open(e *lexicon.Entry)
	Variants(variants []script.Text)
	See(refs []lexicon.Ref)
	Etymology(edges []lexicon.Edge)
	Note(note lexicon.Prose)
	// OpenMeaning begins the nth meaning, and Sense writes its nth of so many senses, all from 1.
	OpenMeaning(nth int, role lexicon.Role)
	Sense(nth, of int, sense lexicon.Sense)
	CloseMeaning()
	Preverbs(preverbs []script.Text)
	Idiom(nth int, idiom lexicon.Idiom)
	Cognates(cognates []lexicon.Cognate)
	Close(e *lexicon.Entry)
}

// Walk hands each part of e to p.
func Walk(e *lexicon.Entry, p Printer) {
	p.Open(e)
	ifAny(e.Variants, p.Variants)
	ifAny(e.Etymology, p.Etymology)
	ifAny(e.Note, p.Note)
	for i, meaning := range e.Meanings {
		p.OpenMeaning(i+1, meaning.Role)
		for j, sense := range meaning.Senses {
			p.Sense(j+1, len(meaning.Senses), sense)
		}
		p.CloseMeaning()
	}
	ifAny(e.Preverbs, p.Preverbs)
	for i, idiom := range e.Idioms {
		p.Idiom(i+1, idiom)
	}
	ifAny(e.See, p.See)
	ifAny(e.Cognates, p.Cognates)
	p.Close(e)
}

func ifAny[S ~[]E, E any](parts S, write func(S)) {
	if len(parts) > 0 {
		write(parts)
	}
}

// An Output is where a Printer writes. It keeps the first error, and writes nothing after it.
type Output struct {
	w   *bufio.Writer
	err error
}

// NewOutput returns a buffered Output to w.
func NewOutput(w io.Writer) *Output { return &Output{w: bufio.NewWriterSize(w, 64<<10)} }

// Put writes the parts one after another.
func (o *Output) Put(parts ...string) {
	for _, part := range parts {
		if o.err == nil {
			_, o.err = o.w.WriteString(part)
		}
	}
}

// Flush writes what is buffered, and returns the first error.
func (o *Output) Flush() error {
	if o.err == nil {
		o.err = o.w.Flush()
	}
	return o.err
}

// Grind walks every entry in the source's order with a Printer that writes to out.
func Grind(ctx context.Context, entries Entries, p Printer, out *Output) error {
	return entries.Each(ctx, func(e *lexicon.Entry) error {
		Walk(e, p)
		return out.err
	})
}

// grindSome is Grind for the given entries.
func grindSome(ctx context.Context, entries Entries, refs []lexicon.Ref, p Printer, out *Output) error {
	for _, ref := range refs {
		if err := ctx.Err(); err != nil {
			return err
		}
		e, err := entries.Entry(ref.Key)
		if err != nil {
			return err
		}
		if Walk(e, p); out.err != nil {
			break
		}
	}
	return out.err
}

// A letter is the entries that begin with one phoneme, in alphabetical order.
type letter struct {
	initial script.Text
	refs    []lexicon.Ref
}

func alphabetise(ctx context.Context, entries Entries) ([]letter, error) {
	type head struct {
		order string
		ref   lexicon.Ref
	}
	var heads []head
	err := entries.Each(ctx, func(e *lexicon.Entry) error {
		heads = append(heads, head{e.Head.SortKey(), e.Ref()})
		return nil
	})
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(heads, func(a, b head) int {
		if c := strings.Compare(a.order, b.order); c != 0 {
			return c
		}
		return a.ref.Homonym - b.ref.Homonym
	})
	var letters []letter
	for _, h := range heads {
		initial := initialOf(h.ref.Head)
		if len(letters) == 0 || letters[len(letters)-1].initial != initial {
			letters = append(letters, letter{initial: initial})
		}
		last := &letters[len(letters)-1]
		last.refs = append(last.refs, h.ref)
	}
	return letters, nil
}

// initialOf returns the first letter of a head as it is named: a vowel, or a consonant with a.
func initialOf(head script.Text) script.Text {
	switch s := head.SLP1(); {
	case s == "" || !script.IsPhoneme(s[0]):
		return script.FromSLP1("…")
	case script.IsConsonant(s[0]):
		return script.FromSLP1(s[:1] + "a")
	default:
		return script.FromSLP1(s[:1])
	}
}
