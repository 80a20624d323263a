package lookup

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"nirukta/internal/corpus"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/graph"
)

// A MatchKind says how look-up came from what was typed to a stem.
type MatchKind string

// The kinds of match, in the order in which they are tried.
const (
	MatchHead         MatchKind = "HEAD"         // the stem itself, in any accepted spelling
	MatchForm         MatchKind = "FORM"         // an inflected form of it
	MatchPlain        MatchKind = "PLAIN"        // the stem without its diacritics
	MatchNear         MatchKind = "NEAR"         // a near miss
	MatchAlphabetical MatchKind = "ALPHABETICAL" // the next stem in the alphabet
)

// A Match is one stem, with its entries in every dictionary.
type Match struct {
	Stem script.Text `json:"stem"`
	Kind MatchKind   `json:"match"`
	// Scheme names the script in which the word was read, for a head or a form.
	Scheme string `json:"scheme,omitempty"`
	// Analyses are the readings of the form, when the word is one.
	Analyses []Analysis `json:"analyses,omitempty"`
	// Frequency is how often the loaded corpora have the stem as a lemma.
	Frequency int `json:"frequency"`
	// Words are the homonyms, the likeliest first, and Lexemes all their entries in that order.
	Words   []*Word  `json:"words"`
	Lexemes []Lexeme `json:"lexemes"`

	entries []Located
	size    int // of the largest entry
	count   int // of its lexemes, in the corpus that the models were trained on
}

// A Lookup is the answer to looking a word up.
type Lookup struct {
	Word    string  `json:"word"`
	Matches []Match `json:"matches"`
	// Suggestions are the nearest stems, when there is no match.
	Suggestions []Match `json:"suggestions"`
}

const (
	maxSuggestions = 8
	maxNearMisses  = 2000 // that are ranked, from each dictionary
)

// Lookup finds a word in one dictionary or, if source is empty, in all: as a stem, as an inflected
// form, and, if it is plain ASCII, as a spelling without diacritics. Failing those it suggests the
// nearest stems. ASCII is read in every scheme that it fits, unless from names one.
func (x *Lexicon) Lookup(ctx context.Context, word string, from script.Scheme, source string) (Lookup, error) {
	f, err := x.newFinder(ctx, word, from, source)
	if err != nil {
		return Lookup{}, err
	}
	result := Lookup{Word: word, Suggestions: []Match{}}
	result.Matches, err = f.find(ctx)
	if err == nil && len(result.Matches) == 0 {
		result.Suggestions, err = f.run(ctx, f.near, f.alphabetical)
		result.Suggestions = result.Suggestions[:min(len(result.Suggestions), maxSuggestions)]
	}
	return result, err
}

// Identify returns the lexemes that a user means by an ID or a word: the first of these that has any
// of the stems with that spelling, the stems that have it as a form, and those that it spells
// without diacritics. Cross-references are left out when there is anything else. When there is
// nothing, the error matches [lexicon.ErrNotFound] and suggests near misses.
func (x *Lexicon) Identify(ctx context.Context, word string, from script.Scheme, source string) ([]Lexeme, error) {
	if l, err := x.Locate(ctx, lexicon.ID(word)); err == nil {
		return []Lexeme{l.Lexeme()}, nil
	} else if !errors.Is(err, lexicon.ErrNotFound) {
		return nil, err
	}
	found, err := x.Lookup(ctx, word, from, source)
	if err != nil {
		return nil, err
	}
	var lexemes []Lexeme
	for _, m := range found.Matches {
		if len(lexemes) == 0 || m.Kind == found.Matches[0].Kind {
			lexemes = append(lexemes, m.Lexemes...)
		}
	}
	full := slices.DeleteFunc(slices.Clone(lexemes), func(l Lexeme) bool { return l.Kind == lexicon.CrossReference })
	if len(full) > 0 {
		return full, nil
	}
	if len(lexemes) > 0 {
		return lexemes, nil
	}
	var near []string
	for _, m := range found.Suggestions {
		if m.Kind == MatchNear {
			near = append(near, m.Stem.String())
		}
	}
	if near == nil {
		return nil, lexicon.NotFound("no dictionary has %q", word)
	}
	return nil, lexicon.NotFound("no dictionary has %q; the nearest words are %s", word, strings.Join(near, ", "))
}

