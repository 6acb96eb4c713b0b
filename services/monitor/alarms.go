package monitor

import (
	"strconv"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/phrase"
)

var (
	plcFault = &alarm.Def{
		Code: "plc_fault", Reaction: alarm.Abort,
		Cause:  "The machine's PLC reports a fault.",
		Remedy: "Clear it at the machine's own controls. The alarm then clears by itself.",
	}
	countDoubtful = &alarm.Def{
		Code: "count_doubtful", Reaction: alarm.Warn, Priority: alarm.Medium,
		Cause:  "A count register jumped, or was reset while Takt could not read it. Parts may be missing from the records.",
		Remedy: "Compare the order's count with the parts that were made. If the change was real production, correct count.max_step, count.fastest or count.wrap.",
	}
	countUnusable = &alarm.Def{
		Code: "count_unusable", Reaction: alarm.Warn, Priority: alarm.Medium,
		Cause:  "A count register is negative or not a whole number, so no parts are counted from it.",
		Remedy: "Correct its address, type and word_order in the plant file. Read a signed counter as uint16 or uint32.",
	}
)

func (*plc) Alarms() []*alarm.Def { return []*alarm.Def{plcFault, countDoubtful, countUnusable} }

// FaultAlarm gives each code an alarm of its own, so that the reports tell the faults apart.
func (*plc) FaultAlarm(code int64, words string) *alarm.Def {
	if code == 0 {
		return plcFault
	}
	def := *plcFault
	def.Code += "." + strconv.FormatInt(code, 10)
	def.Cause = phrase.Sprintf("The machine's PLC reports fault %d.", code)
	if words != "" {
		def.Cause = phrase.Sprintf("%s (fault %d).", words, code)
	}
	return &def
}
