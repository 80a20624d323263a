package access

import (
	"errors"
	"testing"
)

func TestWhoMayChangeWhat(t *testing.T) {
	const denied = ""
	for _, c := range []struct {
		actor                      Actor
		claimed, annotator, editor string
	}{
		{Actor{}, "a", denied, denied},
		{Actor{Role: RoleLocal}, "", LocalName, LocalName},
		{Actor{Role: RoleLocal}, "b", "b", "b"},
		{Actor{Role: RoleLocal, ReadOnly: true}, "", denied, denied},
		{Actor{Name: "a", Role: RoleAnnotator}, "", "a", denied},
		{Actor{Name: "a", Role: RoleAnnotator}, "b", denied, denied},
		{Actor{Name: "a", Role: RoleEditor}, "a", "a", "a"},
		{Actor{Name: "a", Role: RoleEditor}, "b", denied, denied},
	} {
		ctx := With(t.Context(), c.actor)
		if name, err := Annotator(ctx, c.claimed); name != c.annotator || errors.Is(err, ErrDenied) != (name == denied) {
			t.Errorf("%+v annotates as %q, %v", c, name, err)
		}
		if name, err := Editor(ctx, c.claimed); name != c.editor || errors.Is(err, ErrDenied) != (name == denied) {
			t.Errorf("%+v edits as %q, %v", c, name, err)
		}
	}
}

func TestATokenWorksUntilItIsRevoked(t *testing.T) {
	tokens := TokensIn(t.TempDir())
	token, err := tokens.Add(" first ", RoleEditor)
	if err != nil {
		t.Fatal(err)
	}
	if holder, err := tokens.Find(token); holder.Name != "first" || holder.Role != RoleEditor || err != nil {
		t.Errorf("found %+v, %v", holder, err)
	}
	if err := tokens.Revoke("first"); err != nil {
		t.Fatal(err)
	}
	if _, err := tokens.Find(token); !errors.Is(err, ErrDenied) {
		t.Errorf("after revoking: %v", err)
	}
	if tokens.Revoke("first") == nil {
		t.Error("a name with no token was revoked")
	}
}
