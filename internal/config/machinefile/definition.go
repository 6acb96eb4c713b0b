package machinefile

import (
	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/internal/config/form"
)

// This file and definition_chart.go are the format. Package form reads it, and makes its schema and its reference.

type (
	expr = expression.Expr
	text = form.Text
)

type definition struct {
	Version     form.Count  `key:"version,required" doc:"The version of the format, which is 1."`
	Kind        text        `key:"kind,required" doc:"The name by which a plant file asks for this machine."`
	FedBy       text        `key:"fed_by" doc:"A built-in feeder that suits it. Without one, a person loads it."`
	Materials   []text      `key:"materials" doc:"What its parts are made from. Each part's record has their lots."`
	Inputs      []input     `key:"inputs,required" doc:"The inputs, by the names that the plant file wires."`
	Outputs     []output    `key:"outputs,required" doc:"The outputs, by the names that the plant file wires."`
	Safety      safety      `key:"safety,required" doc:"The monitoring contacts of the hard-wired circuit. Each aborts the unit, and guards every output but the lamps."`
	Air         *air        `key:"air" doc:"The air supply."`
	Cylinders   []cylinder  `key:"cylinders" doc:"The cylinders. Each brings its alarms, its jogs and the settings of its strokes."`
	Drives      []drive     `key:"drives" doc:"The motors, pumps and valves that a step switches on and off. Each brings its jogs."`
	Settings    []tunable   `key:"settings" names:"dotted" doc:"The numbers that a plant file may change for one unit."`
	Variables   []variable  `key:"variables" doc:"What the logic remembers."`
	Counters    []text      `key:"counters" doc:"Running totals, such as a tool's strokes. They are stored with each part."`
	Terms       []term      `key:"terms" doc:"Names for conditions and numbers that are used more than once."`
	Parts       []text      `key:"parts,required" doc:"A name for each place that holds a part in work. With several, the machine runs empty at the end of an order."`
	Load        load        `key:"load,required" doc:"The place where a part arrives."`
	Tool        *tool       `key:"tool" doc:"A tool that a person has to change for some orders, and that no sensor identifies."`
	Track       []action    `key:"track" doc:"Actions that run on every scan, before the alarms and the charts."`
	Interlocks  []interlock `key:"interlocks" doc:"The conditions without which outputs stay at their safe values, in every mode."`
	Alarms      []ownAlarm  `key:"alarms" doc:"The machine's own alarms, by their codes."`
	SwitchOn    []step      `key:"switch_on" doc:"The chart that runs first at each Reset, in every mode, once the air is on."`
	Home        []step      `key:"home,required" doc:"The chart that runs next, from wherever a fault or a jog left the machine. It has to move an interrupted part out."`
	Cycle       []step      `key:"cycle,required" doc:"The chart of one cycle. It has to end with the machine at rest."`
	Recipe      recipes     `key:"recipe,required" doc:"What differs from one product to another."`
	Maintenance []task      `key:"maintenance" names:"hyphen" doc:"The maintenance tasks."`
	Words       []language  `key:"words" names:"hyphen" doc:"For each language, such as es, the file's texts and their translations."`
}

type input struct {
	form.Named

	Label   text `key:"label,required" doc:"The tag on the wire, such as B1."`
	Meaning text `key:"meaning,required" doc:"What it means when it is on, or what it measures."`
	Unit    text `key:"unit" doc:"Makes it analog, in this unit."`
}

type output struct {
	form.Named

	Label     text `key:"label,required" doc:"The tag on the wire, such as Y1."`
	Meaning   text `key:"meaning,required" doc:"What it does."`
	Unit      text `key:"unit" doc:"Makes it analog, in this unit."`
	Lamp      bool `key:"lamp" doc:"True if it moves nothing."`
	Safe      expr `key:"safe" doc:"Its value while nothing is in control. It is false or 0 unless given, and only a lamp may have true."`
	Follows   expr `key:"follows" doc:"The condition or number that it follows while the unit is switched on, if no device drives it."`
	Unguarded text `key:"unguarded" doc:"Why it needs no interlock. Every other output but a lamp needs one."`
}

type safety struct {
	EStop text `key:"estop,required" doc:"The input that is on while the e-stop is released."`
	Guard text `key:"guard" doc:"The input that is on while the guard is closed."`
}

type air struct {
	Pressure text `key:"pressure,required" doc:"The input of the pressure switch."`
	Valve    text `key:"valve" doc:"The output of the soft-start valve. A bistable valve needs one, or it would finish its stroke when the e-stop is released."`
}

type cylinder struct {
	form.Named

	Valve     text `key:"valve,required" of:"monostable bistable closed-centre" doc:"Its valve. With the coils off these go home, finish the stroke, and stop."`
	Work      end  `key:"work,required" doc:"The working stroke."`
	Home      end  `key:"home,required" doc:"The stroke back."`
	MeetsPart expr `key:"meets_part" doc:"The condition that the working stroke has met the part, for a push step. Its travel is then the time to the part."`
}

type end struct {
	form.At

	Verb   text `key:"verb,required" doc:"One word for the stroke, such as extend."`
	Coil   text `key:"coil" doc:"The output that drives it. A monostable valve has none for the stroke back."`
	Sensor text `key:"sensor,required" doc:"The input that is on at its end."`
	Travel expr `key:"travel,required" doc:"How long it takes, such as 0.4s. It is the default of the setting NAME.VERB.travel."`
	Needed bool `key:"needed" doc:"True if a plant file may not leave the sensor out."`
}

