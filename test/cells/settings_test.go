package cells

import (
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/sim"
)

const pusherTimeout = "pusher.extend.timeout"

var longerTimeout = setting.Given{Name: pusherTimeout, Value: 7, Unit: setting.Seconds}

func timeoutInForce(u *sim.Unit) float64 {
	for _, s := range u.Controller.Settings().GetSettings() {
		if s.GetName() == pusherTimeout {
			return s.GetValue()
		}
	}
	return 0
}

func wantTimeoutLogged(t *testing.T, logged []*taktv1.SettingsChanged, before float64) {
	t.Helper()
	want := &taktv1.SettingChange{Name: pusherTimeout, Before: before, After: longerTimeout.Value, Unit: setting.Seconds}
	if len(logged) != 1 || len(logged[0].GetChanges()) != 1 || !proto.Equal(logged[0].GetChanges()[0], want) || len(logged[0].GetCycleS()) == 0 {
		t.Errorf("the log has %v, want only %v, with the cycle times", logged, want)
	}
}

func TestNewSettingsAreTakenBetweenCyclesAndLogged(t *testing.T) {
	r := punchRig(t)
	m := r.Machine
	r.Produce()
	r.Until("a rim in work", func() bool { return len(m.Log.GetInWork()) > 0 })
	var logged []*taktv1.SettingsChanged
	m.OnStored = func(event proto.Message) {
		switch e := event.(type) {
		case *taktv1.SettingsChanged:
			logged = append(logged, e)
		case *taktv1.StateChanged, *taktv1.AlarmRaised:
			t.Errorf("the change caused %v", e)
		}
	}
	before, good := timeoutInForce(m), m.Log.GetGood()
	m.ChangeSettings(longerTimeout)
	if r.Run(time.Second); timeoutInForce(m) != before || !m.Controller.Settings().GetPending() {
		t.Fatal("the setting did not wait for the end of the cycle")
	}
	r.Until("the new value", func() bool { return timeoutInForce(m) == longerTimeout.Value })
	if r.Run(100 * time.Millisecond); m.Log.GetGood() != good+1 {
		t.Errorf("it was taken after %d more rims, want the one in work", m.Log.GetGood()-good)
	}
	r.Until("three more rims", func() bool { return m.Log.GetGood() == good+4 })
	wantTimeoutLogged(t, logged, before)
	r.Sound()
}

func TestAControllerThatStartsWithOtherSettingsLogsThem(t *testing.T) {
	r := punchRig(t)
	m := r.Machine
	r.Run(time.Second)
	var logged []*taktv1.SettingsChanged
	m.OnStored = func(event proto.Message) {
		if e, ok := event.(*taktv1.SettingsChanged); ok {
			logged = append(logged, e)
		}
	}
	before := timeoutInForce(m)
	// It dies before its next scan, so only its successor can log the change.
	m.ChangeSettings(longerTimeout)
	for range 2 {
		m.Kill()
		m.Restart()
		r.Run(time.Second)
	}
	wantTimeoutLogged(t, logged, before)
}
