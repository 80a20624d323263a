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
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"nirukta/internal/base/paging"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

var writeFormat1 = flag.Bool("write-format1", false, "make ../../testdata/stores/format1 afresh; once the format is released, that hides a break of it")

const format1 = "../../testdata/stores/format1/"

// TestFormat1 reads a store and a backup that were written in format 1 from inputs.txtar, with every
// kind of source and of edit. If it fails, users' stores would fail too.
func TestFormat1(t *testing.T) {
	if *writeFormat1 {
		makeFormat1(t)
	}
	want := string(readFile(t, format1+"facts.txt"))
	packed := readFile(t, format1+"store.zip")
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	dir := t.TempDir()
	noError(t, err, os.CopyFS(dir, archive))
	old, err := Open(dir, Options{})
	noError(t, err)
	defer old.Close()
	restored := openEmpty(t)
	_, err = restored.Restore(t.Context(), bytes.NewReader(readFile(t, format1+"backup.bin")), false)
	noError(t, err)
	for name, s := range map[string]*Service{"store": old, "backup": restored} {
		if diff := cmp.Diff(want, storedFacts(t, s)); diff != "" {
			t.Errorf("the %s reads differently (-then +now):\n%s", name, diff)
		}
		_, err = s.SaveTree(t.Context(), TreeEdit{Annotator: "first", ID: "kept", Base: 2}, stampedTree(9), script.IAST)
		noError(t, err)
		wantClean(t, s)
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

func makeFormat1(t *testing.T) {
	ctx, dir, files := t.Context(), t.TempDir(), fstest.MapFS{}
	for _, file := range txtar.Parse(readFile(t, format1+"inputs.txtar")).Files {
		files[file.Name] = &fstest.MapFile{Data: file.Data}
	}
	s, err := Open(dir, Options{Empty: true})
	noError(t, err)
	unused := ImportFormats()
	entries, _ := fs.ReadDir(files, ".")
	for _, entry := range entries {
		summary, err := s.Import(ctx, ImportRequest{Inputs: []Input{{Name: entry.Name(), Files: files}}})
		noError(t, err)
		unused = slices.DeleteFunc(unused, func(name string) bool { return slices.Contains(summary.Sources[0].Formats, name) })
	}
	if len(unused) > 0 {
		t.Fatalf("inputs.txtar has no file of the formats %v", unused)
	}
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
		second(s.DeleteLexeme(ctx, "own:gaja", editor)),
		second(s.AddCitation(ctx, "cologne:gaja", 1, "RV. i, 2, 4", editor)),
		second(s.AcceptStem(ctx, "yantraka", script.IAST, NeuterStem)),
	)
	var backup, packed bytes.Buffer
	facts, archive := storedFacts(t, s), zip.NewWriter(&packed)
	noError(t, second(s.Backup(ctx, &backup)), s.Close(), archive.AddFS(os.DirFS(dir)), archive.Close())
	for name, data := range map[string][]byte{"facts.txt": []byte(facts), "store.zip": packed.Bytes(), "backup.bin": backup.Bytes()} {
		noError(t, os.WriteFile(filepath.Join(format1, name), data, 0o644))
	}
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
