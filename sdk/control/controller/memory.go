package controller

import (
	"slices"
	"time"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/timestamppb"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/serial"
)

// rememberedRequests is how many request ids a unit recognises when they are sent again.
const rememberedRequests = 256

// Remember brings a unit's memory up to date with the next event of its log. The controller
// changes its memory in no other way, so what it recovers after a restart is what it knew.
// Events are shared, never changed; data that this version does not know is nil and only counted.
func Remember(m *taktv1.UnitMemory, at time.Time, data proto.Message) {
	lost, _ := data.(*taktv1.RecordsLost)
	m.Sequence = serial.NextSequence(m.GetSequence(), lost.GetResumeAt())
	switch e := data.(type) {
	case *taktv1.ControllerAcquired:
		m.Epoch, m.Released = e.GetEpoch(), false
		m.Settings, m.Definition = e.GetSettings(), e.GetDefinition()
	case *taktv1.SettingsChanged:
		rememberChanges(m, e)
	case *taktv1.ControllerReleased:
		m.Released = true
	case *taktv1.StateChanged:
		m.State, m.Mode = e.GetState(), e.GetMode()
		if e.GetState() == taktv1.State_STATE_IDLE && e.GetMode() != taktv1.Mode_MODE_MANUAL {
			m.Leftover = false
		} else if e.GetState() == taktv1.State_STATE_STARTING && !m.GetLeftover() {
			m.SetAside = nil
		}
	case *taktv1.CommandReceived:
		if e.GetRequestId() != "" {
			m.Requests = append(m.Requests[max(0, len(m.Requests)-rememberedRequests+1):], e)
		}
	case *taktv1.PartStarted:
		m.Started++
		m.Missing = false
		m.InWork = append(m.InWork, e)
		m.Taken = max(m.GetTaken(), e.GetTransfer())
	case *taktv1.PartFinished:
		rememberFinished(m, at, e)
		rememberCountedPart(m.GetPlcCount(), e)
	case *taktv1.CountRead:
		rememberCount(m, at, e)
	case *taktv1.AlarmRaised:
		m.Alarms = append(m.Alarms, e.GetAlarm())
		m.Missing = m.GetMissing() || e.GetAlarm().GetCode() == partMissing.Code
	case *taktv1.AlarmCleared:
		m.Alarms = slices.DeleteFunc(m.Alarms, func(a *taktv1.Alarm) bool { return a.GetCode() == e.GetCode() })
	case *taktv1.StrokeLearnt:
		rememberStroke(m, e)
	case *taktv1.MaterialLoaded:
		// Clone the slice: earlier part events still refer to it.
		others := slices.DeleteFunc(slices.Clone(m.GetLots()), func(l *taktv1.Lot) bool { return l.GetMaterial() == e.GetLot().GetMaterial() })
		m.Lots = slices.Concat(others, []*taktv1.Lot{e.GetLot()})
	case *taktv1.MaterialReleased:
		m.LastRelease, m.Counters = e, e.GetCounters()
	case *taktv1.RecordsLost:
		rememberLoss(m, e)
	case *taktv1.RulingsTaken:
		m.Rulings = e
	}
	rememberFirstPiece(m, data)
	rememberOrders(m, data)
}

// rememberLoss skips every number that the lost records may have used.
func rememberLoss(m *taktv1.UnitMemory, e *taktv1.RecordsLost) {
	// If a part is still in work, its last record was lost. The next controller must close it, as after a crash.
	m.Released = NoneRunning(m) && len(m.GetInWork()) == 0
	m.ResumedAt = max(m.GetResumedAt(), e.GetResumeAt())
	m.Started = max(m.GetStarted(), e.GetResumeAt())
	m.Taken = max(m.GetTaken(), e.GetResumeAt())
	m.Epoch = max(m.GetEpoch(), uint32(e.GetResumeAt()))
}

