package fetch

import (
	"bytes"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

var content = bytes.Repeat([]byte("0123456789"), 100)

func whole(version string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("ETag", version)
		http.ServeContent(w, r, "mw.txt", time.Time{}, bytes.NewReader(content))
	}
}

// cutOff sends the first 400 bytes of another version of the file, or of this one, and hangs up.
func cutOff(version string, start []byte) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("ETag", version)
		w.Header().Set("Content-Length", "1000")
		_, _ = w.Write(start[:400])
	}
}

func status(code int, headers ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		for i := 0; i < len(headers); i += 2 {
			w.Header().Set(headers[i], headers[i+1])
		}
		w.WriteHeader(code)
	}
}

// A script is a server on loopback that gives its answers in turn, and what a downloader saw of it.
type script struct {
	*httptest.Server
	mu       sync.Mutex
	requests []string
	pauses   []time.Duration
	dir      string
}

func serve(t *testing.T, answers ...http.HandlerFunc) *script {
	s := &script{dir: t.TempDir()}
	s.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.mu.Lock()
		answer := answers[min(len(s.requests), len(answers)-1)]
		s.requests = append(s.requests, strings.TrimSpace(r.URL.Path+" "+r.Header.Get("Range")))
		s.mu.Unlock()
		answer(w, r)
	}))
	t.Cleanup(s.Close)
	return s
}

func (s *script) download(t *testing.T, retries int, stall time.Duration) error {
	path, err := Downloader{
		Client: s.Client(), Retries: retries, Pause: time.Millisecond, Stall: stall,
		Progress: func(int64, int64) {},
		Retrying: func(_ error, pause time.Duration) { s.pauses = append(s.pauses, pause) },
	}.Download(t.Context(), Sources()[0].Files(s.URL + "/")[0], s.dir)
	if got, _ := os.ReadFile(path); err == nil && !bytes.Equal(got, content) {
		t.Errorf("the file has %d bytes and begins %.20q", len(got), got)
	}
	return err
}

func TestDownload(t *testing.T) {
	const file, rest = "/v02/mw/mw.txt", "/v02/mw/mw.txt bytes=400-"
	type answers = []http.HandlerFunc
	for name, test := range map[string]struct {
		answers  answers
		requests []string
		pauses   string
		err      string
	}{
		"resumed":       {answers{cutOff(`"a"`, content), whole(`"a"`)}, []string{file, rest}, "[1ms]", ""},
		"changed since": {answers{cutOff(`"a"`, make([]byte, 400)), whole(`"b"`)}, []string{file, rest}, "[1ms]", ""},
		"no version":    {answers{cutOff("", content), whole("")}, []string{file, file}, "[1ms]", ""},
		"wrong range": {
			answers{cutOff(`"a"`, content), status(206, "Content-Range", "bytes 1-2/1000"), whole(`"a"`)},
			[]string{file, rest, file}, "[1ms 2ms]", "",
		},
		"busy":        {answers{status(503), status(429), whole(`"a"`)}, []string{file, file, file}, "[1ms 2ms]", ""},
		"down":        {answers{status(500)}, []string{file, file, file, file}, "[1ms 2ms 4ms]", "500 Internal"},
		"forbidden":   {answers{status(403)}, []string{file}, "[]", "403 Forbidden"},
		"sign-in":     {answers{status(200, "Content-Type", "text/html")}, []string{file}, "[]", "web page"},
		"flat mirror": {answers{status(404), whole(`"a"`)}, []string{file, "/mw.txt"}, "[]", ""},
		"absent":      {answers{status(404)}, []string{file, "/mw.txt", "/sanskrit-lexicon/csl-orig/raw/HEAD" + file}, "[]", "404"},
	} {
		s := serve(t, test.answers...)
		err := s.download(t, 3, time.Minute)
		if (err == nil) != (test.err == "") || !strings.Contains(fmt.Sprint(err), test.err) ||
			!slices.Equal(s.requests, test.requests) || fmt.Sprint(s.pauses) != test.pauses {
			t.Errorf("%s: %v after %q and pauses of %v", name, err, s.requests, s.pauses)
		}
	}
}

func TestALaterRunGoesOnAndAWholeFileIsNotFetchedAgain(t *testing.T) {
	s := serve(t, cutOff(`"a"`, content), whole(`"a"`))
	errs := []error{s.download(t, 0, time.Minute), s.download(t, 0, time.Minute), s.download(t, 0, time.Minute)}
	want := []string{"/v02/mw/mw.txt", "/v02/mw/mw.txt bytes=400-", "/v02/mw/mw.txt bytes=1000-"}
	if errs[0] == nil || errs[1] != nil || errs[2] != nil || !slices.Equal(s.requests, want) {
		t.Errorf("%v after %q", errs, s.requests)
	}
}

func TestAServerThatNeverAnswersIsSoonGivenUpOn(t *testing.T) {
	s := serve(t, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	if err := s.download(t, 9, 10*time.Millisecond); !strings.Contains(fmt.Sprint(err), "nothing came") || len(s.pauses) != offlineRetries {
		t.Errorf("%v after %v", err, s.pauses)
	}
}
