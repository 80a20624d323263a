package service

import (
	"strings"
	"testing"

	"nirukta/internal/base/paging"
	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/lexicon/proofread"
)

func TestStarterLexiconIsWhole(t *testing.T) {
	s, ctx := openTest(t), t.Context()
	if src, err := s.Source(ctx, "starter-lexicon"); err != nil || src.Lexemes < 22500 || !src.ModelLabelled {
		t.Errorf("the source is %+v, %v", src, err)
	}
	for _, kind := range proofread.Kinds() {
		findings, err := s.Proofread(ctx, "starter-lexicon", kind, paging.Request{First: 10})
		if err != nil || kind != proofread.NoRoot && findings.TotalCount > 0 {
			t.Errorf("proofreading finds %v, %v", findings.Nodes, err)
		}
	}
	report, err := s.CitationReport(ctx, "starter-lexicon", false)
	if total := report.Total; err != nil || total.Citations < 250 || total.Verified != total.Citations {
		t.Errorf("the citations are %+v, %v; want all verified", total, err)
	}
	for word, want := range map[string]string{
		"aja 1": "√aj", "aja 2": "√jan", "dugdha": "√duh", "mārjāra": "√mṛj", "upaniṣad": "√sad 1", "rājaputra": "√rāj 1",
		"pāna": "√pā 1", "nṛpa": "√pā 2", "vṛtta": "√vṛt", "vṛta 2": "√vṛ 2", "vyutpatti": "√pad 2", "satya": "√as 1",
	} {
		found, err := s.Lexemes(ctx, word, script.IAST, "starter-lexicon")
		if err != nil || len(found) == 0 {
			t.Errorf("%s: found %v, %v", word, found, err)
			continue
		}
		if roots, err := s.Roots(ctx, found[0].ID); err != nil || len(roots) != 1 || roots[0].In(script.IAST) != want {
			t.Errorf("the roots of %s are %v, %v; want %s", word, roots, err, want)
		}
	}
}

// TestStarterTextFollowsTheGrammar holds the annotation to the engine: the lexicon makes each word
// with its features, and sandhi makes each line from its words.
func TestStarterTextFollowsTheGrammar(t *testing.T) {
	s := openTest(t)
	chapters, err := s.Chapters(t.Context(), "BhG", paging.Request{First: 100})
	if err != nil || len(chapters.Nodes) == 0 {
		t.Fatal(chapters, err)
	}
	for _, chapter := range chapters.Nodes {
		passage, err := s.Passage(t.Context(), chapter.Ref)
		if err != nil {
			t.Fatal(err)
		}
		for _, line := range passage.Lines {
			var words []sandhi.Word
			for _, w := range line.Words {
				if !madeByStarterLexicon(t, s, w) {
					t.Errorf("%s, %s: no lexeme makes %s as %s %s", chapter.Ref, line.Verse, w.Unsandhied, w.Lemma, w.Feats)
				}
				words = append(words, sandhi.Word{Text: w.Unsandhied.SLP1()})
			}
			spoken := func(s string) script.Text { return script.FromSLP1(strings.ReplaceAll(s, " ", "")).Canonical() }
			if joined, _ := sandhi.Join(words...); spoken(joined) != spoken(line.Text.SLP1()) {
				t.Errorf("the words of %q join as %q", line.Text, script.FromSLP1(joined))
			}
		}
	}
}

func madeByStarterLexicon(t *testing.T, s *Service, w library.Word) bool {
	lexemes, err := s.Lexemes(t.Context(), w.Lemma.SLP1(), script.SLP1, "starter-lexicon")
	if err != nil {
		t.Fatal(err)
	}
	var inflected []forms.Lexeme
	for _, l := range lexemes {
		e, err := s.Entry(t.Context(), l.ID)
		if err != nil {
			t.Fatal(err)
		}
		inflected = append(inflected, forms.LexemesOf(e.Entry)...)
	}
	index, err := forms.Build(t.Context(), inflected)
	if err != nil {
		t.Fatal(err)
	}
	for _, hit := range index.Lookup(w.Unsandhied.SLP1()) {
		if morph.ParseTag(w.Feats).Matches(hit.Features) {
			return true
		}
	}
	return false
}
