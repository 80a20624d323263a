package cologne

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// Apte derives a word in Pāṇini's terms: preverbs, a base and a suffix, with perhaps the suffix's
// meaning between them and a paraphrase before: ā-stṛ-ap; gam-bhāve ktin; dharati lokaṃ dhṛ-man.

// grammarTerms gives the class of each of Pāṇini's terms in words.txt: primary, secondary or meaning.
var grammarTerms = sync.OnceValue(func() map[string]string {
	terms := map[string]string{}
	for _, row := range ruletable.Read("words.txt", wordTables) {
		if row.Section != "paninian" {
			continue
		}
		for term := range strings.SplitSeq(row.Cell(1), ",") {
			terms[script.Decode(strings.TrimSpace(term), script.IAST).SLP1()] = row.Cell(0)
		}
	}
	return terms
})

var (
	noteWord = regexp.MustCompile(`[a-zA-Z']+°?-?|[,;.]`)
	// A base and an unlisted suffix, at the start of a clause.
	hyphenated = regexp.MustCompile(`(?:^|[,;.] )((?:[a-zA-Z]+-)+)[a-zA-Z]+`)
	// A paraphrase that names the base in a case: aruṇasya apatyaṃ, antare bhavaṃ.
	paraphrase = regexp.MustCompile(`^([a-zA-Z]+?)(?:asya (?:apatya|gotrApatya|BAva|ida|aya|iya|vikAra|samUha|karma)|e Bava)`)
)

// paninian returns the derivation that one of Apte's notes states.
func paninian(head string, note lexicon.Prose) []lexicon.Edge {
	text := note.In(script.SLP1)
	text = text[:min(len(text), sketchLength)]
	if edges := privative(head, text); edges != nil {
		return edges
	}
	if m := paraphrase.FindStringSubmatch(text); m != nil && sharesConsonants(head, m[1]) {
		return []lexicon.Edge{stated(lexicon.Ref{Head: slp1(m[1] + "a")}, lexicon.Derived)}
	}
	words := noteWord.FindAllString(text, -1)
	for i := range words {
		if edges := beforeSuffix(head, words[:i+1]); edges != nil {
			return edges
		}
	}
	if m := hyphenated.FindStringSubmatch(text); m != nil {
		return baseEdges(noteWord.FindAllString(m[1], -1), lexicon.Derived)
	}
	return nil
}

// privative reads "na. ta." and "na. ba.", which call a word a tatpuruṣa or a bahuvrīhi with a-.
func privative(head, note string) []lexicon.Edge {
	rest, ok := strings.CutPrefix(head, "a")
	if !ok || len(rest) < 2 || !strings.Contains(note, "na. ta") && !strings.Contains(note, "na. ba") {
		return nil
	}
	if rest[0] == 'n' && script.IsVowel(rest[1]) {
		rest = rest[1:]
	}
	return []lexicon.Edge{
		stated(lexicon.Ref{Head: slp1("a")}, lexicon.Member),
		stated(lexicon.Ref{Head: slp1(rest)}, lexicon.Member),
	}
}

// beforeSuffix returns the derivation that the words give, if the last of them is a suffix.
func beforeSuffix(head string, words []string) []lexicon.Edge {
	termAt := func(i int) string { return grammarTerms()[strings.TrimSuffix(words[i], "-")] }
	at := len(words) - 1
	suffix := termAt(at)
	if suffix != "primary" && suffix != "secondary" || strings.HasSuffix(words[at], "-") && at+1 < 3 {
		return nil
	}
	relation := lexicon.Derived
	for at--; at > 0 && (termAt(at) == "meaning" || strings.HasSuffix(words[at], "°")); at-- {
		if strings.HasPrefix(words[at], "Ric") {
			relation = lexicon.Causative
		}
	}
	if at < 0 {
		return nil
	}
	base, joined := strings.CutSuffix(words[at], "-")
	isRoot := sandhi.Syllables(base) == 1
	switch {
	case strings.HasSuffix(base, "°"), strings.HasSuffix(base, "te") && !isRoot: // cut short, or a paraphrase
		return nil
	case !isLetter(rune(base[0])), sandhi.IsPreverb(base) && !strings.HasPrefix(head, base):
		return nil
	case !joined && (!sharesConsonants(head, base) || suffix == "primary" && !isRoot && !isStemOf(head, base)):
		return nil
	case sandhi.IsPreverb(base) && suffix == "primary": // the root only looks like a suffix: ā-man
		return nil
	}
	return baseEdges(words[:at+1], relation)
}

func isStemOf(head, base string) bool { return strings.HasPrefix(head, base[:len(base)-1]) }

// baseEdges returns the edges to the last of the words, and to the preverbs just before it.
func baseEdges(words []string, relation lexicon.Relation) []lexicon.Edge {
	at := len(words) - 1
	base := strings.TrimSuffix(words[at], "-")
	edges := []lexicon.Edge{stated(lexicon.Ref{Head: slp1(base), Root: sandhi.Syllables(base) == 1}, relation)}
	for _, word := range slices.Backward(words[:at]) {
		preverb := slp1(strings.TrimSuffix(word, "-")).Canonical()
		if !sandhi.IsPreverb(preverb.SLP1()) {
			break
		}
		edges = slices.Insert(edges, 0, stated(lexicon.Ref{Head: preverb}, lexicon.Preverb))
	}
	return edges
}

// sharesConsonants reports whether head has the consonants of base in order, but perhaps the last,
// which a suffix may change. Nasals and semivowels come and go, and do not count.
func sharesConsonants(head, base string) bool {
	firm := strings.Map(func(r rune) rune {
		if !script.IsConsonant(byte(r)) || strings.ContainsRune("NYRnyv", r) {
			return -1
		}
		return r
	}, base)
	if len(firm) > 1 && script.IsConsonant(base[len(base)-1]) {
		firm = firm[:len(firm)-1]
	}
	rest := strings.ReplaceAll(head, "z", "s")
	for _, c := range []byte(strings.ReplaceAll(firm, "z", "s")) {
		at := strings.IndexByte(rest, c)
		if at < 0 {
			return false
		}
		rest = rest[at+1:]
	}
	return firm != "" || strings.ContainsAny(head, base)
}

// addPresents notes the forms with which one of several like roots is introduced.
func (a *apte) addPresents(root *lexicon.Entry, tokens []token) {
	at := slices.IndexFunc(tokens, func(t token) bool { return t.kind == sanskrit })
	if at < 0 {
		return
	}
	for _, form := range endings(tokens[at]) {
		key := root.Head.Canonical().SLP1() + " " + form
		if known := a.presents[key]; known != 0 && known != root.Homonym {
			a.presents[key] = -1 // it does not tell them apart
		} else if len(form) > 3 {
			a.presents[key] = root.Homonym
		}
	}
}

// finish gives each note's root its number, where the paraphrase has a form of only one of the like
// roots: "pāti rakṣati, pā-tṛc" means the pā whose present is pāti.
func (a *apte) finish() {
	for _, e := range a.notes {
		if len(e.Etymology) == 0 {
			continue
		}
		parent := &e.Etymology[len(e.Etymology)-1].Parent
		text := e.Note.In(script.SLP1)
		for _, form := range noteWord.FindAllString(text[:min(len(text), sketchLength)], -1) {
			if number := a.presents[parent.Head.Canonical().SLP1()+" "+form]; number > 0 && parent.Root {
				parent.Homonym = number
				break
			}
		}
	}
}
