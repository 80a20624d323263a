package draft

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/interlinear"
	"nirukta/internal/reading/parser"
	"nirukta/internal/reading/segment"
	"nirukta/internal/reading/treetag"
	"nirukta/internal/trees/agreement"
	"nirukta/internal/trees/annotation"
	"nirukta/internal/trees/conversion"
	"nirukta/internal/trees/labels"
	"nirukta/treebank"
)

// A Start is a text of which the parser makes the first drafts of a treebank.
type Start struct {
	Text      string          // running text, or CoNLL-U whose empty columns are to be filled
	Ref       string          // in the place of Text: a chapter or verses of the library
	Lines     bool            // each line is a sentence; otherwise a verse is one
	Relations treebank.Labels // ud, which is the default, or karaka
}

// IsZero reports whether there is no text to start from.
func (s Start) IsZero() bool { return s.Text == "" && s.Ref == "" }

// Tools are what a [Start] works with.
type Tools struct {
	Parser  conversion.Parser
	Catalog annotation.Catalog
	Read    func(context.Context, interlinear.Selection) (*interlinear.Text, error)
	From    script.Scheme        // of a running text
	Warn    func(textio.Problem) // may be nil
}

// Parse returns the drafts, with the label set of their relations.
func (s Start) Parse(ctx context.Context, tools Tools) (contents annotation.Contents, err error) {
	tools.Parser.Lexicon = nil // the words need no entries
	if tools.Warn == nil {
		tools.Warn = func(textio.Problem) {}
	}
	s.Relations = cmp.Or(s.Relations, treebank.UDLabels)
	var sentences []*treebank.Sentence
	switch {
	case s.Relations != treebank.UDLabels && s.Relations != treebank.KarakaLabels:
		err = fmt.Errorf("the parser has the relations ud and karaka, not %q", string(s.Relations))
	case s.Text != "" && s.Ref != "":
		err = errors.New("give a text or a reference, not both")
	case s.Ref != "":
		sentences, err = s.parseVerses(ctx, tools, &contents)
	default:
		sentences, err = s.parseText(ctx, tools)
	}
	if err == nil && len(sentences) == 0 {
		err = errors.New("the text has no sentence")
	}
	contents.Comment, contents.Labels = "a first draft", labels.Standard(string(s.Relations))
	for _, sentence := range sentences {
		contents.Trees = append(contents.Trees, agreement.Tree{Sentence: sentence})
		for _, w := range sentence.Words {
			if len(contents.Labels) < labels.MaxLabels && labels.Check(w.Relation) == nil {
				contents.Labels = contents.Labels.With(w.Relation)
			}
		}
	}
	return contents, err
}

func (s Start) parseText(ctx context.Context, tools Tools) (sentences []*treebank.Sentence, err error) {
	request := conversion.ParseRequest{Labels: s.Relations, From: tools.From, Lines: s.Lines}
	result, err := tools.Parser.ParseText(ctx, s.Text, request)
	if err != nil {
		return nil, err
	}
	if len(result.Trees) == 0 && len(result.Problems) > 0 {
		return nil, &result.Problems[0]
	}
	for _, problem := range result.Problems {
		tools.Warn(problem)
	}
	for _, tree := range result.Trees {
		sentences = append(sentences, tree.Sentence())
	}
	return sentences, nil
}

// parseVerses keeps the library's words and tags, with readers' corrections, but no tree that it has.
func (s Start) parseVerses(ctx context.Context, tools Tools,
	contents *annotation.Contents) ([]*treebank.Sentence, error) {
	text, err := tools.Read(ctx, interlinear.Selection{Ref: s.Ref})
	if err != nil {
		return nil, err
	}
	contents.Title = text.Ref
	contents.Rights, err = tools.Catalog.Rights(text.Source)
	if err != nil {
		return nil, err
	}
	var divided, parsed bytes.Buffer
	for _, verse := range text.Verses {
		for _, sentence := range s.sentencesOf(verse) {
			divided.WriteString(sentence.String())
		}
	}
	file := conversion.File{Name: text.Ref, In: &divided, Out: &parsed, Warn: tools.Warn}
	request := conversion.ParseRequest{Labels: s.Relations, From: script.IAST}
	if _, err := tools.Parser.Parse(ctx, request, file); err != nil {
		return nil, err
	}
	return treebank.NewCoNLLUReader(&parsed, treebank.ReadOptions{}).All()
}

// sentencesOf joins the lines of a verse, as far as the parser takes them whole. A speaker's line stays
// apart. The ids are made of the reference: BhG.2.47, and for the parts of a verse BhG.2.47-1.
func (s Start) sentencesOf(verse interlinear.Verse) (sentences []*treebank.Sentence) {
	for i, line := range verse.Lines {
		next := line.CoNLLU(script.IAST)
		text := next.Text()
		next.Comments, next.Empty = nil, nil
		next.SetMeta("text", text)
		next.SetMeta("sent_counter", verse.Number) // by which the parser joins lines
		for k := range next.Words {
			w := &next.Words[k]
			w.Head, w.Relation, w.Deps = treebank.NoHead, "", ""
		}
		if s.Lines || i == 0 || line.Kind != verse.Lines[i-1].Kind || !parser.JoinLine(sentences[len(sentences)-1], next) {
			sentences = append(sentences, next)
		}
	}
	id := strings.Join(strings.FieldsFunc(verse.Ref, func(r rune) bool { return r == ',' || r == ' ' }), ".")
	for i, sentence := range sentences {
		text := sentence.Text()
		sentence.Comments = nil
		sentence.SetMeta("sent_id", id)
		if len(sentences) > 1 {
			sentence.SetMeta("sent_id", fmt.Sprint(id, "-", i+1))
		}
		sentence.SetMeta("text", text)
	}
	return sentences
}

// NewDesk returns a desk that converts as [conversion.Converter] does, and tags as the parser does. It
// asks for the model and the analyzer only when it needs them.
func NewDesk(c annotation.Catalog, model func() (*segment.Model, error),
	analyzer func() (*segment.Analyzer, error)) Desk {
	convert := func(ctx context.Context, r *treebank.Record, o treebank.ConvertOptions) (*treebank.Sentence, error) {
		m, noModel := model()
		s, err := r.Dependencies(o)
		if err := cmp.Or(noModel, err); err != nil {
			return nil, err
		}
		tagger := treetag.New(m)
		tagger.Refine(ctx, s, o.Labels)
		tagger.Tag(ctx, s)
		return s, nil
	}
	tag := func(ctx context.Context, s *treebank.Sentence) error {
		m, noModel := model()
		a, err := analyzer()
		if err := cmp.Or(noModel, err); err != nil {
			return err
		}
		return (&parser.Completer{Lexicon: m, Analyzer: a}).Tag(ctx, s)
	}
	return Desk{Catalog: c, Convert: convert, Tag: tag}
}
