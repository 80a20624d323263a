package ingest

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/klauspost/compress/zstd"

	"nirukta/internal/base/limit"
)

func tarOf(pairs ...string) string {
	var out bytes.Buffer
	w := tar.NewWriter(&out)
	for i := 0; i < len(pairs); i += 2 {
		_ = w.WriteHeader(&tar.Header{Name: pairs[i], Size: int64(len(pairs[i+1]))})
		_, _ = io.WriteString(w, pairs[i+1])
	}
	_ = w.Close()
	return out.String()
}

func zipOf(pairs ...string) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for i := 0; i < len(pairs); i += 2 {
		member, _ := w.Create(pairs[i])
		_, _ = io.WriteString(member, pairs[i+1])
	}
	_ = w.Close()
	return out.String()
}

func gzipOf(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return out.String()
}

func zstdOf(text string) string {
	w, _ := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1))
	return string(w.EncodeAll([]byte(text), nil))
}

// walk returns a line for each file. It ignores errors in reading, as a careless visitor might.
func walk(ctx context.Context, files fs.FS, name string) (string, error) {
	var found strings.Builder
	err := Walk(ctx, files, name, Visitor{
		File: func(f File) error {
			text, _ := io.ReadAll(io.LimitReader(f, 1<<16))
			fmt.Fprintf(&found, "%s=%s listed=%v\n", f.Name, text, f.Listed)
			return nil
		},
		Skip: func(name, why string) { fmt.Fprintf(&found, "%s skipped: %s\n", name, why) },
	})
	return found.String(), err
}

func one(name, content string) fs.FS { return fstest.MapFS{name: {Data: []byte(content)}} }

func TestWalkGoesThroughFoldersAndArchivesByContent(t *testing.T) {
	files := fstest.MapFS{
		"d/b.txt":       {Data: []byte("plain")},
		"d/a/deep.bin":  {Data: []byte(zstdOf(tarOf("./x", "1", "in.zip", zipOf("z", "3", `sub\y`, gzipOf("2"), "__MACOSX/._z", "junk"))))},
		"d/.git/config": {Data: []byte("hidden")},
		"d/empty":       {},
		"d/loop":        {Data: []byte("."), Mode: fs.ModeSymlink},
		"d/link":        {Data: []byte("b.txt"), Mode: fs.ModeSymlink},
		"mw.gz":         {Data: []byte(gzipOf("dictionary"))},
	}
	for name, want := range map[string]string{
		"mw.gz": "mw.gz=dictionary listed=true\n",
		"d": `d/a/deep.bin/x=1 listed=false
d/a/deep.bin/in.zip/sub/y=2 listed=false
d/a/deep.bin/in.zip/z=3 listed=false
d/b.txt=plain listed=false
d/empty skipped: empty
d/link=plain listed=false
d/loop skipped: not an ordinary file; links to folders are not followed
`} {
		if got, err := walk(t.Context(), files, name); got != want || err != nil {
			t.Errorf("%s gives %v and\n%s\nwant\n%s", name, err, got, want)
		}
	}
	var done, total int64
	err := Walk(t.Context(), files, "d/a", Visitor{File: func(File) error { return nil }, Progress: func(d, t int64) { done, total = d, t }})
	if want := int64(len(files["d/a/deep.bin"].Data)); done != want || total != want || err != nil {
		t.Errorf("the progress ends at %d of %d with %v, want %d", done, total, err, want)
	}
}

func TestHeadIsCleanText(t *testing.T) {
	head := ""
	err := Walk(t.Context(), one("a", "\xff\xfea\x00\x04\x03\r\x00\n\x00"), "a", Visitor{File: func(f File) error {
		head = string(f.Head)
		return nil
	}})
	if head != "ā\n" || err != nil {
		t.Errorf("the head of decomposed UTF-16 is %q, %v", head, err)
	}
}

func TestEveryTruncationIsAnErrorThatNamesTheArchive(t *testing.T) {
	members := []string{"one", strings.Repeat("text ", 300), "two", "more"}
	for name, archive := range map[string]string{
		"a.tar": tarOf(members...), "a.zip": zipOf(members...), "a.tar.gz": gzipOf(tarOf(members...)),
		"a.tar.zst": zstdOf(tarOf(members...)), "a.gz": gzipOf(members[1]),
	} {
		for size := 4; size < len(archive); size += 1 + size%2*(len(archive)/1000) {
			if _, err := walk(t.Context(), one(name, archive[:size]), name); err == nil || !strings.HasPrefix(err.Error(), name) {
				t.Fatalf("%s cut at %d of %d bytes gives %v", name, size, len(archive), err)
			}
		}
	}
	_, err := walk(t.Context(), one("a.tar", tarOf(members...)[:1000]), "a.tar")
	if err == nil || !strings.HasPrefix(err.Error(), "a.tar/one: ") || !strings.Contains(err.Error(), "truncated") {
		t.Errorf("a cut inside a member gives %v", err)
	}
}

func TestAWrongChecksumIsAnError(t *testing.T) {
	packed := []byte(gzipOf(tarOf("one", "text")))
	packed[len(packed)-6] ^= 1
	if _, err := walk(t.Context(), one("a", string(packed)), "a"); err == nil || !strings.Contains(err.Error(), "damaged") {
		t.Errorf("got %v", err)
	}
}

func TestLimits(t *testing.T) {
	nested := "text"
	for range maxNesting + 1 {
		nested = gzipOf(nested)
	}
	var over *limit.Error
	if _, err := walk(t.Context(), one("a", nested), "a"); !errors.As(err, &over) || over.Max != maxNesting {
		t.Errorf("deep nesting gives %v", err)
	}
	bomb := strings.Repeat(zstdOf(strings.Repeat("a", 8<<20)), 200)
	if _, err := walk(t.Context(), one("a", zstdOf(bomb)), "a"); !errors.As(err, &over) || over.Name != "archive expansion" {
		t.Errorf("1.6 GB in %d bytes gives %v", len(bomb), err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := walk(ctx, one("a", "text"), "a"); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled walk gives %v", err)
	}
}

func FuzzWalk(f *testing.F) {
	for _, seed := range []string{tarOf("a", "1"), zipOf("a", "1", "b", gzipOf("2")), zstdOf(tarOf("a", zipOf("b", "1")))} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, err := walk(t.Context(), one("input", string(data)), "input"); err != nil && !strings.HasPrefix(err.Error(), "input") {
			t.Errorf("the error does not name the file: %v", err)
		}
	})
}
