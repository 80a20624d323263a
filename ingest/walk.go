// Package ingest finds the files of an import: in folders, in zip and tar archives, and under gzip,
// bzip2 and Zstandard compression, all known by their content and not by their names.
//
// Everything is streamed, except that a zip archive which cannot be read at any offset is first
// copied to a temporary file. Nothing is ever unpacked by the names inside an archive.
package ingest

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
)

// The limits of one [Walk].
const (
	maxNesting = 64 // folders, archives and compressions inside each other
	maxFiles   = 1_000_000
	// Archives may expand to this much, and to expansionRatio times their own size beyond it.
	expansionAllowance = 1 << 30
	expansionRatio     = 100

	headSize = 8 << 10
)

// An Opener opens files and folders by path. [os.Open] fits it, and so does any [fs.FS].
type Opener interface {
	Open(name string) (fs.File, error)
}

// A File is one file that was found, already expanded. It can be read until the visit returns.
type File struct {
	io.Reader // the bytes as they were saved
	// Name is the path, and goes on through archives as through folders: dcs.zip/files/a.conllu.
	Name string
	// Head is the beginning of the file as clean UTF-8, for telling its format.
	Head []byte
	// Listed says that the file was asked for by name, not found in a folder or an archive.
	Listed bool
	// Start is the beginning of the file as it was saved.
	Start []byte
	// Package is set for a document that is a zip archive inside, and is visited whole: docx, xlsx,
	// pptx, odt, ods, odp or epub.
	Package string
}

// A Visitor receives what a walk finds.
type Visitor struct {
	File func(File) error
	// Skip is told of each file that is passed over, and why.
	Skip func(name, why string)
	// Progress, if set, is told how many bytes of the input have been taken, before any expansion,
	// and how many there are, which is 0 when unknown.
	Progress func(done, total int64)
}

type walker struct {
	Visitor
	ctx                   context.Context
	files                 int
	read, total, expanded int64
}

// Walk visits the files at name, those of a folder in order of name. It ends with an error that
// names the place if an archive is cut short or damaged, whatever the visitor made of that.
// Hidden files are passed over in silence.
func Walk(ctx context.Context, in Opener, name string, v Visitor) error {
	w := &walker{Visitor: v, ctx: ctx}
	return w.path(in, name, 0)
}

// size returns the number of bytes in a folder. It opens nothing but folders, so it disturbs no pipe.
func size(in Opener, name string, depth int) (total int64) {
	dir, err := in.Open(name)
	if err != nil {
		return 0
	}
	defer dir.Close()
	entries, _ := list(dir)
	for _, entry := range entries {
		if entry.IsDir() && depth < maxNesting {
			total += size(in, join(name, entry.Name()), depth+1)
		} else if info, err := entry.Info(); err == nil {
			total += info.Size()
		}
	}
	return total
}

// list returns the entries of a folder that are not hidden.
func list(file fs.File) ([]fs.DirEntry, error) {
	dir, ok := file.(fs.ReadDirFile)
	if !ok {
		return nil, errors.New("the folder cannot be listed")
	}
	entries, err := dir.ReadDir(-1)
	entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return hidden(e.Name()) })
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return entries, err
}

// hidden reports whether a path lies in or is one that systems and version control keep for themselves.
func hidden(name string) bool {
	for part := range strings.SplitSeq(name, "/") {
		if part == "__MACOSX" || strings.HasPrefix(part, ".") && part != "." && part != ".." {
			return true
		}
	}
	return false
}

func join(dir, name string) string {
	if dir == "." {
		return name
	}
	return strings.TrimSuffix(dir, "/") + "/" + name
}

func (w *walker) path(in Opener, name string, depth int) error {
	if err := w.enter(name, depth); err != nil {
		return err
	}
	file, err := in.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	if depth == 0 && w.Progress != nil {
		if w.total = info.Size(); info.IsDir() {
			w.total = size(in, name, 0)
		}
	}
	if info.IsDir() {
		return w.folder(in, file, name, depth)
	}
	src := stream{Reader: &meter{r: file, count: w.took}, name: name, depth: depth, listed: depth == 0}
	if at, ok := file.(io.ReaderAt); ok && info.Mode().IsRegular() {
		src.whole = io.NewSectionReader(meteredAt{at, w.took}, 0, info.Size())
	}
	return w.stream(src)
}

func (w *walker) folder(in Opener, dir fs.File, name string, depth int) error {
	entries, err := list(dir)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	for _, entry := range entries {
		child := join(name, entry.Name())
		if !entry.IsDir() && !entry.Type().IsRegular() && !linksToFile(in, child, entry) {
			w.Skip(child, "not an ordinary file; links to folders are not followed")
			continue
		}
		if err := w.path(in, child, depth+1); err != nil {
			return err
		}
	}
	return nil
}

