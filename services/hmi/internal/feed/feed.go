// Package feed holds what all screens show alike, so that a plant's load does not grow with their number.
// A feed runs only while somebody reads it, and forgets its value when it stops.
package feed

import (
	"context"
	"sync"
	"time"
)

const (
	// idleTime is how long a feed runs with no reader. It is longer than a move from one page to the next.
	idleTime = 10 * time.Second
	// firstTime is how long readers wait for a feed that has just begun.
	firstTime = 500 * time.Millisecond
	retryTime = 250 * time.Millisecond
)

// source publishes values until ctx ends.
type source[T any] func(ctx context.Context, publish func(T))

type feed[T any] struct {
	owner  *Feeds
	source source[T]

	mu    sync.Mutex
	value T
	// begun ends with the first value. It is nil while the feed is stopped.
	begun context.Context
	idle  *time.Timer
}

func (f *feed[T]) get() T {
	f.mu.Lock()
	if f.begun == nil {
		f.start()
	}
	f.idle.Reset(idleTime)
	begun := f.begun
	f.mu.Unlock()

	<-begun.Done()
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.value
}

func (f *feed[T]) start() {
	ctx, stop := context.WithCancel(f.owner.ctx)
	begun, published := context.WithTimeout(ctx, firstTime)
	f.begun, f.idle = begun, time.AfterFunc(idleTime, stop)
	f.owner.spawn(func() {
		defer published()
		f.source(ctx, func(v T) {
			f.mu.Lock()
			defer f.mu.Unlock()
			f.value = v
			published()
		})
		f.mu.Lock()
		defer f.mu.Unlock()
		var none T
		f.value, f.begun = none, nil
	})
}

// pause waits for a time or a nudge, and reports whether to go on.
func pause(ctx context.Context, d time.Duration, nudge <-chan struct{}) bool {
	select {
	case <-time.After(d):
	case <-nudge:
	case <-ctx.Done():
	}
	return ctx.Err() == nil
}
