package sandhi

import (
	"slices"
	"strings"
	"sync"
)

// A frequency is "always", "optional" or "never".
type frequency string

// An sRule is a row of the section [s] of preverbs.txt.
type sRule struct {
	roots, preverbs []string // no preverbs: any in i or u
	change, augment frequency
	rule            Rule
}

type preverbFacts struct {
	preverbs, keepsN, innerN, suffixKeepsN, afterNi []string
	s                                               []sRule
}

var preverbTable = sync.OnceValue(func() *preverbFacts {
	const name = "preverbs.txt"
	facts := &preverbFacts{
		keepsN: wordList(name, "keeps n"), innerN: wordList(name, "inner n"),
		suffixKeepsN: wordList(name, "suffix keeps n"), afterNi: wordList(name, "ni"),
	}
	for _, preverb := range wordList(name, "preverbs") {
		facts.preverbs = append(facts.preverbs, preverbFinal(preverb))
	}
	for _, row := range rows(name) {
		if row.Section != "s" {
			continue
		}
		r := sRule{roots: row.Words(0), change: frequency(row.Cell(2)), augment: frequency(row.Cell(3))}
		r.rule = Rule{"the s of the root becomes ṣ after the preverb", row.Cell(4)}
		if row.Cell(1) != "any" {
			for _, preverb := range row.Words(1) {
				r.preverbs = append(r.preverbs, preverbFinal(preverb))
			}
		}
		facts.s = append(facts.s, r)
	}
	return facts
})

var preverbN = Rule{"n becomes ṇ after the r of a preverb", "8.4.14-29"}

// preverbFinal gives the spellings of a preverb one form: nis, nir and niz are all niH.
func preverbFinal(preverb string) string {
	if n := len(preverb); n > 1 && among("iu", preverb[n-2]) && among("rzS", preverb[n-1]) {
		return preverb[:n-1] + "H"
	}
	return Underlying(preverb)
}

// IsPreverb reports whether a word is one of the upasargas, or antar.
func IsPreverb(word string) bool { return slices.Contains(preverbTable().preverbs, preverbFinal(word)) }

// A Prefixer puts the same preverbs before the forms of one root.
type Prefixer struct {
	preverbs                  []string
	root                      string
	s                         *sRule
	insertS                   bool // saṃ-s-kṛ
	initialN, innerN, suffixN bool
}

// NewPrefixer prepares preverbs, outermost first, for a root. The last may be saMs, pariz, upas or
// the like for the s that kṛ and kṝ take after some preverbs (6.1.137-142).
func NewPrefixer(preverbs []string, root string) *Prefixer {
	facts := preverbTable()
	p := &Prefixer{root: root}
	for i, preverb := range preverbs {
		if n := len(preverb) - 1; i == len(preverbs)-1 && (root == "kf" || root == "kF") && !IsPreverb(preverb) &&
			n > 1 && among("sz", preverb[n]) && IsPreverb(preverb[:n]) {
			preverb, p.insertS = preverb[:n], true
		}
		if preverb = preverbFinal(preverb); preverb == "ni" && i > 0 && slices.Contains(facts.afterNi, root) && Retroflexes(spoken(p.preverbs[i-1])) {
			preverb = "Ri"
		}
		p.preverbs = append(p.preverbs, preverb)
	}
	if len(preverbs) == 0 {
		return p
	}
	p.s = facts.sRuleFor(strings.Replace(p.preverbs[len(preverbs)-1], "Ri", "ni", 1), root)
	if slices.ContainsFunc(p.preverbs, func(preverb string) bool {
		return preverb != "duH" && IsPreverb(preverb) && Retroflexes(spoken(preverb))
	}) {
		p.initialN = strings.HasPrefix(root, "n") && !slices.Contains(facts.keepsN, root)
		p.innerN = slices.Contains(facts.innerN, root)
		p.suffixN = !slices.Contains(facts.suffixKeepsN, root)
	}
	return p
}

// spoken returns a preverb as it stands before a voiced sound.
func spoken(preverb string) string { return strings.Replace(preverb, "H", "r", 1) }

func (f *preverbFacts) sRuleFor(preverb, root string) *sRule {
	inIOrU := slices.Contains(f.preverbs, preverb) && preverb != "su" && hasAnySuffix(preverb, []string{"i", "u", "iH"})
	for i, r := range f.s {
		if slices.Contains(r.roots, root) && (r.preverbs == nil && inIOrU || slices.Contains(r.preverbs, preverb)) {
			return &f.s[i]
		}
	}
	return nil
}

// Prefix returns a form or a participle's stem with the preverbs before it, the usual result first.
func (p *Prefixer) Prefix(form string) []string { return p.appendPrefixed(make([]string, 0, 2), form) }

// appendPrefixed is apart from Prefix so that the list can stay on the caller's stack.
func (p *Prefixer) appendPrefixed(texts []string, form string) []string {
	form = p.withInsertedS(form)
	changed, how := p.retroflexRoot(form)
	if how != "never" {
		texts = append(texts, p.attach(changed, false).Text)
	}
	if how != "always" {
		texts = append(texts, p.attach(form, false).Text)
	}
	return texts
}

