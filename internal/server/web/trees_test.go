package web

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"nirukta/internal/server"
	"nirukta/internal/service"
)

func (s *site) storedTree(name, id string) *service.Tree {
	s.Helper()
	tree, err := s.svc.Tree(s.Context(), name, id)
	if err != nil {
		s.Fatal(err)
	}
	return tree
}

func TestRevisingATree(t *testing.T) {
	s := newSite(t, server.Options{})
	s.post(at("/trees/save", "tree", smallTree), "id", "1").want(200, "Saved as revision 1")
	stored := link{path: "/trees/save"}.With("treebank", "local", "id", "1", "revision", 1)

	relabelled := stored.With("head", []string{"3", "3", "0"}, "relation", []string{"NP1s", "place", "root"})
	s.post(relabelled.String(), "id", "1", "base", 1).want(200, "revision 2, with 1 faulty relation", "not in the label set")
	if tree := s.storedTree("local", "1"); tree.Sentence.Words[1].Relation != "place" || tree.Gillon == "" {
		t.Errorf("a new relation should keep the brackets:\n%s%s", tree.CoNLLU, tree.Gillon)
	}

	moved := stored.With("do", "attach", "item", 2, "target", 1).String()
	refused := s.post(moved, "id", "1", "base", 1, "note", "my doubt").want(http.StatusConflict, "already has revision 2")
	refused.find(`(class="arc" data-word="2" data-head="1")`)
	if refused.find(`name="note"[^>]* value="(.*?)"`) != "my doubt" {
		t.Error("the refusal lost what was typed")
	}
	s.post(moved, "id", "1", "base", refused.find(`name="base" value="(.*?)"`)).want(200, "revision 3")
	if tree := s.storedTree("local", "1"); tree.Sentence.Words[1].Head != 1 || tree.Gillon != "" {
		t.Errorf("a new head should end the brackets:\n%s%s", tree.CoNLLU, tree.Gillon)
	}

	s.post(stored.With("head", []string{"2", "1", "0"}).String(), "id", "1", "base", 3).want(400, "Not a whole tree")
	s.post(stored.With("head", "3", "relation", "two words").String(), "id", "1", "base", 3).want(400, "has a space")
	s.post(stored.At("/trees/delete").String(), "id", "1", "base", 3).want(200, "deleted the tree")
	s.post(stored.At("/trees/revert").String(), "id", "1", "base", 4, "revision", 1).
		want(200, "Saved as revision 5", "back to revision 1")
	of := s.get(stored.At("/trees").String()).find(`name="of" value="(.*?)"`)
	s.post(stored.String(), "treebank", "local", "id", "1", "base", 5, "of", of).want(200, "Saved as revision 6")
	s.post(stored.String(), "treebank", "local", "id", "copy", "base", 6, "of", of).want(200, "Saved as revision 1")
	s.get("/trees/svg", "treebank", "local", "id", "1", "drawing", "constituency").want(200, "NP7")
}

func TestWorkingThroughATreebank(t *testing.T) {
	s := newSite(t, server.Options{})
	s.post(at("/treebanks/copy", "name", "starter-karaka"), "as", "mine").want(200, "0 of 50 done")
	save := func(id string, base int, state string, step ...any) answer {
		address := link{path: "/trees/save"}.With("treebank", "mine", "id", id).With(step...)
		return s.post(address.String(), "treebank", "mine", "id", id, "base", base, "state", state, "unfinished", 1)
	}
	save("2", 1, "doubtful").want(200, "Saved sentence 2", "3 of 50")
	save("1", 1, "done").want(200, "1 of 50 done, 1 doubtful", "3 of 50")
	save("1", 2, "done").want(200, "Saved sentence 1", "Go on with the drafts")
	if got := s.storedTree("mine", "1").Revision; got != 2 {
		t.Errorf("accepting it again made revision %d", got)
	}

	typo := []any{"do", "attach", "item", 1, "target", 3, "label", "kartāā"}
	save("3", 1, "", typo...).want(400, `"kartāā", which is not in the label set`, "Add kartāā to the label set")
	save("3", 1, "done", "do", "detach", "item", 1).want(400, "cannot be marked done")
	s.post(at("/trees/labels", "treebank", "mine", "id", "3"), "label", "kartāā").want(200)
	save("3", 1, "done", typo...).want(200, "2 of 50 done")
	s.post(at("/treebanks/labels", "name", "mine"), "labels", "karaka").want(200, "Saved the label set", "1 faulty relation")
	if text := s.get("/treebanks", "name", "mine", "state", "doubtful").want(200, "kanyā").text(); strings.Contains(text, "bālakaḥ") {
		t.Error("the doubtful sentences are listed with others")
	}

	s.post(at("/treebanks/copy", "name", "mine"), "as", "second", "blank", "on").want(200, "0 of 50 done", "blank")
	if tree := s.storedTree("second", "1"); tree.Sentence.HasHeads() {
		t.Errorf("a blank copy has arcs:\n%s", tree.CoNLLU)
	}
}

