//go:build long

package gateway_test

import (
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/brokertest"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
)

// awaitBrokers waits until the gateway hears the press's two modules through so many brokers.
func (r *rig) awaitBrokers(io, drive int) {
	r.t.Helper()
	await.Until(r.t, "the modules at their brokers", func() bool {
		return r.count("takt_gateway_module_brokers", "io") == io && r.count("takt_gateway_module_brokers", "drive") == drive
	})
}

// wantUndisturbed changes an input and an output, and wants both to arrive with no frame that is unknown or not armed.
func (r *rig) wantUndisturbed(c *cabinet, counter uint64, want string) {
	r.t.Helper()
	frame := run(counter, false)
	frame.Values[1].Value = float64(counter)
	r.send(frame)
	c.setForce(float64(counter))
	for deadline := time.Now().Add(await.Patience); ; {
		got := r.next()
		if !strings.HasPrefix(got, "present=1 motor=1") || !strings.HasSuffix(got, "armed") || time.Now().After(deadline) {
			r.t.Fatalf("a frame says %q", got)
		} else if got == want {
			return
		}
	}
}

func TestEitherOfTwoBrokersMayEnd(t *testing.T) {
	r := newRig(t, press(never, never))
	second := brokertest.Start(t)
	r.config.MQTT += "," + second.MQTTURL()
	r.start()
	c := r.startCabinet()
	r.awaitBrokers(2, 2)
	r.send(run(1, true))
	r.skipTo(pressRunning)

	r.mqtt.Stop()
	r.awaitBrokers(1, 1)
	r.wantUndisturbed(c, 2, "present=1 motor=1 force=2 speed=2 profile=bad armed")
	r.mqtt.Restart()
	r.awaitBrokers(2, 2)
	second.Stop()
	r.awaitBrokers(1, 1)
	r.wantUndisturbed(c, 3, "present=1 motor=1 force=3 speed=3 profile=bad armed")
	if !r.serving() {
		t.Error("the gateway is not healthy with one broker")
	}

	r.mqtt.Stop()
	r.skipTo(pressUnknown)
	await.Until(t, "the trip", c.safe)
}

func TestAModuleWithOneBrokerIsLostOnlyWithThatOne(t *testing.T) {
	r := newRig(t, press(never, never))
	second, third := brokertest.Start(t), brokertest.Start(t)
	r.config.MQTT += "," + second.MQTTURL() + "," + third.MQTTURL()
	r.brokersOf = map[string]string{"io": r.mqtt.MQTTURL(), "drive": second.MQTTURL()}
	r.start()
	c := r.startCabinet()
	r.awaitBrokers(1, 1)
	r.send(run(1, true))
	r.skipTo(pressRunning)

	third.Stop()
	await.Until(t, "the gateway to miss a broker", func() bool { return strings.Contains(r.log.String(), "no MQTT connection") })
	r.wantUndisturbed(c, 2, "present=1 motor=1 force=2 speed=2 profile=bad armed")
	second.Stop()
	r.skipTo("present=1 motor=1 force=bad speed=bad profile=bad")
}

func TestABrokerThatStopsReadingHoldsUpNothing(t *testing.T) {
	r := newRig(t, press(never, never))
	second := brokertest.Start(t)
	cable := sparkplugtest.NewCable(t, second.MQTTURL())
	r.config.MQTT = cable.URL() + "," + r.mqtt.MQTTURL()
	r.start()
	c := r.startCabinet()
	r.awaitBrokers(2, 2)
	r.send(run(1, true))
	r.skipTo(pressRunning)

	cable.Mute()
	// These are more than the silent socket's buffers take.
	const frames = 100
	for counter := range uint64(frames) {
		big := run(2+counter, false)
		big.Values[2].Table = make([]byte, 200<<10)
		r.send(big)
		await.Until(t, "the frame to be passed on", func() bool { return r.count("takt_gateway_output_frames_total", "press") == int(2+counter) })
	}
	r.wantUndisturbed(c, 200, "present=1 motor=1 force=200 speed=200 profile=bad armed")
}

// A JSON module has no watchdog, so it would obey both gateways of a split bus by turns.
func TestTwoGatewaysThatCannotHearEachOtherMakeAJSONModuleSafe(t *testing.T) {
	r, module := openValve(t, "accept_no_watchdog: true, watchdog: 10s, stale_after: 1m")
	r.natsURL = brokertest.Start(t).NATSURL()
	r.start()
	counter := uint64(1)
	await.Until(t, "the first gateway to trip, though its controller goes on", func() bool {
		counter++
		r.send(valveAt(counter, false, 1))
		return r.next() == tankIdle
	})
	// This drops the writes from before the trip.
	for module.Take(adamValve) != nil {
		continue
	}
	awaitWrite(t, module, adamValve, `{"v":false}`)
	wantValveShut(t, module)
}
