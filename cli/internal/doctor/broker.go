package doctor

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/serve"
)

const (
	mqttName = "MQTT"
	// nagleDelay is a little under the 40 ms for which Linux holds back an acknowledgement.
	nagleDelay = 30 * time.Millisecond
	// echoes is how many exchanges make Linux treat a connection as interactive, and so delay its acknowledgements.
	echoes = 4
)

// moduleTraffic is what the broker had from one module, and for it.
type moduleTraffic struct {
	messages int
	lastAt   time.Time
	// gap is its longest silence.
	gap time.Duration
	// keptCommand and keptReport are topics that have a retained message.
	keptCommand, keptReport string
	// brokers is how many it reports through, and spare is whether the plant has more than one.
	brokers int
	spare   bool
}

// route says which module a topic belongs to.
type route struct {
	*moduleTraffic

	command, status bool
}

// examineBrokers returns each module's traffic at the broker where it fared worst, of those that had any.
func (c Config) examineBrokers(ctx context.Context, window time.Duration) ([]Finding, map[string]*moduleTraffic) {
	links, err := mqtt.Config{Broker: c.MQTT, TLS: serve.Env{Credentials: c.Credentials}.BrokerTLS(), Log: quiet}.Each()
	if err != nil {
		return []Finding{found(Bus, mqttName, Fault, err.Error(), "")}, nil
	}
	findings, heard := make([][]Finding, len(links)), make([]map[string]*moduleTraffic, len(links))
	var all sync.WaitGroup
	for i, link := range links {
		all.Go(func() { findings[i], heard[i] = c.examineBroker(ctx, link, window) })
	}
	all.Wait()
	worst := map[string]*moduleTraffic{}
	for _, traffic := range heard {
		for name, t := range traffic {
			if worst[name] == nil {
				worst[name] = &moduleTraffic{spare: len(links) > 1}
			}
			worst[name].add(t)
		}
	}
	return slices.Concat(findings...), worst
}

func (t *moduleTraffic) add(at *moduleTraffic) {
	t.keptCommand, t.keptReport = cmp.Or(t.keptCommand, at.keptCommand), cmp.Or(t.keptReport, at.keptReport)
	if at.messages > 0 {
		t.brokers++
		t.messages, t.gap = max(t.messages, at.messages), max(t.gap, at.gap)
	}
}

// examineBroker returns no traffic if it could not listen.
func (c Config) examineBroker(ctx context.Context, link mqtt.Config, window time.Duration) ([]Finding, map[string]*moduleTraffic) {
	traffic, routes := c.routes()
	// Timing has connections of its own, since other traffic would hide a delay.
	echo := bus.EchoTopic(rand.Text())
	var trip Finding
	var failure error
	err := connect(ctx, link, []mqtt.Filter{{Topic: echo}}, func(conn *mqtt.Conn) {
		err := connect(ctx, link, []mqtt.Filter{{Topic: echo + "-unused"}}, func(other *mqtt.Conn) { trip, failure = timeBroker(conn, other, echo) })
		failure = cmp.Or(err, failure)
	})
	var filters []mqtt.Filter
	for topic := range routes {
		filters = append(filters, mqtt.Filter{Topic: topic})
	}
	err = cmp.Or(err, failure)
	if err == nil {
		err = connect(ctx, link, filters, func(conn *mqtt.Conn) { listen(conn, traffic, routes, window) })
	}
	if err != nil {
		return []Finding{found(Bus, mqttName, Fault, err.Error(), "")}, nil
	}
	return []Finding{found(Bus, mqttName, OK, "at "+bus.Redact(link.Broker), ""), trip}, traffic
}

func connect(ctx context.Context, link mqtt.Config, filters []mqtt.Filter, use func(*mqtt.Conn)) error {
	link.ClientID, link.Filters = "takt-doctor-"+rand.Text()[:8], filters
	return mqtt.Once(ctx, link, use)
}

// timeBroker also times another client's message that follows an echo. A broker with Nagle's algorithm holds it until
// the echo is acknowledged, and a client that has just exchanged messages delays that acknowledgement.
func timeBroker(conn, other *mqtt.Conn, topic string) (Finding, error) {
	pass := func(from *mqtt.Conn) error {
		from.Publish(mqtt.Message{Topic: topic, Payload: []byte("echo")})
		select {
		case <-conn.Messages():
			return nil
		case <-conn.Done():
			return errors.New("the broker hung up: see its log")
		case <-time.After(answerTime):
			return fmt.Errorf("the broker passes nothing on: allow %s in its access rules", bus.EchoTopic("+"))
		}
	}
	one, err := timeTrips(func() error { return nil }, func() error { return pass(conn) })
	if err != nil {
		return Finding{}, err
	}
	converse := func() (err error) {
		for i := 0; i < echoes && err == nil; i++ {
			err = pass(conn)
		}
		return err
	}
	two, err := timeTrips(converse, func() error { return pass(other) })
	f := judgeTrip(mqttName, one)
	if two-one >= nagleDelay {
		f.Result, f.Remedy = Warning, `put "set_tcp_nodelay true" in mosquitto.conf, and restart it`
		f.Detail += fmt.Sprintf(", but %.0f ms for a message that follows another, which is the 40 ms delay of Mosquitto's defaults", milliseconds(two))
	}
	return f, err
}

func (c Config) routes() (byModule map[string]*moduleTraffic, byTopic map[string]route) {
	byModule, byTopic = map[string]*moduleTraffic{}, map[string]route{}
	for _, m := range c.Plant.Modules {
		u := c.Plant.UnitOf(m.Name)
		if u == nil {
			continue
		}
		t := new(moduleTraffic)
		byModule[m.Name] = t
		reports, commands := c.topics(&m, u)
		for _, topic := range slices.Concat(reports, commands) {
			byTopic[topic] = route{t, slices.Contains(commands, topic), m.JSON != nil && topic == m.JSON.Fill(m.JSON.OnlineTopic, "", "")}
		}
	}
	return byModule, byTopic
}

func (c Config) topics(m *plant.Module, u *plant.Unit) (reports, commands []string) {
	if m.JSON != nil {
		return c.Plant.Topics(m)
	}
	id := sparkplug.NodeID{Group: m.Group, Name: m.Name}
	reports, commands = []string{id.Topic(sparkplug.NodeBirth), id.Topic(sparkplug.NodeData)}, []string{id.CommandTopic("")}
	for _, w := range u.WiresOn(m.Name) {
		if w.Device != "" {
			reports, commands = append(reports, id.Topic(sparkplug.DeviceData)+"/"+w.Device), append(commands, id.CommandTopic(w.Device))
		}
	}
	return reports, commands
}

func listen(conn *mqtt.Conn, traffic map[string]*moduleTraffic, routes map[string]route, window time.Duration) {
	for _, t := range traffic {
		t.lastAt = time.Now()
	}
	for end := time.After(window); ; {
		select {
		case m := <-conn.Messages():
			switch r := routes[m.Topic]; {
			case r.moduleTraffic == nil, m.Retained && r.status:
			case m.Retained && r.command:
				r.keptCommand = m.Topic
			case m.Retained:
				r.keptReport = m.Topic
			case !r.command:
				r.messages++
				r.gap = max(r.gap, m.At.Sub(r.lastAt))
				r.lastAt = m.At
			}
		case now := <-end:
			for _, t := range traffic {
				t.gap = max(t.gap, now.Sub(t.lastAt))
			}
			return
		case <-conn.Done():
			return
		}
	}
}
