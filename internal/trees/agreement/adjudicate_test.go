package agreement

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"nirukta/treebank"
)

func decide(t *testing.T, choice Choice, sentences ...string) (string, error) {
	t.Helper()
	var treebanks []Treebank
	for i, text := range sentences {
		treebanks = append(treebanks, bankOf(string(rune('a'+i)), "1: "+text))
	}
	cases, err := Gather(t.Context(), treebanks...)
	if err != nil || len(cases) != 1 {
		t.Fatalf("%d cases, %v", len(cases), err)
	}
	tree, err := cases[0].Decide(choice)
	if err != nil {
		return "", err
	}
	var words []string
	for i, d := range Decisions(tree.Sentence) {
		w := tree.Sentence.Words[i]
		words = append(words, fmt.Sprintf("%s/%d/%s %s:%s", w.Form, w.Head, w.Relation, d.Ground, strings.Join(d.From, "")))
	}
	return strings.Join(words, " "), nil
}

func TestDecide(t *testing.T) {
	const low, high = "adya/2/advmod annam/3/obj paca/0/root", "adya/3/advmod annam/3/nsubj paca/0/root"
	for _, c := range []struct {
		name      string
		choice    Choice
		sentences []string
		want      string
	}{
		{"majority", Choice{}, []string{low, high, high}, "adya/3/advmod majority:bc annam/3/nsubj majority:bc paca/0/root unanimous:abc"},
		{"tie", Choice{}, []string{low, high}, "adya/2/advmod tie:a annam/3/obj tie:a paca/0/root unanimous:ab"},
		{"unfinished", Choice{}, []string{"adya annam paca", high}, "adya/3/advmod alone:b annam/3/nsubj alone:b paca/0/root alone:b"},
		{"choice", Choice{"b", map[int]string{2: "a"}}, []string{low, high}, "adya/3/advmod choice:b annam/3/obj choice:a paca/0/root choice:b"},
		{"one word by choice", Choice{"", map[int]string{1: "a"}}, []string{low, high, high}, "adya/2/advmod choice:a annam/3/nsubj majority:bc paca/0/root unanimous:abc"},
		{"the words of the most", Choice{}, []string{"kadā/3/obl cit/1/fixed yāti/0/root", "kadācit/2/advmod yāti/0/root", "kadācit/2/advmod yāti/0/root"},
			"kadācit/2/advmod majority:bc yāti/0/root unanimous:abc"},
		{"another label set votes on heads", Choice{}, []string{low, "adya/3/ADV annam/3/NP2 paca/0/root", high},
			"adya/3/advmod majority:c annam/3/obj tie:a paca/0/root unanimous:ac"},
		{"a majority that is a cycle", Choice{}, []string{"i/2/dep u/3/dep e/4/dep o/0/root", "i/4/dep u/3/dep e/1/dep o/0/root", "i/2/dep u/4/dep e/1/dep o/0/root"},
			"i/4/dep tree:b u/3/dep majority:ab e/1/dep majority:bc o/0/root unanimous:abc"},
	} {
		if got, err := decide(t, c.choice, c.sentences...); got != c.want || err != nil {
			t.Errorf("%s:\n got %s, %v\nwant %s", c.name, got, err, c.want)
		}
	}
}

func TestDecideRefusesWhatIsNoTree(t *testing.T) {
	if _, err := decide(t, Choice{"a", map[int]string{2: "b"}}, "i/2/dep u/0/root", "i/0/root u/1/dep"); !errors.Is(err, ErrNoTree) {
		t.Errorf("a chosen cycle: %v", err)
	}
	if _, err := decide(t, Choice{}, "i/0/root u/0/root", "i/0/root u/0/root"); !errors.Is(err, ErrNoTree) {
		t.Errorf("two roots: %v", err)
	}
	if _, err := decide(t, Choice{Treebank: "z"}, "i/0/root", "i/0/root"); err == nil {
		t.Error("an unknown treebank was chosen")
	}
}

func TestTagsGoByMajority(t *testing.T) {
	cases, _ := Gather(t.Context(), bankOf("a", "phalam/0/root/NOUN/Case=Acc"), bankOf("b", "phalam/0/root/NOUN/Case=Nom"), bankOf("c", "phalam/0/root/NOUN/Case=Nom"))
	tree, err := cases[0].Decide(Choice{})
	if err != nil {
		t.Fatal(err)
	}
	if w := tree.Sentence.Words[0]; w.Feats != "Case=Nom" || w.Attribute("TagsFrom") != "b,c" {
		t.Errorf("%+v", w)
	}
}

// The result must be a tree, with as many votes as the best that trying every choice of heads finds.
func TestBestTreeHasTheMostVotes(t *testing.T) {
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 2))
		ballots := make([]ballot, 2+random.IntN(5))
		for range 2 + random.IntN(3) {
			order := random.Perm(len(ballots))
			for i, word := range order {
				head := 0
				if i > 0 {
					head = order[random.IntN(i)] + 1
				}
				ballots[word].votes = append(ballots[word].votes, vote{head: head})
			}
		}
		heads, err := bestTree(ballots)
		if got, want := votesFor(ballots, heads), mostVotes(ballots, nil); got != want || err != nil {
			t.Fatalf("seed %d: heads %v have %d votes, the best %d; %v", seed, heads, got, want, err)
		}
	}
}

// votesFor is -1 for heads that are no tree.
func votesFor(ballots []ballot, heads []int) (votes int) {
	s := treebank.Sentence{}
	for i, head := range heads {
		s.Words = append(s.Words, treebank.Word{Head: head})
		for _, v := range ballots[i].votes {
			if v.head == head {
				votes++
			}
		}
	}
	if s.Validate() != nil {
		return -1
	}
	return votes
}

func mostVotes(ballots []ballot, heads []int) (most int) {
	if len(heads) == len(ballots) {
		return votesFor(ballots, heads)
	}
	for _, group := range ballots[len(heads)].byHead() {
		most = max(most, mostVotes(ballots, append(heads, group[0].head)))
	}
	return most
}

func TestAnAdjudicatedLemmaIsInTheScriptOfItsWord(t *testing.T) {
	banks := []Treebank{bankOf("a", "1: vanam/0/root/VERB"), bankOf("b", "1: वनम्/0/root/NOUN"), bankOf("c", "1: वनम्/0/root/NOUN")}
	for i, lemma := range []string{"van", "वन", "वन"} {
		banks[i].Trees[0].Sentence.Words[0].Lemma = lemma
	}
	cases, err := Gather(t.Context(), banks...)
	if err != nil {
		t.Fatal(err)
	}
	if tree, err := cases[0].Decide(Choice{}); err != nil || tree.Sentence.Words[0].Lemma != "vana" {
		t.Errorf("got %v, error %v", tree.Sentence, err)
	}
}
