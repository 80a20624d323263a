package server

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"nirukta/internal/service/access"
)

var (
	loopback   = &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)}
	everywhere = &net.TCPAddr{IP: net.IPv4zero}
)

// whoAsks answers with the name under which the request may annotate, or why it may not.
func whoAsks(w http.ResponseWriter, r *http.Request) {
	name, err := access.Annotator(r.Context(), "")
	if err == nil {
		_, err = io.Copy(io.Discard, r.Body)
	}
	fmt.Fprint(w, "as ", name, " ", err)
}

func options(t *testing.T, handler http.HandlerFunc) Options {
	return Options{GraphQL: handler, Workbench: handler, Tokens: access.TokensIn(t.TempDir()), Log: slog.New(slog.DiscardHandler)}
}

// ask hands a request straight to the handler: no host that it names is ever dialled.
func ask(h http.Handler, request string, body io.Reader, headers ...string) (int, string) {
	method, url, _ := strings.Cut(request, " ")
	r := httptest.NewRequest(method, "http://"+url, body)
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		r.Header.Set(name, value)
	}
	w := httptest.NewRecorder()
	h.ServeHTTP(w, r)
	return w.Code, w.Body.String()
}

func TestAccess(t *testing.T) {
	o := options(t, whoAsks)
	token, err := o.Tokens.Add("first", access.RoleAnnotator)
	if err != nil {
		t.Fatal(err)
	}
	local, public := Handler(loopback, o), Handler(everywhere, o)
	o.Hosts = []string{"lab.example"}
	proxied := Handler(loopback, o)
	o.ReadOnly = true
	readOnly := Handler(loopback, o)
	for _, c := range []struct {
		server           http.Handler
		request, headers string
		status           int
		want             string
	}{
		{local, "POST localhost:8420/graphql", "", 200, "as local"},
		{local, "POST [::1]:8420/graphql", "Sec-Fetch-Site: same-origin", 200, "as local"},
		{local, "POST 127.0.0.1:8420/graphql", "Origin: http://127.0.0.1:8420", 200, "as local"},
		{local, "GET other.example:8420/graphql", "", 403, "does not answer to the name"},
		{local, "POST localhost/graphql", "Origin: http://other.example", 403, "other web sites"},
		{local, "GET localhost/graphql", "Origin: http://other.example", 403, "other web sites"},
		{local, "GET localhost/read", "Sec-Fetch-Site: cross-site;Sec-Fetch-Dest: image", 403, "other web sites"},
		{local, "GET localhost/read", "Sec-Fetch-Site: cross-site;Sec-Fetch-Dest: document", 200, "as local"},
		{local, "POST localhost/read", "Sec-Fetch-Site: same-site;Sec-Fetch-Dest: document", 403, "other web sites"},
		{public, "POST lab.example/graphql", "", 200, "needs a token"},
		{public, "POST localhost/graphql", "", 200, "needs a token"},
		{public, "POST lab.example/graphql", "Authorization: Bearer " + token, 200, "as first"},
		{public, "POST lab.example/graphql", "Cookie: nirukta_token=" + token, 200, "as first"},
		{public, "POST lab.example/graphql", "Authorization: Bearer wrong", 401, "unknown or was revoked"},
		{proxied, "POST lab.example/graphql", "", 200, "needs a token"},
		{proxied, "POST other.example/graphql", "", 403, "does not answer to the name"},
		{readOnly, "POST localhost/graphql", "Authorization: Bearer " + token, 200, "read-only"},
		{local, "GET localhost/healthz", "", 200, "ok"},
		{local, "GET localhost/metrics", "", 200, `nirukta_http_requests_total{route="/graphql",status="200"} 3`},
	} {
		headers := strings.FieldsFunc(c.headers, func(r rune) bool { return r == ';' })
		if status, body := ask(c.server, c.request, nil, headers...); status != c.status || !strings.Contains(body, c.want) {
			t.Errorf("%s with %q: %d %s; want %d %s", c.request, c.headers, status, body, c.status, c.want)
		}
	}
}

func TestBodySize(t *testing.T) {
	h := Handler(loopback, options(t, whoAsks))
	large := strings.Repeat("a", maxBody+1)
	if status, body := ask(h, "POST localhost/graphql", strings.NewReader(large)); status != 413 || !strings.Contains(body, "body size") {
		t.Errorf("with a stated length: %d %s", status, body)
	}
	if _, body := ask(h, "POST localhost/graphql", io.MultiReader(strings.NewReader(large))); !strings.Contains(body, "body size") {
		t.Errorf("with no stated length: %s", body)
	}
	if _, body := ask(h, "POST localhost"+UploadPath, strings.NewReader(large)); body != "as local <nil>" {
		t.Errorf("an upload: %s", body)
	}
}

func TestRequestsAtOnce(t *testing.T) {
	var entered, done sync.WaitGroup
	release := make(chan struct{})
	h := Handler(loopback, options(t, func(http.ResponseWriter, *http.Request) {
		entered.Done()
		<-release
	}))
	entered.Add(maxRequests)
	for range maxRequests {
		done.Go(func() { ask(h, "GET localhost/", nil) })
	}
	entered.Wait()
	if status, body := ask(h, "GET localhost/", nil); status != 503 || !strings.Contains(body, "requests at once") {
		t.Errorf("got %d %s", status, body)
	}
	if status, _ := ask(h, "GET localhost/healthz", nil); status != 200 {
		t.Errorf("a busy server's health is %d", status)
	}
	close(release)
	done.Wait()
}

func TestShutdownLetsARequestFinish(t *testing.T) {
	listener, err := net.ListenTCP("tcp", loopback)
	if err != nil {
		t.Fatal(err)
	}
	ctx, shutDown := context.WithCancel(t.Context())
	o := options(t, func(w http.ResponseWriter, r *http.Request) {
		shutDown()
		for { // until the server has stopped listening
			conn, err := net.Dial("tcp", listener.Addr().String())
			if err != nil {
				break
			}
			conn.Close()
		}
		fmt.Fprint(w, r.Context().Err())
	})
	stopped := make(chan error)
	go func() { stopped <- Serve(ctx, listener, o) }()
	response, err := http.Get("http://" + listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if body, _ := io.ReadAll(response.Body); string(body) != "<nil>" {
		t.Errorf("the request ended with %s", body)
	}
	if err := <-stopped; err != nil {
		t.Error(err)
	}
}
