package segment

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io/fs"
	"strings"

	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
)

// A shape is a form as the lexicon files it.
type shape struct {
	body string
	tail uint8
}

// A reading is a form of some lemma, with its tag and source.
type reading struct {
	shape
	features  uint32 // morph.Features.Code, or 0
	class     uint16
	formation uint8
	source    source
}

// A generator asks the grammar for the forms of the corpus's lemmas.
type generator struct {
	corpus  *Corpus
	joinery *joinery
}

func (g generator) add(set []reading, text string, f morph.Features, formation string, from source) []reading {
	body, tail, ok := g.joinery.cut(text)
	class, known := g.corpus.byFeatures[f.In(morph.Primary)]
	if !ok || !known {
		return set
	}
	r := reading{shape: shape{body, tail}, features: f.Code(), class: class, source: from}
	if f.TenseMood() == morph.PeriphrasticFuture {
		formation = "peri"
	}
	for i, name := range formations {
		if name == formation {
			r.formation = uint8(i)
		}
	}
	return append(set, r)
}

func isWord(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return r > 'z' || !script.IsPhoneme(byte(r)) })
}

// finished returns a written word in the spelling that sandhi starts from.
func finished(word string) string {
	if rest, ok := strings.CutSuffix(word, "M"); ok {
		return rest + "m"
	}
	return sandhi.Final(word)
}

// forms returns the forms of a lemma in sets that have much of their beginning in common: a
// declension, a tense, a participle. Of a verb it makes only what wanted accepts, which is asked
// about each finite form and participle stem.
func (g generator) forms(l *corpusLemma, wanted func(morph.Features, verb.Origin) bool) [][]reading {
	switch {
	case !isWord(l.name):
		return nil
	case l.kind == particleLemma:
		return [][]reading{g.add(nil, finished(l.name), morph.Indeclinable(), "", byRule)}
	case l.kind == verbLemma:
		return g.conjugate(l.name, wanted)
	}
	// All three genders, since any noun can end a compound that describes something else.
	declined, _ := declension.Decline(declension.Stem{Text: l.name}) // a stem that cannot be declined keeps its attested forms
	set := make([]reading, 0, len(declined))
	feminine := strings.ContainsAny(l.name[len(l.name)-1:], "AIU") && l.inGender(morph.Masc) < l.inGender(morph.Fem)
	for _, f := range declined {
		from := byRule
		if feminine && f.Features.Gender() == morph.Masc {
			from = byAnalogy // declined as a root noun, which few such stems are
		}
		set = g.add(set, f.Text, f.Features, "", from)
	}
	return [][]reading{set}
}

func sourceOf(o verb.Origin) source {
	if o.Rare() {
		return byAnalogy
	}
	return byRule
}

func (g generator) conjugate(name string, wanted func(morph.Features, verb.Origin) bool) [][]reading {
	type system struct {
		verb             int
		tense            morph.TenseMood
		passive          bool
		class, formation uint8
	}
	var sets [][]reading
	places := map[system]int{}
	for i, v := range verb.Guess(name) {
		paradigm := v.Conjugate(verb.Options{BothVoices: true, Vedic: true})
		for _, f := range paradigm.Forms {
			if !wanted(f.Features, f.Origin) {
				continue
			}
			s := system{i, stemTense(f.Features.TenseMood()), f.Features.Voice() == morph.Pass, f.Class, uint8(f.Formation)}
			if _, ok := places[s]; !ok {
				places[s], sets = len(sets), append(sets, nil)
			}
			sets[places[s]] = g.add(sets[places[s]], f.Text, f.Features, f.Formation.DCS(), sourceOf(f.Origin))
		}
		for _, p := range paradigm.Participles {
			if !wanted(p.Features, p.Origin) {
				continue
			}
			var set []reading
			for _, f := range declension.Participle(p.Stem, p.Features, p.Weak, p.Feminines) {
				set = g.add(set, f.Text, f.Features, "", sourceOf(p.Origin))
			}
			sets = append(sets, set)
		}
	}
	return sets
}

// stemTense returns the tense that stands for all those made from one stem.
func stemTense(t morph.TenseMood) morph.TenseMood {
	if t == morph.Imperative || t == morph.Optative || t == morph.Subjunctive {
		return morph.Present
	}
	return t
}

// GrammarDigest names the edition of the grammar, by its tables and by some forms that its code
// makes of them. A model whose [About.Grammar] differs still works, but training would now give
// another.
func GrammarDigest() string {
	sum := sha256.New()
	for _, tables := range []fs.FS{sandhi.Tables(), declension.Tables(), verb.Tables()} {
		names, _ := fs.Glob(tables, "tables/*") // the pattern is sound, and the files are embedded
		for _, name := range names {
			text, _ := fs.ReadFile(tables, name)
			for line := range strings.Lines(string(text)) {
				if line = strings.Join(strings.Fields(line), " "); line != "" && line[0] != '#' {
					fmt.Fprintln(sum, line)
				}
			}
		}
	}
	g := generator{NewCorpus(), newJoinery(allTails())}
	for kind, names := range [...]string{nounLemma: "nara kavi BAnu rAjan marut tejas Bagavat prAYc sarva", verbLemma: "BU kf anugam hu rUD vikrI kAray aBizic"} {
		for name := range strings.FieldsSeq(names) {
			l := corpusLemma{lemmaName: lemmaName{name, lemmaKind(kind)}}
			fmt.Fprintln(sum, g.forms(&l, func(morph.Features, verb.Origin) bool { return true }))
		}
	}
	return hex.EncodeToString(sum.Sum(nil)[:8])
}
