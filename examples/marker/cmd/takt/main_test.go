package main

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const plantFile = "../../plant.yaml"

// build returns the path of one of this module's programs.
func build(t *testing.T, name string) string {
	t.Helper()
	program := filepath.Join(t.TempDir(), name)
	output(t, "go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", program, "../"+name)
	return program
}

func output(t *testing.T, program string, args ...string) []byte {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %s: %v\n%s", program, strings.Join(args, " "), err, &stderr)
	}
	return out
}

func decode[T any](t *testing.T, text []byte) (v T) {
	t.Helper()
	if err := json.Unmarshal(text, &v); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return v
}

func TestItSimulatesTheMarkerAndTheBuiltInKinds(t *testing.T) {
	takt := build(t, "takt")
	recipe := filepath.Join(t.TempDir(), "tag-10.yaml")
	if err := os.WriteFile(recipe, []byte("version: 1\nname: tag-10\nbased_on: tag-8\ncharacters: 10\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for want, args := range map[string][]string{
		"tag-8":  {"marker-1", "--plant", plantFile},
		"tag-10": {"marker-1", "--plant", plantFile, "--recipe", recipe},
		"rim-15": {"punch-1", "--recipe", "rim-15"},
	} {
		shift := decode[struct {
			Recipe                     string
			Good, Physical, Violations int
		}](t, output(t, takt, append([]string{"sim", "run", "--for", "2m", "--json"}, args...)...))
		if shift.Recipe != want || shift.Good == 0 || shift.Good != shift.Physical || shift.Violations != 0 {
			t.Errorf("%s gives %+v", want, shift)
		}
	}
}

func TestNoServiceLinksATwinOrABroker(t *testing.T) {
	for pkg := range strings.FieldsSeq(string(output(t, "go", "list", "-deps", "../takt-marker", "../takt-gateway", "../takt-edge"))) {
		if strings.HasSuffix(pkg, "/twin") || strings.Contains(pkg, "nats-server") {
			t.Errorf("a service links %s", pkg)
		}
	}
}
