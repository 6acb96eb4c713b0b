package plant

import (
	"fmt"

	"github.com/taktworks/takt/internal/config/yamlfile"
)

func (r *reader) readUnits(v yamlfile.Value) {
	entries, ok := v.List()
	if ok && len(entries) == 0 {
		v.Refuse("the plant has no units", "list at least one")
	}
	names := nameLines{}
	for _, entry := range entries {
		keys, _ := entry.Mapping("name", "kind", "feeder", "gateway", "module", "wiring", "outputs", "settings", "twin", "maintenance", "fault_codes",
			"checks", "confirm_changeover", "approve_first_piece", "pack")
		name, kind := keys.Required("name", "punch-1"), keys.Required("kind", "punch")
		feeder, wiring := keys.Optional("feeder"), keys.Required("wiring", "{air_ok: I1}")
		u := Unit{
			Name: readName("unit", name), Kind: readReference("kind", kind), Feeder: readReference("feeder", feeder),
			Line: entry.Line(), KindLine: kind.Line(), FeederLine: feeder.Line(), WiringLine: wiring.Line(),
		}
		if reservedUnit(u.Name) {
			name.Refuse(fmt.Sprintf("unit name %q is reserved for a Takt service", u.Name), "choose another name")
		}
		u.Gateway = readName("gateway", keys.Optional("gateway"))
		r.readWiring(&u, keys, wiring)
		u.Fitting.Settings, u.Twin = readValues(keys.Optional("settings")), readValues(keys.Optional("twin"))
		u.Fitting.FaultCodes = readFaultCodes(&u, keys.Optional("fault_codes"))
		u.Maintenance = readMaintenance(keys.Optional("maintenance"))
		u.Inspection = readInspection(keys)
		if u.Name == "" {
			continue
		}
		unique := names.claim("unit", u.Name, name)
		if unique {
			r.plant.Units = append(r.plant.Units, u)
		}
	}
}

// readReference reads the name of something that is declared elsewhere.
func readReference(key string, v yamlfile.Value) string {
	name, ok := v.Text()
	if ok && name == "" {
		v.Refuse(fmt.Sprintf("%q is empty", key), "write a name between the quotes")
	}
	return name
}
