package flanger

import "github.com/taktworks/takt/sdk/logic"

// This file has the actions by which the charts arm and disarm monitors and interlocks.
// The e-stop and the light curtain also cut the pump and the drives by wire, whatever is armed here.

// lightKeepOutLamp switches the red lamp H1 (lamp_keep_out) on.
func (m *machine) lightKeepOutLamp() logic.Action { return m.keepOut.Set() }

// armLightCurtain makes the machine abort if S3 (curtain_clear) goes off.
func (m *machine) armLightCurtain() logic.Action { return m.curtainArmed.Set() }

// allowEntry switches the red lamp off and disarms the light curtain. Everything must be at rest.
func (m *machine) allowEntry() logic.Action {
	return logic.All(m.keepOut.Reset(), m.curtainArmed.Reset())
}

// armPressureMonitor makes the machine abort if B5 (clamp_pressure) goes off.
// It also lets Y1 (clamp_lower) stay on while the pusher and the axes move.
func (m *machine) armPressureMonitor() logic.Action    { return m.gripping.Set() }
func (m *machine) disarmPressureMonitor() logic.Action { return m.gripping.Reset() }

// permitTurnWithToolAtRim lets the axes move with the pusher extended: see the interlock tool_clear.
// It also makes the machine abort if B1 (tray_home) is on in the middle of the turn.
func (m *machine) permitTurnWithToolAtRim() logic.Action { return m.turning.Set() }
func (m *machine) forbidTurnWithToolAtRim() logic.Action { return m.turning.Reset() }

// markAxesOnPath lets the pusher extend, and makes the machine abort at the limit switches S4, S5 and S6.
func (m *machine) markAxesOnPath() logic.Action { return m.onPath.Set() }
