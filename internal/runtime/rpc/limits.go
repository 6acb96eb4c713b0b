package rpc

import (
	"context"
	"maps"
	"sync"
	"time"

	"golang.org/x/time/rate"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/request"
)

const (
	// maxReadBytes is where gRPC itself refuses a request, without reading it.
	maxReadBytes   = 2 * request.MaxBytes
	maxHeaderBytes = 16 << 10
	maxConnections = 1024
	maxUnread      = 1024
	// maxCallsPerConnection is more than a caller may have open, so a Stop finds room beside them.
	maxCallsPerConnection = 512

	handshakeTime = 5 * time.Second
	idleTime      = 5 * time.Minute
	pingTime      = time.Minute
	// quickestPing is the shortest ping interval that gRPC allows. Pings find a connection whose far end has lost
	// power.
	quickestPing = 10 * time.Second
	sweepTime    = 10 * time.Second
)

const (
	stops  access.Class = "Stops of one unit"
	aborts access.Class = "Aborts of one unit"
)

// allowance is what one caller may do, at one server, in one class of calls.
type allowance struct {
	perSecond rate.Limit
	burst     int
	// open bounds the calls in progress.
	open int
	// queues lets one call beyond the rate wait its turn. So whenever a Stop is refused, the same Stop
	// from the same caller is still to be carried out.
	queues bool
}

var allowances = map[access.Class]allowance{
	access.Reads:    {perSecond: 250, burst: 500, open: 128},
	access.Surveys:  {perSecond: 25, burst: 50, open: 32},
	access.Streams:  {perSecond: 25, burst: 50, open: 32},
	access.Watches:  {perSecond: 25, burst: 50, open: 32},
	access.Events:   {perSecond: 25, burst: 50, open: 32},
	access.Imports:  {perSecond: 25, burst: 50, open: 32},
	access.Commands: {perSecond: 30, burst: 100, open: 64},
	access.Orders:   {perSecond: 100, burst: 1000, open: 64},
	access.Reports:  {perSecond: 100, burst: 200, open: 32},
	access.Records:  {perSecond: 30, burst: 100, open: 32},
	access.Probes:   {perSecond: 250, burst: 500, open: 32},
	stops:           {perSecond: 2, burst: 10, open: 32, queues: true},
	aborts:          {perSecond: 2, burst: 10, open: 32, queues: true},
}

type account struct {
	caller string
	class  access.Class
	// unit is set only for Stop and Abort.
	unit string
}

type balance struct {
	tokens *rate.Limiter
	open   int
}

// limiter keeps every account's balance. The zero limiter is ready for use.
type limiter struct {
	mu       sync.Mutex
	balances map[account]*balance
	sweptAt  time.Time
}

// take admits a call, and returns what to call when it is over.
func (l *limiter) take(ctx context.Context, a account) (done func(), err error) {
	b, wait, err := l.reserve(a, time.Now())
	if err != nil {
		return nil, err
	}
	done = func() {
		l.mu.Lock()
		defer l.mu.Unlock()
		b.open--
	}
	if wait > 0 {
		select {
		case <-time.After(wait):
		case <-ctx.Done():
			done()
			return nil, status.FromContextError(ctx.Err()).Err()
		}
	}
	return done, nil
}

func (l *limiter) reserve(a account, now time.Time) (b *balance, wait time.Duration, err error) {
	limit := allowances[a.class]
	l.mu.Lock()
	defer l.mu.Unlock()
	l.sweep(now)
	b = l.balances[a]
	if b == nil {
		b = &balance{tokens: rate.NewLimiter(limit.perSecond, limit.burst)}
		l.balances[a] = b
	}
	switch tokens := b.tokens.TokensAt(now); {
	case b.open >= limit.open:
		return nil, 0, request.Errorf(codes.ResourceExhausted, "%s has %d %s in progress, which is the limit: let one end, then try again",
			a.caller, limit.open, a.class)
	case tokens < 0, tokens < 1 && !limit.queues:
		return nil, 0, request.Errorf(codes.ResourceExhausted, "%s is over the limit of %v %s a second: slow down, then try again",
			a.caller, limit.perSecond, a.class)
	}
	b.open++
	return b, b.tokens.ReserveN(now, 1).DelayFrom(now), nil
}

// sweep deletes the accounts that have no open call and all of their tokens.
func (l *limiter) sweep(now time.Time) {
	if l.balances == nil {
		l.balances = map[account]*balance{}
	}
	if now.Sub(l.sweptAt) >= sweepTime {
		l.sweptAt = now
		maps.DeleteFunc(l.balances, func(_ account, b *balance) bool {
			return b.open == 0 && b.tokens.TokensAt(now) >= float64(b.tokens.Burst())
		})
	}
}
