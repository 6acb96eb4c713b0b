// Package twinfile turns a twin file into the twin of a kind of machine. It takes nothing from the machine file but
// the I/O list, so that the twin stays an independent judge. The format is not yet stable.
package twinfile

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/internal/config/form"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/twin"
)

const (
	// File is the name of the twin file in a kind's folder.
	File = "twin.yaml"
	// Version is the version of the format.
	Version = 1
)

// Schema returns the format's JSON Schema.
func Schema() []byte { return form.Schema[definition]("Takt twin file") }

// Reference returns the tables of the format's keys.
func Reference() string { return form.Reference[definition]() }

// Load reads and checks the twin file in a folder, for a machine with these signals. Its error is a *yamlfile.Error.
func Load(dir string, signals *signal.List) (*twin.Kind, error) {
	d, file, err := form.ReadFile[definition](filepath.Join(dir, File), Version)
	if err != nil {
		return nil, err
	}
	kind := func(refuse expression.Refuse) *twin.Kind {
		return &twin.Kind{Signals: signals, Build: func(b *twin.Body) twin.Model { return build(d, signals, b, refuse) }}
	}
	// One twin is built to find the faults. The others then have none.
	d.checkHazards(twin.New(kind(file.Add), 0, nil), file.Add)
	if err := file.Err(); err != nil {
		return nil, err
	}
	return kind(func(int, string, string) {}), nil
}

func (d *definition) checkHazards(b *twin.Body, refuse expression.Refuse) {
	var names []string
	for _, f := range b.Faults() {
		names = append(names, f.Name)
	}
	for _, h := range d.Hazards {
		for _, name := range slices.Concat(h.First, h.Second) {
			if !strings.Contains(name.Text, " ") && !slices.Contains(names, name.Text) {
				refuse(name.Line, fmt.Sprintf("there is no fault %s", yamlfile.Quote(name.Text)), expression.Suggest(name.Text, names))
			}
		}
	}
}

func (h hazard) declared() twin.Hazard {
	texts := func(all []text) (names []string) {
		for _, t := range all {
			names = append(names, t.Text)
		}
		return names
	}
	return twin.Hazard{First: texts(h.First), Second: texts(h.Second), Harm: h.Harm.Text, Catch: h.Catch.Text}
}
