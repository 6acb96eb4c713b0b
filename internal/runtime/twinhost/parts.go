package twinhost

import (
	"cmp"
	"context"
	"slices"

	"github.com/prometheus/client_golang/prometheus"
	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/fieldbus/node"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/internal/runtime/simulation"
	"github.com/taktworks/takt/sdk/sim"
)

// host makes a part of each cell.
type host struct {
	Config

	env     serve.Env
	log     *journal.Journal
	refused *prometheus.CounterVec
	api     api
}

func (h *host) plan(p *plant.Plant) (plans []serve.Plan, err error) {
	kinds := simulation.Kinds(h.Kinds, p)
	if err := cmp.Or(p.Check(kinds.Infos()), h.Check(p)); err != nil {
		return nil, err
	}
	env := h.env
	env.Plant = p
	for i, machine := range p.Machines() {
		if machine.InCellOf(h.Wired) {
			continue
		}
		plans = append(plans, serve.Plan{Name: machine.Name, Digest: p.CellDigest(machine.Name, true), Make: func() serve.Part {
			c := newCell(env, kinds, h.MQTT, h.refused, machine, uint64(i))
			h.api.add(c)
			return part{h, c, machine, kinds.Named(machine.Kind)}
		}})
	}
	h.api.order(p.UnitNames())
	return plans, nil
}

// part is a cell's twin, from its making until the plant file changes it.
type part struct {
	host    *host
	cell    *cell
	machine *plant.Unit
	kind    sim.Kind
}

func (p part) Run(ctx context.Context) error {
	defer p.host.api.remove(p.cell)
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return p.cell.run(ctx) })
	group.Go(func() error {
		return p.cell.followOrders(ctx, p.host.log, p.kind, p.machine.Name)
	})
	return group.Wait()
}

// InUse goes by the outputs for a Modbus device, which does not know whether takt-edge is armed.
func (p part) InUse() bool {
	p.cell.mu.Lock()
	defer p.cell.mu.Unlock()
	return slices.ContainsFunc(p.cell.units, func(u *unit) bool {
		return slices.ContainsFunc(u.nodes, (*node.Node).Armed) || u.couplers != nil && !u.body.Out.Safe()
	})
}
