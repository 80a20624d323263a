//go:build realdata

package forms_test

import (
	"math/rand/v2"
	"testing"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/realdata"
	"nirukta/internal/base/textio"
	"nirukta/internal/formats/cologne"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/forms"
)

func monierWilliams(b *testing.B) []forms.Lexeme {
	b.Helper()
	reader, err := cologne.NewReader("mw.txt", realdata.Open(b, "dictionaries/mw.txt.zst"), func(textio.Problem) {})
	if err != nil {
		b.Fatal(err)
	}
	var lexemes []forms.Lexeme
	err = reader.Each(b.Context(), func(e *lexicon.Entry) error {
		e.Key = lexicon.NewKey(e.Head, e.Homonym, 1)
		lexemes = append(lexemes, forms.LexemesOf(e)...)
		return nil
	})
	if err != nil {
		b.Fatal(err)
	}
	return lexemes
}

// someForms returns generated forms in random order, so that look-ups do not stay in the cache.
func someForms(lexemes []forms.Lexeme, n int) []string {
	random := rand.New(rand.NewPCG(1, 2))
	var some []string
	for len(some) < n {
		l := lexemes[random.IntN(len(lexemes))]
		all := l.Decline()
		for _, v := range l.Verbs() {
			all = forms.AllForms(v.Conjugate(verb.Options{}))
		}
		if len(all) > 0 {
			some = append(some, all[random.IntN(len(all))].Text)
		}
	}
	return some
}

func BenchmarkMonierWilliams(b *testing.B) {
	lexemes, space := monierWilliams(b), &kv.Memory{}
	compile := func(b *testing.B) {
		if err := forms.Compile(b.Context(), space, lexemes); err != nil {
			b.Fatal(err)
		}
	}
	load := func(b *testing.B) *forms.Index {
		if _, err := space.Get([]byte(forms.FormsKey)); err != nil {
			compile(b)
		}
		x, err := forms.Load(b.Context(), space)
		if err != nil {
			b.Fatal(err)
		}
		return x
	}
	b.Run("Compile", func(b *testing.B) {
		for b.Loop() {
			compile(b)
		}
		x := load(b)
		b.ReportMetric(float64(x.Bytes())/1e6, "MB")
		b.ReportMetric(float64(x.Len()), "lexemes")
	})
	b.Run("Load", func(b *testing.B) {
		for load(b); b.Loop(); {
			load(b)
		}
	})
	b.Run("Lookup", func(b *testing.B) {
		x, some := load(b), someForms(lexemes, 50_000)
		for i := 0; b.Loop(); i++ {
			if form := some[i%len(some)]; len(x.Lookup(form)) == 0 {
				b.Fatalf("%s has no reading", form)
			}
		}
	})
}
