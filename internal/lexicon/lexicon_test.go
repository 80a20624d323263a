package lexicon

import (
	"fmt"
	"testing"

	"nirukta/internal/grammar/script"
)

func iast(text string) script.Text { return script.Decode(text, script.IAST) }

func TestIDs(t *testing.T) {
	id := NewID("my: words", NewKey(iast("áśva"), 2, 3))
	if source, key := id.Split(); id != "my: words:aSva.2~3" || source != "my: words" || key != "aSva.2~3" {
		t.Errorf("%q splits into %q and %q", id, source, key)
	}
}

func TestGloss(t *testing.T) {
	for _, c := range []struct {
		kind       Kind
		text, want string
	}{
		{Word, "ifc. (rarely n.) a horse, stallion; a knight", "a horse, stallion"},
		{Word, `" heart's joy ", a wish`, "heart's joy, a wish"},
		{Root, "cl. 1. P. (also Ā.) to go, move : to die", "to go, move"},
		{Word, "one, two, three, four, five, six, seven, eight, nine, ten, eleven", "one, two, three, four, five, six, seven, eight, nine, ten"},
		{Word, "or", "or"},
		{Word, "; or ; not giving", "not giving"},
		{Word, "a field = kṣetra, q.v.", "a field"},
		{Word, "of q.v.", ""},
		{Word, "id., many years old", "many years old"},
		{Word, "see p. 510, col. 3.", ""},
		{Word, "N. of a river", "name of a river"},
		{Word, "The white colour.", "the white colour"},
		{Word, "or n., N. of wk", "name of a work"},
		{Word, "a partic. plant Comm. on", "a particular plant"},
		{Word, "lord of apes, N. of ch. of the", "lord of apes, name of a chapter"},
		{Word, "id.; iii, 10, 3", ""},
		{Word, "pr. p. see", ""},
		{Word, "presumptuous, see", "presumptuous"},
		{Word, "a. Quick, agile", "quick, agile"},
		{Word, "Ficus Religiosa", "Ficus Religiosa"},
		{Word, "longing for", "longing for"},
		{Affix, "a prefix like Lat. in, and having a negative sense", "a negative sense"},
	} {
		e := Entry{Kind: c.kind, Meanings: []Meaning{{Senses: []Sense{{Text: Plain(c.text)}}}}}
		if got := e.Gloss(); got != c.want {
			t.Errorf("%s: got %q, want %q", c.text, got, c.want)
		}
	}
}

func TestTerms(t *testing.T) {
	if got := fmt.Sprint(Terms("The Horses of Sūrya, a horse's grass")); got != "[horse surya grass]" {
		t.Error(got)
	}
}

func TestRespellings(t *testing.T) {
	for head, want := range map[string]string{
		"aśvaḥ": "[aśva aśvas aśvar]", "hanumant": "[hanumat]", "phalam": "[phala]", "pitar": "[pitṛ]", "vṛtta": "[]",
	} {
		if got := fmt.Sprint(Respellings(iast(head))); got != want {
			t.Errorf("%s: got %s, want %s", head, got, want)
		}
	}
}

func TestDistance(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want int
	}{{"vyudpati", "vyutpatti", 2}, {"saṃgati", "saṅgati", 0}, {"rāma", "rama", 1}, {"rāma", "kāma", 2}, {"", "ka", 4}} {
		if got := Distance(iast(c.a), iast(c.b)); got != c.want {
			t.Errorf("%s to %s is %d, want %d", c.a, c.b, got, c.want)
		}
	}
}
