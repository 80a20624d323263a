package gloss

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"nirukta/internal/base/lazy"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/reading/meaning"
)

// maxSenses is how many senses of an entry are weighed.
const maxSenses = 12

// An entry is what a lexeme can mean.
type entry struct {
	lemmaID  int
	id       lexicon.ID
	composed bool
	senses   []sense
	glosses  []string // beside senses
	isVerb   bool
	isAffix  bool
	isAction bool                            // it is made from a verb by a primary suffix
	profiles lazy.Value[[]meaning.Embedding] // beside senses; see relatives.go
}

// A sense is what is known of one gloss.
type sense struct {
	wordSems []int          // the labels that it covers
	kinds    []meaning.Kind // of text, to which it is confined; none if it is general
	cues     []cue
	only     bool // it is meant nowhere but where a cue holds
	isName   bool
}

// fields says in which kinds of text the senses of a field are at home.
var fields = map[string][]meaning.Kind{
	"med":   {meaning.Medicine, meaning.Botany, meaning.Alchemy},
	"bot":   {meaning.Medicine, meaning.Botany, meaning.Alchemy},
	"alch":  {meaning.Alchemy},
	"gram":  {meaning.Grammar},
	"rit":   {meaning.Ritual, meaning.Brahmana},
	"ved":   {meaning.Veda, meaning.Brahmana, meaning.Ritual},
	"phil":  {meaning.Philosophy, meaning.Buddhism, meaning.Upanishad},
	"buddh": {meaning.Buddhism},
	"tant":  {meaning.Tantra},
	"astr":  {meaning.Astronomy},
	"math":  {meaning.Astronomy},
	"poet":  {meaning.Poetics},
	"kāvya": {meaning.Poetry, meaning.Story},
	"drama": {meaning.Poetry, meaning.Story, meaning.Poetics},
	"epic":  {meaning.Epic, meaning.Purana},
	"law":   {meaning.Law},
	"pol":   {meaning.Treatise, meaning.Law, meaning.Story},
}

// add gives the entry a gloss, which a dictionary's sense may say more of.
func (e *entry) add(gloss string, given lexicon.Sense) {
	if gloss == "" || len(e.senses) == maxSenses {
		return
	}
	initial, _ := utf8.DecodeRuneInString(gloss)
	s := sense{wordSems: given.WordSem, isName: given.Name != "" || unicode.IsUpper(initial) && gloss != "I"}
	if given.Field != "" {
		s.kinds = fields[strings.ToLower(strings.TrimSuffix(given.Field, "."))]
	}
	for _, c := range cuesOf(given, gloss) {
		s.cues, s.only = append(s.cues, newCue(c)), s.only || c.Only
	}
	e.senses, e.glosses = append(e.senses, s), append(e.glosses, gloss)
}

// firstNumber returns the first of the numbers in a value of WordSem, or 0.
func firstNumber(wordSem string) (number int) {
	const mostDigits = 9
	for i := 0; i < len(wordSem) && wordSem[i] != ','; i++ {
		if wordSem[i] < '0' || wordSem[i] > '9' || i == mostDigits {
			return 0 // what is no number is no sense of any entry
		}
		number = 10*number + int(wordSem[i]-'0')
	}
	return number
}

// place returns the sense that covers a label, or -1.
func (e *entry) place(wordSem string) int {
	number := firstNumber(wordSem)
	for k := range e.senses {
		if slices.Contains(e.senses[k].wordSems, number) {
			return k
		}
	}
	return -1
}

// A spelling is all that an entry without a number depends on.
type spelling struct {
	lemma              script.Text
	lemmaID            int
	upos, gender       string
	isVerb, isDeclined bool
}

// entry returns what a word can mean as the lexeme that was chosen for it, if any was.
func (g *Glosser) entry(w *Word, choice *meaning.Choice) (*entry, error) {
	e, err := g.numbered(choice.LemmaID)
	if err != nil || len(e.senses) > 0 {
		return e, err
	}
	key := spelling{w.Lemma, choice.LemmaID, choice.UPOS, w.Tag.Gender, w.Tag.IsVerbal(), w.Tag.Number != ""}
	return g.spellings.Get(maxKept, key, func() (*entry, error) {
		return g.unnumbered(lookup.Token{Lemma: w.Lemma, LemmaID: choice.LemmaID, UPOS: choice.UPOS, Tag: w.Tag})
	})
}

