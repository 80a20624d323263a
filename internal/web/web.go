// Package web is the workbench: pages that Go templates render from internal/service.
package web

import (
	"log/slog"
	"net/http"

	"nirukta/internal/access"
	"nirukta/internal/service"
)

// New returns the workbench of a service. It has no pages yet.
func New(*service.Service, access.Tokens, *slog.Logger) http.Handler { return http.NotFoundHandler() }
