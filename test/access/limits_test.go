//go:build long

package access

import (
	"context"
	"errors"
	"flag"
	"io"
	"net"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	healthpb "google.golang.org/grpc/health/grpc_health_v1"
	reflectionpb "google.golang.org/grpc/reflection/grpc_reflection_v1"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/runtime/authority"
	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

// flood is a bounded run of calls, from a few goroutines at once.
type flood struct {
	sent, refused atomic.Int64
	refusal       atomic.Pointer[error]
	end           func()
}

const (
	maxFloodCalls = 100_000
	maxFloodTime  = 30 * time.Second
	flooders      = 4
)

var floodPace = flag.Duration("flood-pace", 2*time.Millisecond, "the time between one goroutine's calls in a flood")

// startFlood returns once a call has been refused.
func startFlood(t *testing.T, call func(context.Context) error) *flood {
	t.Helper()
	f := beginFlood(t, call)
	await.Until(t, "a call to be refused", func() bool { return f.refused.Load() > 0 })
	return f
}

// floodCell is startFlood for a running cell. With the race detector, a slow computer cannot
// answer calls as fast as their limits, so there a flood that is well under way has to do.
func floodCell(t *testing.T, call func(context.Context) error) *flood {
	t.Helper()
	f := beginFlood(t, call)
	await.Until(t, "a call to be refused", func() bool { return f.refused.Load() > 0 || proc.Race && f.sent.Load() > 100 })
	return f
}

func beginFlood(t *testing.T, call func(context.Context) error) *flood {
	ctx, cancel := context.WithTimeout(t.Context(), maxFloodTime)
	var running sync.WaitGroup
	f := &flood{end: func() {
		cancel()
		running.Wait()
	}}
	t.Cleanup(f.end)
	for range flooders {
		running.Go(func() {
			// The pace leaves processor time for the tests of other packages.
			pace := time.NewTicker(*floodPace)
			if proc.Race {
				// At 400 calls a second it is still over every limit, and leaves room for another flood.
				pace.Reset(5 * *floodPace)
			}
			defer pace.Stop()
			for ; ctx.Err() == nil && f.sent.Add(1) < maxFloodCalls; <-pace.C {
				if err := call(ctx); status.Code(err) == codes.ResourceExhausted {
					f.refusal.Store(&err)
					f.refused.Add(1)
				}
			}
		})
	}
	return f
}

func commands(conn *grpc.ClientConn, command taktv1.Command) func(context.Context) error {
	return func(ctx context.Context) error {
		_, err := send(ctx, conn, command)
		return err
	}
}

func TestAFloodSparesStopAndOtherCallers(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	h := r.hop("line", nil)
	operator, engineer := dial(t, r.credentials("operator"), h.env.Address()), dial(t, r.credentials("engineer"), h.env.Address())

	starts := startFlood(t, commands(operator, taktv1.Command_COMMAND_START))
	must.Refuse(t, *starts.refusal.Load(), "operator is over the limit of 30 commands a second: slow down")
	must.Do(t, commands(operator, taktv1.Command_COMMAND_STOP)(t.Context()))
	for range 50 {
		must.Do(t, start(t.Context(), engineer))
	}
	starts.end()

	stops := startFlood(t, commands(operator, taktv1.Command_COMMAND_STOP))
	must.Refuse(t, *stops.refusal.Load(), "2 Stops of one unit a second")
	must.Do(t, commands(operator, taktv1.Command_COMMAND_ABORT)(t.Context()))
	must.Do(t, commands(engineer, taktv1.Command_COMMAND_STOP)(t.Context()))
	_, err := taktv1.NewUnitServiceClient(operator).SendCommand(t.Context(), &taktv1.SendCommandRequest{Unit: "punch-1-feeder", Command: taktv1.Command_COMMAND_STOP})
	must.Do(t, err)
	stops.end()
	if lines := strings.Count(h.log.String(), "\n"); lines == 0 || lines > 20 {
		t.Errorf("%d refusals made %d lines of log", starts.refused.Load()+stops.refused.Load(), lines)
	}
}

func TestLimitsHoldWithoutCredentials(t *testing.T) {
	t.Parallel()
	conn := dial(t, nil, newRig(t, punchCell).hop("", nil).env.Address())
	f := startFlood(t, commands(conn, taktv1.Command_COMMAND_START))
	must.Refuse(t, *f.refusal.Load(), "127.0.0.1 is over the limit")
	f.end()
	// One after another, Stops beyond the burst wait their turn.
	for range 12 {
		must.Do(t, commands(conn, taktv1.Command_COMMAND_STOP)(t.Context()))
	}
}

func TestALargeRequestIsRefused(t *testing.T) {
	t.Parallel()
	client := taktv1.NewUnitServiceClient(dial(t, nil, newRig(t, punchCell).hop("", nil).env.Address()))
	sized := func(n int) error {
		// The field's tag and length take four bytes.
		_, err := client.SendCommand(t.Context(), &taktv1.SendCommandRequest{RequestId: strings.Repeat("x", n-4)})
		return err
	}
	must.Do(t, sized(request.MaxBytes))
	wantCode(t, sized(request.MaxBytes+1), codes.ResourceExhausted, "the limit is 65536: send less")
	wantCode(t, sized(1<<20), codes.ResourceExhausted, "larger than max")
}

func TestStreamsAreBounded(t *testing.T) {
	t.Parallel()
	conn := dial(t, nil, newRig(t, punchCell).hop("", nil).env.Address())
	open := func() (reflectionpb.ServerReflection_ServerReflectionInfoClient, error) {
		stream, err := reflectionpb.NewServerReflectionClient(conn).ServerReflectionInfo(t.Context())
		must.Do(t, err)
		return stream, ask(stream)
	}
	first, err := open()
	for i := 1; i <= 32; i++ {
		must.Do(t, err)
		_, err = open()
	}
	wantCode(t, err, codes.ResourceExhausted, "32 streams in progress")
	must.Do(t, commands(conn, taktv1.Command_COMMAND_STOP)(t.Context()))

	err = nil
	for i := 0; err == nil && i < maxFloodCalls; i++ {
		err = ask(first)
	}
	wantCode(t, err, codes.ResourceExhausted, "250 reads a second")
	await.Every(t, await.Slowly, "the ended stream to make room", func() bool {
		_, err = open()
		return err == nil
	})
}

// BenchmarkForwardedCall measures a call with its own connection and handshake, as the line service makes them.
func BenchmarkForwardedCall(b *testing.B) {
	p, err := plant.Load(punchCell)
	must.Do(b, err)
	dir := b.TempDir()
	_, err = authority.Init(dir, p, authority.Site{})
	must.Do(b, err)
	env := func(name string) serve.Env {
		c, err := access.Load(filepath.Join(dir, name), quiet)
		must.Do(b, err)
		return serve.Env{Credentials: c}
	}
	unit, line, l := env("punch-1").NewServer(), env("line"), listen(b)
	go func() { _ = unit.Run(b.Context(), l) }()
	for b.Loop() {
		_, err := rpc.Call(b.Context(), line, "punch-1", l.Addr().String(), healthpb.NewHealthClient, healthpb.HealthClient.Check, &healthpb.HealthCheckRequest{})
		if status.Code(err) != codes.ResourceExhausted {
			must.Do(b, err)
		}
	}
}

func ask(stream reflectionpb.ServerReflection_ServerReflectionInfoClient) error {
	// A refusal shows in the answer.
	_ = stream.Send(&reflectionpb.ServerReflectionRequest{MessageRequest: &reflectionpb.ServerReflectionRequest_ListServices{}})
	_, err := stream.Recv()
	return err
}

func TestAFullServerStillTakesAStop(t *testing.T) {
	t.Parallel()
	address := newRig(t, punchCell).hop("", nil).env.Address()
	var oldest grpc.ClientStream
	for range 3 {
		conn := dial(t, nil, address)
		for range 400 {
			// Its request never comes.
			stream, err := conn.NewStream(t.Context(), &grpc.StreamDesc{ClientStreams: true}, taktv1.UnitService_SendCommand_FullMethodName)
			if must.Do(t, err); oldest == nil {
				oldest = stream
			}
		}
	}
	wantCode(t, oldest.RecvMsg(new(taktv1.SendCommandResponse)), codes.Canceled, "")
	must.Do(t, commands(dial(t, nil, address), taktv1.Command_COMMAND_STOP)(t.Context()))

	var first net.Conn
	for range 1100 {
		conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", address)
		must.Do(t, err)
		t.Cleanup(func() { _ = conn.Close() })
		// The HTTP/2 greeting and empty settings, so that no time limit ends the connection.
		_, err = io.WriteString(conn, "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n\x00\x00\x00\x04\x00\x00\x00\x00\x00")
		if must.Do(t, err); first == nil {
			first = conn
		}
	}
	must.Do(t, first.SetReadDeadline(time.Now().Add(maxFloodTime)))
	if _, err := io.ReadAll(first); errors.Is(err, os.ErrDeadlineExceeded) {
		t.Error("the oldest connection is still open")
	}
	must.Do(t, commands(dial(t, nil, address), taktv1.Command_COMMAND_STOP)(t.Context()))
}
