//go:build long

package e2e

import (
	"os"
	"path/filepath"
	"testing"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// saved writes a file, and returns its path.
func saved(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func rimFile(t *testing.T, name, values string) string {
	return saved(t, "rim.yaml", "version: 1\nbased_on: rim-15\nname: "+name+"\n"+values)
}

func TestAStoredVersionReachesTheNextOrderAndNotTheRunningOne(t *testing.T) {
	t.Parallel()
	data := t.TempDir()
	p := up(t, data, "--idle", "--plant", punchCell)
	p.refuses("tilt load", "recipe store "+rimFile(t, "rim-15", "mass_kg: 40\n"))
	p.refuses("rim.yaml:4", "recipe store "+rimFile(t, "rim-15", "mass_kg: 1,5\n"))
	p.says("recipe store "+saved(t, "same.yaml", p.Takt("recipe show rim-15")), "version 1 has these values already")

	p.run(2)
	p.untilStep("tilt cradle")
	heavier := rimFile(t, "rim-15", "mass_kg: 11\n")
	for range 2 {
		p.says("recipe store --request-id once --note =heavier "+heavier, "stored rim-15 version 2", "mass_kg was 10, and is 11")
	}
	p.refuses("latest version of \"rim-15\" is 2, not 1", "recipe store --replaces 1 "+rimFile(t, "rim-15", "mass_kg: 12\n"))
	p.refuses("has no version 3", "order add --machine punch-1 --recipe rim-15 --recipe-version 3 --quantity 1")
	p.Takt("order add --machine punch-1 --recipe rim-15 --id B --quantity 1")
	p.Until("punch-1", "to make both orders", func(s *taktv1.UnitStatus) bool { return s.GetGood() == 3 })
	p.says("trace --json punch-1-00000002", `"recipe_version":1`, `mass_kg: 10\n`)
	p.says("trace --json punch-1-00000003", `"recipe_version":2`, `mass_kg: 11\n`)

	p.Takt("recipe store " + rimFile(t, "light", "mass_kg: 7\n"))
	p.Stop()
	p = up(t, data, "--idle", "--plant", punchCell)
	p.says("recipe versions rim-15 --format csv", "'=heavier")
	p.says("recipe show rim-15 --version 1", "mass_kg: 10\n")
	p.says("recipe check light", "light")
	p.Takt("order import " + saved(t, "orders.csv", "id,machine,recipe,quantity\nC,punch-1,light,1\n"))
	p.Until("punch-1", "to take the new recipe", func(s *taktv1.UnitStatus) bool { return s.GetJob().GetRecipe() == "light" })
}
