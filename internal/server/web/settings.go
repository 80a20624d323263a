package web

import (
	"net/http"
	"net/url"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/service/access"
)

const settingsAge = 365 * 24 * 60 * 60 // seconds

func settings(*request) (page, error) { return page{"settings", "Settings", nil}, nil }

// saveSettings keeps the user's settings in their browser. It changes nothing on the server.
func saveSettings(r *request) (page, error) {
	if err := limit.Check("the length of a name", len(r.Field("name")), 200, "bytes"); err != nil {
		return page{}, err
	}
	for _, name := range []string{"name", "theme", "keys"} {
		r.setCookie(cookiePrefix+name, url.QueryEscape(strings.TrimSpace(r.Field(name))), http.SameSiteLaxMode)
	}
	return r.redirect(r.Here.With("saved", 1))
}

func (w *workbench) signIn(r *request) (page, error) {
	token := strings.TrimSpace(r.Field("token"))
	if _, err := w.tokens.Find(token); err != nil {
		return page{}, err
	}
	r.setCookie(access.Cookie, token, http.SameSiteStrictMode)
	return r.redirect(r.Here)
}

func signOut(r *request) (page, error) {
	r.setCookie(access.Cookie, "", http.SameSiteStrictMode)
	return r.redirect(r.Here)
}

// setCookie removes the cookie when value is empty.
func (r *request) setCookie(name, value string, site http.SameSite) {
	cookie := &http.Cookie{
		Name: name, Value: value, Path: "/", MaxAge: settingsAge, HttpOnly: true, SameSite: site,
		Secure: r.http.TLS != nil || strings.HasPrefix(r.http.Header.Get("Origin"), "https://"),
	}
	if value == "" {
		cookie.MaxAge = -1
	}
	http.SetCookie(r.out, cookie)
}
