package web

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"

	"nirukta/internal/server"
	"nirukta/internal/service"
	"nirukta/internal/service/access"
)

func (s *site) tree(treebank, id string) *service.Tree {
	s.Helper()
	tree, err := s.svc.Tree(s.Context(), treebank, id)
	if err != nil {
		s.Fatal(err)
	}
	return tree
}

func TestSavingAReading(t *testing.T) {
	s := newSite(t, server.Options{})
	const text = "so 'pi phalaṃ tatraivecchati, na vā |"
	other := s.get("/read", "text", text, "view", "lattice").find(`<option value="(\d+-Pala[^"]*Case=Nom[^"]*)"`)
	s.post(at("/read/save", "text", text, "tag", other), "id", "1").want(200, "Saved in local")
	sentence := s.tree("local", "1").Sentence
	var forms []string
	for _, word := range sentence.Words {
		forms = append(forms, word.Form)
	}
	if got := strings.Join(forms, " "); got != "so 'pi phalaṃ tatra eva icchati , na vā |" || sentence.Text() != text {
		t.Errorf("saved %q of %q", got, sentence.Text())
	}
	if r := sentence.Ranges; sentence.Words[2].Feature("Case") != "Nom" || len(r) != 1 || r[0].Form != "tatraivecchati" || r[0].Attribute("SpaceAfter") != "No" {
		t.Errorf("saved\n%s", sentence)
	}
}

func TestAnUnknownStretch(t *testing.T) {
	s := newSite(t, server.Options{})
	const text = "rāmo ḍhumbharaṅkeṇa saha vanaṃ gacchati"
	page := s.get("/read", "text", text, "view", "lattice")
	stretch, last := page.find(`data-form="ḍhumbharaṅkeṇa">\s*<button id="segment-(.*?)"`), page.find(`verb[^>]*data-form="gacchati">\s*<button id="segment-(.*?)"`)
	here := link{path: "/read/respell"}.With("text", text, "segment", stretch, "choice", last)

	for address, want := range map[string]string{
		here.With("with", "lakṣmaṇena").String(): "rāmo lakṣmaṇena saha vanaṃ gacchati",
		here.With("omit", 1).String():            "rāmo saha vanaṃ gacchati",
	} {
		now := s.get(address).want(200).url.Query()
		if now.Get("text") != want || !strings.HasSuffix(now.Get("choice"), "-gacCati-v") {
			t.Errorf("got %v, want %q and the choice kept", now, want)
		}
	}

	guess := s.get(here.At("/read").String()).find(`name="guess" value="(ḍhumbharaṅka m)"`)
	if after := s.post(here.At("/read/accept").String(), "guess", guess).want(200); strings.Contains(after.text(), "(guessed)") {
		t.Error("the accepted stem is still a guess")
	}
	s.post(here.At("/read/accept").String(), "stem", "टिम्भरु", "kind", "n").want(200)
	s.post(here.At("/read/accept").String(), "stem", "two words", "kind", "n").want(400, "not one Sanskrit stem")
	if left := s.post("/read/forget", "stem", "ḍhumbharaṅka").want(200, "ṭimbharu n"); strings.Contains(left.text(), "ḍhumbharaṅka") {
		t.Error("the stem was not forgotten")
	}
}

func TestImporting(t *testing.T) {
	s := newSite(t, server.Options{})
	const word = "1\tagniḥ\tagni\tNOUN\t_\t_\t0\troot\t_\t_\n\n"
	s.upload(server.UploadPath, "mine.conllu", word+"1\tbroken\n\n").want(200, "Imported mine: 1 sentence", "mine.conllu:3")
	s.upload(server.UploadPath, "mine.conllu", word+word).want(200, "2 sentences", "in place of the earlier one")
	s.upload(server.UploadPath, "noise.bin", "\x00\x01\x02").want(400, "noise.bin")
	s.post(server.UploadPath, "file", "go.mod").want(400, "holds no file")
	if got := s.get("/sources/export", "name", "mine").want(200); got.Body.String() != word+word || !strings.Contains(got.Header().Get("Content-Disposition"), "mine.conllu") {
		t.Errorf("exported %q as %v", got.Body, got.Header())
	}
	s.post("/sources/remove", "name", "mine").want(200)
	s.get("/sources/export", "name", "mine").want(404)
}

