package backup

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// lastPlantFile returns the plant file that a line service last started with.
func lastPlantFile(ctx context.Context, nc *nats.Conn, log jetstream.Stream) ([]byte, error) {
	subjects := event.Event{Site: "*", Unit: plant.LineName, Data: new(taktv1.PlantLoaded)}.Subject()
	e, err := lastEvent(ctx, log, subjects)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		archived, unread := lastArchived(ctx, nc, subjects)
		if len(archived) == 0 {
			return nil, cmp.Or(unread, errors.New("no line service has recorded one"))
		}
		e = archived[len(archived)-1].Event
	} else if err != nil {
		return nil, err
	}
	loaded, _ := e.Data.(*taktv1.PlantLoaded)
	return event.UnpackPlant(loaded, yamlfile.MaxBytes)
}

// describeUnits fills in what the server's log last says of each unit. After an error it has what could be read.
func (r *Restored) describeUnits(ctx context.Context, js jetstream.JetStream) error {
	log, err := js.Stream(ctx, journal.StreamName)
	if err != nil {
		return err
	}
	parts, unreadParts := lastOfEachUnit(ctx, js.Conn(), log, new(taktv1.PartStarted))
	for _, e := range parts {
		started, _ := e.Data.(*taktv1.PartStarted)
		r.LastSerials = append(r.LastSerials, started.GetSerial())
	}
	controllers, unreadControllers := lastOfEachUnit(ctx, js.Conn(), log, new(taktv1.ControllerAcquired))
	r.Origins = map[string]event.Origin{}
	for _, e := range controllers {
		site, err := journal.New(js.Conn(), e.Site)
		if err == nil {
			r.Origins[e.Unit], err = site.RecordedOrigin(ctx, e.Unit)
		}
		unreadControllers = cmp.Or(unreadControllers, err)
	}
	return cmp.Or(unreadParts, unreadControllers)
}

// lastOfEachUnit returns each unit's last event of the type of data. With an error, it returns those that it could read.
func lastOfEachUnit(ctx context.Context, nc *nats.Conn, log jetstream.Stream, data proto.Message) (events []event.Event, unread error) {
	subjects := event.Event{Site: "*", Unit: "*", Data: data}.Subject()
	info, err := log.Info(ctx, jetstream.WithSubjectFilter(subjects))
	if err != nil {
		return nil, fmt.Errorf("list the units: %w", err)
	}
	archived, unread := lastArchived(ctx, nc, subjects)
	for _, e := range archived {
		if info.State.Subjects[e.Event.Subject()] == 0 {
			events = append(events, e.Event)
		}
	}
	for _, subject := range slices.Sorted(maps.Keys(info.State.Subjects)) {
		e, err := lastEvent(ctx, log, subject)
		if err != nil {
			unread = fmt.Errorf("the last of %.200q: %w", subject, err)
			continue
		}
		events = append(events, e)
	}
	return events, unread
}

func lastArchived(ctx context.Context, nc *nats.Conn, subjects string) ([]journal.Entry, error) {
	sites, err := journal.New(nc, journal.AnySite)
	if err != nil {
		return nil, err
	}
	return sites.LastArchived(ctx, subjects)
}

func lastEvent(ctx context.Context, log jetstream.Stream, subject string) (event.Event, error) {
	// No identity may make a direct get.
	log.CachedInfo().Config.AllowDirect = false
	m, err := log.GetLastMsgForSubject(ctx, subject)
	if err != nil {
		return event.Event{}, err
	}
	e, err := event.Unmarshal(m.Data)
	if err == nil && e.Subject() != m.Subject {
		return event.Event{}, errors.New("it is stored under another event's subject")
	}
	return e, err
}
