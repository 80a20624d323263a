package lexicon

import (
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/grammar/script"
)

// A Key names an entry within its source: the head in SLP1, a dot and the homonym number if there
// is one, and, from the second entry that would have the same key, a tilde and its place among
// them: gamana, aja.2, gam~2. It needs no escaping in a URL, and it depends only on the entries with
// the same head and number, so it stays the same when the source is imported again.
type Key string

// NewKey returns the key of the nth entry, counting from 1, with this head and homonym number.
func NewKey(head script.Text, homonym, nth int) Key {
	key := strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' {
			return r
		}
		return '_'
	}, head.Plain().SLP1())
	if homonym > 0 {
		key += "." + strconv.Itoa(homonym)
	}
	if nth > 1 {
		key += "~" + strconv.Itoa(nth)
	}
	return Key(key)
}

// An ID names a lexeme in the whole store: the name of its source, a colon, and its [Key].
type ID string

// NewID returns the ID of a source's entry.
func NewID(source string, key Key) ID { return ID(source + ":" + string(key)) }

// Split returns the source and the key. The source is empty when id is not an ID.
func (id ID) Split() (source string, key Key) {
	at := strings.LastIndexByte(string(id), ':')
	return string(id[:max(at, 0)]), Key(id[at+1:])
}

// Parse is [ID.Split] for what a user gave, which may not be an ID.
func (id ID) Parse() (source string, key Key, err error) {
	source, key = id.Split()
	if source == "" {
		err = NotFound("%q is not the ID of a lexeme, which is a source, a colon and a key: mw:gamana", id)
	}
	return source, key, err
}

// SourceName returns the name of a source as it is stored.
func SourceName(typed string) string { return norm.NFC.String(typed) }

// A Ref names another entry of the same source, as a lexicographer does.
type Ref struct {
	Head script.Text `json:"head"`
	// Homonym is 0 when the reference does not say which.
	Homonym int `json:"homonym,omitempty"`
	// Root says that a root is meant (√aj), and not a word of the same spelling.
	Root bool `json:"root,omitempty"`
	// Key is the entry to which the reference is bound. It is empty while it is unbound, and for
	// references in prose, which are bound when they are followed.
	Key Key `json:"key,omitempty"`
}

// In returns the reference as people write it: √duh 2.
func (r Ref) In(scheme script.Scheme) string {
	s := r.Head.In(scheme)
	if r.Root {
		s = "√" + s
	}
	if r.Homonym > 0 {
		s += " " + strconv.Itoa(r.Homonym)
	}
	return s
}

func (r Ref) String() string { return r.In(script.IAST) }

// Ref returns a bound reference to the entry.
func (e *Entry) Ref() Ref {
	return Ref{Head: e.Head, Homonym: e.Homonym, Root: e.Kind == Root, Key: e.Key}
}
