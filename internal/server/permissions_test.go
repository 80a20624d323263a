package server_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log/slog"
	"mime/multipart"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"nirukta/internal/grammar/script"
	"nirukta/internal/server"
	"nirukta/internal/server/web"
	"nirukta/internal/service"
	"nirukta/internal/service/access"
	"nirukta/resolvers"
)

const (
	aTree       = "[S [NP1s bālaḥ] [VP vasati]]"
	aDictionary = "dictionary: Words\n\ngaja\n  m.\n    - elephant\n"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A site is a whole server over a store that has the dictionary "words" and owner's treebank.
type site struct {
	dir     string
	svc     *service.Service
	log     bytes.Buffer
	options server.Options
}

func newSite(t *testing.T) *site {
	s := &site{dir: t.TempDir()}
	var err error
	s.svc, err = service.Open(s.dir, service.Options{Empty: true})
	must(t, err)
	t.Cleanup(func() { _ = s.svc.Close() }) // one test damages it
	log, tokens := slog.New(slog.NewTextHandler(&s.log, nil)), access.TokensIn(s.dir)
	s.options = server.Options{
		GraphQL: resolvers.NewHandler(s.svc, log), Workbench: web.New(s.svc, tokens, log), Tokens: tokens, Log: log,
	}
	return s
}

// fill makes the store as it is before each operation.
func (s *site) fill(t *testing.T) {
	sources, err := s.svc.Sources(t.Context())
	must(t, err)
	for _, source := range sources {
		_, err := s.svc.Remove(t.Context(), source.Name)
		must(t, err)
	}
	words := service.Input{Name: "words", Reader: strings.NewReader(aDictionary)}
	_, err = s.svc.Import(t.Context(), service.ImportRequest{As: "words", Inputs: []service.Input{words}})
	must(t, err)
	_, err = s.svc.SaveTree(t.Context(), service.TreeEdit{Annotator: "owner", ID: "1"}, aTree, script.IAST)
	must(t, err)
}

func (s *site) send(r *http.Request, token string) *httptest.ResponseRecorder {
	if token != "" {
		r.Header.Set("Authorization", "Bearer "+token)
	}
	w := httptest.NewRecorder()
	server.Handler(&net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)}, s.options).ServeHTTP(w, r)
	return w
}

func post(address, contentType, body string) *http.Request {
	r := httptest.NewRequest(http.MethodPost, "http://localhost"+address, strings.NewReader(body))
	r.Header.Set("Content-Type", contentType)
	return r
}

func graphQL(query string) *http.Request {
	body, _ := json.Marshal(map[string]string{"query": query})
	return post("/graphql", "application/json", string(body))
}

func form(address string, pairs ...string) func() *http.Request {
	fields := url.Values{}
	for pair := range slices.Chunk(pairs, 2) {
		fields.Set(pair[0], pair[1])
	}
	return func() *http.Request { return post(address, "application/x-www-form-urlencoded", fields.Encode()) }
}

func upload() *http.Request {
	var body strings.Builder
	parts := multipart.NewWriter(&body)
	file, _ := parts.CreateFormFile("file", "more.txt")
	_, _ = file.Write([]byte(aDictionary))
	_ = parts.Close()
	return post(server.UploadPath, parts.FormDataContentType(), body.String())
}

