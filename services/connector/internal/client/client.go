// Package client is what the connectors share: the line service's API, the units' states and the events.
package client

import (
	"context"
	"fmt"
	"log/slog"
	"strings"
	"time"

	"golang.org/x/time/rate"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// Env is what a connector runs with.
type Env struct {
	API

	Plant *plant.Plant
	Log   *slog.Logger
	// Report says that a part of the connector works, or why it does not. The part "" is the connector's own start.
	Report func(part string, err error)
}

// API is the line service.
type API struct {
	Line          taktv1.LineServiceClient
	Units         taktv1.UnitServiceClient
	OEE           taktv1.OeeServiceClient
	Alarms        taktv1.AlarmServiceClient
	Decisions     taktv1.DecisionServiceClient
	Notifications taktv1.NotificationServiceClient
}

const (
	// callsPerSecond leaves most of the line service's limits, and of its processor, to people.
	callsPerSecond, callBurst = 20, 50
	callTime                  = 15 * time.Second
)

// NewAPI returns clients whose calls are paced, and have a time limit.
func NewAPI(conn grpc.ClientConnInterface) API {
	c := paced{conn, rate.NewLimiter(callsPerSecond, callBurst)}
	return API{
		taktv1.NewLineServiceClient(c), taktv1.NewUnitServiceClient(c), taktv1.NewOeeServiceClient(c), taktv1.NewAlarmServiceClient(c),
		taktv1.NewDecisionServiceClient(c), taktv1.NewNotificationServiceClient(c),
	}
}

type paced struct {
	grpc.ClientConnInterface

	calls *rate.Limiter
}

func (p paced) Invoke(ctx context.Context, method string, req, res any, opts ...grpc.CallOption) error {
	if err := p.calls.Wait(ctx); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, callTime)
	defer cancel()
	return ofLine(p.ClientConnInterface.Invoke(ctx, method, req, res, opts...))
}

// ofLine says whose failure it is, since a connector has a server on each side.
func ofLine(err error) error {
	if code := status.Code(err); code == codes.Unavailable || code == codes.DeadlineExceeded {
		return status.Errorf(code, "the line service cannot answer (%s): check it", request.Reason(err).String())
	}
	return err
}

const firstPause, longestPause = 250 * time.Millisecond, 5 * time.Second

// Keep calls run again and again until ctx ends, and gives failed each error.
func Keep(ctx context.Context, failed func(error), run func(context.Context) error) {
	for pause := firstPause; ; pause = min(2*pause, longestPause) {
		began := time.Now()
		if err := Contain(func() error { return run(ctx) }); err != nil && ctx.Err() == nil {
			failed(err)
		}
		if time.Since(began) > time.Minute {
			pause = firstPause
		}
		if !Pause(ctx, pause) {
			return
		}
	}
}

// Contain turns a panic into an error. Under takt up, a connector shares its process with the machines.
func Contain(run func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a fault in Takt (%v): report it", cause)
		}
	}()
	return run()
}

// Pause waits, and reports whether ctx is still going.
func Pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
	return ctx.Err() == nil
}

// Word returns an enum's value as the CLI prints it: RESULT_GOOD is good. One that is not set is "".
func Word(value fmt.Stringer) string {
	name := strings.TrimPrefix(strings.TrimPrefix(value.String(), "ORDER_"), "ALARM_STATE")
	if _, word, _ := strings.Cut(name, "_"); word != "UNSPECIFIED" {
		return strings.ToLower(word)
	}
	return ""
}
