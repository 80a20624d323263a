package fetch

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// MirrorVariable names the environment variable that sets the mirror when a request has none.
const MirrorVariable = "NIRUKTA_MIRROR"

// DefaultRetries is how many failures in a row are tried again.
const DefaultRetries = 5

// Find returns the source that a name stands for.
func Find(name string) (Source, error) {
	if text, ok := strings.CutPrefix(name, gretilName+":"); ok {
		return gretilText(text)
	}
	var names []string
	for _, s := range Sources() {
		if s.Name == name {
			return s, nil
		}
		names = append(names, s.Name)
	}
	return Source{}, fmt.Errorf("%q cannot be fetched; the sources are %s, and gretil:NAME", name,
		strings.Join(names, ", "))
}

// Options say how to download. The functions may be nil.
type Options struct {
	Mirror   string
	Retries  int
	Progress func(file string, done, total int64)
	Warn     func(message string)
}

// A Download is a source's files on the disk.
type Download struct {
	Source
	Dir   string // holds nothing else, and is to be deleted after the import
	Paths []string
}

// Get downloads the source into a folder of its own under dataDir. After a failure it goes on from
// what is there.
func (s Source) Get(ctx context.Context, dataDir string, o Options) (Download, error) {
	if o.Mirror == "" {
		o.Mirror = os.Getenv(MirrorVariable)
	}
	got := Download{Source: s, Dir: filepath.Join(dataDir, "downloads", s.Name)}
	if err := CheckMirror(o.Mirror); err != nil {
		return got, err
	}
	if s.Untried {
		o.warn("the reader has not been tried on " + s.Name + "; the summary counts any markup that it does not understand")
	}
	files := s.Files(o.Mirror)
	for i, file := range files {
		path, err := o.downloader(file).Download(ctx, file, got.Dir)
		switch hope := len(got.Paths) > 0 || i+1 < len(files); {
		case err == nil:
			got.Paths = append(got.Paths, path)
		case s.partial && hope && isAbsent(err):
			o.warn(file.Name + " was not found, and is left out")
		default:
			return got, fmt.Errorf("cannot download %s: %w\nRun the command again to go on from where it stopped.\n%s",
				file.Name, err, s.Advice())
		}
	}
	return got, nil
}

// isAbsent reports whether every address of a file answered that it is not there.
func isAbsent(err error) bool {
	var joined interface{ Unwrap() []error }
	return errors.As(err, &joined) && !slices.ContainsFunc(joined.Unwrap(), func(e error) bool {
		return !errors.Is(e, errAbsent)
	})
}

func (o Options) warn(message string) {
	if o.Warn != nil {
		o.Warn(message)
	}
}

func (o Options) downloader(file File) Downloader {
	return Downloader{
		Client: http.DefaultClient, Retries: o.Retries, Pause: 500 * time.Millisecond, Stall: 30 * time.Second,
		Progress: func(done, total int64) {
			if o.Progress != nil {
				o.Progress(file.Name, done, total)
			}
		},
		Retrying: func(why error, pause time.Duration) {
			o.warn(fmt.Sprintf("%s: %v; trying again in %v", file.Name, why, pause))
		},
	}
}

// Open opens one of the download's files.
func (Download) Open(path string) (fs.File, error) { return os.Open(path) }
