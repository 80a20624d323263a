package service

import (
	"archive/zip"
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"nirukta/internal/base/paging"
	"nirukta/internal/corpus"
	"nirukta/internal/formats/importer"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/edit"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/reading/interlinear"
	"nirukta/internal/trees/annotation"
	"nirukta/store"
)

var writeFormat = flag.Bool("write-format", false, "make the newest format's fixture afresh; once it is released, that hides a break of it")

const (
	format1 = "../../testdata/stores/format1/"
	format2 = "../../testdata/stores/format2/"
)

// TestFormats reads a store and a backup of each format, which have every kind of source and of edit
// that it knew. If it fails, users' stores would fail too.
func TestFormats(t *testing.T) {
	if *writeFormat {
		makeFormat2(t)
	}
	for fixture, facts := range map[string]func(*testing.T, *Service) string{format1: storedFacts, format2: format2Facts} {
		t.Run(filepath.Base(fixture), func(t *testing.T) {
			want := string(readFile(t, fixture+"facts.txt"))
			old, err := Open(unpackStore(t, fixture), Options{})
			noError(t, err)
			defer old.Close()
			salvaged := t.TempDir()
			noError(t, second(Salvage(t.Context(), unpackStore(t, fixture), salvaged)))
			rescued, err := Open(salvaged, Options{})
			noError(t, err)
			defer rescued.Close()
			restored := openEmpty(t)
			noError(t, second(restored.Restore(t.Context(), bytes.NewReader(readFile(t, fixture+"backup.bin")), false)))
			for name, s := range map[string]*Service{"store": old, "backup": restored, "salvaged store": rescued} {
				if diff := cmp.Diff(want, facts(t, s)); diff != "" {
					t.Errorf("the %s reads differently (-then +now):\n%s", name, diff)
				}
				next := TreeEdit{Annotator: "first", ID: "kept", Base: 2}
				noError(t, second(s.SaveTree(t.Context(), next, stampedTree(9), script.IAST)))
				wantClean(t, s)
				v := s.view()
				for _, src := range v.sources {
					oldForms, _ := forms.Outdated(src.data)
					if oldCorpus, err := corpus.Outdated(src.data); oldForms || oldCorpus || err != nil {
						t.Errorf("in the %s, %s was not indexed again: %v", name, src.Name, err)
					}
				}
				v.close()
			}
		})
	}
}

func unpackStore(t *testing.T, fixture string) (dir string) {
	packed := readFile(t, fixture+"store.zip")
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	dir = t.TempDir()
	noError(t, err, os.CopyFS(dir, archive))
	return dir
}

func TestAnOlderStoreGetsTheNewStarterSourcesAndKeepsItsEdits(t *testing.T) {
	ctx, dir := t.Context(), t.TempDir()
	earlier := &Service{}
	seed := func(batch *store.Batch) error {
		text := "dictionary: Old\n\ngaja\n  m.\n    - old elephant\n\ndeva\n  m.\n    - old god\n"
		inputs := []importer.Input{{Name: "old", Reader: strings.NewReader(text)}}
		run, err := earlier.importer().Start(importer.Request{As: "starter-lexicon", Inputs: inputs})
		noError(t, err)
		run.Preset = Source{Starter: true}
		return run.Fill(ctx, batch)
	}
	var err error
	earlier.store, err = store.Open(dir, store.Options{Edition: "earlier", Seed: seed})
	noError(t, err)
	edited := "gaja\n  m.\n    - my elephant\n"
	noError(t, second(earlier.SaveLexeme(ctx, "starter-lexicon:gaja", edited, LexemeChange{Author: "a"})), earlier.Close())

	var imported time.Time
	for opening := range 2 {
		s, err := Open(dir, Options{ReadOnly: true})
		noError(t, err)
		for id, want := range map[lexicon.ID]string{"starter-lexicon:gaja": "my elephant", "starter-lexicon:deva": "lemma-id"} {
			if got, err := s.LexemeText(ctx, id, script.IAST); err != nil || !strings.Contains(got.Text, want) {
				t.Errorf("%s is %q, %v; want %q in it", id, got.Text, err, want)
			}
		}
		sources, err := s.Sources(ctx)
		noError(t, err, s.Close())
		if len(sources) != 1 || opening > 0 && !sources[0].Imported.Equal(imported) {
			t.Errorf("opening %d: a removed source is back, or the upgrade ran again: %+v", opening, sources)
		}
		imported = sources[0].Imported
	}
}

