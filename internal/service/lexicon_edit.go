package service

import (
	"context"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/edit"
	"nirukta/internal/service/access"
)

// What editing an entry takes and gives. Package edit describes these.
type (
	LexemeChange   = edit.Change
	LexemeRevision = edit.Revision
	EdgeChange     = edit.EdgeChange
)

func (v *view) editable(name string) (edit.Dictionary, error) {
	d, err := v.storedDictionary(name)
	if err != nil {
		return edit.Dictionary{}, err
	}
	return edit.Dictionary{Name: d.Name, Layer: d.Layer, Edits: v.edits}, nil
}

func (v *view) editedEntry(id lexicon.ID) (*edit.Entry, error) {
	name, key, err := id.Parse()
	if err != nil {
		return nil, err
	}
	d, err := v.editable(name)
	if err != nil {
		return nil, err
	}
	return d.Open(key)
}

// LexemeHistory returns the versions of an entry, oldest first, from the imported one if it has one.
func (s *Service) LexemeHistory(_ context.Context, id lexicon.ID, to script.Scheme) ([]LexemeRevision, error) {
	v := s.view()
	defer v.close()
	x, err := v.editedEntry(id)
	if err != nil {
		return nil, err
	}
	return x.History(to)
}

// LexemeText returns an entry as it now is, for editing.
func (s *Service) LexemeText(_ context.Context, id lexicon.ID, to script.Scheme) (LexemeRevision, error) {
	v := s.view()
	defer v.close()
	x, err := v.editedEntry(id)
	if err != nil {
		return LexemeRevision{}, err
	}
	return x.Text(to)
}

// AddLexeme adds to a dictionary the one entry that text has, in the dictionary format.
func (s *Service) AddLexeme(ctx context.Context, source, text string, c LexemeChange) (r LexemeRevision, err error) {
	if c.Author, err = access.Editor(ctx, c.Author); err != nil {
		return r, err
	}
	err = s.edit(ctx, func(v *view, edits kv.ReadWriter) error {
		d, err := v.editable(source)
		if err == nil {
			r, err = d.Add(edits, text, c)
		}
		return err
	})
	return r, err
}

// EditLexeme saves, as the entry's next revision, what one of package edit's operations makes of it.
func (s *Service) EditLexeme(ctx context.Context, id lexicon.ID, operation edit.Operation, c LexemeChange,
) (r LexemeRevision, err error) {
	if c.Author, err = access.Editor(ctx, c.Author); err != nil {
		return r, err
	}
	err = s.edit(ctx, func(v *view, edits kv.ReadWriter) error {
		x, err := v.editedEntry(id)
		if err == nil {
			r, err = x.Apply(edits, operation, c)
		}
		return err
	})
	return r, err
}

// SaveLexeme replaces an entry with text in the dictionary format. Its ID stays, whatever its head.
func (s *Service) SaveLexeme(ctx context.Context, id lexicon.ID, text string, c LexemeChange) (LexemeRevision, error) {
	return s.EditLexeme(ctx, id, edit.Replace(text), c)
}
