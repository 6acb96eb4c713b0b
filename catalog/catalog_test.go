package catalog

import (
	"testing"

	"github.com/taktworks/takt/catalog/iolist"
)

func TestEveryKindHasItsIOList(t *testing.T) {
	for _, k := range Kinds {
		if iolist.Kinds[k.Control.Name] != k.Control.Signals {
			t.Errorf("add %s to catalog/iolist", k.Control.Name)
		}
	}
}
