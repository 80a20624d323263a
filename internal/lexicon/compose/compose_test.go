package compose

import (
	"strings"
	"testing"

	"nirukta/internal/grammar/ruletable"
)

func vocabulary(stem string, isVerb bool) (Part, bool) {
	words := map[string]string{
		"mṛga": "deer", "ari": "enemy", "rājan": "king", "indra": "lord", "manas": "mind", "ratha": "chariot",
		"vāc": "speech", "jāla": "net", "nāman": "name", "kuśika": "Kuśika", "mahat": "great", "vidyā": "knowledge",
		"ka": "who", "vāṭa": "fence", "bhāra": "load", "śuci": "pure", "nayana": "eye",
	}
	if isVerb {
		words = map[string]string{"gam": "to go", "kṛt": "to cut", "vid": "to know", "āgam": "to come"}
	}
	for word, gloss := range words {
		if ruletable.SLP1(word) == stem {
			return Part{Gloss: gloss, Count: 2000, IsNoun: gloss != "pure"}, true
		}
	}
	return Part{}, false
}

func TestGloss(t *testing.T) {
	for word, want := range map[string]string{
		"mṛgāri": "deer + enemy", "rājendra": "king + lord", "manoratha": "mind + chariot", "vāgjāla": "speech + net",
		"mahāvidya": "great + knowledge", "mṛgarājaratha": "deer + king + chariot", "indraṇayana": "lord + eye",
		"anāman": "without name", "aśuci": "not pure", "śucitva": "being pure", "bhārin": "having load",
		"kauśika": "of Kuśika", "kartana": "cutting", "rathavid": "chariot + knowing",
		"√anugam": "after, along + to go", "√samāgam": "together + to come", "√gamay": "to cause to go",
		"√śucībhū": "to become pure",
		"kavāṭa":   "", "ghaṭa": "", "√paṭh": "", strings.Repeat("mṛga", 20): "",
	} {
		lemma, isVerb := strings.CutPrefix(word, "√")
		if got := Gloss(ruletable.SLP1(lemma), isVerb, vocabulary); got != want {
			t.Errorf("%s: got %q, want %q", word, got, want)
		}
	}
}

func TestSearchIsBounded(t *testing.T) {
	asked := 0
	everything := func(stem string, _ bool) (Part, bool) {
		asked++
		return Part{Gloss: "x", Count: 1}, len(stem) < 6
	}
	Gloss(strings.Repeat("A", MaxLength), false, everything)
	if asked > 2000 {
		t.Errorf("the vocabulary was asked %d times", asked)
	}
}
