package cli

import (
	"fmt"
	"strings"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type simCommand struct {
	Run     simRunCommand     `cmd:"" help:"Simulate a cell in virtual time. Needs no server."`
	History simHistoryCommand `cmd:"" help:"Fill a new data directory with a simulated week of the whole plant. Needs no server."`
	Status  simStatusCommand  `cmd:"" help:"Show what the running twin has seen."`
	Fault   simFaultCommand   `cmd:"" help:"Inject a fault into the running twin, clear one, or list them."`
}

type twinJSON struct {
	Name             string   `json:"name"`
	Physical         uint64   `json:"physical"`
	Violations       uint64   `json:"violations"`
	Safe             bool     `json:"safe"`
	Faults           []string `json:"faults"`
	RecentViolations []string `json:"recent_violations"`
}

func describeTwin(t *taktv1.TwinStatus) twinJSON {
	j := twinJSON{t.GetName(), t.GetPhysical(), t.GetViolations(), t.GetSafe(), []string{}, append([]string{}, t.GetRecentViolations()...)}
	for _, f := range t.GetFaults() {
		if f.GetActive() {
			j.Faults = append(j.Faults, f.GetName())
		}
	}
	return j
}

func (s *session) twins() ([]*taktv1.TwinStatus, error) {
	answer, err := call(s, callTimeout, taktv1.NewSimServiceClient, taktv1.SimServiceClient.ListTwins, &taktv1.ListTwinsRequest{})
	return answer.GetUnits(), err
}

func (s *session) twinTable(twins []twinJSON) error {
	err := s.table("UNIT\tPHYSICAL\tVIOLATIONS\tOUTPUTS\tFAULTS", each(twins, func(t twinJSON) string {
		outputs := "driven"
		if t.Safe {
			outputs = "safe"
		}
		return fmt.Sprintf("%s\t%d\t%d\t%s\t%s", t.Name, t.Physical, t.Violations, outputs, strings.Join(t.Faults, ", "))
	}))
	for _, t := range twins {
		for _, v := range t.RecentViolations {
			fmt.Fprintf(s.out, "! %s: %s\n", t.Name, v)
		}
	}
	return err
}

type simStatusCommand struct{}

func (simStatusCommand) Run(s *session) error {
	twins, err := s.twins()
	if err != nil {
		return err
	}
	if s.JSON {
		return printJSON(s, struct {
			Units []twinJSON `json:"units"`
		}{each(twins, describeTwin)})
	}
	return s.twinTable(each(twins, describeTwin))
}

type simFaultCommand struct {
	Unit  string `arg:"" predictor:"unit" help:"The unit's name."`
	Name  string `arg:"" optional:"" help:"The fault. With none, lists them, or with --clear clears them all."`
	Clear bool   `help:"Take the fault away."`
}

type faultJSON struct {
	Name        string `json:"name"`
	Description string `json:"description"`
	Active      bool   `json:"active"`
}

func (c *simFaultCommand) Run(s *session) error {
	if c.Name == "" && !c.Clear {
		return c.list(s)
	}
	answer, err := call(s, callTimeout, taktv1.NewSimServiceClient, taktv1.SimServiceClient.SetFault,
		&taktv1.SetFaultRequest{Unit: c.Unit, Name: c.Name, Clear: c.Clear})
	if err != nil {
		return err
	}
	if s.JSON {
		return printJSON(s, describeTwin(answer.GetStatus()))
	}
	return s.twinTable([]twinJSON{describeTwin(answer.GetStatus())})
}

func (c *simFaultCommand) list(s *session) error {
	twins, err := s.twins()
	if err != nil {
		return err
	}
	for _, t := range twins {
		if t.GetName() != c.Unit {
			continue
		}
		faults := each(t.GetFaults(), func(f *taktv1.Fault) faultJSON { return faultJSON{f.GetName(), f.GetDescription(), f.GetActive()} })
		if s.JSON {
			return printJSON(s, struct {
				Faults []faultJSON `json:"faults"`
			}{faults})
		}
		return s.table("FAULT\tACTIVE\tWHAT HAPPENS", each(faults, func(f faultJSON) string {
			return fmt.Sprintf("%s\t%t\t%s", f.Name, f.Active, f.Description)
		}))
	}
	return fmt.Errorf("the plant has no unit %q: use one of %s", c.Unit, strings.Join(each(twins, (*taktv1.TwinStatus).GetName), ", "))
}
