package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/plant/starter"
	"github.com/taktworks/takt/internal/config/yamlfile"
)

const usualPlantFile = "plant.yaml"

type plantCommand struct {
	Init  plantInitCommand  `cmd:"" help:"Write a commented plant file, which runs against the twin as it is."`
	Check plantCheckCommand `cmd:"" help:"List every mistake in a plant file."`
}

type plantInitCommand struct {
	File    string   `arg:"" optional:"" default:"plant.yaml" help:"Where to write it, or - to print it (default ${default}). A file that is there is never replaced."`
	Site    string   `default:"my-plant" placeholder:"NAME" help:"The site's name (default ${default})."`
	Machine []string `placeholder:"KIND" help:"A kind of machine; may be repeated (default: one of each that Takt controls). Use monitor for a machine that keeps its own PLC."`
	ByHand  bool     `help:"Leave out the feeders."`
	IO      string   `name:"io" enum:"sparkplug,modbus" default:"sparkplug" help:"How the modules are reached: sparkplug or modbus (default ${default})."`
}

func (c *plantInitCommand) Run(s *session) error {
	config := starter.Config{Site: c.Site, Machines: c.Machine, ByHand: c.ByHand, Modbus: c.IO == "modbus", Kinds: s.kinds.Infos()}
	if len(c.Machine) == 0 {
		config.Machines = starter.Machines(config.Kinds)
	}
	var text bytes.Buffer
	if err := starter.Write(&text, config); err != nil {
		return err
	}
	p, err := plant.Parse(c.File, text.Bytes())
	if faults, ok := errors.AsType[*plant.Error](err); ok {
		return fmt.Errorf("%s: %s", faults.Faults[0].Cause, faults.Faults[0].Remedy)
	}
	if c.File == "-" {
		_, err := s.out.Write(text.Bytes())
		return err
	}
	if err := writeNew(c.File, text.Bytes()); err != nil {
		return err
	}
	if s.JSON {
		return printJSON(s, struct {
			File  string   `json:"file"`
			Units []string `json:"units"`
		}{c.File, p.UnitNames()})
	}
	_, err = fmt.Fprintf(s.out, "Wrote %s. Run it with: takt up --plant %[1]s\n", c.File)
	return err
}

func writeNew(path string, text []byte) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s is already there: name another file, or remove it", path)
	} else if err != nil {
		return fmt.Errorf("cannot write %s (%w): name another file", path, errors.Unwrap(err))
	}
	_, err = f.Write(text)
	err = cmp.Or(err, f.Close())
	if err != nil {
		_ = os.Remove(path)
		return fmt.Errorf("cannot write %s (%w): free some space", path, errors.Unwrap(err))
	}
	return nil
}

type plantCheckCommand struct {
	File  string `arg:"" optional:"" help:"The plant file (default: --plant, or plant.yaml)."`
	Plant string `env:"TAKT_PLANT" placeholder:"FILE" help:"The plant file."`
}

type faultInPlantJSON struct {
	Line   int    `json:"line"`
	Cause  string `json:"cause"`
	Remedy string `json:"remedy"`
	// File is the plant file, or a file of one of its kinds.
	File string `json:"file"`
}

func (c *plantCheckCommand) Run(s *session) error {
	file := cmp.Or(c.File, c.Plant, usualPlantFile)
	p, kinds, failure := s.loadPlant(file)
	var cautions []yamlfile.Fault
	if failure == nil {
		cautions = p.Cautions(kinds.Infos())
	}
	if s.JSON {
		return cmp.Or(printJSON(s, struct {
			File     string             `json:"file"`
			OK       bool               `json:"ok"`
			Faults   []faultInPlantJSON `json:"faults"`
			Cautions []faultInPlantJSON `json:"cautions"`
		}{file, failure == nil, each(faultsOf(failure), describeFault), each(cautions, describeFault)}), failure)
	}
	s.listFaults(failure)
	for _, f := range cautions {
		f.Cause = "caution: " + f.Cause
		fmt.Fprintln(s.out, f)
	}
	if failure == nil {
		fmt.Fprintf(s.out, "%s has no fault. Units: %d. Modules: %d.\n", file, len(p.Units), len(p.Modules))
	}
	return failure
}
