package etymology

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// Each row is an entry: its level, head, kind or part of speech, definition, what it states, and
// the links that it should get.
const dictionary = `
1 | a 1           | noun  | the first letter          |         |
1 | a 2           | affix | a negative prefix         |         |
1 | a-ja          | adj   | not born                  |         | a 2 prefix STRUCTURE + ja base STRUCTURE
1 | an-anta       | adj   | endless                   |         | a 2 prefix STRUCTURE + anta base STRUCTURE
1 | anta          | noun  | an end                    |         |
1 | abala         | adj   | without strength          |         | a 2 prefix INFERRED + bala base INFERRED
1 | asura         | noun  | a demon                   |         |
1 | sura          | noun  | a god                     |         |
1 | abhi          | ind   | a prefix, towards         |         |
1 | abhi-ṣic      | verb  | to anoint                 |         | abhi preverb STRUCTURE + √sic base STRUCTURE
2 | abhi-ṣeka     | noun  | anointing                 |         | abhiṣic primary -a STRUCTURE
1 | āloka         | noun  | sight, light              |         |
1 | indra         | noun  | a chief                   |         |
1 | kara 1        | noun  | a doer, maker             | √kṛ     | √kṛ primary -a STATED
1 | kara 2        | noun  | a ray, beam               |         |
1 | kāra          | noun  | a tax                     |         |
1 | kṛ            | root  | to do, make               |         |
1 | gam           | root  | to go, walk               |         |
2 | gati          | noun  | a going                   |         | √gam primary -ti STRUCTURE
2 | gamana        | noun  | walking                   |         | √gam primary -ana STRUCTURE
2 | gamanaka      | noun  | a short walk              |         | gamana secondary -ka INFERRED
2 | ḍambara       | noun  | noise                     |         |
1 | candra        | noun  | the moon                  |         |
3 | candra-kara   | noun  | a beam of the moon        |         | candra member STRUCTURE + kara 2 member STRUCTURE
3 | candra-tva    | noun  | being the moon            |         | candra secondary -tva STRUCTURE
3 | candrāloka    | noun  | moon light                |         | candra member STRUCTURE + āloka member STRUCTURE
3 | candra-cchāya | adj   | with the moon's shade     |         | candra member STRUCTURE + chāyā member STRUCTURE
1 | cāndra        | adj   | of the moon               |         | candra secondary vṛddhi, -a INFERRED
1 | chāyā         | noun  | shade                     |         |
1 | ja            | adj   | born                      | √jan    | √jan primary -a STATED
1 | jan           | root  | to be born                |         |
1 | dugdha        | adj   | milked                    | √duh 2  | √duh 2 participle -ta STATED
1 | duh 1         | root  | to hurt                   |         |
1 | duh 2         | root  | to milk                   |         |
1 | dohana        | noun  | milking                   |         | √duh 2 primary -ana INFERRED
1 | naiyāyika     | noun  | a logician                | nyā     | nyāya secondary vṛddhi, -ika STATED
1 | nyāya         | noun  | a rule                    |         |
1 | paṭ           | root  | to split                  |         |
1 | paṭa          | noun  | cloth                     |         |
1 | putra         | noun  | a son                     |         |
1 | putrīya       | denom | to wish for a son         |         | putra denominative -īya INFERRED
1 | bala          | noun  | strength                  | balin   | balin derived STATED
1 | balin         | adj   | having strength           | bala    |
1 | manas         | noun  | mind                      |         |
1 | mano-rāja     | noun  | king of the mind          |         | manas member STRUCTURE + rājan member STRUCTURE
1 | rājan         | noun  | a king                    |         |
2 | rāja          | see   | in compounds              | =rājan  | rājan form STATED
3 | rāja-putra    | noun  | a prince                  |         | rājan member STRUCTURE + putra member STRUCTURE
3 | rāja-putra-tā | noun  | being a prince            |         | rājaputra secondary -tā STRUCTURE
3 | rājendra      | noun  | a great king              |         | rājan member STRUCTURE + indra member STRUCTURE
1 | putrendra     | noun  | the chief son             |         | putra member INFERRED + indra member INFERRED
1 | sic           | root  | to sprinkle               |         |
`

