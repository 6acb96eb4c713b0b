//go:build long

package edge

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/register"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/sdk/signal"
)

// long is a watchdog time that a slow test does not run into.
const long = "10s"

func TestInputsAreConditioned(t *testing.T) {
	r := newRig(t, long)
	r.change(func() {
		r.memory["discrete 0"], r.memory["input 0"], r.memory["input 1"], r.memory["input 2"] = 1, 0xfffc, 0xffff, 0xfffe
	})
	r.awaitReport("door=0 force=-12 travel=-65537")
	r.change(func() { r.memory["input 0"] = 0x8000 })
	r.awaitReport("door=0 force=null travel=-65537")
	r.change(func() { r.refused = "discrete" })
	r.awaitReport("door=null force=null travel=-65537")
}

func TestDebounce(t *testing.T) {
	for _, c := range []struct {
		safety, invert bool
		raw, want      string
	}{
		{false, false, "1101100001?0111", "1111111100?0000"},
		{true, false, "1101111001?1011", "1100001000?1000"},
		{true, true, "0010000110?0100", "1100001000?1000"},
	} {
		list := new(signal.List)
		list.DigitalIn(signal.Def{Name: "door", Safety: c.safety})
		ref, _ := list.Find("door")
		wire := plant.Wire{Point: register.Point{Area: register.Discrete}, Conditioning: plant.Conditioning{Invert: c.invert, Debounce: 30 * time.Millisecond}}
		in := newInputs(list, []plant.Link{{Wire: wire, Ref: ref}}, []register.Span{wire.Point.Span()})
		got := ""
		for i, level := range c.raw {
			if in.answers[0] = []uint16{uint16(level - '0')}; level == '?' {
				in.answers[0] = nil
			}
			in.settle(time.UnixMilli(int64(10 * i)))
			got += strings.Replace(fmt.Sprint(in.image[0]), "NaN", "?", 1)
		}
		if got != c.want {
			t.Errorf("%+v gives %s", c, got)
		}
	}
}

func TestTheDevicesWatchdogIsFedOnceForEachImage(t *testing.T) {
	r := newRig(t, long)
	r.send(image{down: 1})
	r.wantQuiet()
	r.run()
	r.wantQuiet()
	r.send(image{up: 1})
	r.wantWrites("holding 90 [2]", "coil 0 [0 1]", "coil 5 [1]", "holding 0 [0]")
	r.counter--
	r.send(image{down: 1})
	r.wantQuiet()
}

func TestOpposingCoilsInTwoRequestsAreNeverOnTogether(t *testing.T) {
	r := newRig(t, long)
	r.run()
	r.send(image{down: 1, speed: 12.34})
	r.wantWrites("holding 90 [2]", "coil 0 [0 1]", "coil 5 [0]", "holding 0 [123]", "coil 0 [1 1]", "coil 5 [0]", "holding 0 [123]")
}

func TestWhatTripsIt(t *testing.T) {
	t.Run("silence", func(t *testing.T) {
		r := newRig(t, "1s")
		r.run()
		r.wantTrip()
	})
	t.Run("the device's own watchdog", func(t *testing.T) {
		r := newRig(t, long)
		r.run()
		r.change(func() { r.memory["input 9"] = 0x8000 })
		r.wantTrip()
	})
	t.Run("a value that does not fit", func(t *testing.T) {
		r := newRig(t, long)
		r.run()
		r.send(image{up: 1, speed: -1})
		r.wantWrites("holding 90 [2]")
		r.wantTrip()
	})
	t.Run("a lost device", func(t *testing.T) {
		r := newRig(t, long)
		r.run()
		must.Do(t, r.server.Stop())
		r.awaitReport("armed=0 door=null force=null travel=null")
		r.send(image{arm: true, down: 1})
		r.wantQuiet()
		r.plugIn()
		r.awaitReport("armed=0 door=1")
		r.wantTrip()
	})
	t.Run("its own end", func(t *testing.T) {
		r := newRig(t, long)
		r.run()
		r.stop()
		r.wantWrites("coil 0 [0 1]", "coil 5 [0]", "holding 0 [0]", "holding 91 [0]")
	})
}

