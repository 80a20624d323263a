package segment

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"nirukta/internal/base/span"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/model"
)

func latticeOf(tb testing.TB, text string, choices Choices) *Lattice {
	tb.Helper()
	l, err := builtinModel(tb).Analyzer().Lattice(tb.Context(), iast(text), choices)
	if err != nil {
		tb.Fatal(err)
	}
	return l
}

func firstSolutions(l *Lattice, n int) (found []Solution) {
	for s := range l.Solutions() {
		if found = append(found, s); len(found) == n {
			break
		}
	}
	return found
}

func formOfSegment(s *Segment) string { return s.Form.String() }
func idOf(s *Segment) string          { return s.ID }

// offers reports whether some solution has exactly these forms.
func offers(l *Lattice, forms []string) bool {
	var from func(state int32, n model.Need, forms []string) bool
	from = func(state int32, n model.Need, forms []string) bool {
		if len(forms) == 0 {
			return int(state) == len(l.piecesAt)-1
		}
		for m := range l.moves(state, n) {
			if p := l.pieces[m.piece]; l.Segments[p.segment].Form.Canonical() == iast(forms[0]).Canonical() && from(l.arcs[m.arc].To, p.need, forms[1:]) {
				return true
			}
		}
		return false
	}
	return from(l.first, model.Anything, forms)
}

func TestOffers(t *testing.T) {
	for _, c := range []struct {
		text, forms string
		want        bool
	}{
		{"mārjārodugdhaṃpibati", "mārjāraḥ dugdham pibati", true},
		{"śvetodhāvati", "śvetaḥ dhāvati", true},
		{"śvetodhāvati", "śvā itaḥ dhāvati", true},
		{"jīvikopaniṣadāvaupamye", "jīvikā upaniṣadau aupamye", true},
		{"ihehi", "iha ihi", true},
		{"ihehi", "iha ā ihi", true},
		{"harī etau", "harī etau", true},
		{"sabandhuḥ", "saḥ bandhuḥ", true},
		{"vilāsabandhuḥ", "vilāsa bandhuḥ", true},
		{"vilāsabandhuḥ", "vilāsaḥ bandhuḥ", false},
		{"vilāsabandhu", "vilāsaḥ bandhu", false},
		{"akṛtvānuktvā", "a kṛtvā an uktvā", true},
	} {
		if got := offers(latticeOf(t, c.text, Choices{}), strings.Fields(c.forms)); got != c.want {
			t.Errorf("%s offers %s: %v, want %v", c.text, c.forms, got, c.want)
		}
	}
}

func TestSpellingsGiveTheSameLattice(t *testing.T) {
	describe := func(text string) string {
		l := latticeOf(t, text, Choices{})
		return joined(firstSolutions(l, 1)[0].Segments, func(s *Segment) string {
			return s.Form.String() + ":" + joined(s.Analyses, func(a Analysis) string { return a.Lemma.String() + "," + a.Tag.String() })
		})
	}
	for a, b := range map[string]string{"viḍaṃgānyathā": "viḍaṅgānyathā", "nissāraḥ": "niḥsāraḥ", "karmmaṇā": "karmaṇā", "saṁbhūya": "sambhūya"} {
		if describe(a) != describe(b) {
			t.Errorf("%s is\n%s\nand %s is\n%s", a, describe(a), b, describe(b))
		}
	}
}

func TestLongCompound(t *testing.T) {
	best := firstSolutions(latticeOf(t, "tattvaṣaṭtriṃśakaitatsthasphuṭabhedābhisandhitaḥ", Choices{}), 1)[0]
	if got := joined(best.Segments, formOfSegment); !strings.HasPrefix(got, "tattva ") || !strings.Contains(got, " sphuṭa bheda ") {
		t.Errorf("got %s", got)
	}
}

