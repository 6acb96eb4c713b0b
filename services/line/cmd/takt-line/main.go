// Takt-line runs the line service: orders, events, and one address for every unit.
package main

import (
	"context"

	"github.com/taktworks/takt/internal/serve"
	"github.com/taktworks/takt/services/line"
)

type program struct{ serve.Flags }

func (*program) Serve(ctx context.Context, env serve.Env) error { return line.Run(ctx, env) }

func main() {
	serve.Main("takt-line", "Takes orders, gives them to the machines, and forwards calls to every unit.", &program{})
}
