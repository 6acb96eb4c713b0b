package event

import (
	"cmp"
	"fmt"
	"strings"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/setting"
)

// Summary says in one line, for a person, what an event's data holds.
func Summary(data proto.Message) string {
	switch e := data.(type) {
	case *taktv1.ControllerAcquired:
		if e.GetInherited() {
			return fmt.Sprint("epoch ", e.GetEpoch(), " (handed over)")
		}
		return fmt.Sprint("epoch ", e.GetEpoch())
	case *taktv1.ControllerReleased:
		return fmt.Sprint("epoch ", e.GetEpoch())
	case *taktv1.StateChanged:
		return packml.State(e.GetState()).String() + aside(e.GetReason())
	case *taktv1.CommandReceived:
		return e.GetCommand() + " from " + e.GetSender() + aside(e.GetRefusal())
	case *taktv1.PartStarted:
		return e.GetSerial() + madeFor(e.GetRecipe(), e.GetOrderId())
	case *taktv1.PartFinished:
		result := strings.ToLower(strings.TrimPrefix(e.GetResult().String(), "RESULT_"))
		return e.GetSerial() + " " + result + madeFor(e.GetRecipe(), e.GetOrderId()) + aside(e.GetReason())
	case *taktv1.CountRead:
		return fmt.Sprintf("parts %d, rejects %d", e.GetParts(), e.GetRejects()) + aside(e.GetDoubt())
	case *taktv1.AlarmRaised:
		return strings.TrimSpace(e.GetUnit() + " " + AlarmText(e.GetAlarm()).String())
	case *taktv1.AlarmCleared:
		return strings.TrimSpace(e.GetUnit() + " " + e.GetCode())
	case *taktv1.OrderAdded:
		return fmt.Sprintf("%s: %d of %s on %s", e.GetOrderId(), e.GetQuantity(), e.GetRecipe(), e.GetMachine())
	case *taktv1.OrderRefused:
		return e.GetOrderId() + aside(e.GetReason())
	case *taktv1.OrderAssigned:
		return fmt.Sprintf("%s: %d of %s", e.GetOrderId(), e.GetQuantity(), e.GetRecipe())
	case *taktv1.OrderCompleted:
		return fmt.Sprintf("%s: %d good", e.GetOrderId(), e.GetGood())
	case *taktv1.OrderImported:
		return fmt.Sprintf("%d orders from %s", e.GetOrders(), e.GetSender())
	case *taktv1.OrderChanged:
		return summariseChange(e)
	case *taktv1.OrderPaused:
		return e.GetOrderId() + " by " + e.GetSender()
	case *taktv1.OrderResumed:
		return e.GetOrderId() + " by " + e.GetSender()
	case *taktv1.OrderCancelled:
		return e.GetOrderId() + " by " + e.GetSender()
	case *taktv1.OrderReturned:
		return fmt.Sprintf("%s: %d good so far", e.GetOrderId(), e.GetGood())
	case *taktv1.MaterialLoaded:
		return e.GetLot().GetMaterial() + " lot " + e.GetLot().GetLot()
	case *taktv1.MaterialReleased:
		return fmt.Sprint("transfer ", e.GetTransfer())
	case *taktv1.SettingsChanged:
		return summariseChanges(e.GetChanges())
	case *taktv1.DefinitionTaken:
		return fmt.Sprintf("machine file %.12s, in place of %.12s", e.GetDefinition(), e.GetPrevious())
	case *taktv1.DefinitionDeclined:
		return fmt.Sprintf("machine file %.12s", e.GetDefinition()) + aside(e.GetReason())
	case *taktv1.StrokeLearnt:
		if e.GetNormalS() == 0 {
			return e.GetMotion() + " is being learnt again"
		}
		return fmt.Sprintf("%s takes %.3f s", e.GetMotion(), e.GetNormalS())
	}
	return entrySummary(data)
}