// A finder is one look-up under way.
type finder struct {
	*Lexicon
	query   wordQuery
	from    script.Scheme
	source  string
	all     []*Dictionary
	matches []Match
}

func (x *Lexicon) newFinder(ctx context.Context, word string, from script.Scheme, source string) (*finder, error) {
	all, err := x.among(ctx, source)
	if err != nil {
		return nil, err
	}
	query, err := parseQuery(word, from)
	return &finder{Lexicon: x, query: query, from: from, source: source, all: all}, err
}

// find returns the matches. The built-in word list is asked when the word is known only to the model,
// or is unknown and there is no dictionary but the starter lexicon.
func (f *finder) find(ctx context.Context) ([]Match, error) {
	matches, err := f.run(ctx, f.asHead, f.asForm, f.asPlain)
	if err != nil || f.source != "" || len(f.query.readings) == 0 {
		return matches, err
	}
	known := slices.ContainsFunc(matches, func(m Match) bool { return len(m.Lexemes) > 0 && m.Kind == matches[0].Kind })
	if known || !f.bare() && len(matches) == 0 {
		return matches, nil
	}
	stems := []script.Text{f.query.readings[0].Text}
	for _, m := range matches {
		stems = append(stems, m.Stem)
	}
	if !f.mayAdd(stems...) {
		return matches, nil
	}
	builtin, err := f.WordList(ctx)
	if err != nil {
		return nil, err
	}
	f.all = append(f.all, builtin)
	return f.run(ctx, f.asHead, f.asForm, f.asPlain)
}

// run takes each step in turn. Within a step that guesses, the commoner stems come first.
func (f *finder) run(ctx context.Context, steps ...func(context.Context) error) ([]Match, error) {
	f.matches = []Match{}
	for _, step := range steps {
		from := len(f.matches)
		if err := cmp.Or(step(ctx), ctx.Err()); err != nil {
			return nil, err
		}
		added := f.matches[from:]
		for i := range added {
			var err error
			added[i].count = f.trainingCount(added[i].entries)
			added[i].Frequency, err = f.frequency(added[i].Stem)
			if err != nil {
				return nil, err
			}
		}
		if len(added) > 1 && (added[0].Kind == MatchPlain || added[0].Kind == MatchNear) {
			slices.SortStableFunc(added, func(a, b Match) int {
				return cmp.Or(f.distance(a)-f.distance(b), b.Frequency-a.Frequency, b.count-a.count, b.size-a.size)
			})
		}
	}
	for i := range f.matches {
		if err := f.align(&f.matches[i]); err != nil {
			return nil, err
		}
	}
	return f.matches, nil
}

// align sorts the entries of a match into words.
func (f *finder) align(m *Match) (err error) {
	m.Words, err = f.words(m.Stem, m.entries)
	if err != nil {
		return err
	}
	if m.Kind == MatchForm { // those that have the gender of the form come first
		fit := func(w *Word) (best int) {
			for _, a := range m.Analyses {
				best = max(best, w.fit(usageOf(a.Lemma, "", a.Tag), Token{Tag: a.Tag}))
			}
			return best
		}
		slices.SortStableFunc(m.Words, func(a, b *Word) int { return fit(b) - fit(a) })
	}
	m.Words = append([]*Word{}, m.Words...)
	m.Lexemes = lexemesOfWords(m.Words)
	for _, w := range m.Words {
		if err := f.count(w); err != nil {
			return err
		}
	}
	return nil
}

// trainingCount adds up how often the models' corpus has the entries that have a LemmaID.
func (x *Lexicon) trainingCount(entries []Located) (sum int) {
	for _, l := range entries {
		if l.Node.LemmaID != 0 {
			sum += x.TrainingCount(l.Node.LemmaID)
		}
	}
	return sum
}

