package controller

import (
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/sequence"
)

// Declaration is everything that a kind of unit declares, for documentation and tests.
type Declaration struct {
	Program control.Program
	Unit    *control.Unit
	// Own are the alarms of the kind's devices, steps and monitors; Common, those of the core.
	Own, Common []*alarm.Def
}

// Describe returns a kind's Info, with the means to check a unit's fitting.
func Describe(k *control.Kind) kind.Info {
	info := k.Info
	info.Characteristics = characteristics(k)
	info.Try = func(f kind.Fitting) kind.Trial {
		c := build(Config{Name: k.Name, Kind: k, Fitting: f}, new(taktv1.UnitMemory), 1)
		trial := kind.Trial{Settings: c.unit.Settings, Dispensable: c.unit.Dispensable}
		for _, cue := range c.cues() {
			trial.Cues = append(trial.Cues, cue.Name)
		}
		return trial
	}
	return info
}

// Declare builds a kind of unit without running it.
func Declare(k *control.Kind) Declaration {
	c := New(Config{Name: k.Name, Kind: k}, new(taktv1.UnitMemory))
	if c.isMonitored() {
		return Declaration{Program: c.program, Unit: c.unit, Own: slices.Concat(c.program.PLC.Alarms(), monitoredAlarms)}
	}
	d := Declaration{Program: c.program, Unit: c.unit, Common: []*alarm.Def{restarted}}
	for _, w := range c.alarms.core {
		d.Common = append(d.Common, w.Alarm)
	}
	if !k.Feeder {
		d.Common = append(d.Common, changeover, changeoverDue)
	}
	add := func(def *alarm.Def) {
		if def != nil && !slices.Contains(d.Own, def) {
			d.Own = append(d.Own, def)
		}
	}
	for _, w := range c.alarms.machine {
		add(w.Alarm)
	}
	for _, chart := range []*sequence.Chart{c.switchOn, c.home, c.cycle} {
		for _, def := range chart.Alarms() {
			add(def)
		}
	}
	for _, def := range c.declared {
		add(def)
	}
	return d
}
