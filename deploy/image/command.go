package image

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"

	"github.com/alecthomas/kong"
)

// Flags are those of each command that builds the programs.
type Flags struct {
	Tag  string   `default:"dev" help:"The release's name, such as v1.0.0."`
	Arch []string `default:"amd64,arm64" enum:"amd64,arm64" help:"The processors to build for."`
	Root string   `default:".." type:"existingdir" help:"Takt's source."`
}

// Parse fills a command line that embeds the flags.
func (f *Flags) Parse(parser *kong.Kong, args []string) error {
	if _, err := parser.Parse(args); err != nil {
		return fmt.Errorf("%w: see --help", err)
	}
	return CheckTag(f.Tag)
}

// Main runs a command as a process, until it ends or is interrupted.
func Main(name string, run func(ctx context.Context, args []string, out io.Writer) error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", name, err)
		os.Exit(1)
	}
}
