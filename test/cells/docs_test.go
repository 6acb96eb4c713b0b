package cells

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/testkit/docgen"
	"github.com/taktworks/takt/sdk/control"
)

var update = flag.Bool("update", false, "rewrite the generated parts of the docs")

func TestTheDocsFollowTheDeclarations(t *testing.T) {
	var kinds []*control.Kind
	for _, k := range catalog.Kinds {
		kinds = append(kinds, k.Control)
	}
	pages, err := filepath.Glob("../../docs/reference/machines/*.md")
	if err != nil {
		t.Fatal(err)
	}
	var covered []string
	for _, path := range append(pages, "../../docs/reference/common-alarms.md", "../../docs/reference/tasks.md") {
		page, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		current, names := docgen.Update(string(page), kinds)
		covered = append(covered, names...)
		if current == string(page) {
			continue
		}
		if !*update {
			t.Errorf("%s is out of date: run go test ./test/cells -run Docs -update", path)
		} else if err := os.WriteFile(path, []byte(current), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for _, k := range kinds {
		if !slices.Contains(covered, k.Name) {
			t.Errorf("no page in docs/reference/machines has <!-- generated: %s -->", k.Name)
		}
	}
}
