package broker

import (
	"fmt"
	"log/slog"
	"sync"
)

// logger passes the server's warnings and errors to slog. The server reports a failure to start
// only by logging it, so the logger also keeps that for Start to return.
type logger struct {
	log *slog.Logger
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
	return &logger{log: log, erred: make(chan struct{}, 1)}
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
	l.log.Error("broker error", "detail", fmt.Sprintf(format, v...))
}

func (l *logger) Warnf(format string, v ...any) {
	l.log.Warn("broker warning", "detail", fmt.Sprintf(format, v...))
}

func (*logger) Noticef(string, ...any) {}
func (*logger) Debugf(string, ...any)  {}
func (*logger) Tracef(string, ...any)  {}