// A pause is an empty stretch of a stream, at which it calls a function and gives its error.
type pause func() error

func (p pause) Read([]byte) (int, error) { return 0, p() }

func TestAnImportIsStreamed(t *testing.T) {
	s := newSite(t, server.Options{})
	half := strings.Repeat("1\tagniḥ\tagni\tNOUN\t_\t_\t0\troot\t_\t_\n\n", 20_000)
	upload := func(name string, between pause) answer {
		return s.stream(at(server.UploadPath, "job", 1), name, io.MultiReader(strings.NewReader(half), between, strings.NewReader(half)))
	}
	var midway answer
	upload("whole.conllu", func() error {
		midway = s.get("/sources/progress", "job", 1)
		return io.EOF
	}).want(200, "40,000 sentences")
	midway.want(200, `"stage":"reading"`, "whole.conllu")
	s.get("/sources/progress", "job", 1).want(200, "null")

	upload("cut.conllu", func() error { return io.ErrUnexpectedEOF }).want(400, "cut.conllu")
	s.get("/sources/export", "name", "cut").want(404)
}

// writes lists the routes that change the store.
func writes() (paths []string) {
	for route := range new(workbench).routes() {
		if path, ok := strings.CutPrefix(route, "POST "); ok && !strings.HasPrefix(path, "/settings") {
			paths = append(paths, path)
		}
	}
	return paths
}

func TestVisitorsCannotWrite(t *testing.T) {
	for reason, options := range map[string]server.Options{"needs a token": {Hosts: []string{"localhost"}}, "read-only": {ReadOnly: true}} {
		s := newSite(t, options)
		for _, path := range []string{"/read/correct", "/read/uncorrect", "/sources/prefer", "/read/save", "/trees/save", "/sources/remove"} {
			s.post(at(path, "tree", smallTree, "text", "rāmaḥ", "at", "0.1"), "name", "starter-text").want(http.StatusForbidden, reason)
		}
		s.post(at("/entry/save", "id", "starter-lexicon:gati"), "do", "remove-sense", "n", 1).want(http.StatusForbidden, reason)
		s.post(at(server.UploadPath, "fetch", "absent")).want(http.StatusForbidden, reason)
		s.upload(server.UploadPath, "x.conllu", markedTreebank).want(http.StatusForbidden, reason)
		for _, path := range writes() {
			if got := s.post(at(path, "tree", smallTree, "text", "rāmaḥ"), "name", "starter-text"); got.Code < 400 {
				t.Errorf("%s takes a change from a visitor", path)
			}
			if new(workbench).routes()["GET "+path] == nil {
				s.get(path, "tree", smallTree).want(http.StatusNotFound)
			}
		}
	}
}

func TestSigningIn(t *testing.T) {
	s := newSite(t, server.Options{Hosts: []string{"localhost"}})
	signIn := func(name string, role access.Role) {
		token, err := s.tokens.Add(name, role)
		if err != nil {
			t.Fatal(err)
		}
		s.post("/settings/sign-in", "token", token).want(200, "signed in as "+name)
	}
	save := at("/trees/save", "tree", smallTree)
	s.get("/trees", "tree", smallTree).want(200, "Sign in to make changes")
	s.post("/settings/sign-in", "token", "wrong").want(403, "unknown or was revoked")

	signIn("a", access.RoleAnnotator)
	if cookie := s.cookies[access.Cookie]; !cookie.HttpOnly || cookie.SameSite != http.SameSiteStrictMode {
		t.Errorf("the cookie is %v", cookie)
	}
	s.post("/settings", "name", "b").want(200)
	if s.post(save, "id", "1").want(200); s.tree("a", "1").Author != "a" {
		t.Error("a token's holder saved under another name")
	}
	s.upload(server.UploadPath, "x.conllu", markedTreebank).want(403)
	s.post("/read/accept", "stem", "ṭimbharu", "kind", "n").want(403)
	if got := s.post("/sources/remove", "name", "starter-text"); got.Code < 400 {
		t.Error("an annotator removed a source")
	}

	signIn("b", access.RoleAnnotator)
	s.post(save, "treebank", "a", "id", "2").want(403, "belongs to")
	s.post("/sources/remove", "name", "a").want(403)
	signIn("c", access.RoleEditor)
	s.upload(server.UploadPath, "x.conllu", markedTreebank).want(200, "Imported x")
	s.post("/settings/sign-out").want(200, "Token")
	s.post(save).want(403)
}

