package paradigm

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/script"
)

func TestConjugateKeepsNineCellsForDefectiveVerbs(t *testing.T) {
	verbs, err := Conjugate(t.Context(), "ah", script.Auto, ConjugateOptions{Usual: true})
	if err != nil {
		t.Fatal(err)
	}
	var cells []string
	for _, cell := range verbs[0].Tables[0].Cells {
		cells = append(cells, fmt.Sprint(cell.Forms))
	}
	if got, want := strings.Join(cells, ""), "[āha][āhatuḥ][āhuḥ][āttha][āhathuḥ][][][][]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestConjugateReadsAnyScheme(t *testing.T) {
	for _, name := range []string{"dṛś", "dfS", "dRz", "d.r\"s", "दृश्", "√dṛś", "1. dṛś", "dr\u0323s\u0301"} {
		verbs, err := Conjugate(t.Context(), name, script.Auto, ConjugateOptions{})
		if err != nil || verbs[0].Root.String() != "dṛś" || !verbs[0].Listed {
			t.Errorf("%s is not read as dṛś: %v", name, err)
		}
	}
}

func TestConjugateRefuses(t *testing.T) {
	var tooLong *limit.Error
	if _, err := Conjugate(t.Context(), strings.Repeat("ga", 1000), script.Auto, ConjugateOptions{}); !errors.As(err, &tooLong) {
		t.Errorf("a long name gave %v", err)
	}
	if _, err := Conjugate(t.Context(), "", script.Auto, ConjugateOptions{Preverbs: []string{"anu"}}); err == nil {
		t.Error("a preverb alone was conjugated")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Conjugate(ctx, "gam", script.Auto, ConjugateOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled call gave %v", err)
	}
}
