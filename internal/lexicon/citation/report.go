package citation

import (
	"cmp"
	"context"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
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
}

// Of returns the count of one status.
func (c *Counts) Of(status Status) *int {
	fields := []*int{&c.Verified, &c.Nearby, &c.Unconfirmed, &c.OtherEdition, &c.NotLoaded, &c.WorkOnly, &c.UnknownWork, &c.Rule}
	return fields[slices.Index(Statuses(), status)]
}

func (c *Counts) add(cit *Citation, r Result) {
	c.Citations++
	*c.Of(r.Status)++
	if cit.isNumbered() {
		c.Numbered++
	}
	if r.ByQuotation {
		c.ByQuotation++
	}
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
	report, works := &Report{}, map[string]*Counts{}
	err := each(ctx, g, func(cit *Citation) error {
		change(cit)
		result, err := c.Check(ctx, cit)
		if err != nil {
			return err
		}
		title := cit.Work()
		if result.Status == UnknownWork {
			title = UnknownWorks
		}
		if works[title] == nil {
			works[title] = &Counts{Work: title}
		}
		works[title].add(cit, result)
		report.Total.add(cit, result)
		if result.Status == Unconfirmed {
			report.Doubtful = append(report.Doubtful, Doubt{Link{Key: cit.Entry.Key, Index: cit.Index}, title})
		}
		return nil
	})
	for counts := range maps.Values(works) {
		report.Works = append(report.Works, *counts)
	}
	checked := func(c Counts) int { return c.Verified + c.Nearby + c.Unconfirmed + c.Rule }
	slices.SortFunc(report.Works, func(a, b Counts) int {
		return cmp.Or(checked(b)-checked(a), b.Citations-a.Citations, strings.Compare(a.Work, b.Work))
	})
	return report, err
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
