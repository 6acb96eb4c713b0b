// Package coupler serves a twin's I/O as a Modbus TCP device, with the watchdog that its plant file describes.
// It stands in for a bus coupler or a motion controller, and copies no maker's.
package coupler

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"math"
	"sync"
	"syscall"
	"time"

	"github.com/simonvetter/modbus"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/register"
	"github.com/taktworks/takt/sdk/signal"
)

// Coupler is one device.
type Coupler struct {
	module plant.Module
	links  []plant.Link
	// reads and writes are the addresses that it has.
	reads, writes []register.Span

	mu     sync.Mutex
	memory map[cell]uint16
	// tables are the last whole ones, and pieces those that are arriving, both by link.
	tables, pieces [][]byte
	watchdog       deviceWatchdog
}

type cell struct {
	area    register.Area
	address int
}

// New returns a device whose outputs are safe.
func New(m plant.Module, u *plant.Unit, signals *signal.List) *Coupler {
	c := &Coupler{module: m, links: u.Links(m.Name, signals), memory: map[cell]uint16{}}
	c.reads, c.writes = m.Modbus.Requests(c.links)
	c.tables, c.pieces = make([][]byte, len(c.links)), make([][]byte, len(c.links))
	for _, l := range c.links {
		if l.Ref.Output {
			c.put(l.Point, l.ToRaw(l.Ref.Type, l.Ref.Safe))
		}
	}
	return c
}

// Run serves until ctx ends.
func (c *Coupler) Run(ctx context.Context) error {
	address := c.module.Modbus.Address
	server, err := modbus.NewServer(&modbus.ServerConfiguration{URL: "tcp://" + address, Logger: log.New(io.Discard, "", 0)}, handler{c})
	if err == nil {
		err = server.Start()
	}
	if errors.Is(err, syscall.EADDRINUSE) {
		return fmt.Errorf("port in use: %s is taken; stop the program that has it, or give module %s another address", address, c.module.Name)
	} else if err != nil {
		return fmt.Errorf("the twin cannot serve module %s at %s (%w): correct its address", c.module.Name, address, err)
	}
	<-ctx.Done()
	return server.Stop()
}

// Exchange is one step of the twin: it takes this device's inputs from in, and puts its outputs into out.
func (c *Coupler) Exchange(in signal.Inputs, out *signal.Outputs) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.watch(time.Now())
	for i, l := range c.links {
		switch {
		case !l.Ref.Output:
			// Clamp a value that is out of range, as an analog input module does.
			c.put(l.Point, l.Point.Type.Clamp(l.ToRaw(l.Ref.Type, in[l.Ref.Index])))
		case l.Ref.Type == signal.Table:
			out.Tables[l.Ref.Index] = c.tables[i]
		default:
			if v := l.FromRaw(l.Ref.Type, l.Point.Read(c.get(l.Point.Span()))); !math.IsNaN(v) {
				out.Values[l.Ref.Index] = v
			}
		}
	}
}

func (c *Coupler) get(s register.Span) []uint16 {
	words := make([]uint16, s.Count)
	for i := range words {
		words[i] = c.memory[cell{s.Area, s.From + i}]
	}
	return words
}

func (c *Coupler) set(s register.Span, words []uint16) {
	for i, w := range words {
		c.memory[cell{s.Area, s.From + i}] = w
	}
}

func (c *Coupler) put(p register.Point, raw float64) {
	if p.Type == register.Table {
		return
	}
	words := c.get(p.Span())
	fits := p.Write(words, raw)
	if fits {
		c.set(p.Span(), words)
	}
}
