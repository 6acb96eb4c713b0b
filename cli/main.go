// Package cli is the program takt, which runs the whole plant on one computer, and is the command-line client of any
// plant. The owner of a machine written in Go builds a takt that knows it. The package is not yet stable.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/sdk/sim"
)

type commandLine struct {
	globals

	Up     upCommand     `cmd:"" help:"Run the whole plant here, with the twin in place of the machines."`
	Status statusCommand `cmd:"" help:"Show every unit's state, counts and alarms."`
	Unit   unitCommand   `cmd:"" help:"Command a machine or a feeder."`
	Order  orderCommand  `cmd:"" help:"Add and list orders."`
	Recipe recipeCommand `cmd:"" help:"List, check and store recipes."`
	Events eventsCommand `cmd:"" help:"Print the stored events."`
	Sim    simCommand    `cmd:"" help:"Simulate a shift, or look into the running twin."`
	Access accessCommand `cmd:"" help:"Make and manage a plant's credentials. Needs no server."`

	Report      reportCommand      `cmd:"" help:"Report on a shift, OEE, downtime, alarms, quality and maintenance."`
	Trace       traceCommand       `cmd:"" help:"Show what a part was made from, or the parts of a lot, an order or a box."`
	Part        partCommand        `cmd:"" help:"Scrap, rework or accept parts, and list those that wait for that."`
	Hold        holdCommand        `cmd:"" help:"Hold a lot, an order or a range of serials, and release it."`
	Box         boxCommand         `cmd:"" help:"List the boxes."`
	Note        noteCommand        `cmd:"" help:"Add a note to a shift's report."`
	Downtime    downtimeCommand    `cmd:"" help:"List stops, and give their reasons."`
	Alarm       alarmCommand       `cmd:"" help:"List, acknowledge and shelve alarms."`
	Quality     qualityCommand     `cmd:"" help:"Enter samples, and look after control charts."`
	Maintenance maintenanceCommand `cmd:"" help:"See what maintenance is due, and record it."`

	Machine machineCommand `cmd:"" help:"Write, check, test and describe a machine of your own. Needs no server."`
	Plant   plantCommand   `cmd:"" help:"Write and check plant files. Needs no server."`
	IO      ioCommand      `cmd:"" name:"io" help:"List the wiring, or watch a unit's signals."`
	Doctor  doctorCommand  `cmd:"" help:"Check the buses, the modules and their signals. It moves nothing."`

	Deploy  deployCommand  `cmd:"" help:"Write Kubernetes manifests. Needs no server."`
	Notify  notifyCommand  `cmd:"" help:"Try the notifications of a plant file."`
	Archive archiveCommand `cmd:"" help:"Move old events from the stream to files, while the plant runs."`
	Backup  backupCommand  `cmd:"" help:"Save the event log to a file, while the plant runs."`
	Restore restoreCommand `cmd:"" help:"Put a saved event log back, while the services are stopped."`

	Version    versionCommand    `cmd:"" help:"Print this program's version."`
	Completion completionCommand `cmd:"" help:"Print the script that has a shell complete commands, flags and units' names."`
}

type globals struct {
	Server      string `env:"TAKT_SERVER" default:"127.0.0.1:7400" placeholder:"ADDR" help:"The line service, or one unit's own service (default ${default})."`
	Credentials string `env:"TAKT_CREDENTIALS" placeholder:"DIR" help:"Your folder from takt access, for a plant that has TLS. For takt up, the whole folder."`
	JSON        bool   `help:"Print JSON."`
}

// session is what every command runs with.
type session struct {
	globals

	ctx context.Context
	out io.Writer
	// kinds are those written in Go. loadPlant gives all that a plant has.
	kinds sim.Catalog
}

// Main runs takt with the built-in kinds and the given ones, and exits if the command fails.
func Main(kinds ...sim.Kind) {
	if err := run(serve.UntilSignal(), os.Args[1:], os.Stdout, kinds...); err != nil {
		fmt.Fprintln(os.Stderr, "takt:", strings.ReplaceAll(err.Error(), "\n", "; "))
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer, own ...sim.Kind) error {
	kinds, err := withBuiltIn(own)
	if err != nil {
		return err
	}
	var line commandLine
	parser := newParser(&line)
	if answered := completeLine(parser, out); answered {
		return nil
	}
	switch {
	case len(args) == 0:
		args = []string{"--help"}
	case args[0] == "help":
		args = append(args[1:], "--help")
	case args[0] == "--version":
		// No flag, since some commands have a --version of their own.
		args[0] = "version"
	}
	command, err := parser.Parse(args)
	if parse, ok := errors.AsType[*kong.ParseError](err); ok {
		return fmt.Errorf("%w: see %s --help", err, strings.TrimSpace("takt "+commandPath(parse.Context)))
	} else if err != nil {
		return err
	}
	s := &session{globals: line.globals, ctx: ctx, out: out, kinds: kinds}
	return s.explain(command.Run(s))
}

func newParser(line *commandLine) *kong.Kong {
	return kong.Must(line, kong.Name("takt"), kong.Description("Runs and commands a metalworking plant."),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, NoExpandSubcommands: true}), kong.Help(help),
		kong.TypeMapper(reflect.TypeFor[time.Duration](), kong.MapperFunc(readDuration)))
}

func commandPath(c *kong.Context) string {
	var words []string
	for _, p := range c.Path {
		if p.Command != nil {
			words = append(words, p.Command.Name)
		}
	}
	return strings.Join(words, " ")
}
