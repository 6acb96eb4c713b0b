package line

import (
	"context"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/follow"
)

// recordPlant stores the plant file as an event once the service has started, which is how the file reaches a backup.
// It tries until it succeeds or ctx ends.
func (s *service) recordPlant(ctx context.Context, started <-chan struct{}) {
	// A plant that a program has built has no file.
	if s.plant.Text == "" {
		return
	}
	loaded := event.PackPlant(s.plant.Text)
	<-started
	for s.storeUnlessLast(ctx, loaded) != nil {
		select {
		case <-time.After(follow.LogTime):
		case <-ctx.Done():
			return
		}
	}
}

func (s *service) storeUnlessLast(ctx context.Context, loaded *taktv1.PlantLoaded) error {
	last, err := s.journal.LastOf(ctx, plant.LineName, event.TypeOf(loaded))
	if err != nil {
		return err
	}
	if recorded, _ := last.Event.Data.(*taktv1.PlantLoaded); recorded.GetSha256() == loaded.GetSha256() {
		return nil
	}
	return s.scheduler.write(ctx, func(*schedule) (proto.Message, error) { return loaded, nil })
}
