//go:build realdata

package service

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/metrics"
	"strconv"
	"strings"
	"testing"
	"time"

	"nirukta/ingest"
	"nirukta/internal/base/paging"
	"nirukta/internal/base/realdata"
	"nirukta/internal/corpus/library"
	"nirukta/treebank"
)

// The baseline is the sqlite3 program, fed by our own reader from another process, by its fastest
// way in and with no journal.
const (
	sqliteLoad = `PRAGMA journal_mode = OFF;
PRAGMA cache_size = -262144;
CREATE TABLE words (sentence INTEGER, id INTEGER, form, lemma, upos, xpos, feats, head INTEGER, relation, deps, misc);
CREATE TABLE sentences (id INTEGER PRIMARY KEY, sent_id, chapter, verse, text);
.mode ascii
.import /dev/stdin words
.import sentences.txt sentences
CREATE INDEX by_lemma ON words (lemma);
CREATE INDEX by_head ON words (head, sentence);
ANALYZE;
`
	sqliteConcordance = `SELECT count(*) FROM words WHERE lemma = 'agni';
SELECT chapter, verse, text, form, feats FROM words JOIN sentences s ON s.id = sentence WHERE lemma = 'agni' LIMIT 20;`
	sqlitePattern = `SELECT count(*) FROM words v JOIN words o ON o.sentence = v.sentence AND o.head = v.id
WHERE v.head >= 0 AND v.upos = 'VERB' AND o.relation = 'obj';`
	grewPattern = `pattern { V [upos=VERB]; V -[obj]-> O }`
)

// BenchmarkBaseline measures the corpus beside the same words in SQLite. It needs sqlite3.
func BenchmarkBaseline(b *testing.B) {
	archive, dir := realdata.Path(b, "dcs/train.tar.zst"), b.TempDir()
	var ours, theirs string
	b.Run("import/nirukta", func(b *testing.B) {
		for b.Loop() {
			ours, _ = os.MkdirTemp(dir, "")
			noError(b, importInto(ours, archive))
		}
		b.ReportMetric(float64(folderSize(filepath.Join(ours, "db")))/1e6, "disk-MB")
	})
	b.Run("import/sqlite", func(b *testing.B) {
		for b.Loop() {
			theirs, _ = os.MkdirTemp(dir, "")
			loadSQLite(b, theirs, archive)
		}
		b.ReportMetric(float64(folderSize(theirs))/1e6, "disk-MB")
	})
	if ours == "" || theirs == "" {
		b.Fatal("the queries need both imports")
	}
	s, err := Open(ours, Options{ReadOnly: true})
	noError(b, err)
	defer s.Close()
	ask := startSQLite(b, theirs)
	compare := func(name, query string, count func(*testing.B) int) {
		got, want := 0, -1
		b.Run(name+"/nirukta", func(b *testing.B) {
			for b.Loop() {
				got = count(b)
			}
		})
		b.Run(name+"/sqlite", func(b *testing.B) {
			for b.Loop() {
				want = ask(b, query)
			}
		})
		if got != want {
			b.Errorf("%s: we count %d and SQLite %d", name, got, want)
		}
	}
	compare("concordance", sqliteConcordance, func(b *testing.B) int { return firstPageOfAgni(b, s, "train") })
	compare("pattern", sqlitePattern, func(b *testing.B) int {
		found, err := s.Search(b.Context(), SearchRequest{SearchQuery: SearchQuery{Pattern: grewPattern}, In: Stored("train")})
		noError(b, err)
		return found.Count
	})
}

func firstPageOfAgni(b *testing.B, s *Service, sources ...string) int {
	found, err := s.Concordance(b.Context(), ConcordanceRequest{Word: "agni", Sources: sources}, paging.Request{First: 20})
	noError(b, err)
	return found.Occurrences.TotalCount
}

func loadSQLite(b *testing.B, dir, archive string) {
	script, sentencesPath := filepath.Join(dir, "load.sql"), filepath.Join(dir, "sentences.txt")
	noError(b, os.WriteFile(script, []byte(sqliteLoad), 0o644))
	sentences, err := os.Create(sentencesPath)
	noError(b, err)
	load := exec.CommandContext(b.Context(), "sqlite3", "-bail", "corpus.db", ".read load.sql")
	load.Dir, load.Stderr = dir, os.Stderr
	words, err := load.StdinPipe()
	noError(b, errors.Join(err, load.Start()))
	rows := &sqliteRows{words: bufio.NewWriterSize(words, 1<<16), sentences: bufio.NewWriterSize(sentences, 1<<16)}
	in := fileInput(archive)
	err = ingest.Walk(b.Context(), in.Files, in.Name, ingest.Visitor{File: rows.read, Skip: func(string, string) {}})
	noError(b, errors.Join(err, rows.sentences.Flush(), sentences.Close(), rows.words.Flush(), words.Close(), load.Wait()))
	noError(b, errors.Join(os.Remove(script), os.Remove(sentencesPath)))
	b.ReportMetric((load.ProcessState.UserTime() + load.ProcessState.SystemTime()).Seconds(), "sqlite3-cpu-s")
}

