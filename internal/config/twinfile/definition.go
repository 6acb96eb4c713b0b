package twinfile

import (
	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/internal/config/form"
)

// This file is the format. Package form reads it, and makes its schema and its reference.

type (
	expr = expression.Expr
	text = form.Text
)

type definition struct {
	Version   form.Count `key:"version,required" doc:"The version of the format, which is 1."`
	Safety    safety     `key:"safety,required" doc:"The hard-wired circuit, which removes all energy. It brings the faults estop and guard-open."`
	Air       *air       `key:"air" doc:"The air supply. It brings the fault air-loss."`
	Faults    []fault    `key:"faults" doc:"What else can go wrong, with a few words for each. Expressions have fault.NAME. Commands write its _ as a hyphen."`
	Cylinders []cylinder `key:"cylinders" doc:"The cylinders. Each writes its two sensors, and brings the faults NAME-seized and NAME-leaking."`
	Motors    []motor    `key:"motors" doc:"The motors. Each brings the fault NAME-tripped."`
	Values    []term     `key:"values" names:"dotted" doc:"Times and speeds that a plant file's twin values and the spread may change."`
	Products  []product  `key:"products" names:"hyphen" doc:"For each shipped recipe, the sizes of the stock and the tools that people bring for it. Expressions have product.NAME."`
	Places    []text     `key:"places,required" doc:"The places that can hold one part each. As a condition, a place's name says that a part is there."`
	Marks     []term     `key:"marks" doc:"What a part carries from place to place, with its value on a new part: false, 0 or 0 mm."`
	Variables []term     `key:"variables" doc:"What else the twin remembers, with its first value."`
	Terms     []term     `key:"terms" doc:"Names for conditions and numbers that are used more than once."`
	Load      load       `key:"load,required" doc:"Where a part comes in, from the feeder or from a person."`
	Moves     []move     `key:"moves,required" doc:"What happens to the parts. The entries run in order on every step of the twin, after the cylinders and the motors."`
	Sensors   []term     `key:"sensors" doc:"The value of every other input. Each digital input has the faults NAME-stuck-on and NAME-stuck-off."`
	Forbidden []rule     `key:"forbidden" names:"text" doc:"What must never happen, in words, with the condition that it has. Each time is a violation."`
	Hazards   []hazard   `key:"hazards" doc:"Pairs of faults that are known to do harm, for takt sim run --pairs."`
}

type safety struct {
	EStop text `key:"estop,required" doc:"The input that is on while the e-stop is released."`
	Guard text `key:"guard" doc:"The input that is on while the guard is closed."`
}

type air struct {
	Pressure text `key:"pressure,required" doc:"The input of the pressure switch."`
	Valve    text `key:"valve" doc:"The output without which no cylinder has a supply."`
}

type fault struct {
	form.Named

	Description text `key:"-"`
}

type cylinder struct {
	form.Named

	Valve     text   `key:"valve,required" of:"monostable spring-return bistable closed-centre" doc:"Its valve. Only a spring-return cylinder moves with no supply."`
	Work      stroke `key:"work,required" doc:"The working stroke."`
	Home      stroke `key:"home,required" doc:"The stroke back."`
	Hydraulic bool   `key:"hydraulic" doc:"True if it works without air."`
	Share     expr   `key:"share" doc:"The share of the whole stroke that the travels are for, if a part stops it."`
	Stops     []stop `key:"stops" doc:"What can be in the way of the working stroke. The first whose condition holds counts."`
}

type stroke struct {
	form.At

	Verb   text `key:"verb,required" doc:"The machine file's word for the stroke."`
	Coil   text `key:"coil" doc:"The output that drives it."`
	Sensor text `key:"sensor,required" doc:"The input that is on at its end."`
	Travel expr `key:"travel,required" doc:"How long it takes. It is the twin value NAME.VERB.travel."`
}

type stop struct {
	At   expr `key:"at,required" doc:"The share of the stroke at which it stops."`
	When expr `key:"when,required" doc:"The condition that it is in the way."`
}

type motor struct {
	form.Named

	Output  text `key:"output,required" doc:"The output that runs it."`
	Reverse text `key:"reverse" doc:"The output that runs it the other way."`
	Ramp    expr `key:"ramp,required" doc:"How long it takes to reach its speed, or to stop. It is the twin value NAME.ramp."`
}

type term struct {
	form.Named

	Value expr `key:"-"`
}

type product struct {
	form.Named

	Sizes []term `key:"-"`
}

type load struct {
	Place    text `key:"place,required" doc:"The place that a new part is in."`
	Lamp     text `key:"lamp" doc:"The output that asks a person for a part, where there is no feeder."`
	Reaction expr `key:"reaction" doc:"How long the person takes, which is 1s unless given."`
	Unless   expr `key:"unless" doc:"What else the person sees, and then loads nothing."`
}

type move struct {
	form.At

	When      expr                   `key:"when" doc:"The condition for the entry. Without one it always runs."`
	Once      bool                   `key:"once" doc:"True if it runs only as that condition comes true."`
	From      text                   `key:"from" doc:"A place whose part moves. The entry runs only if one is there."`
	To        text                   `key:"to" doc:"Where that part goes, which is a violation if another is there. Without it, the part leaves the machine."`
	Sound     expr                   `key:"sound" doc:"For a part that leaves, the condition that it goes correctly made to the good parts. A good record of any other is a violation."`
	Completes bool                   `key:"completes" doc:"True if this counts as a part that the tool has completed."`
	Forbidden text                   `key:"forbidden" doc:"Makes it a violation, in these words."`
	Do        []expression.Statement `key:"do" doc:"Assignments, such as PLACE.MARK := true, which come last. One to an empty place does nothing."`
}

type rule struct {
	form.Named

	When expr `key:"-"`
}

type hazard struct {
	First  []text `key:"first,required" doc:"Any of these faults."`
	Second []text `key:"second,required" doc:"Together with any of these. A feeder's fault begins with its kind and a space."`
	Harm   text   `key:"harm,required" doc:"What can happen."`
	Catch  text   `key:"catch,required" doc:"The sensor or guard that would prevent it."`
}
