package cli

import (
	"fmt"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/eventlog/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
)

type statusCommand struct {
	Unit string `arg:"" optional:"" predictor:"unit" help:"Show only this unit, with each term of the conditions that its steps wait for."`
}

type unitJSON struct {
	Name    string      `json:"name"`
	Kind    string      `json:"kind"`
	State   string      `json:"state"`
	Mode    string      `json:"mode"`
	Good    uint64      `json:"good"`
	Reject  uint64      `json:"reject"`
	Suspect uint64      `json:"suspect"`
	Order   *jobJSON    `json:"order"`
	Steps   []stepJSON  `json:"steps"`
	Alarms  []alarmJSON `json:"alarms"`
	// Definition is the SHA-256 of the machine file in force. A kind written in Go has none.
	Definition string `json:"definition,omitempty"`
}

type jobJSON struct {
	ID       string `json:"id"`
	Recipe   string `json:"recipe"`
	Quantity uint32 `json:"quantity"`
	Good     uint32 `json:"good"`
}

type stepJSON struct {
	Name string `json:"name"`
	// Number is 0 between cycles.
	Number     uint32     `json:"number"`
	WaitingFor string     `json:"waiting_for"`
	Terms      []termJSON `json:"terms"`
}

type termJSON struct {
	Text  string `json:"text"`
	Holds bool   `json:"holds"`
}

type alarmJSON struct {
	Code     string `json:"code"`
	Reaction string `json:"reaction"`
	Cause    string `json:"cause"`
	Remedy   string `json:"remedy"`
	Detail   string `json:"detail"`
	FirstOut bool   `json:"first_out"`
}

func describeUnit(u *taktv1.UnitStatus) unitJSON {
	j := unitJSON{
		Name: u.GetName(), Kind: u.GetKind(), State: packml.State(u.GetState()).String(), Mode: packml.Mode(u.GetMode()).String(),
		Good: u.GetGood(), Reject: u.GetReject(), Suspect: u.GetSuspect(), Definition: u.GetDefinition(),
		Steps: each(u.GetSteps(), describeStep),
		Alarms: each(u.GetAlarms(), func(a *taktv1.Alarm) alarmJSON {
			return alarmJSON{a.GetCode(), enumWord(a.GetReaction()), a.GetCause(), a.GetRemedy(), a.GetDetail(), a.GetFirstOut()}
		}),
	}
	if u.GetState() == taktv1.State_STATE_UNSPECIFIED {
		j.State, j.Mode = "Offline", ""
	}
	if job := u.GetJob(); job != nil {
		j.Order = &jobJSON{job.GetOrderId(), job.GetRecipe(), job.GetQuantity(), job.GetGood()}
	}
	return j
}

func describeStep(s *taktv1.ActiveStep) stepJSON {
	terms := each(s.GetTerms(), func(t *taktv1.Term) termJSON { return termJSON{t.GetText(), t.GetHolds()} })
	return stepJSON{s.GetName(), s.GetNumber(), s.GetWaitingFor(), terms}
}

func (c statusCommand) Run(s *session) error {
	units, err := s.units()
	if err != nil {
		return err
	}
	if c.Unit != "" {
		names := each(units, (*taktv1.UnitStatus).GetName)
		i := slices.Index(names, c.Unit)
		if i < 0 {
			return fmt.Errorf("there is no unit %q: use one of %s", c.Unit, strings.Join(names, ", "))
		}
		units = units[i : i+1]
	}
	if s.JSON {
		return printJSON(s, struct {
			Units []unitJSON `json:"units"`
		}{each(units, describeUnit)})
	}
	if err := s.unitTable(units); err != nil {
		return err
	}
	for _, u := range units {
		if c.Unit != "" {
			s.printTerms(u)
		}
		s.printAlarms(u)
	}
	return nil
}

// units asks the line service, or the one unit that the server turns out to be.
func (s *session) units() ([]*taktv1.UnitStatus, error) {
	all, err := call(s, callTimeout, taktv1.NewLineServiceClient, taktv1.LineServiceClient.ListUnits, &taktv1.ListUnitsRequest{})
	if status.Code(err) != codes.Unimplemented {
		return all.GetUnits(), err
	}
	one, err := call(s, callTimeout, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.GetStatus, &taktv1.GetStatusRequest{})
	return []*taktv1.UnitStatus{one.GetStatus()}, err
}

func (s *session) unitTable(units []*taktv1.UnitStatus) error {
	return s.table("UNIT\tKIND\tSTATE\tMODE\tGOOD\tREJECT\tSUSPECT\tORDER\tSTEP", each(units, func(status *taktv1.UnitStatus) string {
		u := describeUnit(status)
		if status.GetState() == taktv1.State_STATE_UNSPECIFIED {
			return fmt.Sprintf("%s\t%s\t%s\t\t\t\t\t\t", u.Name, u.Kind, u.State)
		}
		order := ""
		if o := u.Order; o != nil {
			order = fmt.Sprintf("%s %d/%d", o.ID, o.Good, o.Quantity)
		}
		steps := strings.Join(each(u.Steps, func(s stepJSON) string { return s.Name }), ", ")
		if len(u.Steps) == 1 {
			steps += ": waits until " + u.Steps[0].WaitingFor
		}
		return fmt.Sprintf("%s\t%s\t%s\t%s\t%d\t%d\t%d\t%s\t%s", u.Name, u.Kind, u.State, u.Mode, u.Good, u.Reject, u.Suspect, order, steps)
	}))
}

func (s *session) printTerms(u *taktv1.UnitStatus) {
	for _, step := range u.GetSteps() {
		fmt.Fprintf(s.out, "Step %d (%s) ends when all of these are true:\n", step.GetNumber(), step.GetName())
		for _, term := range step.GetTerms() {
			fmt.Fprintf(s.out, "  %-5t  %s\n", term.GetHolds(), term.GetText())
		}
	}
}

func (s *session) printAlarms(u *taktv1.UnitStatus) {
	if u.GetState() == taktv1.State_STATE_UNSPECIFIED {
		fmt.Fprintf(s.out, "! %s does not answer: start its service, and check that it reaches NATS.\n", u.GetName())
	}
	for _, a := range u.GetAlarms() {
		fmt.Fprintf(s.out, "! %s %s\n", u.GetName(), event.AlarmText(a).String())
	}
}