type sqliteRows struct {
	words, sentences *bufio.Writer
	n                int
}

func (r *sqliteRows) read(file ingest.File) error {
	write := func(w *bufio.Writer, cells ...string) {
		row := w.AvailableBuffer()
		for _, cell := range cells {
			row = append(append(row, cell...), 0x1f)
		}
		row[len(row)-1] = 0x1e
		_, _ = w.Write(row) // Flush reports
	}
	chapter, in := "", treebank.NewCoNLLUReader(file, treebank.ReadOptions{})
	for ; in.Scan(); r.n++ {
		s, n := in.Value(), strconv.Itoa(r.n)
		if label := library.Header(s, "chapter"); label != "" {
			chapter = label
		}
		write(r.sentences, n, s.ID(), chapter, s.Meta("sent_counter"), s.Text())
		for i, w := range s.Words {
			write(r.words, n, strconv.Itoa(i+1), w.Form, w.Lemma, w.UPOS, w.XPOS, w.Feats, strconv.Itoa(w.Head), w.Relation, w.Deps, w.Misc)
		}
	}
	return in.Err()
}

// startSQLite returns a function that runs a query in one lasting process, and returns the number
// that its answer begins with.
func startSQLite(b *testing.B, dir string) func(b *testing.B, query string) int {
	shell := exec.Command("sqlite3", "-bail", "-cmd", "PRAGMA cache_size = -262144", filepath.Join(dir, "corpus.db"))
	in, errIn := shell.StdinPipe()
	out, errOut := shell.StdoutPipe()
	noError(b, errors.Join(errIn, errOut, shell.Start()))
	b.Cleanup(func() { noError(b, errors.Join(in.Close(), shell.Wait())) })
	lines := bufio.NewScanner(out)
	return func(b *testing.B, query string) int {
		_, err := io.WriteString(in, query+"\nSELECT 'end';\n")
		var answer strings.Builder
		for lines.Scan() && lines.Text() != "end" {
			answer.WriteString(lines.Text() + "\n")
		}
		var n int
		_, errNumber := fmt.Sscanln(answer.String(), &n)
		noError(b, errors.Join(err, errNumber))
		return n
	}
}

// BenchmarkTenCopies imports the corpus under ten names, and reports how many times greater each
// cost is with ten copies than with one. It takes some minutes and 2 GB of disk.
func BenchmarkTenCopies(b *testing.B) {
	archive := fileInput(realdata.Path(b, "dcs/train.tar.zst"))
	for b.Loop() {
		dir, costs := b.TempDir(), map[string]float64{}
		var first map[string]float64
		for n := 1; n <= 10; n++ {
			begun, peak := time.Now(), watchHeap()
			s, err := Open(dir, Options{})
			noError(b, err)
			_, err = s.Import(b.Context(), ImportRequest{As: fmt.Sprint("copy", n), Inputs: []Input{archive}})
			noError(b, errors.Join(err, s.Close()))
			costs["import"] += time.Since(begun).Seconds()
			costs["heap"] = max(costs["heap"], peak())
			if n == 1 || n == 10 {
				costs["disk"] = float64(folderSize(filepath.Join(dir, "db")))
				costs["cold-page"], costs["page"] = timeFirstPage(b, dir)
				b.Logf("%d: %v", n, costs)
			}
			if n == 1 {
				first = maps.Clone(costs)
			}
		}
		for name, cost := range costs {
			b.ReportMetric(cost/first[name], name+"-times")
		}
	}
}

// timeFirstPage returns the least time for a first page from a closed store, and from an open one.
func timeFirstPage(b *testing.B, dir string) (cold, warm float64) {
	cold, warm = math.Inf(1), math.Inf(1)
	for range 20 {
		begun := time.Now()
		s, err := Open(dir, Options{ReadOnly: true})
		noError(b, err)
		firstPageOfAgni(b, s)
		cold = min(cold, time.Since(begun).Seconds())
		for range 10 {
			begun = time.Now()
			firstPageOfAgni(b, s)
			warm = min(warm, time.Since(begun).Seconds())
		}
		noError(b, s.Close())
	}
	return cold, warm
}

// watchHeap samples the size of the heap until the result is called, which returns the greatest.
func watchHeap() func() float64 {
	stop, result := make(chan struct{}), make(chan float64)
	go func() {
		sample, peak := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}, uint64(0)
		for {
			select {
			case <-time.After(20 * time.Millisecond):
				metrics.Read(sample)
				peak = max(peak, sample[0].Value.Uint64())
			case <-stop:
				result <- float64(peak)
				return
			}
		}
	}()
	return func() float64 {
		close(stop)
		return <-result
	}
}
