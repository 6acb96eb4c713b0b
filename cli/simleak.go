package cli

import (
	"fmt"
	"io"
	"time"

	"github.com/taktworks/takt/sdk/sim"
)

// leakJSON is the course of a leak. A stage that was not reached is null.
type leakJSON struct {
	Cylinder string     `json:"cylinder"`
	Began    *stageJSON `json:"began"`
	Warned   *stageJSON `json:"warned"`
	Aborted  *stageJSON `json:"aborted"`
}

type stageJSON struct {
	AtS    float64 `json:"at_s"`
	Good   uint64  `json:"good"`
	Alarm  string  `json:"alarm,omitempty"`
	Detail string  `json:"detail,omitempty"`
}

func describeLeak(cylinder string, leak sim.Leak) *leakJSON {
	if cylinder == "" {
		return nil
	}
	stage := func(s *sim.Stage) *stageJSON {
		if s == nil {
			return nil
		}
		return &stageJSON{AtS: s.At.Seconds(), Good: s.Good, Alarm: s.Alarm.GetCode(), Detail: s.Alarm.GetDetail()}
	}
	return &leakJSON{Cylinder: cylinder, Began: stage(leak.Began), Warned: stage(leak.Warned), Aborted: stage(leak.Aborted)}
}

func (j *leakJSON) print(out io.Writer) {
	if j.Began == nil {
		fmt.Fprintf(out, "The %s never began to leak: it made too few strokes for its normal time to be learnt.\n", j.Cylinder)
		return
	}
	fmt.Fprintf(out, "The %s began to leak %s.\n", j.Cylinder, j.Began)
	if j.Warned == nil {
		fmt.Fprintln(out, "No warning came.")
	} else {
		fmt.Fprintf(out, "The warning came %s.\n", j.Warned)
	}
	if j.Aborted == nil {
		fmt.Fprintln(out, "No abort came before the run ended.")
	} else {
		fmt.Fprintf(out, "The abort came %s.\n", j.Aborted)
	}
}

func (j *stageJSON) String() string {
	text := fmt.Sprintf("at %s, after %d parts", time.Duration(j.AtS)*time.Second, j.Good)
	if j.Alarm != "" {
		text += ": " + j.Alarm
	}
	if j.Detail != "" {
		text += " (" + j.Detail + ")"
	}
	return text
}
