// Package correction keeps readers' corrections to the analysis of a text, with their history.
//
// A correction gives one written form its words. It names no source and no sentence number, so it
// outlives a re-import. One of scope [Line] is found by the letters of its line, wherever that line
// stands, and failing that by its place in a numbered verse: the first survives a renumbering, and
// the second an emendation elsewhere in the line. The narrowest scope that fits is the one applied.
//
// Finding the corrections of a form costs one prefix read.
//
// # Stored form
//
// The corrections are a [revision.Log] under "r" in the edits space. An ID is the hash of the written
// form, a hyphen, and the hash of the scope with what that scope is bound to. Each hash is the first
// eight bytes of a SHA-256, in hexadecimal. A value is a [Correction] as JSON.
package correction

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"strings"
	"time"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/limit"
	"nirukta/internal/base/revision"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

const log = revision.Log[Correction]("r")

// Limits on one correction.
const (
	MaxWords = 100
	MaxField = 1000 // bytes of a form, lemma, gloss or comment
)

// A Scope says where a correction applies. The values are stored.
type Scope string

// The scopes, narrowest first.
const (
	Line       Scope = "line"
	Work       Scope = "work"
	Everywhere Scope = "everywhere"
)

// A Word is a word or a member of a compound, as a reader has it.
type Word struct {
	Form     script.Text `json:"form"` // as it is spoken alone
	Lemma    script.Text `json:"lemma"`
	UPOS     string      `json:"upos"`
	Features string      `json:"features"`
	// LemmaID and WordSem are the numbers of the Digital Corpus of Sanskrit, where they are known.
	LemmaID int    `json:"lemmaId,omitempty"`
	WordSem string `json:"wordSem,omitempty"`
	// Gloss is empty in a correction that leaves the sense to the dictionaries.
	Gloss string `json:"gloss,omitempty"`
}

// A Site is one occurrence of a written form.
type Site struct {
	Written    script.Text `json:"written"`
	Line       script.Text `json:"line"`
	Occurrence int         `json:"occurrence"` // of the form in the line, from 0
	Work       string      `json:"work,omitempty"`
	Ref        string      `json:"ref,omitempty"`      // of the verse, or of a chapter without numbers
	Numbered   bool        `json:"numbered,omitempty"` // Ref is that of a verse
	Row        int         `json:"row"`                // of the line in its verse, from 0
}

// A Correction is the words of a written form, and the site at which a reader gave them.
type Correction struct {
	Site
	Scope Scope  `json:"scope"`
	Words []Word `json:"words"`
}

// A Saved correction is one revision of it.
type Saved struct {
	Correction
	ID       string    `json:"id"`
	Revision int       `json:"revision"`
	Author   string    `json:"author"`
	Time     time.Time `json:"time"`
	Comment  string    `json:"comment"`
	Removed  bool      `json:"removed"`
}

func saved(id string, r revision.Revision[Correction]) Saved {
	return Saved{r.Value, id, r.Number, r.Author, r.Time, r.Comment, r.Deleted}
}

// Letters returns a text's letters alone, in the spelling that it shares with its mere variants.
func Letters(text script.Text) string {
	return strings.Map(func(r rune) rune {
		if r > 'z' || !script.IsPhoneme(byte(r)) {
			return -1
		}
		return r
	}, text.Canonical().SLP1())
}

func hash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return fmt.Sprintf("%x", sum[:8])
}

func formPrefix(written script.Text) string { return hash(written.Canonical().SLP1()) + "-" }

func (s Site) id(scope Scope) string {
	bound := ""
	switch scope {
	case Line:
		bound = fmt.Sprint(Letters(s.Line), " ", s.Occurrence)
	case Work:
		bound = s.Work
	}
	return formPrefix(s.Written) + hash(string(scope)+" "+bound)
}

