//go:build realdata

package service

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"nirukta/internal/base/realdata"
	"nirukta/internal/formats/importer"
)

// shared is the one store of real data that the checks and benchmarks of a run read.
var shared struct {
	once    sync.Once
	service *Service
	temp    string // to be removed when the run ends
	err     error
}

// realService returns a read-only service that holds the starter sources, Monier-Williams as "mw"
// and the DCS's training part as "train". The store is built at the first call. If
// NIRUKTA_REAL_STORE names a folder it is built there, and what an earlier run left is used again.
func realService(tb testing.TB) *Service {
	tb.Helper()
	paths := []string{realdata.Path(tb, "dictionaries/mw.txt.zst"), realdata.Path(tb, "dcs/train.tar.zst")}
	shared.once.Do(func() {
		dir := os.Getenv("NIRUKTA_REAL_STORE")
		if dir == "" {
			if dir, shared.err = os.MkdirTemp("", "nirukta-real-"); shared.err != nil {
				return
			}
			shared.temp = dir
		}
		shared.service, shared.err = openFilled(dir, paths)
	})
	if shared.err != nil {
		tb.Fatal(shared.err)
	}
	return shared.service
}

// openFilled opens dir read-only, after importing those of the files that it lacks.
func openFilled(dir string, paths []string) (*Service, error) {
	for _, path := range paths {
		s, err := Open(dir, Options{ReadOnly: true})
		if err != nil {
			return nil, err
		}
		_, missing := s.Source(context.Background(), importer.NameFor(path))
		if err := s.Close(); err != nil {
			return nil, err
		}
		if missing != nil {
			if err := importInto(dir, path); err != nil {
				return nil, err
			}
		}
	}
	return Open(dir, Options{ReadOnly: true})
}

func importInto(dir, path string) error {
	s, err := Open(dir, Options{})
	if err != nil {
		return err
	}
	if _, err := s.Import(context.Background(), ImportRequest{Inputs: []Input{fileInput(path)}}); err != nil {
		_ = s.Close()
		return err
	}
	return s.Close()
}

func fileInput(path string) Input {
	return Input{Name: filepath.Base(path), Files: os.DirFS(filepath.Dir(path))}
}

func TestMain(m *testing.M) {
	status := m.Run()
	if shared.service != nil {
		if err := shared.service.Close(); err != nil {
			fmt.Fprintln(os.Stderr, err)
			status = 1
		}
	}
	if shared.temp != "" {
		_ = os.RemoveAll(shared.temp)
	}
	os.Exit(status)
}
