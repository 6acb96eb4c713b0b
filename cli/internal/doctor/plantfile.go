package doctor

import (
	"context"
	"fmt"
	"strings"

	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const giveFile = "give the plant this file, and see its log for a refusal"

// judgePlantFile compares the file with the one that the line service last recorded, if there is one.
func (c Config) judgePlantFile(ctx context.Context, nc *nats.Conn) []Finding {
	f := func(result Result, detail, remedy string) []Finding {
		return []Finding{found(PlantFile, c.Plant.Site, result, detail, remedy)}
	}
	ctx, cancel := context.WithTimeout(ctx, answerTime)
	defer cancel()
	log, err := journal.New(nc, c.Plant.Site)
	var last journal.Entry
	if err == nil {
		last, err = log.LastOf(ctx, plant.LineName, event.TypeOf(new(taktv1.PlantLoaded)))
	}
	loaded, _ := last.Event.Data.(*taktv1.PlantLoaded)
	if err != nil {
		return f(Warning, fmt.Sprintf("not checked (%v)", err), "see the log of NATS")
	} else if loaded == nil {
		return f(Warning, "no plant file is on record for this site", "start the line service with this file")
	}
	changes, err := event.PlantChanges(loaded, c.Plant)
	switch {
	case err != nil:
		return f(Fault, "the plant has loaded another file", giveFile)
	case changes != nil:
		return f(Fault, "it differs from the file that the plant has loaded ("+strings.Join(changes, "; ")+")", giveFile)
	}
	return f(OK, "the plant has loaded these values", "")
}

// judgeWiring compares the file with the wiring that a unit's controller and gateway say they have.
func (c Config) judgeWiring(u *plant.Unit, f *unitFrames) (findings []Finding) {
	judge := func(service string, has uint64) {
		if has != 0 && has != uint64(c.Plant.WiringDigest(u.Name)) {
			findings = append(findings, found(PlantFile, u.Name, Fault, "its "+service+" has other wiring than this file", giveFile))
		}
	}
	judge("controller", f.wiring)
	judge("gateway", f.inputs.GetWiring())
	return findings
}
