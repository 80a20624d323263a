package iecor

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
)

// readSample reads the sample tables, each as save leaves it.
func readSample(tb testing.TB, save func(name, text string) string) ([]Set, error) {
	var r Reader
	for _, t := range tables() {
		text, err := os.ReadFile("testdata/" + t.name)
		if err != nil || !Detect(text) {
			tb.Fatalf("%s is not detected: %v", t.name, err)
		}
		if saved := save(t.name, string(text)); saved != "" {
			if err := r.Read(tb.Context(), t.name, strings.NewReader(saved)); err != nil {
				return nil, err
			}
		}
	}
	return r.Sets(func(textio.Problem) {})
}

func TestSetsAreFoundByTheirStem(t *testing.T) {
	for how, save := range map[string]func(_, text string) string{
		"as it is": func(_, text string) string { return text },
		"on Windows": func(_, text string) string {
			return "\uFEFF" + strings.ReplaceAll(norm.NFD.String(text), "\n", " \r\n")
		},
	} {
		sets, err := readSample(t, save)
		var space kv.Memory
		if err != nil || Write(&space, sets) != nil || Check(&space) != nil {
			t.Fatal(how, err)
		}
		for stem, want := range map[string]string{
			"pA":   "[{pā true drink {Proto-Indo-European *peh₃- swallow} false [{Latin bibere } {English imbibe }]}]",
			"aSva": "[{aśvaḥ false horse {Proto-Indo-European *h₁eḱu- } true [{Latin equus }]}]",
			"gam":  "[]",
		} {
			if got, err := Find(&space, script.FromSLP1(stem)); err != nil || fmt.Sprint(got) != want {
				t.Errorf("%s, %s: got %v, %v; want %s", how, stem, got, err, want)
			}
		}
	}
}

func replacing(file, with string) func(name, text string) string {
	return func(name, text string) string {
		if name == file {
			return with
		}
		return text
	}
}

func TestFaults(t *testing.T) {
	for with, want := range map[string]string{
		"":                                    "parameters.csv is missing",
		"ID,Name,Concepticon_ID\n1,\"drink\n": "parameters.csv:2: the table is not well-formed CSV",
		"a,b\n":                               "parameters.csv:1: the columns are not",
	} {
		if _, err := readSample(t, replacing("parameters.csv", with)); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzForms(f *testing.F) {
	f.Add("ID,Language_ID,Parameter_ID,Form,Comment,Cognacy,Gloss\ns1,1,1,an(i)-,root,,verb\n")
	f.Fuzz(func(t *testing.T, forms string) {
		sets, _ := readSample(t, replacing("forms.csv", forms))
		for _, set := range sets {
			if set.Word.IsZero() {
				t.Errorf("a set without a word: %v", set)
			}
		}
	})
}