// entrySummary is Summary for the rest of the line service's events.
func entrySummary(data proto.Message) string {
	switch e := data.(type) {
	case *taktv1.AlarmAcknowledged:
		return fmt.Sprintf("%v by %s", e.GetIds(), e.GetSender())
	case *taktv1.AlarmShelved:
		return fmt.Sprintf("%s %s for %d s by %s", e.GetUnit(), e.GetCode(), e.GetSeconds(), e.GetSender()) + aside(e.GetReason())
	case *taktv1.AlarmUnshelved:
		return fmt.Sprintf("%s %s by %s", e.GetUnit(), e.GetCode(), e.GetSender())
	case *taktv1.RecipeStored:
		return fmt.Sprintf("%s version %d by %s", e.GetName(), e.GetVersion(), e.GetSender()) + aside(e.GetNote())
	case *taktv1.OperatorChanged:
		return e.GetOperator() + " runs " + e.GetUnit()
	case *taktv1.DowntimeExplained:
		return fmt.Sprintf("%s stop %d: %s, by %s", e.GetUnit(), e.GetStop(), e.GetReason(), e.GetSender()) + aside(e.GetNote())
	case *taktv1.SampleEntered:
		return fmt.Sprintf("%d values for %s on %s by %s", len(e.GetMeasurements()), e.GetOrderId(), e.GetUnit(), e.GetSender())
	case *taktv1.SampleVoided:
		return fmt.Sprintf("sample %d by %s", e.GetSample(), e.GetSender()) + aside(e.GetReason())
	case *taktv1.ChartRestarted:
		return fmt.Sprintf("%s of %s on %s by %s", e.GetCharacteristic(), e.GetRecipe(), e.GetUnit(), e.GetSender()) + aside(e.GetReason())
	case *taktv1.RecordsLost:
		return e.GetDetail()
	case *taktv1.ImportAbandoned:
		return "import " + e.GetImportId() + " queued nothing"
	case *taktv1.PlantLoaded:
		return fmt.Sprintf("SHA-256 %.12s", e.GetSha256()) + aside(strings.Join(e.GetChanges(), "; "))
	case *taktv1.MaintenanceDone:
		return fmt.Sprintf("%s %s by %s", e.GetUnit(), e.GetTask(), e.GetSender()) + aside(e.GetNote())
	case *taktv1.OrderMoved:
		return fmt.Sprintf("%s before %s, by %s", e.GetOrderId(), e.GetBefore(), e.GetSender())
	case *taktv1.DowntimeSplit:
		return fmt.Sprintf("%s stop %d at %s, by %s", e.GetUnit(), e.GetStop(), e.GetAt(), e.GetSender())
	case *taktv1.NoteAdded:
		return e.GetSender() + ": " + e.GetText()
	case *taktv1.NotificationSent:
		return summariseNotices(e.GetRecipient(), e.GetNotices())
	case *taktv1.NotificationFailed:
		return summariseNotices(e.GetRecipient(), e.GetNotices()) + aside(e.GetCause())
	}
	return decisionSummary(data)
}

// NoticeText says what a notice tells of.
func NoticeText(n *taktv1.Notice) phrase.Text {
	text := phrase.Received(n.GetText(), n.GetTextKey())
	if n.GetOver() {
		return phrase.Sprintf("Resolved: %s", text)
	}
	return text
}

func summariseNotices(recipient string, notices []*taktv1.Notice) string {
	lines := make([]string, len(notices))
	for i, n := range notices {
		lines[i] = NoticeText(n).String()
	}
	return "to " + recipient + ": " + strings.Join(lines, "; ")
}

// decisionSummary is Summary for what becomes of parts.
func decisionSummary(data proto.Message) string {
	switch e := data.(type) {
	case *taktv1.PartDecided:
		var count uint32
		var first string
		for _, parts := range e.GetParts() {
			count, first = count+parts.GetCount(), cmp.Or(first, parts.GetFirstSerial())
		}
		decision := strings.ToLower(strings.TrimPrefix(e.GetDecision().String(), "DECISION_"))
		return fmt.Sprintf("%s %d from %s, by %s", decision, count, first, e.GetSender()) + aside(e.GetReason())
	case *taktv1.HoldPlaced:
		return cmp.Or(e.GetLot(), e.GetOrderId(), e.GetFirstSerial()+" to "+cmp.Or(e.GetLastSerial(), "the next good sample")) + ", by " + e.GetSender() + aside(e.GetReason())
	case *taktv1.HoldClosed:
		return fmt.Sprintf("hold %d ends at %s", e.GetHold(), e.GetLastSerial())
	case *taktv1.HoldReleased:
		return fmt.Sprintf("hold %d by %s", e.GetHold(), e.GetSender()) + aside(e.GetReason())
	case *taktv1.RulingsTaken:
		return fmt.Sprintf("%d lots and %d orders are held", len(e.GetRulings().GetHeldLots()), len(e.GetRulings().GetHeldOrders()))
	case *taktv1.BoxClosed:
		return fmt.Sprintf("%s: %d parts for %s", e.GetBox(), len(e.GetSerials()), e.GetOrderId())
	}
	return ""
}

func summariseChange(e *taktv1.OrderChanged) string {
	text := fmt.Sprintf("%s: priority %d, due %s", e.GetOrderId(), e.GetPriority(), cmp.Or(e.GetDue(), "any day"))
	if e.GetQuantity() > 0 {
		text += fmt.Sprint(", quantity ", e.GetQuantity())
	}
	if e.GetMachine() != "" {
		text += ", on " + e.GetMachine()
	}
	return text + ", by " + e.GetSender()
}

// AlarmText gives an alarm's code, cause and remedy in one line.
func AlarmText(a *taktv1.Alarm) phrase.Text {
	cause, remedy := phrase.Received(a.GetCause(), a.GetCauseKey()), phrase.Received(a.GetRemedy(), a.GetRemedyKey())
	if a.GetDetail() == "" {
		return phrase.Sprintf("%s: %s %s", a.GetCode(), cause, remedy)
	}
	return phrase.Sprintf("%s (%s): %s %s", a.GetCode(), phrase.Received(a.GetDetail(), a.GetDetailKey()), cause, remedy)
}

func madeFor(recipe, order string) string {
	if order == "" {
		return ", with no order"
	}
	return ", " + recipe + " for " + order
}

func aside(text string) string {
	if text == "" {
		return ""
	}
	return " (" + text + ")"
}

func summariseChanges(changes []*taktv1.SettingChange) string {
	lines := make([]string, len(changes))
	for i, c := range changes {
		lines[i] = fmt.Sprintf("%s from %s to %s", c.GetName(), setting.Format(c.GetBefore(), c.GetUnit()), setting.Format(c.GetAfter(), c.GetUnit()))
	}
	return strings.Join(lines, ", ")
}
