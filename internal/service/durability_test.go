package service

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"
	"time"

	"github.com/google/go-cmp/cmp"

	"nirukta/internal/base/paging"
	"nirukta/internal/formats/starter"
	"nirukta/internal/grammar/script"
	"nirukta/store"
)

var kills = flag.Int("kills", 4, "how many times TestKills kills a process that imports and edits")

// A storeModel is what a store should hold: under the name of each source, of each tree and of one
// entry, the stamps of the operations that made it what it is.
type storeModel map[string][]int

const (
	modelDictionary = "words"
	modelBallast    = "ballast"
	modelEntry      = "entry"
)

// An operation changes a store. What it writes is made from its stamp.
type operation struct {
	kind, name string
	stamp      int
}

// randomOperation makes the operation that has a stamp. Ballast is a source of several memtables.
func randomOperation(stamp int, ballast bool) operation {
	random := rand.New(rand.NewPCG(uint64(stamp), 0))
	choices := [][2]string{
		{"import", "a"}, {"import", "b"}, {"import", modelDictionary}, {"import", modelDictionary},
		{"fail", "a"}, {"remove", "a"}, {"remove", modelDictionary}, {"reopen"}, {"restore"},
		{"save", "tree1"}, {"save", "tree2"}, {"save", "tree2"}, {"stale", "tree1"}, {"amend", modelEntry}, {"amend", modelEntry},
	}
	if ballast {
		choices = append(choices, [2]string{"import", modelBallast}, [2]string{"remove", modelBallast}, [2]string{"remove", modelBallast})
	}
	choice := choices[random.IntN(len(choices))]
	return operation{choice[0], choice[1], stamp}
}

// after returns the model once op is done, and whether op should succeed.
func (m storeModel) after(op operation) (storeModel, bool) {
	next := maps.Clone(m)
	switch op.kind {
	case "import":
		next[op.name] = []int{op.stamp}
	case "remove":
		delete(next, op.name)
		return next, m[op.name] != nil
	case "amend", "save":
		if op.kind == "amend" && m[modelDictionary] == nil {
			return m, false
		}
		next[op.name] = append(slices.Clone(m[op.name]), op.stamp)
	case "fail", "stale":
		return m, false
	}
	return next, true
}

// visible leaves out the edits of a dictionary that is not there.
func (m storeModel) visible() storeModel {
	if m = maps.Clone(m); m[modelDictionary] == nil {
		delete(m, modelEntry)
	}
	return m
}

func stampedTree(stamp int) string {
	return fmt.Sprintf("# stamp = %d\n1\taśvaḥ\taśva\tNOUN\t_\t_\t2\tnsubj\t_\tN=%d\n2\tdhāvati\tdhāv\tVERB\t_\t_\t0\troot\t_\t_\n\n", stamp, stamp)
}

func stampedCorpus(stamp int) string { return strings.Repeat(stampedTree(stamp), 1+stamp*7919%1500) }

func stampedEntry(stamp int) string { return fmt.Sprintf("aśva\n  m.\n    - horse %d\n", stamp) }

// A subject is a real store that operations are done to.
type subject struct {
	*Service
	dir string
}

func (s *subject) open() (err error) {
	s.Service, err = Open(s.dir, Options{})
	return err
}

func (s *subject) do(ctx context.Context, op operation, m storeModel) (err error) {
	base, stamp := len(m[op.name]), fmt.Sprint(op.stamp)
	switch op.kind {
	case "import", "fail":
		return s.importStamped(ctx, op)
	case "remove":
		_, err = s.Remove(ctx, op.name)
	case "stale":
		base++
		fallthrough
	case "save":
		_, err = s.SaveTree(ctx, TreeEdit{Annotator: "annotator", ID: op.name, Base: base, Comment: stamp}, stampedTree(op.stamp), script.IAST)
	case "amend":
		_, err = s.SaveLexeme(ctx, modelDictionary+":aSva", stampedEntry(op.stamp), LexemeChange{Author: "editor", Base: base, Comment: stamp})
	case "reopen":
		return errors.Join(s.Close(), s.open())
	case "restore":
		var backup bytes.Buffer
		if _, err = s.Backup(ctx, &backup); err == nil {
			_, err = s.Restore(ctx, bytes.NewReader(backup.Bytes()), true)
		}
	}
	return err
}

