package service

import (
	"context"
	"strings"
	"testing"
)

// openTest opens a new store, which holds the starter sources, until the test ends. It must then
// be free of faults.
func openTest(tb testing.TB) *Service { return openChecked(tb, Options{}) }

// openEmpty is openTest without the starter sources.
func openEmpty(tb testing.TB) *Service { return openChecked(tb, Options{Empty: true}) }

func openChecked(tb testing.TB, opts Options) *Service {
	tb.Helper()
	s, err := Open(tb.TempDir(), opts)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() {
		wantClean(tb, s)
		if err := s.Close(); err != nil {
			tb.Error(err)
		}
	})
	return s
}

func wantClean(tb testing.TB, s *Service) {
	tb.Helper()
	report, err := s.Check(context.Background(), "")
	if err != nil || report.FaultCount > 0 {
		tb.Errorf("check: %v, faults %v", err, report.Faults)
	}
}

// importText imports text as the file called name, and names the source after it.
func importText(tb testing.TB, s *Service, name, text string) ImportSummary {
	tb.Helper()
	summary, err := s.Import(tb.Context(), ImportRequest{Inputs: []Input{{Name: name, Reader: strings.NewReader(text)}}})
	if err != nil {
		tb.Fatal(err)
	}
	return summary
}

// BenchmarkFirstUse makes a store with the starter sources, as the first command does.
func BenchmarkFirstUse(b *testing.B) {
	for b.Loop() {
		s, err := Open(b.TempDir(), Options{ReadOnly: true})
		if err != nil {
			b.Fatal(err)
		}
		if err := s.Close(); err != nil {
			b.Fatal(err)
		}
	}
}
