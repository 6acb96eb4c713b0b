// Package mapped is the gateway's JSON dialect, for modules whose topics and payloads the plant file describes.
package mapped

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/refusal"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/services/gateway/internal/dialect"
)

// Dialect speaks to every JSON module of a gateway.
type Dialect struct {
	modules  []*dialect.Module
	sources  map[string]*source
	refusals *refusal.Log
}

// source is what one topic brings.
type source struct {
	module   *dialect.Module
	channels []reading
	// status is set if it says whether the module is online.
	status bool
	// firstAt is when it first brought a wired channel.
	firstAt time.Time
}

// reading is where a channel is in a payload.
type reading struct {
	*dialect.Channel

	value, quality string
}

// New returns a dialect that has no modules yet.
func New(refusals *refusal.Log) *Dialect {
	return &Dialect{sources: map[string]*source{}, refusals: refusals}
}

// Add has the dialect speak to a module.
func (d *Dialect) Add(m *dialect.Module) {
	d.modules = append(d.modules, m)
	j := m.JSON
	from := func(topic string) *source {
		if d.sources[topic] == nil {
			d.sources[topic] = &source{module: m}
		}
		return d.sources[topic]
	}
	if j.OnlineTopic != "" {
		from(j.Fill(j.OnlineTopic, "", "")).status = true
	}
	for i := range m.Channels {
		c := &m.Channels[i]
		s := from(j.Fill(j.ReadTopic, c.Channel, ""))
		s.channels = append(s.channels, reading{c, j.Fill(j.ValuePath, c.Channel, ""), j.Fill(j.QualityPath, c.Channel, "")})
	}
}

// Remove forgets a module.
func (d *Dialect) Remove(m *dialect.Module) {
	d.modules = slices.DeleteFunc(d.modules, func(other *dialect.Module) bool { return other == m })
	maps.DeleteFunc(d.sources, func(_ string, s *source) bool { return s.module == m })
}

// Filters returns the modules' own topics, with no wildcard.
func (d *Dialect) Filters() (filters []mqtt.Filter) {
	for topic := range d.sources {
		filters = append(filters, mqtt.Filter{Topic: topic})
	}
	return filters
}

// Disconnected forgets what every module has reported.
func (d *Dialect) Disconnected() {
	for _, m := range d.modules {
		m.Lose()
	}
}

// Receive takes a message, and returns the module that it updated, or nil.
func (d *Dialect) Receive(m mqtt.Message) *dialect.Module {
	s := d.sources[m.Topic]
	// A retained status is normal, so it is not refused. But it says nothing about the present.
	if s == nil || m.Retained && s.channels == nil || !d.refusals.Screen(s.module.Name, m) {
		return nil
	}
	doc, j := newDocument(m.Payload), s.module.JSON
	var err error
	switch word, found := doc.at(j.Fill(j.OnlinePath, "", "")); {
	case s.status && found && word == j.Offline:
		d.refusals.Offline(s.module.Name, "")
		s.module.Lose()
	case s.channels != nil:
		err = d.take(s, doc, m)
	case found:
		// The module has reconnected, perhaps without its will being sent, and its outputs may have dropped.
		s.module.Losses++
	default:
		err = fmt.Errorf("it has nothing at %q: correct online_path", j.OnlinePath)
	}
	if err != nil {
		d.refusals.Add(s.module.Name, refusal.Malformed, m.Topic, err)
	}
	return s.module
}

// take reads a message's channels. A channel that the message lacks keeps its value until that goes stale.
func (d *Dialect) take(s *source, doc *document, m mqtt.Message) (err error) {
	j, took := s.module.JSON, false
	var missed, badQuality string
	for _, c := range s.channels {
		word, found := doc.at(c.value)
		if !found {
			if s.overdue(c, m.At) {
				missed = c.value
			}
			continue
		}
		took = true
		raw, ok := signal.ParseValue(word)
		if c.Ref.Type == signal.Digital && (word == j.On || word == j.Off) {
			raw, ok = signal.Level(word == j.On), true
		}
		c.Value = c.FromRaw(c.Ref.Type, raw)
		if word != null && (!ok || c.Ref.Type == signal.Digital && math.IsNaN(c.Value)) {
			err = fmt.Errorf("%s is %.40q, which is no value of %s: correct the mapping or the module", c.value, word, c.Signal)
		}
		quality, rated := doc.at(c.quality)
		c.Known = ok && !math.IsNaN(c.Value) && (!rated || quality == j.Good)
		c.At = m.At
		if rated && quality != j.Good {
			badQuality = fmt.Sprintf("%.40q", quality)
		}
	}
	if !took {
		return errors.New("it is not JSON, or has no wired channel: correct value_path, or check what publishes on this topic")
	}
	s.module.HeardAt, s.firstAt = m.At, cmp.Or(s.firstAt, m.At)
	if missed != "" {
		d.refusals.Note(s.module.Name, refusal.Undeclared, m.Topic,
			fmt.Errorf("the module has reported nothing at %s for its stale_after: correct the channel, or have it report at an interval", missed))
	}
	if badQuality != "" {
		d.refusals.Note(s.module.Name, refusal.Value, m.Topic, fmt.Errorf("its quality is %s, not %q, so its values are unknown: check the module, or correct good", badQuality, j.Good))
	}
	return err
}

// overdue reports whether an input has gone unreported for too long, while its topic has brought others.
func (s *source) overdue(c reading, now time.Time) bool {
	return !c.Ref.Output && !s.firstAt.IsZero() && now.Sub(cmp.Or(c.At, s.firstAt)) >= s.module.StaleAfter
}

// Set returns a message for each output. None is retained, or kept for a module that is away.
func (d *Dialect) Set(m *dialect.Module, settings []dialect.Setting) (messages []mqtt.Message) {
	j := m.JSON
	for _, s := range settings {
		c := &m.Channels[s.Channel]
		raw, word := c.ToRaw(c.Ref.Type, s.Value), j.On
		if c.Ref.Type != signal.Digital {
			word = strconv.FormatFloat(raw, 'f', -1, 64)
		} else if raw == 0 {
			word = j.Off
		}
		messages = append(messages, mqtt.Message{Topic: j.Fill(j.WriteTopic, c.Channel, ""), Payload: []byte(j.Fill(j.Payload, c.Channel, word))})
	}
	return messages
}
