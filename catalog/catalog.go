// Package catalog lists every kind of machine and feeder with its twin, for the programs that need them all.
// A machine's own binary does not import it.
package catalog

import (
	"github.com/taktworks/takt/internal/config/recipefile"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/services/assembler"
	assemblertwin "github.com/taktworks/takt/services/assembler/twin"
	"github.com/taktworks/takt/services/coiler"
	coilertwin "github.com/taktworks/takt/services/coiler/twin"
	"github.com/taktworks/takt/services/feeder/belt"
	belttwin "github.com/taktworks/takt/services/feeder/belt/twin"
	"github.com/taktworks/takt/services/feeder/bowl"
	bowltwin "github.com/taktworks/takt/services/feeder/bowl/twin"
	"github.com/taktworks/takt/services/feeder/chute"
	chutetwin "github.com/taktworks/takt/services/feeder/chute/twin"
	"github.com/taktworks/takt/services/feeder/wire"
	wiretwin "github.com/taktworks/takt/services/feeder/wire/twin"
	"github.com/taktworks/takt/services/flanger"
	flangertwin "github.com/taktworks/takt/services/flanger/twin"
	"github.com/taktworks/takt/services/monitor"
	monitortwin "github.com/taktworks/takt/services/monitor/twin"
	"github.com/taktworks/takt/services/printer"
	printertwin "github.com/taktworks/takt/services/printer/twin"
	"github.com/taktworks/takt/services/punch"
	punchtwin "github.com/taktworks/takt/services/punch/twin"
)

// Kinds are all the kinds of unit.
var Kinds = sim.Catalog{
	{Control: punch.Kind, Twin: punchtwin.Kind, Files: recipefile.Format{}},
	{Control: chute.Kind, Twin: chutetwin.Kind, Files: recipefile.Format{}},
	{Control: coiler.Kind, Twin: coilertwin.Kind, Files: recipefile.Format{}},
	{Control: wire.Kind, Twin: wiretwin.Kind, Files: recipefile.Format{}},
	{Control: assembler.Kind, Twin: assemblertwin.Kind, Files: recipefile.Format{}},
	{Control: bowl.Kind, Twin: bowltwin.Kind, Files: recipefile.Format{}},
	{Control: flanger.Kind, Twin: flangertwin.Kind, Files: recipefile.Format{}},
	{Control: printer.Kind, Twin: printertwin.Kind, Files: recipefile.Format{}},
	{Control: belt.Kind, Twin: belttwin.Kind, Files: recipefile.Format{}},
	{Control: monitor.Kind, Twin: monitortwin.Kind, Files: recipefile.Format{}},
}
