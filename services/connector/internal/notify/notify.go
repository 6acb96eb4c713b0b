// Package notify tells people and programs of trouble, by e-mail or by a signed webhook.
//
// It compares what is wrong now with what each recipient has been told, and sends the difference. So trouble that comes
// and goes between two messages makes none. What has been told is kept in the event log.
package notify

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/report/lang"
	"github.com/taktworks/takt/services/connector/internal/client"
)

// Run notifies until ctx ends.
func Run(ctx context.Context, env client.Env) error {
	config := env.Plant.Connectors.Notify
	env.Report("", nil)
	var all sync.WaitGroup
	defer all.Wait()
	now := newTroubles()
	log := newLog(env, now)
	all.Go(func() { log.keep(ctx) })
	all.Go(func() { now.watch(ctx, env) })
	for _, to := range config.Recipients {
		r := newRecipient(env, to, now, log)
		all.Go(func() { client.Keep(ctx, func(err error) { r.report(err) }, r.serve) })
	}
	return nil
}

// Test sends one message that tells of no trouble.
func Test(ctx context.Context, p *plant.Plant, name string) error {
	if p.Connectors.Notify == nil {
		return fmt.Errorf("%s has no notify under connectors: add it, or correct --plant", p.File)
	}
	var names []string
	for _, to := range p.Connectors.Notify.Recipients {
		names = append(names, to.Name)
	}
	i := slices.Index(names, name)
	if i < 0 {
		return fmt.Errorf("there is no recipient %q: choose one of %s", name, strings.Join(names, ", "))
	}
	to := p.Connectors.Notify.Recipients[i]
	send, err := newSender(p, to)
	if err != nil {
		return err
	}
	line := lang.Match(to.Language).Text("This is a test of Takt's notifications.")
	return send(ctx, message{id: messageID(p.Site, name, time.Now().String(), nil), lines: []string{line}})
}
