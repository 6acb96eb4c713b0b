// Package twinfile is a placeholder.
package twinfile

import (
	"path/filepath"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/twin"
	punch "github.com/taktworks/takt/services/punch/twin"
)

// File is the name.
const File = "twin.yaml"

// Load is a placeholder.
func Load(dir string, _ *signal.List) (*twin.Kind, error) {
	if _, err := yamlfile.Read(filepath.Join(dir, File)); err != nil {
		return nil, err
	}
	return punch.Kind, nil
}
