package cells

import (
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/retain"
)

func TestAHandOverWaitsForTheCycleAndItsRecord(t *testing.T) {
	r := punchRig(t)
	m := r.Machine
	r.Produce()
	r.Until("a rim in work", func() bool { return len(m.Log.GetInWork()) > 0 })
	m.LogDown = true
	m.HandOver()
	if r.Run(time.Minute); m.HandOvers != 0 {
		t.Fatal("it was handed over with a record not stored")
	}
	m.LogDown = false
	r.Until("the next rim", func() bool { return m.Log.GetGood() == 2 })
	if m.HandOvers != 1 || m.Log.GetEpoch() != 2 || m.Log.GetSuspect() != 0 {
		t.Errorf("after %d hand-overs the log says %v", m.HandOvers, m.Log)
	}
}

func TestAnHeirDeclinesWhatItCannotCarryOn(t *testing.T) {
	r := punchRig(t)
	m := r.Machine
	r.Produce()
	same := controller.Config{Name: m.Name, Kind: m.Kind, Feeder: "feeder"}
	inherit := func(cfg controller.Config, change func(retain.Values)) (*controller.Controller, error) {
		values, err := m.Controller.Bequeath()
		r.Must(err)
		change(values)
		return controller.Inherit(cfg, proto.CloneOf(m.Log), m.Now(), values)
	}
	byHand, fewerRecipes, kind := same, same, *m.Kind
	byHand.Feeder, fewerRecipes.Kind, kind.Recipes = "", &kind, kind.Recipes[1:]
	for want, cfg := range map[string]controller.Config{"whether the machine has a feeder": byHand, "no recipe": fewerRecipes} {
		if _, err := inherit(cfg, func(retain.Values) {}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := inherit(same, func(v retain.Values) { delete(v, "punch.astride") }); err == nil || !strings.Contains(err.Error(), "punch.astride") {
		t.Errorf("with a value missing, got %v", err)
	}

	heir, err := inherit(same, func(retain.Values) {})
	r.Must(err)
	if rival := controller.New(same, proto.CloneOf(m.Log)); rival.Epoch() <= heir.Epoch() {
		t.Errorf("a claim has epoch %d, which does not fence out an heir's %d", rival.Epoch(), heir.Epoch())
	}
}

func TestAMachineWaitsLongerForAnOrderThatIsQueued(t *testing.T) {
	r := punchRig(t)
	m := r.Machine
	r.Must(r.Order("rim-15", 1))
	m.Controller.Promise(2)
	r.Bring(m, packml.Reset)
	r.Bring(m, packml.Start)
	r.Until("the first order", func() bool { return m.Log.GetGood() == 1 })
	if r.Run(20 * time.Second); m.State() != packml.Execute {
		t.Fatalf("with an order promised it is %s", m.State())
	}
	r.Must(r.Order("rim-15", 1))
	m.Controller.Promise(2)
	r.Until("the second order", func() bool { return m.Log.GetGood() == 2 })
	if r.Run(3 * time.Second); m.Log.GetState() != taktv1.State_STATE_COMPLETED {
		t.Errorf("with only an old promise it is %s", m.State())
	}
}
