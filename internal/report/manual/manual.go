// Package manual writes a kind's reference in Markdown, from the declarations that its controller runs.
package manual

import (
	"fmt"
	"strings"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
)

// Reference returns a kind's charts, I/O list, settings, interlocks and alarms, under third-level headings.
// It leaves out a section that the kind has nothing for.
func Reference(k *control.Kind) string {
	d := controller.Declare(k)
	var sections []string
	add := func(heading, body string) {
		if body != "" {
			sections = append(sections, "### "+heading+"\n\n"+body)
		}
	}
	if p := d.Program; p.Cycle != nil {
		add("Cycle", chart("ready", p.Ready.Text().String(), "next cycle", p.Cycle))
		add("Reset", chart("arm", "the I/O module obeys", "Idle", p.SwitchOn, p.Home))
	}
	add("I/O", signalTable(k.Signals))
	add("Settings", settingTable(d.Unit.Settings))
	add("Interlocks", interlockTable(d.Unit))
	add("Alarms", Alarms(d.Own))
	return strings.Join(sections, "\n")
}

func signalTable(list *signal.List) string {
	var rows []string
	add := func(d signal.Def, direction, safe string) {
		meaning, origin := d.Meaning, "source"
		if d.Unit != "" {
			meaning += " (" + d.Unit + ")"
		}
		if d.Added {
			origin = "added"
		}
		rows = append(rows, fmt.Sprintf("%s | %s | %s %s | %s | %s | %s", plain(d.Label), code(d.Name), d.Type, direction, plain(meaning), safe, origin))
	}
	for _, d := range list.Inputs {
		add(d, "in", "")
	}
	for _, d := range list.Outputs {
		switch {
		case d.Keep:
			add(d, "out", "kept")
		case d.Type == signal.Table:
			add(d, "out", "dropped")
		default:
			add(d, "out", fmt.Sprint(d.Safe))
		}
	}
	return Table("Label | Signal | Type | Meaning | Safe value | Origin", rows)
}

func settingTable(sheet *setting.Sheet) string {
	var rows []string
	for _, s := range sheet.All() {
		value := func(v float64) string { return plain(setting.Format(v, s.Unit)) }
		rows = append(rows, fmt.Sprintf("%s | %s | %s to %s | %s", code(s.Name), value(s.Default), value(s.Min), value(s.Max), plain(s.Meaning)))
	}
	return Table("Setting | Default | Range | Meaning", rows)
}

func interlockTable(u *control.Unit) string {
	var rows []string
	for _, l := range u.Interlocks {
		var labels []string
		for _, place := range l.Places() {
			labels = append(labels, u.Signals.Outputs[place].Label)
		}
		rows = append(rows, fmt.Sprintf("%s | %s | %s", code(l.Name), plain(strings.Join(labels, ", ")), plain(l.Permit.Text())))
	}
	return Table("Interlock | Outputs | Allowed only while", rows)
}

// Alarms returns a table of alarms.
func Alarms(defs []*alarm.Def) string {
	rows := make([]string, len(defs))
	for i, d := range defs {
		shelvable := "yes"
		if d.Protects() {
			shelvable = "no"
		}
		rows[i] = fmt.Sprintf("%s | %s | %s | %s | %s | %s", code(d.Code), d.Reaction, d.Urgency(), shelvable, plain(d.Cause), plain(d.Remedy))
	}
	return Table("Alarm | Reaction | Priority | Can be shelved | Cause | Remedy", rows)
}
