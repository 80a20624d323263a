package sandhi

import (
	"slices"
	"strings"
)

// A Prefixer puts the same preverbs before the forms of one root.
type Prefixer struct {
	preverbs []string
	root     string
	s        *sRule
	insertS  *insertion // saṃ-s-kṛ
	n        []nRule

	ni          int // the place of a preverb ni that may become ṇi, or 0
	niChange    frequency
	retroflexes bool // some preverb has an r that can reach the verb

	initialN, suffixN bool
}

// A Prefixed is a form with its preverbs.
type Prefixed struct {
	Text   string
	Sutras string // of retroflexion, separated by spaces; see [PreverbRule]
}

// by returns the next stage of a form, and names the sūtra if that differs.
func (p Prefixed) by(sutra, text string) Prefixed {
	switch {
	case text == p.Text:
		return p
	case p.Sutras == "":
		return Prefixed{text, sutra}
	}
	return Prefixed{text, p.Sutras + " " + sutra}
}

// NewPrefixer prepares preverbs, outermost first, for a root. The last may be saMs, pariz, upas or
// the like for the s that kṛ and kṝ take after some preverbs (6.1.137-142).
func NewPrefixer(preverbs []string, root string) *Prefixer {
	return NewClassPrefixer(preverbs, root, 0)
}

// NewClassPrefixer is [NewPrefixer] for the root of one present class, since homonyms may differ.
func NewClassPrefixer(preverbs []string, root string, class int) *Prefixer {
	facts := preverbTable()
	p := &Prefixer{root: root, niChange: never}
	for i, preverb := range preverbs {
		n := len(preverb) - 1
		if i == len(preverbs)-1 && facts.insertions[root] != nil && !IsPreverb(preverb) &&
			n > 1 && among("sz", preverb[n]) && IsPreverb(preverb[:n]) {
			preverb, p.insertS = preverb[:n], facts.insertions[root]
		}
		preverb = preverbFinal(preverb)
		if preverb == "ni" && i > 0 && p.retroflexes && Retroflexes(spoken(p.preverbs[i-1])) {
			p.ni, p.niChange = i, facts.niBefore(root, class)
		}
		p.retroflexes = p.retroflexes || preverb != "duH" && IsPreverb(preverb) && Retroflexes(spoken(preverb))
		p.preverbs = append(p.preverbs, preverb)
	}
	if len(preverbs) == 0 {
		return p
	}
	p.s = facts.sRuleFor(p.last(), root, class)
	if p.retroflexes {
		p.initialN = strings.HasPrefix(root, "n") && !facts.keepsN.has(root, class)
		p.n = facts.nRulesFor(p.last(), root, class)
		p.suffixN = !facts.suffixKeepsN.has(root, class)
	}
	return p
}

// niBefore says whether ni becomes ṇi before a root (8.4.17-18).
func (f *preverbFacts) niBefore(root string, class int) frequency {
	switch {
	case f.afterNi.has(root, class):
		return always
	case root == "" || among("kK", root[0]) || strings.HasSuffix(root, "z"):
		return never
	}
	return optional
}

// spoken returns a preverb as it stands before a voiced sound.
func spoken(preverb string) string { return strings.Replace(preverb, "H", "r", 1) }

// Prefix returns a form or a stem of unknown shape with the preverbs before it, the usual result first.
func (p *Prefixer) Prefix(form string) []string {
	var texts []string
	for _, result := range p.Append(make([]Prefixed, 0, 2), form, guessShape(form)) {
		texts = append(texts, result.Text)
	}
	return texts
}

// guessShape takes a form for a perfect or a desiderative if it begins as one of a root in s does.
func guessShape(form string) Shape {
	switch {
	case strings.HasPrefix(form, "sas"), strings.HasPrefix(form, "tas"), strings.HasPrefix(form, "suz"):
		return Perfect
	case strings.HasPrefix(form, "sis"), strings.HasPrefix(form, "sus"):
		return Desiderative
	}
	return Simple
}

