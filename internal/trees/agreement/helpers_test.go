package agreement

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"nirukta/treebank"
)

// sentence reads "id: form/head/relation/upos/feats …". A form in brackets is covert, and a word
// without a head is unattached.
func sentence(text string) *treebank.Sentence {
	s := &treebank.Sentence{}
	if id, rest, ok := strings.Cut(text, ": "); ok {
		s.SetMeta("sent_id", id)
		text = rest
	}
	for item := range strings.FieldsSeq(text) {
		parts := append(strings.Split(item, "/"), "", "", "", "")
		w := treebank.Word{Form: strings.Trim(parts[0], "()"), Head: treebank.NoHead, Relation: strings.ReplaceAll(parts[2], ";", "/"), UPOS: parts[3], Feats: parts[4]}
		if w.Form != parts[0] {
			w.Misc = "Covert=Yes"
		}
		if head, err := strconv.Atoi(parts[1]); err == nil {
			w.Head = head
		}
		s.Words = append(s.Words, w)
	}
	return s
}

func bankOf(name string, sentences ...string) Treebank {
	t := Treebank{Name: name}
	for _, text := range sentences {
		t.Trees = append(t.Trees, Tree{Sentence: sentence(text)})
	}
	return t
}

func gillonBank(t *testing.T, name string, trees ...string) Treebank {
	t.Helper()
	bank := Treebank{Name: name}
	for _, text := range trees {
		record, err := treebank.ParseGillon(text)
		if err != nil {
			t.Fatal(err)
		}
		s, err := record.Dependencies(treebank.ConvertOptions{})
		if err != nil {
			t.Fatal(err)
		}
		bank.Trees = append(bank.Trees, Tree{s, record})
	}
	return bank
}

func compare(t *testing.T, treebanks ...Treebank) *Report {
	t.Helper()
	r, err := Compare(t.Context(), treebanks...)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func wantNear(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) < 5e-4) {
		t.Errorf("%s is %.4f, want %.4f", what, got, want)
	}
}

// kindsOf lists the kind of each mismatch.
func kindsOf(r *Report) string {
	var kinds []string
	for _, d := range r.Differences {
		for _, m := range d.Mismatches {
			kinds = append(kinds, string(m.Kind))
		}
	}
	return strings.Join(kinds, ", ")
}
