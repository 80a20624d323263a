package web

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"nirukta/internal/base/paging"
	"nirukta/internal/grammar/script"
	"nirukta/internal/service/access"
)

// A request is what a page is made from. Templates use its exported methods and fields.
type request struct {
	http *http.Request
	out  http.ResponseWriter
	ctx  context.Context

	Here link // the page, with all its state
	look look
	from script.Scheme // of the Sanskrit in the parameters
}

// newRequest returns a request that can be used even with an error.
func newRequest(out http.ResponseWriter, in *http.Request) (*request, error) {
	address := url.URL{RawQuery: strings.ReplaceAll(in.URL.RawQuery, ";", "%3B")} // a pattern typed into the address bar has them
	r := &request{http: in, out: out, ctx: access.Remote(in.Context()), Here: link{in.URL.Path, address.Query()}}
	if actor := r.Actor(); actor.Role == access.RoleLocal { // a token brings its own name
		actor.Name = strings.TrimSpace(r.Cookie("name"))
		r.ctx = access.With(r.ctx, actor)
	}
	var badScript, badFrom error
	if r.look.scheme, badScript = script.ParseScheme(r.Param("script")); r.look.scheme == script.Auto {
		if kept, _ := script.ParseScheme(r.Cookie("script")); kept != script.IAST {
			r.look.scheme = kept
		}
	}
	r.Here = r.Here.With("script", r.look.name())
	r.from, badFrom = script.ParseScheme(r.Param("from"))
	return r, cmp.Or(badScript, badFrom)
}

// Param returns a parameter of the URL.
func (r *request) Param(name string) string { return r.Here.query.Get(name) }

// Params returns each value of a parameter.
func (r *request) Params(name string) []string { return r.Here.query[name] }

// Field returns a field of a form that was posted. The fields of an upload are not read.
func (r *request) Field(name string) string {
	_ = r.http.ParseForm() // submit has reported any error
	return r.http.PostForm.Get(name)
}

// Number returns a parameter that counts something, or 0.
func (r *request) Number(name string) int { return number(r.Param(name)) }

func number(text string) int {
	n, err := strconv.ParseUint(text, 10, 24)
	if err != nil {
		return 0
	}
	return int(n)
}

const cookiePrefix = "nirukta_"

// Cookie returns one of the browser's settings.
func (r *request) Cookie(name string) string {
	cookie, err := r.http.Cookie(cookiePrefix + name)
	if err != nil {
		return ""
	}
	value, _ := url.QueryUnescape(cookie.Value) // a damaged setting is no setting
	return value
}

// Actor returns who is asking.
func (r *request) Actor() access.Actor { return access.From(r.ctx) }

// Annotator returns the name under which the user may change treebanks, or "".
func (r *request) Annotator() string {
	name, _ := access.Annotator(r.ctx, "")
	return name
}

// IsEditor reports whether the user may change what everyone shares.
func (r *request) IsEditor() bool {
	_, err := access.Editor(r.ctx, "")
	return err == nil
}

// page returns the stretch of a list that the parameter "page" asks for.
func (r *request) page(size int) paging.Request {
	return stretch((max(r.Number("page"), 1)-1)*size, size)
}

func stretch(start, size int) paging.Request {
	return paging.Request{First: size, After: strconv.Itoa(start)}
}

// A pager leads through the pages of a list.
type pager struct {
	First, Last, Total int // items, from 1
	Page, Pages        int
	Here               link
}

func (r *request) pager(total, size int) pager {
	page := max(r.Number("page"), 1)
	return pager{(page-1)*size + 1, min(page*size, total), total, page, (total + size - 1) / size, r.Here}
}

// A list is one page of items.
type list[T any] struct {
	Items []T
	Pager pager
}

// listOf asks for the page of size items that the request wants.
func listOf[T any](r *request, size int, get func(paging.Request) (paging.Page[T], error)) (list[T], error) {
	page, err := get(r.page(size))
	return list[T]{page.Nodes, r.pager(page.TotalCount, size)}, err
}
