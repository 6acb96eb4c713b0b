package control

import (
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/phrase"
)

// PLC reads a machine that keeps its own controls.
type PLC interface {
	// Resume gives it the count registers that the log has, and when they were read. That time may be negative.
	Resume(registers []*taktv1.Measurement, at time.Duration)
	// Read runs on every scan with good inputs, and Lose on every other scan.
	Read() PLCStatus
	Lose()
	// TakeCount returns what has been counted since it was last called, or nil if no count has changed.
	TakeCount() *taktv1.CountRead
	// FaultAlarm returns the alarm for a fault code. The code may be 0, and the plant's words for it empty.
	FaultAlarm(code int64, words string) *alarm.Def
	// Alarms lists the alarms that it can give.
	Alarms() []*alarm.Def
}

// PLCStatus is what a PLC shows in one scan.
type PLCStatus struct {
	Running, Faulted bool
	FaultCode        int64
	// Warning, if set, is an alarm about the count, and Detail its particulars.
	Warning *alarm.Def
	Detail  phrase.Text
}
