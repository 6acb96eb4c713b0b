package cli

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type ioCommand struct {
	List  ioListCommand  `cmd:"" help:"Print or export the wiring table. Needs no server."`
	Watch ioWatchCommand `cmd:"" help:"Show a unit's signals as its controller has them, and then each change."`
}

type ioListCommand struct {
	Units []string `arg:"" optional:"" name:"unit" predictor:"unit" help:"Only these units."`
	Plant string   `env:"TAKT_PLANT" placeholder:"FILE" help:"The plant file (default: the built-in plant)."`
	destination
}

func (c *ioListCommand) Run(s *session) error {
	p, kinds, err := s.loadPlant(c.Plant)
	if err != nil {
		return err
	}
	for _, name := range c.Units {
		if p.Unit(name) == nil {
			return fmt.Errorf("%s has no unit %q: use one of %s", p.File, name, strings.Join(p.UnitNames(), ", "))
		}
	}
	units := slices.DeleteFunc(slices.Clone(p.Units), func(u plant.Unit) bool { return len(c.Units) > 0 && !slices.Contains(c.Units, u.Name) })
	return c.write(s, report.Wiring(p, units, kinds.Signals()))
}

type ioWatchCommand struct {
	Unit    string   `arg:"" predictor:"unit" help:"The unit's name, as takt status shows it."`
	Signals []string `arg:"" optional:"" name:"signal" help:"Only these, by name or by the tag on the wire."`
	Once    bool     `help:"Show them once, and end."`
}

type signalJSON struct {
	Name    string `json:"name"`
	Label   string `json:"label"`
	Output  bool   `json:"output"`
	Module  string `json:"module"`
	Channel string `json:"channel"`
	// NoSensor marks an input whose value the controller assumes.
	NoSensor bool `json:"no_sensor"`
	// Value is null while it is unknown.
	Value *float64 `json:"value"`

	unit, meaning string
}

func (c *ioWatchCommand) Run(s *session) error {
	conn, err := s.dial()
	if err != nil {
		return err
	}
	defer conn.Close()
	stream, err := taktv1.NewUnitServiceClient(conn).WatchUnit(s.ctx, &taktv1.WatchUnitRequest{Unit: c.Unit, Signals: true})
	var signals []*taktv1.Signal
	var last []float64
	for err == nil && (last == nil || !c.Once) {
		var update *taktv1.WatchUnitResponse
		update, err = stream.Recv()
		if len(update.GetValues()) == 0 {
			continue
		}
		if last == nil {
			signals = update.GetSignals()
			if err := c.checkSignals(signals); err != nil {
				return err
			}
		}
		err = c.print(s, c.changes(signals, last, update.GetValues()), last == nil)
		last = update.GetValues()
	}
	if s.ctx.Err() != nil {
		return nil
	}
	return err
}

func answersTo(signal *taktv1.Signal, name string) bool {
	return strings.EqualFold(signal.GetName(), name) || strings.EqualFold(signal.GetLabel(), name)
}

func (c *ioWatchCommand) checkSignals(signals []*taktv1.Signal) error {
	for _, name := range c.Signals {
		if !slices.ContainsFunc(signals, func(s *taktv1.Signal) bool { return answersTo(s, name) }) {
			return fmt.Errorf("%s has no signal %q: %s", c.Unit, name, yamlfile.Suggest(name, each(signals, (*taktv1.Signal).GetName)))
		}
	}
	return nil
}

func (c *ioWatchCommand) changes(signals []*taktv1.Signal, last, values []float64) (changed []signalJSON) {
	for i, s := range signals {
		wanted := len(c.Signals) == 0 || slices.ContainsFunc(c.Signals, func(name string) bool { return answersTo(s, name) })
		if !wanted || last != nil && math.Float64bits(last[i]) == math.Float64bits(values[i]) {
			continue
		}
		j := signalJSON{Name: s.GetName(), Label: s.GetLabel(), Output: s.GetOutput(), Module: s.GetModule(), Channel: s.GetChannel(), unit: s.GetUnit(), meaning: s.GetMeaning()}
		j.NoSensor = s.GetChannel() == ""
		if !math.IsNaN(values[i]) {
			j.Value = &values[i]
		}
		changed = append(changed, j)
	}
	return changed
}

func (c *ioWatchCommand) print(s *session, signals []signalJSON, first bool) error {
	now := time.Now()
	switch {
	case len(signals) == 0:
	case s.JSON:
		return printJSON(s, struct {
			Time    time.Time    `json:"time"`
			Signals []signalJSON `json:"signals"`
		}{now, signals})
	case first:
		return s.table("TAG\tSIGNAL\tWAY\tVALUE\tMODULE\tCHANNEL\tMEANING", each(signals, func(j signalJSON) string {
			return strings.Join([]string{j.Label, j.Name, j.way(), j.shown(), j.Module, j.Channel, j.meaning}, "\t")
		}))
	default:
		for _, j := range signals {
			if _, err := fmt.Fprintf(s.out, "%s  %-6s  %-26s %-3s  %s\n", now.Format("15:04:05.000"), j.Label, j.Name, j.way(), j.shown()); err != nil {
				return err
			}
		}
	}
	return nil
}

func (j signalJSON) way() string {
	if j.Output {
		return "out"
	}
	return "in"
}

func (j signalJSON) shown() string {
	if j.Value == nil {
		return "unknown"
	}
	if j.NoSensor {
		return fmt.Sprint(*j.Value, " (no sensor)")
	}
	return strings.TrimSpace(strconv.FormatFloat(math.Round(*j.Value*1e4)/1e4+0, 'f', -1, 64) + " " + j.unit)
}
