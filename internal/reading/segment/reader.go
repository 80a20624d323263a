package segment

// A reader holds the memory for reading one line at a time. It is not safe for concurrent use.
type reader struct {
	chart
	wide, narrow  graph
	linker        linker
	describer     describer
	path, scratch []step
	renumbered    []int32
	turn          Turn
}

// describeFirst makes g the first pass's graph of the chart.
func (r *reader) describeFirst(g *graph) {
	g.fill(&r.chart, r.prune(), &r.linker)
	r.describer.graph, r.describer.chart, r.describer.richSlots = g, &r.chart, 0
	r.describer.describe()
}

// describeSecond runs the first pass, and makes g the second pass's graph of what that leaves.
func (r *reader) describeSecond(g *graph) {
	r.describeFirst(&r.wide)
	r.solve(&r.wide, &r.model.first)
	r.renumbered = g.narrow(&r.wide, r.path, r.renumbered)
	r.describer.graph, r.describer.richSlots = g, uint64(len(r.model.second.linear)-baseSlots)
	r.describer.follow(r.path)
	r.turn.leave(r.describer.evidence)
	r.describer.background, r.describer.informed = r.turn.recall(&r.model.shares), flag(len(r.turn.before) > 1)
	r.describer.describe()
}

func (r *reader) solve(g *graph, w *weights) {
	w.score(g)
	g.infer(false)
	r.path, r.scratch = g.decode(r.path, r.scratch)
}

// rank runs both passes over the chart, and returns the steps of the best reading in r.narrow.
func (r *reader) rank() []step {
	r.describeSecond(&r.narrow)
	r.solve(&r.narrow, &r.model.second)
	return r.path[1 : len(r.path)-1]
}
