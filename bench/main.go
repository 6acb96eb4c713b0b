// Command bench measures Takt's built programs on this computer. It reports figures, and judges none.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/alecthomas/kong"

	"github.com/taktworks/takt/internal/runtime/serve"
)

type commandLine struct {
	JSON   bool   `help:"Print JSON."`
	Beside string `placeholder:"COMMIT" help:"Then run the same benchmark on another commit, such as a release."`

	Reaction reactionCommand `cmd:"" help:"Time an input's way to an output, beside a bare echo and Node-RED."`
	Scale    scaleCommand    `cmd:"" help:"Run many cells in real time: reaction, trips, CPU and memory. Needs Linux."`
	Idle     idleCommand     `cmd:"" help:"Measure a Stopped machine's service. Needs Linux."`
	Soak     soakCommand     `cmd:"" help:"Run five cells for long, and follow each service's memory. Needs Linux."`
	Sim      simCommand      `cmd:"" help:"Time a shift of each cell in virtual time."`
	Events   eventsCommand   `cmd:"" help:"Count durable events a second, on one node and on three."`
}

// session is what every benchmark runs with.
type session struct {
	ctx  context.Context
	json bool
	// source is the checkout of another commit, or empty.
	source string
	// out takes the figures, and progress all else.
	out, progress io.Writer
}

func main() {
	if err := run(serve.UntilSignal(), os.Args[1:], os.Stdout, os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", strings.ReplaceAll(err.Error(), "\n", "; "))
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out, progress io.Writer) error {
	var line commandLine
	command, err := kong.Must(&line, kong.Name("bench"), kong.Description("Measures Takt. Run it in a checkout, on a quiet computer.")).Parse(args)
	if err != nil {
		return fmt.Errorf("%w: see go run ./bench --help", err)
	}
	s := &session{ctx: ctx, json: line.JSON, out: out, progress: progress}
	if err := command.Run(s); err != nil || line.Beside == "" {
		return err
	}
	return s.beside(line.Beside, command)
}

// figures are a benchmark's result.
type figures interface {
	// table writes rows of tab-separated cells.
	table(w io.Writer)
}

func (s *session) print(f figures) error {
	if s.json {
		return json.NewEncoder(s.out).Encode(f)
	}
	w := tabwriter.NewWriter(s.out, 0, 0, 2, ' ', 0)
	f.table(w)
	return w.Flush()
}

func positive[N int | time.Duration](flag string, values ...N) error {
	if len(values) == 0 || slices.Min(values) <= 0 {
		return fmt.Errorf("%s must be more than 0", flag)
	}
	return nil
}
