package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/taktworks/takt/cli/internal/up"
	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/sim"
)

type upCommand struct {
	archiveFolder

	Plant    string   `env:"TAKT_PLANT" placeholder:"FILE" help:"The plant file (default: the built-in plant)."`
	Data     string   `env:"TAKT_DATA" default:".takt" placeholder:"DIR" help:"Where the records are kept (default ${default})."`
	PortBase int      `env:"TAKT_PORT_BASE" default:"7400" placeholder:"N" help:"Use ports N to N+49, or any free ones if N is 0 (default ${default})."`
	Idle     bool     `env:"TAKT_IDLE" help:"Queue no sample orders and start no machine."`
	Except   []string `env:"TAKT_EXCEPT" placeholder:"UNIT" predictor:"unit" help:"Units or connectors, or gateway, line, hmi or edge, that will run as their own processes."`
	Wired    []string `env:"TAKT_WIRED" placeholder:"MACHINE" predictor:"machine" help:"Machines whose cells are real. They get no twin and no sample orders, and are not started. '*' is every machine."`
	Listen   string   `env:"TAKT_UP_LISTEN" placeholder:"IP" help:"With --credentials, the address to serve the network on (default: all of this computer's)."`
	NATS     string   `name:"nats" env:"TAKT_NATS" placeholder:"URL" help:"Use this NATS server, which needs JetStream."`
	MQTT     string   `name:"mqtt" env:"TAKT_MQTT" placeholder:"URL" help:"Use this MQTT broker, or up to three with commas between."`
}

// sampleQuantities are those of the orders queued on each machine: one soon over, then longer ones.
var sampleQuantities = []uint32{5, 20, 200}

func (c *upCommand) Run(s *session) error {
	if c.Listen != "" && s.Credentials == "" {
		return errors.New("without credentials, takt up serves only this computer: give --credentials the folder from takt access init, or leave out --listen")
	}
	p, kinds, err := s.loadPlant(c.Plant)
	if err != nil {
		return err
	}
	running, err := up.Start(s.ctx, up.Config{
		Plant: p, Kinds: s.kinds, Data: c.Data, PortBase: c.PortBase, Except: c.Except, Wired: c.Wired, NATS: c.NATS, MQTT: c.MQTT,
		Archive: c.Archive, Credentials: s.Credentials, Host: cmp.Or(c.Listen, "0.0.0.0"), Progress: newProgress(),
	})
	if errors.Is(err, context.Canceled) {
		return nil
	} else if err != nil {
		return err
	}
	endpoints := running.Endpoints
	s.Server = endpoints.GRPC
	view := newLiveView(s, running, c.Wired)
	var watchers sync.WaitGroup
	watching, stopWatching := context.WithCancel(context.WithoutCancel(s.ctx))
	watchers.Go(func() { view.follow(watching) })
	// With credentials, only a person who has signed in gives orders and starts machines.
	if !c.Idle && s.Credentials == "" {
		for _, machine := range p.Machines() {
			if machine.InCellOf(c.Wired) {
				continue
			}
			watchers.Go(func() {
				if err := startMachine(s, endpoints, machine, kinds); err != nil && s.ctx.Err() == nil {
					view.say(fmt.Sprintf("%s is not started: %v", machine.Name, s.explain(err)))
				}
			})
		}
	}
	var reloading sync.WaitGroup
	changing, stopChanging := context.WithCancel(s.ctx)
	reloading.Go(func() { running.Watch(changing, c.Plant, view.say) })
	reloading.Go(func() { running.Connect(changing, view.say) })
	select {
	case <-s.ctx.Done():
		view.say("Finishing the parts in work. Interrupt again to end at once.")
	case <-running.Failed():
	}
	stopChanging()
	reloading.Wait()
	return running.Stop(func() {
		stopWatching()
		watchers.Wait()
	})
}

// startMachine queues sample orders, then resets and starts a machine. It never clears an abort.
func startMachine(s *session, at up.Endpoints, machine *plant.Unit, kinds sim.Catalog) error {
	if at.GRPC != "" {
		if err := queueSamples(s, machine, kinds); err != nil {
			return err
		}
	}
	if machine.Monitored() {
		// Its own PLC starts it.
		return nil
	}
	direct := *s
	direct.Server = at.Units[machine.Name]
	if direct.Server == "" {
		return fmt.Errorf("run its service, then takt unit reset %[1]s and takt unit start %[1]s", machine.Name)
	}
	for _, command := range []taktv1.Command{taktv1.Command_COMMAND_RESET, taktv1.Command_COMMAND_START} {
		if _, err := call(&direct, waitTimeout, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.SendCommand,
			&taktv1.SendCommandRequest{Sender: "takt up", Command: command, Wait: true}); err != nil {
			return err
		}
	}
	return nil
}

// queueSamples gives a machine work, unless it still has some.
func queueSamples(s *session, machine *plant.Unit, kinds sim.Catalog) error {
	orders, err := s.orders()
	if err != nil {
		return err
	}
	for _, o := range orders {
		if o.GetMachine() == machine.Name && o.GetState() < taktv1.OrderState_ORDER_STATE_COMPLETED {
			return nil
		}
	}
	// Another recipe would stop most machines for a change of tools.
	recipe := kinds.Named(machine.Kind).Control.Recipes[0].Name()
	for _, quantity := range sampleQuantities {
		if _, err := call(s, callTimeout, taktv1.NewLineServiceClient, taktv1.LineServiceClient.AddOrder,
			&taktv1.AddOrderRequest{Sender: "takt up", Machine: machine.Name, Recipe: recipe, Quantity: quantity}); err != nil {
			return err
		}
	}
	return nil
}
