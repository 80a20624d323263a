package citation

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/graph"
)

// Counts says how many citations of a work have each status.
type Counts struct {
	Work      string `json:"work"`
	Citations int    `json:"citations"`
	// Numbered counts those that name a verse or a chapter.
	Numbered     int `json:"numbered"`
	Verified     int `json:"verified"`
	Nearby       int `json:"nearby"`
	Unconfirmed  int `json:"unconfirmed"`
	OtherEdition int `json:"otherEdition"`
	NotLoaded    int `json:"notLoaded"`
	WorkOnly     int `json:"workOnly"`
	UnknownWork  int `json:"unknownWork"`
	Rule         int `json:"rule"`
	// ByQuotation counts those whose place was found by the quoted words.
	ByQuotation int `json:"byQuotation"`
	// Homonym counts those of the verified whose verse has only a homonym of the word.
	Homonym int `json:"homonym"`
}

// Of returns the count of one status.
func (c *Counts) Of(status Status) *int {
	fields := []*int{&c.Verified, &c.Nearby, &c.Unconfirmed, &c.OtherEdition, &c.NotLoaded, &c.WorkOnly,
		&c.UnknownWork, &c.Rule}
	return fields[slices.Index(Statuses(), status)]
}

// add counts a citation n times, which is 1 or -1.
func (c *Counts) add(cit *Citation, r Result, n int) {
	c.Citations += n
	*c.Of(r.Status) += n
	c.Numbered += n * rank(cit.isNumbered())
	c.ByQuotation += n * rank(r.ByQuotation)
	c.Homonym = max(c.Homonym+n*rank(r.IsHomonym()), 0) // an edit may have changed what is a homonym
}

func (c *Citation) isNumbered() bool {
	return c.work != nil && slices.ContainsFunc(c.places, c.work.isPlace)
}

// UnknownWorks is the title under which a report counts the abbreviations that are not known.
const UnknownWorks = "(unknown abbreviations)"

// A Report is all the citations of a dictionary, checked.
type Report struct {
	Total Counts
	// Works has those that could be checked first, and among equals the most cited.
	Works []Counts
	// Doubtful lists the unconfirmed citations, in the dictionary's order.
	Doubtful []Doubt
}

// A Doubt is a citation whose word was not found.
type Doubt struct {
	Link
	Work string
}

// Survey checks every citation of a dictionary.
//
// With shuffle, each numbered citation gets the numbers of another of the same work, drawn at random,
// and loses its quotation. What is then still confirmed shows how often the check is right by chance.
func (c *Checker) Survey(ctx context.Context, g *graph.Graph, shuffle bool) (*Report, error) {
	change := func(*Citation) {}
	if shuffle {
		var err error
		if change, err = shuffler(ctx, g); err != nil {
			return nil, err
		}
	}
	report := &Report{}
	works := map[string]*Counts{}
	err := each(ctx, g, func(cit *Citation) error {
		change(cit)
		doubt, err := c.tally(ctx, cit, report, works, 1)
		report.Doubtful = append(report.Doubtful, doubt...)
		return err
	})
	report.setWorks(works)
	return report, err
}

// tally checks a citation and counts it n times. It returns its Doubt, if it is unconfirmed.
func (c *Checker) tally(ctx context.Context, cit *Citation, report *Report, works map[string]*Counts,
	n int) ([]Doubt, error) {
	result, err := c.Check(ctx, cit)
	if err != nil {
		return nil, err
	}
	title := cit.Work()
	if result.Status == UnknownWork {
		title = UnknownWorks
	}
	if works[title] == nil {
		works[title] = &Counts{Work: title}
	}
	works[title].add(cit, result, n)
	report.Total.add(cit, result, n)
	if result.Status != Unconfirmed {
		return nil, nil
	}
	return []Doubt{{Link{Key: cit.Entry.Key, Index: cit.Index}, title}}, nil
}

func (r *Report) setWorks(works map[string]*Counts) {
	for counts := range maps.Values(works) {
		if counts.Citations > 0 {
			r.Works = append(r.Works, *counts)
		}
	}
	checked := func(c Counts) int { return c.Verified + c.Nearby + c.Unconfirmed + c.Rule }
	slices.SortFunc(r.Works, func(a, b Counts) int {
		return cmp.Or(checked(b)-checked(a), b.Citations-a.Citations, strings.Compare(a.Work, b.Work))
	})
}

// Amend returns the survey of an edited dictionary, given that of the imported one. It checks only
// the entries with the keys, so an "ib." in a later entry keeps the work that it had.
func (c *Checker) Amend(ctx context.Context, survey *Report, imported, edited *graph.Graph,
	keys []lexicon.Key) (*Report, error) {
	report, works := &Report{Total: survey.Total}, map[string]*Counts{}
	for _, counts := range survey.Works {
		works[counts.Work] = &counts
	}
	doubts := map[lexicon.Key][]Doubt{}
	for _, key := range keys {
		for i, g := range []*graph.Graph{imported, edited} {
			citations, err := Of(g, key)
			if err != nil && !errors.Is(err, kv.ErrNotFound) {
				return nil, err
			}
			doubts[key] = nil
			for k := range citations {
				doubt, err := c.tally(ctx, &citations[k], report, works, 2*i-1)
				if err != nil {
					return nil, err
				}
				doubts[key] = append(doubts[key], doubt...)
			}
		}
	}
	for _, doubt := range survey.Doubtful {
		own, isEdited := doubts[doubt.Key]
		if !isEdited {
			report.Doubtful = append(report.Doubtful, doubt)
			continue
		}
		report.Doubtful, doubts[doubt.Key] = append(report.Doubtful, own...), nil
	}
	for _, key := range keys { // entries that had no doubts before come last
		report.Doubtful = append(report.Doubtful, doubts[key]...)
	}
	report.setWorks(works)
	return report, nil
}

// shuffler returns a function that gives a citation the places of another. Its draws are seeded.
func shuffler(ctx context.Context, g *graph.Graph) (func(*Citation), error) {
	places := map[work][][]place{}
	err := each(ctx, g, func(cit *Citation) error {
		if cit.isNumbered() {
			places[*cit.work] = append(places[*cit.work], cit.places)
		}
		return nil
	})
	random := rand.New(rand.NewPCG(1, 1))
	return func(cit *Citation) {
		if cit.Quote = (script.Text{}); cit.isNumbered() {
			others := places[*cit.work]
			cit.places = others[random.IntN(len(others))]
		}
	}, err
}
