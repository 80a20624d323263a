// Package access says who is asking, and what they may change. Everyone may read.
//
// The server puts an [Actor] into each request's context, and the service calls [Annotator] or
// [Editor] before any write. Whoever calls it with no Actor is in the same process, as a command is,
// and so is the machine's own user. An HTTP handler therefore passes its contexts through [Remote].
package access

import (
	"cmp"
	"context"
	"errors"
	"fmt"
)

// A Role is what an actor may change.
type Role string

// The roles. The zero Role is that of a visitor with no token.
const (
	RoleAnnotator Role = "annotator" // their own treebanks
	RoleEditor    Role = "editor"    // also sources, lexemes and accepted stems
	RoleLocal     Role = "local"     // the machine's own user: everything, under any name
)

// LocalName is the author of a change by the machine's own user, when they give no name.
const LocalName = "local"

// An Actor is whoever sent a request.
type Actor struct {
	Name     string
	Role     Role
	ReadOnly bool // the service takes no changes from anyone
}

// ErrDenied is wrapped by every refusal of this package.
var ErrDenied = errors.New("not allowed")

type actorKey struct{}

// With returns a context in which actor is asking.
func With(ctx context.Context, actor Actor) context.Context {
	return context.WithValue(ctx, actorKey{}, actor)
}

// From returns who is asking.
func From(ctx context.Context) Actor {
	if actor, ok := ctx.Value(actorKey{}).(Actor); ok {
		return actor
	}
	return Actor{Role: RoleLocal}
}

// Remote returns a context in which a visitor with no token is asking, unless ctx names an actor.
func Remote(ctx context.Context) context.Context {
	actor, _ := ctx.Value(actorKey{}).(Actor)
	return With(ctx, actor)
}

// Annotator returns the name under which the actor may change a treebank. Claimed is the name that
// the request gave, if any: only the machine's own user is free to choose it.
func Annotator(ctx context.Context, claimed string) (string, error) {
	switch actor := From(ctx); {
	case actor.ReadOnly:
		return "", fmt.Errorf("%w: this service is read-only", ErrDenied)
	case actor.Role == RoleLocal:
		return cmp.Or(claimed, actor.Name, LocalName), nil
	case actor.Role == "":
		return "", fmt.Errorf("%w: a change needs a token, which 'nirukta token add NAME' makes on the server", ErrDenied)
	case claimed != "" && claimed != actor.Name:
		return "", fmt.Errorf("%w: this token is that of %q, not of %q", ErrDenied, actor.Name, claimed)
	default:
		return actor.Name, nil
	}
}

// Editor is [Annotator] for changes to what everyone shares: sources, lexemes and accepted stems.
func Editor(ctx context.Context, claimed string) (string, error) {
	name, err := Annotator(ctx, claimed)
	if err == nil && From(ctx).Role == RoleAnnotator {
		return "", fmt.Errorf("%w: an annotator's token changes only their own treebanks", ErrDenied)
	}
	return name, err
}
