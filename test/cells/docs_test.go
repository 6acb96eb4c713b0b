package cells

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/testkit/docgen"
)

var update = flag.Bool("update", false, "rewrite the generated parts of the docs")

func TestTheDocsFollowTheDeclarations(t *testing.T) {
	pages, err := filepath.Glob("../../docs/reference/machines/*.md")
	if err != nil {
		t.Fatal(err)
	}
	var covered []string
	for _, path := range append(pages, "../../docs/reference/common-alarms.md", "../../docs/reference/tasks.md", "../../docs/commission/safety.md") {
		page, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		current, names := docgen.Update(string(page), catalog.Kinds)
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
	for _, k := range catalog.Kinds {
		if !slices.Contains(covered, k.Control.Name) {
			t.Errorf("no page in docs/reference/machines has <!-- generated: %s -->", k.Control.Name)
		}
	}
}
