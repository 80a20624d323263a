package web

import (
	"html"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"nirukta/internal/server"
)

func starters() []string { return []string{"starter-gillon", "starter-karaka"} }

func TestPages(t *testing.T) {
	s := newSite(t, server.Options{})
	const gati = "starter-lexicon:gati"
	for _, c := range []struct {
		address string
		status  int
		shows   string
	}{
		{"/", 200, "starter-lexicon"},
		{at("/dictionary", "q", "gacchanti"), 200, "to go"},
		{at("/dictionary", "q", "jnana"), 200, "jñāna"},
		{at("/dictionary", "q", "mountain", "mode", "definition"), 200, "giri"},
		{at("/dictionary", "q", "dharmq", "source", "absent"), 404, "absent"},
		{at("/entry", "id", gati), 200, "primary -ti"},
		{at("/entry", "id", gati, "script", "devanagari"), 200, "गति"},
		{at("/entry", "id", gati, "view", "forms"), 200, "gatiḥ 1"},
		{at("/entry", "word", "sthā", "verb", 1, "view", "forms"), 200, "7.3.78"},
		{at("/entry", "id", gati, "view", "citations"), 200, "✓ verified"},
		{at("/entry", "id", gati, "view", "corpus"), 200, "1 occurrence in 1 work"},
		{at("/entry", "word", "gam", "verb", 1, "view", "descendants"), 200, "gamana"},
		{at("/entry", "word", "gamay", "verb", 1), 200, "to go"},
		{at("/entry", "id", gati, "view", "absent"), 404, "no page"},
		{at("/entry", "id", "starter-lexicon:absent"), 404, "absent"},
		{at("/entry/citation", "id", gati, "n", 9), 404, "no citation 9"},
		{at("/concordance", "word", "karman", "features", "loc"), 200, "karmaṇy"},
		{at("/library", "q", "gita"), 200, "Bhagavadgītā"},
		{at("/library", "q", "karmaṇyevādhikāraste mā phaleṣu"), 200, "BhG, 2, 47"},
		{at("/library/work", "name", "BhG"), 200, "Bhagavadgītā"},
		{at("/library/passage", "ref", "BhG 4", "cited", 1), 200, "cited "},
		{at("/library/passage", "ref", "BhG 4.17"), 200, "gait"},
		{at("/library/word", "source", "starter-text", "sentence", 0, "word", 2), 200, "kṣetre loc. sg. n. of kṣetra"},
		{at("/library/word", "source", "starter-text", "sentence", 0, "word", 99), 404, "no word 99"},
		{at("/read", "text", "rāmo vanaṃ gacchati"), 200, "rāmaḥ"},
		{at("/read", "text", strings.Repeat("rāmo vanaṃ gacchati | ", 40)), 200, "1–30 of 40"},
		{at("/read", "text", "rāmo vanaṃ gacchati", "at", "0.2"), 200, "Other readings"},
		{at("/read", "text", "rāmo vanaṃ gacchati", "segments", "all"), 200, "solutions"},
		{at("/read/tree", "text", "gacchati vanaṃ rāmaḥ", "at", "0.1"), 200, "Prose order rāmaḥ vanam gacchati"},
		{at("/read/word", "text", "rāmo vanaṃ gacchati", "at", "0.9"), 404, "no word at"},
		{at("/read/export", "ref", "BhG 2", "format", "absent"), 400, "use html, vocabulary"},
		{at("/read", "text", "rāmaśca"), 200, "ind. and"},
		{at("/read", "text", "This is plainly written in the English language"), 200, "is in English"},
		{at("/read", "text", "rāmo gacchati", "script", "telugu"), 200, "రామో"},
		{at("/read", "text", "123"), 200, "no Sanskrit"},
		{at("/read", "text", "rāmaḥ", "choice", "absent"), 200, "1 choice of yours no longer fits"},
		{at("/trees", "tree", smallTree, "labels", "ud"), 200, "nsubj"},
		{at("/trees", "tree", "[S [NP1s bālaḥ] [VP"), 200, "Line 1"},
		{at("/trees", "tree", smallTree, "head", []string{"2", "1", "0"}), 200, "Not a whole tree"},
		{at("/treebanks", "name", "starter-karaka", "page", 9), 200, "Past the end"},
		{at("/search", "pattern", "pattern { e: X -> Y }", "key", "e.label", "in", "starter-karaka"), 200, "kartā"},
		{"/search?pattern=pattern{X->Y;X<<Y}", 200, "matches in"},
		{at("/search", "pattern", "VP < NP2", "language", "tregex"), 200, "matches in"},
		{at("/search", "pattern", "pattern { X -> }"), 200, "Line 1, column"},
		{at("/compare", "treebank", starters(), "labels", "karaka"), 200, "Confusion of relations"},
		{at("/compare/difference", "treebank", starters(), "kind", "ellipsis"), 200, "Difference 1 of"},
		{at("/compare/difference", "treebank", starters(), "n", 999), 200, "No more differences"},
		{at("/sources/export", "name", "starter-text", "format", "absent"), 400, "absent"},
		{at("/", "script", "runes"), 400, "runes"},
		{"/absent", 404, "no page"},
	} {
		s.get(c.address).want(c.status, c.shows)
	}
	if marked := s.get("/entry/citation", "id", gati, "n", 1).find(`<mark>(.*?)</mark>`); marked != "gatiḥ" {
		t.Errorf("the citation marks %q", marked)
	}
}