func (c *Correction) validate() error {
	switch {
	case c.Scope != Line && c.Scope != Work && c.Scope != Everywhere:
		return fmt.Errorf("%q is not a scope: use line, work or everywhere", c.Scope)
	case c.Scope == Work && c.Work == "":
		return errors.New("this text is no work of the library: correct the line, or the form everywhere")
	case len(c.Words) == 0:
		return errors.New("a correction needs at least one word")
	}
	longest := 0
	for _, w := range c.Words {
		if w.Form.IsZero() || w.Lemma.IsZero() {
			return errors.New("each word of a correction needs a form and a lemma")
		}
		longest = max(longest, len(w.Form.SLP1()), len(w.Lemma.SLP1()), len(w.Gloss), len(w.Features))
	}
	return errors.Join(
		limit.Check("the words of a correction", len(c.Words), MaxWords, "words"),
		limit.Check("the length of a form, lemma, tag or sense", longest, MaxField, "bytes"))
}

// Save stores a correction, and removes any narrower one that would hide it at its own site. Base is
// the revision of the correction that its author saw there, or 0. If that is no longer the one that
// applies, the error is a [*revision.StaleError].
func Save(edits kv.ReadWriter, c Correction, base int, author, comment string) (Saved, error) {
	err := errors.Join(c.validate(), limit.Check("the length of a comment", len(comment), MaxField, "bytes"))
	if err != nil {
		return Saved{}, err
	}
	fitting, err := NewFinder(edits).fitting(c.Site)
	if err != nil {
		return Saved{}, err
	}
	var shown Saved
	if len(fitting) > 0 {
		shown = fitting[0]
	}
	if shown.Revision != base {
		return Saved{}, &revision.StaleError{Base: base, Current: shown.Revision, Author: shown.Author, Time: shown.Time}
	}
	id := c.id(c.Scope)
	for _, other := range fitting {
		if other.ID == id || other.fit(c.Site) > c.fit(c.Site) {
			break
		}
		if _, err := Remove(edits, other.ID, author, "gave way to a wider correction"); err != nil {
			return Saved{}, err
		}
	}
	return put(edits, id, revision.Revision[Correction]{Author: author, Comment: comment, Value: c})
}

func put(edits kv.ReadWriter, id string, next revision.Revision[Correction]) (Saved, error) {
	current, err := log.Current(edits, id)
	if err != nil {
		return Saved{}, err
	}
	next, err = log.Save(edits, id, current.Number, next)
	return saved(id, next), err
}

// Remove takes a correction back. Its history stays.
func Remove(edits kv.ReadWriter, id, author, comment string) (Saved, error) {
	history, err := History(edits, id)
	if err != nil {
		return Saved{}, err
	}
	last := history[len(history)-1]
	if last.Removed {
		return Saved{}, lexicon.NotFound("the correction %s has been taken back already", id)
	}
	next := revision.Revision[Correction]{Author: author, Comment: comment, Deleted: true, Value: last.Correction}
	return put(edits, id, next)
}

// History returns the revisions of a correction, oldest first. There is at least one.
func History(edits kv.Reader, id string) (all []Saved, err error) {
	if err := limit.Check("the length of a correction's ID", len(id), MaxField, "bytes"); err != nil {
		return nil, err
	}
	revisions, err := log.History(edits, id)
	if err == nil && len(revisions) == 0 {
		err = lexicon.NotFound("there is no correction %q", id)
	}
	for _, r := range revisions {
		all = append(all, saved(id, r))
	}
	return all, err
}

// Check reports each correction that is malformed, misfiled, or has a gap in its history.
func Check(edits kv.Reader, report func(string)) error {
	if err := log.Check(edits, report); err != nil {
		return err
	}
	return log.Each(edits, "", func(id string, r revision.Revision[Correction]) error {
		if err := r.Value.validate(); err != nil {
			report(fmt.Sprintf("the correction %s: %v", id, err))
		} else if r.Value.id(r.Value.Scope) != id {
			report(fmt.Sprintf("the correction %s of %s is filed under another form or line", id, r.Value.Written))
		}
		return nil
	})
}

// Mend makes salvaged corrections pass [Check], and tells of each revision that is lost.
func Mend(edits kv.Reader, write func(func(kv.ReadWriter) error) error, lost func(string)) error {
	return log.Mend(edits, write, func(what string) { lost("readers' corrections: " + what) })
}