func TestSegmentsAndJoints(t *testing.T) {
	best := firstSolutions(latticeOf(t, "so 'pi tatrāvasat", Choices{}), 1)[0]
	got := joined(best.Segments, func(s *Segment) string {
		return s.ID + "/" + string(s.Category) + "/" + string(rune('0'+s.Length))
	})
	if want := "0-saH-n/pronoun/2 2-api-i/indeclinable/3 5-tatra-i/indeclinable/5 9-avasat-v/verb/6"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	got = joined(best.Sandhis, func(j Sandhi) string {
		return j.Left.String() + "+" + j.Right.String() + ">" + j.Surface.String() + ";"
	})
	if want := "aḥ+a>o '; i+t>i t; a+a>ā;"; got != want || !strings.Contains(best.Sandhis[2].Rule.Reference, "6.1.101") {
		t.Errorf("got %s and %v, want %s", got, best.Sandhis[2].Rule, want)
	}
}

// An annotator who agrees with the best solution selects its segments, and discards what could
// still lie between them: a word of one vowel that has merged with its neighbour.
func TestChoosingLeadsToOneSolution(t *testing.T) {
	for _, text := range []string{satyam, urvashi} {
		l := latticeOf(t, text, Choices{})
		best, choices := firstSolutions(l, 1)[0], Choices{}
		if l.Count.BitLen() < 10 || joined(best.Segments, formOfSegment) != joined(bestWords(t, builtinModel(t).Analyzer(), text), formOfWord) {
			t.Errorf("%s solutions, of which the first is %s", l.Count, joined(best.Segments, formOfSegment))
		}
		for _, s := range best.Segments {
			choices.Select = append(choices.Select, s.ID)
		}
		for _, s := range latticeOf(t, text, choices).Segments {
			if s.Critical && len(s.Form.SLP1()) == 1 {
				choices.Discard = append(choices.Discard, s.ID)
			}
		}
		l = latticeOf(t, text, choices)
		if l.Count.String() != "1" || len(l.Segments) != len(best.Segments) || slices.ContainsFunc(l.Segments, func(s Segment) bool { return s.Critical || !s.Selected }) {
			t.Errorf("after selecting, %s solutions and %d segments", l.Count, len(l.Segments))
		}
	}
}

func TestBadChoices(t *testing.T) {
	if _, err := builtinModel(t).Analyzer().Lattice(t.Context(), iast("tatheti"), Choices{Select: []string{"9-ca-i"}}); err == nil || !strings.Contains(err.Error(), "9-ca-i") {
		t.Errorf("an unknown ID gives %v", err)
	}
	l := latticeOf(t, "śvetodhāvati", Choices{Select: []string{"0-SvA-n", "0-SvetaH-n"}, Discard: []string{"0-SvA-n"}})
	if want := []string{"0-SvetaH-n", "0-SvA-n"}; !slices.Equal(l.Ignored, want) || l.Count.Sign() <= 0 {
		t.Errorf("%s solutions, ignoring %v; want %v", l.Count, l.Ignored, want)
	}
}

var someWords = strings.Fields("rāmaḥ saḥ eṣaḥ devāḥ agniḥ guruḥ gajaiḥ punar vāk tat ṣaṭ tān rājan gacchan vanam aham iti api atra eva " +
	"ṛṣiḥ ūrdhvam oṣadhiḥ ca na te tau vane prabho madhu nadī senā tasmai chāyā śiraḥ hi jalam loke ṭīkā rathaḥ sthitaḥ āha")

func seeded(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, property)
}

// drawText joins some words by sandhi, with print's spaces or with none.
func drawText(t *rapid.T, most int) (text string, spoken []string) {
	var words []sandhi.Word
	for _, w := range rapid.SliceOfN(rapid.SampledFrom(someWords), 1, most).Draw(t, "words") {
		words, spoken = append(words, sandhi.Word{Text: iast(w).SLP1()}), append(spoken, script.FromSLP1(sandhi.Pausal(iast(w).SLP1())).String())
	}
	text, _ = sandhi.Join(words...)
	if rapid.Bool().Draw(t, "unspaced") {
		text = strings.ReplaceAll(text, " ", "")
	}
	return script.FromSLP1(text).String(), spoken
}

func TestJoinedWordsAreOfferedAgain(t *testing.T) {
	seeded(t, func(r *rapid.T) {
		if text, words := drawText(r, 12); !offers(latticeOf(t, text, Choices{}), words) {
			r.Fatalf("%s does not offer %v", text, words)
		}
	})
}

