package opcua

import (
	"maps"
	"slices"
	"time"

	"github.com/gopcua/opcua/id"
	"github.com/gopcua/opcua/ua"
)

const (
	// The limits of one session.
	maxSubscriptions, maxItems, maxWaiting = 32, 20_000, 64
	minInterval, maxKeepAlive              = 100 * time.Millisecond, time.Minute
	maxLifetime                            = time.Hour
)

// subscriptions are one session's. An item is sampled once in each publishing interval, and has a queue of one.
type subscriptions struct {
	space *space
	all   []*subscription
	// lastID numbers both subscriptions and items.
	lastID uint32
	// waiting has the Publish requests that have no answer yet, oldest first.
	waiting []publishCall
}

type publishCall struct {
	call

	acknowledgements int
}

type subscription struct {
	id, sequence, batch           uint32
	interval, keepAlive, lifetime time.Duration
	enabled                       bool
	items                         map[uint32]*item
	// dueAt is the end of the interval. sentAt and askedAt are when it last published, and last could have.
	dueAt, sentAt, askedAt time.Time
	// late is whether an interval has ended with no Publish request to answer.
	late bool
}

type item struct {
	node       *node
	attribute  ua.AttributeID
	handle     uint32
	reporting  bool
	timestamps ua.TimestampsToReturn
	// sent is the value that was last published.
	sent *ua.DataValue
}

func (s *subscriptions) route(kind uint32, asked call) service {
	switch kind {
	case id.CreateSubscriptionRequest_Encoding_DefaultBinary:
		return serviceOf(s.create)
	case id.ModifySubscriptionRequest_Encoding_DefaultBinary:
		return serviceOf(s.modify)
	case id.SetPublishingModeRequest_Encoding_DefaultBinary:
		return serviceOf(func(req *ua.SetPublishingModeRequest) ua.Response {
			return &ua.SetPublishingModeResponse{Results: s.each(req.SubscriptionIDs, func(sub *subscription) { sub.enabled = req.PublishingEnabled })}
		})
	case id.DeleteSubscriptionsRequest_Encoding_DefaultBinary:
		return serviceOf(func(req *ua.DeleteSubscriptionsRequest) ua.Response {
			return &ua.DeleteSubscriptionsResponse{Results: s.each(req.SubscriptionIDs, s.remove)}
		})
	case id.TransferSubscriptionsRequest_Encoding_DefaultBinary:
		// A subscription ends with its connection, so the client makes it again.
		return serviceOf(func(req *ua.TransferSubscriptionsRequest) ua.Response {
			return &ua.TransferSubscriptionsResponse{Results: each(req.SubscriptionIDs, func(uint32) *ua.TransferResult {
				return &ua.TransferResult{StatusCode: ua.StatusBadSubscriptionIDInvalid}
			})}
		})
	case id.PublishRequest_Encoding_DefaultBinary:
		return serviceOf(func(req *ua.PublishRequest) ua.Response {
			if len(s.waiting) == maxWaiting {
				return fault(ua.StatusBadTooManyPublishRequests)
			}
			s.waiting = append(s.waiting, publishCall{asked, len(req.SubscriptionAcknowledgements)})
			return nil
		})
	case id.RepublishRequest_Encoding_DefaultBinary:
		return serviceOf(func(req *ua.RepublishRequest) ua.Response {
			return s.with(req.SubscriptionID, func(*subscription) ua.Response { return fault(ua.StatusBadMessageNotAvailable) })
		})
	case id.CreateMonitoredItemsRequest_Encoding_DefaultBinary:
		return serviceOf(s.createItems)
	case id.ModifyMonitoredItemsRequest_Encoding_DefaultBinary:
		return serviceOf(s.modifyItems)
	case id.SetMonitoringModeRequest_Encoding_DefaultBinary:
		return serviceOf(s.setMonitoringMode)
	case id.DeleteMonitoredItemsRequest_Encoding_DefaultBinary:
		return serviceOf(s.deleteItems)
	}
	return refusing(ua.StatusBadServiceUnsupported)
}

func each[In, Out any](all []In, f func(In) Out) []Out {
	results := make([]Out, len(all))
	for i, in := range all {
		results[i] = f(in)
	}
	return results
}

func (s *subscriptions) find(id uint32) *subscription {
	if i := slices.IndexFunc(s.all, func(sub *subscription) bool { return sub.id == id }); i >= 0 {
		return s.all[i]
	}
	return nil
}

func (s *subscriptions) with(id uint32, answer func(*subscription) ua.Response) ua.Response {
	if sub := s.find(id); sub != nil {
		return answer(sub)
	}
	return fault(ua.StatusBadSubscriptionIDInvalid)
}

func (s *subscriptions) each(ids []uint32, do func(*subscription)) []ua.StatusCode {
	return each(ids, func(id uint32) ua.StatusCode {
		sub := s.find(id)
		if sub == nil {
			return ua.StatusBadSubscriptionIDInvalid
		}
		do(sub)
		return ua.StatusOK
	})
}

func (s *subscriptions) remove(sub *subscription) {
	s.all = slices.DeleteFunc(s.all, func(other *subscription) bool { return other == sub })
}

