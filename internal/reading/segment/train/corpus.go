package train

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"nirukta/internal/base/span"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/model"
	"nirukta/treebank"
)

// A Corpus gathers annotated sentences for [Train]. It trusts their text, lemmas and features, and
// takes their unsandhied forms only as hints.
type Corpus struct {
	sentences []sentence
	tokens    []token
	lemmas    []corpusLemma
	classes   []model.Class
	works     []int // the number of words in each
	chapters  int
	inChapter int // sentences so far

	hints     []string
	hintIDs   map[string]int32 // by the hint as it is written
	lemmaIDs  map[lemmaName]int32
	spellings map[string]string // a lemma as it is written, and in SLP1
	classIDs  map[string]uint16
	workIDs   map[string]int32
	tags      map[string]corpusTag // by FEATS
	groups    []morph.Tag
	work      int32
}

type sentence struct {
	text          string // SLP1
	tokens        span.Span
	work, chapter int32
	aligned       bool
	joined        bool // all its sandhi is made, so it can be written without spaces
}

type token struct {
	lemma, hint int32
	corpusTag
	start, end uint16 // once aligned, as for a word of the chart
	entry      int32
	upos       model.UPOS
}

// A corpusTag is a word's class. The DCS's treebank has conventions of its own, in which Tense=Past
// also covers the imperfect and the participle in -ta; other is that second possibility.
type corpusTag struct {
	class, other uint16
	formation    uint8 // in formations
}

const untagged = math.MaxUint16

var formations = [...]string{"", "root", "them", "red", "s", "is", "sis", "sa", "peri"}

func formationOf(name string) uint8 { return uint8(max(0, slices.Index(formations[:], name))) }

type lemmaName struct {
	name string
	kind model.LemmaKind
}

type corpusLemma struct {
	lemmaName
	count, afterMember int
	upos               [4][len(model.UPOSNames)]int32 // by gender
}

// chapterSize is how many sentences make a chapter in a corpus that marks none.
const chapterSize = 500

// NewCorpus returns an empty corpus.
func NewCorpus() *Corpus {
	c := &Corpus{
		works:     []int{0},
		hintIDs:   map[string]int32{},
		lemmaIDs:  map[lemmaName]int32{},
		spellings: map[string]string{},
		classIDs:  map[string]uint16{},
		workIDs:   map[string]int32{},
		tags:      map[string]corpusTag{},
	}
	for _, f := range allFeatures() {
		c.classID(f.DCS())
	}
	return c
}

// allFeatures lists the features of every form of the primary conjugation.
func allFeatures() []morph.Features {
	nominals := []morph.Features{morph.Member()}
	all := []morph.Features{morph.Indeclinable(), morph.Absolutive(), morph.Infinitive()}
	for n := morph.Sing; n <= morph.Plur; n++ {
		for k := morph.Nom; k <= morph.Voc; k++ {
			for g := morph.NoGender; g <= morph.Neut; g++ {
				nominals = append(nominals, morph.Nominal(k, g, n))
			}
		}
		for t := morph.Present; t <= morph.Subjunctive; t++ {
			for v := morph.Act; v <= morph.Pass; v++ {
				for person := morph.First; person <= morph.Third; person++ {
					all = append(all, morph.Finite(t, v, person, n))
				}
			}
		}
	}
	for p := morph.PresentActive; p <= morph.Gerundive; p++ {
		for _, n := range nominals {
			all = append(all, morph.ParticipleStem(p).Declined(n))
		}
	}
	return append(all, nominals...)
}

// className returns the text of a tag's class.
func className(t morph.Tag) string {
	t.Formation, t.Conjugation = "", ""
	return t.String()
}

func (c *Corpus) classID(t morph.Tag) uint16 {
	text := className(t)
	id, ok := c.classIDs[text]
	if !ok {
		if len(c.classes) >= model.MaxTags/4 {
			return untagged
		}
		id = uint16(len(c.classes))
		c.classIDs[text], c.classes = id, append(c.classes, model.Class{Tag: text})
		c.classes[id].Describe(int(id), &c.groups)
	}
	return id
}

// tagOf reads FEATS into the conventions of the DCS outside its treebank.
func (c *Corpus) tagOf(feats string) corpusTag {
	if t, ok := c.tags[feats]; ok {
		return t
	}
	t := morph.ParseTag(feats)
	if t.Case == "Cpd" {
		t.Gender, t.Number = "", ""
	}
	if t.VerbForm == "Fin" {
		t.VerbForm = ""
	}
	if t.Voice != "Pass" {
		t.Voice = ""
	}
	made := corpusTag{class: c.classID(t), other: untagged, formation: formationOf(t.Formation)}
	if t.Tense == "Past" && t.Formation == "" && (t.Mood == "Ind" || t.VerbForm == "Part") {
		t.Tense = "Impf"
		if t.VerbForm == "Part" {
			t.Tense, t.Voice = "", ""
		}
		made.other = c.classID(t)
	}
	c.tags[strings.Clone(feats)] = made
	return made
}

// Len returns the number of sentences.
func (c *Corpus) Len() int { return len(c.sentences) }

