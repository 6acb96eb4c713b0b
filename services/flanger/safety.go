package flanger

// This file has the actions by which the charts arm and disarm monitors and interlocks.
// The e-stop and the light curtain also cut the pump and the drives by wire, whatever is armed here.

// lightKeepOutLamp switches the red lamp H1 (lamp_keep_out) on.
func (m *machine) lightKeepOutLamp() { m.keepOut = true }

// armLightCurtain makes the machine abort if S3 (curtain_clear) goes off.
func (m *machine) armLightCurtain() { m.curtainArmed = true }

// allowEntry switches the red lamp off and disarms the light curtain. Everything must be at rest.
func (m *machine) allowEntry() {
	m.keepOut = false
	m.curtainArmed = false
}

// armPressureMonitor makes the machine abort if B5 (clamp_pressure) goes off.
// It also lets Y1 (clamp_lower) stay on while the pusher and the axes move.
func (m *machine) armPressureMonitor()    { m.gripping = true }
func (m *machine) disarmPressureMonitor() { m.gripping = false }

// permitTurnWithToolAtRim lets the axes move with the pusher extended: see the interlock tool_clear.
// It also makes the machine abort if B1 (tray_home) is on in the middle of the turn.
func (m *machine) permitTurnWithToolAtRim() { m.turning = true }
func (m *machine) forbidTurnWithToolAtRim() { m.turning = false }

// markAxesOnPath lets the pusher extend, and makes the machine abort at the limit switches S4, S5 and S6.
func (m *machine) markAxesOnPath() { m.onPath = true }
