// Package edge is the cabinet agent. It polls Modbus TCP devices, and speaks for each as a Sparkplug B node.
// The node, with its epoch and its watchdog, is the one that the twin has.
package edge

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/sdk/signal"
)

// Config says which broker and which modules an agent serves.
type Config struct {
	// MQTT is the broker's URL, such as tcp://127.0.0.1:1883.
	MQTT string
	// Modules is empty for every Modbus module that is wired, or, with credentials, for the module that they name.
	Modules []string
	// Choose, if set, picks among the wired Modbus modules instead, and may pick none.
	Choose  func(*plant.Module, *plant.Unit) bool
	Signals signal.Lists
}

// Service returns the agent. It waits for a broker or a device that is down, and leaves the outputs safe when it ends.
func Service(c Config) serve.Service {
	return func(ctx context.Context, env serve.Env) error {
		c := c
		if c.Choose == nil {
			names, err := c.choose(env)
			if err != nil {
				return err
			}
			every := len(c.Modules) == 0 && env.Credentials == nil
			c.Choose = func(m *plant.Module, _ *plant.Unit) bool { return every || slices.Contains(names, m.Name) }
		}
		m := newMetrics(env.Metrics)
		return env.Keep(ctx, func(p *plant.Plant) ([]serve.Plan, error) {
			env := env
			env.Plant = p
			return c.plan(env, m)
		})
	}
}

func (c Config) plan(env serve.Env, m metrics) (plans []serve.Plan, err error) {
	signals := env.Plant.Signals(c.Signals)
	for _, spec := range env.Plant.Modules {
		name, u := spec.Name, env.Plant.UnitOf(spec.Name)
		if spec.Modbus == nil || u == nil || !c.Choose(&spec, u) {
			continue
		}
		if err := env.Plant.CheckIO(u, signals[u.Kind]); err != nil {
			return nil, err
		}
		plans = append(plans, serve.Plan{Name: name, Digest: env.Plant.WiringDigest(u.Name), Make: func() serve.Part {
			return newModule(env, c.MQTT, name, u.Signals(signals), m)
		}})
	}
	return plans, nil
}

func (c Config) choose(env serve.Env) ([]string, error) {
	var all []string
	for _, m := range env.Plant.Modules {
		if m.Modbus != nil && env.Plant.UnitOf(m.Name) != nil {
			all = append(all, m.Name)
		}
	}
	if all == nil {
		return nil, fmt.Errorf(`%s has no Modbus module with wires on it: give a module its "modbus", or start from takt plant init --io modbus`, env.Plant.File)
	}
	names := slices.Compact(slices.Sorted(slices.Values(c.Modules)))
	if env.Credentials != nil {
		id := env.Credentials.Identity()
		if id.Role != access.Module || len(names) > 0 && !slices.Equal(names, []string{id.Name}) {
			return nil, fmt.Errorf("the credentials are those of %s: run one takt-edge for each module, with that module's folder", id)
		}
		names = []string{id.Name}
	}
	for _, name := range names {
		if !slices.Contains(all, name) {
			return nil, fmt.Errorf("%s has no Modbus module %q with wires on it: use one of %s", env.Plant.File, name, strings.Join(all, ", "))
		}
	}
	if len(names) == 0 {
		return all, nil
	}
	return names, nil
}
