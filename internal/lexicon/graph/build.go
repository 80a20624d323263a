package graph

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/etymology"
)

// Options say how a dictionary is built.
type Options struct {
	Style lexicon.Style
	// Infer has the etymology worked out from the entries' statements, levels and hyphens and from
	// the grammar. Without it the edges that the entries bring are bound, and kept as they are.
	Infer bool
	// Guide, if set, returns a lexicon whose derivations are trusted, for Infer to consult.
	Guide func() (*Graph, error)
	// Expected is about how many entries will come, or 0. It only saves time.
	Expected int
}

// A Builder writes a dictionary into an empty space. Prose is written as it comes; the nodes and
// the indexes stay in memory until [Builder.Finish], at about a kilobyte an entry.
type Builder struct {
	w        kv.Writer
	options  Options
	nodes    []*Node
	numbers  map[lexicon.Key]int
	repeats  map[lexicon.Key]int // how many entries have wanted a key that was taken
	rows     map[table][]string
	postings map[string]*[]posting
	resolver *etymology.Resolver
	summary  Summary
	slab     slab
}

// A Summary says what a builder wrote.
type Summary struct {
	Entries, Citations int
	// Edges counts the bound edges by their evidence.
	Edges map[lexicon.Evidence]int
	// Rooted counts the entries that are or reach a root, by the weakest evidence on their best path.
	// Roots themselves count as stated.
	Rooted map[lexicon.Evidence]int
	// Cycles lists the entries of which a given edge was left unbound because it closed a cycle.
	Cycles []lexicon.Key
}

// NewBuilder returns a builder that writes to w.
func NewBuilder(w kv.Writer, options Options) *Builder {
	return &Builder{
		w: w, options: options, resolver: etymology.NewResolver(), repeats: map[lexicon.Key]int{},
		nodes: make([]*Node, 0, options.Expected), numbers: make(map[lexicon.Key]int, options.Expected),
		rows: map[table][]string{}, postings: make(map[string]*[]posting, options.Expected/2),
	}
}

// Add takes the next entry. It gives the entry a key, unless it has one that is free.
func (b *Builder) Add(e *lexicon.Entry) error { return b.AddCounted(e, 0) }

// AddCounted is [Builder.Add] for an entry of a bare word list, where the word's frequency in a
// corpus has to stand in for its definition when the etymology is inferred.
func (b *Builder) AddCounted(e *lexicon.Entry, frequency int) error {
	if err := Validate(e); err != nil {
		return err
	}
	plain := lexicon.NewKey(e.Head, e.Homonym, 1)
	if _, taken := b.numbers[plain]; e.Key == "" && !taken {
		e.Key = plain
	} else {
		e.Key = freeKey(e, b.repeats[plain]+1, func(key lexicon.Key) bool {
			_, taken := b.numbers[key]
			if taken && key != e.Key {
				b.repeats[plain]++
			}
			return taken
		})
	}
	n := nodeOf(e, len(b.nodes))
	b.nodes, b.numbers[e.Key] = append(b.nodes, &n), n.Number
	for _, r := range spellingRows(e) {
		if b.rows[r.table] == nil {
			b.rows[r.table] = make([]string, 0, b.options.Expected*9/8)
		}
		b.rows[r.table] = append(b.rows[r.table], r.text)
	}
	terms := e.Terms()
	for position, term := range terms {
		list := b.postings[term]
		if list == nil {
			list = new([]posting)
			b.postings[term] = list
		}
		*list = append(*list, newPosting(position, &n))
	}
	for s := range e.Spans() {
		if s.Kind == lexicon.CitationSpan {
			b.summary.Citations++
		}
	}
	if b.options.Infer {
		b.resolver.Add(e, terms, frequency)
	} else {
		n.Edges = slices.Clone(e.Etymology)
	}
	return b.w.Put(entryKey(n.Number), encodeIn(&b.slab, e, entryLayout))
}

// Finish links the entries and writes the nodes and the indexes. It lets go of each as soon as it
// can, since the forms are being compiled meanwhile. The builder is of no more use afterwards.
func (b *Builder) Finish(ctx context.Context) (Summary, error) {
	defer func() { *b = Builder{} }()
	steps := []func(context.Context) error{b.bind, b.writeSpellings, b.writeWords, b.writeNodes}
	if b.options.Infer {
		steps = []func(context.Context) error{b.writeSpellings, b.writeWords, b.infer, b.writeNodes}
	}
	for _, step := range steps {
		if err := step(ctx); err != nil {
			return Summary{}, err
		}
	}
	b.summary.Entries = len(b.nodes)
	return b.summary, putInfo(b.w, Info{Style: b.options.Style, Entries: len(b.nodes), Next: len(b.nodes)})
}

