package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/pipeline"
	"nirukta/internal/reading/segment"
	"nirukta/internal/reading/syntax"
	"nirukta/internal/server/relay"
	"nirukta/internal/service"
)

func init() { register(groupTexts, analyzeCommand) }

func analyzeCommand(a *app) *cobra.Command {
	var options service.AnalyzeOptions
	var model, rescorer, meanings string
	var senses bool
	cmd := &cobra.Command{
		Use:     "analyze [FILE]",
		Aliases: []string{"analyse"},
		Short:   "Divide a text into words, and give each its lemma and morphology",
		Long: `Divide running Sanskrit into words and compound members, and give each its lemma,
morphology and gloss. The text may have no spaces, Western spacing or its sandhi undone.
FILE can be in any format of text that import reads.

A word of which the model is less than 90% sure shows its confidence and its likeliest rival.
A * marks a guess: a lemma, or a form of one, that no lexicon has. A word that is also
rightly read as two has its members in brackets. A ~ marks a gloss that is made from a word's parts.

--parse adds each word's relation to its head, with a ? if that is doubtful, and the prose order.

--format json writes one object for each sentence, on a line of its own. --format conllu
follows the conventions of the Digital Corpus of Sanskrit.`,
		Example: `  echo "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ" | nirukta analyze
  nirukta analyze --parse --labels karaka verses.txt
  nirukta analyze --lines --format conllu verses.txt > verses.conllu`,
		Args: cobra.MaximumNArgs(1),
	}
	format := formatFlag(cmd, "text", "conllu", "json")
	cmd.Flags().BoolVar(&options.Lines, "lines", false, "read each line as one sentence, whatever its punctuation")
	cmd.Flags().BoolVar(&options.Fast, "fast", false, "go faster, and be a little less accurate")
	cmd.Flags().StringVar(&model, "model", "",
		"a `FILE` made by nirukta train, to use in place of the built-in model")
	cmd.Flags().StringVar(&rescorer, "rescorer", "", "a `FILE` made by train --stage rescorer from the model's corpus")
	cmd.Flags().BoolVar(&senses, "senses", false, "print every sense of a word, and not only the likeliest")
	cmd.Flags().StringVar(&meanings, "meanings", "", "a `FILE` to use in place of the built-in model of meanings")
	cmd.Flags().BoolVar(&options.Parse, "parse", false, "give each sentence a dependency tree")
	readParser, universal := parserFlags(a, cmd), dialectFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case !options.Parse && (cmd.Flags().Changed("labels") || cmd.Flags().Changed("parser")):
			return usagef("--labels and --parser need --parse")
		case options.Fast && rescorer != "":
			return usagef("--fast has no rescorer: choose one or the other")
		case universal() && (*format != "conllu" || a.to != script.Auto && a.to != script.IAST && a.to != script.Devanagari):
			return usagef("--dialect ud needs --format conllu, in IAST or Devanagari")
		case universal() && cmd.Flag("labels").Value.String() == "karaka":
			return usagef("--dialect ud has no kārakas: choose one or the other")
		}
		options.CoNLLUOnly, options.Glossed = *format == "conllu", true
		options.OnlyBestGlossed = *format == "text"
		a.putOffCollection()
		return a.withAnyService(cmd, func(svc *service.Service) (err error) {
			if options.Model, err = a.readModel(model); err != nil {
				return err
			}
			if rescorer != "" {
				if options.Rescorer, err = a.readNetwork(rescorer); err != nil {
					return err
				}
			}
			if options.Meanings, err = a.readMeanings(meanings); err != nil {
				return err
			}
			if options.Labels, options.Parser, err = readParser(); err != nil {
				return err
			}
			w := &analysisWriter{app: a, out: bufio.NewWriterSize(a.Out, 64<<10), format: *format}
			w.universal, w.senses = universal(), senses
			return a.withInput(args, func(name string, r io.Reader) error {
				if name == stdinName {
					options.Input = &pipeline.WatchedReader{Reader: r}
					r = options.Input
				}
				lines, err := a.sanskritLines(cmd.Context(), name, r, options.Lines)
				if err != nil {
					return err
				}
				return cmp.Or(svc.AnalyzeStream(cmd.Context(), lines, options, w.write), w.out.Flush())
			})
		})
	}
	return cmd
}

// withAnyService is withService for a command that can do without the store: if that cannot be
// opened at once, it warns and goes on with the built-in model alone.
func (a *app) withAnyService(cmd *cobra.Command, use func(*service.Service) error) error {
	if a.served != nil {
		return use(a.served)
	}
	dir, err := a.dataDir()
	if err == nil {
		if status, err := relay.Relay(cmd.Context(), dir, a.args, a.Terminal); !errors.Is(err, relay.ErrNoServer) {
			return cmp.Or(err, statusError(status))
		}
		var svc *service.Service
		if svc, err = service.Open(dir, service.Options{ReadOnly: true, Wait: storeRetry}); err == nil {
			return errors.Join(use(svc), svc.Close())
		}
	}
	a.warnf("going on without glosses, dictionaries or accepted stems: %v", err)
	return use(service.Storeless())
}

