//go:build long

package gateway_test

import (
	"testing"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/gateway"
)

func conditionedOven() *plant.Plant {
	p := oven()
	wires := p.Units[0].Wiring
	wires[0].Invert = true
	wires[1].Conditioning = plant.Conditioning{Scale: 0.5, Offset: 100, ValidMin: new(0.0)}
	wires[2].Scale = 0.25
	return p
}

func TestASparkplugNodesValuesAreConditioned(t *testing.T) {
	r := newRig(t, conditionedOven())
	node := meetOven(r)
	node.Publish(births, payload(0, ovenBirth()...))
	r.wantNext("the birth", "door=0 heat=80 fan=0 armed")
	node.Publish(data, payload(1, sparkplugtest.Metric("I1", sparkplug.Boolean, 0), heatIs(-201)))
	r.wantNext("a value below its range", "door=1 heat=bad fan=0 armed")
	node.Publish(data, payload(2, sparkplug.Named("I1", sparkplug.Boolean).SetNull()))
	r.wantNext("a null", "door=bad heat=bad fan=0 armed")
	r.send(fanAt(1, 1, 10))
	wantCommand(t, node, "1=1 2=1 Takt/Arm=false 22=40")
}

func TestAModbusModulesValuesAreNotConditionedTwice(t *testing.T) {
	p := conditionedOven()
	p.Modules[0].Modbus = new(plant.Modbus)
	r := newRig(t, p)
	meetOven(r).Publish(births, payload(0, ovenBirth()...))
	r.wantNext("the birth", ovenBorn)
}

func TestASimulatedNodeHasTheRawLevels(t *testing.T) {
	p := press(never, never)
	p.Units[0].Wiring[0].Invert, p.Units[0].Wiring[1].Invert = true, true
	r := newRig(t, p)
	const pressBirths = "spBv1.0/works/NBIRTH/io"
	listener := sparkplugtest.Connect(t, r.mqtt.MQTTURL(), pressBirths)
	r.start()
	c := r.startCabinet()
	birth := listener.Decode(listener.Next(pressBirths))
	if sparkplug.Find(birth, "I1").GetBooleanValue() || !sparkplug.Find(birth, "Q1").GetBooleanValue() {
		t.Errorf("want a part that is present as false, and a motor that is safe as true: %v", birth)
	}
	r.skipTo(pressTripped)
	r.send(run(1, true))
	r.skipTo(pressRunning)
	if !c.running() {
		t.Error("the inverted motor does not run")
	}
}

func tankWithFlush(t *testing.T, module, valve string) *plant.Plant {
	t.Helper()
	p, err := plant.Parse("p.yaml", []byte(`{version: 1, site: works, modules: [{name: io, `+module+`}], units: [{name: tank, kind: tank, module: io,
  wiring: {door: none, level: ai1, valve: `+valve+`}, outputs: {flush: {channel: do2, invert: true, during: drain}}}]}`))
	must.Do(t, err)
	return p
}

func TestAnInvertedExtraOutputOnAJSONModuleIsDrivenAndMadeSafe(t *testing.T) {
	const flush = "Advantech/M/ctl/do2"
	r, module := startTank(t, tankWithFlush(t, patient+", json: "+adam, "do1"), flush)
	awaitWrite(t, module, flush, `{"v":true}`)
	module.Publish(adamData, []byte(`{"ai1":3}`))
	r.skipTo("level=3 valve=bad flush=bad")
	r.send(&taktv1.OutputFrame{Epoch: 1, Counter: 1, Arm: true, Values: []*taktv1.SignalValue{{Name: "valve"}, {Name: "flush", Value: 1}}})
	awaitWrite(t, module, flush, `{"v":false}`)
	r.stop()
	awaitWrite(t, module, flush, `{"v":true}`)
}

func TestAnInvertedOutputOfANodeWithNoWatchdogIsMadeSafeAtTrue(t *testing.T) {
	_, node := startTank(t, tankWithFlush(t, patient, "do1"), commands)
	node.Publish(births, payload(0, bdSeq(7), sparkplugtest.Metric("ai1", sparkplug.Double, 3),
		sparkplugtest.Metric("do1", sparkplug.Boolean, 1), sparkplugtest.Metric("do2", sparkplug.Boolean, 0)))
	var command *sparkplug.Payload
	await.Until(t, "the safe values", func() bool {
		command = node.Decode(node.Next(commands))
		return sparkplug.Find(command, "do2") != nil
	})
	if sparkplug.Find(command, "do1").GetBooleanValue() || !sparkplug.Find(command, "do2").GetBooleanValue() {
		t.Errorf("the safe values are %v", command)
	}
}

func TestAConversionThatDoesNotSuitItsSignalIsRefused(t *testing.T) {
	env := serve.Env{Plant: tankWithFlush(t, patient, "{channel: do1, offset: -1}")}
	must.Refuse(t, gateway.Service(gateway.Config{Signals: tankSignals()})(t.Context(), env), `"valve" is not analog`)
}
