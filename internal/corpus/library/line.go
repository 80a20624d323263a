package library

import (
	"cmp"
	"strings"

	"nirukta/internal/corpus"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// A Line is one sentence of the corpus, which in verse is usually half a stanza.
type Line struct {
	Sentence int         `json:"sentence"` // its number in the source, from 0
	ID       string      `json:"id"`
	Verse    string      `json:"verse"`
	Text     script.Text `json:"text"`
	Tokens   []Token     `json:"tokens"`
	Words    []Word      `json:"words"`
	HasTree  bool        `json:"hasTree"`
	// Kind is empty for the text itself. It is speaker for a line such as "sūta uvāca" inside a verse,
	// and prakrit for a numbered verse that is not analysed.
	Kind   string  `json:"kind"`
	Asides []Aside `json:"asides"`
}

// A Token is what is written between two spaces. It stands for the words First to Last, from 1.
// A word that an annotator supplied, and the text lacks, is a token in parentheses.
type Token struct {
	Text  script.Text `json:"text"`
	First int         `json:"first"`
	Last  int         `json:"last"`
}

// A Word is a word or a member of a compound, as the corpus analyses it.
type Word struct {
	Form       script.Text `json:"form"`
	Unsandhied script.Text `json:"unsandhied"`
	Lemma      script.Text `json:"lemma"`
	UPOS       string      `json:"upos"`
	Feats      string      `json:"features"`
	// LemmaID is the number that the corpus gives its lexeme, or 0.
	LemmaID int `json:"lemmaId,omitempty"`
}

// Morphology returns the word's analysis as a grammar abbreviates it, or else its part of speech.
func (w Word) Morphology() string {
	if w.Feats == "" {
		return strings.ToLower(w.UPOS)
	}
	return morph.ParseTag(w.Feats).Abbrev()
}

// Lines returns the sentences of the chapter from first up to end.
func (ch *Chapter) Lines(first, end int) ([]Line, error) {
	return new(LineReader).Lines(ch, first, end)
}

// A LineReader keeps open the block of sentences that it read last, so lines near each other cost
// little. Its zero value is ready, and it is not safe for concurrent use.
type LineReader struct {
	corpus *corpus.Corpus
	reader *corpus.Reader
}

// Lines is [Chapter.Lines].
func (r *LineReader) Lines(ch *Chapter, first, end int) ([]Line, error) {
	c, err := ch.Corpus()
	if err != nil {
		return nil, err
	}
	if c != r.corpus {
		r.corpus, r.reader = c, c.Reader()
	}
	return ch.lines(c, r.reader, first, end)
}

func (ch *Chapter) lines(c *corpus.Corpus, r *corpus.Reader, first, end int) ([]Line, error) {
	verseOf, err := ch.verseFinder()
	if err != nil {
		return nil, err
	}
	var lines []Line
	for n := max(first, ch.First); n < min(end, ch.End); n++ {
		line, err := readLine(c, r, n)
		if err != nil {
			return nil, err
		}
		line.Verse = verseOf(n).Number
		lines = append(lines, line)
	}
	return lines, nil
}

func readLine(c *corpus.Corpus, r *corpus.Reader, n int) (Line, error) {
	s, err := r.Plain(n)
	if err != nil {
		return Line{}, err
	}
	unsandhied, err := r.Values(n, corpus.Unsandhied)
	if err != nil {
		return Line{}, err
	}
	lemmaIDs, err := r.LemmaIDs(n)
	if err != nil {
		return Line{}, err
	}
	line := Line{Sentence: n, ID: s.ID(), HasTree: s.HasHeads(), Words: make([]Word, len(s.Words))}
	for i := range s.Words {
		w := &s.Words[i]
		w.Form = cmp.Or(w.Form, unsandhied[i], w.Lemma)
		word := Word{Form: c.Text(w.Form), Lemma: c.Text(w.Lemma), UPOS: w.UPOS, Feats: w.Feats, LemmaID: lemmaIDs[i]}
		if word.Unsandhied = word.Form; unsandhied[i] != w.Form {
			word.Unsandhied = c.Text(unsandhied[i])
		}
		line.Words[i] = word
	}
	if line.HasTree {
		covert, err := r.Covert(n)
		if err != nil {
			return Line{}, err
		}
		for i := range covert {
			if covert[i] {
				s.Words[i].Misc = "Covert=Yes"
			}
		}
	}
	line.Text, line.Kind, line.Asides = c.Text(s.Text()), s.Meta("kind"), asidesOf(s, c.Text)
	line.Tokens = tokens(c, s, line.Text)
	return line, nil
}

func tokens(c *corpus.Corpus, s *treebank.Sentence, text script.Text) []Token {
	var all []Token
	var written []int // the places in all of those that the text has
	for i, ranges := 1, s.Ranges; i <= len(s.Words); {
		token := Token{Text: c.Text(s.Words[i-1].Form), First: i, Last: i}
		if len(ranges) > 0 && ranges[0].First == i {
			token.Text, token.Last, ranges = c.Text(ranges[0].Form), max(i, ranges[0].Last), ranges[1:]
		}
		if token.Last == i && s.Words[i-1].Covert() {
			token.Text = script.FromSLP1("(" + token.Text.SLP1() + ")")
		} else {
			written = append(written, len(all))
		}
		all, i = append(all, token), token.Last+1
	}
	// The running text is more to be trusted than the columns, where the two can be matched.
	if fields := strings.Fields(text.SLP1()); len(fields) == len(written) {
		for i, field := range fields {
			all[written[i]].Text = script.FromSLP1(field)
		}
	}
	return all
}

// JoinLines returns the text of lines, with separator between them.
func JoinLines(lines []Line, separator string) script.Text {
	texts := make([]string, len(lines))
	for i, line := range lines {
		texts[i] = line.Text.SLP1()
	}
	return script.FromSLP1(strings.Join(texts, separator))
}
