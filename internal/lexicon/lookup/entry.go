package lookup

import (
	"context"
	"errors"
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// An Entry is all that a dictionary says of a lexeme. Each [lexicon.Ref] in it that leads anywhere
// has its Key, which makes an ID with Source. A reference in prose that leads nowhere is plain text.
type Entry struct {
	ID     lexicon.ID `json:"id"`
	Source string     `json:"source"`
	*lexicon.Entry
}

// Whole returns the entry with its references bound.
func (l Located) Whole(ctx context.Context) (Entry, error) {
	e, err := l.Entry()
	if err != nil {
		return Entry{}, err
	}
	if err := l.In.link(ctx, e); err != nil {
		return Entry{}, err
	}
	if e.Kind == lexicon.Root && e.Preverbs == nil {
		e.Preverbs, err = l.preverbs()
	}
	return Entry{l.Lexeme().ID, l.In.Name, e}, err
}

// link binds the references of an entry.
func (d *Dictionary) link(ctx context.Context, e *lexicon.Entry) error {
	var failure error
	bind := func(ref *lexicon.Ref) bool {
		n, err := d.Bind(*ref)
		failure = errors.Join(failure, err)
		if n != nil && n.Key != e.Key {
			ref.Key = n.Key
		}
		return ref.Key != ""
	}
	for i := range e.See {
		bind(&e.See[i])
	}
	for span := range e.Spans() {
		if span.Ref == nil || ctx.Err() != nil || bind(span.Ref) {
			continue
		}
		span.Kind, span.Ref = lexicon.SanskritSpan, nil
		if span.Text != "" {
			span.Kind = lexicon.TextSpan
		}
	}
	return errors.Join(failure, ctx.Err())
}

// preverbs returns those of the verbs that are made from a root, for a source that lists them apart.
func (l Located) preverbs() ([]script.Text, error) {
	keys, err := l.In.Children(l.Node.Key)
	if err != nil {
		return nil, err
	}
	children, err := l.In.nodes(keys)
	var preverbs []script.Text
	for _, child := range children {
		var names []string
		for _, edge := range child.Node.Edges {
			if edge.Relation == lexicon.Preverb && child.Node.Kind == lexicon.Verb {
				names = append(names, edge.Parent.Head.SLP1())
			}
		}
		if names != nil {
			preverbs = append(preverbs, script.FromSLP1(strings.Join(names, "-")))
		}
	}
	slices.SortFunc(preverbs, script.Compare)
	return slices.Compact(preverbs), err
}
