// Package signals is the I/O list of a machine that keeps its own PLC. It has no outputs.
package signals

import "github.com/taktworks/takt/sdk/signal"

// List holds the signals below.
var List = new(signal.List)

// Inputs. A unit needs Running, and either Count or CountPulse.
var (
	Running     = List.DigitalIn(signal.Def{Name: "running", Label: "RUN", Meaning: "the machine is producing"})
	Fault       = List.DigitalIn(signal.Def{Name: "fault", Label: "FLT", Meaning: "a fault has stopped the machine", Optional: true})
	FaultCode   = List.AnalogIn(signal.Def{Name: "fault_code", Label: "CODE", Meaning: "the number of the fault, or 0", Optional: true})
	Count       = List.AnalogIn(signal.Def{Name: "count", Label: "CNT", Meaning: "the PLC's count of parts"})
	CountPulse  = List.DigitalIn(signal.Def{Name: "count_pulse", Label: "CNT-P", Meaning: "one pulse for each part", Optional: true, Replaces: "count"})
	RejectCount = List.AnalogIn(signal.Def{Name: "reject_count", Label: "REJ", Meaning: "the PLC's count of rejects", Optional: true})
	RejectPulse = List.DigitalIn(signal.Def{Name: "reject_pulse", Label: "REJ-P", Meaning: "one pulse for each reject", Optional: true, Replaces: "reject_count"})
)
