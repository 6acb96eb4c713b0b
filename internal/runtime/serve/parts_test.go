package serve

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/testkit/must"
)

const twoSaws = `version: 1
site: works
modules: [{name: a-io}, {name: b-io}]
units:
  - {name: a, kind: saw, module: a-io, wiring: {motor: Q1}}
  - {name: b, kind: saw, module: b-io, wiring: {motor: Q5}}
`

func parse(t *testing.T, text string) *plant.Plant {
	t.Helper()
	p, err := plant.Parse("p.yaml", []byte(text))
	must.Do(t, err)
	return p
}

// pass lets virtual time go by.
func pass(d time.Duration) {
	<-time.After(d)
	synctest.Wait()
}

func TestWatchTakesOnlyASteadyFileAndRefusesABadOneOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		file, plants := must.File(t, "p.yaml", twoSaws), NewPlants(parse(t, twoSaws))
		write := func(text string) { must.Do(t, os.WriteFile(file, []byte(text), 0o600)) }
		taken, refused := make(chan *plant.Plant, 9), make(chan error, 9)
		go plants.Watch(t.Context(), file, func(p *plant.Plant) error {
			plants.Set(p)
			taken <- p
			return nil
		}, func(err error) { refused <- err })
		pass(time.Minute + readEvery/2)

		// The first part is a valid file too.
		whole := strings.Replace(twoSaws, "Q1", "Q2", 1)
		half, _, _ := strings.Cut(whole, "  - {name: b,")
		write(half)
		pass(time.Second)
		write(whole)
		if pass(time.Minute); len(taken) != 1 || len(refused) != 0 || plants.Latest().Text != whole {
			t.Fatalf("%d files were taken and %d refused, want only the whole one", len(taken), len(refused))
		}

		for want, spoil := range map[string]func(){
			"p.yaml:2: site cannot change": func() { write(strings.Replace(whole, "works", "annex", 1)) },
			"p.yaml:5: unknown key":        func() { write(strings.Replace(whole, "wiring", "wirng", 1)) },
			"no such file":                 func() { must.Do(t, os.Remove(file)) },
		} {
			spoil()
			if pass(time.Minute); len(refused) != 1 {
				t.Fatalf("%s: it was refused %d times", want, len(refused))
			}
			must.Refuse(t, <-refused, want)
			write(whole)
			if pass(time.Minute); len(taken) != 1 {
				t.Fatalf("%s: another file was taken", want)
			}
		}
	})
}

// saw is a part that shows which channel it is running with.
type saw struct {
	channel atomic.Pointer[string]
	starts  atomic.Int32
	inUse   atomic.Bool
	broken  atomic.Bool
}

type sawPart struct {
	*saw

	wired string
}

func (p sawPart) InUse() bool { return p.inUse.Load() }

func (p sawPart) Run(ctx context.Context) error {
	if p.broken.Load() {
		return errors.New("port in use")
	}
	p.starts.Add(1)
	p.channel.Store(&p.wired)
	defer p.channel.Store(new(string))
	<-ctx.Done()
	return nil
}

func TestKeepReplacesOnlyAChangedPartAndOnlyAtRest(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		first, saws := parse(t, twoSaws), map[string]*saw{"a": {}, "b": {}}
		env := Env{Plant: first, Plants: NewPlants(first), Log: slog.New(slog.DiscardHandler), Ready: func() {}}
		go func() {
			must.Do(t, env.Keep(t.Context(), func(p *plant.Plant) (plans []Plan, _ error) {
				for _, u := range p.Units {
					plans = append(plans, Plan{u.Name, p.WiringDigest(u.Name), func() Part { return sawPart{saws[u.Name], u.Wiring[0].Channel} }})
				}
				return plans, nil
			}))
		}()
		want := func(when, channel string) {
			t.Helper()
			if got, b := *saws["a"].channel.Load(), saws["b"]; got != channel || b.starts.Load() != 1 || *b.channel.Load() != "Q5" {
				t.Fatalf("%s, a has %q, want %q; b has started %d times", when, got, channel, b.starts.Load())
			}
		}
		saws["a"].inUse.Store(true)
		env.Plants.Set(parse(t, strings.Replace(twoSaws, "Q1", "Q2", 1)))
		pass(time.Minute)
		want("while in use", "Q1")
		saws["a"].inUse.Store(false)
		pass(RebuildTime)
		want("at rest", "Q2")

		saws["a"].broken.Store(true)
		env.Plants.Set(parse(t, strings.Replace(twoSaws, "Q1", "Q3", 1)))
		pass(time.Minute)
		want("while it cannot start", "")
		saws["a"].broken.Store(false)
		pass(RebuildTime)
		want("once it can", "Q3")
	})
}
