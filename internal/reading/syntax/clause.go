package syntax

// A span is a clause that the search has found.
type span struct {
	head        int // a term
	first, last int
	subordinate bool // it has a relative word or a conjunction
	quoted      bool // iti follows it, or a verb of saying announces it
	relative    int  // its declined relative pronoun, or Root
	root        float64
}

// joinClauses makes one tree of the clauses. A relative clause describes the demonstrative that answers it, a quoted
// one is the object of the nearest main verb, any other subordinate clause hangs from the nearest main one, and main
// clauses are coordinated with the first.
func (s *construer) joinClauses(c Construal, choices []choice) {
	spans, spanOf := s.spans(choices)
	isMain := func(k int) bool { return !spans[k].subordinate && !spans[k].quoted }
	root := -1
	for k := len(spans) - 1; k >= 0; k-- {
		if root < 0 || isMain(k) {
			root = k
		}
	}
	for k, clause := range spans {
		i := s.terms[clause.head].last
		w := &c.Tree[i]
		if k == root {
			c.Confidence[i] = min(1, clause.root)
			continue
		}
		above := root
		if !isMain(k) {
			above = nearest(len(spans), k, root, isMain)
		}
		head := spans[above].head
		switch antecedent := s.antecedent(clause, choices, func(t int) bool { return spanOf[t] == above }); {
		case isMain(k):
			w.Relation = "parataxis"
		case clause.quoted:
			w.Relation = "ccomp"
		case antecedent != Root:
			head, w.Relation = antecedent, "acl:relcl"
		default:
			w.Relation = "advcl:rel"
		}
		w.Head = s.terms[head].last
		for t := range s.terms {
			for h := range s.terms {
				if spanOf[t] == k && spanOf[h] == above {
					c.Confidence[i] = max(c.Confidence[i], min(1, s.direct.at(t, h)))
				}
			}
		}
	}
}

// nearest returns the number below n that is nearest to k and passes a test, the later of two, or else otherwise.
func nearest(n, k, otherwise int, test func(int) bool) int {
	for distance := 1; distance < n; distance++ {
		for _, other := range [...]int{k + distance, k - distance} {
			if 0 <= other && other < n && test(other) {
				return other
			}
		}
	}
	return otherwise
}

// spans returns the clauses in the order of their heads, and the clause of each term. A particle goes with the word
// that the parser gives it to.
func (s *construer) spans(choices []choice) (spans []span, spanOf []int) {
	spanOf = make([]int, len(choices))
	for t, c := range choices {
		spanOf[t] = -1
		if c.role == clause {
			spanOf[t], spans = len(spans), append(spans, span{head: t, first: t, last: t, relative: Root})
		}
	}
	for t, c := range choices {
		top := t
		if c.role == particle {
			for h := range choices {
				if choices[h].role != particle && (top == t || s.direct.at(t, h) > s.direct.at(t, top)) {
					top = h
				}
			}
			if host := s.hostOf(t, choices); host != Root {
				top = host
			}
		}
		for choices[top].head != Root {
			top = int(choices[top].head)
		}
		if choices[top].role != clause {
			continue
		}
		spanOf[t] = spanOf[top]
		clause, p := &spans[spanOf[t]], &s.terms[t].readings[c.reading]
		clause.root += s.root[t]
		if c.role != particle {
			clause.first, clause.last = min(clause.first, t), max(clause.last, t)
		}
		clause.subordinate = clause.subordinate || p.has(class.relative|class.conjunction) && !p.compound
		if p.has(class.relative) && p.kase > 0 {
			clause.relative = t
		}
	}
	for k := range spans {
		if yat := spans[k].first - 1; yat > 0 && choices[yat].role == particle && s.opensReport(yat) {
			spans[k].quoted = true
			continue
		}
		next := spans[k].last + 1
		for next < len(choices) && choices[next].role == particle && !s.likeliest(next).has(class.quotative) {
			next++
		}
		// Direct speech needs no iti after a verb of saying that has nothing else to say.
		if k > 0 && s.announces(spans[k-1], choices) && spans[k].first > spans[k-1].last && !spans[k-1].quoted {
			spans[k].quoted = true
			continue
		}
		introduced := k+1 < len(spans) || k > 0 && s.likeliest(spans[k-1].head).has(class.telling|class.naming)
		spans[k].quoted = introduced && next < len(choices) && s.likeliest(next).has(class.quotative)
	}
	return spans, spanOf
}

// announces reports whether a clause ends in a verb of speaking that has no object, and follows no quotation.
func (s *construer) announces(c span, choices []choice) bool {
	verb := &s.terms[c.head].readings[choices[c.head].reading]
	if !verb.has(class.speaking) || c.subordinate || verb.kind == finite && (verb.passive || verb.person != "3") {
		return false
	}
	for t, choice := range choices {
		said := choice.role == object || choice.role == subject && verb.passive
		if int(choice.head) == c.head && said || c.first-1 <= t && t < c.head && s.likeliest(t).has(class.quotative) {
			return false
		}
	}
	return true
}

// antecedent returns the head of the phrase whose demonstrative has the gender and number of a clause's relative
// pronoun, among some terms, or Root.
func (s *construer) antecedent(clause span, choices []choice, among func(t int) bool) int {
	if clause.relative == Root {
		return Root
	}
	relative := s.terms[clause.relative].readings[choices[clause.relative].reading].Tag
	t := nearest(len(choices), clause.relative, Root, func(t int) bool {
		p := &s.terms[t].readings[choices[t].reading]
		return among(t) && p.has(class.demonstrative) && p.Tag.Gender == relative.Gender &&
			p.Tag.Number == relative.Number
	})
	if t != Root && choices[t].role == attribute {
		return int(choices[t].head)
	}
	return t
}
