package store

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"nirukta/internal/base/kv"
	"nirukta/store/internal/badgerfile"
)

// A Salvaged tells what [Salvage] could copy.
type Salvaged struct {
	// Damage describes each damaged file, or block of one.
	Damage []string
	// Sources were copied whole. LostSources were not copied, since a part of each is lost.
	Sources, LostSources []string
	// Edits is how many values of the edits space were copied. EditsWhole is false if some may be
	// lost, or be older than the last that was saved.
	Edits      int
	EditsWhole bool
}

// Salvage makes a new store in `to` of what can be read of the store in `from`, which it reads
// without Badger and does not change. The edits are copied first, in a step of their own.
//
// A source is copied only if it is whole, because a source with a hole would answer wrongly.
func Salvage(ctx context.Context, from, to string) (Salvaged, error) {
	if !Exists(from) {
		return Salvaged{}, fmt.Errorf("there is no store in %s", from)
	}
	if Exists(to) {
		return Salvaged{}, fmt.Errorf("%s already holds a store; name a new folder", to)
	}
	unlock, err := lockFolder(filepath.Join(from, dbFolder), true)
	if err != nil {
		return Salvaged{}, fmt.Errorf("cannot read the store in %s: %w", from, err)
	}
	defer unlock() //nolint:errcheck // the folder was only read
	w, err := openWreck(filepath.Join(from, dbFolder))
	if err != nil {
		return Salvaged{}, err
	}
	defer w.close()
	listed, err := w.catalogue(ctx)
	if err != nil {
		return Salvaged{}, err
	}
	s, err := Open(to, Options{})
	if err != nil {
		return Salvaged{}, err
	}
	report, err := s.salvage(ctx, w, listed)
	report.Damage = w.damage
	return report, errors.Join(err, s.Close())
}

// Exists reports whether dir holds a store, sound or not.
func Exists(dir string) bool {
	files, _ := os.ReadDir(filepath.Join(dir, dbFolder))
	return len(files) > 0
}

// errHole gives up the copy of a source.
var errHole = errors.New("a part of the source is lost")

func (s *Store) salvage(ctx context.Context, w *wreck, listed inventory) (report Salvaged, err error) {
	edits := newPrefix(editSpace, listed.Edits)
	err = s.Import(ctx, func(b *Batch) (err error) {
		b.edits = b.newDraft(editSpace)
		report.Edits, report.EditsWhole, err = w.copySpace(ctx, edits, b.edits)
		return err
	})
	if err != nil {
		return report, err
	}
	counts := listed.Ledger
	report.EditsWhole = report.EditsWhole && !w.lostCommits && (counts == nil || counts.Edits == report.Edits)
	for _, source := range listed.Sources {
		err := s.Import(ctx, func(b *Batch) error {
			into, err := b.Source(source.Name)
			if err != nil {
				return err
			}
			b.Describe(source.Name, source.Info)
			copied, whole, err := w.copySpace(ctx, newPrefix(sourceSpace, source.Generation), into)
			if counts != nil { // then it is known whether a lost block held any of this source
				whole = copied == counts.Sources[source.Name]
			}
			if err == nil && !whole {
				return errHole
			}
			return err
		})
		switch {
		case err == nil:
			report.Sources = append(report.Sources, source.Name)
		case errors.Is(err, errHole):
			report.LostSources = append(report.LostSources, source.Name)
		default:
			return report, err
		}
	}
	return report, nil
}

// catalogue returns the sources, the generation of the edits and the ledger. The inventory's copy
// serves unless the keys themselves are newer and whole.
func (w *wreck) catalogue(ctx context.Context) (inventory, error) {
	var keys inventory
	var version uint64
	whole, err := w.each(ctx, []byte("m"), prefixEnd([]byte(sourcePrefix)), func(e badgerfile.Entry) error {
		number, _ := strconv.ParseUint(string(e.Value), 10, 64)
		switch key := string(e.Key); {
		case key == commitsKey:
			keys.Commits = number
		case key == editsKey:
			keys.Edits = number
		case key == formatKey:
			version = number
		case key == ledgerKey:
			_ = json.Unmarshal(e.Value, &keys.Ledger) // without it, lost blocks decide what is whole
		case bytes.HasPrefix(e.Key, []byte(sourcePrefix)):
			if source, err := decodeSource(e.Key, e.Value); err == nil {
				keys.Sources = append(keys.Sources, sourceRecordCopy{source.Name, source.Generation, source.Info})
			}
		}
		return nil
	})
	if version > format {
		return keys, fmt.Errorf("the store was %w", ErrNewerFormat)
	}
	if w.inventory == nil {
		if !whole {
			w.note("the list of sources is damaged, so a source may be lost whose name is not known")
		}
		return keys, err
	}
	if whole && keys.Commits > w.inventory.Commits {
		return keys, err
	}
	w.lostCommits = w.lostCommits || whole && keys.Commits < w.inventory.Commits
	return *w.inventory, err
}

// copySpace copies each value under a prefix that can be read, and returns how many. It reports
// whether nothing was lost, as far as the files show.
func (w *wreck) copySpace(ctx context.Context, p prefix, into kv.Writer) (copied int, whole bool, err error) {
	chunked := map[string]uint64{} // the length of each long value, by key
	whole, err = w.each(ctx, p.key(plainPart, nil), p.key(chunkPart, nil), func(e badgerfile.Entry) error {
		key := e.Key[len(p)+1:]
		if e.UserMeta == chunkedMeta {
			chunked[string(key)] = chunkedLength(e.Value)
			return nil
		}
		copied++
		return into.Put(key, e.Value)
	})
	if err != nil {
		return copied, false, err
	}
	for key, size := range chunked {
		value, err := w.join(ctx, p, []byte(key), size)
		if err == nil && uint64(len(value)) == size {
			copied++
			err = into.Put([]byte(key), value)
		} else {
			whole = false
		}
		if err != nil {
			return copied, false, err
		}
	}
	return copied, whole, nil
}

// join returns as much of a chunked value as can be read from its start.
func (w *wreck) join(ctx context.Context, p prefix, key []byte, size uint64) ([]byte, error) {
	size = min(size, maxValue)
	chunks := int((size + chunkSize - 1) / chunkSize)
	value, next := make([]byte, 0, size), 0
	_, err := w.each(ctx, p.chunkKey(key, 0), p.chunkKey(key, chunks), func(e badgerfile.Entry) error {
		if slices.Equal(e.Key, p.chunkKey(key, next)) {
			value = append(value, e.Value...)
			next++
		}
		return nil
	})
	return value, cmp.Or(err, ctx.Err())
}
