package cli

import (
	"fmt"
	"io"
	"os"

	"github.com/alecthomas/kong"
	"github.com/posener/complete"
	"github.com/willabides/kongplete"

	"github.com/taktworks/takt/internal/config/plant"
)

type completionCommand struct {
	Shell string `arg:"" enum:"bash,zsh,fish" help:"bash, zsh or fish."`
}

// Each script has the shell ask takt itself, so it never goes out of date.
const (
	bashScript = "complete -o default -C takt takt\n"
	zshScript  = "(( $+functions[compdef] )) || { autoload -U compinit && compinit }\nautoload -U +X bashcompinit && bashcompinit\n" + bashScript
	fishScript = `complete -c takt -a '(COMP_LINE=(commandline -cp) takt)'` + "\n"
)

func (c *completionCommand) Run(s *session) error {
	script := bashScript
	switch c.Shell {
	case "zsh":
		script = zshScript
	case "fish":
		script = fishScript
	}
	_, err := fmt.Fprint(s.out, script)
	return err
}

// completeLine prints the words that could come next, if a shell is asking, and reports whether it was.
func completeLine(parser *kong.Kong, out io.Writer) bool {
	if os.Getenv("COMP_LINE") == "" {
		return false
	}
	parser.Stdout = out
	kongplete.Complete(parser, kongplete.WithExitFunc(func(int) {}),
		kongplete.WithPredictor("unit", fromPlant((*plant.Plant).UnitNames)),
		kongplete.WithPredictor("machine", fromPlant((*plant.Plant).MachineNames)))
	return true
}

// fromPlant asks no server, since a key press must not wait for one.
func fromPlant(names func(*plant.Plant) []string) complete.PredictFunc {
	return func(complete.Args) []string {
		p, err := plant.Load(os.Getenv("TAKT_PLANT"))
		if err != nil {
			return nil
		}
		return names(p)
	}
}