// outcomes is Prefix with the rules.
func (p *Prefixer) outcomes(form string) []Outcome {
	var outcomes []Outcome
	form = p.withInsertedS(form)
	changed, how := p.retroflexRoot(form)
	if how != "never" {
		o := p.attach(changed, true)
		if o.Rules = append(o.Rules, p.s.rule); strings.Count(changed, "R") > strings.Count(form, "R") {
			o.Rules = append(o.Rules, nRetroflexion)
		}
		outcomes = append(outcomes, o)
	}
	if how != "always" {
		outcomes = append(outcomes, p.attach(form, true))
	}
	return outcomes
}

// withInsertedS puts s before the k of the root, after any augment or reduplication (6.1.136).
func (p *Prefixer) withInsertedS(form string) string {
	if !p.insertS || !strings.Contains(form, "k") {
		return form
	}
	if p.root == "kf" && strings.HasPrefix(form, "cak") && !strings.HasPrefix(form, "cakfvas") && !strings.HasPrefix(form, "cakruzI") { // the perfect of a root in two consonants, 7.4.10
		for _, change := range [...][2]string{{"cakr", "cakar"}, {"cakf", "cakari"}, {"cakarTa", "cakariTa"}} {
			form = strings.Replace(form, change[0], change[1], 1)
		}
	}
	k := strings.IndexByte(form, 'k')
	last := p.preverbs[len(p.preverbs)-1]
	if k == 0 && last == "pari" || k > 0 && form[k-1] == 'i' {
		return form[:k] + "z" + form[k:]
	}
	return form[:k] + "s" + form[k:]
}

// retroflexRoot returns the form with ṣ for the root's s, and whether the preverb asks for that.
func (p *Prefixer) retroflexRoot(form string) (string, frequency) {
	if p.s == nil {
		return form, "never"
	}
	at, how := 0, p.s.change
	switch {
	case p.root == "as" && !strings.HasPrefix(form, "sy") && !strings.HasPrefix(form, "sa"): // 8.3.87
		return form, "never"
	case strings.HasPrefix(form, "soQ"): // 8.3.115
		return form, "never"
	case strings.HasPrefix(form, "as"):
		at, how = 1, p.s.augment
	case strings.HasPrefix(form, "tas"): // the reduplicated sthā and stambh, 8.3.64
		at = 2
	case !strings.HasPrefix(form, "s"):
		return form, "never"
	}
	if strings.HasPrefix(form[at:], "sas") && (p.root == "saYj" || p.root == "saj") { // sad and svañj keep the second s, 8.3.118
		form = withRetroflexS(form, at+2)
	}
	return RetroflexN(withRetroflexS(form, at), at), how
}

// attach joins the preverbs from the innermost outwards. It names the rules only when asked, since
// an index makes millions of forms.
func (p *Prefixer) attach(form string, explain bool) Outcome {
	o := Outcome{Text: form}
	root := p.root
	for i, preverb := range slices.Backward(p.preverbs) {
		j := preverbRules().usual(preverb, o.Text, root)
		if j == nil {
			j = externalRules().usual(preverb, o.Text, "")
		}
		if explain && i == 0 && j != nil && j.Surface != j.Left+j.Right {
			o.Rules = append(o.Rules, *j.Rule)
		}
		o.Text = j.apply(preverb, o.Text)
		root = "" // an outer preverb does not touch the root
	}
	if word := p.retroflexN(o.Text, form); explain {
		o.change(word, preverbN)
	} else {
		o.Text = word
	}
	return o
}

// retroflexN lets the r of a preverb reach those n of the form that it may. The word ends in the form.
func (p *Prefixer) retroflexN(word, form string) string {
	if !p.initialN && !p.innerN && !p.suffixN && p.root != "BU" {
		return word
	}
	start := len(word) - len(form)
	first := strings.IndexByte(form, 'n')
	if first < 0 || start+first < 0 {
		return word
	}
	rest := form[first:]
	lostS := p.root == "naS" && (strings.HasPrefix(rest, "naz") || strings.HasPrefix(rest, "naNk") || strings.HasPrefix(rest, "naMz")) // 8.4.36
	afterGh := first > 0 && form[first-1] == 'G'                                                                                       // 8.4.22
	if p.initialN && first <= 1 && !lostS || p.innerN && !afterGh && (p.root != "han" || strings.HasSuffix(form[:first], "ha")) {
		word = retroflexAt(word, start+first)
	}
	switch {
	case strings.HasSuffix(form, "Ani") && (p.suffixN || p.root == "BU"): // the imperative, 8.4.16
		return retroflexAt(word, len(word)-2)
	case !p.suffixN:
		return word
	case strings.HasSuffix(form, "anIya"):
		return retroflexAt(word, len(word)-4)
	case len(form) > 3 && hasAnySuffix(form, []string{"Ana", "Ina", "Una"}) && !strings.HasSuffix(p.root, "n"):
		return retroflexAt(word, len(word)-2)
	}
	return word
}

// Prefix joins a preverb to a word whose root is not known, so without retroflexion.
func Prefix(preverb, rest string) []string {
	p := Prefixer{preverbs: []string{preverbFinal(preverb)}}
	if strings.HasPrefix(rest, "sT") || strings.HasPrefix(rest, "stamB") || strings.HasPrefix(rest, "stab") {
		p.root = "sTA" // these show their root, which loses its s after ud
	}
	return p.Prefix(rest)
}