func (s *subscriptions) create(req *ua.CreateSubscriptionRequest) ua.Response {
	if len(s.all) == maxSubscriptions {
		return fault(ua.StatusBadTooManySubscriptions)
	}
	s.lastID++
	sub := &subscription{id: s.lastID, enabled: req.PublishingEnabled, items: map[uint32]*item{}}
	s.all = append(s.all, sub)
	r := sub.revise(req.RequestedPublishingInterval, req.RequestedMaxKeepAliveCount, req.RequestedLifetimeCount, req.MaxNotificationsPerPublish)
	return &ua.CreateSubscriptionResponse{
		SubscriptionID: sub.id, RevisedPublishingInterval: r.RevisedPublishingInterval,
		RevisedLifetimeCount: r.RevisedLifetimeCount, RevisedMaxKeepAliveCount: r.RevisedMaxKeepAliveCount,
	}
}

func (s *subscriptions) modify(req *ua.ModifySubscriptionRequest) ua.Response {
	return s.with(req.SubscriptionID, func(sub *subscription) ua.Response {
		return sub.revise(req.RequestedPublishingInterval, req.RequestedMaxKeepAliveCount, req.RequestedLifetimeCount, req.MaxNotificationsPerPublish)
	})
}

func (sub *subscription) revise(intervalMS float64, keepAlives, lifetimes, batch uint32) *ua.ModifySubscriptionResponse {
	sub.interval = within(intervalMS, minInterval, maxKeepAlive)
	keepAlives = min(max(keepAlives, 1), uint32(maxKeepAlive/sub.interval))
	lifetimes = min(max(lifetimes, 3*keepAlives), uint32(maxLifetime/sub.interval))
	sub.keepAlive, sub.lifetime = time.Duration(keepAlives)*sub.interval, time.Duration(lifetimes)*sub.interval
	if sub.batch = batch; batch == 0 || batch > maxOperations {
		sub.batch = maxOperations
	}
	sub.askedAt = time.Now()
	sub.dueAt = sub.askedAt.Add(sub.interval)
	return &ua.ModifySubscriptionResponse{RevisedPublishingInterval: sub.intervalMS(), RevisedLifetimeCount: lifetimes, RevisedMaxKeepAliveCount: keepAlives}
}

func (sub *subscription) intervalMS() float64 { return float64(sub.interval.Milliseconds()) }

func (s *subscriptions) nextDue() time.Time {
	return slices.MinFunc(s.all, func(a, b *subscription) int { return a.dueAt.Compare(b.dueAt) }).dueAt
}

func (s *subscriptions) refuseWaiting(code ua.StatusCode) []answer {
	waiting := s.waiting
	s.waiting = nil
	return each(waiting, func(p publishCall) answer { return answer{p.call, fault(code)} })
}

// publish returns the answers to Publish requests that are due. The subscription that has waited longest goes first.
func (s *subscriptions) publish(now time.Time) (answers []answer) {
	for _, sub := range slices.SortedFunc(slices.Values(s.all), func(a, b *subscription) int { return a.sentAt.Compare(b.sentAt) }) {
		if !now.Before(sub.dueAt) {
			sub.late, sub.dueAt = true, now.Add(sub.interval)
		}
		if len(s.waiting) == 0 {
			if now.Sub(sub.askedAt) > sub.lifetime {
				s.remove(sub)
			}
			continue
		}
		if sub.askedAt = now; !sub.late {
			continue
		}
		if res := sub.next(now); res != nil {
			res.Results = make([]ua.StatusCode, s.waiting[0].acknowledgements)
			answers, s.waiting = append(answers, answer{s.waiting[0].call, res}), s.waiting[1:]
		}
	}
	if len(s.all) == 0 {
		return s.refuseWaiting(ua.StatusBadNoSubscription)
	}
	return answers
}

// next returns the changes since the last answer, a keep-alive, or nil if neither is due.
func (sub *subscription) next(now time.Time) *ua.PublishResponse {
	var changes []*ua.MonitoredItemNotification
	sub.late = false
	for it := range maps.Values(sub.items) {
		if !sub.enabled || !it.reporting || it.sent != nil && (it.attribute != ua.AttributeIDValue || it.sent == it.node.read()) {
			continue
		}
		if sub.late = len(changes) == int(sub.batch); sub.late {
			break
		}
		it.sent = it.node.attribute(it.attribute)
		changes = append(changes, &ua.MonitoredItemNotification{ClientHandle: it.handle, Value: stamped(it.sent, it.timestamps)})
	}
	if changes == nil && now.Sub(sub.sentAt) < sub.keepAlive-sub.interval/2 {
		return nil
	}
	sub.sentAt = now
	// A keep-alive has the number that the next changes will have.
	message := &ua.NotificationMessage{SequenceNumber: sub.sequence + 1, PublishTime: now}
	if changes != nil {
		sub.sequence++
		message.NotificationData = []*ua.ExtensionObject{ua.NewExtensionObject(&ua.DataChangeNotification{MonitoredItems: changes})}
	}
	return &ua.PublishResponse{SubscriptionID: sub.id, MoreNotifications: sub.late, NotificationMessage: message}
}