func linksToFile(in Opener, name string, entry fs.DirEntry) bool {
	if entry.Type() != fs.ModeSymlink {
		return false
	}
	file, err := in.Open(name)
	if err != nil {
		return false
	}
	defer file.Close()
	info, err := file.Stat()
	return err == nil && info.Mode().IsRegular()
}

// enter counts one more file, folder or archive member.
func (w *walker) enter(name string, depth int) error {
	w.files++
	err := errors.Join(
		limit.Check("folders and archives inside each other", depth, maxNesting, "levels"),
		limit.Check("the files of one import", w.files, maxFiles, "files"))
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return w.ctx.Err()
}

func (w *walker) took(n int) error {
	w.read += int64(n)
	if w.Progress != nil && w.total > 0 {
		w.Progress(min(w.read, w.total), w.total) // parts of a zip archive are read twice
	} else if w.Progress != nil {
		w.Progress(w.read, 0)
	}
	return w.ctx.Err()
}

func (w *walker) grew(n int) error {
	w.expanded += int64(n)
	if err := limit.Check("archive expansion", w.expanded, expansionAllowance+expansionRatio*w.read,
		"bytes"); err != nil {
		return err
	}
	return w.ctx.Err()
}

// A stream is a file whose kind is not yet known.
type stream struct {
	io.Reader
	whole  *io.SectionReader // the same bytes, when they can be read at any offset
	name   string
	depth  int
	listed bool
}

func (w *walker) stream(src stream) error {
	watched := &meter{r: src.Reader}
	buffered := bufio.NewReaderSize(watched, headSize)
	head, _ := buffered.Peek(headSize)
	src.Reader = buffered
	var err error
	if watched.err == nil {
		err = w.open(src, head)
	}
	var placed *placedError
	if watched.err == nil || errors.As(err, &placed) {
		return err
	}
	return damaged(src.name, watched.err)
}

func (w *walker) file(src stream, head []byte) error {
	name := src.name
	for _, ext := range []string{".gz", ".zst", ".bz2"} {
		name = strings.TrimSuffix(name, ext)
	}
	switch ext := path.Ext(src.name); {
	case len(head) == 0 && src.listed:
		return fmt.Errorf("%s: the file is empty", src.name)
	case len(head) == 0:
		w.Skip(src.name, "empty")
		return nil
	case src.listed && (ext == ".zip" || path.Ext(name) == ".tar"):
		return fmt.Errorf("%s: the file is named as an archive but does not begin as one; download or pack it again", src.name)
	}
	// A head that is not valid text is kept as far as it is; the file's reader reports the rest.
	text, _ := io.ReadAll(textio.NewReader(bytes.NewReader(head)))
	return w.File(File{Reader: src.Reader, Name: src.name, Head: text, Listed: src.listed, Start: bytes.Clone(head)})
}

// A placedError is a failure to read that already names the innermost file.
type placedError struct{ error }

func (e *placedError) Unwrap() error { return e.error }

func damaged(name string, err error) error {
	var (
		over     *limit.Error
		pathErr  *fs.PathError
		isPlaced *placedError
	)
	switch {
	case errors.As(err, &isPlaced), errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return err
	case errors.As(err, &over), errors.As(err, &pathErr), errors.Is(err, os.ErrDeadlineExceeded):
		err = fmt.Errorf("%s: %w", name, err)
	case errors.Is(err, io.ErrUnexpectedEOF):
		err = fmt.Errorf("%s: the data ends too soon: the archive is truncated; download or copy it again", name)
	default:
		err = fmt.Errorf("%s: the archive is damaged (%w); download or copy it again", name, err)
	}
	return &placedError{err}
}

// A meter counts what is read through it, and remembers the first failure.
type meter struct {
	r     io.Reader
	count func(n int) error // may be nil
	total int64
	err   error
}

func (m *meter) Read(p []byte) (int, error) {
	if m.err != nil {
		return 0, m.err
	}
	n, err := m.r.Read(p)
	m.total += int64(n)
	if m.count != nil {
		if over := m.count(n); over != nil {
			err = over
		}
	}
	if !errors.Is(err, io.EOF) {
		m.err = err
	}
	return n, err
}

type meteredAt struct {
	r     io.ReaderAt
	count func(n int) error
}

func (m meteredAt) ReadAt(p []byte, offset int64) (int, error) {
	n, err := m.r.ReadAt(p, offset)
	if over := m.count(n); over != nil {
		return n, over
	}
	return n, err
}
