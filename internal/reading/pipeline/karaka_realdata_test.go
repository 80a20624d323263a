//go:build realdata

package pipeline

import (
	"archive/tar"
	"errors"
	"io"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"nirukta/internal/base/realdata"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// An annotatedWord is a written word of an e-reader, with the analysis of its last member.
type annotatedWord struct{ number, text, morphology, relation, head string }

var (
	devanagariLetter = regexp.MustCompile(`[ऀ-ॣ]`)
	soundWord        = regexp.MustCompile(`^[ऀ-ॣ]+(-+[ऀ-ॣ]+)*$`)
	hyphens          = regexp.MustCompile(`-+`)
	caseAndNumber    = regexp.MustCompile(`[{;]([1-8]);(एक|द्वि|बहु)`)

	annotatedCases   = strings.Fields("- Nom Acc Ins Dat Abl Gen Loc Voc")
	annotatedNumbers = map[string]string{"एक": "Sing", "द्वि": "Dual", "बहु": "Plur"}
	annotatedKarakas = map[string]string{
		"कर्ता": "kartā", "कर्म": "karma", "करणम्": "karaṇam", "सम्प्रदानम्": "sampradānam", "अपादानम्": "apādānam",
		"अधिकरणम्": "adhikaraṇam", "कालाधिकरणम्": "adhikaraṇam", "देशाधिकरणम्": "adhikaraṇam",
		"विषयाधिकरणम्": "adhikaraṇam",
	}
	// karakaSubtypes are not asked for, but it is no mistake to give them their kāraka.
	karakaSubtypes = map[string]string{
		"कर्ता_बे_वेर्ब्स्": "kartā", "प्रयोजककर्ता": "kartā", "मुख्यकर्म": "karma", "गौणकर्म": "karma",
	}
)

// annotatedWords returns the words of a file that the annotators did not supply, or nil if one is damaged.
func annotatedWords(file string) (words []annotatedWord) {
	lines := strings.Split(strings.TrimPrefix(file, "\ufeff"), "\n")
	columns := strings.Split(strings.TrimSpace(lines[0]), "\t")
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, cell := range strings.Split(line, "\t") {
			if i < len(columns) {
				row[columns[i]] = strings.TrimSpace(cell)
			}
		}
		if strings.Contains(row["word"], "(") || !devanagariLetter.MatchString(row["word"]) {
			continue
		}
		number, _, _ := strings.Cut(row["index"], ".")
		i := slices.IndexFunc(words, func(w annotatedWord) bool { return w.number == number })
		if i < 0 {
			i, words = len(words), append(words, annotatedWord{})
		}
		arc, _, _ := strings.Cut(row["kaaraka_sambandha"], ";")
		relation, head, _ := strings.Cut(arc, ",")
		head, _, _ = strings.Cut(head, ".")
		words[i] = annotatedWord{number, words[i].text + row["word"], row["morph_in_context"], relation, head}
	}
	if slices.ContainsFunc(words, func(w annotatedWord) bool { return !soundWord.MatchString(w.text) }) {
		return nil
	}
	return words
}

// readEreaders returns the sentences of the e-readers, by half and by work. Every second file of a folder, from the
// first, was studied when the rules were written.
func readEreaders(t *testing.T) map[[2]string][][]annotatedWord {
	files, archive := map[string]string{}, tar.NewReader(realdata.Open(t, "treebanks/ereaders.tar.zst"))
	for {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		text, unread := io.ReadAll(archive)
		if err := errors.Join(err, unread); err != nil {
			t.Fatal(err)
		}
		if path.Ext(header.Name) == ".tsv" {
			files[header.Name] = string(text)
		}
	}
	sentences, counts := map[[2]string][][]annotatedWord{}, map[string]int{}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		folder := strings.Split(name, "/")[1]
		half := [...]string{"studied", "held out"}[counts[folder]%2]
		work := map[byte]string{'1': "prose", 'B': "Gītā", 'R': "Raghuvaṃśa", 'r': "Raghuvaṃśa"}[folder[0]]
		counts[folder]++
		if words := annotatedWords(files[name]); words != nil {
			sentences[[2]string{half, work}] = append(sentences[[2]string{half, work}], words)
		}
	}
	return sentences
}

