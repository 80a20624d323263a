package tregex

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/pattern"
)

// maxDepth is the most levels of brackets in a pattern.
const maxDepth = 100

var (
	// literalToken takes a word in Velthuis whole: raama.h is not raama before h.
	literalToken = regexp.MustCompile(`^(?:[!$][0-9]+|[A-Z]?[a-z]+(?:(?:\.[rlmhtdns]|~n)[a-z]*)+\b|[\pL\pN_'][\pL\pM\pN_'-]*)`)
	nameToken    = regexp.MustCompile(`^[\pL_][\pL\pM\pN_]*`)
	groupToken   = regexp.MustCompile(`^#[0-9]{1,2}%`)
	// relationToken takes in every symbol of Tregex, so that an error can name one whole.
	relationToken = regexp.MustCompile("^(?:<\\.\\.\\.|[<>.,]\\+\\(|(?:<<<|[<>])-?[0-9]{1,6}|<<<|<=|==|[<>]\\$|(?:<<|>>|[<>])[-,`:#]?|\\$(?:\\+\\+|--|\\.\\.|,,|[-+.,$])?|\\.\\.?|,,?)")
	numbered      = regexp.MustCompile(`^(<<<|[<>])(-?[0-9]+)$`)

	traceAhead     = regexp.MustCompile(`^![0-9]`)
	markAhead      = regexp.MustCompile(`^[<>]\$[0-9]`)
	nameAhead      = regexp.MustCompile(`^=[^=]`)
	relationAhead  = regexp.MustCompile(`^[!?\s]*(?:[\[(][!?\s]*)*(?:[<>.,]|==|\$(?:[^0-9]|$))`)
	disjunctAhead  = regexp.MustCompile(`^\|\s*` + relationAhead.String()[1:])
	nextLabelAhead = regexp.MustCompile(`^\|(?:[\pL\pN_"]|[!$][0-9])`)
)

// A parser reads this grammar, in which & binds more tightly than |:
//
//	pattern   = segments { "|" segments }
//	segments  = node { ":" node }
//	node      = target [ relations ]
//	target    = "(" pattern ")" | description [ "=" name ] | "=" name | "~" name
//	relations = conjuncts { "|" conjuncts }
//	conjuncts = relation { [ "&" ] relation }
//	relation  = ( "!" | "?" ) relation | "[" relations "]" | "(" relations ")" | symbol target
//	          | "<..." "{" node { ";" node } "}"
type parser struct {
	*pattern.Scanner
	from             script.Scheme
	names, variables []string
	hints            []string
	depth, negations int
}

func (p *parser) pattern() expression {
	e := p.alternatives()
	if !p.Done() {
		p.Expected("a relation such as < or $")
	}
	return e
}

func (p *parser) alternatives() expression {
	e := p.segments()
	for p.OneOf("||", "|") != "" {
		e = either(e, p.segments())
	}
	return e
}

func (p *parser) segments() expression {
	e := p.node()
	for p.Accept(":") {
		e = both(e, related(func(_, _ *node) bool { return true }, p.node()))
	}
	return e
}

func (p *parser) node() expression {
	e := p.target()
	if p.Ahead(relationAhead) || p.Sees("&") {
		p.Accept("&")
		return both(e, p.relations())
	}
	return e
}

// nested reads what follows an opening bracket or a prefix.
func (p *parser) nested(read func() expression, closing string) expression {
	if p.depth++; p.depth > maxDepth {
		p.Fail(p.Pos(), "over the limit on nesting in a pattern, which is %d levels", maxDepth)
	}
	e := read()
	if p.depth--; closing != "" {
		p.Expect(closing)
	}
	return e
}

func (p *parser) target() expression {
	if p.Accept("(") {
		return p.nested(p.alternatives, ")")
	}
	if sign := p.OneOf("=", "~"); sign != "" {
		return p.reference(sign == "~")
	}
	d := p.description()
	e := satisfying(func(_ *matcher, n *node) bool { return d.fits(n) })
	if groups := p.groups(d); len(groups) > 0 {
		e = both(e, capturing(d, groups))
	}
	if at := p.Pos(); p.Ahead(nameAhead) && p.Accept("=") {
		if p.negations > 0 {
			p.Fail(at, "a node under a negation cannot have a name, because nothing matches it")
		}
		e = both(e, naming(indexOf(&p.names, p.name())))
	}
	return e
}

