package server

import (
	"errors"
	"fmt"
	"net"
	"net/http"
	"slices"
	"strings"

	"nirukta/internal/service/access"
)

// contentPolicy lets a page load only this server's own files, and run no inline script or style.
const contentPolicy = "default-src 'self'; img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; " +
	"form-action 'self'; frame-ancestors 'none'"

// A gate turns away what other web sites send through a user's browser, and finds out who is asking.
type gate struct {
	Options
	public  bool
	origins *http.CrossOriginProtection
}

func newGate(o Options, public bool) *gate { return &gate{o, public, http.NewCrossOriginProtection()} }

func (g *gate) wrap(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentPolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "same-origin")
		if !g.knowsHost(r.Host) {
			refuse(w, r, http.StatusForbidden, fmt.Sprintf("this server does not answer to the name %q: see 'nirukta serve --host'", r.Host))
			return
		}
		if g.isFromAnotherSite(r) {
			refuse(w, r, http.StatusForbidden, "requests from other web sites are refused")
			return
		}
		actor, err := g.identify(r)
		if err != nil {
			header.Set("WWW-Authenticate", "Bearer")
			refuse(w, r, http.StatusUnauthorized, err.Error())
			return
		}
		actor.ReadOnly = g.ReadOnly
		known := r.WithContext(access.With(r.Context(), actor))
		defer func() { outcomeOf(r.Context()).route = known.Pattern }() // which the router sets
		next.ServeHTTP(w, known)
	})
}

// knowsHost guards against DNS rebinding, by which a site gives its own name this machine's address.
func (g *gate) knowsHost(host string) bool {
	if name, _, err := net.SplitHostPort(host); err == nil {
		host = name
	}
	host = strings.Trim(host, "[].")
	if ip := net.ParseIP(host); ip != nil {
		return g.public || ip.IsLoopback()
	}
	isHost := func(name string) bool { return strings.EqualFold(name, host) }
	return isHost("localhost") || slices.ContainsFunc(g.Hosts, isHost) || g.public && len(g.Hosts) == 0
}

// isFromAnotherSite reports whether another site's page made the request. Following a link to the
// workbench is allowed: it changes nothing, and that site sees nothing of the answer.
func (g *gate) isFromAnotherSite(r *http.Request) bool {
	isLink := r.Method == http.MethodGet && r.Header.Get("Sec-Fetch-Dest") == "document" && r.URL.Path != "/graphql"
	strict := *r
	strict.Method = http.MethodPost // Check passes every GET, but a GET can ask for much work
	return !isLink && g.origins.Check(&strict) != nil
}

func (g *gate) identify(r *http.Request) (access.Actor, error) {
	if scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		holder, err := g.Tokens.Find(strings.TrimSpace(token))
		if err != nil && !errors.Is(err, access.ErrDenied) {
			g.Log.Error("cannot read a token", "error", err)
			err = errors.New("the token cannot be checked: see the server's log")
		}
		return access.Actor{Name: holder.Name, Role: holder.Role}, err
	}
	if cookie, err := r.Cookie(access.Cookie); err == nil {
		// A browser with a revoked token can still read, and sign in again.
		if holder, err := g.Tokens.Find(cookie.Value); err == nil {
			return access.Actor{Name: holder.Name, Role: holder.Role}, nil
		}
	}
	if g.public {
		return access.Actor{}, nil
	}
	return access.Actor{Role: access.RoleLocal}, nil
}
