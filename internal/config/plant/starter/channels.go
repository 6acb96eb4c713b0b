package starter

import (
	"fmt"
	"strings"

	"github.com/taktworks/takt/sdk/signal"
)

// motionMap is the register map of docs/integrate/motion.md, without the axes.
var motionMap = map[string]string{
	"job": "holding 0, type: uint32", "checksum": "holding 2, type: uint32", "enable": "holding 4.0", "table": "holding 100, type: table",
	"loaded": "input 0, type: uint32", "taken": "input 2, type: uint32", "state": "input 4", "elapsed": "input 8, type: float64",
}

const (
	switchesRegister  = 5
	firstAxisRegister = 12
)

// channels gives one unit's signals the next free channels.
type channels struct {
	signals *signal.List
	// motion names the module of its motion controller.
	motion    string
	hasMotion bool
	// plc is set for a machine's own PLC, whose numbers are whole and in holding registers.
	plc  bool
	used map[string]int
}

// next returns how many of a series were taken before this one.
func (c *channels) next(series string) int {
	c.used[series]++
	return c.used[series] - 1
}

func (c *channels) metric(ref signal.Ref) string {
	series := "I"
	if ref.Output {
		series = "Q"
	}
	switch ref.Type {
	case signal.Analog:
		series = "A" + series
	case signal.Table:
		series = "T"
	}
	return fmt.Sprint(series, c.next(series)+1)
}

func (c *channels) modbus(ref signal.Ref) string {
	onMotion := func(channel string) string {
		c.hasMotion = true
		return fmt.Sprintf("{module: %s, channel: %s}", c.motion, channel)
	}
	axis, isHome := strings.CutSuffix(ref.Name, "_home")
	position, _ := c.signals.Find(axis + "_position")
	switch own := motionMap[strings.TrimPrefix(ref.Name, ref.Group+"_")]; {
	case ref.Group != "" && own != "":
		return onMotion(own)
	case ref.Group != "":
		return onMotion(fmt.Sprintf("input %d, type: float64", firstAxisRegister+4*c.next("axes")))
	case isHome && position.Group != "":
		// The motion controller does the homing, so the switch is its input.
		return onMotion(fmt.Sprintf("input %d.%d", switchesRegister, c.next("switches")))
	case ref.Type == signal.Digital && ref.Output:
		return fmt.Sprint("coil ", c.next("coil"))
	case ref.Type == signal.Digital:
		return fmt.Sprint("discrete ", c.next("discrete"))
	case c.plc:
		return fmt.Sprint("holding ", c.next("holding"))
	case ref.Output:
		return fmt.Sprintf("{channel: holding %d, type: float32}", 2*c.next("holding"))
	}
	return fmt.Sprintf("{channel: input %d, type: float32}", 2*c.next("input"))
}
