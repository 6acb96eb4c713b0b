package rpc

import (
	"cmp"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

const (
	// quietTime is how long a refusal that was logged is not logged again.
	quietTime = 10 * time.Second
	// maxLogged bounds the lines in that time.
	maxLogged = 256
)

// Refusals counts every refusal, and logs each kind without letting a flood fill the log.
type Refusals struct {
	log   *slog.Logger
	total *prometheus.CounterVec

	mu     sync.Mutex
	since  time.Time
	logged map[refusal]bool
}

type refusal struct {
	caller, method string
	code           codes.Code
}

// NewRefusals returns a count of refusals. Either argument may be nil.
func NewRefusals(log *slog.Logger, metrics prometheus.Registerer) *Refusals {
	total := prometheus.NewCounterVec(prometheus.CounterOpts{
		Name: "takt_requests_refused_total", Help: "Requests and connections refused for their identity, role, size or rate.",
	}, []string{"code"})
	if metrics != nil {
		// Servers in one process share the counter.
		if earlier, ok := errors.AsType[prometheus.AlreadyRegisteredError](metrics.Register(total)); ok {
			total = earlier.ExistingCollector.(*prometheus.CounterVec)
		}
	}
	return &Refusals{log: cmp.Or(log, slog.New(slog.DiscardHandler)), total: total}
}

// Add counts a refusal, which is a gRPC status.
func (r *Refusals) Add(caller, method string, err error) {
	s := status.Convert(err)
	r.total.WithLabelValues(s.Code().String()).Inc()
	if r.isNew(refusal{caller, method, s.Code()}) {
		r.log.Warn("refused", "caller", caller, "method", method, "code", s.Code().String(), "reason", s.Message())
	}
}

func (r *Refusals) isNew(what refusal) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if time.Since(r.since) >= quietTime {
		r.since, r.logged = time.Now(), map[refusal]bool{}
	}
	if r.logged[what] || len(r.logged) >= maxLogged {
		return false
	}
	r.logged[what] = true
	return true
}