func rememberFinished(m *taktv1.UnitMemory, at time.Time, e *taktv1.PartFinished) {
	m.InWork = slices.DeleteFunc(m.InWork, func(p *taktv1.PartStarted) bool { return p.GetSerial() == e.GetSerial() })
	m.Counters = e.GetCounters()
	m.LastParts = append(
		slices.DeleteFunc(m.LastParts, func(p *taktv1.LastPart) bool { return p.GetRecipe() == e.GetRecipe() }),
		&taktv1.LastPart{Recipe: e.GetRecipe(), At: timestamppb.New(at)})
	switch e.GetResult() {
	case taktv1.Result_RESULT_GOOD:
		m.Good++
		if m.GetJob() != nil && m.GetJob().GetOrderId() == e.GetOrderId() {
			m.Job.Good++
		}
	case taktv1.Result_RESULT_REJECT:
		m.Reject++
	default:
		m.Suspect++
		m.Leftover, m.SetAside = true, append(m.SetAside, e.GetSerial())
	}
}

// rememberOrders is the part of Remember that tracks the current order, and the interrupted orders whose material
// may still be in the machine.
func rememberOrders(m *taktv1.UnitMemory, data proto.Message) {
	switch e := data.(type) {
	case *taktv1.OrderAssigned:
		m.Job = &taktv1.Job{
			OrderId: e.GetOrderId(), Recipe: e.GetRecipe(), RecipeVersion: e.GetRecipeVersion(), Quantity: e.GetQuantity(), Good: e.GetGood(),
		}
		m.Assigned = e
		m.LastOrderId = e.GetOrderId()
		m.JobBegun = false
		m.Assignments++
	case *taktv1.PartFinished:
		// The part belongs to the last order assigned: a new order is never assigned while a part is in work.
		m.LastMade = m.GetAssigned()
		noteSetUp(m)
	case *taktv1.OrderCompleted:
		m.Job, m.CutShort = nil, slices.DeleteFunc(m.CutShort, isOrder(e.GetOrderId()))
	case *taktv1.OrderReturned:
		if m.GetJobBegun() && !slices.ContainsFunc(m.GetCutShort(), isOrder(e.GetOrderId())) {
			m.CutShort = append(m.CutShort, m.GetJob())
		}
		m.Job = nil
	case *taktv1.AlarmRaised:
		if isChangeover(e.GetAlarm().GetCode()) {
			m.ChangeoverTo = product(m.GetJob())
		}
	case *taktv1.AlarmCleared:
		// Only Unhold confirms a changeover, and only for the product that the alarm named. Reset also clears the
		// alarm, but confirms nothing.
		if isChangeover(e.GetCode()) && m.GetState() == taktv1.State_STATE_UNHOLDING && product(m.GetJob()) == m.GetChangeoverTo() {
			m.CutShort = nil
			noteSetUp(m)
		}
	}
	m.JobBegun = m.GetJobBegun() || m.GetState() == taktv1.State_STATE_EXECUTE
}

// noteSetUp notes that the machine is set up for the recipe of its last order.
func noteSetUp(m *taktv1.UnitMemory) {
	if order := m.GetAssigned(); order != nil && !sameProduct(order, m.GetSetUpFor()) {
		m.SetUpFor = &taktv1.Job{OrderId: order.GetOrderId(), Recipe: order.GetRecipe(), RecipeVersion: order.GetRecipeVersion()}
	}
}

func isOrder(id string) func(*taktv1.Job) bool {
	return func(j *taktv1.Job) bool { return j.GetOrderId() == id }
}

func rememberStroke(m *taktv1.UnitMemory, e *taktv1.StrokeLearnt) {
	m.Strokes = slices.DeleteFunc(m.Strokes, func(s *taktv1.StrokeLearnt) bool { return s.GetMotion() == e.GetMotion() })
	if e.GetNormalS() > 0 {
		m.Strokes = append(m.Strokes, e)
	}
}
