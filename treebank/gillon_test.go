package treebank

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const fullRecord = `% about the file

Example{7} Source{a {nested} place} % a remark
Parse
[S [NP6 n.rpasya $1]

[VP 0 [AP1 "sveta.h]] [NP1s !1 ( raaja < a"sva.h )]]
Gloss{The horse is 100% white \}
and tall.}
Comment{[not a tree]}
`

func TestGillonRecord(t *testing.T) {
	want := `Example{7}
Source{a {nested} place}
Parse
[S [NP6 n.rpasya $1 ] [VP 0 [AP1 "sveta.h ] ] [NP1s !1 ( raaja < a"sva.h ) ] ]
Gloss{The horse is 100% white \}
and tall.}
Comment{[not a tree]}
% about the file
% a remark

`
	for _, text := range []string{fullRecord, want, "\uFEFF" + strings.ReplaceAll(fullRecord, "\n", "\r\n")} {
		if diff := cmp.Diff(want, parse(t, text).String()); diff != "" {
			t.Error(diff)
		}
	}
	penn := "(S (NP6-1 (N nṛpasya)) (VP (-NONE- 0) (AP1 (A śvetaḥ))) (NP1s (-NONE- *ICH*-1) (N rājāśvaḥ)))\n"
	if got := string(parse(t, fullRecord).AppendPenn(nil)); got != penn {
		t.Errorf("Penn: %s", got)
	}
}

func TestGillonWords(t *testing.T) {
	for written, want := range map[string]string{
		`shiva.h ziva.h "siva.h Shiva.h`:       "śivaḥ śivaḥ śivaḥ śivaḥ",
		"j˜naanam j~naanam":                    "jñānam jñānam",
		"Arjuna.h .R.si.h Indra.h":             "arjunaḥ ṛṣiḥ indraḥ",
		"dur-h.rd pra-uga":                     "durhṛd praüga",
		"Rāmaḥ वनम् gacchati":                  "rāmaḥ vanam gacchati",
		"mahaaRaaja.h eti":                     "mahārājaḥ eti",
		"kfzRaH aSvaM paSyati":                 "kṛṣṇaḥ aśvaṃ paśyati",
		"(deva<indra.h) (manas<ratha.h)":       "devendraḥ manorathaḥ",
		"((a<b.rhat)<kathaa) (yathaa>\"sakti)": "abṛhatkathā yathāśakti",
		`\0 \[ \Parse`:                         "0 [ Parse",
	} {
		if got := formsOf(dependencies(t, parse(t, "[XP "+written+" ]"), ConvertOptions{})); got != want {
			t.Errorf("%s: got %s, want %s", written, got, want)
		}
	}
}