func TestRolesAndOperationsThroughBothInterfaces(t *testing.T) {
	const editors, owners, annotators = "local editor", "owner", "local editor owner other"
	operations := []struct {
		name, mutation string
		form           func() *http.Request
		allowed        string
	}{
		{"import", fmt.Sprintf(`importText(name: "more", text: %q) { __typename }`, aDictionary), upload, editors},
		{"remove an import", `removeSource(name: "words") { name }`, form("/sources/remove", "name", "words"), editors},
		{"remove owner's treebank", `removeSource(name: "owner") { name }`, form("/sources/remove", "name", "owner"), "local owner"},
		{"accept a stem", `acceptStem(stem: "yantraka", kind: NEUTER) { stem }`, form("/read/accept", "guess", "yantraka "+string(service.NeuterStem)), editors},
		{"copy a treebank", `createTreebank(name: "copy", copyOf: "owner") { name }`, form("/treebanks/copy?name=owner", "as", "copy"), annotators},
		{
			"delete owner's tree", `deleteTree(edit: {treebank: "owner", id: "1", base: 1}) { id }`,
			form("/trees/delete", "treebank", "owner", "id", "1", "base", "1"), owners,
		},
		{
			"revert owner's tree", `revertTree(edit: {treebank: "owner", id: "1", base: 1}, revision: 1) { id }`,
			form("/trees/revert", "treebank", "owner", "id", "1", "base", "1", "revision", "1"), owners,
		},
		{
			"set owner's labels", `setLabels(name: "owner", labels: ["NP1s"]) { name }`,
			form("/treebanks/labels?name=owner", "labels", "NP1s"), owners,
		},
		{
			"merge treebanks", `adjudicate(treebanks: ["owner", "owner"], into: "merged") { doubtful }`,
			form("/compare/merge?treebank=owner&treebank=owner", "into", "merged"), annotators,
		},
	}
	s := newSite(t)
	s.fill(t)
	tokens := map[string]string{}
	for name, role := range map[string]access.Role{"editor": access.RoleEditor, "owner": access.RoleAnnotator, "other": access.RoleAnnotator} {
		token, err := s.options.Tokens.Add(name, role)
		must(t, err)
		tokens[name] = token
	}
	tokens["read-only"] = tokens["editor"]
	for _, who := range []string{"local", "editor", "owner", "other", "visitor", "read-only"} {
		s.options.Hosts, s.options.ReadOnly = []string{"localhost"}, who == "read-only"
		if who == "local" {
			s.options.Hosts = nil
		}
		for _, op := range operations {
			allowed := slices.Contains(strings.Fields(op.allowed), who)
			answer := s.send(graphQL("mutation { "+op.mutation+" }"), tokens[who]).Body.String()
			if allowed && strings.Contains(answer, `"errors"`) || !allowed && !strings.Contains(answer, "FORBIDDEN") {
				t.Errorf("%s, %s, GraphQL: %s", who, op.name, answer)
			}
			if allowed {
				s.fill(t)
			}
			status := s.send(op.form(), tokens[who]).Code
			if allowed && status >= http.StatusBadRequest || !allowed && status != http.StatusForbidden {
				t.Errorf("%s, %s, the workbench: status %d", who, op.name, status)
			}
			if allowed {
				s.fill(t)
			}
		}
	}
}

func TestAHandlerWithoutTheGateChangesNothing(t *testing.T) {
	s := newSite(t)
	s.fill(t)
	for handler, r := range map[*http.Handler]*http.Request{
		&s.options.GraphQL:   graphQL(`mutation { removeSource(name: "words") { name } }`),
		&s.options.Workbench: form("/sources/remove", "name", "words")(),
	} {
		w := httptest.NewRecorder()
		(*handler).ServeHTTP(w, r)
		if !strings.Contains(w.Body.String(), "needs a token") {
			t.Errorf("%s answers %.200s", r.URL, w.Body)
		}
	}
}

func TestDamageIsTheServersFaultAndIsLogged(t *testing.T) {
	s := newSite(t)
	s.fill(t)
	must(t, os.WriteFile(filepath.Join(s.dir, "db", "INVENTORY"), []byte("spoilt"), 0o644))
	if status := s.send(form("/sources/remove", "name", "words")(), "").Code; status != http.StatusInternalServerError {
		t.Errorf("the workbench answers %d", status)
	}
	answer := s.send(graphQL(`mutation { removeSource(name: "words") { name } }`), "").Body.String()
	if !strings.Contains(answer, `"code":"INTERNAL"`) || !strings.Contains(answer, "nirukta salvage") {
		t.Errorf("GraphQL answers %s", answer)
	}
	if log := s.log.String(); strings.Count(log, "level=ERROR") != 2 || strings.Count(log, "db/INVENTORY") != 2 {
		t.Errorf("the log has:\n%s", log)
	}
}

func TestAnAbortedAnswerIsLoggedAndCounted(t *testing.T) {
	s := newSite(t)
	s.options.Workbench = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, _ = w.Write([]byte("half a file"))
		server.Report(r.Context(), os.ErrClosed)
		panic(http.ErrAbortHandler)
	})
	handler := server.Handler(&net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)}, s.options)
	func() {
		defer func() { _ = recover() }() // as net/http does
		handler.ServeHTTP(httptest.NewRecorder(), httptest.NewRequest(http.MethodGet, "http://localhost/sources/export", nil))
	}()
	metrics := httptest.NewRecorder()
	handler.ServeHTTP(metrics, httptest.NewRequest(http.MethodGet, "http://localhost/metrics", nil))
	if !strings.Contains(metrics.Body.String(), `nirukta_http_requests_total{route="/",status="500"} 1`) {
		t.Error("it was not counted")
	}
	if log := s.log.String(); !strings.Contains(log, "status=500") || !strings.Contains(log, os.ErrClosed.Error()) {
		t.Errorf("the log has:\n%s", log)
	}
}
