package broker

import (
	"context"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"golang.org/x/time/rate"
)

// logger passes the server's warnings and errors to slog. The server reports a failure to start
// only by logging it, so the logger also keeps that for Start to return.
type logger struct {
	log   *slog.Logger
	limit *rate.Limiter
	// erred delivers after an error has been logged.
	erred chan struct{}

	mu      sync.Mutex
	running bool
	failure error
}

func newLogger(log *slog.Logger) *logger {
	if log == nil {
		log = slog.New(slog.DiscardHandler)
	}
	return &logger{log: log, limit: rate.NewLimiter(rate.Every(10*time.Second), 10), erred: make(chan struct{}, 1)}
}

// started returns the first fatal error so far. Later ones are logged.
func (l *logger) started() error {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.running = true
	return l.failure
}

func (l *logger) Fatalf(format string, v ...any) {
	l.mu.Lock()
	defer l.mu.Unlock()
	switch {
	case l.running:
		l.Errorf(format, v...)
	case l.failure == nil:
		l.failure = cause(format, v)
	}
}

// cause prefers an error among the arguments to the text, because its type can be examined.
func cause(format string, v []any) error {
	for _, arg := range v {
		if err, ok := arg.(error); ok {
			return err
		}
	}
	return fmt.Errorf(format, v...)
}

func (l *logger) Errorf(format string, v ...any) {
	select {
	case l.erred <- struct{}{}:
	default:
	}
	l.pass(slog.LevelError, "broker error", format, v)
}

func (l *logger) Warnf(format string, v ...any) {
	l.pass(slog.LevelWarn, "broker warning", format, v)
}

// pass logs a bounded amount, since any client can make the server complain, and the log shares its disk with the records.
func (l *logger) pass(level slog.Level, message, format string, v []any) {
	if l.limit.Allow() {
		l.log.Log(context.Background(), level, message, "detail", fmt.Sprintf("%.500s", fmt.Sprintf(format, v...)))
	}
}

func (*logger) Noticef(string, ...any) {}
func (*logger) Debugf(string, ...any)  {}
func (*logger) Tracef(string, ...any)  {}
