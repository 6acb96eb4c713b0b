package main

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"slices"
	"sync"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/bench/internal/lab"
	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/plant/starter"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
)

// endless is an order that outlasts any run.
const endless = 100_000

// stagger is the time from one machine's start to the next.
const stagger = 130 * time.Millisecond

// startTime is for all the units. On a computer that they fill, each takes longer than the last.
const startTime = 2 * time.Minute

// cells is a site with machines on their twins, and the line service.
type cells struct {
	*site

	plant *plant.Plant
	// line is the line service's address.
	line string

	mu    sync.Mutex
	tally tally
	// aborts are those that the tally counts.
	aborts []event.Event
}

// tally is what the event log has said so far.
type tally struct {
	Good int `json:"good"`
	// Trips are the aborts for a tripped watchdog or stale inputs, and Aborts all the others.
	Trips  int `json:"trips"`
	Aborts int `json:"aborts"`
}

// startCells takes the kinds of machine in turn. It leaves them Stopped.
func startCells(ctx context.Context, l *lab.Lab, count int, together bool) (c *cells, err error) {
	config := starter.Config{Site: siteName, Kinds: catalog.Kinds.Infos()}
	for kinds, i := starter.Machines(config.Kinds), 0; i < count; i++ {
		config.Machines = append(config.Machines, kinds[i%len(kinds)])
	}
	var text bytes.Buffer
	if err := starter.Write(&text, config); err != nil {
		return nil, err
	}
	c = new(cells)
	file, err := l.Write("plant.yaml", text.Bytes())
	if err == nil {
		c.plant, err = plant.LoadChecked(file, catalog.Kinds.Infos())
	}
	if err == nil {
		err = l.Build(ctx, lab.Module+"services/...", lab.Module+"cmd/takt-twin")
	}
	if err == nil {
		c.site, err = startSite(ctx, l, text.Bytes())
	}
	if err == nil {
		c.line, err = c.serve(ctx, "takt-line", file, "--data", l.Dir)
	}
	if err == nil {
		_, err = c.serve(ctx, "takt-twin", file, "--mqtt", c.mqtt())
	}
	if err == nil {
		err = c.startUnits(ctx, together)
	}
	if err != nil {
		return nil, err
	}
	go func() { l.Fail(c.count(ctx)) }()
	return c, nil
}

func (c *cells) startUnits(ctx context.Context, together bool) error {
	if together {
		_, err := c.serve(ctx, "units", c.plant.File)
		return err
	}
	began := time.Now()
	for i, u := range c.plant.Units {
		if time.Since(began) > startTime {
			return fmt.Errorf("only %d of %d units started in %s: try fewer cells, or --together", i, len(c.plant.Units), startTime)
		}
		program := "takt-" + u.Kind
		if u.Feeds != "" {
			program = "takt-feeder"
		}
		if _, err := c.serve(ctx, program, c.plant.File, "--unit", u.Name); err != nil {
			return err
		}
	}
	return nil
}

func (c *cells) count(ctx context.Context) error {
	log, err := journal.Open(ctx, c.nc, siteName)
	if err != nil {
		return err
	}
	return log.Follow(ctx, "", 0, func(e journal.Entry) error {
		c.mu.Lock()
		defer c.mu.Unlock()
		if c.tally.add(e.Event.Data) {
			c.aborts = append(c.aborts, e.Event)
		}
		return nil
	})
}

// add reports whether the event is an abort, for a trip or for anything else.
func (t *tally) add(data proto.Message) (aborted bool) {
	switch e := data.(type) {
	case *taktv1.PartFinished:
		if e.GetResult() == taktv1.Result_RESULT_GOOD {
			t.Good++
		}
	case *taktv1.AlarmRaised:
		switch a := e.GetAlarm(); {
		case a.GetCode() == alarm.CodeTripped || a.GetCode() == alarm.CodeInputsLost:
			t.Trips++
			return true
		case alarm.Reaction(a.GetReaction()) == alarm.Abort:
			t.Aborts++
			return true
		}
	}
	return false
}

func (c *cells) aborted() []event.Event {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Clone(c.aborts)
}

func (c *cells) counted() tally {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.tally
}

// produce gives each machine an order, and starts it. It returns how many would not start, and the first one's reason.
func (c *cells) produce(ctx context.Context) (stopped int, why error) {
	conn, err := rpc.Dial(c.line)
	if err != nil {
		return len(c.plant.MachineNames()), err
	}
	defer conn.Close()
	machines := c.plant.Machines()
	errs := make([]error, len(machines))
	var starting sync.WaitGroup
	for i, m := range machines {
		order := &taktv1.AddOrderRequest{
			RequestId: rand.Text(), Sender: "bench", Machine: m.Name, Recipe: catalog.Kinds.Named(m.Kind).Control.Recipes[0].Name(), Quantity: endless,
		}
		starting.Go(func() {
			ctx, cancel := context.WithTimeout(ctx, callTime)
			defer cancel()
			if _, errs[i] = taktv1.NewLineServiceClient(conn).AddOrder(ctx, order); errs[i] == nil {
				errs[i] = c.command(ctx, m.Name, taktv1.Command_COMMAND_RESET, taktv1.Command_COMMAND_START)
			}
		})
		// Machines that began together would stay in step, as no plant's do.
		_ = lab.Pass(ctx, stagger)
	}
	starting.Wait()
	errs = slices.DeleteFunc(errs, func(err error) bool { return err == nil })
	return len(errs), cmp.Or(errs...)
}
