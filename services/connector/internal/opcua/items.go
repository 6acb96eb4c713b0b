package opcua

import (
	"github.com/gopcua/opcua/id"
	"github.com/gopcua/opcua/ua"
)

func (s *subscriptions) createItems(req *ua.CreateMonitoredItemsRequest) ua.Response {
	count := 0
	for _, sub := range s.all {
		count += len(sub.items)
	}
	return s.with(req.SubscriptionID, func(sub *subscription) ua.Response {
		return &ua.CreateMonitoredItemsResponse{Results: each(req.ItemsToCreate, func(want *ua.MonitoredItemCreateRequest) *ua.MonitoredItemCreateResult {
			res := &ua.MonitoredItemCreateResult{RevisedSamplingInterval: sub.intervalMS(), RevisedQueueSize: 1, FilterResult: ua.NewExtensionObject(nil)}
			n, attribute := s.space.find(want.ItemToMonitor.NodeID), want.ItemToMonitor.AttributeID
			// A deadband is taken and not applied, which only gives more changes than were asked for.
			switch filter := want.RequestedParameters.Filter.TypeID.NodeID.IntID(); {
			case n == nil:
				res.StatusCode = ua.StatusBadNodeIDUnknown
			case n.attribute(attribute).Status == ua.StatusBadAttributeIDInvalid:
				res.StatusCode = ua.StatusBadAttributeIDInvalid
			case filter != 0 && filter != id.DataChangeFilter_Encoding_DefaultBinary:
				res.StatusCode = ua.StatusBadMonitoredItemFilterUnsupported
			case count == maxItems:
				res.StatusCode = ua.StatusBadTooManyMonitoredItems
			default:
				count++
				s.lastID++
				res.MonitoredItemID, sub.items[s.lastID] = s.lastID, &item{
					node: n, attribute: attribute, handle: want.RequestedParameters.ClientHandle,
					reporting: want.MonitoringMode == ua.MonitoringModeReporting, timestamps: req.TimestampsToReturn,
				}
			}
			return res
		})}
	})
}

func (sub *subscription) withItem(id uint32, do func(*item)) ua.StatusCode {
	if sub.items[id] == nil {
		return ua.StatusBadMonitoredItemIDInvalid
	}
	do(sub.items[id])
	return ua.StatusOK
}

func (s *subscriptions) modifyItems(req *ua.ModifyMonitoredItemsRequest) ua.Response {
	return s.with(req.SubscriptionID, func(sub *subscription) ua.Response {
		return &ua.ModifyMonitoredItemsResponse{Results: each(req.ItemsToModify, func(want *ua.MonitoredItemModifyRequest) *ua.MonitoredItemModifyResult {
			code := sub.withItem(want.MonitoredItemID, func(it *item) {
				it.handle, it.timestamps = want.RequestedParameters.ClientHandle, req.TimestampsToReturn
			})
			return &ua.MonitoredItemModifyResult{StatusCode: code, RevisedSamplingInterval: sub.intervalMS(), RevisedQueueSize: 1, FilterResult: ua.NewExtensionObject(nil)}
		})}
	})
}

func (s *subscriptions) setMonitoringMode(req *ua.SetMonitoringModeRequest) ua.Response {
	return s.with(req.SubscriptionID, func(sub *subscription) ua.Response {
		return &ua.SetMonitoringModeResponse{Results: each(req.MonitoredItemIDs, func(id uint32) ua.StatusCode {
			return sub.withItem(id, func(it *item) { it.reporting, it.sent = req.MonitoringMode == ua.MonitoringModeReporting, nil })
		})}
	})
}

func (s *subscriptions) deleteItems(req *ua.DeleteMonitoredItemsRequest) ua.Response {
	return s.with(req.SubscriptionID, func(sub *subscription) ua.Response {
		return &ua.DeleteMonitoredItemsResponse{Results: each(req.MonitoredItemIDs, func(id uint32) ua.StatusCode {
			return sub.withItem(id, func(*item) { delete(sub.items, id) })
		})}
	})
}
