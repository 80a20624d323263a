package resolvers

import (
	"context"
	"errors"
	"log/slog"
	"runtime/debug"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/revision"
	"nirukta/internal/base/textio"
	"nirukta/internal/service"
	"nirukta/treebank"
)

// The values of an error's extensions.code.
const (
	codeBadInput  = "BAD_INPUT"
	codeForbidden = "FORBIDDEN"
	codeInternal  = "INTERNAL"
	codeLimit     = "LIMIT"
	codeNotFound  = "NOT_FOUND"
	codeStale     = "STALE"
)

// presentError adds to an error's message what a program needs to act on it, and logs a fault.
func presentError(log *slog.Logger) graphql.ErrorPresenterFunc {
	return func(ctx context.Context, err error) *gqlerror.Error {
		shown := graphql.DefaultErrorPresenter(ctx, err)
		if cause := context.Cause(ctx); cause != nil && errors.Is(err, ctx.Err()) {
			err, shown.Message = cause, cause.Error()
		}
		if details := detailsOf(err); details != nil {
			shown.Extensions = details
		}
		if service.IsFault(err) {
			log.ErrorContext(ctx, "a field failed", "path", shown.Path.String(), "error", err)
		}
		return shown
	}
}

func detailsOf(err error) map[string]any {
	if service.IsFault(err) {
		return map[string]any{"code": codeInternal}
	}
	if stale, ok := errors.AsType[*revision.StaleError](err); ok {
		details := map[string]any{"code": codeStale, "currentRevision": stale.Current, "author": stale.Author}
		if tree, ok := errors.AsType[*service.StaleTreeError](err); ok && tree.Current != nil {
			details["conllu"] = tree.Current.CoNLLU
		}
		return details
	}
	if over, ok := errors.AsType[*limit.Error](err); ok {
		return map[string]any{"code": codeLimit, "limit": over.Name, "max": over.Max}
	}
	if problem, ok := errors.AsType[*textio.Problem](err); ok {
		return map[string]any{"code": codeBadInput, "line": problem.Line, "column": problem.Column}
	}
	if fault, ok := errors.AsType[*treebank.TreeError](err); ok {
		return map[string]any{"code": codeBadInput, "word": fault.Word}
	}
	switch {
	case errors.Is(err, service.ErrNotFound):
		return map[string]any{"code": codeNotFound}
	case errors.Is(err, service.ErrForbidden), errors.Is(err, service.ErrReadOnly):
		return map[string]any{"code": codeForbidden}
	}
	return nil
}

func logPanic(log *slog.Logger) graphql.RecoverFunc {
	return func(ctx context.Context, value any) error {
		log.ErrorContext(ctx, "a resolver panicked", "panic", value, "stack", string(debug.Stack()))
		return errors.New("an internal error, which is in the server's log")
	}
}
