package service

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync/atomic"

	"nirukta/internal/lexicon/graph"
	"nirukta/internal/lexicon/overlay"
)

// amended returns a dictionary with the edits that this view sees.
func (v *view) amended(src *source) (*overlay.Layer, error) {
	return cached(v.byEdits, "amended\x00"+src.Name, func() (*overlay.Layer, error) {
		latest, _ := cached(&src.cache, "amended", func() (*atomic.Pointer[overlay.Layer], error) {
			p := new(atomic.Pointer[overlay.Layer])
			p.Store(overlay.NewLayer(src.data))
			return p, nil
		})
		start := latest.Load()
		layer, err := start.Advance(v.edits, src.Name)
		if err == nil && layer.Applied > start.Applied {
			latest.CompareAndSwap(start, layer)
		}
		return layer, err
	})
}

func (v *view) layerOf(d dictionary) (*overlay.Layer, error) {
	src, err := v.source(d.name)
	if err != nil {
		return nil, err
	}
	return v.amended(src)
}

func checkAmendments(ctx context.Context, c *checker) error {
	for _, src := range c.sourcesOf(Dictionary) {
		if !c.wants(src.Name) {
			continue
		}
		layer, err := c.amended(src)
		if err != nil {
			c.faults(src.Name)(err.Error())
			continue
		}
		for _, key := range slices.Sorted(maps.Keys(layer.Edited)) {
			if layer.Edited[key] {
				c.notes(src.Name)(fmt.Sprintf("the edited derivation of %s would close a cycle in the dictionary as now imported, and is left out", key))
			}
		}
		if layer.Applied > 0 {
			if err := graph.Check(ctx, layer.Space(), c.faults(src.Name)); err != nil {
				return err
			}
		}
	}
	return overlay.CheckLog(c.edits, c.faults(""))
}
