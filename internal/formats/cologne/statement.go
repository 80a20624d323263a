package cologne

import (
	"regexp"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// sketchLength is how much of a text is searched for a derivation.
const sketchLength = 400

// sketch writes the beginning of tokens as one line for patterns to match. Citations are left out,
// and each Sanskrit word stands in braces with its marks: {2aja}, {√2duh}, {upa-ni-√sad}.
func sketch(tokens []token) string {
	line := ""
	for _, t := range tokens {
		switch {
		case len(line) > sketchLength:
			return line
		case t.kind == sanskrit:
			line = sketchWord(line, script.FromSLP1(t.text[:min(len(t.text), sketchLength)]).Plain().SLP1())
		case t.kind != citation && t.kind != place:
			line += t.text[:min(len(t.text), sketchLength)]
		}
	}
	return line
}

func sketchWord(line, word string) string {
	lead, root, number := takeMarks(line)
	marks := ""
	if number > 0 {
		marks = strconv.Itoa(number)
	}
	if before, after, ok := strings.Cut(word, "√"); ok {
		return lead + " {" + strings.TrimSpace(before) + "√" + marks + strings.TrimSpace(after) + "}"
	}
	if before, ok := strings.CutSuffix(lead, "√}"); ok {
		return before + "√" + marks + word + "}"
	}
	if !root {
		return lead + " {" + marks + word + "}"
	}
	if before, ok := strings.CutSuffix(lead, "-}"); ok {
		return before + "-√" + marks + word + "}"
	}
	return lead + " {√" + marks + word + "}"
}

// edgesTo returns the stated edges to a word of a sketch: those to its preverbs, then its own.
func edgesTo(word string, relation lexicon.Relation) []lexicon.Edge {
	var edges []lexicon.Edge
	var ref lexicon.Ref
	if preverbs, root, ok := strings.Cut(word, "√"); ok {
		for preverb := range strings.FieldsFuncSeq(preverbs, func(r rune) bool { return !isLetter(r) }) {
			edges = append(edges, stated(lexicon.Ref{Head: slp1(preverb)}, lexicon.Preverb))
		}
		word, ref.Root = root, true
	}
	if word != "" && isDigit(word[0]) {
		word, ref.Homonym = word[1:], int(word[0]-'0')
	}
	head := token{kind: sanskrit, text: strings.TrimRight(word, "-° ")}.word()
	if head == "" {
		return nil
	}
	ref.Head = slp1(head)
	return append(edges, stated(ref, relation))
}

func stated(parent lexicon.Ref, relation lexicon.Relation) lexicon.Edge {
	return lexicon.Edge{Parent: parent, Relation: relation, Evidence: lexicon.Stated}
}

// The English in which Monier-Williams and Lanman state a derivation.
var (
	sketchedWord = regexp.MustCompile(`\{([^{}]*)\}`)
	doubtWords   = regexp.MustCompile(`\b(?:(?:prob\. |perhaps |possibly |said to be )?connected with|[Pp]rob\.|probably|[Pp]erhaps|poss\.|possibly|apparently|said to (?:be|come)|accord\. to|according to|doubtful|doubtfully|supposed|rather)|\?`)
	// A derivation is a cue, or the start of a clause, and then one word or several joined.
	derivation = regexp.MustCompile(`(^(?:[ =.:(?]|Preverb|prob|perhaps|poss|i\. ?e|orig|for|of)*|\bfr\.|\bfrom|\b(?:of|to))` +
		` *(?:a|an|the|obs\.|obsolete|lost)? *(?:(?:Caus|Desid|Intens|Pass|caus|desid|intens)\.(?: of| fr\.)? *)*` +
		`(\{[^{}]*\}(?:[ ,]*(?:[‘"][^’"]*[’"])?[ ,]*(?:\+|and|with) *\{[^{}]*\})*)`)
	grammarLabel = regexp.MustCompile(`(?:\b(?:[Cc]aus|[Dd]esid|[Ii]ntens|[Dd]enom|[Ss]uperl|[Cc]ompar|dimin|fem|f|n|p|ppl|inf|grdv|grd|loc|instr|abl|acc|gen|dat|du|pl)\.|\bform|\bstem|comp\.) *$`)
	disclaimer   = regexp.MustCompile(`\b(?:[Cc]f\.|[Ss]ee|opp\.|not|neither|nor|distinct|different|as if|like|g\.|connected|akin)(?: |$)|^ *for \d`)
	connection   = regexp.MustCompile(`^ *(?:prob\.|perhaps|possibly|said to be)? *connected with *\{([^{}]*√[^{}]*)\}`)
	bareSource   = regexp.MustCompile(`^ *(?:prob\. *)?fr\. *(?:the )?(?:(Caus|Desid|Intens)\.(?: of Caus\.)?|(prec|id)\.)[ ,]*$`)
)

// statement returns the derivation that a note states, as edges. The first clause that states one
// wins. Before is the entry to which "fr. prec." and "fr. id." look back, or nil.
func statement(note string, before *lexicon.Entry) []lexicon.Edge {
	if !strings.Contains(note, "{") && !strings.Contains(note, "fr.") {
		return nil
	}
	for clause := range strings.SplitSeq(note, ";") {
		edges := clauseEdges(clause, before)
		if len(edges) == 0 {
			continue
		}
		doubt := doubtWords.FindString(clause)
		if doubt == "" && strings.Contains(clause, "} or ") {
			doubt = "or"
		}
		for i := range edges {
			edges[i].Doubt = doubt
		}
		return edges
	}
	return nil
}

func clauseEdges(clause string, before *lexicon.Entry) []lexicon.Edge {
	if m := connection.FindStringSubmatch(clause); m != nil {
		return edgesTo(m[1], lexicon.Derived)
	}
	if m := bareSource.FindStringSubmatch(clause); m != nil {
		switch {
		case m[1] != "": // the parent is the verb under which the word stands
			return []lexicon.Edge{stated(lexicon.Ref{}, relationIn(clause))}
		case before == nil:
			return nil
		case m[2] == "prec":
			return []lexicon.Edge{stated(before.Ref(), lexicon.Derived)}
		}
		return append([]lexicon.Edge(nil), before.Etymology...)
	}
	for _, at := range derivation.FindAllStringSubmatchIndex(clause, -1) {
		lead, cue, words := clause[:at[2]], strings.TrimSpace(clause[at[2]:at[3]]), clause[at[4]:at[5]]
		if disclaimer.MatchString(lead) {
			return nil
		}
		relation := relationIn(clause[:at[4]] + " " + strings.TrimLeft(clause[at[5]:min(at[5]+10, len(clause))], ", "))
		named := strings.Contains(words, "√") || strings.Contains(words, "+")
		switch {
		case cue == "fr." || cue == "from":
		case (cue == "of" || cue == "to") && grammarLabel.MatchString(lead):
			if relation == lexicon.Derived && !named {
				relation = lexicon.Form
			}
		case lead == "" && named && (cue != "=" || !strings.Contains(words, "{√")):
		case lead == "" && cue == "for" && !strings.Contains(clause, " see"):
			relation = lexicon.Form
		default:
			continue
		}
		if edges := joinedEdges(words, relation); edges != nil {
			// "fr. an, to breathe" names a root without its sign.
			edges[0].Parent.Root = edges[0].Parent.Root || len(edges) == 1 && strings.HasPrefix(clause[at[5]:], ", to ")
			return edges
		}
	}
	return nil
}

// joinedEdges returns the edges to one word, or to several that are joined by + or "and".
func joinedEdges(words string, relation lexicon.Relation) []lexicon.Edge {
	all := sketchedWord.FindAllStringSubmatch(words, -1)
	if len(all) == 1 {
		return edgesTo(all[0][1], relation)
	}
	var edges []lexicon.Edge
	for _, word := range all {
		if strings.Contains(word[1], "√") {
			edges = append(edges, edgesTo(word[1], relation)...)
		} else {
			edges = append(edges, edgesTo(word[1], lexicon.Member)...)
		}
	}
	return edges
}

// relationIn returns the relation that grammatical labels in text name, or else Derived.
func relationIn(text string) lexicon.Relation {
	text = " " + strings.ToLower(text)
	for _, label := range []struct {
		mark     string
		relation lexicon.Relation
	}{
		{" desid.", lexicon.Desiderative}, {" intens.", lexicon.Intensive}, {" caus.", lexicon.Causative},
		{" denom.", lexicon.Denominative}, {" superl.", lexicon.Secondary}, {" compar.", lexicon.Secondary},
		{" dimin.", lexicon.Secondary}, {" patr.", lexicon.Secondary},
		{"p. of", lexicon.Participle}, {" ppl.", lexicon.Participle}, {" part.", lexicon.Participle},
	} {
		if strings.Contains(text, label.mark) {
			return label.relation
		}
	}
	return lexicon.Derived
}

var (
	otherForm = regexp.MustCompile(`^[ (]*(?:\(?prob\.\)? )?(?:(?:ifc\. )?(?:\(?in comp\.\)? )?(?:before [a-z ]+ )?for|(?:\(?in comp\.\)?|before [a-z]+) =|w\.r\. for|v\.l\. for|Vṛiddhi form of|(?:[a-z]+ )+form (?:of|for)) *\{([^{}]*)\}`)
	pointer   = regexp.MustCompile(`^(?:[ ,.&]|and|or|c\.|\{[^{}]*\})*(?:[Ss]ee|=|same as)(?: under| s\.v\.)? *(?:\{([^{}]*)\})?`)
)

// pointing reads a definition that only names another entry, and reports whether it is one.
func pointing(e *lexicon.Entry, definition string) bool {
	if m := otherForm.FindStringSubmatch(definition); m != nil {
		if ending, ok := strings.CutPrefix(m[1], "°"); ok {
			m[1] = graft(e.Head.SLP1(), strings.Map(keepLetters, ending))
		}
		if edges := edgesTo(m[1], lexicon.Form); len(edges) == 1 && len(e.Etymology) == 0 {
			edges[0].Doubt = doubtWords.FindString(m[0])
			e.Etymology, e.See = edges, append(e.See, edges[0].Parent)
		}
		return true
	}
	m := pointer.FindStringSubmatch(definition)
	if m == nil {
		return false
	}
	if edges := edgesTo(m[1], lexicon.Derived); len(edges) > 0 && !curtailed(m[1]) {
		ref := edges[len(edges)-1].Parent
		if len(edges) > 1 { // a verb with preverbs, which is listed under the whole of it
			ref = lexicon.Ref{Head: slp1(strings.Map(keepLetters, m[1]))}
		}
		e.See = append(e.See, ref)
	}
	return true
}

// curtailed reports whether a word of a sketch is printed only as far as its last member's initial.
func curtailed(word string) bool {
	at := strings.LastIndexByte(word, '-')
	return at >= 0 && len(word)-at <= 2 || strings.HasSuffix(word, "°")
}

func keepLetters(r rune) rune {
	if isLetter(r) {
		return r
	}
	return -1
}
