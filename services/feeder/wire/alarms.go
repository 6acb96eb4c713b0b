package wire

import (
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	sig "github.com/taktworks/takt/services/feeder/wire/signals"
)

const resumes = " Until it is stopped, the feeder resumes as soon as it sees the right wire."

// The feed, the cylinders, the air and the safety inputs bring their own alarms. These are about the wire.
var (
	coilLow = &alarm.Def{
		Code: "coil_low", Reaction: alarm.Warn,
		Cause:  "By the measuring wheel, the coil is nearly used up.",
		Remedy: "Bring the next coil to the reel.",
	}
	coilEmpty = &alarm.Def{
		Code: "coil_empty", Reaction: alarm.Suspend,
		Cause:  "No wire is at I4 (wire_present).",
		Remedy: "Stop the feeder, thread a new coil through the shear and name its lot, then Reset and Start." + resumes,
	}
	wrongWire = &alarm.Def{
		Code: "wrong_wire", Reaction: alarm.Suspend, Loss: alarm.Setup, Shelving: alarm.Protective,
		Cause:  "B1 (wire_gauge) does not read the wire that the machine's recipe needs.",
		Remedy: "Stop the feeder, thread a coil of that wire through the shear and name its lot, then Reset and Start." + resumes,
	}
	lotUnnamed = &alarm.Def{
		Code: "lot_unnamed", Reaction: alarm.Warn, Priority: alarm.Medium,
		Cause:  "The coil whose lot was named is off the reel. Blanks from the next are recorded as unnamed.",
		Remedy: "Name the lot on the new coil's label.",
	}
	wireSensors = &alarm.Def{
		Code: "wire_sensors", Reaction: alarm.Abort,
		Cause:  "I4 (wire_present) and B1 (wire_gauge) disagree on whether there is wire.",
		Remedy: "See whether there is, and mend the sensor that is wrong, then Clear, Reset and Start.",
	}
	wireNotStill = &alarm.Def{
		Code: "wire_not_still", Reaction: alarm.Abort,
		Cause:  "The edge module reports a feed that is still running.",
		Remedy: "Check the feed's inverter and the edge module, then Clear, Reset and Start.",
	}
	noBlank = &alarm.Def{
		Code: "no_blank", Reaction: alarm.Abort,
		Cause:  "Wire was fed and cut, and B3 (wire_in_trough) sees none.",
		Remedy: "Check the wire's path from the measuring wheel to the trough, and B3, then Clear, Reset and Start.",
	}
	troughNotEmpty = &alarm.Def{
		Code: "trough_not_empty", Reaction: alarm.Abort,
		Cause:  "B3 (wire_in_trough) still sees wire with the trough open: it is stuck, or was not cut through.",
		Remedy: "Clear the trough, and check the shear's bushings and B3, then Clear, Reset and Start.",
	}
)

func (f *feeder) declareMonitors() {
	disagree := logic.Or(logic.And(f.coil.present.On(), f.Off(sig.WirePresent)), logic.And(f.coil.present.Off(), f.On(sig.WirePresent)))
	runOut := logic.Not(logic.Or(f.threaded(), f.blankFits(), f.Driving(sig.Feed.Enable)))
	wrong := logic.And(f.coil.present.On(), f.ordered(), logic.Not(f.rightWire()))
	low := logic.Quantity("the mass left on the coil", f.leftG).Below(logic.Constant(f.set.lowCoilG, "g"))
	f.Watch(
		alarm.Monitor{
			Alarm: wireSensors, When: disagree,
			For: max(f.set.check, f.Settle), Settings: []string{checkSetting},
		},
		// This alarm waits until the coil's last blank has been transferred.
		alarm.Monitor{Alarm: coilEmpty, When: runOut, For: time.Second},
		alarm.Monitor{Alarm: wrongWire, When: wrong, Settings: []string{zeroSetting}, Detail: func() phrase.Text {
			return phrase.Sprintf("%.2f mm is on the reel, and %.2f mm is needed", f.gauge.Value(), f.order.wireMM)
		}},
		alarm.Monitor{
			Alarm: coilLow, When: low, Settings: []string{massSetting, lowSetting},
			Detail: func() phrase.Text { return phrase.Sprintf("%.1f kg left", f.leftG()/1000) },
		},
		alarm.Monitor{Alarm: lotUnnamed, When: f.coil.unnamed.On()},
	)
}
