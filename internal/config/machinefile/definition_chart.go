package machinefile

import (
	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/internal/config/form"
)

// step is one entry of a chart.
type step struct {
	form.OneOf

	Stroke   *strokeStep
	Push     *pushStep
	Wait     *waitStep
	Record   *recordStep
	If       *ifStep
	Together *togetherStep
	First    *firstStep
	While    *whileStep
	NoPause  *noPauseStep
	Series   []step
}

type strokeStep struct {
	Stroke text     `key:"stroke,required,short" doc:"Makes a stroke, written CYLINDER.VERB, and waits for its end. CYLINDER.confirm drives a halted cylinder toward the end where it seems to be, to prove that sensor."`
	Do     []action `key:"do" doc:"Actions at its start."`
	After  []action `key:"after" doc:"Actions at its end."`
}

type pushStep struct {
	Cylinder text `key:"push,required" doc:"Drives this cylinder until it meets the part, and then switches its coil off."`
	Name     text `key:"name,required" doc:"The step's name."`
	Alarm    text `key:"alarm,required" doc:"The alarm if it meets none in time."`
	MayMiss  bool `key:"may_miss" doc:"True if the end of the stroke ends the step too."`
}

type waitStep struct {
	Name    text     `key:"step,required" doc:"A step of this name. It ends when its dwell has passed and its until holds."`
	Do      []action `key:"do" doc:"Actions at its start."`
	During  []action `key:"during" doc:"Actions on each of its scans."`
	Dwell   expr     `key:"dwell" doc:"The least time that it lasts."`
	Until   expr     `key:"until" doc:"The condition that it waits for. It then needs a timeout and an alarm."`
	Timeout expr     `key:"timeout" doc:"The longest that it may last. It may follow from settings, and not from the recipe."`
	Alarm   text     `key:"alarm" doc:"The alarm at the timeout, which has to abort."`
	After   []action `key:"after" doc:"Actions at its end."`
}

type recordStep struct {
	Record expression.Statement `key:"record,required" doc:"One of start PART, good PART and reject PART \"reason\". It waits until the log has stored the record. It does nothing in a dry cycle, or with no part."`
}

type ifStep struct {
	If   expr   `key:"if,required" doc:"Chooses a branch by a condition, at once."`
	Then []step `key:"then,required" doc:"The branch if it holds."`
	Else []step `key:"else" doc:"The branch if it does not."`
}

type togetherStep struct {
	Branches []step `key:"together,required" doc:"Runs its entries at once, and ends when all have. An entry that is a list runs in order."`
}

type firstStep struct {
	Name     text     `key:"first,required" doc:"A step of this name, which waits for whichever of several conditions comes first."`
	Do       []action `key:"do" doc:"Actions at its start."`
	Timeout  expr     `key:"timeout,required" doc:"The longest that it may wait."`
	Alarm    text     `key:"alarm,required" doc:"The alarm at the timeout, which has to abort."`
	Branches []branch `key:"branches,required" doc:"The ways on. If several come together, the earliest in the list is taken."`
}

type branch struct {
	When expr   `key:"when,required" doc:"The branch's condition."`
	Then []step `key:"then" doc:"Its steps."`
}

type whileStep struct {
	While expr       `key:"while,required" doc:"Repeats steps for as long as a condition holds before them."`
	Steps []step     `key:"steps,required" doc:"The steps."`
	Most  form.Count `key:"most,required" doc:"The most passes that it may make, up to 1000."`
	Alarm text       `key:"alarm,required" doc:"The alarm if the condition then still holds, which has to abort."`
}

type noPauseStep struct {
	Steps []step `key:"no_pause,required" doc:"Steps between which single-stepping does not pause. It never does while a drive is on, unless that is continuous."`
}

// action is one entry of a list of actions.
type action struct {
	form.OneOf

	Order *orderAction
	If    *ifAction
}

type orderAction struct {
	Order expression.Statement `key:"action,required,short" doc:"One of VARIABLE := VALUE, PART.CHARACTERISTIC := VALUE, DRIVE.run, DRIVE.reverse, DRIVE.stop, count COUNTER, move PART to PART and raise ALARM."`
}

type ifAction struct {
	If   expr     `key:"if,required" doc:"Chooses actions by a condition."`
	Then []action `key:"then,required" doc:"The actions if it holds."`
	Else []action `key:"else" doc:"The actions if it does not."`
}
