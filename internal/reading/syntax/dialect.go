package syntax

import (
	"cmp"
	_ "embed"
	"slices"
	"strings"
	"sync"

	"nirukta/internal/grammar/ruletable"
	"nirukta/treebank"
)

//go:embed dialect.txt
var dialectTable string

// A dialect is dialect.txt.
type dialect struct {
	features        map[[2]string]bool // by part of speech and feature
	names, pronouns map[string]string
	subtypes        []string
}

var universalDialect = sync.OnceValue(func() *dialect {
	d := &dialect{features: map[[2]string]bool{}, names: map[string]string{}, pronouns: map[string]string{}}
	for _, row := range ruletable.Read("dialect.txt", dialectTable) {
		left, right := strings.Fields(row.Cell(0)), strings.Fields(row.Cell(1))
		switch row.Section {
		case "features":
			for _, upos := range left {
				for _, feature := range right {
					d.features[[2]string{upos, feature}] = true
				}
			}
		case "names":
			d.names[row.Cell(0)] = row.Cell(1)
		case "subtypes":
			d.subtypes = append(d.subtypes, left...)
		case "pronouns":
			for _, lemma := range right {
				d.pronouns[lemma] = row.Cell(0)
			}
		}
	}
	return d
})

// UniversalName returns what Universal Dependencies calls a relation, a part of speech or a feature of the DCS.
func UniversalName(name string) string { return cmp.Or(universalDialect().names[name], name) }

// Universal rewrites a sentence in IAST or Devanagari in the dialect of CoNLL-U that Universal Dependencies has for
// Sanskrit. A feature that the dialect lacks or merges is kept in MISC. If the sentence is a tree in that project's
// relations, the arcs that break its formal rules are mended. The id is given to a sentence that has none.
func Universal(s *treebank.Sentence, id string) {
	if s.Validate() == nil && !slices.ContainsFunc(s.Words,
		func(w treebank.Word) bool { return !IsUniversal(UniversalName(w.Relation)) }) {
		t := FromSentence(s)
		t.conform()
		for i := range t {
			s.Words[i].UPOS = t[i].UPOS
		}
		t.WriteArcs(s)
	}
	for i := range s.Words {
		universalDialect().rewrite(&s.Words[i])
	}
	s.SetMeta("sent_id", strings.Join(strings.Fields(cmp.Or(s.ID(), id)), "_"))
	written := (&treebank.Sentence{Words: s.Words, Ranges: s.Ranges}).Text()
	if text := s.Meta("text"); text != "" && text != written {
		s.SetMeta("text_orig", text)
	}
	s.SetMeta("text", written)
}

func (d *dialect) rewrite(w *treebank.Word) {
	w.UPOS = cmp.Or(UniversalName(w.UPOS), "X")
	features := strings.FieldsFunc(w.Feats, func(r rune) bool { return r == '|' })
	if (w.UPOS == "PRON" || w.UPOS == "DET") && w.Feature("PronType") == "" {
		features = append(features, "PronType="+cmp.Or(d.pronouns[inIAST(w.Lemma)],
			pronounTypeOfForm(inIAST(w.Form), w.Lemma)))
	}
	if (w.UPOS == "VERB" || w.UPOS == "AUX") && w.Feature("Mood") != "" && w.Feature("VerbForm") == "" {
		features = append(features, "VerbForm=Fin")
	}
	var kept []string
	for _, feature := range features {
		universal := UniversalName(feature)
		allowed := d.features[[2]string{w.UPOS, universal}]
		if allowed {
			kept = append(kept, universal)
		}
		if name, value, _ := strings.Cut(feature, "="); !allowed || universal != feature && name != "Case" {
			w.SetAttribute(name, value)
		}
	}
	slices.SortFunc(kept, func(a, b string) int { return cmp.Compare(strings.ToLower(a), strings.ToLower(b)) })
	w.Feats = strings.Join(slices.Compact(kept), "|")
}

// pronounTypeOfForm tells the type of a pronoun that has no lemma by its first sound.
func pronounTypeOfForm(form, lemma string) string {
	starts := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(p string) bool { return strings.HasPrefix(form, p) })
	}
	switch {
	case lemma != "" || strings.Contains(form, "ci"):
		return "Ind"
	case starts("m", "n", "v", "ah", "āv", "asmat", "asmān", "asmāk", "asmābh", "asmabh", "tv", "tav", "tu", "yu",
		"yū"):
		return "Prs"
	case starts("y"):
		return "Rel"
	case starts("k"):
		return "Int"
	}
	return "Dem"
}

func (w *Word) isTagged(tags string) bool { return slices.Contains(strings.Fields(tags), w.UPOS) }

