// Package resolvers is the GraphQL face of the service. The schema is in the folder schema.
//
// A resolver only passes arguments to internal/service; it has no logic or permissions of its
// own. The code that gqlgen writes lies apart, in resolvers/internal/generated.
package resolvers

// Where gqlgen sees aliases, it names a type by its alias or by itself at random.
//go:generate env GODEBUG=gotypesalias=0 go -C .. tool gqlgen generate

import (
	"context"
	"encoding/json"
	"log/slog"
	"net/http"

	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/executor"
	"github.com/99designs/gqlgen/graphql/handler"
	"github.com/99designs/gqlgen/graphql/handler/extension"
	"github.com/99designs/gqlgen/graphql/handler/lru"
	"github.com/99designs/gqlgen/graphql/handler/transport"
	"github.com/vektah/gqlparser/v2/ast"

	"nirukta/internal/service"
	"nirukta/internal/service/access"
	"nirukta/resolvers/internal/generated"
)

// NewHandler returns the GraphQL endpoint of a service, for GET and POST. It changes nothing unless
// the request's context says who is asking.
func NewHandler(svc *service.Service, log *slog.Logger) http.Handler {
	server := handler.New(schemaOf(svc))
	server.AddTransport(transport.GET{})
	server.AddTransport(transport.POST{})
	server.SetQueryCache(smallQueries{lru.New[*ast.QueryDocument](cachedQueries)})
	configure(server, log)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		server.ServeHTTP(w, r.WithContext(access.Remote(r.Context())))
	})
}

// Execute runs one query or mutation. It returns the response as JSON, and whether that is free of errors.
func Execute(ctx context.Context, svc *service.Service, log *slog.Logger, query, operation string, variables map[string]any) (json.RawMessage, bool) {
	exec := executor.New(schemaOf(svc))
	configure(exec, log)
	ctx = graphql.StartOperationTrace(access.Remote(ctx))
	var response *graphql.Response
	op, errs := exec.CreateOperationContext(ctx, &graphql.RawParams{Query: query, OperationName: operation, Variables: variables})
	if errs != nil {
		response = exec.DispatchError(graphql.WithOperationContext(ctx, op), errs)
	} else {
		next, ctx := exec.DispatchOperation(ctx, op)
		response = next(ctx)
	}
	data, err := json.Marshal(response)
	return data, err == nil && len(response.Errors) == 0
}

func schemaOf(svc *service.Service) graphql.ExecutableSchema {
	return generated.NewExecutableSchema(generated.Config{Resolvers: root{svc}})
}

// configure sets up a server and a bare executor alike.
func configure(e interface {
	Use(graphql.HandlerExtension)
	SetParserTokenLimit(int)
	SetErrorPresenter(graphql.ErrorPresenterFunc)
	SetRecoverFunc(graphql.RecoverFunc)
}, log *slog.Logger,
) {
	e.Use(extension.Introspection{})
	e.Use(costLimit{})
	e.SetParserTokenLimit(maxTokens)
	e.SetErrorPresenter(presentError(log))
	e.SetRecoverFunc(logPanic(log))
}

const (
	cachedQueries   = 512
	cachedQuerySize = 8 << 10
)

// smallQueries keeps parsed queries, but not those that carry a whole text in them.
type smallQueries struct{ *lru.LRU[*ast.QueryDocument] }

func (c smallQueries) Add(ctx context.Context, query string, parsed *ast.QueryDocument) {
	if len(query) <= cachedQuerySize {
		c.LRU.Add(ctx, query, parsed)
	}
}
