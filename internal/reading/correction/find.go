package correction

import (
	"cmp"
	"slices"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/revision"
	"nirukta/internal/grammar/script"
)

// A fit is the ground on which a correction applies at a site. The lower is preferred.
type fit int

const (
	sameLine fit = iota
	samePlace
	sameWork
	sameForm
	noFit
)

// fit takes a site that has the correction's written form.
func (c *Correction) fit(s Site) fit {
	switch {
	case c.Scope == Everywhere:
		return sameForm
	case c.Scope == Work && c.Work == s.Work:
		return sameWork
	case c.Scope == Work, c.Occurrence != s.Occurrence:
		return noFit
	case Letters(c.Line) == Letters(s.Line):
		return sameLine
	case c.Numbered && c.Ref == s.Ref && c.Row == s.Row:
		return samePlace
	}
	return noFit
}

// A Finder finds the corrections of one text. It reads those of a form once, and is not safe for
// concurrent use.
type Finder struct {
	edits  kv.Reader
	byForm map[script.Text][]Saved
}

// NewFinder returns a finder of the corrections in the edits space.
func NewFinder(edits kv.Reader) *Finder { return &Finder{edits, map[script.Text][]Saved{}} }

// At returns the correction that applies at a site, or nil.
func (f *Finder) At(s Site) (*Saved, error) {
	fitting, err := f.fitting(s)
	if len(fitting) == 0 {
		return nil, err
	}
	return &fitting[0], nil
}

// fitting returns every correction that fits a site, the best first.
func (f *Finder) fitting(s Site) (fitting []Saved, err error) {
	all, known := f.byForm[s.Written]
	if !known {
		all, err = each(f.edits, formPrefix(s.Written))
		if err != nil {
			return nil, err
		}
		f.byForm[s.Written] = all
	}
	for _, c := range all {
		if c.fit(s) != noFit {
			fitting = append(fitting, c)
		}
	}
	slices.SortStableFunc(fitting, func(a, b Saved) int {
		return cmp.Or(cmp.Compare(a.fit(s), b.fit(s)), b.Time.Compare(a.Time))
	})
	return fitting, nil
}

// List returns the corrections that stand, newest first.
func List(edits kv.Reader) ([]Saved, error) {
	all, err := each(edits, "")
	slices.SortStableFunc(all, func(a, b Saved) int { return b.Time.Compare(a.Time) })
	return all, err
}

func each(edits kv.Reader, prefix string) (all []Saved, err error) {
	err = log.Each(edits, prefix, func(id string, r revision.Revision[Correction]) error {
		all = append(all, saved(id, r))
		return nil
	})
	return all, err
}