func parseRef(text string) lexicon.Ref {
	var ref lexicon.Ref
	text, ref.Root = strings.CutPrefix(text, "√")
	head, number, _ := strings.Cut(text, " ")
	ref.Head = script.Decode(strings.ReplaceAll(head, "-", ""), script.IAST)
	ref.Homonym, _ = strconv.Atoi(number)
	return ref
}

func entryOf(row ruletable.Row) *lexicon.Entry {
	ref := parseRef(row.Cell(1))
	printed, _, _ := strings.Cut(row.Cell(1), " ")
	e := &lexicon.Entry{Head: ref.Head, Homonym: ref.Homonym, Printed: script.Decode(printed, script.IAST), Kind: lexicon.Word}
	e.Level, _ = strconv.Atoi(row.Cell(0))
	role := lexicon.Role{Part: map[string]lexicon.Part{"noun": lexicon.Noun, "adj": lexicon.Adjective, "ind": lexicon.Indeclinable}[row.Cell(2)]}
	switch kind := row.Cell(2); {
	case kind == "denom":
		e.Kind, role.Classes = lexicon.Verb, []lexicon.VerbClass{{Class: lexicon.DenominativeClass}}
	case kind == "see":
		e.Kind = lexicon.CrossReference
	case role.Part == "":
		e.Kind = lexicon.Kind(kind)
	}
	e.Meanings = []lexicon.Meaning{{Role: role, Senses: []lexicon.Sense{{Text: lexicon.Plain(row.Cell(3))}}}}
	if parent, form := strings.CutPrefix(row.Cell(4), "="); parent != "" {
		e.Etymology = []lexicon.Edge{{Parent: parseRef(parent), Relation: lexicon.Derived, Evidence: lexicon.Stated}}
		if form {
			e.Etymology[0].Relation = lexicon.Form
		}
	}
	return e
}

func resolve(tb testing.TB, rows []ruletable.Row) (entries []*lexicon.Entry, links [][]Link) {
	r := NewResolver()
	for _, row := range rows {
		if e := entryOf(row); !e.Head.IsZero() {
			entries = append(entries, e)
			r.Add(e, e.Terms(), 0)
		}
	}
	links, err := r.Resolve(tb.Context())
	if err != nil {
		tb.Fatal(err)
	}
	return entries, links
}

func TestResolve(t *testing.T) {
	rows := ruletable.Read("dictionary", dictionary)
	entries, links := resolve(t, rows)
	for i, row := range rows {
		var got []string
		for _, l := range links[i] {
			got = append(got, strings.Join(strings.Fields(fmt.Sprint(entries[l.Parent].Ref(), " ", l.Edge.Relation, " ", l.Edge.Affix, " ", l.Edge.Evidence)), " "))
		}
		if strings.Join(got, " + ") != row.Cell(5) {
			t.Errorf("%s: got %q, want %q", row.Cell(1), strings.Join(got, " + "), row.Cell(5))
		}
	}
}

// FuzzResolve adds entries of any shape to the dictionary, which must stay free of cycles.
func FuzzResolve(f *testing.F) {
	f.Add("3 | candra-'-a | noun | moon | √gam |")
	f.Add("2 | sam-ā-gam | verb | to meet | =gam |\n4 | samāgamo-'nta | see | | rā |")
	f.Fuzz(func(t *testing.T, more string) {
		entries, links := resolve(t, ruletable.Read("dictionary", dictionary+more))
		var walk func(from, depth int)
		walk = func(from, depth int) {
			if depth > len(entries) {
				t.Fatalf("%s is its own ancestor", entries[from].Head)
			}
			for _, l := range links[from] {
				walk(l.Parent, depth+1)
			}
		}
		for i := range entries {
			walk(i, 0)
		}
	})
}
