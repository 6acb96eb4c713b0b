package page

import (
	"context"
	"slices"
	"time"

	"google.golang.org/protobuf/types/known/timestamppb"
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	notificationDays = 7
	notificationTime = 10 * time.Second
)

// attempt is what notification.sent and notification.failed share.
type attempt interface {
	GetRecipient() string
	GetMessageId() string
	GetNotices() []*taktv1.Notice
}

// notification is the last that is known of one message.
type notification struct {
	attempt

	at time.Time
}

func notificationsScreen(v *view) screen {
	return v.alarmScreen(panel("", v.still(func() (g.Node, error) {
		all, err := v.notifications()
		return table(v, newest(all), "No notification has been sent in the last seven days. The plant file says who is told of what.", v.notificationCells), err
	})))
}

func (v *view) notifications() (all []notification, err error) {
	ctx, cancel := context.WithTimeout(v.ctx, notificationTime)
	defer cancel()
	since := time.Now().AddDate(0, 0, -notificationDays).Format(time.RFC3339)
	stream, err := rpc.OpenEvents(ctx, v.api.Line, &taktv1.StreamEventsRequest{Unit: plant.LineName, Types: []string{"notification"}, Since: since})
	if err != nil {
		return nil, err
	}
	err = stream.Each(func(stored *taktv1.StreamEventsResponse) error {
		e, err := event.Unmarshal([]byte(stored.GetJson()))
		if a, ok := e.Data.(attempt); ok {
			all = slices.DeleteFunc(all[max(0, len(all)-shownRows):], func(n notification) bool { return n.GetMessageId() == a.GetMessageId() })
			all = append(all, notification{a, e.Time})
		}
		return err
	})
	return all, err
}

func (v *view) notificationCells(n notification) []cell {
	state := v.text("Sent")
	if failed, ok := n.attempt.(*taktv1.NotificationFailed); ok {
		state = g.Group{flag(v.t("Not delivered")), aside(failed.GetCause())}
	}
	return []cell{
		words("Time", v.minute(timestamppb.New(n.at))).tight(), words("Recipient", n.GetRecipient()),
		item("Message", g.Map(n.GetNotices(), func(notice *taktv1.Notice) g.Node {
			return h.Div(g.Text(v.of(notice.GetUnit()).sentence(event.NoticeText(notice))))
		})),
		item("State", state),
	}
}
