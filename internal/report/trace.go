package report

import (
	"fmt"
	"slices"
	"strings"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func parts(zone string, all []*taktv1.Part, more ...Column[*taktv1.Part]) Table {
	type column = Column[*taktv1.Part]
	return Of("parts", zone, all, append([]column{
		{"serial", func(p *taktv1.Part) Cell { return Text(p.Serial) }},
		{"unit", func(p *taktv1.Part) Cell { return Text(p.Unit) }},
		{"order_id", func(p *taktv1.Part) Cell { return Text(p.OrderId) }},
		{"customer", func(p *taktv1.Part) Cell { return Text(p.Customer) }},
		{"recipe", func(p *taktv1.Part) Cell { return Text(p.Recipe) }},
		{"recipe_version", func(p *taktv1.Part) Cell { return Count(p.RecipeVersion) }},
		{"result", func(p *taktv1.Part) Cell {
			if p.FinishedAt == nil {
				return Text("in work")
			}
			return Word(p.Result)
		}},
		{"reason", func(p *taktv1.Part) Cell { return Text(p.Reason) }},
		{"started_at", func(p *taktv1.Part) Cell { return Time(p.StartedAt) }},
		{"finished_at", func(p *taktv1.Part) Cell { return Time(p.FinishedAt) }},
		{"operator", func(p *taktv1.Part) Cell { return Text(p.Operator) }},
		{"made_from", func(p *taktv1.Part) Cell {
			names := make([]string, len(p.Lots))
			for i, lot := range p.Lots {
				names[i] = lot.Material + " " + lot.Lot
			}
			return Text(strings.Join(names, ", "))
		}},
	}, slices.Concat(more, []column{
		{"decision", func(p *taktv1.Part) Cell { return Word(p.Decision) }},
		{"decision_reason", func(p *taktv1.Part) Cell { return Text(p.DecisionReason) }},
		{"decided_by", func(p *taktv1.Part) Cell { return Text(p.DecidedBy) }},
		{"decided_at", func(p *taktv1.Part) Cell { return Time(p.DecidedAt) }},
		{"held_by", func(p *taktv1.Part) Cell { return Text(strings.Trim(fmt.Sprint(p.Holds), "[]")) }},
		{"first_piece", func(p *taktv1.Part) Cell { return Flag(p.FirstPiece) }},
		{"box", func(p *taktv1.Part) Cell { return Text(p.Box) }},
	})...)...)
}

// Part returns the tables of TracePart.
func Part(res *taktv1.TracePartResponse) Table {
	zone, p := res.GetTimeZone(), res.GetPart()
	t := parts(zone, []*taktv1.Part{p}, Column[*taktv1.Part]{"recipe_file", func(*taktv1.Part) Cell { return Text(res.RecipeFile) }})
	t.Name = "part"
	t.Single = true
	t.Brief = slices.Clone(t.Columns[:slices.Index(t.Columns, "made_from")])
	if p.GetDecision() != 0 {
		t.Brief = append(t.Brief, "decision", "decision_reason", "decided_by", "decided_at")
	}
	for i, has := range []bool{p.GetHolds() != nil, p.GetFirstPiece(), p.GetBox() != ""} {
		if has {
			t.Brief = append(t.Brief, []string{"held_by", "first_piece", "box"}[i])
		}
	}
	type (
		lot   = Column[*taktv1.Lot]
		value = Column[*taktv1.Measurement]
		note  = Column[*taktv1.Note]
		alarm = Column[*taktv1.Occurrence]
	)
	values := func(name, key string, all []*taktv1.Measurement) Table {
		return Of(name, zone, all, value{key, func(m *taktv1.Measurement) Cell { return Text(m.Name) }},
			value{"value", func(m *taktv1.Measurement) Cell { return Number(m.Value) }}, value{"unit", func(m *taktv1.Measurement) Cell { return Text(m.Unit) }})
	}
	t.Annexes = []Table{
		Of("lots", zone, p.GetLots(), lot{"material", func(l *taktv1.Lot) Cell { return Text(l.Material) }}, lot{"lot", func(l *taktv1.Lot) Cell { return Text(l.Lot) }}),
		values("measurements", "name", p.GetMeasurements()), values("samples", "sampled", res.GetSamples()),
		Of("notes", zone, p.GetNotes(), note{"note", func(n *taktv1.Note) Cell { return Text(n.Name) }}, note{"text", func(n *taktv1.Note) Cell { return Text(n.Text) }}),
		Of("alarms", zone, res.GetAlarms(),
			alarm{"code", func(o *taktv1.Occurrence) Cell { return Text(o.GetAlarm().GetCode()) }},
			alarm{"unit", func(o *taktv1.Occurrence) Cell { return Text(o.Unit) }},
			alarm{"raised_at", func(o *taktv1.Occurrence) Cell { return Time(o.RaisedAt) }},
			alarm{"cleared_at", func(o *taktv1.Occurrence) Cell { return Time(o.ClearedAt) }},
			alarm{"cause", func(o *taktv1.Occurrence) Cell { return Text(o.GetAlarm().GetCause()) }}),
	}
	return t
}

// Lot returns the tables of all the pages of TraceLot.
func Lot(pages []*taktv1.TraceLotResponse) Table {
	var all []*taktv1.Part
	for _, page := range pages {
		all = append(all, page.Parts...)
	}
	type (
		load = Column[*taktv1.LotLoad]
		use  = Column[*taktv1.LotUse]
	)
	first := pages[0]
	t := parts(first.TimeZone, all, Column[*taktv1.Part]{"uncertain", func(p *taktv1.Part) Cell { return Flag(p.Uncertain) }})
	t.Brief = []string{"serial", "order_id", "customer", "recipe", "recipe_version", "result", "finished_at", "uncertain", "decision", "box"}
	t.Annexes = []Table{
		Of("loads", first.TimeZone, first.Loads,
			load{"lot", func(l *taktv1.LotLoad) Cell { return Text(l.GetLot().GetLot()) }},
			load{"material", func(l *taktv1.LotLoad) Cell { return Text(l.GetLot().GetMaterial()) }},
			load{"unit", func(l *taktv1.LotLoad) Cell { return Text(l.Unit) }},
			load{"loaded_at", func(l *taktv1.LotLoad) Cell { return Time(l.At) }},
			load{"loaded_by", func(l *taktv1.LotLoad) Cell { return Text(l.Sender) }}),
		Of("orders", first.TimeZone, first.Uses,
			use{"order_id", func(u *taktv1.LotUse) Cell { return Text(u.OrderId) }},
			use{"customer", func(u *taktv1.LotUse) Cell { return Text(u.Customer) }},
			use{"unit", func(u *taktv1.LotUse) Cell { return Text(u.Unit) }},
			use{"good", func(u *taktv1.LotUse) Cell { return Count(u.Good) }},
			use{"reject", func(u *taktv1.LotUse) Cell { return Count(u.Reject) }},
			use{"suspect", func(u *taktv1.LotUse) Cell { return Count(u.Suspect) }},
			use{"in_work", func(u *taktv1.LotUse) Cell { return Count(u.InWork) }}),
	}
	return withLosses(t, first.GetLostRecords())
}

func withLosses(t Table, lost []string) Table {
	if lost != nil {
		t.Annexes = append(t.Annexes, Of("lost_records", "", lost, Column[string]{"parts_may_be_missing", Text}))
	}
	return t
}

// Parts returns the tables of all the pages of ListParts.
func Parts(pages []*taktv1.ListPartsResponse) Table {
	var all []*taktv1.Part
	for _, page := range pages {
		all = append(all, page.Parts...)
	}
	type lot = Column[*taktv1.LotCount]
	first := pages[0]
	t := parts(first.TimeZone, all)
	t.Brief = []string{"serial", "order_id", "result", "reason", "finished_at", "decision", "held_by", "first_piece", "box"}
	if first.Lots != nil {
		t.Annexes = []Table{Of("lots", first.TimeZone, first.Lots,
			lot{"material", func(l *taktv1.LotCount) Cell { return Text(l.GetLot().GetMaterial()) }},
			lot{"lot", func(l *taktv1.LotCount) Cell { return Text(l.GetLot().GetLot()) }},
			lot{"parts", func(l *taktv1.LotCount) Cell { return Count(l.Parts) }})}
	}
	return withLosses(t, first.LostRecords)
}

// Boxes returns the table of ListBoxes.
func Boxes(zone string, boxes []*taktv1.Box) Table {
	type column = Column[*taktv1.Box]
	t := Of("boxes", zone, boxes,
		column{"box", func(b *taktv1.Box) Cell { return Text(b.Id) }},
		column{"unit", func(b *taktv1.Box) Cell { return Text(b.Unit) }},
		column{"order_id", func(b *taktv1.Box) Cell { return Text(b.OrderId) }},
		column{"customer", func(b *taktv1.Box) Cell { return Text(b.Customer) }},
		column{"recipe", func(b *taktv1.Box) Cell { return Text(b.Recipe) }},
		column{"parts", func(b *taktv1.Box) Cell { return Count(b.Parts) }},
		column{"scrapped", func(b *taktv1.Box) Cell { return Count(b.Scrapped) }},
		column{"held", func(b *taktv1.Box) Cell { return Count(b.Held) }},
		column{"first_serial", func(b *taktv1.Box) Cell { return Text(b.FirstSerial) }},
		column{"last_serial", func(b *taktv1.Box) Cell { return Text(b.LastSerial) }},
		column{"closed_at", func(b *taktv1.Box) Cell { return Time(b.ClosedAt) }})
	t.Brief = []string{"box", "order_id", "recipe", "parts", "scrapped", "held", "closed_at"}
	return t
}
