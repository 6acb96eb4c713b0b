package up

import (
	"context"
	"slices"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/services/connector"
)

// Connect runs the plant file's connectors until ctx ends. It must return before Stop is called.
func (p *Plant) Connect(ctx context.Context, say func(string)) {
	names := slices.DeleteFunc(slices.Clone(plant.ConnectorNames), func(name string) bool { return !p.includes(name) })
	if !p.includes(plant.LineName) {
		if slices.ContainsFunc(p.cfg.Plant.Connectors.Names(), p.includes) {
			say("The connectors need the line service: run each with takt-connector.")
		}
		return
	}
	env := serve.Env{Plant: p.plants.Latest(), Plants: p.plants, Log: p.log.With("service", "connector"), Metrics: p.metrics, Ready: func() {}}
	if err := connector.Service(connector.Config{Names: names, Server: p.Endpoints.GRPC, Credentials: p.identities.of, Say: say})(ctx, env); err != nil {
		say("The connectors have not started: " + err.Error())
	}
}