func TestStartingATreebankFromAText(t *testing.T) {
	s := newSite(t, server.Options{})
	s.post("/treebanks/new", "name", "pasted", "text", "रामो वनं गच्छति\nसीता फलं खादति", "relations", "karaka", "lines", "on").
		want(200, "0 of 2 done", "kartā", "karma")
	ref := s.get("/treebanks/new", "work", s.get("/treebanks/new").find(`name="work"[^>]*><option value=""></option>\s*<option value="(.*?)"`)).
		find(`name="ref"[^>]*value="(.+?)"`)
	s.post("/treebanks/new", "name", "chapter", "ref", ref, "blank", "on").want(200, "1 of")
	s.post("/treebanks/new", "name", "verse", "ref", "BhG 2.47").want(200, "1 of 1", "adhikāra", "akarmaṇi")
	s.post("/treebanks/new", "name", "verse", "text", "kept as typed").want(400, "already a source", "kept as typed")
	s.post("/treebanks/new", "name", "both", "text", "rāmaḥ", "ref", "BhG 2.47").want(400, "not both")
	s.post("/treebanks/new", "name", "none").want(400, "choose a chapter")
	for name, wantTrees := range map[string]bool{"pasted": true, "chapter": false} {
		info, err := s.svc.Treebank(t.Context(), name)
		if err != nil || info.Trees > 0 != wantTrees || len(info.Labels) == 0 {
			t.Errorf("%s: %+v, %v", name, info, err)
		}
	}
}

func TestSteppingAndThenMerging(t *testing.T) {
	s := newSite(t, server.Options{})
	s.post(at("/trees/save", "tree", "[S [NP1s aśvaḥ] [VP dhāvati]]"), "treebank", "a", "id", "0").want(200)
	s.post(at("/trees/save", "tree", smallTree), "treebank", "a", "id", "1").want(200)
	s.post(at("/treebanks/copy", "name", "a"), "as", "b").want(200, "kept by local")
	other := at("/trees/save", "tree", smallTree, "head", []string{"3", "1", "0"}, "relation", []string{"NP1", "NP7", "root"})
	s.post(other, "treebank", "b", "id", "1", "base", 1).want(200)
	both, into := []string{"a", "b"}, "local-adjudicated"
	s.post(at("/compare/adjudicate", "treebank", both),
		"treebank", into, "a", "a", "b", "b", "sentence", "1", "take", "words", "word1", "a", "word2", "b").
		want(200, "No more differences", "Saved 1 in "+into)
	revisited := s.get("/compare/difference", "treebank", both).want(200, "already in "+into)
	if got := revisited.find(`name="word1" value="(.)" checked`) + revisited.find(`name="word2" value="(.)" checked`); got != "ab" {
		t.Errorf("the choices a and b come back as %s", got)
	}
	name := s.get("/compare", "treebank", both).find(`name="into" value="(.*?)"`)
	s.post(at("/compare/merge", "treebank", both), "into", name).want(200, "Merged into "+into+": 2 trees", "1 sentence that it already had")
	if words := s.storedTree(into, "1").Sentence.Words; words[0].Relation != "NP1s" || words[1].Head != 1 {
		t.Errorf("decided %v", words)
	}
}

func TestSearchTablesAndDownloads(t *testing.T) {
	s := newSite(t, server.Options{})
	const tree = "# sent_id = %d\n1\t%s\t%[2]s\tNOUN\t_\tCase=%s\t2\t%s\t_\t_\n2\tasti\tas\tVERB\t_\t_\t0\troot\t_\t_\n\n"
	first, second := fmt.Sprintf(tree, 1, "agni", "Nom", "nsubj"), fmt.Sprintf(tree, 2, "=vana", "Loc", "obl")
	s.upload(server.UploadPath, "mine.conllu", first+second+first).want(200)
	query := link{path: "/search"}.With("pattern", "pattern { e: V -> N; N [Case] }", "key", []string{"N.lemma", "e.label"})
	s.get(query.With("script", "devanagari").String()).want(200, "3 matches", "अग्नि", "The starter sources were left out")
	if all := s.get(query.With("starters", 1).String()).want(200, "starter-gillon"); strings.Contains(all.text(), "left out") {
		t.Error("the starters are still left out")
	}
	for _, c := range []struct {
		address link
		want    string
	}{
		{query.With("format", "conllu", "cluster", []string{"agni", "nsubj"}), first + first},
		{query.With("format", "counts"), "agni,2,0,2"},
		{query.With("format", "csv"), "2,mine,2,,N,1,'=vana,"},
	} {
		if got := s.get(c.address.At("/search/download").String()).want(200).Body.String(); !strings.Contains(got, c.want) {
			t.Errorf("%s lacks %q:\n%s", c.address, c.want, got)
		}
	}
}

// BenchmarkOpenATreebank opens the list, the first sentence and the last.
func BenchmarkOpenATreebank(b *testing.B) {
	for _, size := range []int{50, 3000} {
		s := newSite(b, server.Options{})
		s.upload("/compare/upload", "mine.txt", strings.Repeat(smallTree+"\n", size)).want(200)
		for name, address := range map[string]string{
			"list": at("/treebanks", "name", "mine"), "first": at("/trees", "treebank", "mine", "id", 1),
			"last": at("/trees", "treebank", "mine", "id", size),
		} {
			b.Run(fmt.Sprint(name, "/", size), func(b *testing.B) {
				for b.Loop() {
					if code := s.get(address).Code; code != http.StatusOK {
						b.Fatal(code)
					}
				}
			})
		}
	}
}
