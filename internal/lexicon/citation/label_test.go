package citation

import (
	"strings"
	"testing"

	"nirukta/internal/lexicon"
)

// readLast reads labels that bars part, each with any context before a §, and describes the last.
func readLast(style lexicon.Style, labels string) string {
	r := reader{style: style}
	var ref reference
	for label := range strings.SplitSeq(labels, "|") {
		c := lexicon.Citation{Label: label}
		if context, rest, ok := strings.Cut(label, "§"); ok {
			c = lexicon.Citation{Label: rest, Context: context}
		}
		ref = r.read(c)
	}
	if ref.work == nil {
		return "?"
	}
	described := ref.work.title
	for _, p := range ref.places {
		described += " " + strings.Join(p.parts(), ".")
	}
	return described
}

func TestLabels(t *testing.T) {
	for style, cases := range map[lexicon.Style]map[string]string{
		lexicon.MonierWilliams: {
			"RV. ix, 14, 2.":                 "Ṛgveda 9.14.2",
			"RV. x, 3, 1; 7, 2 and 4":        "Ṛgveda 10.3.1 10.7.2 10.7.4",
			"RV. ii, 3, 4, 5":                "Ṛgveda 2.3.4 2.3.5",
			"RV. iii, 1, 2 & iv, 5":          "Ṛgveda 3.1.2 4.5",
			"RV. viii, 50, 2":                "Ṛgveda 8.50.2 8.61.2",
			"RV. viii, 50, 2|ib. 51, 1":      "Ṛgveda 8.51.1 8.62.1",
			"RV. viii, 101, 2":               "Ṛgveda 8.101.2",
			"Mn. xii, 40f.":                  "Manusmṛti 12.40 12.41",
			"Mn. ii. 7-9 : Caus. 4":          "Manusmṛti 2.7 2.8 2.9",
			"Mn. iv, 2|v, 3":                 "Manusmṛti 5.3",
			"Mn. iv, 2|ib., 7":               "Manusmṛti 4.7",
			"Mn. iv, 2|ib.":                  "Manusmṛti",
			"Mn. iv, 2|Xyz.|ib. v, 3":        "?",
			"Mn. iv,§9":                      "Manusmṛti 4.9",
			"Pāṇ. 3-1, 5 Vārtt. 2":           "Aṣṭādhyāyī 3.1.5",
			"AV.Pariś. xlix":                 "Atharvavedapariśiṣṭa 49",
			"Ṛitus. ii, 3":                   "Ṛtusaṃhāra 2.3",
			"Vishṇ. xc, 1":                   "Viṣṇusmṛti 90.1",
			"Kāvyâd. i, 2":                   "Kāvyādarśa 1.2",
			"L.":                             "the Indian lexicographers",
			"iii, 4":                         "?",
			"Mn. i, 99999999999999999999999": "Manusmṛti 1.1000000",
		},
		lexicon.Apte: {
			"Ms. 2. 14.": "Manusmṛti 2.14", "R. 3.§7": "Raghuvaṃśa 3.7", "P. VI. 2. 9": "Aṣṭādhyāyī 6.2.9", "V. 2": "Vikramorvaśīya 2",
			"K. P. 4": "Kāvyaprakāśa 4", "K. 4": "Kādambarī 4", "G. L. 3": "Gaṅgālaharī 3", "Mb.": "Mahābhārata", "Mbh.": "Mahābhāṣya",
		},
		lexicon.Grassmann: {
			"192,3": "Ṛgveda 2.1.3", "1017,1. 3—4": "Ṛgveda 10.191.1 10.191.3 10.191.4", "1028,2": "Ṛgveda 8.59.2",
			"5. 7": "Ṛgveda 1.5 1.7", "AV. 3,2,1": "Atharvaveda (Śaunaka) 3.2.1", "3,2,1": "?",
		},
		lexicon.Lanman: {"wg,12§12": "Whitney's Sanskrit Grammar 12"},
		lexicon.OwnStyle: {
			"RV 8.50.2": "Ṛgveda 8.50.2", "ṚV, 1, 10, 1-2": "Ṛgveda 1.10.1 1.10.2", "BhG २.४७": "Bhagavadgītā 2.47",
			"Bhag. ii, 47; 48": "Bhagavadgītā 2.47 2.48", "RV X.90.1": "Ṛgveda 10.90.1", "My Text 3.4": "My Text 3.4",
		},
	} {
		for labels, want := range cases {
			if got := readLast(style, labels); got != want {
				t.Errorf("%s, %q: got %q, want %q", style, labels, got, want)
			}
		}
	}
}

func FuzzLabel(f *testing.F) {
	f.Add("RV. viii, 50, 2 f.|ib. 1-9 and x")
	f.Add("849,2. 5—7|Pāṇ. 3-1,§5")
	f.Fuzz(func(t *testing.T, labels string) {
		for style := range strings.FieldsSeq("mw ap90 gra lan own") {
			r := reader{style: lexicon.Style(style)}
			for label := range strings.SplitSeq(labels, "|") {
				c := Citation{reference: r.read(lexicon.Citation{Label: label, Context: label[:len(label)/8]})}
				rows := 0
				if c.rows(func(string, string) { rows++ }); rows > MaxPlaces {
					t.Errorf("%q has %d places", label, rows)
				}
			}
		}
	})
}
