package segment

import (
	"cmp"
	_ "embed"
	"iter"
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/crf"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

//go:generate go run ./train/makeforms model.bin forms.bin

// The two parts of the built-in model.
var (
	//go:embed model.bin
	builtinLearnt string
	//go:embed forms.bin
	builtinForms string
)

// A Model is what training learns from a corpus: a lexicon, counts and weights. It does not change,
// and is safe for concurrent use.
type Model struct {
	About
	data *model.Model
}

// About says what a model was made from.
type About = model.About

// Builtin returns the model that is part of the program. Each call reads it again.
func Builtin() (*Model, error) {
	m, err := model.LoadParts(builtinLearnt, builtinForms)
	if err != nil {
		return nil, err
	}
	return &Model{m.About, m}, nil
}

// Load reads a model that package train wrote, in this release or an earlier one, and keeps data.
func Load(data string) (*Model, error) {
	m, err := model.Load(data)
	if err != nil {
		return nil, err
	}
	return &Model{m.About, m}, nil
}

// Tables returns what a [Rescorer] is tied to.
func (m *Model) Tables() *model.Model { return m.data }

// A Lemma is a head word of the corpus that the model was trained on.
type Lemma struct {
	Text    script.Text // verbs as the DCS gives them: anugam, kāray
	UPOS    string
	Genders []morph.Gender // those that a tenth or more of its occurrences have
	Count   int            // rounded
}

// Lemmas returns the model's lemmas, the commonest first. A noun, a verb and an indeclinable that
// are spelt alike are three lemmas; other homonyms are one.
func (m *Model) Lemmas() iter.Seq[Lemma] {
	return func(yield func(Lemma) bool) {
		for id := range int32(m.data.NumLemmas()) {
			record := m.data.Lemma(id)
			l := Lemma{
				Text:  script.FromSLP1(m.data.LemmaName(id)),
				UPOS:  model.UPOSNames[record.UPOS()],
				Count: int(m.data.Counts.Lemma(id).Count()),
			}
			for g := morph.Masc; g <= morph.Neut; g++ {
				if record.HasGender(g) {
					l.Genders = append(l.Genders, g)
				}
			}
			if !yield(l) {
				return
			}
		}
	}
}

// Lookup returns the readings of one form that the grammar or the corpus vouches for, the commonest
// first. The form may end as sandhi left it, in s, r, anusvāra or a voiced stop.
func (m *Model) Lookup(form script.Text) []Analysis {
	text := strings.ReplaceAll(form.Plain().SLP1(), "Lh", "Q")
	strange := func(r rune) bool { return grid.LetterOf(r) == 0 || grid.LetterOf(r) == grid.Foreign }
	if text == "" || strings.ContainsFunc(text, strange) {
		return nil
	}
	if rest, ok := strings.CutSuffix(text, "M"); ok {
		text = rest + "m"
	}
	found := appendReadings(nil, m.data, sandhi.Pausal(text))
	if rest, ok := strings.CutSuffix(sandhi.Pausal(text), "H"); ok {
		found = appendReadings(found, m.data, rest+"r")
	}
	slices.SortStableFunc(found, func(a, b Analysis) int { return cmp.Compare(b.Probability, a.Probability) })
	var distinct []Analysis
	sum := 0.0
	for _, a := range found {
		if !slices.ContainsFunc(distinct, a.same) {
			distinct, sum = append(distinct, a), sum+a.Probability
		}
	}
	for i := range distinct {
		distinct[i].Probability /= sum
	}
	return distinct
}

// appendReadings adds the readings of a finished form, with weights in the place of probabilities.
func appendReadings(found []Analysis, m *model.Model, form string) []Analysis {
	body, tail, ok := m.Rules.Cut(form)
	if !ok {
		return found
	}
	formKey := counts.Extend(counts.HashString(body), tail)
	for node, i := m.Stems, 0; node != ""; node, i = node.Child(grid.ByteAt(body, i)), i+1 {
		for p := model.Postings(node.Value()); p != ""; p = p.Rest() {
			for cells := model.Cells(m.Paradigm(p).Find(body[i:]).Value()); cells != ""; cells = cells.Rest() {
				if cells.Tail() == tail {
					found = appendReading(found, m, p.Lemma(), formKey, cells)
				}
			}
		}
	}
	return found
}

func appendReading(found []Analysis, m *model.Model, lemma int32, formKey uint64, cell model.Cells) []Analysis {
	k, record := m.ClassOf(cell), m.Lemma(lemma)
	count := m.Counts.Level(model.EntryKey(model.WordKey(lemma, formKey, m.PhaseOf(lemma, k)), k.ID))
	inGroup := m.Counts.Level(model.GroupKey(lemma, k.Group))
	// Every noun is declined in every gender for the sake of compounds; alone, it keeps to its own.
	otherGender := inGroup == 0 && k.Phase == model.Nominal && record.UPOS() == model.NounUPOS
	if count == 0 && (cell.Source() != model.ByRule || otherGender) {
		return found
	}
	expected := (inGroup.Count() + 0.1) * k.GroupShare
	word := chart.Candidate{Lemma: lemma, Name: m.LemmaName(lemma)}
	a := analysisOf(m, &word, &crf.Node{Class: k, Tag: cell.Tag(), Source: cell.Source(), Count: count})
	a.Probability = count.Count() + 0.5*expected/(1+expected)
	return append(found, a)
}
