package alarm

// The codes of the control core's own alarms, which the history and the reports also go by.
const (
	CodeEStop         = "estop"
	CodeRestarted     = "controller_restarted"
	CodeInputsLost    = "inputs_lost"
	CodeInputsAwaited = "inputs_awaited"
	CodeTripped       = "watchdog_tripped"
	CodeLogDown       = "log_down"
	CodeNoOrder       = "no_order"
	CodeRecipeUnknown = "recipe_unknown"
	CodeSuspectPart   = "suspect_part"
	CodePartMissing   = "part_missing"
	CodeStarved       = "starved"
	CodeFeederHalted  = "feeder_halted"
	CodeFeederManual  = "feeder_manual"
	CodeFeederSilent  = "feeder_silent"

	CodeDefinitionDeclined = "definition_declined"
)

// SlowSuffix follows a cylinder's name in the code of the warning that it has become slow.
const SlowSuffix = ".slow"

// QuickSuffix does the same for the warning that its sensor comes sooner than it used to.
const QuickSuffix = ".quick"

// The causes of downtime that are neither an alarm's code nor a command.
const (
	CauseNotStarted      = "not_started"
	CauseNotInProduction = "not_in_production"
	// A monitored machine is not running and shows no fault, or no controller is reading it.
	CauseNotRunning   = "not_running"
	CauseNotMonitored = "not_monitored"
)
