package web

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/service"
	"nirukta/treebank"
)

func (w *workbench) home(r *request) (page, error) {
	sources, err := w.svc.Sources(r.ctx)
	return page{"home", "", sources}, err
}

// dispatch sends what was typed in the one box to the page that fits it.
func (w *workbench) dispatch(r *request) (page, error) {
	return r.redirect(w.pageFor(r, strings.TrimSpace(r.Param("q"))))
}

func (w *workbench) pageFor(r *request, q string) link {
	url, from := r.look.url, r.Param("from")
	switch {
	case q == "":
		return url("/")
	case strings.HasPrefix(strings.Join(strings.Fields(q), ""), "pattern{"):
		return url("/search", "pattern", q)
	case strings.HasPrefix(q, "[") || treebank.Detect([]byte(q)) != "":
		return url("/trees", "tree", q)
	case w.isReference(r, q):
		return url("/library/passage", "ref", q)
	}
	var found service.Lookup
	if len(strings.Fields(q)) == 1 || strings.HasPrefix(q, "√") {
		found, _ = w.svc.Lookup(r.ctx, q, r.from, "") // what is too long for a word is a text
	}
	if isPlainlyAHead(found.Matches) {
		return url("/entry", "id", found.Matches[0].Lexemes[0].ID)
	}
	if work, err := w.svc.Work(r.ctx, q); err == nil && len(found.Matches) == 0 {
		return url("/library/work", "name", work.Name)
	}
	if len(found.Matches) > 0 || slices.ContainsFunc(found.Suggestions, func(m service.Match) bool { return m.Kind == lookup.MatchNear }) {
		return url("/dictionary", "q", q, "from", from)
	}
	return url("/read", "text", q, "from", from)
}

// isPlainlyAHead reports whether a word has an entry, and is at most a form of rarer words besides.
func isPlainlyAHead(matches []service.Match) bool {
	if len(matches) == 0 || matches[0].Kind != lookup.MatchHead || len(matches[0].Lexemes) == 0 {
		return false
	}
	return !slices.ContainsFunc(matches[1:], func(m service.Match) bool {
		return m.Kind != lookup.MatchForm || m.Frequency > matches[0].Frequency
	})
}

// isReference also takes a short name followed by numbers for one, so that the library can say
// that the work is not loaded. A verse that ends in its number has a daṇḍa, or more words.
func (w *workbench) isReference(r *request, q string) bool {
	if strings.HasPrefix(q, "√") || !strings.ContainsAny(q, " .,0123456789") {
		return false
	}
	if _, err := w.svc.Passage(r.ctx, q); err == nil {
		return true
	}
	digit := strings.IndexAny(q, "0123456789")
	return digit > 0 && len(strings.Fields(q[:digit])) <= 2 && strings.Trim(q[digit:], "0123456789.,-– ") == "" && !strings.ContainsAny(q, "|/।॥")
}

type suggestion struct {
	Word  string `json:"word"`
	Gloss string `json:"gloss"`
	URL   string `json:"url"`
}

func (w *workbench) suggest(r *request) (page, error) {
	suggestions := []suggestion{}
	lexemes, _ := w.svc.Suggest(r.ctx, r.Param("q"), script.Auto, 8) // what is half typed may be no word
	for _, x := range lexemes {
		x.Homonym = 0
		suggestions = append(suggestions, suggestion{x.In(r.look.scheme), x.Gloss, r.look.url("/entry", "id", x.ID).String()})
	}
	return r.json(suggestions)
}