// Add takes a sentence in IAST or Devanagari, and reports whether it has any lemma to learn from.
// The headers of the DCS, or "# newdoc", tell where works and chapters begin.
func (c *Corpus) Add(s *treebank.Sentence) bool {
	c.readHeaders(s.Comments)
	first, hasTree := len(c.tokens), s.HasHeads()
	for i := range s.Words {
		if w := &s.Words[i]; w.UPOS != "PUNCT" && w.Lemma != "" {
			c.addWord(w, hasTree, first)
		}
	}
	if len(c.tokens) == first {
		return false
	}
	c.works[c.work] += len(c.tokens) - first
	c.sentences = append(c.sentences, sentence{
		text: toSLP1(s.Text()), tokens: span.Of(first, c.tokens), work: c.work, chapter: int32(c.chapters),
	})
	return true
}

func (c *Corpus) readHeaders(comments []string) {
	begins := c.inChapter >= chapterSize && c.work == 0
	for _, line := range comments {
		if name, ok := strings.CutPrefix(line, "## text:"); ok {
			if _, seen := c.workIDs[name]; !seen {
				c.workIDs[strings.Clone(name)], c.works = int32(len(c.works)), append(c.works, 0)
			}
			c.work = c.workIDs[name]
		}
		begins = begins || strings.HasPrefix(line, "## chapter:") || strings.HasPrefix(line, "# newdoc")
	}
	c.inChapter++
	if begins {
		c.chapters, c.inChapter = c.chapters+1, 1
	}
}

func toSLP1(text string) string {
	scheme := script.IAST
	if script.HasBrahmic(text) {
		scheme = script.Devanagari
	}
	// The DCS has a stray code for ṝ, and one code for both the consonant ḷ and the vowel.
	letters := []byte(script.Decode(strings.ReplaceAll(text, "\uffde", "ṝ"), scheme).Plain().SLP1())
	for i := 1; i < len(letters); i++ {
		if letters[i] == 'L' && script.IsConsonant(letters[i-1]) {
			letters[i] = 'x'
		}
	}
	return strings.ReplaceAll(string(letters), "Lh", "Q")
}

func (c *Corpus) addWord(w *treebank.Word, hasTree bool, first int) {
	t := token{corpusTag: c.tagOf(w.Feats), hint: c.hintID(cmp.Or(w.Attribute("Unsandhied"), w.Form))}
	pos := model.ParseUPOS(w.UPOS)
	t.upos = pos
	if !hasTree {
		t.other = untagged
	}
	kind, gender := model.ParticleLemma, morph.NoGender
	if t.class != untagged {
		kind, gender = c.classes[t.class].Kind, c.classes[t.class].Gender
	}
	switch k := c.classes[min(t.class, uint16(len(c.classes)-1))]; {
	case kind == model.ParticleLemma && pos == model.VerbUPOS:
		t.class, kind = untagged, model.VerbLemma
	case kind == model.ParticleLemma && pos >= model.NounUPOS && pos < model.VerbUPOS:
		t.class, kind = untagged, model.NounLemma
	case k.Case == 0 && (k.Form == model.ParticipleForm || k.Form == model.GerundiveForm):
		t.class = untagged
	}
	t.lemma = c.lemmaID(w.Lemma, kind)
	l := &c.lemmas[t.lemma]
	l.count++
	l.upos[gender][pos]++
	if len(c.tokens) > first && c.isMember(&c.tokens[len(c.tokens)-1]) {
		l.afterMember++
	}
	c.tokens = append(c.tokens, t)
}

func (c *Corpus) isMember(t *token) bool {
	return t.class != untagged && c.classes[t.class].Phase == model.Member
}

func (c *Corpus) hintID(written string) int32 {
	id, ok := c.hintIDs[written]
	if !ok {
		id = int32(len(c.hints))
		c.hintIDs[strings.Clone(written)], c.hints = id, append(c.hints, toSLP1(written))
	}
	return id
}

func (c *Corpus) lemmaID(written string, kind model.LemmaKind) int32 {
	name, ok := c.spellings[written]
	if !ok {
		name = toSLP1(written)
		c.spellings[strings.Clone(written)] = name
	}
	id, ok := c.lemmaIDs[lemmaName{name, kind}]
	if !ok {
		id = int32(len(c.lemmas))
		c.lemmaIDs[lemmaName{name, kind}], c.lemmas = id, append(c.lemmas, corpusLemma{lemmaName: lemmaName{name, kind}})
	}
	return id
}

// rankLemmas numbers the lemmas from the commonest. No more sentences can be added.
func (c *Corpus) rankLemmas() {
	slices.SortFunc(c.lemmas, func(a, b corpusLemma) int {
		return cmp.Or(cmp.Compare(b.count, a.count), cmp.Compare(a.name, b.name), cmp.Compare(a.kind, b.kind))
	})
	rank := make([]int32, len(c.lemmas))
	for i, l := range c.lemmas {
		rank[c.lemmaIDs[l.lemmaName]] = int32(i)
	}
	for i := range c.tokens {
		c.tokens[i].lemma = rank[c.tokens[i].lemma]
	}
	c.lemmaIDs, c.hintIDs, c.spellings = nil, nil, nil
}

// inGender returns how often a lemma has a gender, or none.
func (l *corpusLemma) inGender(g morph.Gender) (sum int32) {
	for _, n := range l.upos[g] {
		sum += n
	}
	return sum
}

// usualUPOS returns the commonest part of speech of a lemma in some genders, or 0 if it has none.
func (l *corpusLemma) usualUPOS(genders ...morph.Gender) (best model.UPOS) {
	var sums [len(model.UPOSNames)]int32
	for _, g := range genders {
		for pos, n := range l.upos[g] {
			sums[pos] += n
			if sums[pos] > sums[best] {
				best = model.UPOS(pos)
			}
		}
	}
	return best
}

func bit(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}
