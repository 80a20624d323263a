package web

import (
	"cmp"
	"fmt"
	"html"
	"html/template"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment"
	"nirukta/internal/service"
)

// The lattice is laid out as in Goyal and Huet's interface: a table with a column for each phoneme,
// in which each segment, from left to right and the longest first, takes the highest row that is
// free. The table is cut into chunks wherever no segment crosses, so that it wraps like text. A
// stretch with no such place is cut where the fewest cross, and they go on in the next chunk.
const (
	shortestCut  = 14 // phonemes
	longestChunk = 30
)

type chunk struct {
	Letters []letters
	Rows    [][]cell
}

// letters head one column, or in an Indian script the columns of one syllable.
type letters struct {
	Text        script.Text
	Span        int
	SpaceBefore bool
}

// A cell without a segment is a gap.
type cell struct {
	*service.Segment
	Span      int
	Best      bool // it is part of the reading that is shown
	Continued bool // it began in an earlier chunk
}

func layOutLattice(l *service.Segmentation, best []service.ChosenWord, to script.Scheme) (chunks []chunk) {
	crossing := make([]int, len(l.Phonemes)+1) // the segments that have the phonemes on both sides of a place
	for _, s := range l.Segments {
		for i := s.Offset + 1; i < s.Offset+s.Length; i++ {
			crossing[i]++
		}
	}
	isBest := map[*service.Segment]bool{}
	for _, word := range best {
		isBest[word.Segment] = true
	}
	var carried []*service.Segment
	waiting := l.Segments
	for start, end := 0, 0; start < len(l.Phonemes); start = end {
		end = chunkEnd(crossing, start)
		inside := carried
		for ; len(waiting) > 0 && waiting[0].Offset < end; waiting = waiting[1:] {
			inside = append(inside, waiting[0])
		}
		chunks = append(chunks, chunk{headings(l.Phonemes[start:end], to), stack(inside, start, end, isBest)})
		carried = nil
		for _, s := range inside {
			if s.Offset+s.Length > end {
				carried = append(carried, s)
			}
		}
	}
	return chunks
}

func chunkEnd(crossing []int, start int) int {
	fewest := start + shortestCut
	for end := start + 1; end <= start+longestChunk; end++ {
		if crossing[end] == 0 { // as it is at the end of the text
			return end
		}
		if end > fewest && crossing[end] <= crossing[fewest] {
			fewest = end
		}
	}
	return fewest
}

func stack(segments []*service.Segment, start, end int, isBest map[*service.Segment]bool) (rows [][]cell) {
	var filled []int // how far each row is
	for _, s := range segments {
		from, to := max(s.Offset, start), min(s.Offset+s.Length, end)
		row := 0
		for row < len(rows) && filled[row] > from {
			row++
		}
		if row == len(rows) {
			rows, filled = append(rows, nil), append(filled, start)
		}
		if from > filled[row] {
			rows[row] = append(rows[row], cell{Span: from - filled[row]})
		}
		rows[row], filled[row] = append(rows[row], cell{s, to - from, isBest[s], s.Offset < start}), to
	}
	return rows
}

func headings(phonemes []service.Phoneme, to script.Scheme) (all []letters) {
	for i, p := range phonemes {
		if i > 0 && to.IsBrahmic() && !p.SpaceBefore && sameSyllable(phonemes[i-1].Text.SLP1(), p.Text.SLP1()) {
			last := &all[len(all)-1]
			last.Text, last.Span = script.FromSLP1(last.Text.SLP1()+p.Text.SLP1()), last.Span+1
		} else {
			all = append(all, letters{p.Text, 1, p.SpaceBefore})
		}
	}
	return all
}

func sameSyllable(before, after string) bool {
	return before != "" && after != "" && (script.IsConsonant(before[0]) || strings.IndexByte("MH~", after[0]) >= 0)
}

// latticeRows draws the rows of a chunk. It is no template because a sentence can have a thousand segments.
func (l look) latticeRows(rows [][]cell, open string) template.HTML {
	var b strings.Builder
	for _, row := range rows {
		b.WriteString("<tr>")
		for _, c := range row {
			fmt.Fprintf(&b, `<td colspan="%d">`, c.Span)
			if c.Continued {
				fmt.Fprintf(&b, `<div class="segment continued %s" aria-hidden="true">… %s</div>`, c.Category, html.EscapeString(c.Form.In(l.scheme)))
			} else if c.Segment != nil {
				l.writeSegment(&b, c, c.ID == open)
			}
			b.WriteString("</td>")
		}
		b.WriteString("</tr>\n")
	}
	return template.HTML(b.String())
}

func (l look) writeSegment(b *strings.Builder, c cell, open bool) {
	class, sign := string(c.Category), "" // the sign, so that colour is not the only one
	switch c.Category {
	case segment.Member, segment.Privative:
		sign = "-"
	case segment.Unanalysed:
	default:
		sign = "<sup>" + class[:1] + "</sup>"
	}
	if c.Guessed {
		class, sign = class+" guessed", sign+"<sup>?</sup>"
	}
	if c.Best {
		class += " best"
	}
	if open {
		class += " open"
	}
	first, id, form := c.Analyses[0], html.EscapeString(c.ID), html.EscapeString(c.Form.In(l.scheme))
	hint := first.Lemma.In(l.scheme) + ", " + cmp.Or(first.Description, string(c.Category))
	if first.Gloss != "" {
		hint += ": " + first.Gloss
	}
	fmt.Fprintf(b, `<div class="segment %s" data-form="%s"><button id="segment-%s" name="segment" value="%[3]s" title="%s">%s%s</button>`,
		class, html.EscapeString(c.Form.String()), id, html.EscapeString(hint), form, sign)
	if c.Critical {
		fmt.Fprintf(b, `<button class="select" name="choice" value="%s" aria-label="Select %s">✓</button>`+
			`<button class="discard" name="choice" value="-%[1]s" aria-label="Discard %[2]s">✕</button>`, id, form)
	}
	b.WriteString("</div>")
}
