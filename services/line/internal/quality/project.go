package quality

import (
	"slices"

	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/serial"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/spc"
)

// batch works in memory, so that a part costs no SQL statement.
type batch struct {
	tx     *history.Tx
	series map[product][]*series
	drafts map[*series]*draft
	// runs holds the latest run of each machine that has finished a part, or nil if it has had none.
	runs map[string]*run
}

func begin(tx *history.Tx) history.Batch {
	return &batch{tx: tx, series: map[product][]*series{}, drafts: map[*series]*draft{}, runs: map[string]*run{}}
}

func (b *batch) Apply(e journal.Entry) {
	unit, at, id := e.Event.Unit, history.At(e.Event.Time), int64(e.Position.Stream)
	switch data := e.Event.Data.(type) {
	case *taktv1.OrderAssigned:
		b.assign(unit, id, at, data)
	case *taktv1.PartFinished:
		b.finish(unit, at, data)
	case *taktv1.SampleEntered:
		b.enter(id, at, data)
	case *taktv1.SampleVoided:
		b.void(data)
	case *taktv1.HoldPlaced:
		b.tx.Exec(`UPDATE quality_failures SET hold = ?, closed = 0 WHERE sample = ?`, id, int64(data.GetSample()))
	case *taktv1.HoldClosed:
		b.closeHold(data)
	case *taktv1.HoldReleased:
		b.tx.Exec(`DELETE FROM quality_failures WHERE hold = ?`, int64(data.GetHold()))
	case *taktv1.ChartRestarted:
		b.forget(data.GetUnit())
		b.tx.Exec(`UPDATE quality_series SET epoch = epoch + 1 WHERE unit = ? AND recipe = ? AND name = ?`,
			data.GetUnit(), data.GetRecipe(), data.GetCharacteristic())
	}
}

func (b *batch) End() {
	for _, d := range b.drafts {
		d.save()
	}
	for unit := range b.runs {
		b.saveRun(unit)
	}
}

// forget saves and drops what is in memory of a machine's series, before their rows are changed.
func (b *batch) forget(unit string) {
	for p, all := range b.series {
		if p.unit != unit {
			continue
		}
		for _, s := range all {
			if d := b.drafts[s]; d != nil {
				d.save()
				delete(b.drafts, s)
			}
		}
		delete(b.series, p)
	}
}

func (b *batch) saveRun(unit string) {
	if r := b.runs[unit]; r != nil {
		b.tx.Exec(`UPDATE quality_runs SET first = ?, last = ? WHERE id = ?`, r.first, r.last, r.id)
	}
	delete(b.runs, unit)
}

func (b *batch) seriesOf(p product) []*series {
	all, ok := b.series[p]
	if !ok {
		all = p.series(b.tx)
		b.series[p] = all
	}
	return all
}

func (b *batch) draft(s *series) *draft {
	if b.drafts[s] == nil {
		b.drafts[s] = &draft{series: s, tx: b.tx, current: s.chart(b.tx, s.epoch), slots: map[history.Moment][]byte{}}
	}
	return b.drafts[s]
}

func (b *batch) assign(unit string, id int64, at history.Moment, e *taktv1.OrderAssigned) {
	b.forget(unit)
	b.saveRun(unit)
	// An order that made no part is no change of recipe.
	campaign := id
	if before := lastProductive(b.tx, unit); before != nil && before.recipe == e.GetRecipe() {
		campaign = before.campaign
	}
	b.tx.Exec(`INSERT INTO quality_runs VALUES (?, ?, ?, ?, ?, 0, 0, ?, ?)`, id, unit, e.GetOrderId(), e.GetRecipe(), e.GetRecipeVersion(), campaign, at)
	b.tx.Exec(`UPDATE quality_series SET current = 0 WHERE unit = ? AND recipe = ? AND version = ?`, unit, e.GetRecipe(), e.GetRecipeVersion())
	for _, c := range e.GetCharacteristics() {
		b.tx.Exec(`INSERT INTO quality_series VALUES (NULL, ?, ?, ?, ?, ?, 0, 1) ON CONFLICT DO UPDATE SET characteristic = excluded.characteristic, current = 1`,
			unit, e.GetRecipe(), e.GetRecipeVersion(), c.GetName(), b.tx.Pack(c))
	}
}

// charted returns the series that a measurement goes to, or nil.
func charted(all []*series, m *taktv1.Measurement, sampled bool) *series {
	s := named(all, m.GetName())
	if s == nil || s.spec.Sampled != sampled || s.characteristic.GetPassFail() || s.characteristic.GetUnit() != m.GetUnit() || !spc.Usable(m.GetValue()) {
		return nil
	}
	return s
}

func (b *batch) finish(unit string, at history.Moment, e *taktv1.PartFinished) {
	p := point{at: at, source: serial.Number(unit, e.GetSerial())}
	r, ok := b.runs[unit]
	if !ok {
		r = latestRun(b.tx, unit)
		b.runs[unit] = r
	}
	if r != nil && p.source > 0 && r.orderID == e.GetOrderId() {
		r.include(p.source)
	}

	all := b.seriesOf(product{unit, e.GetRecipe(), e.GetRecipeVersion()})
	gross := func(m *taktv1.Measurement) bool {
		s := charted(all, m, false)
		return s != nil && s.spec.Gross(m.GetValue())
	}
	switch e.GetResult() {
	case taktv1.Result_RESULT_GOOD:
	case taktv1.Result_RESULT_REJECT:
		// One gross value leaves out all of the part's values: with no needle there is no torque, and the angle means nothing.
		p.marks = reject
		if slices.ContainsFunc(e.GetMeasurements(), gross) {
			p.marks |= leftOut
		}
	default:
		return
	}
	b.add(all, p, e.GetMeasurements())
}

// add gives each series its measurements, as points that are otherwise like p.
func (b *batch) add(all []*series, p point, measurements []*taktv1.Measurement) {
	for _, m := range measurements {
		if s := charted(all, m, p.is(entered)); s != nil {
			p.value = m.GetValue()
			b.draft(s).add(p)
		}
	}
}

func productOf(e *taktv1.SampleEntered) product {
	return product{e.GetUnit(), e.GetRecipe(), e.GetRecipeVersion()}
}

func (b *batch) enter(id int64, at history.Moment, e *taktv1.SampleEntered) {
	b.tx.Exec(`INSERT INTO quality_samples VALUES (?, ?, ?, 0, ?, '', '')`, id, at, e.GetSerial(), b.tx.Pack(e))
	b.add(b.seriesOf(productOf(e)), point{at: at, source: id, marks: entered}, e.GetMeasurements())
	b.saveRun(e.GetUnit())
	b.noteResults(id, at, e)
}

func (b *batch) void(voided *taktv1.SampleVoided) {
	id := int64(voided.GetSample())
	var at history.Moment
	var packed []byte
	if !b.tx.Row(`SELECT at, entered FROM quality_samples WHERE id = ? AND NOT voided`, id).Scan(&at, &packed) {
		return
	}
	b.tx.Exec(`UPDATE quality_samples SET voided = 1, voided_by = ?, void_reason = ? WHERE id = ?`, voided.GetSender(), voided.GetReason(), id)
	b.tx.Exec(`DELETE FROM quality_results WHERE sample = ?`, id)
	e := new(taktv1.SampleEntered)
	b.tx.Unpack(packed, e)
	for _, m := range e.GetMeasurements() {
		if s := named(b.seriesOf(productOf(e)), m.GetName()); s != nil {
			b.draft(s).void(id, at)
		}
	}
}
