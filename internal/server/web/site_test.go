package web

import (
	"bytes"
	"html"
	"io"
	"log/slog"
	"maps"
	"mime/multipart"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"regexp"
	"strings"
	"testing"

	"nirukta/internal/server"
	"nirukta/internal/service"
	"nirukta/internal/service/access"
)

// A site is the workbench behind the real server's gate, as one browser sees it, with no socket.
type site struct {
	testing.TB
	svc     *service.Service
	tokens  access.Tokens
	handler http.Handler
	cookies map[string]*http.Cookie
}

func openService(tb testing.TB, dir string, options service.Options) *service.Service {
	tb.Helper()
	svc, err := service.Open(dir, options)
	if err != nil {
		tb.Fatal(err)
	}
	return svc
}

// newSite serves the starter sources on loopback, or as options say.
func newSite(tb testing.TB, options server.Options) *site {
	dir := tb.TempDir()
	return serveStore(tb, dir, openService(tb, dir, service.Options{}), options)
}

func serveStore(tb testing.TB, dir string, svc *service.Service, options server.Options) *site {
	tb.Cleanup(func() {
		if err := svc.Close(); err != nil {
			tb.Error(err)
		}
	})
	options.Tokens, options.GraphQL = access.TokensIn(dir), http.NotFoundHandler()
	options.Log = slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: slog.LevelError}))
	options.Workbench = New(svc, options.Tokens, options.Log)
	return &site{tb, svc, options.Tokens, server.Handler(&net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)}, options), map[string]*http.Cookie{}}
}

// An answer is a response after its redirects.
type answer struct {
	testing.TB
	*httptest.ResponseRecorder
	url *url.URL
}

func (s *site) send(method, address, contentType string, body io.Reader) answer {
	r := httptest.NewRequest(method, "http://localhost"+address, body)
	r.Header.Set("Content-Type", contentType)
	for cookie := range maps.Values(s.cookies) {
		r.AddCookie(cookie)
	}
	w := httptest.NewRecorder()
	s.handler.ServeHTTP(w, r)
	for _, cookie := range w.Result().Cookies() {
		s.cookies[cookie.Name] = cookie
	}
	if w.Code == http.StatusSeeOther {
		return s.send(http.MethodGet, w.Header().Get("Location"), "", nil)
	}
	return answer{s.TB, w, r.URL}
}

func at(path string, pairs ...any) string { return link{path: path}.With(pairs...).String() }

func (s *site) get(path string, pairs ...any) answer {
	return s.send(http.MethodGet, at(path, pairs...), "", nil)
}

func (s *site) post(address string, pairs ...any) answer {
	return s.send(http.MethodPost, address, "application/x-www-form-urlencoded", strings.NewReader(link{}.With(pairs...).query.Encode()))
}

func (s *site) upload(address, name, content string) answer {
	return s.stream(address, name, strings.NewReader(content))
}

func (s *site) stream(address, name string, content io.Reader) answer {
	var head bytes.Buffer
	form := multipart.NewWriter(&head)
	_, _ = form.CreateFormFile("file", name)
	return s.send(http.MethodPost, address, form.FormDataContentType(), io.MultiReader(&head, content, strings.NewReader("\r\n--"+form.Boundary()+"--\r\n")))
}

var anyTag = regexp.MustCompile(`<[^>]*>`)

// text returns what a reader sees.
func (a answer) text() string {
	return strings.Join(strings.Fields(html.UnescapeString(anyTag.ReplaceAllString(a.Body.String(), ""))), " ")
}

// want checks the status, and that the page shows each text.
func (a answer) want(status int, texts ...string) answer {
	a.Helper()
	if a.Code != status {
		a.Fatalf("%s: status %d, want %d\n%.1500s", a.url, a.Code, status, a.text())
	}
	for _, text := range texts {
		if !strings.Contains(a.text(), text) {
			a.Errorf("%s does not show %q:\n%.1500s", a.url, text, a.text())
		}
	}
	return a
}

// find returns what the one group of a pattern matches in the markup.
func (a answer) find(pattern string) string {
	a.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(a.Body.String())
	if match == nil {
		a.Fatalf("%s has no %s:\n%.1500s", a.url, pattern, a.text())
	}
	return html.UnescapeString(match[1])
}

// The verse from which Goyal and Huet explain their interface, and its words.
const (
	maxim      = "satyaṃbrūyātpriyaṃbrūyānnabrūyātsatyamapriyaṃpriyaṃcanānṛtambrūyādeṣadharmaḥsanātanaḥ"
	maximWords = "satyam brūyāt priyam brūyāt na brūyāt satyam apriyam priyam ca na anṛtam brūyāt eṣaḥ dharmaḥ sanātanaḥ"
	smallTree  = "[S [NP1s bālaḥ] [VP [NP7 gṛhe] vasati]]"
)

// markup stands in every place of these files where a user's text can.
const (
	markup  = `<img/src=x/onerror=alert(1)>"'`
	escaped = `\<img/src=x/onerror=alert(1)\>"'` // in the prose of the dictionary format

	markedDictionary = "dictionary: " + markup + "\ncredit: " + markup + "\n\nagni\n  m.\n    - fire " + escaped + " [Bhag. iv, 37 " + markup + "]\n  cognate: " + markup + " | " + markup + "\n\n" +
		"āgneya\n  secondary: agni\n  adj. m. f. n.\n    - " + escaped + "\n"
	markedTreebank = "## text: " + markup + "\n## chapter: X, 1\n# sent_id = " + markup + "\n# sent_counter = 1\n# text_en = " + markup + "\n" +
		"1\tagniḥ\tagni\t" + markup + "\t_\t_\t2\t" + markup + "\t_\t_\n2\t" + markup + "\t" + markup + "\tVERB\t_\t_\t0\troot\t_\t_\n\n"
	markedName = `<img src=x onerror=alert(1)>`
)

func (s *site) importMarkup() {
	s.upload(server.UploadPath, markedName+"d.txt", markedDictionary).want(200, "Imported "+markedName+"d: 2 entries")
	s.upload(server.UploadPath, markedName+"a.conllu", markedTreebank).want(200, "Imported "+markedName+"a")
	s.upload("/compare/upload", markedName+"b.conllu", strings.Replace(markedTreebank, "2\t"+markup+"\t_", "2\tx"+markup+"\t_", 1)).want(200, markedName+"b")
}
