package catalog

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/plant/starter"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/sdk/kind"
)

func TestNewPlantsHaveDeadbandsOnlyWhereNothingWaitsForSmallSteps(t *testing.T) {
	files := []string{""}
	for _, modbus := range []bool{false, true} {
		var text bytes.Buffer
		must.Do(t, starter.Write(&text, starter.Config{Site: "works", Machines: starter.Machines(Kinds.Infos()), Modbus: modbus, Kinds: Kinds.Infos()}))
		file := filepath.Join(t.TempDir(), "plant.yaml")
		must.Do(t, os.WriteFile(file, text.Bytes(), 0o600))
		files = append(files, file)
	}
	want := []kind.Filter{{Input: "angle", Deadband: 5}, {Input: "feed_elapsed", Deadband: 0.1}, {Input: "wire_position", Deadband: 10}}
	for _, file := range files {
		p, err := plant.LoadChecked(file, Kinds.Infos())
		must.Do(t, err)
		var got []kind.Filter
		for _, u := range p.Units {
			got = append(got, plant.Filters(u.Wiring)...)
		}
		if len(got) != len(want) || slices.ContainsFunc(want, func(f kind.Filter) bool { return !slices.Contains(got, f) }) {
			t.Errorf("%s has %+v; want %+v", p.File, got, want)
		}
	}
}
