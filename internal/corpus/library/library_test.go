package library

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/RoaringBitmap/roaring/v2"

	"nirukta/internal/base/kv"
	"nirukta/internal/corpus"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// chapter makes a file in the DCS's dialect with an invented line for each verse number; 0 is none.
func chapter(work, label string, verses ...int) string {
	text := fmt.Sprintf("## text: %s\n## chapter: %s\n", work, label)
	for _, verse := range verses {
		if verse > 0 {
			text += fmt.Sprintln("# sent_counter =", verse)
		}
		text += line
	}
	return text
}

var line = "# text = atra rājāśvo dhāvati\n" + strings.ReplaceAll(`1 atra atra ADV _ _ _ _ _ _
2-3 rājāśvo _ _ _ _ _ _ _ _
2 rāja rājan NOUN _ Case=Cpd _ _ _ _
3 _ aśva NOUN _ Case=Nom|Gender=Masc|Number=Sing _ _ _ Unsandhied=aśvaḥ
4 dhāvati dhāv VERB _ _ _ _ _ _

`, " ", "\t")

// shelfOf builds a shelf from pairs of a file's name and its text.
func shelfOf(source string, files ...string) *Shelf {
	space := &kv.Memory{}
	var chapters Builder
	sentences := corpus.NewBuilder(space, script.IAST)
	for i := 0; i < len(files); i += 2 {
		for _, s := range must(treebank.NewCoNLLUReader(strings.NewReader(files[i+1]), treebank.ReadOptions{}).All()) {
			chapters.Add(files[i], s)
			must(0, sentences.Add(s, ""))
		}
	}
	must(0, sentences.Finish(context.Background()))
	must(0, chapters.Finish(space))
	return must(OpenShelf(source, space, func() (*corpus.Corpus, error) { return corpus.Open(space) }))
}

func testLibrary() *Library {
	return New([]*Shelf{
		shelfOf("big",
			"a", chapter("Ṛgveda", "ṚV, 1, 10", 1, 1, 2, 2, 3, 5),
			"b", chapter("Ṛgveda", "ṚV, 1, 2", 1, 2)+chapter("Ṛgveda", "ṚV, 1, 1", 0, 0),
			"Car-0002-x", chapter("Carakasaṃhitā", "Ca, Cik., 1", 1),
			"Car-0001-x", chapter("Carakasaṃhitā", "Ca, Sū., 1", 1),
			"c", chapter("Mahābhārata", "MBh, 6, BhaGī 2", 46, 47),
			"d", chapter("Rāmāyaṇa", "Rām, Ay, 4", 1),
			"e", chapter("Amaruśataka", "AmaruŚ, 1", 1, 36),
			"f", chapter("Tantrāloka", "TĀ, 1", 7)+chapter("Taittirīyāraṇyaka", "TĀ, 1, 7", 1),
			"g", line+line,
			"h", "# newdoc id = fables\n"+line+line),
		shelfOf("small",
			"a", chapter("Ṛgveda", "ṚV, 1, 10", 4),
			"b", chapter("Bhagavadgītā", "BhG, 2", 47),
			"c", "# citation_text=Ca\n# citation_chapter=Nid., 3\n"+line),
	})
}

