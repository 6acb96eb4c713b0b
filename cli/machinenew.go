package cli

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/taktworks/takt/internal/config/form"
	"github.com/taktworks/takt/internal/config/machinefile"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/plant/starter"
	"github.com/taktworks/takt/internal/config/twinfile"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/kind"
)

// newMachine holds the files of a small press, with KIND in place of its name.
//
//go:embed newmachine
var newMachine embed.FS

// maxNewKind leaves room for what the names of the unit, its module and its recipe add.
const maxNewKind = 40

type machineNewCommand struct {
	Name string `arg:"" help:"The folder to make. Its last part names the kind, as press in machines/press."`
}

func (c *machineNewCommand) Run(s *session) error {
	name := filepath.Base(c.Name)
	if remedy := form.CheckName(name, "hyphen"); remedy != "" {
		return fmt.Errorf("%s cannot name a kind: %s", yamlfile.Quote(name), remedy)
	} else if len(name) > maxNewKind {
		return fmt.Errorf("%s is too long to name a kind: use at most %d characters", yamlfile.Quote(name), maxNewKind)
	} else if s.kinds.Has(name) || name == "null" {
		return fmt.Errorf("the name %q is built in: choose another, such as my-%[1]s", name)
	}
	if err := os.MkdirAll(filepath.Dir(filepath.Clean(c.Name)), 0o777); err != nil {
		return fmt.Errorf("cannot make %s (%w): name another folder", c.Name, errors.Unwrap(err))
	}
	if err := os.Mkdir(c.Name, 0o777); errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s is already there: name another folder, or remove it", c.Name)
	} else if err != nil {
		return fmt.Errorf("cannot make %s (%w): name another folder", c.Name, errors.Unwrap(err))
	}
	if err := writeMachine(c.Name, name); err != nil {
		// The folder is new, so nothing of the user's is in it.
		_ = os.RemoveAll(c.Name)
		return err
	}
	if s.JSON {
		return printJSON(s, struct {
			Folder string `json:"folder"`
			Kind   string `json:"kind"`
			Unit   string `json:"unit"`
		}{c.Name, name, name + "-1"})
	}
	_, err := fmt.Fprintf(s.out, "Wrote a small press to %s, with the unit %s-1.\nTest it with: takt machine test %[1]s\nRun it with:  takt up --plant %[3]s\n",
		c.Name, name, filepath.Join(c.Name, usualPlantFile))
	return err
}

func writeMachine(dir, name string) error {
	files := map[string][]byte{"machine.schema.json": machinefile.Schema(), "twin.schema.json": twinfile.Schema()}
	entries, _ := newMachine.ReadDir("newmachine")
	for _, e := range entries {
		text, _ := newMachine.ReadFile("newmachine/" + e.Name())
		files[e.Name()] = bytes.ReplaceAll(text, []byte("KIND"), []byte(name))
	}
	for file, text := range files {
		if err := writeNew(filepath.Join(dir, file), text); err != nil {
			return err
		}
	}
	k, err := machinefile.Load(dir)
	if err != nil {
		return err
	}
	var text bytes.Buffer
	if err := starter.Write(&text, starter.Config{Site: "my-plant", Machines: []string{name}, Folders: []string{"."}, Kinds: []kind.Info{k.Info}}); err != nil {
		return err
	}
	if _, err := plant.Parse(usualPlantFile, text.Bytes()); err != nil {
		return err
	}
	return writeNew(filepath.Join(dir, usualPlantFile), text.Bytes())
}
