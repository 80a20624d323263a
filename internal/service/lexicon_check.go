package service

import (
	"context"

	"nirukta/internal/formats/iecor"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/lexicon/graph"
	"nirukta/internal/lexicon/overlay"
	"nirukta/internal/lexicon/proofread"
)

// eachDictionary runs check on each dictionary that is to be checked, until it fails.
func (c *checker) eachDictionary(check func(src *source) error) error {
	for _, src := range c.sourcesOf(Dictionary) {
		if !c.wants(src.Name) {
			continue
		}
		if err := check(src); err != nil {
			return err
		}
	}
	return nil
}

func checkGraphs(ctx context.Context, c *checker) error {
	return c.eachDictionary(func(src *source) error { return graph.Check(ctx, src.data, c.faults(src.Name)) })
}

// checkForms verifies each dictionary's form index, and notes those that an older grammar made.
func checkForms(ctx context.Context, c *checker) error {
	return c.eachDictionary(func(src *source) error {
		outdated, err := forms.Outdated(src.data)
		if outdated && err == nil {
			c.notes(src.Name)("its forms come from another edition of the grammar and are made anew at each start; " +
				"import it again to save that time")
		} else if _, err := forms.Load(ctx, src.data); err != nil && ctx.Err() == nil {
			c.faults(src.Name)(err.Error())
		}
		return ctx.Err()
	})
}

func checkAmendments(ctx context.Context, c *checker) error {
	err := c.eachDictionary(func(src *source) error {
		layer, err := c.amended(src)
		if err != nil {
			c.faults(src.Name)(err.Error())
			return nil
		}
		return layer.Check(ctx, c.faults(src.Name), c.notes(src.Name))
	})
	if err != nil {
		return err
	}
	return overlay.CheckLog(c.edits, c.faults(""))
}

// checkEntries notes the findings. The core lexicon leaves words of unknown origin underived, and a
// corpus's dictionary all of them, so those are noted only when it is checked by name.
func checkEntries(ctx context.Context, c *checker) error {
	return c.eachDictionary(func(src *source) error {
		findings, err := c.findings(ctx, src.Name)
		for _, f := range findings {
			if !src.Starter && !src.Is(Corpus) || c.only != "" || f.Kind != proofread.NoRoot {
				c.notes(src.Name)(f.Message)
			}
		}
		return err
	})
}

func checkCognates(_ context.Context, c *checker) error {
	for _, src := range c.sourcesOf(Cognates) {
		if err := iecor.Check(src.data); err != nil {
			c.faults(src.Name)(err.Error())
		}
	}
	return nil
}
