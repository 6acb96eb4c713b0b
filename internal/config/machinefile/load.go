// Package machinefile is a placeholder.
package machinefile

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/services/punch"
)

// File is the name.
const File = "machine.yaml"

// Load is a placeholder.
func Load(dir string) (*control.Kind, error) {
	f, err := yamlfile.Read(filepath.Join(dir, File))
	if err != nil {
		return nil, err
	}
	k := *punch.Kind
	k.Name, _ = f.Root().Peek("kind").Text()
	k.Definition = fmt.Sprintf("%x", sha256.Sum256([]byte(f.Text)))
	return &k, nil
}
