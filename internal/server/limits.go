package server

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"time"

	"nirukta/internal/base/limit"
	"nirukta/internal/service/access"
)

// UploadPath is the one route that takes a large body and may take long: an import.
const UploadPath = "/sources/import"

const (
	maxRequests = 256 // at once
	maxBody     = 32 << 20
	maxUpload   = 4 << 30
	requestTime = time.Minute
	uploadTime  = time.Hour
	answerTime  = 10 * time.Second // after the work's time is up, to send the refusal
)

type limiter struct{ slots chan struct{} }

func newLimiter() limiter { return limiter{make(chan struct{}, maxRequests)} }

func (l limiter) wrap(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		select {
		case l.slots <- struct{}{}:
			defer func() { <-l.slots }()
		default:
			w.Header().Set("Retry-After", "1")
			refuse(w, r, http.StatusServiceUnavailable, (&limit.Error{Name: "requests at once", Max: maxRequests, Unit: "requests"}).Error())
			return
		}
		size, duration := int64(maxBody), requestTime
		if r.URL.Path == UploadPath {
			if _, err := access.Editor(r.Context(), ""); err == nil {
				size, duration = maxUpload, uploadTime
			}
		}
		if err := limit.Check("body size", r.ContentLength, size, "bytes"); err != nil {
			refuse(w, r, http.StatusRequestEntityTooLarge, err.Error())
			return
		}
		ctx, cancel := context.WithTimeoutCause(r.Context(), duration,
			&limit.Error{Name: "request time", Max: int64(duration.Seconds()), Unit: "seconds"})
		defer cancel()
		// These fail only for a writer with no connection under it.
		connection := http.NewResponseController(w)
		_ = connection.SetReadDeadline(time.Now().Add(duration + answerTime))
		_ = connection.SetWriteDeadline(time.Now().Add(duration + answerTime))
		r = r.WithContext(ctx)
		r.Body = limitedBody{http.MaxBytesReader(w, r.Body, size)}
		next.ServeHTTP(w, r)
	})
}

// limitedBody names the limit when a body of unstated length runs past it.
type limitedBody struct{ io.ReadCloser }

func (b limitedBody) Read(p []byte) (int, error) {
	n, err := b.ReadCloser.Read(p)
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](err); ok {
		err = &limit.Error{Name: "body size", Max: tooLarge.Limit, Unit: "bytes"}
	}
	return n, err
}

// refuse answers in the form that the route's clients expect.
func refuse(w http.ResponseWriter, r *http.Request, status int, message string) {
	if r.URL.Path != "/graphql" {
		http.Error(w, message, status)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(map[string]any{"errors": []map[string]string{{"message": message}}})
}
