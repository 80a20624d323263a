package typed

import (
	"strings"
	"testing"

	"nirukta/internal/grammar/script"
)

// known has a few forms, each with its lemma after a colon if that differs.
func known(form script.Text) ([]Reading, error) {
	for item := range strings.FieldsSeq("iti tat:tad vāk:vāc vāt rāmaḥ:rāma tān:tad abhiṣeka agniṣṭoma praṇāma") {
		text, lemma, _ := strings.Cut(item, ":")
		if text == form.String() {
			return []Reading{{Lemma: script.Decode(lemma, script.IAST)}}, nil
		}
	}
	return nil, nil
}

func TestJoin(t *testing.T) {
	for _, line := range []string{
		"ity api = ityapi", "tāv api = tāvapi", "madhv atra = madhvatra", "tac ca = tacca", "taj jalam = tajjalam",
		"rāmaś ca = rāmaśca", "tāṃś ca = tāṃśca", "tāṃs tu = tāṃstu", "vāc ca = vākca", "tasminn api = tasminnapi",
		"nis phalam = niṣphalam", "namaḥ karoti = namaskaroti", "āviḥ kṛtam = āviṣkṛtam", "sam kṛta = saṃskṛta",
		"sam rāṭ = samrāṭ", "sam rāj = samrāṭ", "akṣa ūhinī = akṣauhiṇī", "go indra = gavendra", "śivāya om = śivāyom",
		"ṣaṭ navati = ṣaṇṇavati", "ṣaṣ daśa = ṣoḍaśa", "pra ūḍha = prauḍha", "śiva ehi = śivehi",
		"abhi seka = abhiṣeka", "pra nāma = praṇāma", "agniḥ karoti = agniḥ karoti",
		"compound: sarpis kuṇḍikā = sarpiṣkuṇḍikā", "compound: ayas kāra = ayaskāra", "compound: rājan putra = rājaputra",
		"compound: agni stoma = agniṣṭoma", "compound: manas ratha = manoratha", "compound: rājan indra loka = rājendraloka",
		"internal: sam kṛ ta = saṃskṛta", "internal: pra ni pat ita = praṇipatita",
	} {
		input, want, _ := strings.Cut(line, " = ")
		input, compound := strings.CutPrefix(input, "compound: ")
		input, internal := strings.CutPrefix(input, "internal: ")
		got, err := Join(t.Context(), []string{input}, script.IAST, Options{Compound: compound, Internal: internal}, known)
		if err != nil || got.Text.String() != want {
			t.Errorf("%s: got %v, %v", line, got, err)
		}
	}
}

func TestJoinRefusesWhatIsNoWord(t *testing.T) {
	for input, want := range map[string]string{
		"ity": "no word ends as ity", "ity ca": "no word ends as ity", "api tv": "no vowel", "": "no words", "deva 12": "not one",
	} {
		if _, err := Join(t.Context(), []string{input}, script.IAST, Options{}, known); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", input, err, want)
		}
	}
}

func TestJoinNamesTheLossOfAFinalSound(t *testing.T) {
	got, err := Join(t.Context(), []string{"gacchant ca"}, script.IAST, Options{}, known)
	if err != nil || got.Joints[0].Rules[0].Reference != "8.2.23" {
		t.Errorf("got %v, %v", got, err)
	}
}
