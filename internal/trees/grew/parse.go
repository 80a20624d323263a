package grew

import (
	"regexp"
	"strconv"
	"strings"

	"nirukta/internal/trees/pattern"
)

var (
	identifier = regexp.MustCompile(`^[\pL\pN_][\pL\pM\pN_']*(?:-[\pL\pN_][\pL\pM\pN_']*)*\$?`)
	labelToken = regexp.MustCompile(`^[^\s\]\[|,=<>"!^;{}]+`)
	integer    = regexp.MustCompile(`^-?[0-9]{1,9}`)

	featureAhead     = regexp.MustCompile(`^[\pL_][\pL\pM\pN_'-]*\$?\.[\pL\pN_]`)
	measureAhead     = regexp.MustCompile(`^(length|delta|height|proj_size)\s*\(`)
	globalAhead      = regexp.MustCompile(`^global\.`)
	fallbackAhead    = regexp.MustCompile(`^/[\pL\pN_]`)
	edgeFeatureAhead = regexp.MustCompile(`^(!|\w+\s*(=|<>))`)
)

// A parser reads a request or a clustering key, and later resolves its names.
type parser struct {
	*pattern.Scanner
	warnings []string
}

func newParser(what, text string) *parser {
	return &parser{Scanner: pattern.NewScanner(what, text, "%")}
}

func (p *parser) warn(at int, format string, args ...any) {
	p.warnings = append(p.warnings, p.Problem(at, format, args...).Error())
}

func (p *parser) name(what string) name {
	n := name{at: p.Pos(), text: p.Token(identifier)}
	if n.text == "" {
		p.Expected(what)
	}
	return n
}

// feature reads the name of a feature, with those to fall back on after slashes: ExtPos/upos.
func (p *parser) feature() name {
	n := p.name("the name of a feature")
	for p.Ahead(fallbackAhead) && p.Accept("/") {
		n.text += "/" + p.name("the name of a feature").text
	}
	return n
}

// request reads the items. All pattern items make one.
func (p *parser) request() (main item, filters []item) {
	for first := true; first || !p.Done(); first = false {
		switch keyword := p.name("pattern, with, without or global"); keyword.text {
		case "pattern":
			p.braces(func() { p.clause(&main) })
		case "with", "without":
			filter := item{negative: keyword.text == "without"}
			p.braces(func() { p.clause(&filter) })
			filters = append(filters, filter)
		case "global":
			p.braces(func() { p.global(&main) })
		case "commands", "rule", "strat", "package":
			p.Fail(keyword.at, "%s is not supported: a search rewrites nothing", keyword.text)
		default:
			p.Fail(keyword.at, `expected pattern, with, without or global, but found %q: a request looks like pattern { X [lemma="agni"] }`, keyword.text)
		}
	}
	return main, filters
}

// braces reads a list of clauses in braces.
func (p *parser) braces(clause func()) {
	open := p.Pos()
	p.Expect("{")
	for !p.Accept("}") {
		if p.Done() {
			p.Fail(open, "this { is never closed")
			return
		}
		if !p.Accept(";") {
			clause()
		}
	}
}

// global reads one global clause. One about metadata becomes a comparison of the item.
func (p *parser) global(it *item) { p.globalProperty(it, p.Accept("!")) }

func (p *parser) globalProperty(it *item, absent bool) {
	key := p.name("a property such as is_projective, or the name of a comment")
	if shape, ok := strings.CutPrefix(key.text, "is_"); ok {
		shape, negated := strings.CutPrefix(shape, "not_")
		holds := shapeNamed(shape)
		if holds == nil {
			p.Fail(key.at, "%s is not supported: use is_projective, is_tree, is_forest or is_cyclic, or their is_not_ forms", key.text)
		}
		it.shapes = append(it.shapes, shapeTest{holds, negated != absent})
		return
	}
	test := valueTest{absent: absent}
	if !absent {
		test = p.valueTest()
	}
	left := operand{owner: name{metaOwner, key.at}, feature: key}
	it.comparisons = append(it.comparisons, comparison{left: left, test: test})
}

