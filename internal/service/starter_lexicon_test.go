package service

import (
	"slices"
	"strings"
	"testing"

	"nirukta/internal/base/paging"
	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/lookup"
)

func TestStarterLexiconIsWhole(t *testing.T) {
	s, ctx := openTest(t), t.Context()
	if src, err := s.Source(ctx, "starter-lexicon"); err != nil || src.Lexemes < 700 || !src.ModelLabelled {
		t.Errorf("the source is %+v, %v", src, err)
	}
	findings, err := s.Proofread(ctx, "starter-lexicon", "", paging.Request{First: paging.MaxSize})
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range findings.Nodes {
		if !strings.HasSuffix(f.Message, "has no derivation") {
			t.Error(f.Message)
		}
	}
	report, err := s.CitationReport(ctx, "starter-lexicon", false)
	if total := report.Total; err != nil || total.Citations < 250 || total.Verified != total.Citations {
		t.Errorf("the citations are %+v, %v; want all verified", total, err)
	}
	for word, want := range map[string]string{
		"aja 1": "√aj", "aja 2": "√jan", "dugdha": "√duh", "mārjāra": "√mṛj", "upaniṣad": "√sad", "rājaputra": "√rāj",
		"pāna": "√pā 1", "nṛpa": "√pā 2", "vṛtta": "√vṛt", "vṛta 2": "√vṛ 2", "vyutpatti": "√pad", "satya": "√as 1",
	} {
		found, err := s.Lexemes(ctx, word, script.IAST, "starter-lexicon")
		if err != nil || len(found) != 1 {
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

func TestStarterVerbsAreInTheTableOfRoots(t *testing.T) {
	v := openTest(t).view()
	defer v.close()
	d, err := v.storedDictionary("starter-lexicon")
	if err != nil {
		t.Fatal(err)
	}
	err = d.Each(t.Context(), func(e *lexicon.Entry) error {
		for _, c := range e.Classes() {
			if !slices.ContainsFunc(verb.Parse(e.Head.SLP1()), func(v verb.Verb) bool {
				return v.Conjugation == morph.Causative || slices.Contains(v.Root.Classes(), c.Class)
			}) {
				t.Errorf("the table of roots does not have %s in class %d", e.Ref(), c.Class)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func madeByStarterLexicon(t *testing.T, s *Service, w library.Word) bool {
	v := s.view()
	defer v.close()
	d, err := v.storedDictionary("starter-lexicon")
	if err != nil {
		t.Fatal(err)
	}
	keys, err := d.Find(w.Lemma)
	if err != nil {
		t.Fatal(err)
	}
	hits, err := d.FindForm(t.Context(), w.Unsandhied)
	if err != nil {
		t.Fatal(err)
	}
	return slices.ContainsFunc(hits, func(hit lookup.FormHit) bool {
		return slices.Contains(keys, lexicon.Key(hit.Key)) && morph.ParseTag(w.Feats).Matches(hit.Features)
	})
}
