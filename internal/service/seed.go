package service

import (
	"context"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"sync"

	"nirukta/internal/formats/importer"
	"nirukta/internal/formats/starter"
	"nirukta/store"
)

// importRevision is raised when the same starter files would be stored differently.
const importRevision = 2

// edition names all that the program itself puts into a store.
var edition = sync.OnceValue(func() string {
	sum := crc32.New(crc32.MakeTable(crc32.Castagnoli))
	_ = fs.WalkDir(starter.Files(), ".", func(path string, entry fs.DirEntry, _ error) error { // they are in memory
		if file, err := starter.Files().Open(path); err == nil && !entry.IsDir() {
			_, _ = io.Copy(sum, file)
		}
		return nil
	})
	return fmt.Sprintf("%d-%08x", importRevision, sum.Sum32())
})

// seed imports the starter sources into a new store, as any other files are imported.
func (s *Service) seed(batch *store.Batch) error {
	for _, src := range starter.Sources() {
		if err := s.seedOne(batch, src); err != nil {
			return err
		}
	}
	return nil
}

func (s *Service) seedOne(batch *store.Batch, src starter.Source) error {
	inputs := []importer.Input{{Name: src.Path, Files: starter.Files()}}
	run, err := s.importer().Start(importer.Request{As: src.Name, Title: src.Title, Inputs: inputs})
	if err == nil {
		run.Preset = Source{Starter: true, ModelLabelled: true, Credit: starter.Credit}
		err = run.Fill(context.Background(), batch)
	}
	if err == nil && run.Summary.WarningCount > 0 {
		err = run.Summary.Warnings[0]
	}
	if err != nil {
		return fmt.Errorf("the built-in source %s: %w", src.Name, err)
	}
	return nil
}

// upgrade gives a store of another edition this one's starter sources. One that the user has removed
// or replaced is left so, and edits apply to the new source as they did to the old.
func (s *Service) upgrade(st *store.Store) error {
	snapshot := st.Snapshot()
	defer snapshot.Close()
	held := &view{state: nextState(nil, snapshot)}
	return st.Import(context.Background(), func(batch *store.Batch) error {
		for _, src := range starter.Sources() {
			if old, err := held.source(src.Name); err != nil || !old.Starter {
				continue
			}
			if err := s.seedOne(batch, src); err != nil {
				return err
			}
		}
		return nil
	})
}
