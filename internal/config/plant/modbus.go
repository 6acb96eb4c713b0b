package plant

import (
	"fmt"
	"math"
	"net"
	"strconv"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/register"
	"github.com/taktworks/takt/internal/config/yamlfile"
)

const (
	modbusPort  = "502"
	defaultPoll = 10 * time.Millisecond
	maxPoll     = 50 * time.Millisecond
	// pollsPerWatchdog leaves takt-edge time to make the outputs safe before the watchdog's time is up.
	pollsPerWatchdog = 20
	maxGap           = 120
	maxSettings      = 16
	feedByWrites     = "writes"
)

// Modbus is a Modbus TCP device.
type Modbus struct {
	// Address is HOST:PORT.
	Address string
	UnitID  uint8
	Poll    time.Duration
	// MaxGap is how many unused addresses a read may run across.
	MaxGap   int
	LowFirst bool
	// Watchdog is nil if the device has none.
	Watchdog *DeviceWatchdog
}

// DeviceWatchdog is how to work a Modbus device's own watchdog.
type DeviceWatchdog struct {
	// Feed is given a value that keeps changing. It is nil if any write feeds the watchdog.
	Feed *register.Point
	// Start is written on arming, and Stop once the outputs are safe.
	Start, Stop []Setting
	// Tripped, if set, is a bit that is on once the watchdog has run out.
	Tripped *register.Point
}

// Setting is a value for a holding register or a coil.
type Setting struct {
	To    register.Point
	Value uint16
}

// OnLoopback reports whether the device is on this computer, where only the twin can be.
func (m *Modbus) OnLoopback() bool {
	host, _, _ := net.SplitHostPort(m.Address)
	return OnLoopback(host)
}

func readModbus(v yamlfile.Value, watchdog time.Duration) *Modbus {
	keys, _ := v.Mapping("address", "unit_id", "poll", "max_gap", "word_order", "device_watchdog")
	m := &Modbus{Address: readAddress(keys.Required("address", "192.0.2.10")), UnitID: 1, LowFirst: readLowFirst(keys, false)}
	if id, ok := keys.Optional("unit_id").Whole(0, math.MaxUint8); ok {
		m.UnitID = uint8(id)
	}
	m.Poll = readTime("poll", keys.Optional("poll"), defaultPoll, time.Millisecond, min(maxPoll, watchdog/pollsPerWatchdog))
	m.MaxGap, _ = keys.Optional("max_gap").Whole(0, maxGap)
	if own := keys.Optional("device_watchdog"); own.Present() {
		m.Watchdog = readDeviceWatchdog(own)
	}
	return m
}

func readAddress(v yamlfile.Value) string {
	address, ok := v.Text()
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		host, port = address, modbusPort
	}
	n, err := strconv.ParseUint(port, 10, 16)
	isName := host != "" && strings.Trim(strings.ToLower(host), "abcdefghijklmnopqrstuvwxyz0123456789.-") == "" && strings.Trim(host, "0123456789.") != ""
	if ok && (err != nil || n == 0 || !isName && net.ParseIP(host) == nil) {
		v.Refuse(fmt.Sprintf("address %s is not usable", yamlfile.Quote(address)), "write HOST or HOST:PORT, such as 192.0.2.10:502, with no leading zeros")
	}
	return net.JoinHostPort(strings.ToLower(host), strconv.FormatUint(n, 10))
}

func readLowFirst(keys yamlfile.Mapping, usual bool) bool {
	if i, ok := keys.Optional("word_order").Choice("high-first", "low-first"); ok {
		return i == 1
	}
	return usual
}

func readDeviceWatchdog(v yamlfile.Value) *DeviceWatchdog {
	keys, _ := v.Mapping("feed", "start", "stop", "tripped")
	w := &DeviceWatchdog{Start: readSettings(keys.Optional("start")), Stop: readSettings(keys.Optional("stop"))}
	feed := keys.Required("feed", "holding 9000")
	if text, ok := feed.Text(); ok && text != feedByWrites {
		w.Feed = new(readWritable(feed))
	}
	if p, ok := parsePoint(keys.Optional("tripped")); ok {
		w.Tripped = &p
		if p.Type != register.Bit {
			keys.Optional("tripped").Refuse(p.String()+" is a whole register", fmt.Sprintf("name one bit, as in %s.0", p))
		}
	}
	return w
}

func readSettings(v yamlfile.Value) (settings []Setting) {
	entries, _ := v.List()
	if len(entries) > maxSettings {
		v.Refuse(fmt.Sprintf("there are %d writes", len(entries)), fmt.Sprintf("list at most %d", maxSettings))
	}
	for _, e := range entries {
		keys, _ := e.Mapping("to", "value")
		to, most := readWritable(keys.Required("to", "holding 9001")), math.MaxUint16
		if to.Area == register.Coil {
			most = 1
		}
		value, _ := keys.Required("value", "1").Whole(0, most)
		settings = append(settings, Setting{To: to, Value: uint16(value)})
	}
	return settings
}

func readWritable(v yamlfile.Value) register.Point {
	p, ok := parsePoint(v)
	if !ok {
		return register.Point{Area: register.Holding}
	}
	if p.Area != register.Coil && (p.Area != register.Holding || p.Type == register.Bit) {
		v.Refuse(p.String()+" cannot be written by itself", "name a coil or a whole holding register")
	}
	return p
}

func parsePoint(v yamlfile.Value) (register.Point, bool) {
	text, ok := v.Text()
	p, err := register.Parse(text)
	if ok && err != nil {
		v.Refuse(yamlfile.Quote(text)+" is not a Modbus address", err.Error())
	}
	return p, err == nil
}

// readPoint reads a wire's Modbus address. It also normalises the channel's spelling, since that is the name of a
// metric.
func (m *Modbus) readPoint(w *Wire, channel yamlfile.Value, keys yamlfile.Mapping) (ok bool) {
	w.Point, ok = parsePoint(channel)
	if !ok {
		return false
	}
	p := &w.Point
	w.Channel, p.LowFirst = p.String(), readLowFirst(keys, m.LowFirst)
	if i, ok := keys.Optional("type").Choice(register.TypeNames[1:]...); ok && p.Type == register.Bit {
		keys.Optional("type").Refuse(w.Channel+" is one bit", `remove "type"`)
	} else if ok {
		p.Type = register.Type(i + 1)
	}
	if p.Span().End() > register.Addresses {
		channel.Refuse(fmt.Sprintf("a %s at %s runs past the last address", p.Type, p), "move it")
		return false
	}
	return true
}

// own returns the addresses that are written to feed, start and stop the watchdog.
func (w *DeviceWatchdog) own() (points []register.Point) {
	if w == nil {
		return nil
	}
	if w.Feed != nil {
		points = append(points, *w.Feed)
	}
	for _, settings := range [][]Setting{w.Start, w.Stop} {
		for _, s := range settings {
			points = append(points, s.To)
		}
	}
	return points
}
