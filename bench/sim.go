package main

import (
	"fmt"
	"io"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/config/machinefile"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/simulation"
	"github.com/taktworks/takt/sdk/sim"
)

type simCommand struct {
	For   time.Duration `default:"8h" help:"How much virtual time."`
	Files string        `default:"examples/punch" hidden:""`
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
		if err := c.measure(s, &f, machine.Name, simulation.Cell(catalog.Kinds, p, machine)); err != nil {
			return err
		}
	}
	// The punch as files, in the same cell as the punch in Go.
	spec := simulation.Cell(catalog.Kinds, p, p.Unit("punch-1"))
	inFiles := catalog.Kinds.Named("punch")
	if inFiles.Control, err = machinefile.Load(c.Files); err != nil {
		return fmt.Errorf("%w: run this at the top of a checkout", err)
	}
	spec.Kinds, spec.Machine.Kind = append(sim.Catalog{inFiles}, spec.Kinds...), inFiles.Control
	if err := c.measure(s, &f, "punch-1 as files", spec); err != nil {
		return err
	}
	return s.print(f)
}

func (c *simCommand) measure(s *session, f *simFigures, name string, spec sim.CellSpec) error {
	began := time.Now()
	r, err := sim.NewCell(spec, 1).Work(s.ctx, sim.Shift{Recipe: spec.Machine.Kind.Recipes[0].Name(), For: c.For})
	if err != nil {
		return err
	} else if r.Problems != nil {
		return fmt.Errorf("%s failed its shift (%s): run takt sim run %[1]s", name, r.Problems[0])
	}
	f.Cells = append(f.Cells, simCell{name, r.Good, round(c.For.Seconds()/time.Since(began).Seconds(), 0)})
	return nil
}

func (f simFigures) table(w io.Writer) {
	fmt.Fprintln(w, "MACHINE\tGOOD\tVIRTUAL S/S")
	for _, c := range f.Cells {
		fmt.Fprintf(w, "%s\t%d\t%.0f\n", c.Machine, c.Good, c.Speed)
	}
}
