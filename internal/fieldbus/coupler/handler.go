package coupler

import (
	"slices"
	"time"

	"github.com/simonvetter/modbus"

	"github.com/taktworks/takt/internal/config/register"
	"github.com/taktworks/takt/sdk/motion"
)

// handler answers Modbus requests. Like a real device, it refuses an address that it does not have.
type handler struct{ *Coupler }

func (h handler) HandleCoils(r *modbus.CoilsRequest) ([]bool, error) {
	return bits(h.answer(r.UnitId, register.Coil, r.Addr, r.Quantity, register.FromBits(r.Args)))
}

func (h handler) HandleDiscreteInputs(r *modbus.DiscreteInputsRequest) ([]bool, error) {
	return bits(h.answer(r.UnitId, register.Discrete, r.Addr, r.Quantity, nil))
}

func (h handler) HandleHoldingRegisters(r *modbus.HoldingRegistersRequest) ([]uint16, error) {
	return h.answer(r.UnitId, register.Holding, r.Addr, r.Quantity, r.Args)
}

func (h handler) HandleInputRegisters(r *modbus.InputRegistersRequest) ([]uint16, error) {
	return h.answer(r.UnitId, register.Input, r.Addr, r.Quantity, nil)
}

func bits(words []uint16, err error) ([]bool, error) { return register.ToBits(words), err }

// answer writes if there are words, and otherwise reads.
func (c *Coupler) answer(unitID uint8, area register.Area, from, count uint16, words []uint16) ([]uint16, error) {
	if unitID != c.module.Modbus.UnitID {
		return nil, modbus.ErrGWPathUnavailable
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	s, now := register.Span{Area: area, From: int(from), Count: int(count)}, time.Now()
	c.watch(now)
	switch {
	case len(words) > 0:
		return nil, c.write(s, words, now)
	case !covers(slices.Concat(c.reads, c.writes), s):
		return nil, modbus.ErrIllegalDataAddress
	}
	return c.get(s), nil
}

func (c *Coupler) write(s register.Span, words []uint16, now time.Time) error {
	forWatchdog := c.writeWatchdog(s, words, now)
	if forWatchdog {
		return nil
	}
	if c.watchdog.tripped {
		return modbus.ErrServerDeviceFailure
	}
	for i, l := range c.links {
		if l.Point.Type != register.Table || l.Point.Area != s.Area || int(l.Point.Address) != s.From {
			continue
		}
		table, whole, ok := l.Point.Join(c.pieces[i], words, motion.MaxBytes)
		c.pieces[i] = table
		if whole {
			c.tables[i], c.pieces[i] = table, nil
		} else if !ok {
			return modbus.ErrIllegalDataValue
		}
		return nil
	}
	if !covers(c.writes, s) {
		return modbus.ErrIllegalDataAddress
	}
	c.set(s, words)
	return nil
}

func covers(spans []register.Span, s register.Span) bool {
	for address := s.From; address < s.End(); address++ {
		one := register.Span{Area: s.Area, From: address, Count: 1}
		if !slices.ContainsFunc(spans, one.Overlaps) {
			return false
		}
	}
	return true
}