func TestResolve(t *testing.T) {
	lib := testLibrary()
	for ref, want := range map[string]string{
		"RV 1.10.1":          "ṚV, 1, 10, 1 big 2",
		"ṚV, 1, 10, 1":       "ṚV, 1, 10, 1 big 2",
		"RV. i, 10, 1":       "ṚV, 1, 10, 1 big 2",
		"R\u0323V I.10.01ab": "ṚV, 1, 10, 1 big 2",
		"rgveda1:10:1c":      "ṚV, 1, 10, 1 big 2",
		"ऋग्वेद १.१०.१":      "ṚV, 1, 10, 1 big 2",
		"RV 1.10.2–5":        "ṚV, 1, 10, 2-5 big 4",
		"RV 1.10.1 - 1.10.2": "ṚV, 1, 10, 1-2 big 4",
		"RV 1.10":            "ṚV, 1, 10 big 6",
		"RV 1.10.4":          "ṚV, 1, 10, 4 small 1",
		"RV 1.1.2":           "ṚV, 1, 1 big 2 The corpus has no verse numbers",
		"Caraka Su. 1.1":     "Ca, Sū., 1, 1 big 1",
		"Carakas Cik 1":      "Ca, Cik., 1 big 1",
		"Ca. Nid. 3":         "Ca, Nid., 3 small 1",
		"BhG 2.47":           "MBh, 6, BhaGī 2, 47 big 1",
		"Bhag. ii, 46":       "MBh, 6, BhaGī 2, 46 big 1",
		"R. ii, 4, 1":        "Rām, Ay, 4, 1 big 1",
		"Amar. 36":           "AmaruŚ, 1, 36 big 1",
		"Tantrāloka 1.7":     "Tantrāloka, 1, 7 big 1",
		"big 2":              "big, 2 big 1",
		"fables, 2":          "fables, 2 big 1",

		"TĀ 1.7":           `"TĀ 1.7" could be Taittirīyāraṇyaka or Tantrāloka`,
		"RV 1.10.9":        `"ṚV, 1, 10" has no verse 9: 4 of its verses are loaded, from 1 to 5`,
		"RV 1.10.3-1":      "the range 3-1 runs backwards",
		"RV 1.10.1-1.11.2": `after "ṚV, 1, 10", 1-1.11.2 is not a verse or a range`,
		"RV 1":             `name a chapter of Ṛgveda: 3 are loaded, from "ṚV, 1, 1" to "ṚV, 1, 10"`,
		"RV 2.1.1":         "Ṛgveda has no chapter that 2.1.1 is in",
		"Mn. ii, 6":        "Manusmṛti is not loaded",
		"Xyz. 1":           `no work is known as "Xyz"`,
		" ,":               `" ," is not a reference`,
	} {
		place, err := lib.Resolve(ref)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprintln(place.Ref(), place.Chapter.Source, place.End-place.First, place.Note)
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s gives %s, want %s", ref, got, want)
		}
	}
}

func FuzzResolve(f *testing.F) {
	for _, seed := range []string{"RV. i, 10, 1-3", "Ca, Sū., 1, 1ab", "big 1", "Bhag. 2.46", "Amar 36", "ऋग्वेद १.१"} {
		f.Add(seed)
	}
	lib := testLibrary()
	f.Fuzz(func(t *testing.T, ref string) {
		if place, err := lib.Resolve(ref); err == nil {
			if again, err := lib.Resolve(place.Ref()); err != nil || again.Ref() != place.Ref() || place.First >= place.End {
				t.Errorf("%q gives %+v, whose reference gives %+v, %v", ref, place, again, err)
			}
		}
	})
}

func TestOrderAndNeighbours(t *testing.T) {
	lib := testLibrary()
	for ref, want := range map[string]string{
		"RV 1.1": " < > ṚV, 1, 2", "RV 1.2": "ṚV, 1, 1 < > ṚV, 1, 10", "RV 1.2.2": "ṚV, 1, 2, 1 < > ṚV, 1, 10, 1",
		"RV 1.10.2-3": "ṚV, 1, 10, 1 < > ṚV, 1, 10, 5", "RV 1.10.5": "ṚV, 1, 10, 3 < > ", "big 1": " < > big, 2",
		"Ca Sū 1": " < > Ca, Cik., 1",
	} {
		if previous, next, err := lib.Around(must(lib.Resolve(ref))); previous+" < > "+next != want || err != nil {
			t.Errorf("around %s: %s < > %s, %v; want %s", ref, previous, next, err, want)
		}
	}
}

