//go:build long

package gateway_test

import (
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug/sparkplugpb"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
)

const ovenLost = "door=bad heat=bad fan=bad"

// wantAnomaly wants one counted for this reason, and words in the log.
func (r *rig) wantAnomaly(reason, words string) {
	r.t.Helper()
	await.Until(r.t, "the log to say: "+words, func() bool { return strings.Contains(r.log.String(), words) })
	if r.count("takt_gateway_anomalies_total", reason) == 0 {
		r.t.Errorf("no anomaly was counted as %s", reason)
	}
}

func will(metrics ...*sparkplug.Metric) []byte {
	return sparkplug.Encode(&sparkplug.Payload{Timestamp: sparkplug.Timestamp(time.Now()), Metrics: metrics})
}

func TestAWillIsPairedHoweverItGivesBdSeq(t *testing.T) {
	const alias = 9
	for name, c := range map[string]struct {
		will []byte
		log  string
	}{
		"by alias":   {will(sparkplug.Aliased(alias).SetCount(7)), "only by its alias"},
		"as text":    {will(sparkplugtest.Metric(sparkplug.BdSeq, sparkplug.String, 7)), "no bdSeq that can be read"},
		"not at all": {will(), "no bdSeq that can be read"},
		"no content": {nil, "no bdSeq that can be read"},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, oven())
			node, birth := meetOven(r), ovenBirth()
			aliased(alias, birth[0])
			node.Publish(births, payload(0, birth...))
			r.wantNext("the birth", ovenBorn)
			node.Publish(deaths, will(sparkplug.Aliased(alias).SetCount(6)))
			node.Publish(data, payload(1))
			r.wantNext("an earlier life's will", ovenBorn)
			r.wantRefused("stale", 1)

			node.Publish(deaths, c.will)
			r.wantNext("the will", ovenLost)
			r.wantAnomaly("death", c.log)
		})
	}
}

func TestAWillEndsABirthThatHadNoBdSeq(t *testing.T) {
	r, node := startOven(t)
	node.Publish(births, payload(0, ovenBirth()[1:]...))
	r.wantNext("a birth with no bdSeq", ovenBorn)
	node.Publish(deaths, will(bdSeq(3)))
	r.wantNext("the will", ovenLost)
	r.wantAnomaly("death", "the birth had no bdSeq")
}

func TestWhatIsOddInDataIsNeverMisreadAndIsLogged(t *testing.T) {
	historical := heatIs(9)
	historical.IsHistorical = new(true)
	tooWide := &sparkplug.Metric{Alias: new(heat), Value: &sparkplugpb.Metric_IntValue{IntValue: 1<<16 + 5}}
	for name, c := range map[string]struct {
		data               []byte
		frame, reason, log string
	}{
		"another type":     {payload(1, sparkplug.Aliased(heat).SetBool(true)), "door=1 heat=bad fan=0 armed", "value", "AI1 has no value of its birth's type"},
		"too many bits":    {payload(1, tooWide), "door=1 heat=bad fan=0 armed", "value", "AI1 has no value of its birth's type"},
		"an unknown alias": {payload(1, aliased(99, heatIs(1))), ovenBorn, "undeclared", "alias 99"},
		"another's alias":  {payload(1, aliased(door, sparkplugtest.Metric("AI1", sparkplug.Int16, 5))), "door=bad heat=bad fan=0 armed", "undeclared", "has the alias of"},
		"only the past":    {payload(1, historical), ovenBorn, "historical", "AI1 is historical"},
		"a gap":            {payload(5, heatIs(2)), "door=bad heat=2 fan=bad", "sequence", "seq 5 came where 1 was due"},
		"a repeat":         {payload(0, heatIs(2)), ovenLost, "sequence", "seq 0 came where 1 was due"},
	} {
		t.Run(name, func(t *testing.T) {
			r, node := startOven(t)
			node.Publish(data, c.data)
			r.wantNext("the data", c.frame)
			r.wantAnomaly(c.reason, c.log)
		})
	}
}

func TestBytesAreNotReadAsOff(t *testing.T) {
	r, node := startOven(t)
	birth, blob := ovenBirth(), sparkplug.Named("I1", sparkplug.Bytes)
	blob.Write(sparkplug.Bytes, sparkplug.Value{Table: []byte{1}})
	birth[1] = &blob.Metric
	node.Publish(births, payload(0, birth...))
	r.wantNext("a birth with the door as Bytes", "door=bad heat=-40 fan=0 armed")
}

func TestCompressedDataVouchesForNothing(t *testing.T) {
	r, node := startOven(t)
	const uuidAndBody = "\x22\x12SPBV1.0_COMPRESSED\x2a\x02\x78\x9c"
	node.Publish(data, append(payload(1), uuidAndBody...))
	node.Publish(data, payload(1, heatIs(1)))
	r.wantNext("compressed data", "door=1 heat=1 fan=0 armed")
	r.wantRefused("malformed", 1)
}

func TestDataIsNotReadByTheAliasesOfABirthThatWasReplaced(t *testing.T) {
	r, node := startOven(t)
	node.Publish(births, payload(10, aliased(door, sparkplugtest.Metric("I2", sparkplug.Boolean, 0)), aliased(door, sparkplugtest.Metric("I3", sparkplug.Boolean, 0))))
	node.Publish(data, payload(11, sparkplug.Aliased(door).SetBool(true)))
	r.wantNext("data that follows a refused birth", ovenLost)
}

func TestANodeThatGivesNoBirthIsNamed(t *testing.T) {
	r := newRig(t, oven())
	meetOven(r).Publish(data, payload(1, heatIs(1)))
	r.wantAnomaly("birth", "has not answered")
}

func TestADeviceThatGivesNoBirthIsNamed(t *testing.T) {
	p := oven()
	p.Units[0].Wiring[1].Device = "burner"
	r := newRig(t, p)
	meetOven(r).Publish(births, payload(0, ovenBirth()...))
	r.wantAnomaly("birth", "device burner")
}

func TestAJSONModulesMissingAndBadChannelsAreNamed(t *testing.T) {
	r, module := startTank(t, tank(t, "accept_no_watchdog: true, stale_after: 500ms", adam, adamWiring), adamValve)
	await.Every(t, await.Slowly, "the door to be missed", func() bool {
		module.Publish(adamData, []byte(`{"q":0,"DI1":true,"ai1":20}`))
		return r.count("takt_gateway_anomalies_total", "undeclared") > 0
	})
	r.wantAnomaly("undeclared", "nothing at di1")
	r.wantAnomaly("value", "its quality is")
}

// tck-id-host-topic-phid-death-payload-timestamp-disconnect-clean
func TestTheOfflineStateOfAShutdownHasThePresentTime(t *testing.T) {
	r := newRig(t, oven())
	watcher := sparkplugtest.Connect(t, r.mqtt.MQTTURL(), state)
	r.start()
	born, err := sparkplug.DecodeState(watcher.Next(state).Payload())
	must.Do(r.t, err)
	await.Until(t, "the clock to move", func() bool { return time.Now().UnixMilli() > born.TimestampMS })
	told := time.Now().UnixMilli()
	r.stop()
	if s, err := sparkplug.DecodeState(watcher.Next(state).Payload()); err != nil || s.Online || s.TimestampMS < told || s.TimestampMS > time.Now().UnixMilli() {
		t.Errorf("told to end at %d, it said %+v, %v", told, s, err)
	}
}
