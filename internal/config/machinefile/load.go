// Package machinefile turns a machine file into a kind of machine. The file is read once; each unit then builds its own
// program from it, out of the same values that a machine in Go is made of. The format is not yet stable.
package machinefile

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/config/form"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/signal"
)

const (
	// File is the name of the machine file in a kind's folder.
	File = "machine.yaml"
	// Version is the version of the format.
	Version = 1
	// MaxSteps counts the steps and branches of all three charts.
	MaxSteps = 500
)

// Schema returns the format's JSON Schema.
func Schema() []byte { return form.Schema[definition]("Takt machine file") }

// Reference returns the tables of the format's keys.
func Reference() string { return form.Reference[definition]() }

// machine is a machine file that has been read. Nothing changes it once it has been checked.
type machine struct {
	*definition

	signals *signal.List
}

// Load reads and checks the machine file in a folder. Its error is a *yamlfile.Error.
func Load(dir string) (*control.Kind, error) {
	d, file, err := form.ReadFile[definition](filepath.Join(dir, File), Version)
	if err != nil {
		return nil, err
	}
	m := &machine{definition: d}
	m.checkNames(file.Add)
	m.signals = m.listSignals(file.Add)
	if err := file.Err(); err != nil {
		return nil, err
	}
	k := &control.Kind{
		Info: kind.Info{
			Name: d.Kind.Text, Signals: m.signals, FedBy: d.FedBy.Text, Tasks: m.tasks(file.Add),
			Definition: fmt.Sprintf("%x", sha256.Sum256(file.Saved)),
		},
		Recipes: m.shippedRecipes(file.Add), Fit: fit, Translations: m.translations(),
		Build: func(u *control.Unit) control.Program {
			return m.newBuilder(u, func(line int, cause, remedy string) {
				u.Mistakes = append(u.Mistakes, yamlfile.Fault{File: file.File, Line: line, Cause: cause, Remedy: remedy}.String())
			}).program()
		},
	}
	for _, material := range d.Materials {
		k.Materials = append(k.Materials, material.Text)
	}
	m.try(*k, file)
	if err := file.Err(); err != nil {
		return nil, err
	}
	return k, nil
}

// try builds the program once, with the default settings, to find the faults that need every name.
func (m *machine) try(k control.Kind, file *yamlfile.File) {
	var b *builder
	k.Build = func(u *control.Unit) control.Program {
		b = m.newBuilder(u, file.Add)
		return b.program()
	}
	mistakes := controller.Mistakes(&k)
	if file.Err() != nil {
		// The other checks would only report what follows from those faults.
		return
	}
	for _, mistake := range mistakes {
		cause, remedy, _ := strings.Cut(mistake, ": ")
		file.Add(0, cause, remedy)
	}
	if mistakes == nil {
		declared := controller.Declare(&k)
		b.checkOutputs()
		b.checkParts()
		b.checkAlarms(declared)
		m.checkWords(file, declared.Program)
	}
}

// checkNames checks the names that are values rather than keys.
func (m *machine) checkNames(refuse refuser) {
	check := func(names string, all ...text) {
		for i, name := range all {
			if remedy := form.CheckName(name.Text, names); remedy != "" && name.Given() {
				refuse(name.Line, fmt.Sprintf("the name %s is not valid", yamlfile.Quote(name.Text)), remedy)
			} else if slices.ContainsFunc(all[:i], func(other text) bool { return other.Text == name.Text }) {
				refuse(name.Line, fmt.Sprintf("%q is there twice", name.Text), "give each its own name")
			}
		}
	}
	check("hyphen", m.Kind)
	check("hyphen", m.FedBy)
	check("hyphen", m.Materials...)
	check("", m.Counters...)
	check("", m.Parts...)
	for _, c := range m.Cylinders {
		check("", c.Work.Verb, c.Home.Verb)
	}
	if m.Load.Transit != nil {
		check("dotted", m.Load.Transit.Name)
	} else if m.FedBy.Given() {
		refuse(m.FedBy.Line, "a machine with a feeder has to know how long a part takes to arrive", "add transit under load")
	}
}
