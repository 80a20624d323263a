package service

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"sync"

	"nirukta/internal/corpus"
	"nirukta/internal/formats/importer"
	"nirukta/internal/formats/starter"
	"nirukta/internal/lexicon/forms"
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
	return fmt.Sprintf("%d-%08x-%x", importRevision, sum.Sum32(), forms.Edition())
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

// seedLexicon writes the core lexicon as one packed value, which is many times quicker than an import.
func seedLexicon(batch *store.Batch, src starter.Source) error {
	w, err := batch.Source(src.Name)
	if err != nil {
		return err
	}
	info, err := starter.StoreLexicon(w, src)
	if err != nil {
		return fmt.Errorf("the built-in source %s: %w", src.Name, err)
	}
	encoded, err := json.Marshal(info)
	batch.Describe(src.Name, encoded)
	return err
}

func (s *Service) seedOne(batch *store.Batch, src starter.Source) error {
	if src.Name == starter.LexiconName {
		return seedLexicon(batch, src)
	}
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

// upgrade gives a store of another edition this one's starter sources, and this one's indexes. A
// starter source that the user has removed or replaced is left so, and edits apply to the new source
// as they did to the old.
func (s *Service) upgrade(st *store.Store) error {
	snapshot := st.Snapshot()
	sources := nextState(nil, snapshot).sources
	defer snapshot.Close()
	for i, src := range sources {
		builtIn, isBuiltIn := starterNamed(src.Name)
		var err error
		if src.Starter && isBuiltIn {
			err = st.Import(context.Background(), func(b *store.Batch) error { return s.seedOne(b, builtIn) })
		} else {
			err = s.reindex(st, snapshot.Sources[i])
		}
		if err != nil {
			return fmt.Errorf("%s: %w", src.Name, err)
		}
	}
	return nil
}

func starterNamed(name string) (starter.Source, bool) {
	for _, src := range starter.Sources() {
		if src.Name == name {
			return src, true
		}
	}
	return starter.Source{}, false
}

// reindex writes a source again if its forms, or the indexes of its corpus, are an earlier release's.
func (s *Service) reindex(st *store.Store, old store.Source) error {
	ctx := context.Background()
	oldForms, formsErr := forms.Outdated(old.Data)
	oldCorpus, corpusErr := corpus.Outdated(old.Data)
	if err := errors.Join(formsErr, corpusErr); err != nil || !oldForms && !oldCorpus {
		return err
	}
	if s.upgrading != nil {
		s.upgrading("indexing " + old.Name)
	}
	return st.Import(ctx, func(batch *store.Batch) error {
		w, err := batch.Source(old.Name)
		if err != nil {
			return err
		}
		batch.Describe(old.Name, old.Info)
		err = old.Data.Scan(nil, nil, func(key, value []byte) (bool, error) {
			if oldCorpus && bytes.HasPrefix(key, []byte(corpus.Prefix)) {
				return true, nil
			}
			return true, w.Put(bytes.Clone(key), bytes.Clone(value))
		})
		if err == nil && oldCorpus {
			err = corpus.Rebuild(ctx, old.Data, w)
		}
		if err == nil && oldForms {
			err = forms.Rebuild(ctx, old.Data, w)
		}
		return err
	})
}
