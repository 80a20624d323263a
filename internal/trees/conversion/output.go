package conversion

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"nirukta/internal/base/textio"
	"nirukta/internal/corpus"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/treetag"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// An output adds two formats to those of a treeio.Writer: json, an array of [Tree], and anvaya, a line of prose for
// each sentence.
type output struct {
	treeio.Writer
	linker *linker
	visit  func(treeio.Tree) error
}

func (c Converter) newOutput(f File, format string, to script.Scheme, constituents bool) *output {
	warn := func(p textio.Problem) {
		p.File = f.Name
		f.Warn(p)
	}
	return &output{
		Writer: treeio.Writer{Out: f.Out, Format: format, To: to, Constituents: constituents, Warn: warn},
		linker: c.newLinker(), visit: f.visit,
	}
}

func (o *output) write(t treeio.Tree) error {
	if o.visit != nil {
		if err := o.visit(t); err != nil {
			return err
		}
	}
	switch o.Format {
	case "json":
		return o.writeJSON(t)
	case "anvaya":
		return o.writeProse(t.Sentence)
	}
	return o.Write(t)
}

func (o *output) writeJSON(t treeio.Tree) error {
	tree, separator := NewTree(t, o.To), ","
	if err := o.linker.link(tree); err != nil {
		return err
	}
	if o.Written++; o.Written == 1 {
		separator = "["
	}
	_, err := io.WriteString(o.Out, separator)
	return cmp.Or(err, script.WriteJSON(o.Out, tree, o.To, "  "))
}

func (o *output) writeProse(s *treebank.Sentence) error {
	if !s.HasHeads() {
		o.Treeless++
		return nil
	}
	if err := s.Validate(); err != nil {
		o.Malformed++
		o.Warn(textio.Problem{Line: s.Line, Message: err.Error() + "; the sentence is skipped"})
		return nil
	}
	o.Written++
	_, prose := Anvaya(s)
	_, err := fmt.Fprintln(o.Out, prose.In(o.To))
	return err
}

func (o *output) close() (err error) {
	switch {
	case o.Format == "json" && o.Written == 0:
		_, err = io.WriteString(o.Out, "[]\n")
	case o.Format == "json":
		_, err = io.WriteString(o.Out, "]\n")
	case o.Format != "anvaya":
		err = o.Close()
	}
	return err
}

func (o *output) summary(trees *treeio.Reader) Summary {
	return Summary{trees.Format, o.Written, trees.Skipped + o.Malformed, o.Treeless}
}

// Export writes the sentences of a stored corpus. CoNLL-U stays as it was imported unless a script is asked for.
func (c Converter) Export(ctx context.Context, sentences *corpus.Corpus, out *treeio.Writer) error {
	var tagger *treetag.Tagger
	if out.Format == "hyderabad" {
		model, err := c.Model()
		if err != nil {
			return err
		}
		tagger = treetag.New(model)
	}
	err := sentences.Each(ctx, func(_ int, s *treebank.Sentence, record string) (err error) {
		t := treeio.Tree{Sentence: s}
		if out.Format != "conllu" || out.To != script.Auto {
			t.Sentence = treeio.FromScript(s, sentences.Scheme())
		}
		if record == "" || out.Format == "conllu" {
			return out.Write(t)
		}
		if t.Record, err = treebank.ParseGillon(record); err != nil {
			return err
		}
		if tagger != nil {
			t.Sentence, err = t.Record.Dependencies(treebank.ConvertOptions{Labels: treebank.KarakaLabels})
			if err != nil {
				return err
			}
			tagger.Refine(ctx, t.Sentence, treebank.KarakaLabels)
		}
		return out.Write(t)
	})
	if out.Treeless > 0 && out.Written > 0 {
		message := fmt.Sprintf("left out for having no heads: %d of %d sentences", out.Treeless, sentences.Len())
		out.Warn(textio.Problem{Message: message})
	}
	if err != nil {
		return err
	}
	return out.Close()
}
