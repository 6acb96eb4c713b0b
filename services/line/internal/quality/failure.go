package quality

import (
	"cmp"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/serial"
	"github.com/taktworks/takt/services/line/internal/history"
)

var sampleFailed = &alarm.Def{
	Code: "sample_failed", Reaction: alarm.Warn, Priority: alarm.Medium,
	Cause:  "A sample has failed. The parts since the last good one are held.",
	Remedy: "Correct the process, and enter another sample. Then have the parts decided, and the hold released.",
}

// noteResults notes which parts a sample speaks for and, if it failed, where the doubt begins.
func (b *batch) noteResults(id int64, at history.Moment, e *taktv1.SampleEntered) {
	r, err := sampledRun(b.tx, e.GetUnit(), e.GetSerial(), e.GetOrderId())
	if err != nil {
		// The order's own events are lost.
		return
	}
	var firstOfOrder, lastOfOrder int64
	// An order that went on after another recipe must not draw that recipe's parts into doubt.
	b.tx.Row(`SELECT coalesce(min(first), 0), coalesce(max(last), 0) FROM quality_runs WHERE unit = ? AND order_id = ? AND campaign = ? AND last > 0`,
		r.unit, r.orderID, r.campaign).Scan(&firstOfOrder, &lastOfOrder)
	// With no serial, it is taken to be of its order's last part.
	part := cmp.Or(serial.Number(r.unit, e.GetSerial()), lastOfOrder, lastProductive(b.tx, r.unit).last)
	for _, m := range e.GetMeasurements() {
		// Version 0.1.0 did not say what failed.
		s := named(b.seriesOf(productOf(e)), m.GetName())
		b.tx.Exec(`INSERT INTO quality_results VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET passed = min(passed, excluded.passed)`,
			r.campaign, m.GetName(), id, at, part, s != nil && s.spec.Holds(m.GetValue()))
	}
	if len(e.GetFailed()) == 0 {
		return
	}
	first := part + 1
	for _, name := range e.GetFailed() {
		since := cmp.Or(firstOfOrder, first)
		b.tx.Row(`SELECT part + 1 FROM quality_results WHERE campaign = ? AND name = ? AND passed AND part < ? ORDER BY part DESC`, r.campaign, name, part).Scan(&since)
		first = min(first, since)
	}
	b.tx.Exec(`INSERT INTO quality_failures (sample, campaign, first, part) VALUES (?, ?, ?, ?)`, id, r.campaign, first, part)
}

// failure is a failed sample whose hold is not released.
type failure struct {
	*taktv1.SampleEntered

	sample, hold uint64
	campaign     int64
	// first is the number of the first part that a new hold would have, and part that of the sample's.
	first, part int64
	closed      bool
}

func failures(tx *history.Tx) (all []failure) {
	for row := range tx.Rows(`SELECT sample, hold, campaign, first, part, closed, entered FROM quality_failures CROSS JOIN quality_samples ON id = sample ORDER BY sample`) {
		f, packed := failure{SampleEntered: new(taktv1.SampleEntered)}, []byte(nil)
		row.Scan(&f.sample, &f.hold, &f.campaign, &f.first, &f.part, &f.closed, &packed)
		tx.Unpack(packed, f.SampleEntered)
		all = append(all, f)
	}
	return all
}

func (b *batch) closeHold(e *taktv1.HoldClosed) {
	for _, f := range failures(b.tx) {
		if f.hold == e.GetHold() {
			b.tx.Exec(`UPDATE quality_failures SET closed = 1, first = ? WHERE sample = ?`, serial.Number(f.GetUnit(), e.GetLastSerial())+1, int64(f.sample))
		}
	}
}

// DueHold is a history.Due. It places a failed sample's hold, which takes each new part until it is closed.
func DueHold(tx *history.Tx) proto.Message {
	for _, f := range failures(tx) {
		last, over := f.end(tx)
		// A hold goes on as a new one if the sample that closed it is voided.
		if f.hold == 0 || f.closed && (!over || last >= f.first) {
			reason := "failed sample: " + strings.Join(f.GetFailed(), ", ")
			return &taktv1.HoldPlaced{
				Unit: f.GetUnit(), FirstSerial: serial.Of(f.GetUnit(), uint64(f.first)), Sample: f.sample, Sender: f.GetSender(),
				Reason: strings.ToValidUTF8(reason[:min(len(reason), request.MaxTextBytes)], ""),
			}
		}
		if over && !f.closed {
			return &taktv1.HoldClosed{Hold: f.hold, LastSerial: serial.Of(f.GetUnit(), uint64(last))}
		}
	}
	return nil
}

// end returns the last part in doubt, once all that failed has passed again or the machine makes another recipe.
func (f failure) end(tx *history.Tx) (last int64, over bool) {
	over = true
	for _, name := range f.GetFailed() {
		var part int64
		over = tx.Row(`SELECT part FROM quality_results WHERE campaign = ? AND name = ? AND sample > ? AND passed AND part >= ? ORDER BY sample`,
			f.campaign, name, f.sample, f.part).Scan(&part) && over
		last = max(last, part)
	}
	if r := lastProductive(tx, f.GetUnit()); !over && r != nil && r.campaign > f.campaign && r.last > 0 {
		tx.Row(`SELECT max(last) FROM quality_runs WHERE unit = ? AND campaign = ?`, f.GetUnit(), f.campaign).Scan(&last)
		return last, true
	}
	return last, over
}

func (s *Service) failureAlarms(tx *history.Tx) (alarms []*taktv1.AlarmRaised) {
	for _, f := range failures(tx) {
		if slices.Contains(s.History.Plant.MachineNames(), f.GetUnit()) {
			alarms = append(alarms, &taktv1.AlarmRaised{Unit: f.GetUnit(), Alarm: control.Occurrence(sampleFailed, phrase.Literal(strings.Join(f.GetFailed(), ", ")))})
		}
	}
	return alarms
}
