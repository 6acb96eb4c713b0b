package assembler

import "github.com/taktworks/takt/sdk/sequence"

// This file names the cylinders' strokes for the charts.
// Each step also waits for the stroke's usual time: see device.Cylinder.

// extendIndex switches Q0.0 (index_extend) on, and waits for B2 (index_extended).
func (m *machine) extendIndex() sequence.Step { return m.index.ToWork() }

// retractIndex switches Q0.1 (index_retract) on, and waits for B1 (index_retracted).
func (m *machine) retractIndex() sequence.Step { return m.index.ToHome() }

// lowerScrewdriver switches Q0.2 (screwdriver_lower) on, and waits for B3 (screwdriver_down).
func (m *machine) lowerScrewdriver() sequence.Step { return m.screwdriver.ToWork() }

// raiseScrewdriver switches Y1 (screwdriver_raise) on, and waits for I0.4 (screwdriver_up).
func (m *machine) raiseScrewdriver() sequence.Step { return m.screwdriver.ToHome() }

// lowerArm switches Q0.6 (arm_lower) on, and waits for I0.6 (arm_down).
func (m *machine) lowerArm() sequence.Step { return m.arm.ToWork() }

// raiseArm switches Q0.5 (arm_raise) on, and waits for B4 (arm_up).
func (m *machine) raiseArm() sequence.Step { return m.arm.ToHome() }

// swingOverDial switches Q1.0 (swing_in) on, and waits for B5 (swung_in).
func (m *machine) swingOverDial() sequence.Step { return m.swing.ToWork() }

// swingOverBins switches Q1.1 (swing_out) on, and waits for I1.0 (swung_out).
func (m *machine) swingOverBins() sequence.Step { return m.swing.ToHome() }

// closeGripper switches Q1.3 (gripper_close) on, and waits for B6 (gripper_closed).
func (m *machine) closeGripper() sequence.Step { return m.gripper.ToWork() }

// openGripper switches Q1.2 (gripper_open) on, and waits for I1.3 (gripper_opened).
func (m *machine) openGripper() sequence.Step { return m.gripper.ToHome() }

// turnFlapToGood switches Y3 (flap_to_good) on, and waits for B8 (flap_at_good).
func (m *machine) turnFlapToGood() sequence.Step { return m.flap.ToWork() }

// turnFlapToReject switches Y2 (flap_to_reject) on, and waits for B7 (flap_at_reject).
func (m *machine) turnFlapToReject() sequence.Step { return m.flap.ToHome() }
