// Takt-line runs the line service: orders, recipes, history, and one address for every unit.
package main

import (
	"context"

	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/services/line"
)

type program struct {
	serve.Flags

	Data    string `placeholder:"DIR" help:"Where to keep the history (default: a temporary directory, so it is rebuilt from the event log at each start)."`
	Archive string `placeholder:"DIR" help:"The folder of the archived events, if there are any (default: where takt archive put them)."`
}

func (p *program) Serve(ctx context.Context, env serve.Env) error {
	return line.Service(line.Config{Data: p.Data, Archive: p.Archive})(ctx, env)
}

func main() {
	serve.Main("takt-line", "Takes orders, gives them to the machines, and forwards calls to every unit.", &program{})
}
