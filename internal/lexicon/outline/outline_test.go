package outline

import (
	"strings"
	"testing"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/dictfile"
)

func prose(t *testing.T, text string) lexicon.Prose {
	t.Helper()
	entry, err := dictfile.ParseEntry("√ṭimbh\n  verb 1P\n    - "+text+"\n", script.IAST)
	if err != nil {
		t.Fatal(err)
	}
	return entry.Meanings[0].Senses[0].Text
}

func TestParagraphs(t *testing.T) {
	want := []struct {
		kind Kind
		text string
	}{
		{Forms, "cl. 1. P. <ṭimbhati> (according to some; to be doubted: see below) [Dhātup.] : "},
		{Forms, "perf. <ṭiṭimbha>, according to the grammarians <ṭimbhām āsa>, "},
		{Sense, "to hop about on one leg, as a crow does [RV.]; [AV.]; "},
		{Sense, "to skip (a page; to omit) [MBh.]; xii, 7; "},
		{Sense, "(with <na>) to stand quite still (never closed : "},
		{Conjugation, "_Caus. | causative_ <ṭimbhayati>, "},
		{Sense, "to set hopping, make dance for joy [R.]"},
	}
	var whole strings.Builder
	for _, p := range want {
		whole.WriteString(p.text)
	}
	got := Paragraphs(prose(t, whole.String()))
	if len(got) != len(want) {
		t.Fatalf("%d paragraphs: %v", len(got), got)
	}
	for i, p := range want {
		if text := prose(t, p.text).String(); got[i].Kind != p.kind || strings.TrimSpace(got[i].Text.String()) != text {
			t.Errorf("got %s %q, want %s %q", got[i].Kind, got[i].Text, p.kind, text)
		}
	}
	if got := Paragraphs(prose(t, "to hop; to skip")); got != nil {
		t.Errorf("a short sense is divided: %v", got)
	}
}