// distance says how far a near miss is from the word that was typed.
func (f *finder) distance(m Match) int {
	if m.Kind != MatchNear {
		return 0
	}
	return lexicon.Distance(f.query.readings[0].Text, m.Stem)
}

// frequency counts a stem in the corpora, which may spell it otherwise: bhagavant for bhagavat.
func (x *Lexicon) frequency(stem script.Text) (int, error) {
	total := 0
	for _, c := range x.Corpora {
		index, err := c.Index()
		if err != nil {
			return 0, err
		}
		for _, spelling := range corpus.LemmaSpellings(stem) {
			n, err := index.Count(corpus.Lemma, spelling)
			if err != nil {
				return 0, err
			}
			total += n
		}
	}
	return total, nil
}

// match returns the match for a stem, which is added with a kind if it is new.
func (f *finder) match(stem script.Text, kind MatchKind, scheme script.Scheme) *Match {
	at := slices.IndexFunc(f.matches, func(m Match) bool { return corpus.SameLemma(m.Stem, stem) })
	if at < 0 {
		at, f.matches = len(f.matches), append(f.matches, Match{Stem: stem, Kind: kind, Lexemes: []Lexeme{}})
		if scheme != script.Auto {
			f.matches[at].Scheme = scheme.Title()
		}
	}
	return &f.matches[at]
}

func (m *Match) add(l Located) {
	if !slices.ContainsFunc(m.entries, l.is) {
		m.entries, m.size = append(m.entries, l), max(m.size, l.Node.Size)
	}
}

// addAll files entries under their own heads.
func (f *finder) addAll(found []Located, kind MatchKind) {
	for _, l := range found {
		if f.query.admits(l.Node) {
			f.match(l.Node.Head, kind, script.Auto).add(l)
		}
	}
}

func (f *finder) asHead(ctx context.Context) error {
	for _, reading := range f.query.readings {
		one := f.query
		one.readings = []script.Reading{reading}
		found, err := one.heads(f.all)
		if err != nil {
			return err
		}
		for _, l := range found {
			// An entry that has the word as its feminine or as a variant is filed under the word.
			stem := l.Node.Head
			respelt := slices.Contains(lexicon.Respellings(reading.Text.Canonical()), stem.Canonical())
			if !respelt && !corpus.SameLemma(stem, reading.Text) {
				stem = reading.Text.Plain()
			}
			f.match(stem, MatchHead, reading.Scheme).add(l)
		}
	}
	// The heads of an English-Sanskrit dictionary are kept as they are written.
	english := script.Verbatim(strings.ToLower(f.query.typed))
	if english.IsZero() {
		return nil
	}
	return f.search(MatchHead, func(d *Dictionary) ([]lexicon.Key, error) { return d.Find(english) })
}

func (f *finder) asForm(ctx context.Context) error {
	if f.query.root || f.query.homonym != 0 {
		return nil
	}
	for _, reading := range f.query.readings {
		analyses, err := f.analyses(ctx, reading.Text, len(f.matches) == 0)
		if err != nil {
			return err
		}
		for _, a := range analyses {
			if len(a.Form.SLP1()) < len(reading.Text.Plain().SLP1()) { // hanumant is a stem, not hanuman
				continue
			}
			found, err := f.lexemesOf(ctx, a)
			if err != nil {
				return err
			}
			if len(found) > 0 || f.source == "" {
				f.addReading(a, reading, found)
			}
		}
	}
	return nil
}

// lexemesOf returns the entries for one reading of a form, in the dictionaries that are searched.
func (f *finder) lexemesOf(ctx context.Context, a Analysis) ([]Located, error) {
	var found []Located
	for _, d := range f.all {
		if d.Name == WordListName { // it has no index of forms
			named, err := d.named(a.Lemma)
			if err != nil {
				return nil, err
			}
			named = slices.DeleteFunc(named, func(l Located) bool { return l.isVerb() != a.Tag.IsVerbal() })
			found = append(found, named...)
		}
		for _, id := range a.Lexemes {
			if name, _ := id.Split(); name != d.Name {
				continue
			}
			if l, err := f.Locate(ctx, id); err == nil {
				found = append(found, l)
			} else if !errors.Is(err, lexicon.ErrNotFound) { // an edit may have removed it
				return nil, err
			}
		}
	}
	return found, nil
}

