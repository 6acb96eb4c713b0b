package plant

import (
	"slices"
	"testing"

	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/signal"
)

func testKinds() []kind.Info {
	var saw, rack signal.List
	saw.DigitalIn(signal.Def{Name: "blade_up", Label: "B1", Meaning: "the blade is raised"})
	saw.DigitalOut(signal.Def{Name: "motor", Meaning: "run the blade"})
	rack.DigitalIn(signal.Def{Name: "bar_ready"})
	return []kind.Info{
		{Name: "saw", Signals: &saw, FedBy: "rack"},
		{Name: "handsaw", Signals: &saw},
		{Name: "rack", Signals: &rack, Feeder: true},
		{Name: "hopper", Signals: &rack, Feeder: true},
	}
}

// TestCheck also expects CheckUnit to find the same faults in the unit that a case names.
func TestCheck(t *testing.T) {
	for _, tc := range []struct{ name, text, unit, want string }{
		{"sound machine", works, "saw-1", ""},
		{"sound feeder", works, "rack-1", ""},
		{"loaded by hand", works + secondSaw, "saw-2", ""},
		{"misspelt kind", edit(works, "kind: rack", "kind: rak"), "", `16: unknown kind "rak": did you mean "rack"?`},
		{"unknown kind", edit(works, "kind: saw", "kind: lathe"), "", `9: unknown kind "lathe": use one of saw, handsaw, rack, hopper`},
		{"unwired input", edit(works, "blade_up: I1", ""), "saw-1",
			`12: signal "blade_up" (B1, the blade is raised) of "saw-1" is not wired: add "blade_up: CHANNEL" under wiring`},
		{"unwired output", edit(works, "motor: Q1", ""), "saw-1",
			`12: signal "motor" (run the blade) of "saw-1" is not wired: add "motor: CHANNEL" under wiring`},
		{"misspelt signal", edit(works, "blade_up", "blade-up"), "saw-1", `13: kind "saw" has no signal "blade-up": did you mean "blade_up"?`},
		{"extra signal", works + "      horn: Q1", "rack-1", `20: kind "rack" has no signal "horn": remove it`},
		{"wrong signal", edit(works, "bar_ready", "horn"), "rack-1",
			`18: signal "bar_ready" of "rack-1" is not wired: add "bar_ready: CHANNEL" under wiring` + "\n" +
				`19: kind "rack" has no signal "horn": use one of bar_ready`},
		{"wrong feeder", edit(works, "kind: rack", "kind: hopper"), "saw-1",
			`10: feeder "rack-1" is of kind "hopper", which cannot feed kind "saw": name a feeder of kind "rack", or remove "feeder" to load by hand`},
		{"kind with no feeder", edit(works, "kind: saw", "kind: handsaw"), "saw-1", `10: kind "handsaw" takes no feeder: remove "feeder"`},
		{"machine as feeder", edit(works, "kind: rack", "kind: saw", "bar_ready: I1", "{blade_up: I1, motor: Q1}"), "rack-1",
			`10: "rack-1" is a machine, not a feeder: name a feeder unit, or remove "feeder" to load by hand`},
		{"feeder with no machine", edit(works, "feeder: rack-1", ""), "rack-1",
			`15: no machine names feeder "rack-1": add "feeder: rack-1" to its machine, or remove the unit`},
	} {
		t.Run(tc.name, func(t *testing.T) {
			p, kinds := mustParse(t, tc.text), testKinds()
			wantFaults(t, p.Check(kinds), tc.want)
			if u := p.Unit(tc.unit); u != nil {
				own := slices.IndexFunc(kinds, func(k kind.Info) bool { return k.Name == u.Kind })
				wantFaults(t, p.CheckUnit(u, kinds[own]), tc.want)
			}
		})
	}
}

func TestCheckUnitOfAnotherKind(t *testing.T) {
	p := mustParse(t, works)
	wantFaults(t, p.CheckUnit(p.Unit("rack-1"), testKinds()[0]),
		`16: unit "rack-1" is of kind "rack", not "saw": run it with the service for its kind, or correct the kind`)
}

func TestCheckUnitIgnoresOtherUnits(t *testing.T) {
	p := mustParse(t, works+edit(secondSaw, "kind: saw", "kind: lathe"))
	wantFaults(t, p.CheckUnit(p.Unit("saw-1"), testKinds()[0]), "")
}
