package plant

import (
	"fmt"
	"slices"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/signal"
)

// Check checks every unit against its kind.
func (p *Plant) Check(kinds []kind.Info) error {
	report := &yamlfile.Report{File: p.File}
	names := make([]string, len(kinds))
	for i, k := range kinds {
		names[i] = k.Name
	}
	for i := range p.Units {
		u := &p.Units[i]
		k := slices.Index(names, u.Kind)
		if k < 0 {
			report.Add(u.KindLine, "unknown kind "+yamlfile.Quote(u.Kind), yamlfile.Suggest(u.Kind, names))
			continue
		}
		p.checkFitting(report, u, kinds[k])
		checkMaintenance(report, u, kinds[k])
		checkChecks(report, u, kinds[k])
		p.checkRole(report, u, kinds[k])
		// Skip a feeder that is a machine or of an unknown kind: another check reports that more clearly.
		if feeder := p.Unit(u.Feeder); feeder != nil {
			if f := slices.Index(names, feeder.Kind); f >= 0 && kinds[f].Feeder {
				checkFeeder(report, u, kinds[k], feeder)
			}
		}
	}
	return report.Err()
}

// CheckUnit checks one unit, for a service that knows no kind but its own.
func (p *Plant) CheckUnit(u *Unit, kind kind.Info) error {
	report := &yamlfile.Report{File: p.File}
	if u.Kind != kind.Name {
		report.Add(u.KindLine, fmt.Sprintf("unit %q is of kind %s, not %q", u.Name, yamlfile.Quote(u.Kind), kind.Name),
			"run it with the service for its kind, or correct the kind")
		return report.Err()
	}
	p.checkFitting(report, u, kind)
	checkMaintenance(report, u, kind)
	checkChecks(report, u, kind)
	p.checkRole(report, u, kind)
	if feeder := p.Unit(u.Feeder); feeder != nil {
		checkFeeder(report, u, kind, feeder)
	}
	return report.Err()
}

// CheckIO checks one unit's wiring, for a service that knows its I/O list and nothing else of its kind.
// signals is the kind's list, or nil if the service does not know the kind.
func (p *Plant) CheckIO(u *Unit, signals *signal.List) error {
	if signals == nil {
		return fmt.Errorf("%s:%d: unknown kind %q: run takt plant check, or upgrade this service", p.File, u.KindLine, u.Kind)
	}
	report := &yamlfile.Report{File: p.File}
	p.checkFitting(report, u, kind.Info{Name: u.Kind, Signals: signals})
	return report.Err()
}

// checkFitting checks a unit's wiring, and builds its program and its twin as far as this program has them.
func (p *Plant) checkFitting(report *yamlfile.Report, u *Unit, info kind.Info) {
	p.checkChannels(report, u, u.Fitting.Signals(info.Signals))
	checkWired(report, u, info)
	checkOutputNames(report, u, info)
	var trial *kind.Trial
	if info.Try != nil {
		trial = new(info.Try(u.Fitting))
		checkValues(report, u, "setting", trial.Settings)
		checkCues(report, u, trial.Cues)
	}
	p.checkAbsent(report, u, info.Signals, trial)
	if info.TryTwin != nil && u.Twin != nil {
		checkValues(report, u, "twin value", info.TryTwin(u.Twin))
	}
}

// checkWired checks that the file names every signal that the kind needs, and no other but its extra outputs.
func checkWired(report *yamlfile.Report, u *Unit, kind kind.Info) {
	own := u.Fitting.Signals(kind.Signals)
	defs, named := slices.Concat(own.Inputs, own.Outputs), slices.Clone(u.Wiring)
	for _, a := range u.Fitting.Absent {
		named = append(named, Wire{Signal: a.Input, Line: a.Line})
	}
	var unwired []string
	for _, d := range defs {
		if !slices.ContainsFunc(named, func(w Wire) bool { return w.Signal == d.Name }) {
			unwired = append(unwired, d.Name)
		}
	}
	// A signal whose name is misspelt is not reported as unwired too.
	var misspelt []string
	for _, w := range named {
		if signal.Index(defs, w.Signal) >= 0 {
			continue
		}
		if meant, ok := yamlfile.Closest(w.Signal, unwired); ok {
			misspelt = append(misspelt, meant)
		}
		report.Add(w.Line, fmt.Sprintf("kind %q has no signal %s", kind.Name, yamlfile.Quote(w.Signal)), yamlfile.Suggest(w.Signal, unwired))
	}
	for _, name := range unwired {
		d, remedy := defs[signal.Index(defs, name)], fmt.Sprintf(`add "%s: CHANNEL" under wiring`, name)
		if i := slices.IndexFunc(defs, func(other signal.Def) bool { return other.Replaces == name }); i >= 0 {
			remedy += fmt.Sprintf(`, or "%s: CHANNEL"`, defs[i].Name)
		}
		if !slices.Contains(misspelt, name) && !d.Optional && !d.Absent {
			report.Add(u.WiringLine, fmt.Sprintf("signal %s of %q is not wired", describe(d), u.Name), remedy)
		}
	}
	for _, w := range u.Wiring {
		if ref, _ := own.Find(w.Signal); slices.Contains(u.Fitting.Wired, ref.Replaces) {
			report.Add(w.Line, fmt.Sprintf("%q has both %q and %q", u.Name, ref.Replaces, w.Signal), "keep one of them")
		}
	}
}

// describe names a signal so that an electrician can find its wire.
func describe(d signal.Def) string {
	switch {
	case d.Label != "" && d.Meaning != "":
		return fmt.Sprintf("%q (%s, %s)", d.Name, d.Label, d.Meaning)
	case d.Label != "" || d.Meaning != "":
		return fmt.Sprintf("%q (%s)", d.Name, d.Label+d.Meaning)
	}
	return fmt.Sprintf("%q", d.Name)
}

// checkRole checks that a unit feeds a machine if it is a feeder, and only then.
func (p *Plant) checkRole(report *yamlfile.Report, u *Unit, kind kind.Info) {
	switch machine := p.Unit(u.Feeds); {
	case kind.Feeder && machine == nil:
		report.Add(u.Line, fmt.Sprintf("no machine names feeder %q", u.Name),
			fmt.Sprintf(`add "feeder: %s" to its machine, or remove the unit`, u.Name))
	case !kind.Feeder && machine != nil:
		report.Add(machine.FeederLine, fmt.Sprintf("%q is a machine, not a feeder", u.Name), "name a feeder unit, "+orByHand)
	}
}

func checkFeeder(report *yamlfile.Report, u *Unit, kind kind.Info, feeder *Unit) {
	switch {
	case kind.FedBy == "":
		report.Add(u.FeederLine, fmt.Sprintf("kind %q takes no feeder", kind.Name), `remove "feeder"`)
	case feeder.Kind != kind.FedBy:
		report.Add(u.FeederLine,
			fmt.Sprintf("feeder %q is of kind %s, which cannot feed kind %q", feeder.Name, yamlfile.Quote(feeder.Kind), kind.Name),
			fmt.Sprintf("name a feeder of kind %q, %s", kind.FedBy, orByHand))
	}
}