// numbered returns the senses of the best entry that has a LemmaID. There may be none.
func (g *Glosser) numbered(lemmaID int) (*entry, error) {
	return g.entries.Get(maxKept, lemmaID, func() (*entry, error) {
		e := &entry{lemmaID: lemmaID}
		l, found, err := g.Lexicon.Numbered(lemmaID)
		if found != nil {
			e.id, e.isVerb, e.isAffix = l.Lexeme().ID, found.Kind.IsVerb(), found.Kind == lexicon.Affix
			e.isAction = slices.ContainsFunc(found.Etymology, isAction)
			for _, s := range found.Meanings[0].Senses {
				e.add(s.Brief(), s)
			}
		}
		for _, d := range g.Lexicon.Dictionaries {
			if err == nil && !d.Starter && (found == nil || !l.In.Starter) { // the core's senses are numbered
				err = e.addNames(d, g.Model.WordSems(lemmaID))
			}
		}
		return e, err
	})
}

func isAction(edge lexicon.Edge) bool {
	return edge.Relation == lexicon.Primary && slices.Contains(actionSuffixes, edge.Affix)
}

var actionSuffixes = []string{"-a", "-ā", "-ana", "-anā", "-ti", "-tṛ", "-aka"}

// addNames links the senses that annotators gave a lexeme to those of a dictionary that does not
// number them, by the names that the dictionary has for the numbers.
func (e *entry) addNames(d *lookup.Dictionary, wordSems []string) error {
	for _, wordSem := range wordSems {
		name, err := d.SenseName(firstNumber(wordSem))
		if err != nil {
			return err
		}
		if name != "" && e.place(wordSem) < 0 {
			e.addName(name, firstNumber(wordSem))
		}
	}
	return nil
}

// addName files a label under the sense that has all the words of its name, or else as a new sense.
func (e *entry) addName(name string, number int) {
	terms := lexicon.Terms(name)
	for i, gloss := range e.glosses {
		words := lexicon.Terms(gloss)
		lacks := func(term string) bool { return !slices.Contains(words, term) }
		if len(terms) > 0 && !slices.ContainsFunc(terms, lacks) {
			e.senses[i].wordSems = append(e.senses[i].wordSems, number)
			return
		}
	}
	e.add(name, lexicon.Sense{WordSem: []int{number}})
}

// unnumbered explains a word by its spelling, or else by its synonyms or its parts.
func (g *Glosser) unnumbered(t lookup.Token) (*entry, error) {
	e := &entry{lemmaID: t.LemmaID, isVerb: t.Tag.IsVerbal()}
	lexeme, glosses, other, err := g.Lexicon.Explain(t)
	if err != nil {
		return nil, err
	}
	if len(glosses) > 0 && !other {
		e.id, e.lemmaID = lexeme.ID, max(t.LemmaID, lexeme.LemmaID)
		for _, gloss := range glosses {
			e.add(gloss, lexicon.Sense{})
		}
		return e, nil
	}
	if len(glosses) == 0 {
		composed, err := g.compose(t.Lemma, e.isVerb)
		if err != nil {
			return nil, err
		}
		glosses = []string{composed}
	}
	// A synonym rests on a label or two, which may be for an epithet, so the parts are shown too.
	gloss, err := g.synonym(e)
	switch {
	case gloss == "":
		gloss = glosses[0]
	case glosses[0] != "" && !strings.Contains(gloss, firstWords(glosses[0])):
		gloss = pair(gloss, glosses[0])
	}
	e.add(gloss, lexicon.Sense{})
	e.composed = gloss != ""
	return e, err
}

// commonSynonym is how often the corpus must have a lexeme for it to stand for another.
const commonSynonym = 20

// synonym returns the gloss that a common lexeme has for the sense that annotators gave a rare one, or "".
func (g *Glosser) synonym(e *entry) (string, error) {
	if len(g.Model.WordSems(e.lemmaID)) == 0 {
		return "", nil
	}
	synonyms, _ := g.synonyms.Get(func() (*meaning.Synonyms, error) { return g.Model.Synonyms(commonSynonym), nil })
	for _, s := range synonyms.Of(e.lemmaID) {
		other, err := g.numbered(s.LemmaID)
		if err != nil {
			return "", err
		}
		if at := other.place(s.WordSem); at >= 0 && other.isVerb == e.isVerb {
			return other.glosses[at], nil
		}
	}
	return "", nil
}
