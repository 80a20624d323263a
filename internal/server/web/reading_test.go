package web

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"nirukta/internal/server"
)

// garden returns a work of one chapter with numbered verses. Each has the form phalaṃ as an object,
// which is wrongly tagged as a nominative.
func garden(work string, verses int) string {
	var b strings.Builder
	fmt.Fprintf(&b, "## text: %s\n## chapter: %[1]s, 1\n", work)
	for n := 1; n <= verses; n++ {
		name := work[:1] + strings.Repeat("ra", n%7) + strings.Repeat("li", n/7) + "ka"
		fmt.Fprintf(&b, "# text = %[2]saḥ phalaṃ khādati\n# sent_id = %[1]d\n# sent_counter = %[1]d\n"+
			"1\t%[2]saḥ\t%[2]sa\tNOUN\t_\tCase=Nom|Gender=Masc|Number=Sing\t3\tnsubj\t_\tOccId=%[1]d\n"+
			"2\tphalaṃ\tphala\tNOUN\t_\tCase=Nom|Gender=Neut|Number=Sing\t3\tobj\t_\tUnsandhied=phalam|Confidence=0.%[3]d\n"+
			"3\tkhādati\tkhād\tVERB\t_\tTense=Pres|Mood=Ind|Person=3|Number=Sing\t0\troot\t_\t_\n\n",
			n, strings.ToLower(name[:len(name)-1]), map[bool]int{true: 4, false: 9}[n%20 == 0])
	}
	return b.String()
}

func TestCorrectingAChapter(t *testing.T) {
	s := newSite(t, server.Options{})
	s.upload(server.UploadPath, "one.conllu", garden("Vana", 40)).want(200)
	s.upload(server.UploadPath, "two.conllu", garden("Sara", 3)).want(200)
	accusatives := func(ref string) int {
		return strings.Count(s.get("/read/export", "ref", ref, "format", "conllu").want(200).Body.String(), "Case=Acc")
	}
	here := link{path: "/read/correct"}.With("ref", "Vana 1", "page", 2, "at", "39.2")
	page := s.get(here.At("/library/passage").String()).want(200, "1 doubtful word", "40% sure")
	reading := page.find(`name="reading" value="([^"]*Case=Acc[^"]*Gender=Neut[^"]*)"`)

	s.post(here.String(), "reading", reading).want(200, "Saved by local", "phalam acc. sg. n.")
	refused := s.post(here.String(), "division", "phalam", "form0", "phalam", "gloss0", "a fig").want(http.StatusConflict, "local has changed")
	if refused.find(`name="gloss0" value="(.*?)"`) != "a fig" {
		t.Error("the refusal lost what was typed")
	}
	s.post(here.String(), "base", 1, "form0", "phalam", "gloss0", "a fig").want(200, "acc. sg. n. a fig")
	exported := s.get("/read/export", "ref", "Vana 1.40", "format", "conllu").want(200).Body.String()
	if !strings.Contains(exported, "Number=Sing\t3\tobj\t_\tUnsandhied=phalam|Corrected=Yes") || !strings.Contains(exported, "OccId=40") {
		t.Errorf("a new tag should keep the tree and the other words:\n%s", exported)
	}

	s.post("/sources/remove", "name", "one").want(200)
	s.upload(server.UploadPath, "three.conllu", garden("Tala", 2)+garden("Vana", 40)).want(200)
	here = here.With("at", "41.2")
	s.get(here.At("/library/passage").String()).want(200, "Saved by local", "a fig")
	for _, step := range []struct {
		scope      string
		base       int
		vana, sara int
	}{{"line", 2, 1, 0}, {"work", 3, 40, 0}, {"everywhere", 1, 40, 3}} {
		s.post(here.String(), "base", step.base, "scope", step.scope).want(200)
		if vana, sara := accusatives("Vana 1"), accusatives("Sara 1"); vana != step.vana || sara != step.sara {
			t.Errorf("scope %s reaches %d and %d verses", step.scope, vana, sara)
		}
	}
	s.get("/read", "text", "phalaṃ patati").want(200, "a fig")

	id := s.get("/read/corrections").want(200, "everywhere, from Vana, 1, 40").find(`name="id" value="(.*?)"`)
	s.post("/read/uncorrect", "id", id).want(200, "No word has been corrected")
	s.get("/read/corrections", "id", id).want(200, "a fig", "taken back")
	if accusatives("Vana 1") != 0 {
		t.Error("the correction is still applied")
	}

	s.post(here.String(), "division", "pha-lam").want(200, "Saved")
	if got := s.get("/read/export", "ref", "Vana 1.40", "format", "conllu").Body.String(); strings.Contains(got, "nsubj") || !strings.Contains(got, "2-3\tphalaṃ") {
		t.Errorf("a new division should end the tree:\n%s", got)
	}
}

func TestTitlesFollowTheScript(t *testing.T) {
	s := newSite(t, server.Options{})
	s.get("/library/passage", "ref", "BhG 2.47", "script", "devanagari").want(200, "भगवद्गीता")
	s.get("/library", "script", "devanagari").want(200, "भगवद्गीता")
}
