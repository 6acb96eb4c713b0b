package main

import (
	"fmt"
	"io"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/simulation"
	"github.com/taktworks/takt/sdk/sim"
)

type simCommand struct {
	For time.Duration `default:"8h" help:"How much virtual time."`
}

type simFigures struct {
	Cells []simCell `json:"cells"`
}

type simCell struct {
	Machine string  `json:"machine"`
	Good    uint64  `json:"good"`
	Speed   float64 `json:"virtual_s_per_s"`
}

func (c *simCommand) Validate() error { return positive("--for", c.For) }

func (c *simCommand) Run(s *session) error {
	p, err := plant.LoadChecked("", catalog.Kinds.Infos())
	if err != nil {
		return err
	}
	var f simFigures
	for _, machine := range p.Machines() {
		shift := sim.Shift{Recipe: catalog.Kinds.Named(machine.Kind).Control.Recipes[0].Name(), For: c.For}
		began := time.Now()
		r, err := sim.NewCell(simulation.Cell(catalog.Kinds, p, machine), 1).Work(s.ctx, shift)
		if err != nil {
			return err
		} else if r.Problems != nil {
			return fmt.Errorf("%s failed its shift (%s): run takt sim run %[1]s", machine.Name, r.Problems[0])
		}
		f.Cells = append(f.Cells, simCell{machine.Name, r.Good, round(c.For.Seconds()/time.Since(began).Seconds(), 0)})
	}
	return s.print(f)
}

func (f simFigures) table(w io.Writer) {
	fmt.Fprintln(w, "MACHINE\tGOOD\tVIRTUAL S/S")
	for _, c := range f.Cells {
		fmt.Fprintf(w, "%s\t%d\t%.0f\n", c.Machine, c.Good, c.Speed)
	}
}
