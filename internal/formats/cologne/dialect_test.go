package cologne

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// records makes a file of pairs of keys and bodies.
func records(keysAndBodies ...string) string {
	var text strings.Builder
	for i := 0; i < len(keysAndBodies); i += 2 {
		fmt.Fprintf(&text, "<L>%d<k1>%s\n%s\n<LEND>\n", i/2+1, keysAndBodies[i], keysAndBodies[i+1])
	}
	return text.String()
}

var dialectCases = []struct {
	name, text string
	want       []string // key, printed head, outline and note
}{
	{"Grassmann's current signs", records(
		"BAga<k2>2. BAga/", "<hom>2.</hom> {@bhāgá,@}¦ <ab>m.</ab>, was zufällt (<ls>Cu. 〔12〕</ls>), also 1〉 {%Los;%} 2〉 {%Gut%}.\n"+
			`<div n="TS">-ám 2〉 {1,2}. _{1,3} (〰 naḥ).`,
		"Baj", "{@√bhaj@}¦ {%geben%}.\n"+`<div n="Pf">{@ví@} {%trennen%}.`,
	), []string{
		"bhāgá bhāga 2 word | noun m | «Los» | «Gut.» | | «-ám 2) 1,2. 1,3 (~ naḥ).» | @ Cu. 12 | @ 1,2 | @ 1,3 ‖ was zufällt (Cu. 12), also",
		"√bhaj root | verb | «geben.» | vi-bhaj «trennen.» ‖",
	}},
	{"Grassmann's senses from 2", records("rasa", "{@rása,@}¦ <ab>m.</ab>, Saft (siehe ras 1) auch; 2) Trank {1,1}."),
		[]string{"rasa word | noun m | «Saft (siehe ras 1) auch» | «Trank 1,1.» | @ 1,1 ‖"}},
	{"Monier-Williams's labels", records(
		"vana<e>1", `¦ <lex>n.</lex> or <lex type="hw">m.</lex> a wood (<ab>ifc.</ab> <lex type="hwifc">f(<s>A</s>). </lex>)`,
		"vana<e>1E", "¦ [perhaps a loan]",
		"nala<e>1", `¦ <lex>m.</lex> (also <lex type="hwalt">n.</lex>) a reed`,
		"udi<e>1", `¦ to rise<info verb="pre" cp="" parse="ud+i"/>`,
	), []string{
		"vana word | noun m n | «a wood (ifc. f(ā). )» ‖ [perhaps a loan]",
		"nala word | noun m n | «(also n.) a reed» ‖",
		"udi verb | < ud preverb | < √i base | verb | «to rise» ‖",
	}},
	{"Apte's roots, notes and spellings", records(
		"BogaH", "{#BogaH#}¦ [{#Bujati, Buj-BAve GaY#}] A coil.",
		"Buj", "{#Buj#}¦ {vI.v} {c7c} <ab>U.</ab> ({#Bunakti#}) {@1@} To eat. {@--2@} To rule. {vII.v} {c6c} <ab>P.</ab> ({#Bujati#}) To bend.",
		"Buj", "{#Buj#}¦ {%<ab>a.</ab>%} (At the end) {@1@} Eating. {@--2@} Ruling.",
		"raMgaH", "{#raMgaH#}¦ [{#rajyate'tra lokaH raMj-GaY#}] A stage.",
		"saMtaMtuH", "{#saMtaMtuH#}¦ [{#saM-tan-tun#}] A thread.",
		"dASaraTiH", "{#dASaraTiH#}¦ [{#daSaraTasya apatyaM iY#}] A prince.",
	), []string{
		"Boga bhogaḥ bhoga word | < √bhuj 2 derived | noun m | «A coil.» ‖ bhujati, bhuj-bhāve ghañ",
		"Buj √bhuj 1 root | verb {7 true true} | «To eat.» | «To rule.» ‖ 7 U. (bhunakti)",
		"Buj.2 √bhuj 2 root | verb {6 true false} | «To bend.» ‖ 6 P. (bhujati)",
		"Buj~2 bhuj word | adjective m f n | «(At the end) Eating.» | «Ruling.» ‖",
		"raMga raṅgaḥ raṅga word | < √raṃj derived | noun m | «A stage.» ‖ rajyate'tra lokaḥ raṃj-ghañ",
		"saMtaMtu saṃtantuḥ saṃtantu word | < sam preverb | < √tan derived | noun m | «A thread.» ‖ saṃ-tan-tun",
		"dASaraTi dāśarathiḥ dāśarathi word | < daśaratha derived | noun m | «A prince.» ‖ daśarathasya apatyaṃ iñ",
	}},
	{"Apte's later edition", records("paW", ".{#paW#}¦ €1P. ({#paWati#})\n.²1 To read.\n.²2 To recite."),
		[]string{"paW √paṭh root | verb {1 true false} | «To read.» | «To recite.» ‖ 1 P. (paṭhati)"}},
	{"labels in italics", records(
		"kAnta", "{#kAnta#}¦ {%f.%} {#A#} lieb, be-\ngehrt; {%m. n.%} Früh- <lbinfo n=\"4\"/>\nling.",
		"gati", "{#gati#}¦ (r. {#gam#} s. {#ti#}) {%f.%} 1) itio. 2) via.",
		"nala<h>II", "{#nala#}¦ {%n. pr.%} regis.",
		"tud", "{#tud#}¦ 6. {%P. A.%} pungere.\n<div n=\"pfx\">c. {#ni#} infigere.",
		"SIna", "{#SIna#}¦ {%s.%} {#SyA#}.",
	), []string{
		"kānta word | adjective m f n kāntā | «lieb, begehrt» | noun m n | «Frühling.» ‖",
		"gati word | < √gam derived | noun f | «itio.» | «via.» ‖ r. gam s. ti",
		"nala 2 word | | «n. pr. regis.» ‖",
		"√tud root | verb {6 true true} | «6. P. A. pungere.» | ni-tud «infigere.» ‖",
		"śīna cross-reference | | «s. śyā.» ‖",
	}},
	{"the head again, endings and other numbers", records(
		"SAlA", "{#SAlA#}¦ śā́l-ā, {%f.%} hall.",
		"SaSa", "{#SaSa#}¦ m. ({#-SaH#}) 1. A hare. 2. The mark on the moon, Ragh. 7. A.",
		"SAka", "{#SAka#}¦ n.\n.²1 A herb.\n.²2 Power.",
	), []string{
		"śālā word | noun f | «hall.» ‖ śā́l-ā",
		"śaśa word | noun m | «A hare.» | «The mark on the moon, Ragh. 7. A.» ‖ -śaḥ",
		"śāka word | noun n | «A herb.» | «Power.» ‖",
	}},
	{"tagged labels and divisions", records("SAlA", "{#SAlA#}¦ <lex>f.</lex>\n<div n=\"1\">— 1〉 {%Halle.%}\n<div n=\"1\">— 2〉 {%Stall.%}"),
		[]string{"śālā word | noun f | «Halle.» | «Stall.» ‖"}},
	{"an index of names", records("kaRva", "{@Kaṇva@}¦ — a seer,<sup>1</sup> of Ghora-\nPutra.\n<F>1) i. 36.</F>"),
		[]string{"kaṇva word | | «a seer,¹ of Ghora-Putra.» | | «1) i. 36.» ‖"}},
	{"English heads", records(
		"tree", "{@Tree,@}¦ {%s.%} {#taruH, pA-#}\n{#-dapaH#}. {@2@} {#vaMSaH#}.",
		"wash", "{@Wash@}¦,Ⓒ<lex>v. t.</lex>Ⓓ<s>kzal</s>. Ⓝ{@[Wash]er@},Ⓒ<lex>s.</lex>Ⓓ<s>rajakaH</s>",
	), []string{
		"tree tree word | | «s. taruḥ, pādapaḥ.» | «vaṃśaḥ.» ‖",
		"wash wash word | | «v. t. kṣal.» | «[Wash]er, s. rajakaḥ» ‖",
	}},
	{"bare SLP1", records(
		"SaraH", "SaraH¦, puM, bARaH . ityama-\n<>raH ..",
		"SaraRaM", "SaraRaM¦ na0 gfhe rakzaRe ca medi0",
		"vAri", "vAri;\nvAri nIraM jalaM pAyaH .. 2 ..",
	), []string{
		"śaraḥ śara word | noun m | «bāṇaḥ | ityamaraḥ ||» ‖",
		"śaraṇaṃ śaraṇa word | noun n | «gṛhe rakṣaṇe ca medi°» ‖",
		"vāri word | | «vāri nīraṃ jalaṃ pāyaḥ || 2 ||» ‖",
	}},
	{"a thesaurus", ";METADATA\n<L>1<pc>1\n<info kvvv=\"<s>vargaH</s>\"/>\n<eid>1<syns><s>taru-puM,vana-puMklI</s>\n<s>tarurvanam</s>\n<LEND>\n",
		[]string{"taru word | noun m | «syn. vana; tarurvanam» ‖", "vana word | noun m n | «syn. taru; tarurvanam» ‖"}},
}

func TestKindsOfDictionary(t *testing.T) {
	for _, c := range dialectCases {
		entries, _, warnings, err := readAll(t, c.text)
		if err != nil || warnings != nil || !Detect([]byte(c.text)) {
			t.Errorf("%s: %v, %v", c.name, warnings, err)
		}
		var got []string
		for _, e := range entries {
			got = append(got, strings.Join(strings.Fields(fmt.Sprint(e.Key, " ", e.Printed, " ", outline(e), " ‖ ", e.Note)), " "))
		}
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c.name, diff)
		}
	}
}

func TestUnknownMarkupIsCounted(t *testing.T) {
	text := records("taru", "{#taru#}¦ a <bot>tree</bot>", "vana", "{#vana#}¦ <x>a</x> <x n=\"1\">wood</x> Ⓩ {!b!}")
	entries, _, warnings, err := readAll(t, text)
	want := []string{"d.txt: markup that was not understood, whose text is kept as plain text: " +
		"<x> × 2 (first in the record at line 4), {!…} × 1 (first in the record at line 4), Ⓩ × 1 (first in the record at line 4)"}
	if diff := cmp.Diff(want, warnings); diff != "" || err != nil || entries[1].Gloss() == "" {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
}
