package line_test

import (
	"context"
	"slices"
	"sync"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/await"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/serial"
)

const (
	good    = taktv1.Result_RESULT_GOOD
	reject  = taktv1.Result_RESULT_REJECT
	suspect = taktv1.Result_RESULT_SUSPECT
)

// machine takes orders by a unit's rules and writes to the real log. It makes parts when the test says.
type machine struct {
	taktv1.UnimplementedUnitServiceServer

	rig     *rig
	name    string
	recipes []string
	stop    func()

	mu          sync.Mutex
	at          journal.Position
	job         *taktv1.Job
	assignments uint64
	withdrawn   bool
	serials     uint64
	// promised holds the orders that it was told of ahead.
	promised []string
}

func (r *rig) startMachine(name string) *machine {
	m := &machine{rig: r, name: name, recipes: []string{"rim-15", "rim-16"}}
	m.record(&taktv1.ControllerAcquired{Epoch: 1, Kind: "punch", Recipes: m.recipes})
	m.serve()
	return m
}

func (m *machine) serve() {
	m.stop = m.rig.serveAs(m.name, func(s *grpc.Server) { taktv1.RegisterUnitServiceServer(s, m) })
}

func (m *machine) record(data proto.Message) {
	at, err := m.rig.journal.Append(m.rig.ctx, m.name, m.at, time.Now(), data)
	if err == nil {
		m.at = at
	} else if m.rig.ctx.Err() == nil {
		m.rig.t.Error(err)
	}
}

func (m *machine) AssignOrder(_ context.Context, req *taktv1.AssignOrderRequest) (*taktv1.AssignOrderResponse, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	switch {
	case req.Unit != m.name:
		return nil, status.Error(codes.NotFound, "this is another unit")
	case req.Ahead:
		m.promised = append(m.promised, req.OrderId)
	case req.Assignment != 0 && req.Assignment <= m.assignments:
	case m.job != nil:
		return nil, status.Error(codes.FailedPrecondition, "busy")
	case !slices.Contains(m.recipes, req.Recipe):
		return nil, status.Error(codes.InvalidArgument, "no recipe "+req.Recipe)
	default:
		m.job, m.withdrawn = &taktv1.Job{OrderId: req.OrderId, Quantity: req.Quantity, Good: req.Good}, false
		m.assignments++
		m.record(&taktv1.OrderAssigned{OrderId: req.OrderId, Recipe: req.Recipe, Quantity: req.Quantity, Good: req.Good})
	}
	return &taktv1.AssignOrderResponse{}, nil
}

func (m *machine) WithdrawOrder(_ context.Context, req *taktv1.WithdrawOrderRequest) (*taktv1.WithdrawOrderResponse, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.withdrawn = m.withdrawn || req.Assignment == m.assignments
	return &taktv1.WithdrawOrderResponse{}, nil
}

func (m *machine) isWithdrawn() bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.withdrawn
}

// giveBack waits to be asked for the order in hand, and returns it.
func (m *machine) giveBack() {
	await.Until(m.rig.t, "the order to be withdrawn", m.isWithdrawn)
	m.mu.Lock()
	defer m.mu.Unlock()
	m.record(&taktv1.OrderReturned{OrderId: m.job.OrderId, Good: m.job.Good})
	m.job = nil
}

// work waits for an order, which must be the one named, and makes parts of it.
func (m *machine) work(id string, results ...taktv1.Result) {
	m.rig.t.Helper()
	await.Until(m.rig.t, "order "+id, func() bool {
		m.mu.Lock()
		defer m.mu.Unlock()
		return m.job != nil
	})
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.job.OrderId != id {
		m.rig.t.Fatalf("%s was given %s, not %s", m.name, m.job.OrderId, id)
	}
	for _, result := range results {
		m.serials++
		m.record(&taktv1.PartStarted{Serial: serial.Of(m.name, m.serials), OrderId: id})
		m.record(&taktv1.PartFinished{Serial: serial.Of(m.name, m.serials), OrderId: id, Result: result})
		if result == good {
			m.job.Good++
		}
	}
	if m.job.Good == m.job.Quantity {
		m.record(&taktv1.OrderCompleted{OrderId: id, Good: m.job.Good})
		m.job = nil
	}
}