func noError(tb testing.TB, errs ...error) {
	tb.Helper()
	if err := errors.Join(errs...); err != nil {
		tb.Fatal(err)
	}
}

func readFile(t *testing.T, path string) []byte {
	data, err := os.ReadFile(path)
	noError(t, err)
	return data
}

// second drops a result that is not needed.
func second[T any](_ T, err error) error { return err }

func makeFormat2(t *testing.T) {
	ctx, dir, files := t.Context(), t.TempDir(), fstest.MapFS{}
	for _, fixture := range []string{format1, format2} {
		for _, file := range txtar.Parse(readFile(t, fixture+"inputs.txtar")).Files {
			files[file.Name] = &fstest.MapFile{Data: file.Data}
		}
	}
	s, err := Open(dir, Options{Empty: true})
	noError(t, err)
	entries, _ := fs.ReadDir(files, ".")
	for _, entry := range entries {
		noError(t, second(s.Import(ctx, ImportRequest{Inputs: []Input{{Name: entry.Name(), Files: files}}})))
	}
	poem := interlinear.Selection{Ref: "Gajakathā 1.1"}
	text, err := s.ReadText(ctx, poem)
	noError(t, err)
	gloss := interlinear.Change{At: text.Verses[0].Lines[0].Tokens[0].At, Words: []interlinear.WordChange{{Gloss: "tusker"}}}
	noted := TreeEdit{Annotator: "fourth", ID: "1", State: annotation.Doubtful, Note: new("ask")}
	first, editor := TreeEdit{Annotator: "first", ID: "kept"}, LexemeChange{Author: "editor", Comment: "why"}
	noError(t,
		second(s.SaveTree(ctx, first, stampedTree(1), script.IAST)),
		second(s.SaveTree(ctx, TreeEdit{Annotator: "first", ID: "kept", Base: 1}, "[S [NP1s gaja.h ] [VP pibati ] ]", script.Velthuis)),
		second(s.SaveTree(ctx, TreeEdit{Annotator: "first", ID: "gone"}, stampedTree(2), script.IAST)),
		second(s.DeleteTree(ctx, TreeEdit{Annotator: "first", ID: "gone", Base: 1})),
		second(s.CreateTreebank(ctx, NewTreebank{Annotator: "second", CopyOf: &TreebankInput{Name: "karaka"}})),
		second(s.CreateTreebank(ctx, NewTreebank{Annotator: "third"})),
		second(s.DeleteTreebank(ctx, "third", "third")),
		second(s.Adjudicate(ctx, "judge", "agreed", CompareRequest{Treebanks: Stored("second", "phrases")})),
		second(s.SaveLexeme(ctx, "own:aSva", stampedEntry(1), editor)),
		second(s.AddLexeme(ctx, "own", "gati\n  primary: √gam + -ti\n  f.\n    - gait\n", editor)),
		second(s.EditLexeme(ctx, "own:gaja", edit.Delete(), editor)),
		second(s.EditLexeme(ctx, "cologne:gaja", edit.AddCitation(1, "RV. i, 2, 4"), editor)),
		second(s.AcceptStem(ctx, "yantraka", script.IAST, NeuterStem)),
		second(s.Correct(ctx, poem, gloss)),
		second(s.SaveTree(ctx, noted, stampedTree(3), script.IAST)),
		second(s.SetTreebankLabels(ctx, "fourth", "fourth", []string{"root", "nsubj"})),
	)
	var backup, packed bytes.Buffer
	facts, archive := format2Facts(t, s), zip.NewWriter(&packed)
	noError(t, second(s.Backup(ctx, &backup)), s.Close(), archive.AddFS(os.DirFS(dir)), archive.Close())
	for name, data := range map[string][]byte{"facts.txt": []byte(facts), "store.zip": packed.Bytes(), "backup.bin": backup.Bytes()} {
		noError(t, os.WriteFile(filepath.Join(format2, name), data, 0o644))
	}
}

