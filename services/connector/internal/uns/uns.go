// Package uns publishes a unified namespace: each unit's state and events, under SITE/AREA/UNIT on an MQTT broker.
package uns

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"strings"
	"sync"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/services/connector/internal/client"
)

type namespace struct {
	client.Env

	broker mqtt.Config
	// position is the last event that the broker has taken.
	position client.Position
}

// Run publishes until ctx ends.
func Run(ctx context.Context, env client.Env) error {
	config := env.Plant.Connectors.UNS
	password, err := config.Password.Read()
	if err != nil {
		return err
	}
	broker := url.URL{Scheme: "tcp", Host: config.Address()}
	if config.Secure {
		broker.Scheme = "tls"
	}
	if config.User != "" {
		broker.User = url.UserPassword(config.User, password)
	}
	n := &namespace{Env: env, broker: mqtt.Config{Broker: broker.String(), TLS: config.TLS(), Log: slog.New(slog.DiscardHandler)}}
	env.Report("", nil)
	client.Keep(ctx, func(err error) { env.Report("broker", err) }, n.connect)
	return nil
}

func (n *namespace) topic(unit string, levels ...string) string {
	return strings.Join(append([]string{n.Plant.Site, n.Plant.AreaOf(unit), unit}, levels...), "/")
}

func (n *namespace) configOf(unit string) mqtt.Config {
	c := n.broker
	c.ClientID = fmt.Sprintf("takt-uns-%s-%s", n.Plant.Site, unit)
	return c
}

// connect runs for as long as one connection lasts. The units' own connections are made only while that one is up.
func (n *namespace) connect(ctx context.Context) error {
	config := n.configOf(plant.LineName)
	config.Filters = []mqtt.Filter{{Topic: n.topic(plant.LineName, positionLevel), QoS: 1}}
	var failure error
	err := mqtt.Once(ctx, config, func(conn *mqtt.Conn) {
		ctx, cancel := context.WithCancel(ctx)
		var others sync.WaitGroup
		defer others.Wait()
		defer cancel()
		others.Go(func() { n.publishStates(ctx) })
		failure = n.publishEvents(ctx, conn)
	})
	return fmt.Errorf("cannot use the MQTT broker at %s (%w): check it, and uns in the plant file", n.Plant.Connectors.UNS.Address(), cmp.Or(errors.Unwrap(err), err, failure))
}