// reference reads =name, the very node, or ~name, a node with its label.
func (p *parser) reference(link bool) expression {
	at, name := p.Pos(), p.name()
	i := slices.Index(p.names, name)
	if i < 0 {
		p.Fail(at, "no node before this is named %s", name)
	}
	return satisfying(func(m *matcher, n *node) bool {
		return m.named[i] == n || link && m.named[i] != nil && m.named[i].label == n.label
	})
}

func (p *parser) name() string {
	name := p.Token(nameToken)
	if name == "" {
		p.Expected("a name")
	}
	return name
}

func indexOf(list *[]string, name string) int {
	if !slices.Contains(*list, name) {
		*list = append(*list, name)
	}
	return slices.Index(*list, name)
}

func (p *parser) description() (d description) {
	d.negated = !p.Ahead(traceAhead) && p.Accept("!")
	d.basic = p.Accept("@")
	if at := p.Pos(); p.Accept("/") {
		d.regexp = p.Regexp(at, p.Quoted('/'))
		return d
	}
	for more := true; more; more = nextLabelAhead.MatchString(p.Rest()) && p.Accept("|") {
		at, literal := p.Pos(), ""
		if p.Accept(`"`) {
			literal = p.Quoted('"')
		} else if literal = p.Token(literalToken); literal == "__" {
			return description{negated: d.negated}
		}
		if literal == "" {
			p.Expected("a label, a word, /a regular expression/ or __")
		}
		if !d.basic && (literal == "NP" || literal == "AP") {
			p.hints = append(p.hints, p.Problem(at, "%s matches only that very label; @%[1]s matches %[1]s1, %[1]s2 and the rest", literal).Error())
		}
		d.literals = append(d.literals, literal)
		if word, ok := pattern.Read(literal, p.from); ok {
			d.words = append(d.words, word.String())
		}
	}
	return d
}

// groups reads each #1%name after a regular expression, and returns the group of each variable.
func (p *parser) groups(d description) map[int]int {
	groups := map[int]int{}
	for p.Ahead(groupToken) {
		at := p.Pos()
		group, _ := strconv.Atoi(strings.Trim(p.Token(groupToken), "#%"))
		if d.regexp == nil || d.negated || group > d.regexp.NumSubexp() {
			p.Fail(at, "#%d must follow a regular expression that has such a group and is not negated", group)
		}
		groups[indexOf(&p.variables, p.name())] = group
	}
	return groups
}

func (p *parser) relations() expression {
	e := p.conjuncts()
	for p.Ahead(disjunctAhead) && p.Accept("|") {
		e = either(e, p.conjuncts())
	}
	return e
}

func (p *parser) conjuncts() expression {
	e := p.relation()
	for p.Accept("&") || p.Ahead(relationAhead) {
		e = both(e, p.relation())
	}
	return e
}

func (p *parser) relation() expression {
	switch p.OneOf("!", "?", "[", "(") {
	case "!":
		p.negations++
		defer func() { p.negations-- }()
		return negation(p.nested(p.relation, ""))
	case "?":
		return optional(p.nested(p.relation, ""))
	case "[":
		return p.nested(p.relations, "]")
	case "(":
		return p.nested(p.relations, ")")
	}
	at, symbol := p.Pos(), ""
	if p.Ahead(markAhead) {
		symbol = p.OneOf("<", ">")
	} else {
		symbol = p.Token(relationToken)
	}
	if step, ok := strings.CutSuffix(symbol, "+("); ok {
		through := p.description()
		p.Expect(")")
		return chained(relationOf(step), through, p.target())
	}
	if symbol == "<..." {
		p.Expect("{")
		return p.nested(p.children, "}")
	}
	return related(p.symbol(at, symbol), p.target())
}

// children reads B ; C of A <... { B ; C }: these are all of A's children, in order.
func (p *parser) children() expression {
	e, count := related(nthChild(1), p.node()), 1
	for p.Accept(";") {
		count++
		e = both(e, related(nthChild(count), p.node()))
	}
	return both(satisfying(func(_ *matcher, n *node) bool { return len(n.children) == count }), e)
}

func (p *parser) symbol(at int, symbol string) relation {
	parts := numbered.FindStringSubmatch(symbol)
	if parts == nil {
		r := relationOf(symbol)
		if symbol == "" {
			p.Expected("a relation such as < or $")
		} else if r == nil {
			p.Fail(at, "the relation %s is not supported", symbol)
		}
		return r
	}
	n, _ := strconv.Atoi(parts[2])
	switch {
	case n == 0:
		p.Fail(at, "children are counted from 1; for the covert copula, write a space before 0")
	case parts[1] == "<<<":
		return nthLeaf(n)
	case parts[1] == ">":
		return converse(nthChild(n))
	}
	return nthChild(n)
}
