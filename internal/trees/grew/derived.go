package grew

import (
	"strconv"
	"strings"

	"nirukta/internal/corpus"
)

// firstDefined is the feature ExtPos/upos: the first of several that a word has.
func firstDefined(n name, lookUp func(name) feature) feature {
	var choices []feature
	var f feature
	for text := range strings.SplitSeq(n.text, "/") {
		choice := lookUp(name{text, n.at})
		choices = append(choices, choice)
		f.slow, f.sanskrit = f.slow || choice.isSlow(), f.sanskrit || choice.sanskrit
	}
	f.derive = func(g *graph, at int) string {
		for _, choice := range choices {
			if text := choice.at(g, at); text != "" {
				return text
			}
		}
		return ""
	}
	return f
}

// subtreeMeasure is __out__, height or proj_size. They are not defined in a sentence with no heads.
func (c *compiler) subtreeMeasure(name string) feature {
	c.use(corpus.Head)
	measure := map[string]func(*graph, int) int{
		"__out__": (*graph).dependents, "height": (*graph).height, "proj_size": (*graph).projectionSize,
	}[name]
	return feature{derive: func(g *graph, at int) string {
		if !g.hasHeads() {
			return ""
		}
		return strconv.Itoa(measure(g, at))
	}}
}

func (g *graph) hasHeads() bool {
	for word := 1; word <= g.words; word++ {
		if g.head(word) >= 0 {
			return true
		}
	}
	g.spend(g.words)
	return false
}

func (g *graph) dependents(at int) (count int) {
	for word := 1; word <= g.words; word++ {
		count += rank(g.head(word) == at)
	}
	g.spend(g.words)
	return count
}

// projectionSize counts a node and all that it dominates.
func (g *graph) projectionSize(at int) int {
	size := 1
	for word := 1; word <= g.words; word++ {
		size += rank(word != at && g.dominates(at, word))
	}
	g.spend(g.words)
	return size
}

// height counts the nodes on the longest path down from a node, so a leaf has 1.
func (g *graph) height(at int) int {
	height := 1
	for word := 1; word <= g.words && !g.spend(1); word++ {
		if word == at || !g.dominates(at, word) {
			continue
		}
		nodes := 1
		for above := word; above != at; above = g.head(above) {
			nodes++
		}
		height = max(height, nodes)
		g.spend(nodes)
	}
	return height
}
