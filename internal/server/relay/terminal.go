// Package relay is what a command sees of the user's machine: three streams and the files.
//
// Only one process can hold the store. While a server does, a command runs inside that server and
// its Terminal is lent over a loopback connection (see [Listen] and [Relay]). The command's own
// process still does all reading and writing of files, so the server opens no path for anyone.
package relay

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"golang.org/x/term"
)

// A Terminal is a command's input, output and files.
type Terminal struct {
	In          io.Reader
	Out, Err    io.Writer
	Interactive bool // a person is watching Err, so progress can be drawn on it
	Files
}

// Files are named by paths of the operating system.
type Files interface {
	// Open opens a file, or a folder as an [fs.ReadDirFile].
	Open(path string) (fs.File, error)
	// Write fills a file through write, making any missing folders. If write fails, whatever was
	// at path before is left as it was.
	Write(path string, write func(io.Writer) error) error
}

// Local returns the terminal of this process.
func Local() Terminal {
	return Terminal{
		In: os.Stdin, Out: os.Stdout, Err: os.Stderr,
		Interactive: term.IsTerminal(int(os.Stderr.Fd())),
		Files:       localFiles{},
	}
}

type localFiles struct{}

func (localFiles) Open(path string) (fs.File, error) { return os.Open(path) }

func (localFiles) Write(path string, write func(io.Writer) error) error {
	mode := fs.FileMode(0o644)
	if info, err := os.Stat(path); err == nil {
		if !info.Mode().IsRegular() {
			return writeInPlace(path, write)
		}
		mode = info.Mode().Perm()
		if target, err := filepath.EvalSymlinks(path); err == nil {
			path = target
		}
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	draft, err := os.CreateTemp(filepath.Dir(path), ".nirukta-*")
	if err != nil {
		return &fs.PathError{Op: "write", Path: path, Err: errors.Unwrap(err)}
	}
	defer os.Remove(draft.Name())
	if err = write(draft); err == nil {
		err = errors.Join(draft.Chmod(mode), syncLarge(draft))
	}
	if err = errors.Join(err, draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}

// syncLarge puts a file such as a backup safely on disk. The thousands of small pages of an
// exported site are not worth a wait each.
func syncLarge(file *os.File) error {
	const large = 32 << 10
	if info, err := file.Stat(); err != nil || info.Size() < large {
		return err
	}
	return file.Sync()
}

// writeInPlace writes to a device or a pipe, which cannot be replaced.
func writeInPlace(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(write(file), file.Close())
}