// Append appends to a list each way in which the preverbs join a form, the usual one first.
func (p *Prefixer) Append(results []Prefixed, form string, shape Shape) []Prefixed {
	plain := Prefixed{Text: p.withInsertedS(form)}
	changed, how := p.retroflexRoot(plain.Text, shape)
	if how != never {
		results = p.appendAttached(results, plain.by(p.s.sutra, changed))
	}
	if how != always {
		results = p.appendAttached(results, plain)
	}
	if p.insertS != nil && p.last() == "pari" && strings.HasPrefix(plain.Text, "ask") {
		results = p.appendAttached(results, plain.by("8.3.70", withRetroflexS(plain.Text, 1)))
	}
	return results
}

// appendAttached appends a form whose s is settled, with each option for the preverbs' own sounds.
func (p *Prefixer) appendAttached(results []Prefixed, form Prefixed) []Prefixed {
	first := len(results)
	word := Prefixed{p.attach(form.Text, nil), form.Sutras}
	changed, how := p.retroflexN(word, form.Text)
	if results = append(results, changed); how == optional && changed != word {
		results = append(results, word)
	}
	if p.niChange != never {
		results = p.withRetroflexNi(results, first)
	}
	last := len(p.preverbs) - 1
	if last < 0 || !strings.HasSuffix(p.preverbs[last], "H") || form.Text == "" {
		return results
	}
	if _, variants := preverbRules().find(p.preverbs[last], form.Text, p.root); variants != nil { // tiraḥkaroti
		outer := Prefixer{preverbs: p.preverbs[:last]}
		text := outer.attach(variants[0].apply(p.preverbs[last], form.Text), nil)
		results = append(results, word.by(variants[0].Rule.Reference, text))
	}
	if among("Szs", form.Text[0]) {
		for _, r := range results[first:] {
			if at := len(r.Text) - len(form.Text) - 1; at >= 0 && r.Text[at] == 'H' {
				results = append(results, r.by("8.3.36", r.Text[:at]+form.Text[:1]+r.Text[at+1:]))
			}
		}
	}
	return results
}

// withRetroflexNi gives ṇi to the results from first on, in their place or beside them.
func (p *Prefixer) withRetroflexNi(results []Prefixed, first int) []Prefixed {
	front := (&Prefixer{preverbs: p.preverbs[:p.ni]}).attach("ni", nil)
	at := len(front) - len("ni")
	for i, r := range results[first:] {
		text := r.Text[:at] + "R" + r.Text[at+1:]
		if p.niChange == always {
			results[first+i] = r.by("8.4.17", text)
		} else {
			results = append(results, r.by("8.4.18", text))
		}
	}
	return results
}

// outcomes is Prefix with the rules.
func (p *Prefixer) outcomes(form string) []Outcome {
	var outcomes []Outcome
	for _, result := range p.Append(nil, form, guessShape(form)) {
		o := Outcome{Text: result.Text}
		p.attach(p.withInsertedS(form), &o.Rules)
		if p.insertS != nil {
			o.Rules = append(o.Rules, PreverbRule("6.1.137"))
		}
		for sutra := range strings.FieldsSeq(result.Sutras) {
			o.Rules = append(o.Rules, PreverbRule(sutra))
		}
		if p.s != nil && result.Sutras == p.s.sutra && strings.Count(o.Text, "R") > strings.Count(form, "R") {
			o.Rules = append(o.Rules, nRetroflexion)
		}
		outcomes = append(outcomes, o)
	}
	return outcomes
}

// withInsertedS puts s before the k of the root, after any augment or reduplication (6.1.136).
func (p *Prefixer) withInsertedS(form string) string {
	if p.insertS == nil || !strings.Contains(form, "k") {
		return form
	}
	for i, start := range p.insertS.starts {
		if rest, ok := strings.CutPrefix(form, start); ok {
			form = p.insertS.become[i] + rest
			break
		}
	}
	k := strings.IndexByte(form, 'k')
	if k == 0 && p.last() == "pari" || k > 0 && form[k-1] == 'i' {
		return form[:k] + "z" + form[k:]
	}
	return form[:k] + "s" + form[k:]
}

// last returns the preverb that stands next to the root.
func (p *Prefixer) last() string { return p.preverbs[len(p.preverbs)-1] }

