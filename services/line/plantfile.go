package line

import (
	"context"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/runtime/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/follow"
)

// recordPlants stores each plant file as an event once the service has started, which is how the file reaches a backup.
func (s *service) recordPlants(ctx context.Context, env serve.Env, started <-chan struct{}) {
	// A plant that a program has built has no file.
	if env.Plant.Text == "" {
		return
	}
	<-started
	s.recordPlant(ctx, env.Plant)
	env.Follow(ctx, func(p *plant.Plant) error {
		s.recordPlant(ctx, p)
		return nil
	})
}

// recordPlant tries until it succeeds or ctx ends.
func (s *service) recordPlant(ctx context.Context, p *plant.Plant) {
	for s.storeUnlessLast(ctx, p) != nil {
		select {
		case <-time.After(follow.LogTime):
		case <-ctx.Done():
			return
		}
	}
}

func (s *service) storeUnlessLast(ctx context.Context, p *plant.Plant) error {
	loaded := event.PackPlant(p.Text)
	last, err := s.journal.LastOf(ctx, plant.LineName, event.TypeOf(loaded))
	if err != nil {
		return err
	}
	recorded, _ := last.Event.Data.(*taktv1.PlantLoaded)
	if recorded.GetSha256() == loaded.GetSha256() {
		return nil
	}
	// With no earlier file that can be read, there is nothing to compare with.
	loaded.Changes, _ = event.PlantChanges(recorded, p)
	return s.scheduler.write(ctx, func(*schedule) (proto.Message, error) { return loaded, nil })
}