func (s *subject) importStamped(ctx context.Context, op operation) error {
	var text io.Reader = strings.NewReader(stampedCorpus(op.stamp))
	switch {
	case op.kind == "fail":
		text = io.MultiReader(text, iotest.ErrReader(io.ErrUnexpectedEOF))
	case op.name == modelDictionary:
		text = strings.NewReader("dictionary: Words\n\n" + stampedEntry(op.stamp))
	case op.name == modelBallast:
		return s.store.Import(ctx, func(b *store.Batch) error {
			w, err := b.Source(op.name)
			b.Describe(op.name, fmt.Appendf(nil, `{"kinds": ["ballast"], "title": "%d"}`, op.stamp))
			value := make([]byte, 40<<20)
			_, _ = rand.NewChaCha8([32]byte{}).Read(value)
			return errors.Join(err, w.Put([]byte("k"), value))
		})
	}
	_, err := s.Import(ctx, ImportRequest{As: op.name, Title: fmt.Sprint(op.stamp), Inputs: []Input{{Name: "input", Reader: text}}})
	return err
}

// observe reads the model back from the store, and checks that each thing is what its stamp makes.
func (s *subject) observe(t *testing.T) storeModel {
	t.Helper()
	ctx, m := t.Context(), storeModel{}
	note := func(name, stamp, content string, expected func(int) string) {
		var n int
		if _, err := fmt.Sscan(stamp, &n); err != nil || expected != nil && !strings.Contains(content, strings.TrimSpace(expected(n))) {
			t.Fatalf("%s has the stamp %q and holds %.300q", name, stamp, content)
		}
		m[name] = append(m[name], n)
	}
	sources, err := s.Sources(ctx)
	starters := 0
	for _, src := range sources {
		switch {
		case src.Starter:
			starters++
		case src.Editable:
		case src.Is(Corpus):
			var text strings.Builder
			err = errors.Join(err, s.Export(ctx, ExportRequest{Name: src.Name, Format: "conllu"}, &text))
			note(src.Name, src.Title, text.String(), stampedCorpus)
		default:
			note(src.Name, src.Title, "", nil)
		}
	}
	for _, id := range []string{"tree1", "tree2"} {
		history, _ := s.TreeHistory(ctx, "annotator", id)
		slices.SortFunc(history, func(a, b *Tree) int { return a.Revision - b.Revision })
		for _, tree := range history {
			note(id, tree.Comment, tree.CoNLLU, func(n int) string { return fmt.Sprintf("N=%d\n", n) })
		}
	}
	history, _ := s.LexemeHistory(ctx, modelDictionary+":aSva", script.IAST)
	slices.SortFunc(history, func(a, b LexemeRevision) int { return a.Number - b.Number })
	for _, rev := range history {
		if rev.Number > 0 {
			note(modelEntry, rev.Comment, rev.Text, stampedEntry)
		}
	}
	if err != nil || starters != len(starter.Sources()) {
		t.Fatalf("%d starter sources; %v", starters, err)
	}
	return m.visible()
}

func TestRandomOperationsAgreeWithAModel(t *testing.T) {
	s := &subject{dir: t.TempDir()}
	if err := s.open(); err != nil {
		t.Fatal(err)
	}
	defer func() { _ = s.Close() }()
	m := storeModel{}
	for stamp := range 15 * *kills {
		op := randomOperation(stamp, false)
		next, ok := m.after(op)
		if err := s.do(t.Context(), op, m); (err == nil) != ok {
			t.Fatalf("%+v on %v: %v", op, m, err)
		}
		if m = next; !cmp.Equal(m.visible(), s.observe(t)) {
			t.Fatalf("after %+v: %s", op, cmp.Diff(m.visible(), s.observe(t)))
		}
	}
	wantClean(t, s.Service)
}

// A victimJob tells a process what to do until it is killed.
type victimJob struct {
	Dir     string
	Stamp   int
	Ballast bool
	Model   storeModel
}

const victimVariable = "NIRUKTA_TEST_VICTIM"

// beVictim does one operation after another, and acknowledges each on standard output.
func beVictim(t *testing.T, encoded string) {
	var job victimJob
	err := json.Unmarshal([]byte(encoded), &job)
	s := &subject{dir: job.Dir}
	fmt.Println("started")
	if err = errors.Join(err, s.open()); err != nil {
		t.Fatal(err)
	}
	for m := job.Model; ; job.Stamp++ {
		op := randomOperation(job.Stamp, job.Ballast)
		next, ok := m.after(op)
		if err := s.do(t.Context(), op, m); (err == nil) != ok {
			t.Fatalf("%+v on %v: %v", op, m, err)
		}
		m = next
		fmt.Println("done")
	}
}

