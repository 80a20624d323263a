package grew

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/RoaringBitmap/roaring/v2"

	"nirukta/internal/corpus"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/pattern"
	"nirukta/treebank"
)

const (
	anchorForm = "__0__"
	unsandhied = "Unsandhied" // the MISC attribute
)

// A feature reads one property of a word or of its edge: from a column if it can, and otherwise
// from the whole sentence.
type feature struct {
	column corpus.Column
	codes  int
	decode func(code uint32) string
	read   func(s *treebank.Sentence, id int) string
	// derive works the value out from other columns.
	derive   func(g *graph, at int) string
	slow     bool // it decodes the whole sentence
	anchor   string
	sanskrit bool // its values are words, which match in any script
}

func (f feature) at(g *graph, at int) string {
	switch {
	case f.derive != nil:
		return f.derive(g, at)
	case at == 0:
		return f.anchor
	case f.read != nil:
		return f.read(g.whole(), at)
	}
	return f.decode(g.code(f.column, at))
}

// coded reports whether the feature is read straight from a column.
func (f feature) coded() bool { return f.read == nil && f.derive == nil }

func (f feature) isSlow() bool { return f.slow || f.read != nil }

func (f feature) of(node int) value {
	return value{needs: setOf(node), slow: f.isSlow(), text: func(g *graph) string { return f.at(g, g.bound[node]) }}
}

func (c *compiler) hint(at int, format string, args ...any) {
	c.search.Hints = append(c.search.Hints, c.Problem(at, format, args...).Error())
}

func (c *compiler) use(column corpus.Column) {
	if !slices.Contains(c.search.columns, column) {
		c.search.columns = append(c.search.columns, column)
	}
}

func (c *compiler) columnFeature(column corpus.Column) feature {
	c.use(column)
	d, err := c.search.corpus.Dictionary(column)
	if err != nil {
		c.err = err
		return feature{column: column, decode: func(uint32) string { return "" }}
	}
	return feature{column: column, codes: d.Len(), decode: d.Value, sanskrit: column == corpus.Form || column == corpus.Lemma}
}

// part returns the feature that is some part of each value of a small column, and whether any
// value has that part.
func (c *compiler) part(column corpus.Column, extract func(whole string) string) (f feature, occurs bool) {
	f = c.columnFeature(column)
	parts := make([]string, f.codes)
	for code := range parts {
		parts[code] = extract(f.decode(uint32(code)))
		occurs = occurs || parts[code] != ""
	}
	f.decode = func(code uint32) string { return parts[code] }
	return f, occurs
}

// wordFeature looks for a name among the columns, then in FEATS, then in MISC.
func (c *compiler) wordFeature(n name) feature {
	if strings.Contains(n.text, "/") {
		return firstDefined(n, c.wordFeature)
	}
	switch n.text {
	case "__id__":
		return feature{derive: func(_ *graph, at int) string { return strconv.Itoa(at) }}
	case "__out__":
		return c.subtreeMeasure(n.text)
	case "form":
		f := c.columnFeature(corpus.Form)
		f.anchor = anchorForm
		return f
	case "lemma":
		f := c.columnFeature(corpus.Lemma)
		if f.codes <= 1 { // the code 0 stands for no value
			c.hint(n.at, "no word here has a lemma; ask for its form, or search what `nirukta convert` makes of Gillon's trees")
		}
		return f
	case "upos":
		return c.columnFeature(corpus.UPOS)
	case "xpos":
		return c.columnFeature(corpus.XPOS)
	case "textform":
		return feature{read: textForm, sanskrit: true}
	case "wordform":
		return feature{sanskrit: true, read: func(s *treebank.Sentence, id int) string {
			return cmp.Or(s.Words[id-1].Attribute("wordform"), s.Words[id-1].Form)
		}}
	case "deprel", "head", "pos", "cat", "phon":
		c.Fail(n.at, "%s is not a feature: words have form, lemma, upos and xpos, and a relation is an edge, as in * -[nsubj]-> X", n.text)
	}
	if strings.HasPrefix(n.text, "__") && strings.HasSuffix(n.text, "__") {
		c.Fail(n.at, "%s is not supported: the computed features are __id__ and __out__", n.text)
	}
	key, inMisc := strings.CutPrefix(n.text, "__MISC__")
	if base, layer, layered := strings.Cut(key, "__"); layered {
		key = base + "[" + layer + "]"
	}
	if !inMisc {
		if f, occurs := c.part(corpus.Feats, func(feats string) string { return (&treebank.Word{Feats: feats}).Feature(key) }); occurs {
			return f
		}
		if strings.ToLower(key[:1]) == key[:1] {
			c.warn(n.at, "no word has %s in FEATS, so it is looked for in MISC; names are case-sensitive", key)
		} else {
			c.hint(n.at, "no word has %s in FEATS, so it was looked for in MISC", key)
		}
	}
	return feature{sanskrit: key == unsandhied, read: func(s *treebank.Sentence, id int) string { return s.Words[id-1].Attribute(key) }}
}

// textForm is the written token for its first word, and _ for its others.
func textForm(s *treebank.Sentence, id int) string {
	i, _ := slices.BinarySearchFunc(s.Ranges, id, func(r treebank.Range, id int) int { return r.Last - id })
	switch {
	case i == len(s.Ranges) || s.Ranges[i].First > id:
		return s.Words[id-1].Form
	case s.Ranges[i].First == id:
		return s.Ranges[i].Form
	}
	return "_"
}