func TestATreeTakesTheRomanisationOfItsFile(t *testing.T) {
	for text, want := range map[string]string{
		"[S kfzRaH paSyati]\n\n[S Bavati]":         "bhavati",
		"[S baala.h]\n\n[S kfzRaH]\n\n[S Bhavati]": "bhavati",
	} {
		records, _ := readAll(t, NewGillonReader, text)
		if got := formsOf(dependencies(t, parse(t, records[len(records)-1].String()), ConvertOptions{})); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestGillonInOtherScripts(t *testing.T) {
	reader := NewGillonReader(strings.NewReader("[S [NP1s (Siva<Alaya)] [VP asti]]"), ReadOptions{Script: "slp1"})
	if !reader.Scan() || reader.Value().Tree.String() != "[S [NP1s (śiva<ālaya) ] [VP asti ] ]" {
		t.Errorf("read %v, error %v", reader.Value(), reader.Err())
	}
	r := parse(t, "[S [NP1s (Raama<duuta.h)] [VP 0]]")
	for _, c := range [][2]string{{"devanagari", "(राम<दूतः)"}, {"iast", "(Rāma<dūtaḥ)"}, {"velthuis", "(Raama<duuta.h)"}} {
		if err := r.Transliterate(c[0]); err != nil || !strings.Contains(r.String(), c[1]) {
			t.Errorf("in %s: %v %s", c[0], err, r)
		}
	}
}

func TestGillonFaults(t *testing.T) {
	for _, c := range []struct {
		tree         string
		line, column int
		message      string
	}{
		{"[S [NP1s sa.h ]\n  [VP gacchati", 2, 3, "[VP is never closed"},
		{"[S [NP1s sa.h [VP yaati ] ]", 1, 1, "[S is never closed"},
		{"[S [VP yāti ] ] ]", 1, 17, "this ] closes nothing"},
		{"[S [NP1s sa.h ] ]\n [VP yaati ] ]", 2, 2, "one ] too many"},
		{"[S [NP6 mama $1] [VP asti]]", 1, 14, "$1 has no !1"},
		{"[S [VP !2 asti]]", 1, 8, "!2 has no $2"},
		{"[S [A a $1] [B a $1] [VP !1 asti]]", 1, 18, "$1 occurs twice"},
		{"[S [A a !2 $1] [B a !1 $2] [VP asti]]", 1, 12, "cycle of dislocations"},
		{"[S [A a $1] [VP !1:guru asti]]", 1, 17, "no compound in [VP has the member guru"},
		{"[S a $x]", 1, 6, "is not a marker"},
		{"[S [NP1] ]", 1, 4, "holds nothing"},
		{"[S [raama.h] ]", 1, 4, "must be followed by a label"},
		{"[S (a<b ]", 1, 4, "unbalanced parenthesis"},
		{"[S (a<) ]", 1, 4, "member of the compound is missing"},
		{"[S quick ]", 1, 4, `in the word "quick"`},
		{"[S asti ] Gloss{open", 1, 11, "brace of Gloss{ is never closed"},
		{strings.Repeat("[A ", MaxDepth+1) + "a" + strings.Repeat("]", MaxDepth+1), 1, 3*MaxDepth + 1, "limit on tree depth"},
		{"[S" + strings.Repeat(" a", 6*MaxWords) + "]", 1, 1, "limit on the size of a tree"},
	} {
		var p *Problem
		if _, err := ParseGillon(c.tree); !errors.As(err, &p) || p.Line != c.line || p.Column != c.column || !strings.Contains(p.Message, c.message) {
			t.Errorf("%.40q: got %v, want %d:%d: %s", c.tree, err, c.line, c.column, c.message)
		}
		for _, next := range []string{"\nExample{2} [S [VP ehi]]", "\n\n[S [VP ehi]]", "\n[S [VP ehi]]"} {
			if strings.Contains(c.tree, "{") && !strings.Contains(next, "{") {
				continue // an open brace takes in everything up to the next Example
			}
			records, problems := readAll(t, NewGillonReader, "[S [VP gaccha]]\n\n"+c.tree+next)
			if len(records) != 2 || len(problems) != 1 || records[1].Tree.String() != "[S [VP ehi ] ]" {
				t.Errorf("%.40q then %q: read %v with problems %q", c.tree, next, records, problems)
			}
		}
	}
}

func TestRecordsBuiltByHandAreChecked(t *testing.T) {
	loop := &Node{Label: "S"}
	loop.Children = []*Node{loop}
	for _, tree := range []*Node{nil, loop, {Label: "S"}, {Label: "a b", Children: []*Node{{Kind: Copula}}}, {Label: "S", Children: []*Node{nil}}} {
		if _, err := (&Record{Tree: tree}).Dependencies(ConvertOptions{}); err == nil {
			t.Errorf("no error for the tree %#v", tree)
		}
	}
}

func FuzzGillon(f *testing.F) {
	f.Add(fullRecord)
	f.Add("[S [S [CNJ yadi [PRT api]] [VP 0 __]] iti [NP1s [NP1 a] [NP1 sa.h ca]] [NP6 me $1] [VP !1:a (a<ka) asti]]")
	f.Fuzz(func(t *testing.T, text string) {
		records, _ := readAll(t, NewGillonReader, text)
		for _, r := range records {
			if again := parse(t, r.String()); again.Tree.String() != r.Tree.String() {
				t.Fatalf("%s was read again as %s", r, again)
			}
			for _, options := range everyOption {
				dependencies(t, r, options)
			}
		}
	})
}
