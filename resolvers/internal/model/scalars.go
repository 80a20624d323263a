// Package model holds the few GraphQL types that are not the service's own structs.
package model

import (
	"context"
	"errors"
	"io"
	"math/big"
	"strings"

	"github.com/99designs/gqlgen/graphql"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
)

// MarshalSanskrit writes a text in the scheme that its field's argument asks for. That lets every
// field of Sanskrit be bound to a plain struct field, with no resolver.
func MarshalSanskrit(text script.Text) graphql.ContextMarshaler {
	return graphql.ContextWriterFunc(func(ctx context.Context, w io.Writer) error {
		scheme := script.IAST
		if asked, _ := graphql.GetFieldContext(ctx).Args["scheme"].(*script.Scheme); asked != nil {
			scheme = *asked
		}
		graphql.MarshalString(text.In(scheme)).MarshalGQL(w)
		return nil
	})
}

// UnmarshalSanskrit refuses: Sanskrit comes in as a plain string, with its scheme beside it.
func UnmarshalSanskrit(context.Context, any) (script.Text, error) {
	return script.Text{}, errors.ErrUnsupported
}

// MarshalFeatures writes features as a String.
func MarshalFeatures(f morph.Features) graphql.Marshaler { return graphql.MarshalString(f.String()) }

// UnmarshalFeatures refuses: no argument is a set of features.
func UnmarshalFeatures(any) (f morph.Features, err error) { return f, errors.ErrUnsupported }

// MarshalScheme writes a value of the enum Scheme.
func MarshalScheme(scheme script.Scheme) graphql.Marshaler {
	return graphql.MarshalString(strings.ToUpper(scheme.String()))
}

// UnmarshalScheme reads a value of the enum Scheme. Null is [script.Auto].
func UnmarshalScheme(v any) (script.Scheme, error) {
	name, _ := v.(string)
	return script.ParseScheme(name)
}

// MarshalBigInt writes a BigInt.
func MarshalBigInt(n *big.Int) graphql.Marshaler { return graphql.MarshalString(n.String()) }

// UnmarshalBigInt refuses: no argument is a BigInt.
func UnmarshalBigInt(any) (*big.Int, error) { return nil, errors.ErrUnsupported }
