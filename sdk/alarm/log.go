package alarm

// LogDown is an alarm of every unit. The line service lists it too, because a unit cannot store it while the log is
// down.
var LogDown = &Def{
	Code: CodeLogDown, Reaction: Suspend, Loss: Blocked, Priority: High,
	Cause:  "Events cannot be stored, and no part is made without its record.",
	Remedy: "Check NATS and its disk space. The unit resumes by itself.",
}

// The line service's alarms about the event log.
var (
	RecordsLost = &Def{
		Code: "records_lost", Reaction: Warn, Priority: High, Shelving: Protective,
		Cause:  "Records are missing from the event log. Traces, counts and orders lack what happened in that time.",
		Remedy: "Set apart the parts of that time, and check the open orders against what was made. Then acknowledge this.",
	}
	RecordUnreadable = &Def{
		Code: "record_unreadable", Reaction: Warn, Priority: Medium, Shelving: Protective,
		Cause:  "The event log holds messages that are not Takt's records. They are skipped.",
		Remedy: "Find the program that publishes them on NATS, and stop it. Then acknowledge this.",
	}
)
