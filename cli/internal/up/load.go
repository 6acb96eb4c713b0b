package up

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/broker"
	"github.com/taktworks/takt/internal/runtime/simulation"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/sim"
)

// Load fills a new data directory with a simulated past, and returns each machine's result.
func Load(ctx context.Context, cfg Config, past simulation.Past) ([]sim.Result, error) {
	p := &Plant{cfg: cfg}
	defer p.release()
	if err := p.openData(ctx); err != nil {
		return nil, err
	}
	b, err := broker.Start(broker.Config{Dir: filepath.Join(cfg.Data, "nats"), Log: p.log, NoSync: true})
	if err != nil {
		return nil, err
	}
	p.undo = append(p.undo, b.Stop)
	p.cfg.NATS = b.NATSURL()
	if err := p.openJournal(ctx); err != nil {
		return nil, err
	}
	loader, err := p.journal.NewLoader(ctx)
	if errors.Is(err, journal.ErrNotEmpty) {
		return nil, fmt.Errorf("%s already has records, and simulated ones are never mixed with them: choose a new directory with --data", cfg.Data)
	} else if err != nil {
		return nil, err
	}
	if err := p.keepApart(ctx); err != nil {
		return nil, err
	}
	results, err := p.load(ctx, loader, past)
	if err != nil {
		return nil, fmt.Errorf("%w; %s holds only part of the time: delete it", err, cfg.Data)
	}
	return results, nil
}

func (p *Plant) load(ctx context.Context, loader *journal.Loader, past simulation.Past) ([]sim.Result, error) {
	memories := map[string]*taktv1.UnitMemory{}
	for _, name := range p.cfg.Plant.UnitNames() {
		memories[name] = new(taktv1.UnitMemory)
	}
	results, err := past.Write(ctx, simulation.Kinds(p.cfg.Kinds, p.cfg.Plant), p.cfg.Plant, func(records []simulation.Record) error {
		for _, r := range records {
			if err := loader.Add(ctx, r.Unit, r.At, r.Data); err != nil {
				return err
			}
			p.cfg.Progress.Report("Simulating", uint64(max(r.At.Sub(past.From), 0)), uint64(past.For))
			if m := memories[r.Unit]; m != nil {
				controller.Remember(m, r.At, r.Data)
			}
		}
		return loader.Flush(ctx)
	})
	// With these, no unit has to read all its events when it starts.
	for name, m := range memories {
		err = cmp.Or(err, p.journal.SaveSnapshot(ctx, name, m, loader.End(name)))
	}
	return results, err
}