// enumerate lists every sequence of admitted words by trying them all, and knows nothing of the
// lattice's pieces, arcs or sums. Each sequence of segments is one key.
func enumerate(tb testing.TB, text string) map[string]bool {
	r := &latticeBuilder{reader: builtinModel(tb).Analyzer().newReader()}
	r.Build(iast(text).SLP1())
	r.rank()
	r.admit()
	found := map[string]bool{}
	var from func(state int32, n model.Need, path string)
	from = func(state int32, n model.Need, path string) {
		for _, w := range span.Part(r.Words, r.ByState[state]) {
			if w.Banned || w.Meets&(1<<n) == 0 {
				continue
			}
			if w.Phase == model.Boundary {
				found[path] = true
				continue
			}
			key := fmt.Sprint(state, r.End(&w), w.Phase, r.TailOf(&w).Spoken(), ";")
			for _, j := range r.JunctionsOf(w.Exit) {
				if r.Allows(&w, &j) {
					from(j.To, w.Phase.Need(), path+key)
				}
			}
		}
	}
	from(r.JunctionsOf(0)[0].To, model.Anything, "")
	return found
}

func TestCountAndChoicesAgreeWithEnumeration(t *testing.T) {
	seeded(t, func(r *rapid.T) {
		text, _ := drawText(r, 2)
		l := latticeOf(t, text, Choices{})
		if l.Count.BitLen() > 11 {
			r.Skip("too many to list")
		}
		all := map[string][]*Segment{}
		for s := range l.Solutions() {
			all[joined(s.Segments, idOf)] = s.Segments
			checkPhases(r, s)
		}
		if want := len(enumerate(t, text)); int(l.Count.Int64()) != want || len(all) != want {
			r.Fatalf("%s: the count is %s and %d solutions are listed, but there are %d", text, l.Count, len(all), want)
		}
		var choices Choices
		for range 2 {
			s := rapid.SampledFrom(l.Segments).Draw(r, "segment")
			lacks := func(solution []*Segment) bool {
				return !slices.ContainsFunc(solution, func(o *Segment) bool { return o.ID == s.ID })
			}
			if s.Critical != slices.ContainsFunc(slices.Collect(maps.Values(all)), lacks) {
				r.Fatalf("%s: %s has Critical %v", text, s.ID, s.Critical)
			}
			if rapid.Bool().Draw(r, "select") {
				choices.Select = append(choices.Select, s.ID)
				maps.DeleteFunc(all, func(_ string, solution []*Segment) bool { return lacks(solution) })
			} else if choices.Discard = append(choices.Discard, s.ID); s.Critical {
				maps.DeleteFunc(all, func(_ string, solution []*Segment) bool { return !lacks(solution) })
			}
			l = latticeOf(t, text, choices)
			if len(all) == 0 || int(l.Count.Int64()) != len(all) || all[joined(firstSolutions(l, 1)[0].Segments, idOf)] == nil {
				r.Fatalf("%s with %v: the count is %s, want %d", text, choices, l.Count, len(all))
			}
		}
	})
}

func checkPhases(t *rapid.T, s Solution) {
	for i, segment := range s.Segments {
		if open := segment.Category == Member || segment.Category == Privative; open && (i+1 == len(s.Segments) || s.Segments[i+1].Category == Verb) {
			t.Fatalf("%s is not well formed", joined(s.Segments, idOf))
		}
	}
}

// countdown is a context that ends after it has been asked so many times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestLatticeStopsWhenCancelled(t *testing.T) {
	a, choices := builtinModel(t).Analyzer(), Choices{Select: []string{latticeOf(t, satyam, Choices{}).Segments[0].ID}}
	for asked := range 9 {
		ctx := &countdown{t.Context(), asked}
		if _, err := a.Lattice(ctx, iast(satyam), choices); !errors.Is(err, context.Canceled) || ctx.left != -1 {
			t.Errorf("cancelled at check %d, the lattice gives %v and checks %d more times", asked, err, -1-ctx.left)
		}
	}
}
