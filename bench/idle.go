package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/taktworks/takt/bench/internal/lab"
)

// settleTime lets a service finish starting.
const settleTime = 2 * time.Second

type idleCommand struct {
	For time.Duration `default:"1m" help:"How long to measure."`
}

type idleFigures struct {
	// CPU is in percent of one core.
	CPU        float64 `json:"cpu_percent"`
	ResidentMB float64 `json:"resident_mb"`
}

func (c *idleCommand) Validate() error { return positive("--for", c.For) }

// Run measures the punch, with its feeder, its I/O and the rest of the plant in another process.
func (c *idleCommand) Run(s *session) error {
	var f idleFigures
	err := lab.With(s.ctx, func(ctx context.Context, l *lab.Lab) error {
		l.Source = s.source
		punch, err := startStoppedPunch(ctx, l)
		var uses [2]lab.Usage
		for i, wait := range []time.Duration{settleTime, c.For} {
			if err == nil {
				err = lab.Pass(ctx, wait)
			}
			if err == nil {
				uses[i], err = punch.Usage()
			}
		}
		f = idleFigures{round(100*(uses[1].CPUSeconds-uses[0].CPUSeconds)/c.For.Seconds(), 2), round(uses[1].ResidentMB, 1)}
		return err
	})
	if err != nil {
		return err
	}
	return s.print(f)
}

func startStoppedPunch(ctx context.Context, l *lab.Lab) (*lab.Process, error) {
	err := l.Build(ctx, lab.Module+"cmd/takt", lab.Module+"services/punch/cmd/takt-punch")
	if err == nil {
		_, err = l.Start(ctx, "takt", "up", "--idle", "--port-base", "0", "--data", "data", "--except", "punch-1")
	}
	var endpoints struct{ NATS string }
	if err == nil {
		err = lab.Until(ctx, "takt up", func() bool {
			text, _ := os.ReadFile(filepath.Join(l.Dir, "data", "endpoints.json"))
			return json.Unmarshal(text, &endpoints) == nil
		})
	}
	if err != nil {
		return nil, err
	}
	punch, err := l.Start(ctx, "takt-punch", "--unit", "punch-1", "--nats", endpoints.NATS)
	if err == nil {
		_, err = punch.Ready(ctx)
	}
	return punch, err
}

func (f idleFigures) table(w io.Writer) {
	fmt.Fprintf(w, "CPU %%\tRESIDENT MB\n%.2f\t%.1f\n", f.CPU, f.ResidentMB)
}
