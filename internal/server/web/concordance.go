package web

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/script"
	"nirukta/internal/service"
)

const chartedWorks = 12

type concordancePage struct {
	service.ConcordanceReading
	Count, Works int
	Bars         []bar
	Lines        list[library.Occurrence]
}

// A bar is one work in the chart of frequencies.
type bar struct {
	library.Frequency
	Share float64 // of the longest bar
}

func (r *request) concordanceOf(word string, from script.Scheme) service.ConcordanceRequest {
	req := service.ConcordanceRequest{Word: word, From: from, ByForm: r.Param("by") == "form", Features: r.Param("features")}
	req.LemmaID = r.Number("lexeme")
	if work := r.Param("work"); work != "" {
		req.Works = []string{work}
	}
	return req
}

func (w *workbench) concordance(r *request) (page, error) {
	word := strings.TrimSpace(r.Param("word"))
	if word == "" {
		return page{"concordance", "Concordance", nil}, nil
	}
	data, err := w.findOccurrences(r, r.concordanceOf(word, r.from))
	return page{"concordance", word + " in the corpus", data}, err
}

func (w *workbench) findOccurrences(r *request, req service.ConcordanceRequest) (*concordancePage, error) {
	const lines = 30
	found, err := w.svc.Concordance(r.ctx, req, r.page(lines))
	if err != nil {
		return nil, err
	}
	req.Works = nil // the chart is where a work is chosen
	counted, err := w.svc.Frequencies(r.ctx, req)
	if err != nil {
		return nil, err
	}
	return &concordancePage{
		found.ConcordanceReading, counted.Count, len(counted.Works), chart(counted.Works, r.Param("chart") == "rate", r.Param("works") == "all"),
		list[library.Occurrence]{found.Occurrences.Nodes, r.pager(found.Occurrences.TotalCount, lines)},
	}, nil
}

// chart ranks works by how often they have a word, or by its rate in them.
func chart(works []library.Frequency, byRate, all bool) []bar {
	bars := make([]bar, len(works))
	for i, work := range works {
		if bars[i] = (bar{work, float64(work.Count)}); byRate {
			bars[i].Share = work.PerTenThousand
		}
	}
	slices.SortStableFunc(bars, func(a, b bar) int { return cmp.Compare(b.Share, a.Share) })
	for i := len(bars) - 1; i >= 0 && bars[0].Share > 0; i-- {
		bars[i].Share /= bars[0].Share
	}
	if all {
		return bars
	}
	return bars[:min(len(bars), chartedWorks)]
}

func (w *workbench) concordanceCSV(r *request) (page, error) {
	return r.download("concordance.csv", func(out io.Writer) error {
		return w.svc.WriteConcordanceCSV(r.ctx, r.concordanceOf(r.Param("word"), r.from), 0, 0, r.look.output(), out)
	})
}
