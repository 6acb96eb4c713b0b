// Package twin owns the parts that every simulated machine is made of: its I/O, faults and rules.
// A twin is an independent judge: it sees a controller's outputs and nothing else of it.
package twin

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
)

// keptViolations is how many violations are kept in words.
const keptViolations = 10

// Kind is the twin of one kind of unit.
type Kind struct {
	Signals *signal.List
	// Build declares the model's faults and rules on b.
	Build func(b *Body) Model
	// MakesToSize, if set, reports whether the model can work out a product that it does not stock from its name.
	MakesToSize func(card string) bool

	variant Variant
}

// Model is a unit's physics.
type Model interface {
	// Step moves the unit on by Body.DT under Body.Out, and writes every input.
	Step()
}

// Receiver is the model of a machine that a feeder's model can let a part go to.
type Receiver interface {
	Receive(Item)
}

// Item is a physical thing on its way from a feeder to its machine.
type Item struct {
	// Name tells the things of one feeder apart, such as a body from a needle.
	Name string
	// LengthMM is that of a thing that was cut to size.
	LengthMM float64
}

// Body is one simulated unit.
type Body struct {
	In  signal.Inputs
	Out *signal.Outputs
	// Now is the time since the twin started; DT, the length of this step in seconds.
	Now  time.Duration
	DT   float64
	Rand *rand.Rand
	// Fed is whether a machine has a feeder. If not, its model has a person load it.
	Fed bool
	// Stock names the product on the order's job card, so that the twin's people bring the right
	// parts and fit the right tools. Their sizes are the model's own. It is empty before any order.
	Stock string
	// Machine takes what a feeder lets go.
	Machine Receiver

	// Doing says what the twin's people are doing after a fault, while the unit has to wait for that. A model sets it in each step.
	Doing phrase.Text

	// Physical counts the parts that the tool completed, or that a feeder let go.
	Physical   uint64
	Violations uint64

	signals *signal.List
	seed    uint64
	spread  float64
	values  *setting.Sheet
	actual  []setting.Given
	hazards []Hazard
	model   Model
	faults  []*Fault
	// stuck holds the active faults that force an input.
	stuck  []*Fault
	recent []string
	// driven holds, for each thing that energy moves, whether it is moving.
	driven []*bool
	// sound is whether the last part to leave was correctly made, and has not been claimed.
	sound bool
}

// New returns a unit's twin, at rest. feeder is the twin of a machine's feeder, or nil.
func New(kind *Kind, seed uint64, feeder *Body) *Body {
	b := &Body{
		In: kind.Signals.NewInputs(), Out: kind.Signals.NewOutputs(), signals: kind.Signals,
		Rand: rand.New(rand.NewPCG(seed, 0)), Fed: feeder != nil,
		seed: seed, spread: kind.variant.Spread, values: setting.NewSheet(kind.variant.Values...),
	}
	b.model = kind.Build(b)
	b.declareSensorFaults()
	if feeder != nil {
		feeder.Machine = b.model.(Receiver)
	}
	b.Step(0)
	return b
}

// Step moves the unit on by dt.
func (b *Body) Step(dt time.Duration) {
	b.Now += dt
	b.DT = float64(dt) / float64(time.Second)
	b.Doing = ""
	b.model.Step()
	for _, f := range b.stuck {
		b.In[f.input] = f.level
	}
}

// Sense writes a digital input.
func (b *Body) Sense(input signal.DI, on bool) { b.In[input] = signal.Level(on) }

// Drives declares something that energy moves, by the flag that says whether it is moving.
func (b *Body) Drives(moving *bool) { b.driven = append(b.driven, moving) }

// Moving reports whether anything that energy moves did so in the last step.
func (b *Body) Moving() bool {
	return slices.ContainsFunc(b.driven, func(moving *bool) bool { return *moving })
}

// Leave says that a part has left the machine, and whether it went correctly made to the good parts.
func (b *Body) Leave(sound bool) { b.sound = sound }

// ClaimSound reports whether the last part to leave was sound. It does so once for each part,
// so that an audit can match every good record to a part.
func (b *Body) ClaimSound() bool {
	sound := b.sound
	b.sound = false
	return sound
}

// Rule is something that must never happen, whatever the controller does.
type Rule struct {
	body   *Body
	text   string
	broken bool
}

// Rule declares a rule by the words that describe its breach.
func (b *Body) Rule(breach string) *Rule { return &Rule{body: b, text: breach} }

// Check records one violation each time that broken becomes true.
func (r *Rule) Check(broken bool) {
	if broken && !r.broken {
		r.Violate()
	}
	r.broken = broken
}

// Violate records a violation.
func (r *Rule) Violate() {
	b := r.body
	b.Violations++
	b.recent = append(b.recent[max(0, len(b.recent)-keptViolations+1):], fmt.Sprintf("%s (at %.2f s)", r.text, b.Now.Seconds()))
}

// RecentViolations returns the last few violations in words, oldest first.
func (b *Body) RecentViolations() []string { return slices.Clone(b.recent) }
