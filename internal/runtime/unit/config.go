package unit

import (
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/recipefile"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
)

// ConfigFor returns the configuration of the controller of a plant's unit.
func ConfigFor(p *plant.Plant, u *plant.Unit, kind *control.Kind) controller.Config {
	cfg := controller.Config{
		Name: u.Name, Kind: kind, Files: recipefile.Format{}, Feeder: u.Feeder, Maintenance: u.Maintenance, Fitting: u.Fitting, Inspection: u.Inspection,
	}
	cfg.CycleS = cfg.Recipes().CycleTimes()
	for _, m := range p.ModulesOf(u) {
		cfg.InputTimeout = max(cfg.InputTimeout, m.Watchdog)
		// takt-edge debounces a Modbus module's inputs itself.
		if m.Modbus == nil {
			cfg.Fitting.Filters = append(cfg.Fitting.Filters, plant.Filters(u.WiresOn(m.Name))...)
		}
	}
	return cfg
}