func TestOccurrencesAndFrequencies(t *testing.T) {
	shelf := shelfOf("s", "a", chapter("Ṛgveda", "ṚV, 1, 1", 1, 2), "b", chapter("Manusmṛti", "ManuS, 1", 5))
	words := must(must(shelf.corpus()).Find(corpus.Lemma, script.FromSLP1("aSva")))
	got := ""
	must(0, shelf.Occurrences(words, 1, 1, func(o Occurrence) (bool, error) {
		got += fmt.Sprintf("%s: %s [%s] %s; %d %s %s\n", o.Ref, o.Left, o.Match, o.Right, o.Index, o.Word.Form, o.Word.Morphology())
		return true, nil
	}))
	want := "ṚV, 1, 1, 2: atra rājāśvo dhāvati | atra [rājāśvo] dhāvati; 3 aśvaḥ nom. sg. m.\n" +
		"ManuS, 1, 5: atra [rājāśvo] dhāvati; 3 aśvaḥ nom. sg. m.\n"
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	got = fmt.Sprint(New([]*Shelf{shelf}).Frequencies(map[string]*roaring.Bitmap{"s": words}))
	if want := "[{Ṛgveda ṚV 2 8 2500} {Manusmṛti ManuS 1 4 2500}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestChecker(t *testing.T) {
	faults := func(shelf, sentences *Shelf) (n int) {
		checker := shelf.Checker()
		must(0, must(sentences.corpus()).Each(t.Context(), func(_ int, s *treebank.Sentence, _ string) error {
			checker.Add(s)
			return nil
		}))
		must(0, checker.Finish(func(string) { n++ }))
		return n
	}
	for _, shelf := range testLibrary().shelves {
		if n := faults(shelf, shelf); n != 0 {
			t.Errorf("%s has %d faults", shelf.Source, n)
		}
	}
	if faults(shelfOf("s", "a", chapter("W", "W, 1", 1, 2)), shelfOf("s", "a", chapter("W", "W, 1", 1, 3))) != 1 {
		t.Error("a wrong verse number was not noticed")
	}
}

// verse is a sentence in the DCS's dialect. Each of its words is its own lemma.
func verse(id, number, text string) string {
	s := fmt.Sprintf("# text = %s\n# sent_id = %s\n", text, id)
	if number != "" {
		s += "# sent_counter = " + number + "\n"
	}
	for i, word := range strings.Fields(text) {
		s += fmt.Sprintf("%d\t%s\t%s\tNOUN\t_\t_\t_\t_\t_\t_\n", i+1, word, word)
	}
	return s + "\n"
}

const (
	elephant = "gajo vane carann eko jalaṃ pibati śītalam"
	lion     = "siṃho guhāgataḥ śete mṛgā dhāvanti sarvataḥ"
	crow     = "kākaḥ phalāni khādāti vṛkṣe tiṣṭhan muhur muhuḥ"
	river    = "nadī vahati vegena parvatāt sāgaraṃ prati"
)

func numbersOf(t *testing.T, lib *Library, ref string) string {
	t.Helper()
	var numbers []string
	for _, line := range must(lib.Open(ref)).Lines {
		numbers = append(numbers, line.Verse)
	}
	return strings.Join(numbers, " ")
}

