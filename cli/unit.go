package cli

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/alecthomas/kong"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
)

type unitCommand struct {
	Reset     packmlCommand `cmd:"" help:"Arm the outputs and home."`
	Start     packmlCommand `cmd:"" help:"Run."`
	Stop      packmlCommand `cmd:"" help:"Finish the part in work, then switch off."`
	Hold      packmlCommand `cmd:"" help:"Finish the cycle, then pause."`
	Unhold    packmlCommand `cmd:"" help:"Resume from Held."`
	Suspend   packmlCommand `cmd:"" help:"Finish the cycle, then wait."`
	Unsuspend packmlCommand `cmd:"" help:"Resume from Suspended."`
	Abort     packmlCommand `cmd:"" help:"Switch off at once. This is not an e-stop."`
	Clear     packmlCommand `cmd:"" help:"Acknowledge an abort whose cause is gone."`
	Complete  packmlCommand `cmd:"" help:"Finish the part in work and end the run."`

	Mode     modeCommand `cmd:"" help:"Change the mode, in Stopped or Aborted."`
	Jog      jogCommand  `cmd:"" help:"Move a device, in Manual mode."`
	Step     runCommand  `cmd:"" help:"Run one step, in Maintenance mode."`
	Cycle    runCommand  `cmd:"" help:"Run to the end of one cycle, in Maintenance mode."`
	DryCycle runCommand  `cmd:"" help:"Run one cycle with no part, in Maintenance mode."`
	Lot      lotCommand  `cmd:"" help:"Name the material lot that a unit draws from."`

	Operator operatorCommand `cmd:"" help:"Name the person in charge of a machine, for its parts' records."`
	Settings settingsCommand `cmd:"" help:"List a unit's settings, with their defaults and ranges."`
	Teach    teachCommand    `cmd:"" help:"Cycle the machine, measure it, and print a settings block for the plant file."`
	Strokes  strokesCommand  `cmd:"" help:"Show how long each cylinder's strokes take, in seconds."`
	Relearn  relearnCommand  `cmd:"" help:"Learn the normal times of a cylinder or a drive again, after it was replaced or adjusted."`
}

// target is the unit that a command is for.
type target struct {
	Unit string `arg:"" predictor:"unit" help:"The unit's name, as takt status shows it."`
	identity
}

// statusAnswer is the answer to any call that changes a unit.
type statusAnswer interface{ GetStatus() *taktv1.UnitStatus }

func (s *session) printUnit(answer statusAnswer, err error) error {
	if err != nil {
		return err
	}
	u := describeUnit(answer.GetStatus())
	if s.JSON {
		return printJSON(s, u)
	}
	fmt.Fprintf(s.out, "%s is %s, in %s mode\n", u.Name, u.State, u.Mode)
	s.printAlarms(answer.GetStatus())
	return nil
}

// enumNamed returns the value of a protobuf enum that a command-line word stands for.
func enumNamed(values map[string]int32, prefix, word string) int32 {
	return values[prefix+strings.ToUpper(strings.ReplaceAll(word, "-", "_"))]
}

type packmlCommand struct {
	target

	NoWait bool `help:"Return as soon as the command is accepted."`
}

func (c *packmlCommand) Run(s *session, line *kong.Context) error {
	return s.printUnit(call(s, waitTimeout, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.SendCommand, &taktv1.SendCommandRequest{
		Unit: c.Unit, RequestId: c.id(), Sender: sender(), Wait: !c.NoWait,
		Command: taktv1.Command(enumNamed(taktv1.Command_value, "COMMAND_", line.Selected().Name)),
	}))
}

type modeCommand struct {
	target

	Mode string `arg:"" help:"production, maintenance or manual."`
}

func (c *modeCommand) Run(s *session) error {
	mode := taktv1.Mode(enumNamed(taktv1.Mode_value, "MODE_", c.Mode))
	if mode == taktv1.Mode_MODE_UNSPECIFIED {
		return fmt.Errorf("%q is not a mode: use production, maintenance or manual", c.Mode)
	}
	return s.printUnit(call(s, callTimeout, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.SetMode,
		&taktv1.SetModeRequest{Unit: c.Unit, RequestId: c.id(), Sender: sender(), Mode: mode}))
}

type runCommand struct{ target }

func (c *runCommand) Run(s *session, line *kong.Context) error {
	run := taktv1.Run(enumNamed(taktv1.Run_value, "RUN_", line.Selected().Name))
	return s.printUnit(call(s, callTimeout, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.RunOnce,
		&taktv1.RunOnceRequest{Unit: c.Unit, RequestId: c.id(), Sender: sender(), Run: run}))
}

type lotCommand struct {
	target

	Lot      string `arg:"" help:"The lot's name, from its label."`
	Material string `help:"Which material, if the unit has several."`
}

func (c *lotCommand) Run(s *session) error {
	answer, err := call(s, callTimeout, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.LoadLot,
		&taktv1.LoadLotRequest{Unit: c.Unit, RequestId: c.id(), Sender: sender(), Lot: &taktv1.Lot{Material: c.Material, Lot: c.Lot}})
	if request.Blames(err, controller.MaterialField) {
		return fmt.Errorf("%s, with --material", status.Convert(err).Message())
	} else if err == nil && !s.JSON {
		fmt.Fprintf(s.out, "loaded the lot %s\n", c.Lot)
	}
	return s.printUnit(answer, err)
}

type jogCommand struct {
	Unit   string        `arg:"" predictor:"unit" help:"The unit's name, as takt status shows it."`
	Motion string        `arg:"" optional:"" help:"Such as pusher.extend. With none, lists them."`
	For    time.Duration `default:"300ms" help:"How long to hold it, up to a minute. Ending this command lets go."`
}

func (c *jogCommand) Run(s *session) error {
	if c.Motion == "" {
		return c.list(s)
	}
	if c.For <= 0 || c.For > time.Minute {
		return errors.New("--for must be more than 0 and at most 1m")
	}
	jog := func(motion string) (*taktv1.JogResponse, error) {
		return call(s, callTimeout, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.Jog,
			&taktv1.JogRequest{Unit: c.Unit, Sender: sender(), Motion: motion})
	}
	repeat := time.NewTicker(controller.JogTime / 3)
	defer repeat.Stop()
	for end := time.After(c.For); ; {
		if _, err := jog(c.Motion); err != nil {
			return err
		}
		select {
		case <-repeat.C:
		case <-end:
			return s.printUnit(jog(""))
		}
	}
}

func (c *jogCommand) list(s *session) error {
	answer, err := call(s, callTimeout, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.GetStatus, &taktv1.GetStatusRequest{Unit: c.Unit})
	if err != nil {
		return err
	}
	if s.JSON {
		return printJSON(s, struct {
			Motions []string `json:"motions"`
		}{answer.GetStatus().GetJogs()})
	}
	return s.table("MOTION", answer.GetStatus().GetJogs())
}
