package service

import (
	"context"
	"fmt"

	"nirukta/internal/formats/starter"
	"nirukta/store"
)

// seed imports the starter sources into a new store, as any other files are imported.
func (s *Service) seed(batch *store.Batch) error {
	for _, src := range starter.Sources() {
		run, err := s.newImport(ImportRequest{As: src.Name, Title: src.Title, Inputs: []Input{{Name: src.Path, Files: starter.Files()}}})
		if err == nil {
			run.preset = Source{Starter: true, ModelLabelled: true, Credit: starter.Credit}
			err = run.fill(context.Background(), batch)
		}
		if err == nil && run.summary.WarningCount > 0 {
			err = run.summary.Warnings[0]
		}
		if err != nil {
			return fmt.Errorf("the built-in source %s: %w", src.Name, err)
		}
	}
	return nil
}