func (f *finder) addReading(a Analysis, reading script.Reading, found []Located) {
	// That a stem is also its own vocative or a compound's member tells nobody anything.
	itself := corpus.SameLemma(a.Lemma, reading.Text)
	if itself && len(found) == 0 && len(f.matches) > 0 {
		return
	}
	// Nor that kumārī, already found in the entry kumāra, is a form of that.
	if len(found) > 0 && slices.ContainsFunc(f.matches, func(m Match) bool {
		return m.Kind == MatchHead && !corpus.SameLemma(m.Stem, a.Lemma) && slices.ContainsFunc(m.entries, found[0].is)
	}) {
		return
	}
	kind := MatchForm
	if itself {
		kind = MatchHead
	}
	m := f.match(a.Lemma, kind, reading.Scheme)
	if !itself {
		m.Analyses = append(m.Analyses, a)
	}
	for _, l := range found {
		m.add(l)
	}
}

// folded returns the word as a key without diacritics.
func (f *finder) folded() string {
	if f.query.isPlain() {
		return script.Decode(strings.ToLower(f.query.typed), script.IAST).Fold()
	}
	return f.query.readings[0].Text.Fold()
}

// isPlain reports whether the word may be one whose diacritics were left out.
func (q wordQuery) isPlain() bool {
	marked := func(r rune) bool { return r < 'a' || r > 'z' }
	return q.typed != "" && q.typed[0] < 128 && !strings.ContainsFunc(q.typed[1:], marked)
}

func (f *finder) asPlain(context.Context) error {
	// A word with some of its diacritics is tried too, if it is not found as it stands.
	if len(f.query.readings) == 0 || len(f.matches) > 0 && (!f.query.isPlain() || f.from != script.Auto) {
		return nil
	}
	return f.search(MatchPlain, func(d *Dictionary) ([]lexicon.Key, error) { return d.FindFolded(f.folded()) })
}

func (f *finder) near(ctx context.Context) error {
	if len(f.query.readings) == 0 {
		return nil
	}
	typed, edits := f.query.readings[0].Text, min(len(f.folded())/3, 2)
	var found []Located
	for _, d := range f.all {
		keys, err := d.Near(ctx, f.folded(), edits)
		if err != nil {
			return err
		}
		nodes, err := d.nodes(keys[:min(len(keys), maxNearMisses)])
		if err != nil {
			return err
		}
		found = append(found, nodes...)
	}
	distances := make(map[script.Text]int, len(found))
	for _, l := range found {
		distances[l.Node.Head] = lexicon.Distance(typed, l.Node.Head)
	}
	slices.SortStableFunc(found, func(a, b Located) int {
		return cmp.Or(distances[a.Node.Head]-distances[b.Node.Head], b.Node.Size-a.Node.Size)
	})
	f.addAll(found[:min(len(found), 6*maxSuggestions)], MatchNear)
	return nil
}

func (f *finder) alphabetical(context.Context) error {
	if len(f.matches) > 0 || len(f.query.readings) == 0 {
		return nil
	}
	err := f.search(MatchAlphabetical, func(d *Dictionary) ([]lexicon.Key, error) {
		hits, err := d.From(f.query.readings[0].Text, 3)
		return graph.Keys(hits), err
	})
	slices.SortFunc(f.matches, func(a, b Match) int { return script.Compare(a.Stem, b.Stem) })
	f.matches = f.matches[:min(len(f.matches), 3)]
	return err
}

// search adds what find gives in each dictionary.
func (f *finder) search(kind MatchKind, find func(*Dictionary) ([]lexicon.Key, error)) error {
	for _, d := range f.all {
		keys, err := find(d)
		if err != nil {
			return err
		}
		found, err := d.nodes(keys)
		if err != nil {
			return err
		}
		f.addAll(found, kind)
	}
	return nil
}
