//go:build latex

package treedraw

import (
	"strings"
	"testing"

	"nirukta/internal/base/latex"
	"nirukta/internal/grammar/script"
)

func TestLaTeXCompiles(t *testing.T) {
	tree, s := trees(t)
	document := LaTeXBegin
	for _, o := range []Options{{}, {Script: script.Devanagari}} {
		document += DependencyLaTeX(s, "50% & ^^5c", o) + ConstituencyLaTeX(tree, "", o)
	}
	if log := latex.Compile(t, document+LaTeXEnd); strings.Contains(log, "Missing character") || !strings.Contains(log, "(4 pages") {
		t.Error(log)
	}
}