// runVictim kills a process some time after it has acknowledged wait operations, and returns how
// many it acknowledged in all.
func runVictim(t *testing.T, job victimJob, wait int, delay time.Duration) (done int) {
	encoded, _ := json.Marshal(job)
	victim := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestKills$")
	victim.Env, victim.Stderr = append(os.Environ(), victimVariable+"="+string(encoded)), os.Stderr
	out, err := victim.StdoutPipe()
	if err = errors.Join(err, victim.Start()); err != nil {
		t.Fatal(err)
	}
	for lines := bufio.NewScanner(out); lines.Scan(); {
		if lines.Text() == "done" {
			done++
		} else if lines.Text() != "started" {
			t.Error(lines.Text())
		}
		if done == wait {
			time.AfterFunc(delay, func() { _ = victim.Process.Kill() })
		}
	}
	if _ = victim.Wait(); t.Failed() || done < wait {
		t.Fatal("the process ended by itself")
	}
	return done
}

// TestKills kills a process at random moments of opening, seeding, importing, editing, removing and
// restoring. The store must then hold all that was acknowledged, all or none of the operation that
// was under way, and no fault. The long run is: go test ./internal/service -run TestKills -kills 200
func TestKills(t *testing.T) {
	if job := os.Getenv(victimVariable); job != "" {
		beVictim(t, job)
	}
	random, cut := rand.New(rand.NewPCG(8, 2)), map[string]int{}
	s, job := &subject{}, victimJob{Ballast: *kills > 20}
	for kill := range *kills {
		wait, delay := random.IntN(6), time.Duration(random.ExpFloat64()*float64(40*time.Millisecond))
		if kill%10 == 0 { // a new store, killed while it is being made
			s.dir, job.Model, wait = t.TempDir(), storeModel{}, 0
		}
		if job.Dir = s.dir; job.Ballast && kill%3 == 1 {
			delay *= 10
		} else if kill%3 == 2 {
			delay /= 100 // an edit takes about a millisecond
		}
		for range runVictim(t, job, wait, delay) {
			job.Model, _ = job.Model.after(randomOperation(job.Stamp, job.Ballast))
			job.Stamp++
		}
		last := randomOperation(job.Stamp, job.Ballast)
		job.Stamp++
		cut[last.kind]++
		if err := s.open(); err != nil {
			t.Fatalf("kill %d, during %+v: %v", kill, last, err)
		}
		if got := s.observe(t); !cmp.Equal(got, job.Model.visible()) {
			if job.Model, _ = job.Model.after(last); !cmp.Equal(got, job.Model.visible()) {
				t.Fatalf("kill %d, during %+v: %s", kill, last, cmp.Diff(job.Model.visible(), got))
			}
		}
		wantClean(t, s.Service)
		if err := s.Close(); err != nil {
			t.Fatal(err)
		}
		if size := folderSize(filepath.Join(s.dir, "db")); size > 10<<20+int64(len(job.Model[modelBallast]))*41<<20 {
			t.Fatalf("kill %d, during %+v: the store takes %d MB", kill, last, size>>20)
		}
	}
	t.Logf("%d operations; the kills came at or before these: %v", job.Stamp, cut)
}

func folderSize(dir string) (total int64) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil {
			total += info.Size()
		}
	}
	return total
}

// Each reader must see one whole version of a source that is being replaced. Run it with -race too.
func TestReadersDuringImports(t *testing.T) {
	s := &subject{Service: openEmpty(t)}
	ctx, stop := context.WithCancel(t.Context())
	var readers sync.WaitGroup
	defer readers.Wait()
	defer stop()
	m := storeModel{}
	for stamp := range 8 {
		for _, op := range []operation{{"import", "a", stamp}, {"import", modelDictionary, stamp}, {"amend", modelEntry, stamp}, {"save", "tree1", stamp}} {
			if err := s.do(ctx, op, m); err != nil {
				t.Fatal(err)
			}
			m, _ = m.after(op)
		}
		if stamp > 1 {
			continue
		}
		readers.Go(func() {
			for background := context.Background(); ctx.Err() == nil; time.Sleep(time.Millisecond) {
				var text strings.Builder
				var n int
				err := s.Export(background, ExportRequest{Name: "a"}, &text)
				_, _ = fmt.Sscanf(text.String(), "# stamp = %d", &n)
				found, errFinding := s.Concordance(background, ConcordanceRequest{Word: "aśva"}, paging.Request{First: 5})
				lexemes, errLooking := s.Lexemes(background, "aśva", script.IAST, "")
				if err = errors.Join(err, errFinding, errLooking); err != nil || text.String() != stampedCorpus(n) || found.Occurrences.TotalCount == 0 || len(lexemes) != 1 {
					t.Errorf("a reader saw %d bytes of version %d, and %d lexemes: %v", text.Len(), n, len(lexemes), err)
					return
				}
			}
		})
	}
}
