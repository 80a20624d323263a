package resolvers

import (
	"context"
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/paging"
)

const (
	maxTokens = 10_000
	maxDepth  = 20
	maxCost   = 2_000_000
	// listGuess is the length taken for a list that is not paged, such as the ancestors of a word.
	listGuess = 5
)

// costLimit refuses an operation that is too deep or too costly before any of it runs.
//
// A field costs its @cost weight, or else 1, and then what is selected under it. That counts once
// for each item of a page, or listGuess times in any other list. Each fragment is measured once, so
// the time taken is linear in the length of the query.
type costLimit struct{}

func (costLimit) ExtensionName() string                   { return "CostLimit" }
func (costLimit) Validate(graphql.ExecutableSchema) error { return nil }

func (costLimit) MutateOperationContext(_ context.Context, op *graphql.OperationContext) *gqlerror.Error {
	m := meter{op.Variables, map[*ast.FragmentDefinition]size{}}
	total := m.selections(op.Operation.SelectionSet)
	err := limit.Check("query depth", total.depth, maxDepth, "levels")
	if err == nil {
		err = limit.Check("query cost", total.once, maxCost, "points")
	}
	if err == nil {
		return nil
	}
	return gqlerror.Wrap(fmt.Errorf("%w: ask for fewer fields or smaller pages", err))
}

// A size is what a selection takes. Costs stop growing just past maxCost.
type size struct {
	depth   int
	once    int64
	perItem int64 // for each item of the page that a field above asks for
}

type meter struct {
	variables map[string]any
	fragments map[*ast.FragmentDefinition]size
}

func (m meter) selections(set ast.SelectionSet) (total size) {
	for _, selection := range set {
		var part size
		switch s := selection.(type) {
		case *ast.Field:
			part = m.field(s)
		case *ast.InlineFragment:
			part = m.selections(s.SelectionSet)
		case *ast.FragmentSpread:
			var known bool
			if part, known = m.fragments[s.Definition]; !known {
				part = m.selections(s.Definition.SelectionSet)
				m.fragments[s.Definition] = part
			}
		}
		total = size{max(total.depth, part.depth), min(total.once+part.once, maxCost+1), min(total.perItem+part.perItem, maxCost+1)}
	}
	return total
}

func (m meter) field(f *ast.Field) size {
	s := m.selections(f.SelectionSet)
	s.depth++
	isList := f.Definition.Type.Elem != nil
	if f.Name == "nodes" {
		s.once, s.perItem = 0, s.once+1
	} else if f.Definition.Arguments.ForName("first") != nil {
		if isList {
			s.once, s.perItem = 0, s.once+1
		}
		s.once, s.perItem = s.once+m.first(f)*s.perItem, 0
	} else if isList {
		s.once *= listGuess
	}
	s.once += weight(f.Definition)
	return s
}

// first returns the size of the page that a field asks for.
func (m meter) first(f *ast.Field) int64 {
	var n int64 = defaultPage
	switch v := f.ArgumentMap(m.variables)["first"].(type) {
	case int64:
		n = v
	case int:
		n = int64(v)
	case json.Number, string, float64:
		n, _ = strconv.ParseInt(fmt.Sprint(v), 10, 64) // what is no number is refused later
	}
	return min(max(n, 0), paging.MaxSize) // so is a page that is too large, by its own name
}

func weight(field *ast.FieldDefinition) int64 {
	cost := field.Directives.ForName("cost")
	if cost == nil {
		return 1
	}
	n, _ := strconv.ParseInt(cost.Arguments.ForName("weight").Value.Raw, 10, 64) // the schema says Int!
	return n
}
