// Package signals is the valve assembler's I/O list, with PLC addresses as labels where the design gives them.
// It is all that the controller and the twin have in common.
package signals

import "github.com/taktworks/takt/sdk/signal"

// List holds the signals below.
var List = new(signal.List)

// Inputs.
var (
	EStopOK         = List.DigitalIn(signal.Def{Name: "estop_ok", Label: "I0.1", Meaning: "the e-stop is released", Safety: true})
	IndexRetracted  = List.DigitalIn(signal.Def{Name: "index_retracted", Label: "B1", Meaning: "the index cylinder is retracted"})
	IndexExtended   = List.DigitalIn(signal.Def{Name: "index_extended", Label: "B2", Meaning: "the index cylinder is extended"})
	ScrewdriverUp   = List.DigitalIn(signal.Def{Name: "screwdriver_up", Label: "I0.4", Meaning: "the screwdriver is up"})
	ScrewdriverDown = List.DigitalIn(signal.Def{Name: "screwdriver_down", Label: "B3", Meaning: "the screwdriver is down", Added: true})
	ArmUp           = List.DigitalIn(signal.Def{Name: "arm_up", Label: "B4", Meaning: "the arm is up"})
	ArmDown         = List.DigitalIn(signal.Def{Name: "arm_down", Label: "I0.6", Meaning: "the arm is down"})
	SwungOut        = List.DigitalIn(signal.Def{Name: "swung_out", Label: "I1.0", Meaning: "the arm is over the bins"})
	SwungIn         = List.DigitalIn(signal.Def{Name: "swung_in", Label: "B5", Meaning: "the arm is over the dial"})
	GripperOpened   = List.DigitalIn(signal.Def{Name: "gripper_opened", Label: "I1.3", Meaning: "the gripper is open"})
	GripperClosed   = List.DigitalIn(signal.Def{Name: "gripper_closed", Label: "B6", Meaning: "the gripper is closed"})
	FlapAtReject    = List.DigitalIn(signal.Def{Name: "flap_at_reject", Label: "B7", Meaning: "the flap leads to the reject bin", Added: true})
	FlapAtGood      = List.DigitalIn(signal.Def{Name: "flap_at_good", Label: "B8", Meaning: "the flap leads to the good bin", Added: true})
	DialLocked      = List.DigitalIn(signal.Def{Name: "dial_locked", Label: "B9", Meaning: "the pawl is in a notch of the dial", Added: true})
	PartAtLoad      = List.DigitalIn(signal.Def{Name: "part_at_load", Label: "B10", Meaning: "a body is in the nest at the loading station", Added: true})
	PartAtScrew     = List.DigitalIn(signal.Def{Name: "part_at_screw", Label: "B11", Meaning: "a body is in the nest under the screwdriver", Added: true})
	PartAtUnload    = List.DigitalIn(signal.Def{Name: "part_at_unload", Label: "B12", Meaning: "a body is in the nest at the unloading station", Added: true})
	AirOK           = List.DigitalIn(signal.Def{Name: "air_ok", Label: "B13", Meaning: "there is pressure after the soft-start valve", Added: true})
	GuardClosed     = List.DigitalIn(signal.Def{Name: "guard_closed", Label: "S1", Meaning: "the guard is closed", Added: true, Safety: true})
	Torque          = List.AnalogIn(signal.Def{Name: "torque", Label: "B14", Unit: "N·m", Meaning: "the highest torque since the motor was switched on; 0 while it is off", Added: true})
	Angle           = List.AnalogIn(signal.Def{Name: "angle", Label: "B15", Unit: "°", Meaning: "the angle turned since the motor was switched on; 0 while it is off", Added: true, Deadband: 5})
)

// Outputs.
var (
	IndexExtend      = List.DigitalOut(signal.Def{Name: "index_extend", Label: "Q0.0", Meaning: "turn the dial by one nest"})
	IndexRetract     = List.DigitalOut(signal.Def{Name: "index_retract", Label: "Q0.1", Meaning: "take the ratchet back"})
	ScrewdriverLower = List.DigitalOut(signal.Def{Name: "screwdriver_lower", Label: "Q0.2", Meaning: "lower the screwdriver"})
	ScrewdriverRaise = List.DigitalOut(signal.Def{Name: "screwdriver_raise", Label: "Y1", Meaning: "raise the screwdriver"})
	MotorRun         = List.DigitalOut(signal.Def{Name: "motor_run", Label: "Q0.4", Meaning: "run the screwdriver's motor"})
	ArmRaise         = List.DigitalOut(signal.Def{Name: "arm_raise", Label: "Q0.5", Meaning: "raise the arm"})
	ArmLower         = List.DigitalOut(signal.Def{Name: "arm_lower", Label: "Q0.6", Meaning: "lower the arm"})
	SwingIn          = List.DigitalOut(signal.Def{Name: "swing_in", Label: "Q1.0", Meaning: "swing the arm over the dial"})
	SwingOut         = List.DigitalOut(signal.Def{Name: "swing_out", Label: "Q1.1", Meaning: "swing the arm over the bins"})
	GripperOpen      = List.DigitalOut(signal.Def{Name: "gripper_open", Label: "Q1.2", Meaning: "open the gripper"})
	GripperClose     = List.DigitalOut(signal.Def{Name: "gripper_close", Label: "Q1.3", Meaning: "close the gripper"})
	FlapToReject     = List.DigitalOut(signal.Def{Name: "flap_to_reject", Label: "Y2", Meaning: "turn the flap to the reject bin", Added: true})
	FlapToGood       = List.DigitalOut(signal.Def{Name: "flap_to_good", Label: "Y3", Meaning: "turn the flap to the good bin", Added: true})
	PowerOn          = List.DigitalOut(signal.Def{Name: "power_on", Label: "Y4", Meaning: "let air reach the valves", Added: true})
	LampLoad         = List.DigitalOut(signal.Def{Name: "lamp_load", Label: "H1", Meaning: "green lamp: load by hand", Lamp: true})
	ShutOffTorque    = List.AnalogOut(signal.Def{Name: "shut_off_torque", Label: "Y5", Unit: "N·m", Meaning: "the torque at which the screwdriver stops by itself", Added: true})
)

// Motions are the outputs that can move something.
var Motions = []signal.DO{
	IndexExtend, IndexRetract, ScrewdriverLower, ScrewdriverRaise, MotorRun, ArmRaise, ArmLower,
	SwingIn, SwingOut, GripperOpen, GripperClose, FlapToReject, FlapToGood, PowerOn,
}