func TestTheLocalUserChoosesAName(t *testing.T) {
	s := newSite(t, server.Options{})
	s.post("/settings", "name", "प्रथम; a", "theme", "dark").want(200, "Saved in this browser")
	if theme := s.post(at("/trees/save", "tree", smallTree), "id", "1").want(200).find(`data-theme="(.*?)"`); theme != "dark" {
		t.Errorf("the theme is %q", theme)
	}
	if author := s.tree("प्रथम; a", "1").Author; author != "प्रथम; a" {
		t.Errorf("the author is %q", author)
	}
}

// mirror serves a small Cologne dictionary in the place of Lanman's, from this machine.
func mirror(t *testing.T) {
	files := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasSuffix(r.URL.Path, "lan.txt") {
			http.NotFound(w, r)
			return
		}
		_, _ = io.WriteString(w, "<L>1<pc>1-a<k1>wimBaru<k2>wimBaru\n{@ṭimbharu@}¦ m. an invented word.\n<LEND>\n")
	}))
	t.Cleanup(files.Close)
	t.Setenv("NIRUKTA_MIRROR", files.URL)
}

func TestFetching(t *testing.T) {
	mirror(t)
	s := newSite(t, server.Options{})
	s.post(s.get("/sources").find(`id="fetch-lan" formaction="(.*?)"`)).want(200, "Imported lan: 1 entry", "lan again")
	s.post(at(server.UploadPath, "fetch", os.Getenv("NIRUKTA_MIRROR")+"/lan.txt")).want(404)
}

func TestEditingAnEntry(t *testing.T) {
	s := newSite(t, server.Options{})
	s.upload(server.UploadPath, "small.txt", "dictionary: Small\n\n√ṭimbh\n\n√ḍumbh\n\n"+
		"ṭimbharu\n  primary: √ṭimbh\n  m.\n    - a hopper\n    - a frog [Bhag. ii, 47]\n").want(200)
	here := link{path: "/entry/save"}.With("id", "small:wimBaru")
	for base, step := range []struct {
		fields []any
		has    string
	}{
		{[]any{"do", "sense", "n", 1, "text", "a flea, <टिम्भा>"}, "- a flea, <ṭimbhā>\n"},
		{[]any{"do", "add-sense", "n", 1, "text", "a hare"}, "47]\n    - a hare\n"},
		{[]any{"do", "promote-sense", "n", 3}, "m.\n    - a hare\n"},
		{[]any{"do", "remove-sense", "n", 1}, "m.\n    - a flea"},
		{[]any{"do", "grammar", "n", 1, "text", "n."}, "  n.\n"},
		{[]any{"do", "citation", "n", 1, "text", "Bhag. ii, 48"}, "[Bhag. ii, 48]"},
		{[]any{"do", "edge", "old", "√ṭimbh", "text", "√ḍumbh", "relation", "primary", "affix", "-aru"}, "ṭimbharu\n  primary: √ḍumbh + -aru\n  n."},
		{[]any{"do", "restore", "n", 0}, "primary: √ṭimbh\n  m.\n    - a hopper"},
	} {
		s.post(here.String(), append(step.fields, "base", base)...).want(200, fmt.Sprint("Saved as revision ", base+1))
		if now, err := s.svc.LexemeText(s.Context(), "small:wimBaru", 0); err != nil || !strings.Contains(now.Text, step.has) {
			t.Errorf("%v gives\n%s(%v)", step.fields, now.Text, err)
		}
	}
	sense := here.With("open", "sense-1").String()
	for status, fields := range map[int][]any{
		http.StatusConflict:   {"base", 1, "text", "my words"},
		http.StatusBadRequest: {"base", 8, "text", "my words [never closed"},
	} {
		refused := s.post(sense, append(fields, "do", "sense", "n", 1)...).want(status, "my words")
		if refused.find(`name="base" value="(.*?)"`) != "8" {
			t.Error("the form is not based on the newest revision")
		}
	}
	s.post("/sources/prefer", "name", "starter-lexicon").want(200, "Put small first")
	if order, _ := s.svc.DictionaryOrder(s.Context()); order[0] != "starter-lexicon" {
		t.Errorf("the order is %v", order)
	}
}
