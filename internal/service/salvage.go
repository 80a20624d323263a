package service

import (
	"context"
	"errors"

	"nirukta/internal/base/kv"
	"nirukta/store"
)

// A SalvageReport tells what was copied out of a damaged store, and what could not be.
type SalvageReport struct {
	Damage  []string `json:"damage"`  // each damaged file, or block of one
	Sources []Source `json:"sources"` // of the new store, annotators' treebanks too
	// LostSources have lost a part, and have to be imported again.
	LostSources []string `json:"lostSources"`
	// EditsWhole is false if edits may be lost. LostEdits names those that are known to be.
	EditsWhole bool     `json:"editsWhole"`
	LostEdits  []string `json:"lostEdits"`
	// Faults are what Check finds in the new store.
	Faults []Finding `json:"faults"`
}

// A mender makes one sort of edits consistent after some of their values are lost, and tells of
// each loss. It reads them through r, and calls write for each transaction that it needs.
type mender func(r kv.Reader, write func(change func(kv.ReadWriter) error) error, lost func(string)) error

// StoreExists reports whether dir holds a store, sound or not.
func StoreExists(dir string) bool { return store.Exists(dir) }

// Salvage makes a new store in `to` of what can be read of the one in `from`, which stays as it is.
func Salvage(ctx context.Context, from, to string) (report SalvageReport, err error) {
	copied, err := store.Salvage(ctx, from, to)
	if err != nil {
		return report, err
	}
	report.Damage, report.EditsWhole = copied.Damage, copied.EditsWhole
	s, err := Open(to, Options{})
	if err != nil {
		return report, err
	}
	defer func() { err = errors.Join(err, s.Close()) }()
	for _, name := range copied.LostSources {
		builtIn, isBuiltIn := starterNamed(name)
		if !isBuiltIn {
			report.LostSources = append(report.LostSources, name)
			continue
		}
		if err := s.publish(ctx, func(b *store.Batch) error { return s.seedOne(b, builtIn) }); err != nil {
			return report, err
		}
	}
	if report.LostEdits, err = s.mendEdits(ctx); err != nil {
		return report, err
	}
	checked, err := s.Check(ctx, "")
	if err != nil {
		return report, err
	}
	report.Faults = checked.Faults
	report.Sources, err = s.Sources(ctx)
	return report, err
}

func (s *Service) mendEdits(ctx context.Context) (lost []string, err error) {
	v := s.view()
	defer v.close()
	write := func(change func(kv.ReadWriter) error) error { return s.store.Edit(ctx, change) }
	for _, mend := range menders() {
		if err := mend(v.edits, write, func(what string) { lost = append(lost, what) }); err != nil {
			return lost, err
		}
	}
	return lost, nil
}
