package citation

import (
	"slices"
	"testing"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/graph"
)

const citedKey = "rpṛgveda\x001\x002\x003\x00"

// citingSpace returns a dictionary whose one entry cites the verse of citedKey.
func citingSpace(t *testing.T) *kv.Memory {
	t.Helper()
	space, index := &kv.Memory{}, NewIndex(lexicon.MonierWilliams)
	builder := graph.NewBuilder(space, graph.Options{Style: lexicon.MonierWilliams})
	e := &lexicon.Entry{Head: script.FromSLP1("aSva"), Kind: lexicon.Word, Note: lexicon.Prose{{Kind: lexicon.CitationSpan, Text: "RV. i, 2, 3"}}}
	must(t, builder.Add(e))
	index.Add(e)
	_, err := builder.Finish(t.Context())
	must(t, err)
	must(t, index.Write(space))
	return space
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestAnIndexOfAnotherEditionIsMadeAgain(t *testing.T) {
	space := citingSpace(t)
	must(t, space.Put([]byte(citedKey), []byte("stale\t0")))
	for _, c := range []struct{ edition, want string }{{string(edition()), "stale\t0"}, {"older", "aSva\t0"}} {
		must(t, space.Put([]byte(editionKey), []byte(c.edition)))
		index, err := LoadIndex(t.Context(), space)
		must(t, err)
		if got, err := index.Get([]byte(citedKey)); string(got) != c.want {
			t.Errorf("got %q, %v, want %q", got, err, c.want)
		}
	}
}

func TestCheckIndexNamesWhatIsMissingOrSpare(t *testing.T) {
	space := citingSpace(t)
	faults := func() (all []string) {
		must(t, CheckIndex(t.Context(), space, func(fault string) { all = append(all, fault) }))
		return all
	}
	if got := faults(); got != nil {
		t.Errorf("a sound index has the faults %q", got)
	}
	must(t, space.Delete([]byte(citedKey)))
	must(t, space.Put([]byte("rpx\x004\x00"), []byte("aSva\t0")))
	want := []string{"the index of citations is wrong at x 4", "the index of citations is wrong at ṛgveda 1 2 3"}
	if got := faults(); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
