//go:build long

package e2e

import (
	"encoding/json"
	"io"
	"log"
	"math"
	"net"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/simonvetter/modbus"

	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

// ownPLC is a machine's own PLC as a Modbus TCP server, with the addresses that takt plant init gives.
type ownPLC struct {
	mu                  sync.Mutex
	running, fault      bool
	code, good, rejects uint16
	writes              int
}

func (p *ownPLC) change(do func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	do()
}

func answer[T any](p *ownPLC, write bool, from, count uint16, memory func() []T) (values []T, err error) {
	p.change(func() {
		if write {
			p.writes++
		}
		values = memory()
	})
	if int(from)+int(count) > len(values) {
		return nil, modbus.ErrIllegalDataAddress
	}
	return values[from : from+count], nil
}

func (p *ownPLC) HandleCoils(r *modbus.CoilsRequest) ([]bool, error) {
	return answer(p, r.IsWrite, r.Addr, r.Quantity, func() []bool { return nil })
}

func (p *ownPLC) HandleDiscreteInputs(r *modbus.DiscreteInputsRequest) ([]bool, error) {
	return answer(p, false, r.Addr, r.Quantity, func() []bool { return []bool{p.running, p.fault} })
}

func (p *ownPLC) HandleHoldingRegisters(r *modbus.HoldingRegistersRequest) ([]uint16, error) {
	return answer(p, r.IsWrite, r.Addr, r.Quantity, func() []uint16 { return []uint16{p.code, p.good, p.rejects} })
}

func (*ownPLC) HandleInputRegisters(*modbus.InputRegistersRequest) ([]uint16, error) {
	return nil, modbus.ErrIllegalDataAddress
}

func (p *ownPLC) serve(t *testing.T, address string) (stop func()) {
	t.Helper()
	server, err := modbus.NewServer(&modbus.ServerConfiguration{URL: "tcp://" + address, Logger: log.New(io.Discard, "", 0)}, p)
	must.Do(t, err)
	must.Do(t, server.Start())
	stop = sync.OnceFunc(func() { _ = server.Stop() })
	t.Cleanup(stop)
	return stop
}

func (p *ownPLC) wantNoWrite(t *testing.T) {
	t.Helper()
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.writes != 0 {
		t.Errorf("the PLC was written to %d times", p.writes)
	}
}

// work is the PLC's own program of 30 s. It keeps to the clock, whatever Takt does.
func (p *ownPLC) work() {
	due, made := time.Now(), 0
	after := func(d time.Duration, do func()) {
		due = due.Add(d)
		<-time.After(time.Until(due))
		p.change(do)
	}
	run := func(parts int) {
		after(0, func() { p.running, p.fault, p.code = true, false, 0 })
		for range parts {
			if made++; made == 5 || made == 20 {
				after(625*time.Millisecond, func() { p.rejects++ })
			} else {
				after(625*time.Millisecond, func() { p.good++ })
			}
		}
	}
	run(16)
	after(0, func() { p.running, p.fault, p.code = false, true, 17 })
	after(6*time.Second, func() {})
	run(8)
	after(0, func() { p.running = false })
	after(4*time.Second, func() {})
	run(8)
}

// monitoredPlant is what takt plant init writes, with a free port and an ideal cycle of 0.5 s.
func monitoredPlant(t *testing.T) (file, address string) {
	t.Helper()
	l, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must.Do(t, err)
	address = l.Addr().String()
	must.Do(t, l.Close())
	text := proc.Succeed(t, "takt", "plant", "init", "-", "--machine", "monitor", "--io", "modbus")
	// The longer watchdog keeps a stall of a busy computer from counting as lost inputs.
	return must.File(t, "plant.yaml", strings.NewReplacer(
		"127.0.0.1:5020", address, "ideal_cycle: 2s", "ideal_cycle: 0.5s", "    modbus:", "    watchdog: 3s\n    modbus:").Replace(text)), address
}

type oeeRow struct {
	OrderID                                 string `json:"order_id"`
	Oee, Availability, Performance, Quality float64
	Good, Reject, Failures                  int
	PlannedS                                float64 `json:"planned_s"`
	FaultS                                  float64 `json:"fault_s"`
	StoppedS                                float64 `json:"stopped_s"`
	IdealS                                  float64 `json:"ideal_s"`
}

func (p *plant) oeeOf(order string) oeeRow {
	p.T.Helper()
	rows := must.Decode[struct{ Oee []oeeRow }](p.T, p.Takt("report oee --by order --from yesterday --json")).Oee
	return rows[slices.IndexFunc(rows, func(r oeeRow) bool { return r.OrderID == order })]
}

// The order takes 30 s: the machine runs for 10 s, has a fault for 6, runs for 5, stands for 4 and runs for 5.
// A part takes 0.625 s, so 20 s give 32 parts, of which 2 are rejects. The ideal cycle is 0.5 s.
//
//	availability = 20 / 30       = 0.667
//	performance  = 32 × 0.5 / 20 = 0.8
//	quality      = 30 / 32       = 0.9375
//	OEE          = their product = 0.5
//
// The counts have to be exact. Each time may be 1 s out, since the PLC and Takt run in real time on a busy computer.
func TestAMonitoredMachineGivesTheOEEWorkedOutByHand(t *testing.T) {
	t.Parallel()
	file, address := monitoredPlant(t)
	// The count wraps during the order.
	plc := &ownPLC{running: true, good: 65520}
	unplug := plc.serve(t, address)
	p := up(t, t.TempDir(), "--plant", file, "--wired", "monitor-1")
	p.UntilState("monitor-1", "Execute")
	p.refuses("use the machine's own controls", "unit stop monitor-1")
	p.Takt("order add --machine monitor-1 --recipe counted-part --quantity 30 --id A")
	p.Until("monitor-1", "to have the order", func(s *taktv1.UnitStatus) bool { return s.GetJob() != nil })
	plc.work()
	p.Await("order list --json", `"completed"`)
	p.Await("report oee --by order --from yesterday --json", `"good":30`)

	got := p.oeeOf("A")
	t.Logf("%+v", got)
	near := func(got, want, within float64) bool { return math.Abs(got-want) <= within }
	if got.Good != 30 || got.Reject != 2 || got.Failures != 1 || got.IdealS != 16 || !near(got.Quality, 0.9375, 0.0001) ||
		!near(got.PlannedS, 30, 1) || !near(got.FaultS, 6, 1) || !near(got.StoppedS, 4, 1) ||
		!near(got.Availability, 0.667, 0.035) || !near(got.Performance, 0.8, 0.04) || !near(got.Oee, 0.5, 0.02) {
		t.Errorf("the report has %+v", got)
	}
	p.says("report downtime --from yesterday", "plc_fault.17", "not_running")
	p.says("events --unit monitor-1", "Jam at the infeed (fault 17).")

	// Three parts are made with no order and no link. They too earn the ideal cycle.
	unplug()
	p.UntilState("monitor-1", "Suspended")
	plc.change(func() { plc.good += 3 })
	plc.serve(t, address)
	p.Await("report oee --from yesterday --json", `"good":33`)
	if got := p.oeeOf(""); got.Good != 3 || got.IdealS != 1.5 || got.Failures != 0 {
		t.Errorf("with no order, the report has %+v", got)
	}
	p.says("report downtime --from yesterday", "inputs_lost")
	p.Stop()
	plc.wantNoWrite(t)
}

// The PLC goes on counting while Takt is killed, and again while it is shut down. Its register wraps in the first outage.
func TestAMonitoredMachinesCountSurvivesARestart(t *testing.T) {
	t.Parallel()
	file, address := monitoredPlant(t)
	plc, data := &ownPLC{running: true, good: 65530}, t.TempDir()
	plc.serve(t, address)
	start := func(good uint64) *plant {
		p := up(t, data, "--plant", file, "--wired", "monitor-1")
		p.Until("monitor-1", "to run, with every part counted", func(s *taktv1.UnitStatus) bool {
			return s.GetState() == taktv1.State_STATE_EXECUTE && s.GetGood() >= good
		})
		return p
	}
	p := start(0)
	p.Takt("order add --machine monitor-1 --recipe counted-part --quantity 20 --id A")
	p.Until("monitor-1", "to have the order", func(s *taktv1.UnitStatus) bool { return s.GetJob() != nil })
	plc.change(func() { plc.good += 4 })
	p.Await("events --unit monitor-1", "monitor-1-00000001 good")
	p.Kill()
	plc.change(func() { plc.good, plc.rejects = plc.good+9, 1 })
	start(13).Stop()
	plc.change(func() { plc.good += 7 })
	p = start(20)
	p.Await("order list --json", `"completed"`)
	p.Await("report oee --by order --from yesterday --json", `"good":20`)
	if s := p.status("monitor-1"); s.Good != 20 || s.Reject != 1 || s.Suspect != 0 {
		t.Errorf("its status is %+v, want 20 good parts and 1 reject", s)
	}
	if events := p.Takt("events --unit monitor-1"); strings.Contains(events, "count_doubtful") {
		t.Errorf("it doubted its count:\n%s", events)
	}
	p.says("report downtime --from yesterday", "not_monitored")
	p.Stop()
	plc.wantNoWrite(t)
}

func TestAMonitoredMachinesTwinRunsAndItsFaultIsExplained(t *testing.T) {
	t.Parallel()
	file, _ := monitoredPlant(t)
	p := up(t, t.TempDir(), "--plant", file)
	p.Until("monitor-1", "to count a part of a sample order", func(s *taktv1.UnitStatus) bool { return s.GetJob().GetGood() > 0 })
	p.Takt("sim fault monitor-1 jam")
	p.Await("downtime list --from yesterday", "plc_fault.17")
	stops := must.Decode[struct{ Stops []struct{ ID json.Number } }](t, p.Takt("downtime list --from yesterday --json")).Stops
	p.Takt("downtime explain " + stops[len(stops)-1].ID.String() + " no-material")
	p.says("report downtime --from yesterday", "no-material")
	p.Takt("sim fault monitor-1 jam --clear")
	p.Until("monitor-1", "to run with no alarm", func(s *taktv1.UnitStatus) bool {
		return s.GetState() == taktv1.State_STATE_EXECUTE && s.GetAlarms() == nil
	})
	p.Stop()
}

func eventsOfAMonitoredMachine(t *testing.T) string {
	t.Helper()
	file, _ := monitoredPlant(t)
	p := up(t, t.TempDir(), "--idle", "--plant", file)
	defer p.Stop()
	p.Await("events --json", "count.read")
	return p.Takt("events --json --unit monitor-1")
}
