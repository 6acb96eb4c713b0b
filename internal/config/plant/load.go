package plant

import (
	_ "embed" // for the built-in plant
	"fmt"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/kind"
)

// Version is the format of plant file that this program reads.
const Version = 1

// DemoFile is what messages call the built-in plant.
const DemoFile = "demo.yaml (built in)"

//go:embed demo.yaml
var demo string

// DemoText returns the built-in plant's file.
func DemoText() []byte { return []byte(demo) }

// Error is the type of each error that Load, Parse, Check and CheckUnit return. It lists every fault.
type Error = yamlfile.Error

// Load reads the plant file at path, or the built-in plant if path is empty.
func Load(path string) (*Plant, error) {
	if path == "" {
		return Parse(DemoFile, DemoText())
	}
	f, err := yamlfile.Read(path)
	if err != nil {
		return nil, err
	}
	return read(f)
}

// Parse reads the contents of a plant file, and checks all that it can without knowing the kinds.
func Parse(file string, data []byte) (*Plant, error) {
	f, err := yamlfile.Parse(file, data)
	if err != nil {
		return nil, err
	}
	return read(f)
}

// reader builds a Plant. It continues past a fault, so that one run shows them all.
type reader struct {
	report *yamlfile.Report
	plant  Plant
	// modules holds the plant's modules by name.
	modules map[string]*Module
	// moduleUses holds each place where a unit takes a module, in the units' order.
	moduleUses []moduleUse
}

func read(f *yamlfile.File) (*Plant, error) {
	// Another version has other keys: complaints about them would only hide the cause.
	if !checkVersion(f.Root().Peek("version")) {
		return nil, f.Err()
	}
	r := reader{report: &f.Report, plant: Plant{File: f.File, Text: f.Text}}
	top, _ := f.Root().Mapping("version", "site", "time_zone", "date_order", "shifts", "holidays", "downtime_reasons", "kinds", "modules", "units", "connectors")
	top.Required("version", "1")
	r.plant.Site = readName("site", top.Required("site", "my-plant"))
	r.plant.Calendar = readCalendar(top)
	r.plant.Reasons = readReasons(top.Optional("downtime_reasons"))
	r.readKinds(top.Optional("kinds"))
	modulesKnown := r.readModules(top.Required("modules", "[{name: punch-1-io}]"))
	r.readUnits(top.Required("units", "[{name: punch-1, ...}]"))
	if modulesKnown {
		r.linkModules()
		r.checkSharing()
	}
	r.linkFeeders()
	r.checkGateways()
	r.checkMonitored()
	r.checkInspections()
	r.readConnectors(top.Optional("connectors"))
	if err := f.Err(); err != nil {
		return nil, err
	}
	r.plant.Written, r.plant.SiteLine = readWritten(f.Root()), f.Root().Peek("site").Line()
	return &r.plant, nil
}

func checkVersion(v yamlfile.Value) bool {
	if !v.Present() {
		return true
	}
	n, ok := v.Number()
	switch {
	case !ok:
	case n > Version:
		v.Refuse(fmt.Sprintf("version %v is later than this Takt reads", n), fmt.Sprintf("upgrade Takt, or write the file as version %d", Version))
	case n < Version:
		v.Refuse(fmt.Sprintf("there is no version %v", n), fmt.Sprintf("write version: %d", Version))
	}
	return ok && n == Version
}

// LoadChecked is Load for a plant whose kinds are all written in Go. It checks the whole plant.
func LoadChecked(path string, kinds []kind.Info) (*Plant, error) {
	p, err := Load(path)
	if err != nil {
		return nil, err
	}
	return p, p.Check(kinds)
}
