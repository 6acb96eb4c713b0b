//go:build long

package e2e

import (
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

// punchCell is a plant with only the punch and its feeder, for tests that need no more.
const punchCell = "testdata/punch.yaml"

// plant is a running takt up. The types below are written from the contract, not from the programs.
type plant struct{ *proc.Plant }

type unitStatus struct {
	Name, Kind, State, Mode string
	Good, Reject, Suspect   int
}

type twinStatus struct {
	Name                 string
	Physical, Violations int
	Safe                 bool
}

type order struct {
	ID, Machine, Recipe, State string
	Quantity, Good, Suspect    int
}

type cloudEvent struct {
	SpecVersion, ID, Source, Type, Time, Sequence string
	Data                                          struct {
		Serial, Recipe, Result string
		OrderID                string `json:"order_id"`
		Lots                   []struct{ Lot string }
	}
}

func up(t *testing.T, data string, args ...string) *plant {
	t.Helper()
	return &plant{proc.Up(t, data, args...)}
}

// service starts a service in its own process, and waits until it is ready.
func (p *plant) service(program string, args ...string) *proc.Process {
	p.T.Helper()
	s := proc.Start(p.T, program, append([]string{"--nats", p.NATS, "--plant", punchCell}, args...)...)
	s.AwaitText(&s.Stderr, `"msg":"ready"`)
	return s
}

// says runs a command, which must print some words.
func (p *plant) says(line string, words ...string) {
	p.T.Helper()
	out := p.Takt(line)
	for _, want := range words {
		if !strings.Contains(out, want) {
			p.T.Errorf("takt %s does not say %q:\n%s", line, want, out)
		}
	}
}

func (p *plant) refuses(words, line string) {
	p.T.Helper()
	proc.Fail(p.T, words, "takt", append(strings.Fields(line), "--server", p.GRPC)...)
}

func (p *plant) status(unit string) unitStatus {
	p.T.Helper()
	units := must.Decode[struct{ Units []unitStatus }](p.T, p.Takt("status --json")).Units
	return units[slices.IndexFunc(units, func(u unitStatus) bool { return u.Name == unit })]
}

func (p *plant) twin(unit string) twinStatus {
	p.T.Helper()
	units := must.Decode[struct{ Units []twinStatus }](p.T, p.Takt("sim status --json")).Units
	return units[slices.IndexFunc(units, func(u twinStatus) bool { return u.Name == unit })]
}

func (p *plant) orders() []order {
	p.T.Helper()
	return must.Decode[struct{ Orders []order }](p.T, p.Takt("order list --json")).Orders
}

func (p *plant) untilStep(step string) {
	p.T.Helper()
	p.Until("punch-1", "to reach "+step, func(s *taktv1.UnitStatus) bool {
		return slices.ContainsFunc(s.GetSteps(), func(a *taktv1.ActiveStep) bool { return a.GetName() == step })
	})
}

func (p *plant) untilPunchRaises(code string) {
	p.T.Helper()
	p.Until("punch-1", "to raise "+code, func(s *taktv1.UnitStatus) bool {
		return slices.ContainsFunc(s.GetAlarms(), func(a *taktv1.Alarm) bool { return a.GetCode() == code })
	})
}

// run gives the punch an order, and starts it.
func (p *plant) run(quantity int) {
	p.T.Helper()
	p.Takt("order add --machine punch-1 --recipe rim-15 --id A --quantity " + strconv.Itoa(quantity))
	p.Takt("unit reset punch-1")
	p.Takt("unit start punch-1")
}

func (p *plant) restartPunch() {
	p.T.Helper()
	for _, command := range []string{"clear", "reset", "start"} {
		p.Takt("unit " + command + " punch-1")
	}
}

// wantCounts waits for the punch's order to be made, and checks the records against the twin.
func (p *plant) wantCounts(good, suspect int) {
	p.T.Helper()
	p.UntilState("punch-1", "Completed")
	if got, want := p.status("punch-1"), (unitStatus{"punch-1", "punch", "Completed", "Production", good, 0, suspect}); got != want {
		p.T.Errorf("the status is %+v, want %+v", got, want)
	}
	if got, want := p.orders(), []order{{"A", "punch-1", "rim-15", "completed", good, good, suspect}}; !slices.Equal(got, want) {
		p.T.Errorf("the orders are %+v, want %+v", got, want)
	}
	if got, want := p.twin("punch-1"), (twinStatus{"punch-1", good, 0, true}); got != want {
		p.T.Errorf("the twin is %+v, want %+v", got, want)
	}
	p.wantGapless(p.stored("punch-1"), 1)
}

func (p *plant) stored(unit string) []cloudEvent {
	p.T.Helper()
	var events []cloudEvent
	for line := range strings.Lines(p.Takt("events --json --unit " + unit)) {
		events = append(events, must.Decode[cloudEvent](p.T, line))
	}
	return events
}

func (p *plant) wantGapless(events []cloudEvent, first int) {
	p.T.Helper()
	for i, e := range events {
		if n, err := strconv.Atoi(e.Sequence); err != nil || n != first+i {
			p.T.Fatalf("event %s has sequence %q, want %d", e.Type, e.Sequence, first+i)
		}
	}
}

// listen collects a subject's events as an MES with a plain NATS client would.
func (p *plant) listen(subject string) func() []cloudEvent {
	p.T.Helper()
	nc, err := nats.Connect(p.NATS)
	if err != nil {
		p.T.Fatal(err)
	}
	p.T.Cleanup(nc.Close)
	var mu sync.Mutex
	var texts []string
	if _, err = nc.Subscribe(subject, func(m *nats.Msg) {
		mu.Lock()
		defer mu.Unlock()
		texts = append(texts, string(m.Data))
	}); err != nil || nc.Flush() != nil {
		p.T.Fatal("cannot subscribe: ", err)
	}
	return func() (events []cloudEvent) {
		mu.Lock()
		defer mu.Unlock()
		for _, text := range texts {
			events = append(events, must.Decode[cloudEvent](p.T, text))
		}
		return events
	}
}
