package concordance

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/RoaringBitmap/roaring/v2"

	"nirukta/internal/base/limit"
	"nirukta/internal/corpus"
	"nirukta/internal/corpus/library"
)

const (
	uposLabel    = "upos="
	maxFilterLen = 1000
)

// A wordFilter keeps the words that are in one of its works and meet each of its conditions.
type wordFilter struct {
	works []*library.Work
	// conditions each list labels, such as Case=Nom or upos=VERB, of which a word must have one.
	conditions [][]string
}

func (o *Occurrences) newWordFilter() (*wordFilter, error) {
	req := o.request
	err := errors.Join(limit.Check("the works of a filter", len(req.Works), maxFilterLen, "works"),
		limit.Check("the length of a filter", len(req.Features), maxFilterLen, "bytes"))
	if err != nil {
		return nil, err
	}
	f := &wordFilter{}
	for _, name := range req.Works {
		lib, err := o.library()
		if err != nil {
			return nil, err
		}
		w, err := lib.FindWork(name)
		if err != nil {
			return nil, err
		}
		f.works = append(f.works, w)
	}
	items := strings.FieldsFunc(req.Features, func(r rune) bool { return r == '|' || unicode.IsSpace(r) })
	if len(items) == 0 {
		return f, nil
	}
	known, err := labelsOf(o.sources)
	if err != nil {
		return nil, err
	}
	for _, item := range items {
		conditions, err := readConditions(item, known)
		if err != nil {
			return nil, err
		}
		f.conditions = append(f.conditions, conditions...)
	}
	return f, nil
}

// labelsOf lists in order every feature and part of speech that the sources have.
func labelsOf(sources []*Source) ([]string, error) {
	var all []string
	for _, src := range sources {
		index, err := src.Index()
		if err != nil {
			return nil, err
		}
		parts, err := index.Dictionary(corpus.UPOS)
		if err != nil {
			return nil, err
		}
		labels, err := index.Features()
		if err != nil {
			return nil, err
		}
		for code := 1; code < parts.Len(); code++ {
			labels = append(labels, uposLabel+parts.Value(uint32(code)))
		}
		all = append(all, labels...)
	}
	slices.Sort(all)
	return slices.Compact(all), nil
}

// readConditions reads "Case=Nom,Voc", "nom,voc" or "Case=Nom,Number=Sing". Neighbouring values of
// one feature are alternatives.
func readConditions(item string, known []string) ([][]string, error) {
	var conditions [][]string
	name := ""
	for value := range strings.SplitSeq(item, ",") {
		if before, after, named := strings.Cut(value, "="); named {
			name, value = before, after
		}
		value = strings.TrimSuffix(value, ".")
		if value == "" {
			continue
		}
		labels, err := matchLabels(name, value, known)
		if err != nil {
			return nil, err
		}
		if last := len(conditions) - 1; last >= 0 && labelName(conditions[last][0]) == labelName(labels[0]) {
			conditions[last] = append(conditions[last], labels...)
		} else {
			conditions = append(conditions, labels)
		}
	}
	return conditions, nil
}

func labelName(label string) string {
	name, _, _ := strings.Cut(label, "=")
	return name
}

// matchLabels finds a value among the known labels, under one name if name is not empty.
func matchLabels(name, value string, known []string) ([]string, error) {
	var matches, names, values []string
	for _, label := range known {
		n, v, _ := strings.Cut(label, "=")
		names = append(names, n)
		if name == "" || strings.EqualFold(name, n) {
			values = append(values, v)
			if strings.EqualFold(value, v) {
				matches = append(matches, label)
			}
		}
	}
	switch {
	case len(matches) > 1 && labelName(matches[0]) != labelName(matches[len(matches)-1]):
		return nil, fmt.Errorf("%q could be %s; write which", value, strings.Join(matches, " or "))
	case len(matches) > 0:
		return matches, nil
	case name != "" && len(values) > 0:
		return nil, fmt.Errorf("no word of the corpus has %s=%s; the values there are %s",
			name, value, strings.Join(values, ", "))
	}
	return nil, fmt.Errorf("no word of the corpus has %q; its features are %s",
		strings.TrimPrefix(name+"="+value, "="), strings.Join(slices.Compact(names), ", "))
}

// apply takes out of words, which are those of src, all that the filter does not keep.
func (f *wordFilter) apply(src *Source, words *roaring.Bitmap) error {
	if len(f.works) > 0 {
		inWorks := roaring.New()
		for _, w := range f.works {
			w.AddWords(inWorks, src.Name)
		}
		words.And(inWorks)
	}
	index, err := src.Index()
	if err != nil {
		return err
	}
	for _, labels := range f.conditions {
		allowed := roaring.New()
		for _, label := range labels {
			var having *roaring.Bitmap
			if part, ok := strings.CutPrefix(label, uposLabel); ok {
				having, err = index.Labelled(corpus.UPOS, part)
			} else {
				having, err = index.Feature(label)
			}
			if err != nil {
				return err
			}
			allowed.Or(having)
		}
		words.And(allowed)
	}
	return nil
}