// A tally has, for each measure, the words that are right and all that were judged.
type tally map[string][2]float64

func (t tally) judge(measure string, right bool) {
	counts := t[measure]
	if right {
		counts[0]++
	}
	counts[1]++
	t[measure] = counts
}

func (t tally) percent(measure string) float64 { return 100 * t[measure][0] / t[measure][1] }

// add judges each written word by its last member.
func (t tally) add(want []annotatedWord, s *Sentence) {
	got, tree := make([]treebank.Word, len(want)), s.CoNLLU(script.IAST)
	owners, place, n := map[int]string{}, 0, 0
	for _, token := range s.tokens {
		for k := range token.Words {
			if n < len(want) {
				got[n], owners[place+k+1] = tree.Words[place+k], want[n].number
			}
		}
		place += max(1, len(token.Words))
		if token.SpaceAfter {
			n++
		}
	}
	for i, w := range want {
		if m := caseAndNumber.FindStringSubmatch(w.morphology); m != nil {
			t.judge("tags", got[i].Feature("Case") == annotatedCases[m[1][0]-'0'] &&
				got[i].Feature("Number") == annotatedNumbers[m[2]])
		}
		right := got[i].Relation == annotatedKarakas[w.relation]
		if annotatedKarakas[w.relation] != "" {
			t.judge("karakas", right)
			if slices.ContainsFunc(want, func(head annotatedWord) bool { return head.number == w.head }) {
				t.judge("arcs", right && owners[got[i].Head] == w.head)
			}
		}
		labelled := w.relation != "" && w.relation != "-"
		if labelled && slices.Contains(slices.Collect(maps.Values(annotatedKarakas)), got[i].Relation) {
			t.judge("precision", right || got[i].Relation == karakaSubtypes[w.relation])
		}
	}
}

// TestRealDataKarakas compares the kārakas with those of Saṃsādhanī's e-readers. Precision is the share of the words
// that are given one of the six kārakas, and that the annotators labelled, whose label is right.
func TestRealDataKarakas(t *testing.T) {
	r, sentences := newReader(t), readEreaders(t)
	least := map[string]float64{"karakas": 82, "arcs": 72, "tags": 93, "precision": 75.5}
	report := func(name string, counts tally) {
		t.Logf("%s: kārakas %.1f, arcs %.1f, tags %.1f, precision %.1f", name, counts.percent("karakas"),
			counts.percent("arcs"), counts.percent("tags"), counts.percent("precision"))
	}
	for _, half := range []string{"studied", "held out"} {
		t.Run(half, func(t *testing.T) {
			all := tally{}
			for _, work := range []string{"prose", "Gītā", "Raghuvaṃśa"} {
				want, counts := sentences[[2]string{half, work}], tally{}
				var text strings.Builder
				for _, words := range want {
					for _, w := range words {
						text.WriteString(script.Convert(hyphens.ReplaceAllString(w.text, "-"), script.Devanagari,
							script.IAST) + " ")
					}
					text.WriteString("\n")
				}
				got, err := readAll(t, r, text.String(), Options{Parse: true, Labels: treebank.KarakaLabels})
				if err != nil || len(got) != len(want) {
					t.Fatalf("%s: got %d sentences of %d: %v", work, len(got), len(want), err)
				}
				for i := range want {
					counts.add(want[i], got[i])
					all.add(want[i], got[i])
				}
				report(half+", "+work, counts)
			}
			report(half, all)
			for measure, floor := range least {
				if !(all.percent(measure) >= floor) {
					t.Errorf("%s is below %.1f", measure, floor)
				}
			}
		})
	}
}
