package interlinear

import (
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// longestJoined is the most words that the lines of a verse may have, to be parsed as one sentence.
const longestJoined = 120

// Sentences returns what a verse has trees for, in IAST. A line whose tree the corpus has stands
// alone, with that tree. The others have no heads, and are joined, since a sentence may span the
// halves of a verse; but not across a full stop, a daṇḍa in prose or a change of speaker. A line that
// only names the speaker is left out.
func (v *Verse) Sentences() (all []*treebank.Sentence) {
	stops := ".?!"
	if last := v.Lines[len(v.Lines)-1]; !doubleDanda.MatchString(last.Text.String()) {
		stops += "|" // it is prose, or has no daṇḍas
	}
	open := false // the last sentence may go on
	for i := range v.Lines {
		line := &v.Lines[i]
		if line.Kind == "prakrit" || len(v.Lines) > 1 && line.namesSpeaker() && i == 0 {
			continue
		}
		s := line.CoNLLU(script.IAST)
		alone := line.HasTree() || line.namesSpeaker()
		if open && !alone && len(line.AsidesBefore()) == 0 && len(all[len(all)-1].Words)+len(s.Words) <= longestJoined {
			join(all[len(all)-1], s)
		} else {
			all = append(all, s)
		}
		open = !alone && !strings.ContainsAny(line.Text.String(), stops)
	}
	return all
}

// namesSpeaker reports whether the line is one such as "arjuna uvāca".
func (l *Line) namesSpeaker() bool {
	words := strings.Fields(strings.Trim(l.Text.String(), " |/"))
	if l.Kind == "speaker" || len(words) == 0 || len(words) > 3 {
		return l.Kind == "speaker"
	}
	last := words[len(words)-1]
	return strings.HasSuffix(last, "uvāca") || strings.HasSuffix(last, "ovāca") || strings.HasSuffix(last, "ūcuḥ")
}

func join(s, next *treebank.Sentence) {
	s.SetMeta("text", s.Text()+" "+next.Text())
	for _, r := range next.Ranges {
		r.First, r.Last = r.First+len(s.Words), r.Last+len(s.Words)
		s.Ranges = append(s.Ranges, r)
	}
	s.Words = append(s.Words, next.Words...)
}