func (p *parser) clause(it *item) {
	switch absent := p.Accept("!"); {
	case p.Token(globalAhead) != "":
		p.globalProperty(it, absent)
	case absent:
		it.comparisons = append(it.comparisons, comparison{left: p.operand(), test: valueTest{absent: true}})
	case p.Ahead(featureAhead) || p.Ahead(measureAhead):
		it.comparisons = append(it.comparisons, p.comparison())
	default:
		p.nodeLedClause(it, p.edgeEnd("a clause"))
	}
}

// nodeLedClause reads the rest of a clause that begins with the name of a node or edge.
func (p *parser) nodeLedClause(it *item, first name) {
	if operator := p.OneOf("->>", "<<", ">>", "><", "<>", "<", ">"); operator != "" {
		it.positions = append(it.positions, positionClause{first, p.name("the name of a node or edge"), operator})
		return
	}
	switch {
	case p.Sees("-"):
		p.edge(it, name{}, first)
	case first.text == wildcard:
		p.Expected("an edge after *")
	case p.Sees("["):
		if p.nodeClause(it, first); p.Sees("-") {
			p.edge(it, name{}, first)
		}
	case p.Accept(":"):
		p.edge(it, first, p.edgeEnd("the name of a node"))
	default:
		p.Expected("[, an arrow or an order after " + first.text)
	}
}

func (p *parser) nodeClause(it *item, node name) {
	clause := nodeClause{node: node}
	for more := true; more; more = p.Accept("|") {
		p.Expect("[")
		clause.alternatives = append(clause.alternatives, p.featureTests())
		p.Expect("]")
	}
	it.nodes = append(it.nodes, clause)
}

func (p *parser) edgeEnd(what string) name {
	if at := p.Pos(); p.Accept(wildcard) {
		return name{wildcard, at}
	}
	return p.name(what)
}

// edge reads from the arrow on. The dependent can have its features beside it.
func (p *parser) edge(it *item, id, from name) {
	edge := edgeClause{id: id, from: from}
	if p.Accept("-[") {
		edge.label = p.label()
		p.Expect("]->")
	} else {
		p.Expect("->")
	}
	edge.to = p.edgeEnd("the name of a node")
	if from.text == wildcard && edge.to.text == wildcard {
		p.Fail(from.at, "an edge needs a node at one end")
	} else if id.text != "" && (from.text == wildcard || edge.to.text == wildcard) {
		p.Fail(id.at, "an edge with * at one end cannot have a name")
	}
	if it.edges = append(it.edges, edge); edge.to.text != wildcard && p.Sees("[") {
		p.nodeClause(it, edge.to)
	}
}

// label reads what stands between the brackets of an edge.
func (p *parser) label() []featureTest {
	if p.Ahead(edgeFeatureAhead) {
		return p.featureTests()
	}
	test := featureTest{feature: name{"label", p.Pos()}}
	negated := p.Accept("^")
	test.valueTest = p.values(labelToken)
	test.negated = negated
	for _, label := range test.literals {
		if strings.HasPrefix(label, "E:") {
			p.Fail(test.feature.at, "enhanced dependencies are not supported")
		}
	}
	return []featureTest{test}
}

func (p *parser) featureTests() []featureTest {
	var tests []featureTest
	for more := !p.Sees("]"); more; more = p.Accept(",") {
		absent := p.Accept("!")
		test := featureTest{p.feature(), valueTest{absent: absent}}
		if !absent {
			test.valueTest = p.valueTest()
		}
		tests = append(tests, test)
	}
	return tests
}

// valueTest reads what may follow the name of a feature.
func (p *parser) valueTest() valueTest {
	operator := p.OneOf("=", "<>")
	if p.Sees("!=") {
		p.Fail(p.Pos(), "write <> for \"is not\"")
	}
	if operator == "" || operator == "=" && p.Accept(wildcard) {
		return valueTest{}
	}
	test := p.values(identifier)
	test.negated = operator == "<>"
	return test
}