// conform makes a tree keep the formal rules of Universal Dependencies, with the least change.
func (t Tree) conform() {
	for i := range t {
		w := &t[i]
		w.UPOS, w.Relation = UniversalName(w.UPOS), UniversalName(w.Relation)
		if !slices.Contains(universalDialect().subtypes, w.Relation) {
			w.Relation = w.base()
		}
		t.suitRelation(i)
	}
	for i := range t {
		w := &t[i]
		for t.head(i).isOneOf("case", "mark", "cc", "aux", "cop", "punct") && w.base() != "punct" {
			w.Head = t.head(i).Head
		}
		leaf := w.isOneOf("det", "case", "advmod", "obl", "flat", "compound", "discourse", "parataxis", "conj",
			"cc", "punct")
		if t.head(i).base() == "det" && !leaf {
			t.head(i).Relation = "nmod"
		}
		if w.Head > i {
			w.Relation = cmp.Or(rightwardRelations[w.base()], w.Relation)
		}
	}
	t.keepRolesUnique()
	for i := range t {
		if w := &t[i]; w.base() == "orphan" &&
			!t.head(i).isOneOf("conj", "parataxis", "root", "csubj", "ccomp", "advcl", "acl") {
			w.Relation = "dep"
		}
	}
	for i := range t {
		w, head := &t[i], t.head(i)
		nominal := head.isTagged("NOUN PROPN PRON") &&
			head.isOneOf("nsubj", "obj", "iobj", "obl", "vocative", "dislocated", "nmod")
		if w.base() == "obl" && nominal && !t.has(w.Head,
			func(d *Word) bool { return d.isOneOf("cop", "nsubj", "csubj") }) {
			w.Relation = "nmod"
		}
	}
	if t.punctuationCrosses() {
		t.AttachPunctuation()
	}
}

// rightwardRelations stand in for those whose head must come first.
var rightwardRelations = map[string]string{"conj": "parataxis", "appos": "nmod:appos", "flat": "compound"}

// suitRelation changes the relation of a word whose part of speech it does not allow, or the part of speech where
// that is what corpora differ on.
func (t Tree) suitRelation(i int) {
	w, other := &t[i], "dep"
	if w.isDeclined() {
		other = "obl"
	}
	switch relation := w.base(); {
	case w.Head == Root:
		w.Relation = "root"
	case w.UPOS == "PUNCT":
		w.Relation = "punct"
	case relation == "fixed" && w.Tag.Case == "": // fixed would need ExtPos, which Sanskrit does not have
		w.Relation = "discourse"
	case relation == "fixed":
		w.Relation = "flat"
	case relation == "cop" || relation == "aux":
		if lemma := w.Lemma; lemma == "as" || lemma == "bhū" || relation == "aux" && lemma == "i" {
			w.UPOS = "AUX"
		} else {
			w.Relation = "advcl"
		}
	case relation == "det" && !w.isTagged("DET PRON"), relation == "nummod" && !w.isTagged("NUM NOUN SYM"):
		w.Relation = "amod"
	case relation == "advmod" && w.isTagged("ADP SCONJ"):
		w.UPOS = "ADV"
	case relation == "advmod" && !w.isTagged("ADV ADJ CCONJ DET PART SYM"),
		relation == "case" && w.isTagged("PROPN ADJ PRON DET NUM AUX"),
		(relation == "mark" || relation == "cc") && w.isTagged("NOUN PROPN ADJ PRON DET NUM VERB AUX INTJ"),
		relation == "root", relation == "punct", relation == "goeswith", relation == "expl", relation == "clf":
		w.Relation = other
	}
	if w.UPOS == "AUX" && !w.isOneOf("cop", "aux") && w.Lemma != "as" && w.Lemma != "bhū" {
		w.UPOS = "VERB"
	}
}

// keepRolesUnique leaves each head its first subject and its last object.
func (t Tree) keepRolesUnique() {
	subjects, objects := make([]bool, len(t)), make([]*Word, len(t))
	for i := range t {
		switch w := &t[i]; {
		case w.isSubject() && subjects[w.Head]:
			w.Relation = "dislocated"
		case w.isSubject():
			subjects[w.Head] = true
		case w.base() == "obj":
			if objects[w.Head] != nil {
				objects[w.Head].Relation = "iobj"
			}
			objects[w.Head] = w
		}
	}
}

// punctuationCrosses reports whether the arc to some mark crosses another.
func (t Tree) punctuationCrosses() bool {
	for mark := range t {
		if t[mark].UPOS != "PUNCT" || t[mark].Head == Root {
			continue
		}
		from, to := min(mark, t[mark].Head), max(mark, t[mark].Head)
		for i := range t {
			inside := func(j int) bool { return from < j && j < to }
			outside := func(j int) bool { return j < from || j > to }
			if inside(i) && outside(t[i].Head) || outside(i) && inside(t[i].Head) {
				return t[t.root()].UPOS != "PUNCT"
			}
		}
	}
	return false
}
