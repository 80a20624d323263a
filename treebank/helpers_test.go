package treebank

import (
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"nirukta/internal/grammar/script"
)

// A tester is a *testing.T or a *rapid.T.
type tester interface {
	Helper()
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
}

func readAll[T any](t testing.TB, open func(io.Reader, ReadOptions) *Reader[T], text string) (all []*T, problems []string) {
	t.Helper()
	all, err := open(strings.NewReader(text), ReadOptions{Warn: func(p Problem) { problems = append(problems, p.Error()) }}).All()
	if err != nil {
		problems = append(problems, err.Error())
	}
	return all, problems
}

func parse(t tester, text string) *Record {
	t.Helper()
	r, err := ParseGillon(text)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return r
}

func dependencies(t tester, r *Record, options ConvertOptions) *Sentence {
	t.Helper()
	s, err := r.Dependencies(options)
	if err == nil {
		err = s.Validate()
	}
	if err != nil {
		t.Fatalf("%v with %+v\n%s%s", err, options, r, s)
	}
	return s
}

func column(s *Sentence, value func(*Word) string) string {
	values := make([]string, len(s.Words))
	for i := range s.Words {
		values[i] = value(&s.Words[i])
	}
	return strings.Join(values, " ")
}

func headsOf(s *Sentence) string {
	return column(s, func(w *Word) string { return strconv.Itoa(w.Head) })
}
func relationsOf(s *Sentence) string { return column(s, func(w *Word) string { return w.Relation }) }
func formsOf(s *Sentence) string     { return column(s, func(w *Word) string { return w.Form }) }

// checkRoundTrip sends a tree through the text of its brackets alone, and reports whether that
// needed markers.
func checkRoundTrip(t tester, s *Sentence) (marked bool) {
	t.Helper()
	r, err := s.Constituents()
	if err != nil {
		t.Fatalf("%v\n%s", err, s)
	}
	back := dependencies(t, parse(t, (&Record{Tree: r.Tree}).String()), ConvertOptions{})
	if headsOf(back) != headsOf(s) {
		t.Fatalf("heads %s came back as %s\n%s%s", headsOf(s), headsOf(back), s, r)
	}
	for i, w := range s.Words {
		if w.Form != "" && !script.HasBrahmic(w.Form) && back.Words[i].Form != w.Form {
			t.Fatalf("the word %q came back as %q", w.Form, back.Words[i].Form)
		}
	}
	for n := range r.Tree.All() {
		marked = marked || n.Kind == Trace
	}
	return marked
}

// checkUD holds a sentence to the formal rules of Universal Dependencies.
func checkUD(t tester, s *Sentence) {
	t.Helper()
	allowed := map[string]string{
		"cop": "AUX", "aux": "AUX", "det": "DET PRON", "nummod": "NUM", "advmod": "ADV ADJ CCONJ DET PART SYM", "punct": "PUNCT",
		"cc": "CCONJ SCONJ PART ADV X", "mark": "CCONJ SCONJ PART ADV ADP X", "case": "ADP ADV PART X",
	}
	core := map[[2]int]bool{}
	for i, w := range s.Words {
		base, _, _ := strings.Cut(w.Relation, ":")
		kind := strings.Index(" nsubj/csubj obj ", " "+strings.Replace(base, "csubj", "nsubj", 1))
		var fault string
		switch {
		case !slices.Contains(rules().udRelations, base) || (base == "root") != (w.Head == 0):
			fault = "relation"
		case allowed[base] != "" && !slices.Contains(strings.Fields(allowed[base]), w.UPOS), (w.UPOS == "PUNCT") != (base == "punct") && w.Head != 0:
			fault = "part of speech"
		case w.UPOS == "AUX" && w.Lemma != "as" && w.Lemma != "bhū":
			fault = "auxiliary"
		case (base == "conj" || base == "appos") && w.Head > i+1:
			fault = "direction"
		case w.Head > 0 && isFunctionRelation(s.Words[w.Head-1].Relation):
			fault = "head, a function word"
		case kind >= 0 && core[[2]int{w.Head, kind}]:
			fault = "second subject or object"
		case base == "orphan" && !headsClause(s.Words[w.Head-1].Relation):
			fault = "orphan outside a clause"
		case w.Covert() && len(s.Words) > 1:
			fault = "covert word"
		}
		if core[[2]int{w.Head, kind}] = true; fault != "" {
			t.Fatalf("word %d is not valid UD: %s\n%s", i+1, fault, s)
		}
	}
}
