// Package test checks the project as a whole: its layers and its manual. Its folders hold the tests of the built programs.
package test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/taktworks/takt/"

// layers lists the folders from the top down. A package imports only from its own layer and those below.
var layers = [][]string{
	{"cmd", "cli", "catalog", "bench", "examples", "test", "internal/testkit"},
	{"services"},
	{"internal/runtime"},
	{"internal/eventlog", "internal/fieldbus"},
	{"internal/config", "internal/access", "internal/report"},
	{"sdk"},
	{"proto"},
}

// pkg is a package of this module, with paths that lack the module's prefix.
type pkg struct {
	path string
	// deps are transitive.
	deps []string
}

func listPackages(t *testing.T) (all []pkg) {
	t.Helper()
	list := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...")
	list.Dir = ".."
	out, err := list.Output()
	if err != nil || !strings.Contains(string(out), "cmd/takt-punch ") {
		t.Fatalf("go list: %v\n%s", err, out)
	}
	for line := range strings.Lines(string(out)) {
		// The standard library has internal packages too.
		paths := slices.DeleteFunc(strings.Fields(line), func(path string) bool { return !strings.Contains(path, ".") })
		for i, path := range paths {
			paths[i] = strings.TrimPrefix(path, module)
		}
		all = append(all, pkg{paths[0], paths[1:]})
	}
	return all
}

func under(path string, folders ...string) bool {
	return slices.ContainsFunc(folders, func(f string) bool { return path == f || strings.HasPrefix(path, f+"/") })
}

func layerOf(path string) int {
	return slices.IndexFunc(layers, func(folders []string) bool { return under(path, folders...) })
}

// serviceOf returns the service that a package belongs to, or "".
func serviceOf(path string) string {
	if folders := strings.Split(path, "/"); folders[0] == "services" {
		return folders[1]
	}
	return ""
}

func isTwin(path string) bool {
	return under(path, "sdk/twin", "internal/config/twinfile") || serviceOf(path) != "" && strings.HasSuffix(path, "/twin")
}

// isCore reports whether a package is part of the control core, or is the logic of a machine or feeder.
func isCore(path string) bool {
	if under(path, "sdk") {
		return !under(path, "sdk/sim") && !strings.HasSuffix(path, "test")
	}
	return under(path, "services") && !under(path, "services/connector", "services/edge", "services/gateway", "services/hmi", "services/line", "services/machine") && !strings.Contains(path, "/cmd/")
}

// forbidden says why a package may not depend on another, or returns "".
func forbidden(p pkg, dep string) string {
	isProgram := serviceOf(p.path) != "" && strings.Contains(p.path, "/cmd/") || p.path == "services/machine"
	// These programs wire every kind, or must know every name, so they link every I/O list.
	wiresEveryKind := isProgram && under(p.path, "services/edge", "services/gateway", "services/machine/cmd")
	switch {
	case wiresEveryKind && (dep == "catalog/iolist" || strings.HasSuffix(dep, "/signals")), strings.HasSuffix(p.path, "/historytest"):
		return ""
	case layerOf(dep) >= 0 && layerOf(dep) < layerOf(p.path):
		return "that is a higher layer"
	case serviceOf(p.path) != "" && serviceOf(dep) != "" && serviceOf(dep) != serviceOf(p.path):
		return "no service imports another"
	case isProgram && (isTwin(dep) || strings.Contains(dep, "nats-server")):
		return "no service links a twin or a broker"
	case isTwin(p.path) && under(dep, "sdk/control", "sdk/device", "sdk/sequence", "sdk/recipe"):
		return "a twin shares only signal names with its controller"
	case under(p.path, "services/hmi", "services/connector") && strings.Contains(dep, "nats-io"):
		return "the web interface and the connectors use only the public API"
	case isProgram && !under(p.path, "services/hmi") && strings.Contains(dep, "excelize"):
		return "of the services, only the web interface reads workbooks"
	case isCore(p.path) && (under(dep, "internal") || strings.Contains(dep, "nats-io") || strings.Contains(dep, "mqtt") || strings.Contains(dep, "yaml")):
		return "the control core links no NATS, MQTT, YAML or plant file"
	case isCore(p.path) && under(p.path, "sdk") && !under(p.path, "sdk/control") && under(dep, "google.golang.org/grpc"):
		return "nothing below control links gRPC"
	}
	return ""
}

func TestImportsKeepToTheLayers(t *testing.T) {
	for _, p := range listPackages(t) {
		if layerOf(p.path) < 0 {
			t.Errorf("%s is in no layer", p.path)
		}
		for _, dep := range p.deps {
			if why := forbidden(p, dep); why != "" {
				t.Errorf("%s depends on %s: %s", p.path, dep, why)
			}
		}
	}
}

func TestEachImportRuleRefusesSomething(t *testing.T) {
	for _, edge := range [][2]string{
		{"sdk/sim", "internal/config/plant"},
		{"services/line", "services/punch"},
		{"services/punch/cmd/takt-punch", "services/punch/twin"},
		{"services/machine", "sdk/twin"},
		{"services/punch/twin", "sdk/device"},
		{"services/hmi", "github.com/nats-io/nats.go"},
		{"services/connector", "github.com/nats-io/nats.go"},
		{"services/line/cmd/takt-line", "github.com/xuri/excelize/v2"},
		{"services/punch", "internal/config/plant"},
		{"sdk/control/controller", "github.com/goccy/go-yaml"},
		{"sdk/sequence", "google.golang.org/grpc"},
	} {
		if forbidden(pkg{path: edge[0]}, edge[1]) == "" {
			t.Errorf("%s may depend on %s", edge[0], edge[1])
		}
	}
}
