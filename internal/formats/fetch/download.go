package fetch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"nirukta/internal/base/limit"
)

const (
	maxSize     = 8 << 30
	maxPause    = time.Minute
	maxAttempts = 200 // even if each one gets a little further
	// offlineRetries is how often a server that has never answered is tried again.
	offlineRetries = 2
)

// A Downloader fetches files. Set every field.
type Downloader struct {
	Client *http.Client
	// Retries is how many failures in a row, with no progress between them, are tried again.
	Retries int
	// Pause is the wait after the first failure; it doubles after each further one.
	Pause time.Duration
	// Stall is how long a connection may be silent.
	Stall    time.Duration
	Progress func(done, total int64) // total is 0 when unknown
	Retrying func(why error, pause time.Duration)
}

// A finalError is a failure that trying again would not mend.
type finalError struct{ error }

func (e finalError) Unwrap() error { return e.error }

var errAbsent = errors.New("404 Not Found")

// Download puts the file into dir and returns its path. What a failure leaves is used next time.
func (d Downloader) Download(ctx context.Context, f File, dir string) (path string, err error) {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", err
	}
	path = filepath.Join(dir, f.Name)
	_ = os.Rename(path, path+".part") // a whole earlier download is checked as a partial one is
	var failures []error
	for _, url := range f.URLs {
		t := &transfer{Downloader: d, url: url, part: path + ".part", versionFile: path + ".version"}
		if err = t.run(ctx); err == nil {
			return path, os.Rename(t.part, path)
		}
		if failures = append(failures, fmt.Errorf("%s: %w", url, err)); !errors.Is(err, errAbsent) {
			break
		}
	}
	return "", errors.Join(failures...)
}

type transfer struct {
	Downloader
	url, part string
	// versionFile holds the URL, and the ETag or date, of what is in part.
	versionFile string

	answered   bool
	size       int64 // of part
	retryAfter time.Duration
}

func (t *transfer) run(ctx context.Context) error {
	failures, furthest := 0, int64(0)
	for attempt := 1; ; attempt++ {
		t.retryAfter = 0
		err := t.attempt(ctx)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if t.size > furthest {
			failures, furthest = 0, t.size
		}
		var local *fs.PathError
		if err == nil || errors.As(err, &finalError{}) || errors.As(err, &local) ||
			failures >= t.Retries || attempt == maxAttempts || !t.answered && failures >= offlineRetries {
			return err
		}
		pause := min(max(t.Pause<<min(failures, 16), t.retryAfter), maxPause)
		failures++
		t.Retrying(err, pause)
		select {
		case <-time.After(pause):
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

func (t *transfer) attempt(ctx context.Context) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	silence := time.AfterFunc(t.Stall, func() { cancel(fmt.Errorf("nothing came for %v", t.Stall)) })
	defer silence.Stop()
	req, err := t.request(ctx)
	if err != nil {
		return finalError{err}
	}
	resp, err := t.Client.Do(req)
	if err != nil {
		return errors.Unwrap(err) // without the URL, which the caller gives
	}
	defer resp.Body.Close()
	t.answered = true
	if complete, err := t.accept(resp); complete || err != nil {
		return err
	}
	return t.receive(resp, func() { silence.Reset(t.Stall) })
}

// request asks for the rest of the file if its start is here, and for all of it otherwise.
func (t *transfer) request(ctx context.Context) (*http.Request, error) {
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, t.url, nil)
	if err != nil {
		return nil, err
	}
	req.Header.Set("Accept-Encoding", "identity") // so that offsets are those of the file
	req.Header.Set("User-Agent", "nirukta")
	t.size = 0
	saved, _ := os.ReadFile(t.versionFile)
	version, sameURL := strings.CutPrefix(string(saved), t.url+"\n")
	if info, err := os.Stat(t.part); err == nil && sameURL && version != "" && info.Size() > 0 {
		t.size = info.Size()
		req.Header.Set("Range", fmt.Sprintf("bytes=%d-", t.size))
		req.Header.Set("If-Range", version)
	}
	return req, nil
}

// accept prepares for the body of resp, or reports that the file is whole already.
func (t *transfer) accept(resp *http.Response) (complete bool, err error) {
	status, span := resp.StatusCode, resp.Header.Get("Content-Range")
	switch {
	case status == http.StatusOK && strings.HasPrefix(resp.Header.Get("Content-Type"), "text/html"):
		return false, finalError{errors.New("the answer is a web page, not the file; a proxy or a sign-in page may be in the way")}
	case status == http.StatusOK:
		version := resp.Header.Get("ETag")
		if version == "" || strings.HasPrefix(version, "W/") {
			version = resp.Header.Get("Last-Modified")
		}
		t.size = 0
		if err := os.WriteFile(t.part, nil, 0o644); err != nil {
			return false, err
		}
		return false, os.WriteFile(t.versionFile, []byte(t.url+"\n"+version), 0o644)
	case status == http.StatusPartialContent && t.size > 0 && strings.HasPrefix(span, fmt.Sprintf("bytes %d-", t.size)):
		return false, nil
	case status == http.StatusRequestedRangeNotSatisfiable && t.size > 0 && span == fmt.Sprintf("bytes */%d", t.size):
		return true, nil
	case status == http.StatusPartialContent, status == http.StatusRequestedRangeNotSatisfiable:
		_ = os.Remove(t.versionFile) // so that the next attempt starts afresh
		return false, errors.New("the server cannot take the download up where it stopped")
	case status == http.StatusNotFound:
		return false, finalError{errAbsent}
	case status >= 500, status == http.StatusTooManyRequests, status == http.StatusRequestTimeout:
		seconds, _ := strconv.Atoi(resp.Header.Get("Retry-After"))
		t.retryAfter = time.Duration(min(seconds, 3600)) * time.Second
		return false, errors.New(resp.Status)
	}
	return false, finalError{errors.New(resp.Status)}
}

func (t *transfer) receive(resp *http.Response, alive func()) (err error) {
	file, err := os.OpenFile(t.part, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	total := int64(0)
	if _, whole, ok := strings.Cut(resp.Header.Get("Content-Range"), "/"); ok {
		total, _ = strconv.ParseInt(whole, 10, 64)
	} else if resp.ContentLength > 0 {
		total = resp.ContentLength
	}
	buffer := make([]byte, 256<<10)
	for {
		n, readErr := resp.Body.Read(buffer)
		alive()
		if _, err := file.Write(buffer[:n]); err != nil {
			return err
		}
		t.size += int64(n)
		t.Progress(t.size, total)
		if err := limit.Check("the size of a download", max(t.size, total), maxSize, "bytes"); err != nil {
			return finalError{err}
		}
		if readErr == io.EOF && t.size >= total {
			return nil
		}
		if readErr != nil {
			return fmt.Errorf("the connection broke after %d bytes: %w", t.size, readErr)
		}
	}
}