func TestTheBoxFindsThePage(t *testing.T) {
	s := newSite(t, server.Options{})
	for typed, path := range map[string]string{
		"गति": "/entry", "√gam": "/entry", "gacchanti": "/dictionary", "dharmq": "/dictionary",
		"rāmo vanaṃ gacchati": "/read", maxim: "/read", "rāmo vanaṃ gacchati || 12": "/read",
		"BhG 2.47": "/library/passage", "Bhag. ii, 47": "/library/passage", "RV 1.1.1": "/library/passage", "BhG": "/library/work",
		smallTree: "/trees", "pattern { X [] }": "/search", " ": "/",
	} {
		if got := s.get("/go", "q", typed).url.Path; got != path {
			t.Errorf("%q leads to %s, want %s", typed, got, path)
		}
	}
	s.get("/suggest", "q", "gat", "script", "devanagari").want(200, `"word":"गति"`)
}

var (
	anyLink = regexp.MustCompile(`(?:href|src)="([^"#][^"]*)`)
	anyID   = regexp.MustCompile(` id="([^"]*)"`)
	// inline finds what the Content-Security-Policy would refuse, and the fixtures' markup.
	inline = regexp.MustCompile(`<img|<style|<script[^>]*>[^<]|<[^>"]*(?:"[^"]*"[^>"]*)* (?:style|on\w+)=|ZgotmplZ`)
)

