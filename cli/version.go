package cli

import (
	"fmt"
	"runtime"

	"github.com/taktworks/takt/internal/runtime/version"
)

type versionCommand struct{}

type versionJSON struct {
	Version  string `json:"version"`
	Go       string `json:"go"`
	Platform string `json:"platform"`
}

func (versionCommand) Run(s *session) error {
	v := versionJSON{Version: version.Name(), Go: runtime.Version(), Platform: runtime.GOOS + "/" + runtime.GOARCH}
	if s.JSON {
		return printJSON(s, v)
	}
	_, err := fmt.Fprintln(s.out, "takt", v.Version, v.Go, v.Platform)
	return err
}
