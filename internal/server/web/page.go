package web

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"io"
	"mime"
	"net/http"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/revision"
	"nirukta/internal/server"
	"nirukta/internal/service"
)

// A handler answers a request. With an error it may still return its page, which then shows the
// error; otherwise the error gets a page of its own. The zero page says that all has been sent.
type handler func(*request) (page, error)

// A page names a template and gives it its data.
type page struct {
	Template, Title string
	Data            any
}

// A view is what a template sees.
type view struct {
	*request
	page
	Error string
	Body  template.HTML // for the layout
}

var errNoPage = errors.New("there is no page at this address")

func notFound(*request) (page, error) { return page{}, errNoPage }

func (w *workbench) serve(h handler) http.Handler {
	return http.HandlerFunc(func(out http.ResponseWriter, in *http.Request) {
		var p page
		r, err := newRequest(out, in)
		if err == nil {
			p, err = h(r)
		}
		if err != nil || p.Template != "" {
			w.render(r, p, err)
		}
	})
}

// submit makes the handler of a form whose address carries the state of the page at path. If the change
// fails, that page is shown again with the reason.
func submit(path string, show, change handler) handler {
	return func(r *request) (p page, err error) {
		r.Here = r.Here.At(path)
		if err = r.http.ParseForm(); err == nil {
			p, err = change(r)
		}
		if err != nil && p.Template == "" {
			p, _ = show(r) // the change's error matters more
		}
		return p, err
	}
}

func (w *workbench) render(r *request, p page, failure error) {
	v, status := view{request: r, page: p}, http.StatusOK
	if failure != nil {
		if cause := context.Cause(r.ctx); cause != nil && errors.Is(failure, r.ctx.Err()) {
			failure = cause
		}
		v.Error, status = failure.Error(), statusOf(failure)
		server.Report(r.ctx, failure)
	}
	if p.Template == "" {
		v.page = page{"error", http.StatusText(status), status}
		if status == http.StatusNotFound {
			r.Here = r.look.url("/")
		}
	}
	templates := w.looks[r.look]()
	var body strings.Builder
	var whole bytes.Buffer
	err := templates.ExecuteTemplate(&body, v.Template, v)
	v.Body = template.HTML(body.String())
	if err = cmp.Or(err, templates.ExecuteTemplate(&whole, "layout", v)); err != nil {
		w.log.ErrorContext(r.ctx, "cannot render a page", "template", v.Template, "error", err)
		http.Error(r.out, "an internal error, which is in the server's log", http.StatusInternalServerError)
		return
	}
	r.out.Header().Set("Content-Type", "text/html; charset=utf-8")
	r.out.Header().Set("Cache-Control", "private, no-cache")
	r.out.WriteHeader(status)
	_, _ = whole.WriteTo(r.out) // the browser has gone
}

func statusOf(err error) int {
	_, stale := errors.AsType[*revision.StaleError](err)
	_, tooLarge := errors.AsType[*limit.Error](err)
	switch {
	case service.IsFault(err):
		return http.StatusInternalServerError
	case errors.Is(err, service.ErrNotFound), errors.Is(err, errNoPage):
		return http.StatusNotFound
	case errors.Is(err, service.ErrForbidden), errors.Is(err, service.ErrReadOnly):
		return http.StatusForbidden
	case stale:
		return http.StatusConflict
	case tooLarge:
		return http.StatusUnprocessableEntity
	}
	return http.StatusBadRequest
}

func (r *request) redirect(to link) (page, error) {
	http.Redirect(r.out, r.http, to.String(), http.StatusSeeOther)
	return page{}, nil
}

func (r *request) json(value any) (page, error) {
	r.out.Header().Set("Content-Type", "application/json")
	r.out.Header().Set("Cache-Control", "no-store")
	_ = json.NewEncoder(r.out).Encode(value) // the browser has gone
	return page{}, nil
}

// download sends a file. An error before its first byte gets a page. A later one breaks the
// connection, so that the browser does not keep half a file as a whole one.
func (r *request) download(name string, write func(io.Writer) error) (page, error) {
	file := &attachment{out: r.out, name: name}
	err := write(file)
	if err != nil && file.begun {
		server.Report(r.ctx, err)
		panic(http.ErrAbortHandler)
	} else if err == nil {
		file.begin()
	}
	return page{}, err
}

func (r *request) downloadSVG(name, svg string) (page, error) {
	if svg == "" {
		return page{}, fmt.Errorf("%w: there is no such tree to draw", service.ErrNotFound)
	}
	return r.download(name+".svg", func(w io.Writer) error {
		_, err := io.WriteString(w, svg+"\n")
		return err
	})
}

type attachment struct {
	out   http.ResponseWriter
	name  string
	begun bool
}

func (a *attachment) begin() {
	if !a.begun {
		a.begun = true
		a.out.Header().Set("Content-Type", "application/octet-stream")
		a.out.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": a.name}))
	}
}

func (a *attachment) Write(p []byte) (int, error) {
	a.begin()
	return a.out.Write(p)
}
