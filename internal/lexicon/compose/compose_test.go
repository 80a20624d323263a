package compose

import (
	"strings"
	"testing"

	"nirukta/internal/grammar/ruletable"
)

var known = map[Class]string{
	Noun: "mṛga:deer ari:enemy rājan:king manas:mind ratha:chariot vāc:speech jāla:net nāman:name vidyā:knowledge " +
		"vāṭa:fence bhāra:load nayana:eye indra:lord ambu:water vaṃśa:lineage/bamboo agra:tip netṛ:leader",
	Action:       "adhikāra:authority śoṣa:drying",
	Name:         "kuśika:Kuśika",
	Adjective:    "mahat:great śuci:pure dhavala:white",
	Participle:   "bhinna:split",
	Pronoun:      "ka:who anya:other",
	Indeclinable: "tu:but",
	Verb:         "gam:go kṛt:cut vid:know āgam:come kūj:coo mṛ:die darśay:show dhā:put niṣidh:forbid",
}

func vocabulary(stem string, isVerb bool) (Part, bool) {
	for class, words := range known {
		for pair := range strings.FieldsSeq(words) {
			word, glosses, _ := strings.Cut(pair, ":")
			gloss, other, _ := strings.Cut(glosses, "/")
			if class == Verb {
				gloss = "to " + gloss
			}
			if ruletable.SLP1(word) == stem && isVerb == (class == Verb) {
				return Part{Gloss: gloss, Other: other, Count: 2000, Class: class}, true
			}
		}
	}
	return Part{}, false
}

func TestGloss(t *testing.T) {
	for word, want := range map[string]string{
		"manoratha": "mind + chariot", "vāgjāla": "speech + net", "mahāvidya": "great + knowledge",
		"indraṇayana": "lord + eye", "vaṃśāgra": "lineage/bamboo + tip", "rathendra": "lord of chariot",
		"mṛgāri": "lion", "ambumuc": "cloud", "rathavid": "knowing chariot",
		"anāman": "without name", "aśuci": "not pure", "śucitva": "being pure", "bhārin": "having load",
		"kauśika": "of Kuśika, descendant of Kuśika", "kartana": "cutting", "dhavaliman": "being white",
		"anyadā": "at other time", "pratibhinna": "split", "saṃśoṣa": "drying", "adhīkāra": "authority",
		"niṣedhaka": "forbidding", "gamanīya": "to be gone", "martu": "to die", "darśayām": "to show",
		"śucīkṛta": "made pure", "cikartiṣu": "wishing to cut", "√jaṃgamy": "to go again and again",
		"√anugam": "to go after", "√samāgam": "to come together", "√vikūj": "to coo", "√gamay": "to cause to go",
		"√śucībhū": "to become pure", "√mṛgāy": "to act like deer", "√jigamiṣ": "to wish to go",
		"kavāṭa": "", "ghaṭa": "", "√paṭh": "", "tulinī": "", "æ": "", strings.Repeat("mṛga", 20): "",
	} {
		lemma, isVerb := strings.CutPrefix(word, "√")
		if got := Gloss(ruletable.SLP1(lemma), isVerb, vocabulary); got != want {
			t.Errorf("%s: got %q, want %q", word, got, want)
		}
	}
}

func TestEnglish(t *testing.T) {
	for verb, want := range map[string]string{
		"to cut off": "cutting off, cut off", "to be afraid": "being afraid, afraid", "to carry": "carrying, carried",
		"to tie": "tying, tied", "to stop": "stopping, stopped", "to see": "seeing, seen", "to love": "loving, loved",
		"to offer": "offering, offered", "to emit": "emitting, emitted", "to play": "playing, played",
	} {
		if got := Gerund(verb) + ", " + PastParticiple(verb); got != want {
			t.Errorf("%s: got %q, want %q", verb, got, want)
		}
	}
}

func TestSearchIsBounded(t *testing.T) {
	asked := 0
	everything := func(stem string, _ bool) (Part, bool) {
		asked++
		return Part{Gloss: "x", Count: 1, Class: Noun}, len(stem) < 6
	}
	Gloss(strings.Repeat("A", MaxLength), false, everything)
	if asked > 2000 {
		t.Errorf("the vocabulary was asked %d times", asked)
	}
}
