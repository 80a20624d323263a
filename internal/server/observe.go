package server

import (
	"cmp"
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
		answer := &statusWriter{ResponseWriter: w}
		next.ServeHTTP(answer, r)

		elapsed, status := time.Since(start), cmp.Or(answer.status, http.StatusOK)
		route := cmp.Or(r.Pattern, "refused")
		o.requests.WithLabelValues(route, strconv.Itoa(status)).Inc()
		o.durations.WithLabelValues(route).Observe(elapsed.Seconds())
		o.log.LogAttrs(r.Context(), levelOf(status), "request", slog.String("method", r.Method),
			slog.String("path", r.URL.Path), slog.Int("status", status), slog.Duration("duration", elapsed),
			slog.String("remote", r.RemoteAddr))
	})
}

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
}

func (w *statusWriter) WriteHeader(status int) {
	w.status = status
	w.ResponseWriter.WriteHeader(status)
}

// Unwrap lets an [http.ResponseController] reach the connection.
func (w *statusWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }
