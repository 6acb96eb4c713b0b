package plant

import (
	"fmt"
	"slices"

	"github.com/taktworks/takt/internal/config/yamlfile"
)

// moduleUse is a line on which a unit names a module.
type moduleUse struct {
	module string
	unit   string
	line   int
}

func (r *reader) useModule(u *Unit, v yamlfile.Value) string {
	name := readReference("module", v)
	if name != "" && u.Name != "" {
		r.moduleUses = append(r.moduleUses, moduleUse{module: name, unit: u.Name, line: v.Line()})
	}
	return name
}

// linkModules checks that each module in use is declared and serves one unit.
func (r *reader) linkModules() {
	firstUse := map[string]moduleUse{}
	for _, use := range r.moduleUses {
		if _, used := firstUse[use.module]; !used {
			firstUse[use.module] = use
		}
	}
	declared := map[string]bool{}
	// Only a free module is worth suggesting: punch-1-io is no remedy for punch-2-io.
	var free []string
	for _, m := range r.plant.Modules {
		declared[m.Name] = true
		if _, used := firstUse[m.Name]; !used {
			free = append(free, m.Name)
		}
	}
	type claim struct{ module, unit string }
	judged := map[claim]bool{}
	for _, use := range r.moduleUses {
		if judged[claim{use.module, use.unit}] {
			continue
		}
		judged[claim{use.module, use.unit}] = true
		switch first := firstUse[use.module]; {
		case !declared[use.module]:
			r.report.Add(use.line, "unknown module "+yamlfile.Quote(use.module), suggestOr(use.module, free, "add it under modules"))
		case first.unit != use.unit:
			r.report.Add(use.line,
				fmt.Sprintf("module %s serves both %s on line %d and %s",
					yamlfile.Quote(use.module), yamlfile.Quote(first.unit), first.line, yamlfile.Quote(use.unit)),
				"give each unit its own module")
		}
	}
}

// linkFeeders tells each feeder which machine it feeds.
func (r *reader) linkFeeders() {
	p := &r.plant
	var unknown []*Unit
	for i := range p.Units {
		u := &p.Units[i]
		if u.Feeder == "" {
			continue
		}
		switch feeder := p.Unit(u.Feeder); {
		case feeder == nil:
			unknown = append(unknown, u)
		case feeder == u:
			r.report.Add(u.FeederLine, fmt.Sprintf("unit %s feeds itself", yamlfile.Quote(u.Name)), "name a feeder unit, "+orByHand)
		case feeder.Feeds != "":
			r.report.Add(u.FeederLine,
				fmt.Sprintf("feeder %s already feeds %s on line %d",
					yamlfile.Quote(u.Feeder), yamlfile.Quote(feeder.Feeds), p.Unit(feeder.Feeds).FeederLine),
				"give each machine its own feeder")
		default:
			feeder.Feeds = u.Name
		}
	}
	var free []string
	for _, u := range p.Units {
		if u.Feeder == "" && u.Feeds == "" {
			free = append(free, u.Name)
		}
	}
	for _, u := range unknown {
		r.report.Add(u.FeederLine, "unknown feeder "+yamlfile.Quote(u.Feeder), suggestOr(u.Feeder, free, "add it under units, "+orByHand))
	}
}

// checkSharing checks that no two modules are one device. Each would keep the other's watchdog fed, or take its messages.
func (r *reader) checkSharing() {
	p := &r.plant
	owners := map[string]*Module{}
	for i := range p.Modules {
		m := &p.Modules[i]
		var claims []string
		if m.JSON != nil {
			reads, writes := p.Topics(m)
			for _, topic := range slices.Concat(reads, writes) {
				claims = append(claims, "the topic "+yamlfile.Quote(topic))
			}
		} else if m.Modbus != nil {
			claims = []string{fmt.Sprintf("unit id %d at %s", m.Modbus.UnitID, yamlfile.Quote(m.Modbus.Address))}
		}
		for _, claim := range claims {
			if first := owners[claim]; first != nil && first != m {
				r.report.Add(m.Line, fmt.Sprintf("module %s has %s, like %s on line %d", yamlfile.Quote(m.Name), claim, yamlfile.Quote(first.Name), first.Line),
					"give each module a device of its own")
				break
			}
			owners[claim] = m
		}
	}
}

// checkGateways keeps a gateway's name apart from the units', with which it shares subjects and Kubernetes names.
func (r *reader) checkGateways() {
	for _, u := range r.plant.Units {
		if u.Gateway != "" && (r.plant.Unit(u.Gateway) != nil || r.plant.Unit(GatewayName+"-"+u.Gateway) != nil) {
			r.report.Add(u.Line, fmt.Sprintf("gateway %s has a unit's name", yamlfile.Quote(u.Gateway)), "choose another name")
		}
	}
}

const orByHand = `or remove "feeder" to load by hand`

func suggestOr(word string, valid []string, otherwise string) string {
	if _, ok := yamlfile.Closest(word, valid); ok {
		return yamlfile.Suggest(word, valid)
	}
	return otherwise
}
