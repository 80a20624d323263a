package interlinear

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/correction"
	"nirukta/internal/reading/pipeline"
	"nirukta/internal/reading/segment"
	"nirukta/treebank"
)

var builtin = sync.OnceValues(segment.Builtin)

func iast(text string) script.Text { return script.Decode(text, script.IAST) }

// A desk reads one pasted text. Its gloss of a word is the lemma in capitals.
type desk struct {
	*testing.T
	Reader
	edits    kv.Memory
	analyser *pipeline.Reader
	pasted   string
}

func newDesk(t *testing.T, pasted string) *desk {
	model, err := builtin()
	if err != nil {
		t.Fatal(err)
	}
	d := &desk{T: t, pasted: pasted, analyser: &pipeline.Reader{Analyzer: model.Analyzer()}}
	d.Edits, d.Segment = &d.edits, d.analyser.Segment
	d.Gloss = func(words []*correction.Word) error {
		for _, w := range words {
			if w.Gloss == "" {
				w.Gloss = strings.ToUpper(w.Lemma.String())
			}
		}
		return nil
	}
	d.Senses = func(w correction.Word) ([]correction.Word, error) {
		w.LemmaID, w.WordSem, w.Gloss = 7, "70", "reward"
		return []correction.Word{w}, nil
	}
	return d
}

func (d *desk) read() *Text {
	d.Helper()
	text, err := new(Memo).Text(Selection{Text: d.pasted}, func(o pipeline.Options) (all []pipeline.Sentence, err error) {
		scanner := textio.NewScanner("", strings.NewReader(d.pasted))
		lines := script.NewLines(scanner, script.IAST, false, func(textio.Problem) {})
		err = d.analyser.Stream(d.Context(), lines, o, func(s *pipeline.Sentence, _ bool) error {
			all = append(all, *s)
			return nil
		})
		return all, err
	})
	if err == nil {
		err = d.Complete(d.Context(), text)
	}
	if err != nil {
		d.Fatal(err)
	}
	return text
}

func (d *desk) examine(at string) *Examined {
	d.Helper()
	x, err := d.Examine(d.Context(), d.read(), at)
	if err != nil {
		d.Fatal(err)
	}
	return x
}

// change returns the token's words as they are afterwards.
func (d *desk) change(c Change) (string, error) {
	d.Helper()
	if saved := d.examine(c.At).Correction; saved != nil {
		c.Base = saved.Revision
	}
	made, err := d.Correction(d.Context(), d.read(), c)
	if err == nil {
		_, err = correction.Save(&d.edits, made, c.Base, "a", "")
	}
	var words []string
	for _, w := range d.examine(c.At).Words {
		words = append(words, fmt.Sprint(w.Lemma, " ", w.Description(), " ", w.Gloss))
	}
	return strings.Join(words, "; "), err
}

func (d *desk) export(format string, to script.Scheme) string {
	d.Helper()
	var out strings.Builder
	f, err := FindFormat(format)
	if err == nil {
		err = f.Write(&out, d.read(), to)
	}
	if err != nil {
		d.Fatal(err)
	}
	return out.String()
}

func TestVersesOfAPastedText(t *testing.T) {
	for pasted, want := range map[string]string{
		"rāmo gacchati |\nsītā ca || 7 ||\nvanaṃ ramyam |\nphalaṃ svādu ||": `"7":2 "":2 `,
		"rāmo gacchati\r\nsītā ca\r\n\r\nvanaṃ ramyam":                      `"":2 "":1 `,
		"rāmo gacchati. sītā\ntiṣṭhati.":                                    `"":1 "":1 `,
	} {
		got := ""
		for _, verse := range newDesk(t, pasted).read().Verses {
			got += fmt.Sprintf("%q:%d ", verse.Number, len(verse.Lines))
		}
		if got != want {
			t.Errorf("%q has the verses %s, want %s", pasted, got, want)
		}
	}
}

func TestChanges(t *testing.T) {
	d := newDesk(t, "rājapuruṣo phalaṃ khādati |")
	phala := func(c WordChange) Change {
		c.Form = iast("phalam")
		return Change{At: "0.2", Words: []WordChange{c}}
	}
	for _, c := range []struct {
		change Change
		want   string // the words, or part of the refusal
	}{
		{phala(WordChange{Tag: "neuter sg nom"}), "phala nom. sg. n. PHALA"},
		{phala(WordChange{Gloss: " a  fig "}), "phala nom. sg. n. a fig"},
		{phala(WordChange{Tag: "Case=Acc|Gender=Neut|Number=Sing", Gloss: "a fig"}), "phala acc. sg. n. a fig"},
		{phala(WordChange{Lemma: iast("phāla"), Gloss: "a fig"}), "phāla acc. sg. n. PHĀLA"},
		{phala(WordChange{Tag: "acc. sing. x."}), "not a whole tag"},
		{phala(WordChange{Tag: "Case=Acc|Colour=Red"}), "not a whole tag"},
		{phala(WordChange{Lemma: iast("two words")}), "not one Sanskrit word"},
		{Change{At: "0.1", Division: iast("rājapuruṣaḥ")}, "rājapuruṣa nom. sg. m. RĀJAPURUṢA"},
		{Change{At: "0.1", Division: iast("rāja-puruṣaḥ")}, "rājan in comp. RĀJAN; puruṣa nom. sg. m. PURUṢA"},
		{Change{At: "0.1", Division: iast("gaṅgāyām")}, "too far from rājapuruṣo"},
		{Change{At: "0.1", Division: iast("rāja - puruṣaḥ")}, "which is no word"},
		{Change{At: "0.1", Words: []WordChange{{Form: iast("deva")}}}, "has no word deva"},
		{Change{At: "0.1", Written: iast("devo")}, "the text has changed"},
		{Change{At: "0.1", Reading: "absent"}, "no longer one of the other readings"},
		{Change{At: "0.1", Scope: correction.Work}, "no work of the library"},
	} {
		got, err := d.change(c.change)
		if err == nil && got != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v gives %q (%v), want %q", c.change, got, err, c.want)
		}
	}
}

