package cli

import (
	_ "embed" // for the examples
	"fmt"
	"strings"

	"github.com/alecthomas/kong"
)

//go:embed examples.txt
var examples string

// firstSteps is how many of the examples, from the top, are for takt itself.
const firstSteps = 4

// help adds a command's examples to kong's page.
func help(options kong.HelpOptions, c *kong.Context) error {
	if err := kong.DefaultHelpPrinter(options, c); err != nil {
		return err
	}
	_, err := fmt.Fprintf(c.Stdout, "\nExamples:\n  %s\n", strings.Join(examplesOf(commandPath(c)), "\n  "))
	return err
}

func examplesOf(command string) (found []string) {
	lines := strings.Split(strings.TrimSpace(examples), "\n")
	if command == "" {
		return lines[:firstSteps]
	}
	for _, line := range lines {
		if strings.HasPrefix(line+" ", "takt "+command+" ") {
			found = append(found, line)
		}
	}
	return found
}
