package cells

import (
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/recipefile"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/retain"
)

func TestASwitchoverWaitsForTheCycleAndItsRecord(t *testing.T) {
	r := punchRig(t)
	m := r.Machine
	r.Produce()
	r.Until("a rim in work", func() bool { return len(m.Log.GetInWork()) > 0 })
	m.LogDown = true
	m.SwitchOver()
	if r.Run(time.Minute); m.Switchovers != 0 {
		t.Fatal("it was handed over with a record not stored")
	}
	m.LogDown = false
	r.Until("the next rim", func() bool { return m.Log.GetGood() == 2 })
	if m.Switchovers != 1 || m.Log.GetEpoch() != 2 || m.Log.GetSuspect() != 0 {
		t.Errorf("after %d hand-overs the log says %v", m.Switchovers, m.Log)
	}
}

func TestAStandbyDeclinesWhatItCannotCarryOn(t *testing.T) {
	r := punchRig(t)
	m := r.Machine
	r.Produce()
	same := controller.Config{Name: m.Name, Kind: m.Kind, Files: recipefile.Format{}, Feeder: "feeder"}
	restore := func(cfg controller.Config, change func(retain.Values)) (*controller.Controller, error) {
		values, err := m.Controller.SaveState()
		r.Must(err)
		change(values)
		return controller.Restore(cfg, proto.CloneOf(m.Log), m.Now(), values)
	}
	byHand, fewerRecipes, kind := same, same, *m.Kind
	byHand.Feeder, fewerRecipes.Kind, kind.Recipes = "", &kind, kind.Recipes[1:]
	for want, cfg := range map[string]controller.Config{"whether the machine has a feeder": byHand, "no recipe": fewerRecipes} {
		if _, err := restore(cfg, func(retain.Values) {}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := restore(same, func(v retain.Values) { delete(v, "punch.astride") }); err == nil || !strings.Contains(err.Error(), "punch.astride") {
		t.Errorf("with a value missing, got %v", err)
	}

	standby, err := restore(same, func(retain.Values) {})
	r.Must(err)
	if rival := controller.New(same, proto.CloneOf(m.Log)); rival.Epoch() <= standby.Epoch() {
		t.Errorf("a claim has epoch %d, which does not fence out a standby's %d", rival.Epoch(), standby.Epoch())
	}
}

func TestAMachineWaitsLongerForAnOrderThatIsQueued(t *testing.T) {
	r := punchRig(t)
	m := r.Machine
	r.Must(r.Order("rim-15", 1))
	m.Controller.AnnounceNext(2)
	r.Bring(m, packml.Reset)
	r.Bring(m, packml.Start)
	r.Until("the first order", func() bool { return m.Log.GetGood() == 1 })
	if r.Run(20 * time.Second); m.State() != packml.Execute {
		t.Fatalf("with an order promised it is %s", m.State())
	}
	r.Must(r.Order("rim-15", 1))
	m.Controller.AnnounceNext(2)
	r.Until("the second order", func() bool { return m.Log.GetGood() == 2 })
	if r.Run(3 * time.Second); m.Log.GetState() != taktv1.State_STATE_COMPLETED {
		t.Errorf("with only an old promise it is %s", m.State())
	}
}
