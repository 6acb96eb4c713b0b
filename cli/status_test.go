package cli

import (
	"context"
	"net"
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/sim/simtest"
	sig "github.com/taktworks/takt/services/printer/signals"
)

// stillLine is a line service whose units stay as they are.
type stillLine struct {
	taktv1.UnimplementedLineServiceServer

	units []*taktv1.UnitStatus
}

func (l stillLine) ListUnits(context.Context, *taktv1.ListUnitsRequest) (*taktv1.ListUnitsResponse, error) {
	return &taktv1.ListUnitsResponse{Units: l.units}, nil
}

func TestStatusShowsWhichTermIsFalse(t *testing.T) {
	r := simtest.NewRig(t, catalog.Kinds.Cell("printer"), false)
	r.Produce()
	r.Until("the ejector to leave home", func() bool {
		return slices.Contains(r.Machine.Controller.StepNames(), "extend ejector") && r.Machine.Twin.In[sig.EjectorRetracted] == 0
	})
	r.Tick()
	server := grpc.NewServer()
	taktv1.RegisterLineServiceServer(server, stillLine{units: []*taktv1.UnitStatus{r.Feeder.Controller.Status(), r.Machine.Controller.Status()}})
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must.Do(t, err)
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(server.Stop)
	at := "--server=" + listener.Addr().String()

	out, err := takt(t, "status", "machine", at)
	must.Do(t, err)
	extended, retracted := sig.List.Inputs[sig.EjectorExtended].Tag(), sig.List.Inputs[sig.EjectorRetracted].Tag()
	want := "(extend ejector) ends when all of these are true:\n  false  " + extended + " is on\n  true   " + retracted + " is off\n"
	if !strings.Contains(out, want) || strings.Contains(out, "belt") {
		t.Errorf("want only the machine, with\n%s\ngot\n%s", want, out)
	}
	out, err = takt(t, "status", "--json", at)
	must.Do(t, err)
	if terms := `"terms":[{"text":"` + extended + ` is on","holds":false},{"text":"` + retracted + ` is off","holds":true}`; !strings.Contains(out, terms) {
		t.Errorf("want %s in %s", terms, out)
	}
	_, err = takt(t, "status", "lathe", at)
	wantWords(t, err, `there is no unit "lathe": use one of feeder, machine`)
}