// values reads a regular expression, or alternatives that are quoted or have the given form.
func (p *parser) values(bare *regexp.Regexp) (test valueTest) {
	at := p.Pos()
	switch p.OneOf(`re"`, "/") {
	case `re"`:
		return valueTest{regexp: p.wholeRegexp(at, p.fromOCaml(at, p.string()))}
	case "/":
		expression := p.Quoted('/')
		if strings.HasPrefix(p.Rest(), "i") && p.Accept("i") {
			expression = "(?i)" + expression
		}
		return valueTest{regexp: p.wholeRegexp(at, expression)}
	}
	for more := true; more; more = p.Accept("|") {
		if p.Accept(`"`) {
			test.literals = append(test.literals, p.string())
			continue
		}
		if p.Ahead(featureAhead) && bare == identifier {
			p.Fail(p.Pos(), "a lexicon or another node's feature is not supported here: compare features in a clause such as X.Case = Y.Case")
		}
		value := p.Token(bare)
		if value == "" {
			p.Expected("a value")
		}
		test.literals = append(test.literals, value)
	}
	return test
}

// string reads the rest of a quoted text. As in Grew, two backslashes are one, in re"…" too.
func (p *parser) string() string { return strings.ReplaceAll(p.Quoted('"'), `\\`, `\`) }

// wholeRegexp compiles an expression that must match a whole value.
func (p *parser) wholeRegexp(at int, expression string) *regexp.Regexp {
	p.Regexp(at, expression) // so that an error quotes the user's text alone
	return p.Regexp(at, `^(?:`+expression+`)$`)
}

// fromOCaml rewrites the syntax of OCaml's Str, which re"…" has, into Go's. There \( \| \) are
// operators and ( | ) { } are letters, and a backslash in a class is a letter too.
func (p *parser) fromOCaml(at int, expression string) string {
	var out strings.Builder
	class := -1 // where the members of the open class begin
	warned := false
	for i := 0; i < len(expression); i++ {
		switch c := expression[i]; {
		case class >= 0:
			if c == '\\' || c == '[' {
				out.WriteByte('\\')
			} else if c == '^' && i == class && expression[i-1] == '[' {
				class++
			} else if c == ']' && i > class {
				class = -1
			}
		case c == '[':
			class = i + 1
		case c == '\\' && i+1 < len(expression):
			if i++; !strings.ContainsRune("(|)", rune(expression[i])) {
				out.WriteByte(c)
			}
		case strings.ContainsRune("(|){}", rune(c)):
			out.WriteByte('\\')
			if !warned {
				warned = true
				p.warn(at, `in re"…" the sign %c stands for itself: write \( \| \) for groups and alternatives, or use /…/`, c)
			}
		}
		out.WriteByte(expression[i])
	}
	return out.String()
}

func (p *parser) comparison() comparison {
	c := comparison{left: p.operand()}
	if c.operator = p.OneOf("<>", "<=", ">=", "=", "<", ">"); c.operator == "" {
		if c.left.measure {
			p.Expected("=, <>, <, <=, > or >=")
		}
		return c
	}
	switch {
	case p.Ahead(featureAhead) || p.Ahead(measureAhead):
		c.right = new(p.operand())
	case c.operator != "=" && c.operator != "<>" || c.left.measure || p.Sees("-"):
		number, err := strconv.Atoi(p.Token(integer))
		if err != nil {
			p.Expected("a whole number or a feature such as Y.Person")
		}
		c.right = &operand{number: number}
	case c.operator == "<>" || !p.Accept(wildcard):
		bare := identifier
		if c.left.feature.text == "label" {
			bare = labelToken
		}
		c.test = p.values(bare)
		c.test.negated = c.operator == "<>"
	}
	return c
}

func (p *parser) operand() operand {
	measure := p.Ahead(measureAhead)
	first := p.name("the name of a node or edge")
	if !measure {
		p.Expect(".")
		return operand{owner: first, feature: p.feature()}
	}
	o := operand{feature: first, measure: true}
	p.Expect("(")
	o.owner = p.name("the name of a node")
	if first.text == "length" || first.text == "delta" {
		p.Expect(",")
		o.other = p.name("the name of a node")
	}
	p.Expect(")")
	return o
}
