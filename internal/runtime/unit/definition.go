package unit

import (
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
)

// kindIn returns the unit's kind: for a kind from files, the version that came with a plant.
func (l *life) kindIn(p *plant.Plant) *control.Kind {
	if f := p.Folder(l.kind.Name); f != nil && l.kind.Definition != "" {
		return f.Control
	}
	return l.kind
}

// config returns the latest configuration whose recipes the controller can run.
func (s *service) config() controller.Config {
	if cfg := s.behind.Load(); cfg != nil {
		return *cfg
	}
	return s.tuning.Load().Config
}

// redefine tells the controller of changes to its machine file. It reports whether the controller has the latest
// version. If not, the settings and the maintenance wait too, since they were checked against that version.
func (r *runtime) redefine(next *tuning) (inForce bool) {
	if next.declined != r.toldDeclined && r.controller.DeclineDefinition(next.declined.Definition, next.declined.Reason) {
		r.toldDeclined = next.declined
	}
	changed := next.Kind.Definition != r.told.Kind.Definition
	if next.Kind.Definition == r.controller.Config().Kind.Definition {
		if changed {
			r.controller.KeepDefinition()
			// The settings and the maintenance that came with the other version were never taken.
			r.told = &tuning{Config: next.Config}
		}
		r.behind.Store(nil)
		return true
	}
	if changed || next.settings != r.told.settings || next.maintenance != r.told.maintenance {
		r.controller.ChangeDefinition(next.Config)
		r.behind.Store(new(r.controller.Config()))
	}
	r.told = next
	return false
}

// logDefinition copies an event about the machine file to the service's log.
func (r *runtime) logDefinition(data proto.Message) {
	switch e := data.(type) {
	case *taktv1.DefinitionTaken:
		r.env.Log.Info("took the changed machine file", "definition", e.GetDefinition())
	case *taktv1.DefinitionDeclined:
		r.env.Log.Error("the changed machine file is declined, and the last one stays in force", "definition", e.GetDefinition(), "reason", e.GetReason())
	}
}
