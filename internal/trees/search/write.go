package search

import (
	"io"
	"strconv"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/treeio"
)

// WriteCoNLLU writes each sentence that has a hit, once. With [script.Auto] it is as it was stored.
func (r *Result) WriteCoNLLU(w io.Writer, to script.Scheme) error {
	hits := r.Hits.Nodes
	for i, hit := range hits {
		if i > 0 && hit.Tree == hits[i-1].Tree {
			continue
		}
		text := hit.Tree.CoNLLU
		if to != script.Auto {
			text = treeio.InScript(hit.Tree.Sentence, to).String()
		}
		if _, err := io.WriteString(w, text); err != nil {
			return err
		}
	}
	return nil
}

// WriteHitsCSV writes a row for each node of each hit.
func (r *Result) WriteHitsCSV(w io.Writer, to script.Scheme) error {
	out := textio.NewCSV(w)
	out.Write("match", "source", "sentence", "passage", "node", "word", "form", "subtree", "text")
	for i, hit := range r.Hits.Nodes {
		nodes := hit.Nodes
		if len(nodes) == 0 {
			nodes = make([]Node, 1)
		}
		for _, n := range nodes {
			out.Write(strconv.Itoa(i+1), hit.Tree.Treebank, hit.Tree.ID, hit.Ref,
				n.Name, strconv.Itoa(n.Word), n.Form.In(to), n.Subtree, hit.Tree.Text.In(to))
		}
	}
	return out.Flush()
}

// WriteClustersCSV writes a row for each cluster, under the names of the keys.
func (r *Result) WriteClustersCSV(w io.Writer, keys []string) error {
	out := textio.NewCSV(w)
	out.Write(append([]string{"count"}, keys...)...)
	for _, c := range r.Clusters {
		out.Write(append([]string{strconv.Itoa(c.Count)}, c.Values...)...)
	}
	return out.Flush()
}
