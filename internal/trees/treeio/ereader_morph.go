package treeio

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// tableFeatures gives the features for which Saṃsādhanī's terms stand.
var tableFeatures = map[string]string{
	"puṃ": "Gender=Masc", "strī": "Gender=Fem", "napuṃ": "Gender=Neut",
	"1": "Case=Nom", "2": "Case=Acc", "3": "Case=Ins", "4": "Case=Dat",
	"5": "Case=Abl", "6": "Case=Gen", "7": "Case=Loc", "8": "Case=Voc",
	"eka": "Number=Sing", "dvi": "Number=Dual", "bahu": "Number=Plur",
	"pra": "Person=3", "ma": "Person=2", "u": "Person=1",
	"parasmaipadī": "Voice=Act", "ātmanepadī": "Voice=Mid", "karmaṇi": "Voice=Pass", "bhāve": "Voice=Pass",
	"laṭ": "Mood=Ind Tense=Pres", "laṅ": "Mood=Ind Tense=Impf", "liṭ": "Mood=Ind Tense=Perf",
	"luṅ": "Mood=Ind Tense=Aor", "lṛṭ": "Mood=Ind Tense=Fut", "luṭ": "Mood=Ind Tense=Pfut",
	"loṭ": "Mood=Imp Tense=Pres", "vidhiliṅ": "Mood=Opt Tense=Pres", "āśīrliṅ": "Mood=Prec", "lṛṅ": "Mood=Cond",
	"ktvā": "VerbForm=Conv", "lyap": "VerbForm=Conv", "tumun": "VerbForm=Inf",
}

// readAnalysis fills in a word from the first analysis of a cell: attṛ{puṃ;1;eka(ad2;tṛc;adādiḥ)}.
// XPOS keeps the whole of it.
func readAnalysis(w *treebank.Word, analysis string) {
	analysis, _, _ = strings.Cut(strings.TrimLeft(analysis, "( "), "/")
	if !strings.ContainsFunc(analysis, unicode.IsLetter) {
		return
	}
	lemma, tags, braced := strings.Cut(analysis, "{")
	if !braced {
		lemma, tags, _ = strings.Cut(analysis, " ")
	}
	tags, _, _ = strings.Cut(tags, "}")
	w.XPOS = strings.Join(strings.Fields(tags), ";")
	own, _, _ := strings.Cut(w.XPOS, "(") // what is in brackets describes the word's root
	features := map[string]string{}
	for term := range strings.FieldsFuncSeq(own, func(r rune) bool { return r == ';' || r == ':' }) {
		for feature := range strings.FieldsSeq(tableFeatures[term]) {
			if name, _, _ := strings.Cut(feature, "="); features[name] == "" {
				features[name] = feature
			}
		}
	}
	switch {
	case features["Mood"] != "" || features["VerbForm"] != "":
		w.UPOS = "VERB"
		delete(features, "Case")
	case strings.Contains(own, "sarva"):
		w.UPOS = "PRON"
	case features["Case"] != "":
		w.UPOS = "NOUN"
	}
	if features["Mood"] == "" {
		delete(features, "Person")
		delete(features, "Voice")
	}
	w.Feats = strings.Join(slices.Sorted(maps.Values(features)), "|")
	w.Lemma = tableLemma(strings.Trim(lemma, "-) "), w.UPOS == "VERB")
}

// tableLemma writes a verb, which the tables give as the Dhātupāṭha does (āṅ_ṇī1), as one word (ānī).
func tableLemma(lemma string, isVerb bool) string {
	const mostParts = 5
	lemma = strings.TrimRight(lemma, "0123456789")
	parts := strings.Split(script.Decode(lemma, script.IAST).SLP1(), "_")
	root, preverbs := parts[len(parts)-1], parts[:len(parts)-1]
	if !isVerb || len(parts) > mostParts || !isPhonemes(root) {
		return lemma
	}
	if rest, ok := strings.CutPrefix(root, "R"); ok {
		root = "n" + rest
	}
	for i, preverb := range preverbs {
		if preverbs[i] = strings.TrimSuffix(preverb, "N"); !sandhi.IsPreverb(preverbs[i]) {
			return lemma
		}
	}
	if len(preverbs) > 0 {
		root = sandhi.NewPrefixer(preverbs, root).Prefix(root)[0]
	}
	return script.FromSLP1(root).String()
}

func isPhonemes(s string) bool {
	return s != "" && !slices.ContainsFunc([]byte(s), func(c byte) bool { return !script.IsPhoneme(c) })
}
