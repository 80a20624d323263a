package service

import (
	"cmp"
	"context"

	"nirukta/internal/base/textio"
	"nirukta/internal/formats"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/reading/pipeline"
	"nirukta/internal/reading/rescorer"
	"nirukta/internal/reading/segment"
	"nirukta/internal/reading/segment/train"
	"nirukta/treebank"
)

// model returns the model that is part of the program.
func (s *Service) model() (*segment.Model, error) { return builtinModel() }

// Storeless returns a service that has no store. It can only analyze and segment, with no glosses
// and with the words of the model alone.
func Storeless() *Service { return &Service{readOnly: true} }

// A textReader is an analyzer with the store's words, and the glosses of its lemmas.
type textReader struct {
	pipeline.Reader
	view *view // nil without a store
}

// textReader returns a reader, which must be closed. A nil model is the built-in one.
func (s *Service) textReader(ctx context.Context, model *segment.Model) (*textReader, error) {
	builtin, analyzer := model == nil, (*segment.Model).Analyzer
	if builtin {
		var err error
		if model, err = s.model(); err != nil {
			return nil, err
		}
		analyzer = s.builtinAnalyzer
	}
	if s.store == nil {
		return &textReader{Reader: pipeline.Reader{Analyzer: analyzer(model)}}, nil
	}
	r, kept := &textReader{view: s.view()}, &cache{}
	if builtin {
		kept = r.view.byEdits
	}
	var err error
	r.Analyzer, err = cached(kept, "analyzer", func() (*segment.Analyzer, error) {
		vocabularies, err := r.view.vocabularies(ctx)
		return analyzer(model, vocabularies...), err
	})
	if err == nil {
		r.Glosser, err = r.view.glosser()
	}
	if err != nil {
		r.close()
		return nil, err
	}
	return r, nil
}

// builtinAnalyzer returns an analyzer of the built-in model, with its rescorer.
func (s *Service) builtinAnalyzer(model *segment.Model, extra ...segment.Vocabulary) *segment.Analyzer {
	builtin, _ := cached(&s.cache, "rescorer", func() (segment.Rescorer, error) {
		return pipeline.BuiltinRescorer(model), nil
	})
	return model.Analyzer(extra...).WithRescorer(builtin)
}

func (r *textReader) close() {
	if r.view != nil {
		r.view.close()
	}
}

// vocabularies returns the stems that the user accepted, and the words of every dictionary.
func (v *view) vocabularies(ctx context.Context) ([]segment.Vocabulary, error) {
	vocabularies, err := pipeline.OwnVocabulary(ctx, v.edits)
	if err != nil {
		return nil, err
	}
	for _, src := range v.sourcesOf(Dictionary) {
		index, err := src.forms(ctx)
		if err != nil {
			return nil, err
		}
		d, err := v.storedDictionary(src.Name)
		if err != nil {
			return nil, err
		}
		edited, err := d.EditedForms(ctx)
		if err != nil {
			return nil, err
		}
		for _, words := range [...]*forms.Index{edited, index} {
			if words.Len() > 0 {
				vocabularies = append(vocabularies, segment.Vocabulary{Forms: words})
			}
		}
	}
	return vocabularies, nil
}

// A TrainRequest asks for a model of the annotated sentences in some CoNLL-U files.
type TrainRequest struct {
	Inputs []Input
	// Credit says whose annotations they are. For the Digital Corpus of Sanskrit it may be empty.
	Credit   string
	LeaveOut map[string]bool                     // by sent_id
	Progress func(stage string, done, total int) // a total of 0 is unknown
	Warn     func(textio.Problem)
}

// Train returns the file of a new model. It needs no store.
func Train(ctx context.Context, req TrainRequest) ([]byte, error) {
	corpus, err := req.corpus(ctx)
	if err != nil {
		return nil, err
	}
	learnt, generated, err := train.Train(ctx, corpus, train.Options{Credit: req.Credit, Progress: req.Progress})
	return append(learnt, generated...), err
}

// TrainRescorer returns the file of a rescorer for the model that [Train] makes of the same request.
func TrainRescorer(ctx context.Context, req TrainRequest, o rescorer.TrainOptions) (data []byte, err error) {
	corpus, err := req.corpus(ctx)
	if err != nil {
		return nil, err
	}
	o.Options = train.Options{Credit: req.Credit, Progress: req.Progress}
	if o.Encoder, err = pipeline.BuiltinEncoder(); err != nil {
		return nil, err
	}
	file, err := rescorer.Train(ctx, corpus, o)
	if err != nil {
		return nil, err
	}
	return file.Bytes(), nil
}

// corpus returns the sentences to learn from.
func (req *TrainRequest) corpus(ctx context.Context) (*train.Corpus, error) {
	corpus := train.NewCorpus()
	return corpus, req.EachSentence(ctx, func(s *treebank.Sentence) { corpus.Add(s) })
}

// EachSentence visits the sentences to learn from, and sets Credit if they are those of the DCS.
func (req *TrainRequest) EachSentence(ctx context.Context, visit func(*treebank.Sentence)) error {
	reader := formats.TrainingReader{LeaveOut: req.LeaveOut, Warn: req.Warn, Visit: visit}
	req.Progress("reading", 0, 0)
	for _, in := range req.Inputs {
		if err := reader.Read(ctx, in.Opener(), in.Name); err != nil {
			return err
		}
	}
	req.Credit = cmp.Or(req.Credit, reader.Finish())
	return nil
}
