package notify

import (
	"context"
	"maps"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/connector/internal/client"
)

const (
	// memory is how far back the log is read. Trouble that was told of before that is told of again after a restart.
	memory = 30 * 24 * time.Hour
	// maxUnstored is how many records may wait for the line service.
	maxUnstored = 1000
	// drainTime is how long a connector that is stopping tries to store them.
	drainTime = 2 * time.Second
)

// log is the notifications in the event log.
type log struct {
	client.Env

	unstored chan *taktv1.RecordNotificationRequest
	now      *troubles
	// earlier is by recipient. It is nil until the log has been read.
	earlier atomic.Pointer[map[string]past]
}

// past is what the log says of one recipient.
type past struct {
	told   told
	lastID string
}

func newLog(env client.Env, now *troubles) *log {
	return &log{Env: env, now: now, unstored: make(chan *taktv1.RecordNotificationRequest, maxUnstored)}
}

// toldTo returns what a recipient had been told of when the connector started.
func (l *log) toldTo(recipient string) (p past, read bool) {
	if earlier := l.earlier.Load(); earlier != nil {
		return (*earlier)[recipient], true
	}
	return p, false
}

func (l *log) add(recipient string, m message, failure error) {
	req := &taktv1.RecordNotificationRequest{RequestId: m.id, Sender: plant.NotifyName, Recipient: recipient, MessageId: m.id, Notices: m.notices}
	if failure != nil {
		cause := oneLine(failure.Error())
		req.RequestId, req.Failure = m.id+"-failed", strings.ToValidUTF8(cause[:min(len(cause), request.MaxFailureBytes)], "")
	}
	select {
	case l.unstored <- req:
	default:
		l.Log.Warn("a notification is not recorded, because too many wait for the line service", "recipient", recipient)
	}
}

// keep reads the log once, and then stores what is added, until ctx ends.
func (l *log) keep(ctx context.Context) {
	var next *taktv1.RecordNotificationRequest
	// What has been sent and is not stored would be sent again after a restart.
	storing, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(drainTime, cancel) })()
	client.Keep(ctx, func(err error) { l.Report("log", err) }, func(ctx context.Context) error {
		if err := l.read(ctx); err != nil {
			return err
		}
		for {
			if next != nil {
				if _, err := l.Notifications.RecordNotification(storing, next); status.Code(err) == codes.InvalidArgument {
					l.Log.Warn("a notification is not recorded", "recipient", next.GetRecipient(), "error", err)
				} else if err != nil {
					return err
				}
			}
			l.Report("log", nil)
			select {
			case next = <-l.unstored:
			case <-ctx.Done():
				if len(l.unstored) == 0 {
					return nil
				}
				next = <-l.unstored
			}
		}
	})
}

func (l *log) read(ctx context.Context) error {
	if l.earlier.Load() != nil {
		return nil
	}
	earlier := map[string]past{}
	req := &taktv1.StreamEventsRequest{Unit: plant.LineName, Types: []string{"notification.sent"}, Since: time.Now().Add(-memory).Format(time.RFC3339)}
	err := l.ReadEvents(ctx, req, func(e client.Event) error {
		if sent, ok := e.Data.(*taktv1.NotificationSent); ok {
			p := past{earlier[sent.GetRecipient()].told, sent.GetMessageId()}
			if p.told == nil {
				p.told = told{}
			}
			p.told.add(sent.GetNotices())
			earlier[sent.GetRecipient()] = p
		}
		return nil
	})
	if err == nil {
		for _, p := range earlier {
			l.now.recall(slices.Collect(maps.Values(p.told)))
		}
		l.earlier.Store(&earlier)
	}
	return err
}
