package web

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"net/http"
	"path"
)

//go:embed static templates
var files embed.FS

// assets serves static/. Their address holds a hash of them all, so a browser can keep them for ever.
type assets struct{ version string }

func newAssets() assets {
	hash := sha256.New()
	names, _ := fs.Glob(files, "static/*") // the pattern is sound, and embedded files can be read
	for _, name := range names {
		content, _ := files.ReadFile(name)
		hash.Write(content)
	}
	return assets{fmt.Sprintf("%x", hash.Sum(nil)[:6])}
}

func (a assets) url(name string) string { return "/static/" + a.version + "/" + name }

func (a assets) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := path.Base(r.PathValue("file"))
	content, err := files.ReadFile("static/" + name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	// Not package mime's table, which Windows fills from its registry, sometimes wrongly.
	types := map[string]string{".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
	w.Header().Set("Content-Type", types[path.Ext(name)]+"; charset=utf-8")
	if r.PathValue("version") == a.version {
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	_, _ = w.Write(content) // the browser has gone
}