// TestCrawl follows links through pages full of markup, taking a few of each shape of address.
func TestCrawl(t *testing.T) {
	s := newSite(t, server.Options{})
	s.importMarkup()
	both := []string{markedName + "a", markedName + "b"}
	queue := []string{
		at("/entry", "word", "āgneya"), at("/entry", "id", markedName+"d:agni"), at("/dictionary", "q", markup), at("/read", "text", "āgneyaḥ "+markup),
		at("/compare", "treebank", both), at("/trees", "treebank", both[1], "id", markup), at("/library/passage", "source", both[0]),
		at("/search", "pattern", "pattern { e: X -> Y }", "key", "e.label", "in", both[0]), at("/trees", "tree", "[S "+markup), "/?script=devanagari",
	}
	for _, address := range queue[:len(queue)-1] {
		if !strings.Contains(s.get(address).Body.String(), "&lt;img") {
			t.Errorf("%s does not show the markup as text", address)
		}
	}
	shapes, seen, reached := map[string]int{}, map[string]bool{}, map[string]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		page := s.get(queue[0]).want(http.StatusOK)
		if reached[strings.Split(queue[0], "?")[0]] = true; !strings.HasPrefix(page.Header().Get("Content-Type"), "text/html") {
			continue
		}
		checkMarkup(t, page)
		for _, match := range anyLink.FindAllStringSubmatch(page.Body.String(), -1) {
			to, err := url.Parse(html.UnescapeString(match[1]))
			if err != nil || to.Host != "" || !strings.HasPrefix(to.Path, "/") {
				t.Fatalf("%s leads outside, to %s", page.url, match[1])
			}
			to.Fragment = ""
			if script := page.url.Query().Get("script"); to.Query().Get("script") != script && !strings.HasPrefix(to.Path, "/static/") {
				t.Errorf("%s loses its script in the link to %s", page.url, to)
			}
			shape := to.Path + to.Query().Get("view") + strings.Join(slices.Sorted(maps.Keys(to.Query())), " ")
			if !seen[to.String()] && shapes[shape] < 2 {
				seen[to.String()], shapes[shape], queue = true, shapes[shape]+1, append(queue, to.String())
			}
		}
	}
	for route := range new(workbench).routes() {
		path, isGet := strings.CutPrefix(route, "GET ")
		if isGet && !reached[strings.TrimSuffix(path, "{$}")] && !slices.Contains([]string{"/suggest", "/sources/progress", "/read/respell", "/read/word", "/library/word"}, path) {
			t.Errorf("no link leads to %s", path)
		}
	}
}

func checkMarkup(t *testing.T, page answer) {
	t.Helper()
	if found := inline.FindString(page.Body.String()); found != "" {
		t.Errorf("%s has %s", page.url, found)
	}
	if policy := page.Header().Get("Content-Security-Policy"); !strings.Contains(policy, "default-src 'self'") || strings.Contains(policy, "unsafe") {
		t.Errorf("%s has the policy %q", page.url, policy)
	}
	ids := map[string]bool{}
	for _, match := range anyID.FindAllStringSubmatch(page.Body.String(), -1) {
		if ids[match[1]] {
			t.Errorf("%s has the id %q twice", page.url, match[1])
		}
		ids[match[1]] = true
	}
}

// FuzzAddress gives each page's parameters any text. The page may refuse it, but must be drawn.
func FuzzAddress(f *testing.F) {
	s := newSite(f, server.Options{})
	addresses := []string{
		"/go?q=A", "/suggest?q=A", "/read?text=A&segment=B&choice=B", "/read?text=so'pi+A&tag=B&segments=all&script=devanagari",
		"/read/respell?text=rAmaH+A&segment=0-rAmaH-n&with=B", "/dictionary?q=A&page=B", "/dictionary?q=A&mode=suffix", "/entry?word=A&verb=B&view=forms",
		"/entry?id=A&view=B", "/concordance?word=A&features=B", "/library/passage?ref=A&page=B", "/library/word?source=starter-text&sentence=A&word=B",
		"/trees?tree=A&head=B&relation=B", "/trees?treebank=starter-karaka&id=%231&head=A&head=B", "/trees/svg?tree=A&n=B",
		"/search?pattern=A&key=B", "/compare/difference?treebank=starter-gillon&treebank=starter-karaka&n=A&kind=B",
	}
	for i := range addresses {
		for _, seed := range [][2]string{{"gati", "1"}, {smallTree, "-5"}, {"3", "99999999999"}, {"é ॐ\xff'ṃ |", "0-so-n"}, {markedTreebank, ""}} {
			f.Add(uint8(i), seed[0], seed[1])
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, a, b string) {
		s.TB = t
		page := s.get(strings.NewReplacer("=A", "="+url.QueryEscape(a), "+A", "+"+url.QueryEscape(a), "=B", "="+url.QueryEscape(b)).Replace(addresses[int(which)%len(addresses)]))
		if page.Code >= http.StatusInternalServerError {
			t.Fatalf("%s: status %d", page.url, page.Code)
		}
		if strings.HasPrefix(page.Header().Get("Content-Type"), "text/html") {
			checkMarkup(t, page)
		}
	})
}