func TestOtherReadingsAndSenses(t *testing.T) {
	d := newDesk(t, "so 'pi tat phalaṃ khādati")
	x := d.examine("0.4")
	isNominative := func(r Reading) bool { return len(r.Words) == 1 && r.Words[0].Description() == "nom. sg. n." }
	at := slices.IndexFunc(x.Readings, isNominative)
	if at < 0 || x.Readings[at].Division().String() != "phalam" {
		t.Fatalf("the other readings of %v are %v", x.Words, x.Readings)
	}
	if _, err := d.change(Change{At: x.At, Words: []WordChange{{Form: iast("phalam"), Gloss: "reward"}}}); err != nil {
		t.Fatal(err)
	}
	got, err := d.change(Change{At: x.At, Reading: x.Readings[at].Key})
	x = d.examine(x.At)
	if got != "phala nom. sg. n. reward" || err != nil || x.Words[0].WordSem != "70" {
		t.Errorf("another case should keep the chosen sense: %s %+v (%v)", got, x.Words, err)
	}
	if slices.ContainsFunc(x.Readings, isNominative) || len(x.Senses[0]) != 0 {
		t.Errorf("what stands is offered again: %v, %v", x.Readings, x.Senses)
	}
}

func TestConfirmingEndsADoubt(t *testing.T) {
	d := newDesk(t, "rāmo ḍhumbharaṅkeṇa saha gacchati")
	if !d.examine("0.2").Doubtful() || d.examine("0.4").Doubtful() {
		t.Fatal("only the invented word should be doubtful")
	}
	if _, err := d.change(Change{At: "0.2"}); err != nil || d.examine("0.2").Doubtful() {
		t.Errorf("it is still doubtful (%v)", err)
	}
}

func TestEveryTagIsReadAsItIsShown(t *testing.T) {
	for _, f := range everyForm() {
		for _, shown := range []string{f.Abbrev(), f.DCS().Abbrev(), f.Tag().String()} {
			tag, err := ParseTag(shown)
			if shown != "" && (err != nil || bag(tag.Abbrev()) != bag(shown) && tag.String() != shown) {
				t.Fatalf("%q is read as %v (%v)", shown, tag, err)
			}
		}
	}
}

func TestExports(t *testing.T) {
	d := newDesk(t, "rājapuruṣo, phalaṃ phale ca paśyati |")
	for _, c := range []Change{
		{At: "0.1", Division: iast("rājapuruṣaḥ")},
		{At: "0.1", Division: iast("rāja-puruṣaḥ"), Words: []WordChange{{Form: iast("rāja"), Gloss: "=<b>king|lord"}}},
		{At: "0.4", Words: []WordChange{{Form: iast("phale"), Lemma: iast("phala"), Tag: "acc. du. n."}}},
	} {
		if _, err := d.change(c); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range [][2]string{
		{"conllu", "1-2\trājapuruṣo\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n"},
		{"conllu", "1\trāja\trājan\tNOUN\t_\tCase=Cpd\t_\t_\t_\tUnsandhied=rāja|Corrected=Yes|"},
		{"conllu", "Gloss==<b>king/lord"},
		{"conllu", "5\tphale\tphala\tNOUN\t_\tCase=Acc|Gender=Neut|Number=Dual\t"},
		{"vocabulary", `phala,n.,PHALA,2,"phalam, phale",`},
		{"vocabulary", "rājan,,'=<b>king|lord,1"},
		{"html", "<i>=&lt;b&gt;king|lord</i>"},
		{"text", "phale *"},
	} {
		if got := d.export(c[0], script.IAST); !strings.Contains(got, c[1]) {
			t.Errorf("%s lacks %q:\n%s", c[0], c[1], got)
		}
	}
	sentences := treebank.NewCoNLLUReader(strings.NewReader(d.export("conllu", script.Devanagari)),
		treebank.ReadOptions{Warn: func(p textio.Problem) { t.Error(p) }})
	if !sentences.Scan() || len(sentences.Value().Words) != 8 || sentences.Value().Words[3].Lemma != "फल" {
		t.Errorf("read back: %v (%v)", sentences.Value(), sentences.Err())
	}
}

func TestTheSentencesOfAVerse(t *testing.T) {
	var got []string
	for _, s := range newDesk(t, "arjuna uvāca |\nrāmo vanaṃ |\nsītayaiva gacchati || 1 ||").read().Verses[0].Sentences() {
		got = append(got, s.Text())
		for _, r := range s.Ranges {
			got = append(got, s.Words[r.First-1].Form)
		}
	}
	if want := []string{"rāmo vanaṃ | sītayaiva gacchati || 1 ||", "sītayā"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if prose := newDesk(t, "rāmo gacchati | sītā tiṣṭhati |\n\nvanaṃ ramyam |").read().Verses[0]; len(prose.Sentences()) != 2 {
		t.Errorf("prose is joined across its daṇḍa: %v", prose.Sentences())
	}
}
