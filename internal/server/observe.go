package server

import (
	"cmp"
	"context"
	"log/slog"
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"
)

// An observer logs and counts requests.
type observer struct {
	log       *slog.Logger
	metrics   http.Handler
	requests  *prometheus.CounterVec
	durations *prometheus.HistogramVec
	inFlight  prometheus.Gauge
}

func newObserver(log *slog.Logger) *observer {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	metrics := promauto.With(registry)
	return &observer{
		log:     log,
		metrics: promhttp.HandlerFor(registry, promhttp.HandlerOpts{MaxRequestsInFlight: 8}),
		requests: metrics.NewCounterVec(prometheus.CounterOpts{
			Name: "nirukta_http_requests_total", Help: "Requests answered, by route and status.",
		}, []string{"route", "status"}),
		durations: metrics.NewHistogramVec(prometheus.HistogramOpts{
			Name: "nirukta_http_request_duration_seconds", Help: "Time taken to answer, by route.",
			Buckets: prometheus.ExponentialBuckets(0.0005, 2, 18),
		}, []string{"route"}),
		inFlight: metrics.NewGauge(prometheus.GaugeOpts{
			Name: "nirukta_http_requests_in_flight", Help: "Requests being answered.",
		}),
	}
}

func (o *observer) wrap(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		start := time.Now()
		o.inFlight.Inc()
		defer o.inFlight.Dec()
		answer, outcome := &statusWriter{ResponseWriter: w}, &outcome{}
		r = r.WithContext(context.WithValue(r.Context(), outcomeKey{}, outcome))
		aborted := true
		defer func() { // also when the handler panics, which is how it breaks off an answer
			status := cmp.Or(answer.status, http.StatusOK)
			if aborted || answer.err != nil {
				status, outcome.err = abortedStatus(r.Context(), answer.err), cmp.Or(outcome.err, answer.err)
			}
			o.record(r, status, time.Since(start), outcome)
		}()
		next.ServeHTTP(answer, r)
		aborted = false
	})
}

// statusGone is recorded for an answer whose client did not wait for its end, as nginx does.
const statusGone = 499

// abortedStatus is the status to record for an answer that was broken off, whatever it began with.
func abortedStatus(request context.Context, writing error) int {
	if writing != nil || request.Err() != nil {
		return statusGone
	}
	return http.StatusInternalServerError
}

func (o *observer) record(r *http.Request, status int, elapsed time.Duration, outcome *outcome) {
	route := cmp.Or(outcome.route, "refused")
	o.requests.WithLabelValues(route, strconv.Itoa(status)).Inc()
	o.durations.WithLabelValues(route).Observe(elapsed.Seconds())
	attrs := []slog.Attr{
		slog.String("method", r.Method), slog.String("path", r.URL.Path), slog.Int("status", status),
		slog.Duration("duration", elapsed), slog.String("remote", r.RemoteAddr),
	}
	// The error of a refusal can quote the query, which is not logged.
	if outcome.err != nil && status >= statusGone {
		attrs = append(attrs, slog.Any("error", outcome.err))
	}
	o.log.LogAttrs(r.Context(), levelOf(status), "request", attrs...)
}

// An outcome is what the handlers of a request tell its observer.
type outcome struct {
	route string
	err   error
}

type outcomeKey struct{}

func outcomeOf(ctx context.Context) *outcome {
	if o, ok := ctx.Value(outcomeKey{}).(*outcome); ok {
		return o
	}
	return &outcome{}
}

// Report says why a request failed, for the log. Only the goroutine that answers it may call this.
func Report(ctx context.Context, err error) { outcomeOf(ctx).err = err }

// levelOf keeps answered requests out of the log unless it is asked to show everything.
func levelOf(status int) slog.Level {
	switch {
	case status >= http.StatusInternalServerError:
		return slog.LevelError
	case status >= http.StatusBadRequest:
		return slog.LevelInfo
	}
	return slog.LevelDebug
}

type statusWriter struct {
	http.ResponseWriter
	status int
	err    error // of the first write that failed
}

func (w *statusWriter) Write(p []byte) (int, error) {
	n, err := w.ResponseWriter.Write(p)
	w.err = cmp.Or(w.err, err)
	return n, err
}

func (w *statusWriter) WriteHeader(status int) {
	w.status = status
	w.ResponseWriter.WriteHeader(status)
}

// Unwrap lets an [http.ResponseController] reach the connection.
func (w *statusWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }
