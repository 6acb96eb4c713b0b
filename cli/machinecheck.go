package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/taktworks/takt/internal/config/yamlfile"
)

type machineCheckCommand struct {
	Dir string `arg:"" help:"The folder that holds machine.yaml and twin.yaml."`
}

func (c *machineCheckCommand) Run(s *session) error {
	kinds, failure := s.loadCell(c.Dir)
	if s.JSON {
		return cmp.Or(printJSON(s, struct {
			Folder string             `json:"folder"`
			OK     bool               `json:"ok"`
			Faults []faultInPlantJSON `json:"faults"`
		}{c.Dir, failure == nil, each(faultsOf(failure), describeFault)}), failure)
	}
	if failure != nil {
		s.listFaults(failure)
		return failure
	}
	k := kinds[0].Control
	_, err := fmt.Fprintf(s.out, "%s has no fault. Kind: %s. Inputs: %d. Outputs: %d.\n", c.Dir, k.Name, len(k.Signals.Inputs), len(k.Signals.Outputs))
	return err
}

func faultsOf(err error) []yamlfile.Fault {
	if found, ok := errors.AsType[*yamlfile.Error](err); ok {
		return found.Faults
	}
	return nil
}

func describeFault(f yamlfile.Fault) faultInPlantJSON {
	return faultInPlantJSON{f.Line, f.Cause, f.Remedy, f.File}
}

// listFaults prints a file's faults if there are several. The error itself names the first.
func (s *session) listFaults(err error) {
	if faults := faultsOf(err); len(faults) > 1 && !s.JSON {
		for _, f := range faults {
			fmt.Fprintln(s.out, f)
		}
	}
}