// readModel returns the model in a file, or nil for no file.
func (a *app) readModel(path string) (model *segment.Model, err error) {
	if path == "" {
		return nil, nil
	}
	const most = 1 << 30
	err = a.withInput([]string{path}, func(name string, r io.Reader) error {
		var data strings.Builder
		if _, err := io.Copy(&data, io.LimitReader(r, most)); err != nil {
			return err
		}
		if model, err = segment.Load(data.String()); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		return nil
	})
	return model, err
}

type analysisWriter struct {
	*app
	out       *bufio.Writer
	format    string
	universal bool
	senses    bool
	count     int
	buffer    []byte
}

func (w *analysisWriter) write(s *service.AnalyzedSentence, more bool) (err error) {
	w.count++
	switch w.format {
	case "json":
		err = script.WriteJSON(w.out, s, w.to, "")
	case "conllu":
		sentence := s.CoNLLU(w.to)
		sentence.SetMeta("sent_id", strconv.Itoa(w.count))
		if w.universal {
			syntax.Universal(sentence, strconv.Itoa(w.count))
		}
		w.buffer = sentence.AppendCoNLLU(w.buffer[:0])
		_, err = w.out.Write(w.buffer)
	default:
		err = w.interlinear(s)
	}
	if err != nil || more {
		return err
	}
	return w.out.Flush()
}

// sureEnough is the confidence from which a word is printed without it.
const sureEnough = 0.9

func (w *analysisWriter) interlinear(s *service.AnalyzedSentence) error {
	if w.count > 1 {
		fmt.Fprintln(w.out)
	}
	var rows [][]string
	for _, token := range s.Tokens {
		for _, word := range token.Words {
			notes := slices.DeleteFunc([]string{glossText(word.Meaning, w.senses), w.members(word), w.doubt(word)}, isEmpty)
			row := []string{"", w.formOf(word.Reading), w.lemmaOf(word.Reading), word.Description}
			if word.Arc != nil {
				row = append(slices.Insert(row, 1, strconv.Itoa(word.Number)), arcOf(word.Arc))
			}
			rows = append(rows, append(row, strings.Join(notes, " ")))
		}
	}
	_, err := fmt.Fprintf(w.out, "%s\n%s", w.show(s.Text), alignGrid(rows))
	if s.Anvaya != nil && err == nil {
		_, err = fmt.Fprintf(w.out, "  anvaya: %s\n", w.show(*s.Anvaya))
	}
	return err
}

// arcOf writes a word's relation and the number of its head, with a question mark if that is doubtful.
func arcOf(arc *pipeline.Arc) string {
	const sureArc = 0.8
	text := arc.Relation
	if arc.Head > 0 {
		text += " of " + strconv.Itoa(arc.Head)
	}
	if arc.Confidence < sureArc {
		text += "?"
	}
	return text
}

func isEmpty(s string) bool { return s == "" }

// members writes the lemmas of a word's members in brackets, if it has any.
func (w *analysisWriter) members(word service.AnalyzedWord) string {
	var lemmas []string
	for _, member := range word.Members {
		lemmas = append(lemmas, w.lemmaOf(member))
	}
	if lemmas == nil {
		return ""
	}
	return "[" + strings.Join(lemmas, " + ") + "]"
}

// doubt writes the confidence of a word and its likeliest rival, unless it is sure enough.
func (w *analysisWriter) doubt(word service.AnalyzedWord) string {
	switch {
	case word.Confidence >= sureEnough:
		return ""
	case len(word.Alternatives) == 0:
		return fmt.Sprintf("(%.0f%%)", 100*word.Confidence)
	}
	return fmt.Sprintf("(%.0f%%; or %s)", 100*word.Confidence, w.rival(word.Reading, word.Alternatives[0]))
}

// rival names what an alternative has that the chosen reading has not.
func (a *app) rival(chosen, other service.Reading) string {
	var parts []string
	if other.Form != chosen.Form {
		parts = append(parts, a.formOf(other)+",")
	}
	if other.Form != chosen.Form || other.Lemma != chosen.Lemma {
		parts = append(parts, a.lemmaOf(other))
	}
	return strings.Join(append(parts, other.Description), " ")
}

// formOf writes a compound member with a hyphen.
func (a *app) formOf(r service.Reading) string {
	if strings.Contains(r.Features, "Case=Cpd") {
		return a.show(r.Form) + "-"
	}
	return a.show(r.Form)
}

func (a *app) lemmaOf(r service.Reading) string {
	lemma := a.show(r.Lemma)
	if r.IsVerbal() {
		lemma = "√" + lemma
	}
	switch r.Origin {
	case segment.Guessed:
		return "*" + lemma
	case segment.Unknown:
		return "(unknown)"
	}
	return lemma
}
