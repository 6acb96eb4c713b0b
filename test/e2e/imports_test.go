package e2e

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/taktworks/takt/"

// service returns the service that a package belongs to, or "".
func service(path string) string {
	if rest, ok := strings.CutPrefix(path, module+"services/"); ok {
		name, _, _ := strings.Cut(rest, "/")
		return name
	}
	return ""
}

func TestImportRules(t *testing.T) {
	list := exec.CommandContext(t.Context(), "go", "list", "-f", "{{.ImportPath}} {{join .Deps \" \"}}", "./internal/...", "./services/...")
	list.Dir = "../.."
	out, err := list.Output()
	if err != nil || !strings.Contains(string(out), "cmd/takt-punch ") {
		t.Fatalf("go list: %v\n%s", err, out)
	}
	simulates := func(path string) bool {
		return strings.HasPrefix(path, module) && slices.Contains(strings.Split(path, "/"), "twin") || strings.Contains(path, "nats-server")
	}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		for pkg, deps := paths[0], paths[1:]; len(deps) > 0; deps = deps[1:] {
			switch dep := deps[0]; {
			case strings.HasSuffix(dep, "/signals") && slices.Contains(paths, module+"catalog/iolist") && (service(pkg) == "edge" || service(pkg) == "gateway"):
				// These two programs wire every kind, and have its I/O list alone.
			case service(dep) != "" && service(dep) != service(pkg):
				t.Errorf("%s imports another service's %s", pkg, dep)
			case strings.Contains(pkg, "/cmd/") && simulates(dep):
				t.Errorf("%s links %s", pkg, dep)
			case simulates(pkg) && service(pkg) != "" && dep == module+"internal/control":
				t.Errorf("the twin %s can see the controller", pkg)
			}
		}
	}
}
