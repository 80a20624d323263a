package gloss

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/lexicon"
	"nirukta/internal/reading/meaning"
)

// The corpus's annotators labelled senses mostly in the epics, medicine and alchemy, so the model's
// favourite need not suit a poem. It is believed as far as they labelled this lexeme in this kind of
// text. For the rest, the order of the entry's senses decides, with their fields, with how much
// likelier than usual the model finds each of them here, and with the company that their relatives
// keep (relatives.go).

// maxSenses is how many senses of an entry are weighed.
const maxSenses = 12

// A sense is what is known of one gloss.
type sense struct {
	wordSems  []string       // the labels that it covers
	kinds     []meaning.Kind // of text, to which it is confined; none if it is general
	condition condition      // or nil
}

// fields says in which kinds of text the senses of a field are at home.
var fields = map[string][]meaning.Kind{
	"med":   {meaning.Medicine, meaning.Botany, meaning.Alchemy},
	"bot":   {meaning.Medicine, meaning.Botany, meaning.Alchemy},
	"alch":  {meaning.Alchemy},
	"gram":  {meaning.Grammar},
	"rit":   {meaning.Ritual, meaning.Brahmana},
	"ved":   {meaning.Veda, meaning.Brahmana, meaning.Ritual},
	"phil":  {meaning.Philosophy, meaning.Buddhism},
	"buddh": {meaning.Buddhism},
	"astr":  {meaning.Astronomy},
	"poet":  {meaning.Poetics},
	"law":   {meaning.Law},
}

func senseOf(s lexicon.Sense) sense {
	described := sense{kinds: fields[strings.ToLower(strings.TrimSuffix(s.Field, "."))]}
	for _, number := range s.WordSem {
		described.wordSems = append(described.wordSems, strconv.Itoa(number))
	}
	return described
}

// The weights of the choice.
const (
	// affinity scales the cosine between a sense's relatives and the context.
	affinity = 5.0
	// later is how likely a sense is, against the one before it.
	later = 0.3
	// atHome and abroad scale a sense of some field, in its own kinds of text and in others.
	atHome, abroad = 4.0, 0.05
	// unmet scales a sense that is said to be that of another form.
	unmet = 0.05
	// halfTrust is how many labelled words of this kind of text make the model count for half.
	halfTrust = 4
	// mostTrust leaves some chance to a sense that the annotators had no label for.
	mostTrust = 0.9
	// surprise is the power in which the model's rise or fall for a sense counts where it is not trusted.
	surprise = 0.8
)

func firstNumber(wordSem string) string {
	first, _, _ := strings.Cut(wordSem, ",")
	return first
}

// place returns the sense that covers a label, or -1.
func (e *entry) place(wordSem string) int {
	first := firstNumber(wordSem)
	return slices.IndexFunc(e.senses, func(s sense) bool { return slices.Contains(s.wordSems, first) })
}

// addName files a label under the sense that has all the words of its name, or else as a new sense.
func (e *entry) addName(name, number string) {
	terms := lexicon.Terms(name)
	for i, gloss := range e.glosses {
		words := lexicon.Terms(gloss)
		lacks := func(term string) bool { return !slices.Contains(words, term) }
		if len(terms) > 0 && !slices.ContainsFunc(terms, lacks) {
			e.senses[i].wordSems = append(e.senses[i].wordSems, number)
			return
		}
	}
	if len(e.senses) < maxSenses {
		e.add(name, sense{wordSems: []string{number}})
	}
}

// choose returns the sense to show for w, in the place of word i.
func (t *Text) choose(i int, w *Word, e *entry, choice *meaning.Choice) (best int, err error) {
	if at := e.byForm(w); at >= 0 {
		return at, nil
	}
	if at := e.place(w.WordSem); at >= 0 {
		return at, nil
	}
	var here, usual [maxSenses]float64
	for _, s := range choice.Senses {
		if at := e.place(s.WordSem); at >= 0 {
			here[at] += float64(s.Probability)
			usual[at] += float64(s.Share)
		}
	}
	trust := mostTrust * float64(choice.Evidence/(choice.Evidence+halfTrust))
	for k := range e.senses {
		if trust*(2*here[k]-1) > 1-trust { // nothing else could outweigh it
			return k, nil
		}
	}
	profiles, err := t.profiles(e)
	if err != nil {
		return 0, err
	}
	scores := affinities(profiles, new(t.reader.Context(i)))
	prior, sum := 1.0, 0.0
	for k, s := range e.senses {
		scores[k] = prior * s.suitability(t.reader.Kinds()) * math.Exp(affinity*scores[k])
		if s.condition != nil { // and the form does not meet it
			scores[k] *= unmet
		}
		if usual[k] > 0 {
			scores[k] *= math.Pow((here[k]+0.02)/(usual[k]+0.02), surprise)
		}
		prior, sum = prior*later, sum+scores[k]
	}
	for k := range e.senses {
		scores[k] = trust*here[k] + (1-trust)*scores[k]/sum
		if scores[k] > scores[best] {
			best = k
		}
	}
	return best, nil
}

func (s sense) suitability(kinds *meaning.Kinds) float64 {
	if s.kinds == nil {
		return 1
	}
	home := 0.0
	for _, k := range s.kinds {
		home += float64(kinds[k])
	}
	return atHome*home + abroad*(1-home)
}

// wordSem returns the likeliest label that does not belong to another sense than the one shown, or "".
func (e *entry) wordSem(shown int, choice *meaning.Choice) string {
	var best meaning.Sense
	for _, s := range choice.Senses {
		if s.Probability <= best.Probability {
			continue
		}
		if at := e.place(s.WordSem); at == shown || at < 0 && s.WordSem == choice.WordSem() {
			best = s
		}
	}
	return best.WordSem
}