type drive struct {
	form.Named

	Output     text `key:"output,required" doc:"The output that runs it."`
	Reverse    text `key:"reverse" doc:"The output that runs it the other way. It comes on only once the drive has been off for its coast."`
	Coast      expr `key:"coast" doc:"How long it takes to stop, which a drive that reverses needs. It is the default of the setting NAME.coast."`
	Continuous bool `key:"continuous" doc:"True if it may run on while the machine waits, as a pump may. Any other has to be off at each record, and at the end of each chart."`
}

type tunable struct {
	form.Named

	Default expr `key:"default,required" doc:"Its usual value, with its unit."`
	Min     expr `key:"min,required" doc:"The least that it may be."`
	Max     expr `key:"max,required" doc:"The most that it may be."`
	Meaning text `key:"meaning,required" doc:"What it is, such as: how long the ram presses."`
}

type variable struct {
	form.Named

	Initial   expr `key:"initial,required,short" doc:"Its first value, which gives its type and unit: false, 0 or 0 mm."`
	Keep      bool `key:"keep" doc:"True if it keeps its value when the unit stops or aborts."`
	Meaning   text `key:"meaning" doc:"What the screen calls it, or says when it is true."`
	Otherwise text `key:"otherwise" doc:"What the screen says when it is false."`
}

type term struct {
	form.Named

	Value expr `key:"-"`
}

type load struct {
	Present expr     `key:"present,required" doc:"The condition that a part is there. A cycle then begins."`
	Clear   expr     `key:"clear,required" doc:"The condition that it is empty and can take a part. The machine then asks for one."`
	Unsure  expr     `key:"unsure" doc:"The condition that a delivered part may have been taken out, so that the feeder may send another."`
	Transit *transit `key:"transit" doc:"A part's way in from the feeder, which a machine with fed_by needs."`
}

type transit struct {
	Name    text `key:"name,required" doc:"The name of the motion, such as rim.roll."`
	Sensor  text `key:"sensor,required" doc:"The input that sees a part arrive."`
	Travel  expr `key:"travel,required" doc:"How long it takes. It is the default of the setting NAME.travel."`
	Meaning text `key:"meaning,required" doc:"What follows the words how long it takes, such as: for a rim to roll in."`
}

type tool struct {
	For   text `key:"for,required" doc:"The recipe's field that decides which tool is needed."`
	Alarm text `key:"alarm,required" doc:"The alarm that holds the machine for the change. Unhold says that it is done."`
}

type interlock struct {
	form.Named

	Outputs []text `key:"outputs,required" doc:"The outputs that it guards."`
	Permit  expr   `key:"permit,required" doc:"The condition that allows them."`
	Remedy  text   `key:"remedy" doc:"What to do when it refuses a step. Without it, the alarm names the permit's inputs."`
	Unseen  text   `key:"unseen" doc:"Why the twin comes to no harm without it."`
}

type ownAlarm struct {
	form.Named

	Reaction text `key:"reaction,required" of:"warn suspend hold abort" doc:"What the unit does."`
	Cause    text `key:"cause,required" doc:"What has happened, as a sentence for an operator."`
	Remedy   text `key:"remedy,required" doc:"What to do about it."`
	When     expr `key:"when" doc:"The condition that raises it, in any step. Without one, a step or an action has to."`
	For      expr `key:"for" doc:"How long that condition has to hold."`
	Loss     text `key:"loss" of:"fault starved blocked setup" doc:"What its time counts as in the OEE."`
	Priority text `key:"priority" of:"low medium high" doc:"How soon a person has to answer it."`
}

type recipes struct {
	Fields          []field          `key:"fields" doc:"The numbers of a recipe. Expressions have them as recipe.NAME."`
	Checks          []check          `key:"checks" names:"text" doc:"Figures that follow from the fields and the settings. A recipe that passes a limit is refused."`
	CycleTime       expr             `key:"cycle_time,required" doc:"The ideal time for one part, for the OEE and the planning."`
	Characteristics []characteristic `key:"characteristics" doc:"What is measured on a part, and charted."`
	Shipped         []shipped        `key:"shipped,required" names:"hyphen" doc:"The recipes that the machine comes with, each with a value for every field. The first is the default."`
}

type field struct {
	form.Named

	Unit text `key:"unit" doc:"Its unit."`
	Min  expr `key:"min,required" doc:"The least that it may be."`
	Max  expr `key:"max,required" doc:"The most that it may be."`
	Why  text `key:"why" doc:"What sets those limits."`
}

type check struct {
	form.Named

	Value expr `key:"value,required,short" doc:"The figure."`
	Min   expr `key:"min" doc:"The least that it may be."`
	Max   expr `key:"max" doc:"The most that it may be."`
	Why   text `key:"why" doc:"What sets those limits."`
}

type characteristic struct {
	form.Named

	Unit    text `key:"unit" doc:"Its unit."`
	Min     expr `key:"min" doc:"Its lower limit."`
	Max     expr `key:"max" doc:"Its upper limit."`
	Entered bool `key:"entered" doc:"True if a person measures it on samples."`
	Assumed bool `key:"assumed" doc:"True if its limits are a guess."`
}

type shipped struct {
	form.Named

	Values []term `key:"-"`
}

type task struct {
	form.Named

	Action  text       `key:"action,required" doc:"What is to be done."`
	Counter text       `key:"counter" doc:"The counter that every_count goes by. Without it, that is the parts."`
	Count   form.Count `key:"every_count" doc:"It is due after this count."`
	Hours   form.Count `key:"every_hours" doc:"It is due after so many running hours."`
	Days    form.Count `key:"every_days" doc:"It is due after so many days."`
	Assumed bool       `key:"assumed" doc:"True if the interval is a guess."`
}

type language struct {
	form.Named

	Texts []translation `key:"-" names:"text"`
}

type translation struct {
	form.Named

	Text text `key:"-"`
}