func TestADeviceThatRefusesTheSafeValuesKeepsItsWatchdog(t *testing.T) {
	r := newRig(t, long)
	r.run()
	r.change(func() { r.refused = "coil 5 " })
	r.send(image{up: 1})
	r.wantWrites("holding 90 [2]", "coil 0 [0 1]", "holding 0 [0]")
	for range 3 {
		r.wantWrites("coil 0 [0 1]", "holding 0 [0]")
	}
	r.change(func() { r.refused = "" })
	await.Until(t, "the watchdog to be stopped", func() (stopped bool) {
		r.change(func() { stopped = r.memory["coil 5"] == 0 && r.memory["holding 91"] == 0 })
		return stopped
	})
}

func TestATableIsSentOnceInPieces(t *testing.T) {
	r := newRig(t, long)
	r.run()
	outputs := []string{"coil 0 [0 1]", "coil 5 [0]", "holding 0 [0]"}
	profile := bytes.Repeat([]byte{0, 7}, 117)
	r.send(image{profile: profile})
	r.wantWrites("holding 90 [2]", "coil 0 [0 1]", "coil 5 [0]", "holding 0 [123]")
	r.wantWrites(outputs...)
	r.wantWrites("holding 200 [0 234 0 0"+strings.Repeat(" 7", 116)+"]", "holding 200 [0 234 0 232 7]")
	r.send(image{profile: profile})
	r.wantWrites(append([]string{"holding 90 [3]"}, outputs...)...)
	r.wantQuiet()
}

// Only a reset shows that the kernel has dropped what was unsent.
func TestAClosedConnectionSendsNothingMore(t *testing.T) {
	l, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must.Do(t, err)
	defer l.Close()
	d, err := open(&plant.Modbus{Address: l.Addr().String()}, time.Second)
	must.Do(t, err)
	far, err := l.Accept()
	must.Do(t, err)
	d.close()
	if _, err := io.ReadAll(far); !errors.Is(err, syscall.ECONNRESET) {
		t.Errorf("the far end sees %v", err)
	}
	must.Do(t, far.Close())
}

func TestWhatItRefusesToStartWith(t *testing.T) {
	text := fmt.Sprintf(press, long, "127.0.0.1")
	start, end := strings.Index(text, "      device_watchdog"), strings.Index(text, "units:")
	for _, c := range []struct{ plant, module, want string }{
		{text, "nobody", `no Modbus module "nobody"`},
		{text[:start] + text[end:], "io", `"down" moves something, and module "io" has no watchdog`},
		{strings.Replace(text, "kind: press", "kind: lathe", 1), "io", `unknown kind "lathe"`},
		{string(plant.DemoText()), "io", "has no Modbus module with wires"},
	} {
		p, err := plant.Parse("p.yaml", []byte(c.plant))
		must.Do(t, err)
		err = Service(Config{Modules: []string{c.module}, Signals: signal.Lists{"press": pressSignals()}})(t.Context(), serve.Env{Plant: p})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestAKeptOutputThatCannotBeReadIsLeftAsItIs(t *testing.T) {
	r := startRig(t, long, "coil")
	r.wantWrites("coil 0 [0]", "coil 5 [0]", "holding 0 [0]", "holding 91 [0]")
	// Only the controller's image gives it a value, and no stage on the way there opens it.
	r.send(image{arm: true, up: 1, speed: 12.34})
	r.wantWrites("holding 91 [48847]", "holding 90 [1]")
	r.wantWrites("coil 0 [0 1]", "coil 5 [0]", "holding 0 [0]")
	r.wantWrites("coil 0 [0 1]", "coil 5 [0]", "holding 0 [123]", "coil 0 [0 1]", "coil 5 [1]", "holding 0 [123]")
	r.stop()
	r.wantWrites("coil 0 [0 1]", "coil 5 [0]", "holding 0 [0]", "holding 91 [0]")
}