// retroflexRoot returns the form with ṣ for the root's s, and whether the preverb asks for that.
func (p *Prefixer) retroflexRoot(form string, shape Shape) (string, frequency) {
	if p.s == nil || form == "" {
		return form, never
	}
	at, how := 0, p.s.change
	if form[0] == 'a' {
		at, how = 1, p.s.augment
	}
	second := at + max(strings.IndexAny(form[at:], "aAiIuUeo"), 0) + 1 // where the root begins after a reduplication
	reduplicated := shape >= Perfect && second < len(form) && among("sz", form[second])
	begins := func(start string) bool {
		return strings.HasPrefix(form[at:], start) ||
			reduplicated && form[second] == 'z' && strings.HasPrefix(form[second+1:], start[1:])
	}
	switch {
	case slices.Contains(p.s.except, shape) && (reduplicated || shape != Perfect),
		p.s.begins != nil && !slices.ContainsFunc(p.s.begins, begins),
		slices.ContainsFunc(p.s.never, begins):
		return form, never
	}
	changed := form
	if reduplicated && (!p.s.keepsSecond || shape != Perfect) { // 8.3.64, 8.3.118
		changed = withRetroflexS(changed, second)
	}
	if at < len(form) && form[at] == 's' {
		changed = withRetroflexS(changed, at)
	}
	if changed == form {
		return form, never
	}
	if p.s.keepsN { // 8.4.39
		return changed, how
	}
	return RetroflexN(changed, at), how
}

// attach joins the preverbs from the innermost outwards. It names the rule of the first only when given
// a list, since an index makes millions of forms.
func (p *Prefixer) attach(form string, rules *[]Rule) string {
	root := p.root
	for i, preverb := range slices.Backward(p.preverbs) {
		j := preverbRules().usual(preverb, form, root)
		if j == nil {
			j = externalRules().usual(preverb, form, "")
		}
		if rules != nil && i == 0 && j != nil && j.Surface != j.Left+j.Right {
			*rules = append(*rules, *j.Rule)
		}
		form = j.apply(preverb, form)
		root = "" // an outer preverb does not touch the root
	}
	return form
}

// retroflexN lets the r of a preverb reach those n of the form that it may, and says whether they may
// also stay. The word ends in the form.
func (p *Prefixer) retroflexN(word Prefixed, form string) (Prefixed, frequency) {
	first := strings.IndexByte(form, 'n')
	at := len(word.Text) - len(form) + first
	if !p.retroflexes || first < 0 || at < 0 {
		return word, always
	}
	how := always
	own := slices.IndexFunc(p.n, func(r nRule) bool { return r.covers(form, first) != "" })
	switch {
	case own >= 0 && p.n[own].change != never:
		rule, text := p.n[own], retroflexAt(word.Text, at)
		if rest := rule.covers(form, first); text != word.Text {
			text = text[:at] + strings.ReplaceAll(rest, "n", "R") + text[at+len(rest):]
		}
		word, how = word.by(rule.sutra, text), rule.change
	case own < 0 && p.initialN && first <= 1:
		word = word.by("8.4.14", retroflexAt(word.Text, at))
	}
	end := len(word.Text)
	switch {
	case strings.HasSuffix(form, "Ani") && !strings.HasSuffix(p.root, "n"), strings.HasSuffix(form, "nAni"):
		word = word.by("8.4.16", retroflexAt(word.Text, end-2))
	case !p.suffixN:
	case strings.HasSuffix(form, "anIya"):
		word = word.by("8.4.29", retroflexAt(word.Text, end-4))
	case len(form) > 3 && hasAnySuffix(form, []string{"Ana", "Ina", "Una"}) && !strings.HasSuffix(p.root, "n"):
		word = word.by("8.4.29", retroflexAt(word.Text, end-2))
	}
	return word, how
}

// Prefix joins a preverb to a word whose root is not known, so without retroflexion.
func Prefix(preverb, rest string) []string {
	p := Prefixer{preverbs: []string{preverbFinal(preverb)}, niChange: never}
	for start, root := range preverbTable().showing {
		if strings.HasPrefix(rest, start) {
			p.root = root
		}
	}
	return p.Prefix(rest)
}
