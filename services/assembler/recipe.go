package assembler

import (
	"math"

	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/setting"
)

// Valve is a recipe for one kind of valve.
type Valve struct {
	ID string `recipe:"name"`
	// TorqueNM is where the screwdriver shuts off.
	TorqueNM    float64 `recipe:"torque_nm"`
	MinTorqueNM float64 `recipe:"min_torque_nm"`
	MaxTorqueNM float64 `recipe:"max_torque_nm"`
	// Turns is how far a sound needle goes in.
	Turns       float64 `recipe:"turns"`
	MinAngleDeg float64 `recipe:"min_angle_deg"`
	MaxAngleDeg float64 `recipe:"max_angle_deg"`
	// Sequence is "overlapped", or "source" for the order of motions given by the design.
	Sequence string `recipe:"sequence"`
}

const (
	overlappedSequence = "overlapped"
	sourceSequence     = "source"
)

// Only the one turn and the least torque are given by the design. That torque is implausible for
// so small a needle, and must be confirmed against the product drawing.
var lpg15 = Valve{
	ID: "lpg-15kg", TorqueNM: 315, MinTorqueNM: 300, MaxTorqueNM: 335,
	Turns: 1, MinAngleDeg: 340, MaxAngleDeg: 380, Sequence: overlappedSequence,
}

var recipes = []recipe.Recipe{lpg15}

// The machine, from the design's drawings.
const (
	atmosphereBar = 1.013
	strokeMM      = 100
	// indexStrokeMM spans the chord of 60°, so it is also the ratchet's radius.
	indexStrokeMM = 78.41
	// The design counts 75% of an 8 h shift.
	shiftS = 0.75 * 28_800
	// The rest are assumed.
	rodMM     = 12
	mostTurns = 2
)

// Name returns the recipe's name.
func (v Valve) Name() string { return v.ID }

// Figures returns the joint's windows, and the time, the torque and the air that it needs, on an assembler with the default settings.
func (v Valve) Figures() []recipe.Figure { return fit(v, setting.NewSheet()).Figures() }

// fittedValve is a valve on one assembler.
type fittedValve struct {
	Valve
	settings

	travels travels
}

func fit(r recipe.Recipe, s *setting.Sheet) recipe.Recipe {
	return fittedValve{r.(Valve), readSettings(s), readTravels(s)}
}

func (v fittedValve) Figures() []recipe.Figure {
	limit := func(value float64, why phrase.Text) *recipe.Limit { return &recipe.Limit{Value: value, Why: why} }
	forceN := v.pressureBar / 10 * math.Pi / 4 * v.boreMM * v.boreMM
	angle, cycleS := 360*v.Turns, v.cycleS()
	return []recipe.Figure{
		{Name: "least torque", Value: v.MinTorqueNM, Unit: "N·m", Min: limit(1, "what the transducer can tell from free running")},
		{
			Name: "shut-off torque", Value: v.TorqueNM, Unit: "N·m", Assumed: true,
			Min: limit(v.MinTorqueNM, "the least torque"), Max: limit(v.motorTorqueNM, "the air motor"),
		},
		{
			Name: "greatest torque", Value: v.MaxTorqueNM, Unit: "N·m", Assumed: true,
			Min: limit(v.TorqueNM, "the shut-off torque"), Max: limit(v.motorTorqueNM, "the air motor"),
		},
		{
			Name: "torque window above shut-off", Value: v.MaxTorqueNM - v.TorqueNM, Unit: "N·m", Assumed: true,
			Min: limit(v.overshootShare*v.TorqueNM, "the overshoot as the motor stops"),
		},
		{Name: "least angle", Value: v.MinAngleDeg, Unit: "°", Assumed: true, Min: limit(2*v.angleBandDeg, "what the transducer can tell from no turn")},
		{Name: "angle", Value: angle, Unit: "°", Min: limit(v.MinAngleDeg, "the least angle"), Max: limit(v.MaxAngleDeg, "the greatest angle")},
		{Name: "greatest angle", Value: v.MaxAngleDeg, Unit: "°", Assumed: true, Max: limit(360*mostTurns, "the screwing step's timeout")},
		{Name: "angle window", Value: v.MaxAngleDeg - v.MinAngleDeg, Unit: "°", Assumed: true, Min: limit(v.spreadDeg, "the spread of sound joints")},
		{Name: "screwing time", Value: v.screwS(), Unit: "s"},
		{Name: "cycle time", Value: cycleS, Unit: "s"},
		{Name: "parts per shift at 75%", Value: math.Round(shiftS / cycleS)},
		{Name: "cylinder force", Value: forceN, Unit: "N"},
		{
			Name: "index torque", Value: v.dialKGM2 * 2 * (math.Pi / 3) / math.Pow(v.travels.index.Seconds(), 2), Unit: "N·m",
			Max: limit(forceN*indexStrokeMM/1000/2, "the index cylinder, with a safety factor of 2"),
		},
		// The arm goes down twice. The design gives no volume for the other actuators.
		{Name: "free air per part, index and lifts", Value: v.freeAirL(indexStrokeMM + 3*strokeMM), Unit: "L", Assumed: true},
	}
}

// Faults refuses a sequence that the machine does not have.
func (v Valve) Faults() []phrase.Text {
	if v.Sequence == overlappedSequence || v.Sequence == sourceSequence {
		return nil
	}
	return []phrase.Text{phrase.Sprintf("there is no sequence %q (use overlapped or source)", v.Sequence)}
}

// Objections returns Faults in English.
func (v Valve) Objections() []string { return phrase.English(v.Faults()) }

func (v fittedValve) screwS() float64 { return v.Turns * v.travels.turn.Seconds() }

// cycleS adds up the motions on the sequence's longest path.
func (v fittedValve) cycleS() float64 {
	t := v.travels
	pick := t.swingIn + t.lowerArm + t.grip + t.raiseArm
	if v.Sequence == sourceSequence {
		others := pick + max(t.index, t.swingOut) + max(t.indexBack, t.lowerBit, t.lowerArm) + t.raiseArm + t.raiseBit
		return others.Seconds() + max(v.screwS(), t.release.Seconds())
	}
	unload := pick + t.swingOut + t.lowerArm + t.release + t.raiseArm
	return t.index.Seconds() + max(v.screwS()+(t.lowerBit+t.raiseBit).Seconds(), max(unload, t.indexBack, v.loadTime).Seconds())
}

// freeAirL is what a cylinder takes to go out and back, at the pressure of the room.
func (s settings) freeAirL(travelMM float64) float64 {
	return math.Pi / 4 * (2*s.boreMM*s.boreMM - rodMM*rodMM) * travelMM / 1e6 * (s.pressureBar + atmosphereBar) / atmosphereBar
}
