package train

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/meaning"
)

// corpusText has kara as lexeme 1 after khaḍga, and as lexeme 2 elsewhere: with the sense 20 after
// sūrya and 21 after rājan. The last sentences would teach the opposite.
func corpusText() string {
	var b strings.Builder
	b.WriteString("## text: Rāmāyaṇa\n## text_id: 1\n")
	for i := range 150 {
		before, misc := "khaḍga", "LemmaId=1"
		switch {
		case i >= 90:
			misc = "LemmaId=2|WordSem=22"
		case i%3 == 1:
			before, misc = "sūrya", "LemmaId=2|WordSem=20"
		case i%3 == 2:
			before, misc = "rājan", "LemmaId=2|WordSem=21,5"
		}
		fmt.Fprintf(&b, "# sent_id = %d\n1\t%s\t%[2]s\tNOUN\t_\tCase=Cpd\t_\t_\t_\tLemmaId=%d\n", i, before, 10+len(before))
		fmt.Fprintf(&b, "2\tkaraḥ\tkara\tNOUN\t_\tCase=Nom|Gender=Masc|Number=Sing\t_\t_\t_\t%s\n\n", misc)
	}
	return b.String()
}

func trained(t *testing.T) []byte {
	excluded := map[string]bool{}
	for i := 90; i < 150; i++ {
		excluded[fmt.Sprint(i)] = true
	}
	var c Corpus
	if err := c.Read(t.Context(), "test", strings.NewReader(corpusText()), excluded); err != nil {
		t.Fatal(err)
	}
	m, err := Train(t.Context(), &c, Options{Credit: "a test"})
	if err != nil {
		t.Fatal(err)
	}
	return m.Encode()
}

func TestModelChoosesByContext(t *testing.T) {
	data := trained(t)
	if !bytes.Equal(data, trained(t)) {
		t.Error("the same input gave other bytes")
	}
	m, err := meaning.Load(string(data))
	if err != nil || m.Sentences != 90 || m.Credit != "a test" {
		t.Fatal(m, err)
	}
	token := func(lemma, feats string) meaning.Token {
		text := script.Decode(lemma, script.IAST)
		return meaning.NewToken(text, text, morph.ParseTag(feats))
	}
	for before, want := range map[string]string{"khaḍga": "1 ", "sūrya": "2 20", "rājan": "2 21,5"} {
		r := m.Reader()
		r.Next([]meaning.Token{token(before, "Case=Cpd"), token("kara", "Case=Nom|Gender=Masc|Number=Sing")})
		choice := r.Choose(1)
		if got := fmt.Sprint(choice.LemmaID, " ", choice.WordSem()); got != want {
			t.Errorf("after %s: got %q, want %q", before, got, want)
		}
		for _, other := range []meaning.Token{token("gaja", "Case=Nom"), token("kara", "Mood=Ind")} {
			r.Replace(1, other)
			if choice := r.Choose(1); choice.LemmaID != 0 {
				t.Errorf("a word that the corpus lacks got %+v", choice)
			}
		}
	}
}

func TestDamagedModelIsRefused(t *testing.T) {
	data := trained(t)
	for at := 0; at < len(data); at += 97 {
		changed := bytes.Clone(data)
		changed[at] ^= 1
		for _, bad := range [][]byte{changed, data[:at]} {
			if _, err := meaning.Load(string(bad)); err == nil {
				t.Fatalf("damage at byte %d was not noticed", at)
			}
		}
	}
}

func TestCorpusWithoutNumbersIsRefused(t *testing.T) {
	var c Corpus
	text := "1\tgajaḥ\tgaja\tNOUN\t_\t_\t_\t_\t_\t_\n"
	if err := c.Read(t.Context(), "test", strings.NewReader(text), nil); err != nil {
		t.Fatal(err)
	}
	if _, err := Train(t.Context(), &c, Options{}); err == nil || !strings.Contains(err.Error(), "LemmaId") {
		t.Errorf("got %v", err)
	}
}

func TestKindOf(t *testing.T) {
	for title, want := range map[string]meaning.Kind{
		"Kaṭhopaniṣad": meaning.Upanishad, "Rasaratnākara": meaning.Alchemy, "Rasikapriyā": meaning.Poetics,
		"Avadānaśataka": meaning.Buddhism, "Amaruśataka": meaning.Poetry, "Aṣṭāṅganighaṇṭu": meaning.Botany,
		"Tantrākhyāyikā": meaning.Story, "Unheard of": noKind,
	} {
		if got := kindOf(title); got != want {
			t.Errorf("%s: got %d, want %d", title, got, want)
		}
	}
}