// format2Facts adds to storedFacts what only format 2 can hold.
func format2Facts(t *testing.T, s *Service) string {
	ctx := t.Context()
	corrections, err := s.Corrections(ctx)
	noError(t, err)
	tree, err := s.Tree(ctx, "fourth", "1")
	noError(t, err)
	info, err := s.Treebank(ctx, "fourth")
	noError(t, err)
	facts := storedFacts(t, s) + fmt.Sprintln("marked", tree.State, tree.Note, info.Labels)
	for _, c := range corrections {
		facts += fmt.Sprintln("correction", c.ID, c.Revision, c.Author, c.Words[0].Lemma, c.Words[0].Gloss)
	}
	return facts
}

// storedFacts reads something through every codec and index.
func storedFacts(t *testing.T, s *Service) string {
	var out strings.Builder
	ctx := t.Context()
	say := func(values ...any) { fmt.Fprintln(&out, values...) }
	sources, err := s.Sources(ctx)
	noError(t, err)
	for _, src := range sources {
		say("==", src.Name, src.Kinds, src.Formats, src.Lexemes, src.Sentences, src.Words, src.Trees, src.MachineAnalysed, src.Editable)
		for _, f := range ExportFormats(src) {
			if f.Name == "dictionary" || f.Name == "conllu" || f.Name == "gillon" && src.Is(Constituency) {
				noError(t, s.Export(ctx, ExportRequest{Name: src.Name, Format: f.Name}, &out))
			}
		}
	}
	for _, id := range []string{"kept", "gone"} {
		history, err := s.TreeHistory(ctx, "first", id)
		noError(t, err)
		for _, tree := range history {
			say("tree", id, tree.Revision, tree.Author, tree.Time.Unix(), tree.Text, tree.Gillon != "")
		}
	}
	revisions, err := s.LexemeHistory(ctx, "own:aSva", script.IAST)
	noError(t, err)
	for _, rev := range revisions {
		say("entry", rev.Number, rev.Author, rev.Comment)
	}
	stems, err := s.Stems(ctx)
	noError(t, err)
	say("stems", stems)
	lexiconFacts(t, s, say)
	found, err := s.Concordance(ctx, ConcordanceRequest{Word: "gaja", Features: "Case=Nom"}, paging.Request{First: 20})
	noError(t, err)
	for _, o := range found.Occurrences.Nodes {
		say("occurrence", o.Ref, o.Match, o.Word.Unsandhied)
	}
	return out.String()
}

func lexiconFacts(t *testing.T, s *Service, say func(...any)) {
	ctx := t.Context()
	// The grammar and the model add readings that are not stored, so one is asked for.
	for _, asked := range [][2]string{{"gajaḥ", "nom. sg. m."}, {"gamanena", "ins. sg. n."}, {"gacchati", "3 sg."}, {"gatau", "loc. sg. f."}} {
		analyses, err := s.Analyses(ctx, asked[0], script.IAST)
		noError(t, err)
		for _, a := range analyses {
			if len(a.Lexemes) > 0 && strings.HasPrefix(a.Description, asked[1]) {
				say("analysis", asked[0], a.Features, a.Lexemes, a.Count)
			}
		}
	}
	for _, root := range []lexicon.ID{"own:gam", "cologne:gam"} {
		family, err := s.Descendants(ctx, root, 5, paging.Request{First: 20})
		noError(t, err)
		for _, d := range family.Nodes {
			say("descendant", d.Lexeme.ID, d.Lexeme.Gloss)
		}
	}
	citing, err := s.CitingEntries(ctx, "RV 1.2", "", paging.Request{First: 20})
	noError(t, err)
	for _, c := range citing.Nodes {
		say("citation", c.Lexeme.ID, c.Label, c.Status)
	}
	sets, err := s.Cognates(ctx, "own:aSva")
	noError(t, err)
	for _, set := range sets {
		say("cognates", set.Source, set.Meaning, len(set.Cognates))
	}
}
