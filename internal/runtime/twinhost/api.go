package twinhost

import (
	"context"
	"slices"
	"strings"
	"sync"

	"google.golang.org/grpc/codes"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/twin"
)

type api struct {
	taktv1.UnimplementedSimServiceServer

	mu sync.Mutex
	// names is in the plant file's order.
	names []string
	units []*unit
}

func (a *api) order(names []string) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.names = names
}

func (a *api) add(c *cell) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.units = append(a.units, c.units...)
}

func (a *api) remove(c *cell) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.units = slices.DeleteFunc(a.units, func(u *unit) bool { return u.cell == c })
}

// list returns the units that have a twin now, and their names.
func (a *api) list() (units []*unit, names []string) {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, name := range a.names {
		if i := slices.IndexFunc(a.units, func(u *unit) bool { return u.name == name }); i >= 0 {
			units, names = append(units, a.units[i]), append(names, name)
		}
	}
	return units, names
}

func (a *api) ListTwins(context.Context, *taktv1.ListTwinsRequest) (*taktv1.ListTwinsResponse, error) {
	answer := new(taktv1.ListTwinsResponse)
	units, _ := a.list()
	for _, u := range units {
		u.cell.mu.Lock()
		answer.Units = append(answer.Units, describe(u.name, u.body))
		u.cell.mu.Unlock()
	}
	return answer, nil
}

func (a *api) SetFault(_ context.Context, req *taktv1.SetFaultRequest) (*taktv1.SetFaultResponse, error) {
	units, names := a.list()
	i := slices.Index(names, req.GetUnit())
	if i < 0 {
		return nil, request.Errorf(codes.NotFound, "the plant has no unit %q with a twin: use one of %s", req.GetUnit(), strings.Join(names, ", "))
	}
	u := units[i]
	u.cell.mu.Lock()
	defer u.cell.mu.Unlock()
	if req.GetName() == "" && req.GetClear() {
		u.body.ClearFaults()
	} else if found := u.body.SetFault(req.GetName(), !req.GetClear()); !found {
		return nil, request.Errorf(codes.NotFound, "%s has no fault %q: list them with takt sim fault %s", u.name, req.GetName(), u.name)
	}
	return &taktv1.SetFaultResponse{Status: describe(u.name, u.body)}, nil
}

func describe(name string, b *twin.Body) *taktv1.TwinStatus {
	s := &taktv1.TwinStatus{Name: name, Physical: b.Physical, Violations: b.Violations, Safe: b.Out.Safe(), RecentViolations: b.RecentViolations()}
	s.Doing, s.DoingKey = b.Doing.String(), b.Doing.Key()
	for _, f := range b.Faults() {
		s.Faults = append(s.Faults, &taktv1.Fault{Name: f.Name, Description: f.Description.String(), DescriptionKey: f.Description.Key(), Active: f.Active})
	}
	return s
}