// edgeFeature reads a relation as Grew does: 1:2@deep.
func (c *compiler) edgeFeature(n name) feature {
	i := slices.Index([]string{"label", "1", "2", "deep"}, n.text)
	if i < 0 {
		c.Fail(n.at, "the edge feature %s is not supported: use 1, 2, deep or label", n.text)
	}
	f, _ := c.part(corpus.Relation, func(label string) string {
		surface, deep, _ := strings.Cut(label, "@")
		main, sub, _ := strings.Cut(surface, ":")
		return []string{label, main, sub, deep}[max(i, 0)]
	})
	return f
}

// A wordTest judges the word at a position.
type wordTest func(g *graph, at int) bool

func (c *compiler) labelTest(tests []featureTest) wordTest {
	var all []wordTest
	for _, t := range tests {
		f := c.edgeFeature(t.feature)
		c.warnOfStrangers(f, t)
		all = append(all, c.test(f, c.acceptor(t.valueTest, false)))
	}
	if len(all) == 1 {
		return all[0]
	}
	return func(g *graph, at int) bool {
		return !slices.ContainsFunc(all, func(passes wordTest) bool { return !passes(g, at) })
	}
}

// warnOfStrangers points out a tag or relation that the corpus never uses, which is mostly a slip.
func (c *compiler) warnOfStrangers(f feature, t featureTest) {
	for _, literal := range t.literals {
		known := !f.coded() || f.sanskrit
		for code := 0; code < f.codes && !known; code++ {
			known = f.decode(uint32(code)) == literal
		}
		if !known {
			c.warn(t.feature.at, "nothing here has %s=%s", t.feature.text, literal)
		}
	}
}

// wordCheck tests a feature of a node. If the test is certain to be needed, and names words, only
// the sentences that hold them stay candidates.
func (c *compiler) wordCheck(sc *scope, node int, t featureTest, certain bool) check {
	f := c.wordFeature(t.feature)
	c.warnOfStrangers(f, t)
	k := check{needs: setOf(node), slow: f.isSlow()}
	var passes wordTest
	if f.sanskrit && f.coded() && t.literals != nil && !slices.Contains(t.literals, anchorForm) {
		codes := c.codesOf(f, t.literals)
		passes = func(g *graph, at int) bool {
			code := g.code(f.column, at)
			return slices.Contains(codes, code) != t.negated && (code != 0 || at == 0 && f.anchor != "")
		}
		if certain && !t.negated {
			sc.rare |= k.needs
			c.needsWords(sc, f.column, codes)
		}
		if column := f.column; len(codes) == 1 && codes[0] != 0 && !t.negated { // the usual case, in one call
			code := codes[0]
			k.holds = func(g *graph) bool { return g.code(column, g.bound[node]) == code }
			return k
		}
	} else {
		passes = c.test(f, c.acceptor(t.valueTest, f.sanskrit))
		if t.feature.text == unsandhied && certain && t.literals != nil && !t.negated {
			// The column has the form where MISC has no such attribute, so it can only narrow.
			sc.rare |= k.needs
			c.needsWords(sc, corpus.Unsandhied, c.codesOf(c.columnFeature(corpus.Unsandhied), t.literals))
		}
	}
	k.holds = func(g *graph) bool { return passes(g, g.bound[node]) }
	return k
}

// readings returns what the literals say in the user's script and in the corpus's.
func (c *compiler) readings(literals []string) (texts []script.Text) {
	for _, literal := range literals {
		texts = append(texts, c.search.corpus.Text(literal))
		if text, ok := pattern.Read(literal, c.query.From); ok {
			texts = append(texts, text)
		}
	}
	return texts
}

// codesOf returns the codes of a column of words that spell any of the literals.
func (c *compiler) codesOf(f feature, literals []string) (codes []uint32) {
	for _, text := range c.readings(literals) {
		terms, err := c.search.corpus.Terms(f.column, text)
		c.err = cmp.Or(c.err, err)
		for _, term := range terms {
			if c.search.corpus.Text(f.decode(term.Code)) == text && !slices.Contains(codes, term.Code) {
				codes = append(codes, term.Code)
			}
		}
	}
	return codes
}

func (c *compiler) needsWords(sc *scope, column corpus.Column, codes []uint32) {
	if !sc.required {
		return
	}
	all := roaring.New()
	for _, code := range codes {
		words, err := c.search.corpus.Words(column, code)
		if err != nil {
			c.err = err
			return
		}
		all.Or(words)
	}
	c.narrow(c.search.corpus.SentencesOf(all))
}

// acceptor returns whether a value, which is empty if it is not defined, passes a test.
func (c *compiler) acceptor(t valueTest, sanskrit bool) func(value string) bool {
	var texts []script.Text
	if sanskrit {
		texts = c.readings(t.literals)
	}
	return func(value string) bool {
		switch {
		case value == "" || t.absent:
			return value == "" && t.absent
		case t.regexp != nil:
			roman := pattern.Romanized(value)
			return (t.regexp.MatchString(value) || roman != value && t.regexp.MatchString(roman)) != t.negated
		case t.literals != nil:
			return (slices.Contains(t.literals, value) || sanskrit && slices.Contains(texts, c.search.corpus.Text(value))) != t.negated
		}
		return true
	}
}

// test judges each code of a column only once, when it is first met.
func (c *compiler) test(f feature, accepts func(string) bool) wordTest {
	if !f.coded() {
		return func(g *graph, at int) bool { return accepts(f.at(g, at)) }
	}
	const unknown, no, yes = 0, 1, 2
	verdicts, anchor := make([]atomic.Uint32, f.codes), accepts(f.anchor)
	return func(g *graph, at int) bool {
		if at == 0 {
			return anchor
		}
		code := g.columns[f.column][g.base+at]
		verdict := verdicts[code].Load()
		if verdict == unknown {
			verdict = no + uint32(rank(accepts(f.decode(code))))
			verdicts[code].Store(verdict)
		}
		return verdict == yes
	}
}
