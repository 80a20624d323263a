package edit

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/dictfile"
)

// alter returns the operation in which f changes an entry in place.
func alter(f func(x *Entry, e *lexicon.Entry, from script.Scheme) error) Operation {
	return func(x *Entry, from script.Scheme) (*lexicon.Entry, bool, error) {
		if err := x.exists(); err != nil {
			return nil, false, err
		}
		return x.current, false, f(x, x.current, from)
	}
}

func refuse(why error) Operation {
	return func(*Entry, script.Scheme) (*lexicon.Entry, bool, error) { return nil, false, why }
}

// An EdgeChange describes an edge from a lexeme to one of its parents.
type EdgeChange struct {
	// Parent is the ID of a lexeme of the same dictionary, or its name: √gam 1.
	Parent             string
	Relation           lexicon.Relation // "derived" when empty
	Affix, Doubt, Note string
}

// parent returns the reference that an ID or a name makes, bound if it can be.
func (x *Entry) parent(name string, from script.Scheme) (ref lexicon.Ref, err error) {
	if source, key := lexicon.ID(name).Split(); source == x.name {
		ref.Key = key
	} else if source != "" {
		return ref, fmt.Errorf("%s is in another dictionary than %s, and an edge stays within one", name, x.name)
	} else if ref, err = dictfile.ParseRef(norm.NFC.String(name), cmp.Or(from, script.IAST)); err != nil {
		return ref, err
	}
	n, err := x.Bind(ref)
	if n != nil {
		return n.Ref(), err
	}
	if err == nil && ref.Head.IsZero() {
		err = lexicon.NotFound("there is no lexeme %q", name)
	}
	return ref, err
}

// SetEdge adds an edge, or corrects the one that the lexeme has to that parent. Its evidence is then
// STATED. An edge that would make a word its own ancestor is refused with [graph.ErrCycle].
func SetEdge(edge EdgeChange) Operation {
	relation := lexicon.Relation(strings.ToLower(string(cmp.Or(edge.Relation, lexicon.Derived))))
	if !slices.Contains(lexicon.Relations(), relation) {
		return refuse(fmt.Errorf("%q is not a relation: use one of %v", edge.Relation, lexicon.Relations()))
	}
	return alter(func(x *Entry, e *lexicon.Entry, from script.Scheme) error {
		parent, err := x.parent(edge.Parent, from)
		next := lexicon.Edge{
			Parent: parent, Relation: relation, Affix: edge.Affix,
			Evidence: lexicon.Stated, Doubt: edge.Doubt, Note: edge.Note,
		}
		if i := edgeTo(e, parent); i >= 0 {
			e.Etymology[i] = next
		} else {
			e.Etymology = append(e.Etymology, next)
		}
		return err
	})
}

// edgeTo finds the edge to a parent, bound or not, or returns -1.
func edgeTo(e *lexicon.Entry, parent lexicon.Ref) int {
	return slices.IndexFunc(e.Etymology, func(edge lexicon.Edge) bool {
		return edge.Parent == parent || edge.Parent.Key == "" && edge.Parent.Head == parent.Head
	})
}

// RemoveEdge removes the edge to a parent, which is named as in [EdgeChange].
func RemoveEdge(parent string) Operation {
	return alter(func(x *Entry, e *lexicon.Entry, from script.Scheme) error {
		ref, err := x.parent(parent, from)
		if err != nil {
			return err
		}
		i := edgeTo(e, ref)
		if i < 0 {
			return lexicon.NotFound("%s has no edge to %s", e.Ref(), ref)
		}
		e.Etymology = slices.Delete(e.Etymology, i, i+1)
		return nil
	})
}

// AddCitation puts a citation at the end of a sense. Senses are counted from 1 through the entry.
func AddCitation(sense int, label string) Operation {
	label = strings.TrimSpace(norm.NFC.String(label))
	if label == "" {
		return refuse(errors.New("a citation needs a label, such as RV 1.10.1"))
	}
	return alter(func(_ *Entry, e *lexicon.Entry, _ script.Scheme) error {
		m, at, err := findSense(e, sense)
		if err == nil {
			m.Senses[at].Text = withCitation(m.Senses[at].Text, label)
		}
		return err
	})
}

func withCitation(text lexicon.Prose, label string) lexicon.Prose {
	if len(text) > 0 && text[len(text)-1].Kind == lexicon.CitationSpan {
		text = append(text, lexicon.Plain("; ")...)
	} else if len(text) > 0 {
		text = append(text, lexicon.Plain(" ")...)
	}
	return append(text, lexicon.Span{Kind: lexicon.CitationSpan, Text: label})
}

// CorrectCitation gives the citation at an index, from 0, a whole new label, or removes it if the
// label is empty.
func CorrectCitation(index int, label string) Operation {
	label = strings.TrimSpace(norm.NFC.String(label))
	return alter(func(_ *Entry, e *lexicon.Entry, _ script.Scheme) error {
		count := 0
		var previous *lexicon.Span
		for span := range e.Spans() {
			if span.Kind == lexicon.CitationSpan {
				if count == index {
					relabel(span, previous, label)
					return nil
				}
				count++
			}
			previous = span
		}
		return lexicon.NotFound("%s has no citation at index %d; it has %d, counted from 0", e.Ref(), index, count)
	})
}

func relabel(span, previous *lexicon.Span, label string) {
	span.Text, span.Detail = label, ""
	if label != "" {
		return
	}
	*span = lexicon.Span{Kind: lexicon.TextSpan}
	if previous != nil && previous.Kind == lexicon.TextSpan {
		previous.Text = strings.TrimRight(previous.Text, "; ")
	}
}

// ReplaceEdge is [SetEdge] in the place of the edge to another parent, if old names one.
func ReplaceEdge(old string, edge EdgeChange) Operation {
	if old == "" {
		return SetEdge(edge)
	}
	return alter(func(x *Entry, e *lexicon.Entry, from script.Scheme) error {
		was, err := x.parent(old, from)
		if err != nil {
			return err
		}
		i := edgeTo(e, was)
		if i < 0 {
			return lexicon.NotFound("%s has no edge to %s", e.Ref(), was)
		}
		if edge.Parent == e.Etymology[i].Parent.String() {
			edge.Parent = old // the same parent, of several with its name
		}
		e.Etymology[i].Parent, err = x.parent(edge.Parent, from)
		if err != nil {
			return err
		}
		_, _, err = SetEdge(edge)(x, from)
		return err
	})
}