func (b *Builder) infer(ctx context.Context) error {
	if b.options.Guide != nil {
		trusted, err := b.options.Guide()
		if err != nil {
			return err
		}
		guide, err := trusted.guide(ctx)
		if err != nil {
			return err
		}
		b.resolver.Follow(guide)
	}
	links, err := b.resolver.Resolve(ctx)
	b.resolver = nil // it holds most of the builder's memory
	for i, ofWord := range links {
		b.nodes[i].Edges = slices.Grow(b.nodes[i].Edges, len(ofWord))
		for _, link := range ofWord {
			link.Edge.Parent = b.nodes[link.Parent].Ref()
			b.nodes[i].Edges = append(b.nodes[i].Edges, link.Edge)
		}
	}
	return err
}

// bind finds the parents of the edges that the entries brought.
func (b *Builder) bind(ctx context.Context) error {
	bySpelling := make(map[string][]*Node, len(b.nodes))
	for _, r := range b.rows[headTable] {
		at := strings.LastIndexByte(r, 0)
		if known := bySpelling[r[:at]]; len(known) < etymology.MaxNamesakes {
			bySpelling[r[:at]] = append(known, b.nodes[b.numbers[lexicon.Key(r[at+2:])]])
		}
	}
	var others []*Node
	for _, n := range b.nodes {
		for i := range n.Edges {
			ref := &n.Edges[i].Parent
			others = append(others[:0], bySpelling[ref.Head.Canonical().SortKey()]...)
			others = slices.DeleteFunc(others, func(other *Node) bool { return other == n })
			if number, ok := b.numbers[ref.Key]; ok {
				*ref = b.nodes[number].Ref()
			} else if parent := choose(*ref, others); parent != nil {
				*ref = parent.Ref()
			} else {
				ref.Key = ""
			}
		}
	}
	return ctx.Err()
}

// order returns the nodes with parents before children, and unbinds each edge that closes a cycle.
func (b *Builder) order() []*Node {
	const unseen, open, done = 0, 1, 2
	type frame struct {
		node *Node
		next int // the edge to follow next
	}
	state, sorted := make([]uint8, len(b.nodes)), make([]*Node, 0, len(b.nodes))
	var stack []frame
	for _, start := range b.nodes {
		if state[start.Number] == unseen {
			state[start.Number], stack = open, append(stack, frame{node: start})
		}
		for len(stack) > 0 {
			top := &stack[len(stack)-1]
			if top.next == len(top.node.Edges) {
				state[top.node.Number], sorted, stack = done, append(sorted, top.node), stack[:len(stack)-1]
				continue
			}
			ref := &top.node.Edges[top.next].Parent
			top.next++
			switch number, bound := b.numbers[ref.Key]; {
			case bound && state[number] == open:
				ref.Key, b.summary.Cycles = "", append(b.summary.Cycles, top.node.Key)
			case bound && state[number] == unseen:
				state[number], stack = open, append(stack, frame{node: b.nodes[number]})
			}
		}
	}
	return sorted
}

func (b *Builder) writeNodes(ctx context.Context) error {
	b.summary.Edges, b.summary.Rooted = map[lexicon.Evidence]int{}, map[lexicon.Evidence]int{}
	evidences := lexicon.Evidences()
	weakest := make([]int, len(b.nodes)) // on the best path to a root; len(evidences) when there is none
	children := make([][]lexicon.Key, len(b.nodes))
	for _, n := range b.order() {
		if n.Kind != lexicon.Root {
			weakest[n.Number] = len(evidences)
		}
		for _, edge := range n.Edges {
			if parent, bound := b.numbers[edge.Parent.Key]; bound {
				children[parent] = append(children[parent], n.Key)
				b.summary.Edges[edge.Evidence]++
				weakest[n.Number] = min(weakest[n.Number], max(weakest[parent], slices.Index(evidences, edge.Evidence)))
			}
		}
		if weakest[n.Number] < len(evidences) {
			b.summary.Rooted[evidences[weakest[n.Number]]]++
		}
		if err := cmp.Or(b.w.Put(nodeKey(n.Key), encodeIn(&b.slab, n, nodeLayout)), ctx.Err()); err != nil {
			return err
		}
	}
	for parent, keys := range children {
		if keys == nil {
			continue
		}
		slices.Sort(keys)
		if err := b.w.Put(childrenKey(b.nodes[parent].Key), encodeBlock(slices.Compact(keys))); err != nil {
			return err
		}
	}
	return nil
}

func (b *Builder) writeSpellings(ctx context.Context) error {
	for t, rows := range b.rows {
		slices.Sort(rows)
		w := tableWriter{table: t, w: b.w}
		for _, r := range rows {
			if err := w.add(r); err != nil {
				return err
			}
		}
		if err := cmp.Or(w.close(), ctx.Err()); err != nil {
			return err
		}
	}
	b.rows = nil
	return nil
}

func (b *Builder) writeWords(ctx context.Context) error {
	w := tableWriter{table: wordTable, w: b.w}
	for _, word := range slices.Sorted(maps.Keys(b.postings)) {
		postings := *b.postings[word]
		slices.Sort(postings)
		for _, p := range postings {
			if err := w.add(p.row(word)); err != nil {
				return err
			}
		}
	}
	b.postings = nil
	return cmp.Or(w.close(), ctx.Err())
}