func TestInferredNumbers(t *testing.T) {
	head := func(chapter string) string { return "## text: Gajasūkta\n## chapter: GS, " + chapter + "\n" }
	paired := head("9")
	for i := range 120 {
		paired += verse(fmt.Sprint(900+i), fmt.Sprint(i/2+1), lion)
	}
	corpus := shelfOf("corpus",
		"syllables", head("1")+verse("a", "", "sūtaḥ uvāca")+verse("b", "", elephant+" "+lion)+verse("c", "", crow)+
			verse("d", "", river)+verse("e", "3", lion)+verse("f", "3", crow),
		"ids", head("2")+verse("10", "1", lion)+verse("11", "1", crow)+verse("12_1", "", "gajaḥ")+
			verse("13_1", "", river+" "+lion+" "+crow)+verse("16", "4", lion)+verse("17", "4", crow),
		"none", head("3")+verse("20_1", "", elephant+" "+lion)+verse("22_1", "", crow)+verse("23_1", "", river),
		"copied", head("4")+verse("x", "", elephant)+verse("y", "", lion+" "+crow),
		"paired", paired)
	edition := shelfOf("text", "t", head("4")+"## edition: t\n"+verse("", "5", elephant)+verse("", "6", lion)+verse("", "7", crow))
	lib := New([]*Shelf{corpus, edition})
	for ref, want := range map[string]string{"GS 1": "1 1 2 2 3 3", "GS 2": "1 1 2 2-3 4 4", "GS 3": "1 2 2", "GS 4": "5 6-7"} {
		if got := numbersOf(t, lib, ref); got != want {
			t.Errorf("%s is numbered %s, want %s", ref, got, want)
		}
	}
	if p := must(lib.Open("GS 4.7")); p.Source != "corpus" || p.Verse != "6-7" || !strings.Contains(p.Note, "inferred") {
		t.Errorf("GS 4.7 gives %s of %s, with the note %q", p.Ref, p.Source, p.Note)
	}
}

func TestEditionsAndFind(t *testing.T) {
	text := func(file string, lines ...string) string {
		return "## text: Raghuvaṃśa\n## chapter: Raghuvaṃśa, 1\n## edition: " + file + "\n" + strings.Join(lines, "")
	}
	starter := shelfOf("starter", "s", "## text: Raghuvaṃśa\n## chapter: Ragh, 1\n"+strings.Repeat(verse("", "1", "aśvo dhāvati"), 30))
	starter.Starter = true
	lib := New([]*Shelf{
		shelfOf("one", "a", text("north", verse("", "1", elephant), verse("", "1a", lion), verse("", "2", crow))),
		shelfOf("two", "b", text("south", verse("", "1", river))), starter,
	})
	for ref, want := range map[string]string{
		"Ragh 1.1": "Raghuvaṃśa, 1, 1 " + elephant, "Ragh 1.1a": "Raghuvaṃśa, 1, 1a " + lion, "Ragh 1.2a": "Raghuvaṃśa, 1, 2 " + crow,
		"south 1.1": "south, 1, 1 " + river, "two 1": "south, 1 " + river,
	} {
		if p := must(lib.Open(ref)); p.Ref+" "+p.Text.String() != want {
			t.Errorf("%s gives %s %s, want %s", ref, p.Ref, p.Text, want)
		}
	}
	for line, want := range map[string]string{
		"kākaḥphalānikhādāti vṛkṣe sīdan muhurmuhuḥ": "[Raghuvaṃśa, 1, 2]", "nadi vahati vegena parvatat sagaram": "[south, 1, 1]",
		"bālakāḥ krīḍanty udyāne sāyam": "[]",
	} {
		var refs []string
		for _, l := range must(lib.Find(t.Context(), script.Decode(line, script.IAST), 5)) {
			refs = append(refs, l.Ref)
		}
		if fmt.Sprint(refs) != want {
			t.Errorf("%s is found at %v, want %s", line, refs, want)
		}
	}
}

func TestRecognize(t *testing.T) {
	for title, want := range map[string]string{
		"raghuvamsham": "Raghuvaṃśa", "Raghuvaṃśa-kashm, 1-6": "Raghuvaṃśa", "Rāvaṇavadha (= Bhaṭṭikāvya)": "Bhaṭṭikāvya",
		"श्रीमद्भगवद्गीता": "Bhagavadgītā", "Kumarasambhava": "Kumārasaṃbhava", "Gajacarita (restored) 1-2": "Gajacarita", "ms": "ms",
	} {
		if got, _ := Recognize(title); got != want {
			t.Errorf("%s is taken for %s, want %s", title, got, want)
		}
	}
}
