package cli

import (
	"errors"
	"fmt"
	"time"

	"github.com/taktworks/takt/cli/internal/up"
	"github.com/taktworks/takt/internal/runtime/simulation"
)

type simHistoryCommand struct {
	Data   string        `required:"" placeholder:"DIR" help:"A new data directory, for takt up --data."`
	For    time.Duration `default:"168h" help:"How much virtual time, up to now."`
	Seed   uint64        `default:"1" placeholder:"N" help:"The seed of the first cell (default ${default})."`
	Faults bool          `help:"Inject a fault into each cell about every two hours."`
	Plant  string        `env:"TAKT_PLANT" placeholder:"FILE" help:"The plant file (default: the built-in plant)."`
}

type historyJSON struct {
	// From is the working day on which it begins.
	From     string      `json:"from"`
	Machines []shiftJSON `json:"machines"`
}

func (c *simHistoryCommand) Run(s *session) error {
	if c.For < time.Minute || c.For > maxShift {
		return errors.New("--for must be from 1m to 8784h")
	}
	p, kinds, err := s.loadPlant(c.Plant)
	if err != nil {
		return err
	}
	if err := simulation.Check(p, p.Machines()...); err != nil {
		return err
	}
	past := simulation.Past{From: time.Now().Add(-c.For - simulation.WindDown).Truncate(time.Minute), For: c.For, Seed: c.Seed, Faults: c.Faults}
	results, err := up.Load(s.ctx, up.Config{Plant: p, Kinds: s.kinds, Data: c.Data, Progress: newProgress()}, past)
	if err != nil {
		return err
	}
	j := historyJSON{From: p.Calendar.WorkingDay(past.From).Format(time.DateOnly)}
	for i, machine := range p.Machines() {
		j.Machines = append(j.Machines, describeShift(machine.Name, kinds.Named(machine.Kind).Control.Recipes[0].Name(), results[i]))
	}
	if s.JSON {
		return printJSON(s, j)
	}
	if err := s.shiftTable(j.Machines...); err != nil {
		return err
	}
	_, err = fmt.Fprintf(s.out, "Run takt up --idle with this --data, then takt report oee --from %s\n", j.From)
	return err
}
