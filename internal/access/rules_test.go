package access_test

import (
	"slices"
	"testing"

	"github.com/taktworks/takt/internal/access"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

var (
	ann  = access.Identity{Role: access.Operator, Name: "ann"}
	saw  = access.Service("saw")
	line = access.Sole(access.Line)
)

func TestAnIdentityIsReadFromItsURI(t *testing.T) {
	t.Parallel()
	for uri, want := range map[string]access.Identity{
		"takt://operator/ann": ann, "takt://unit/saw": saw, "takt://line/line": access.Service("line"),
		"takt://module/rack%201": {Role: access.Module, Name: "rack 1"},
		"https://operator/ann":   {}, "takt://operator/": {}, "takt:///ann": {}, "": {},
	} {
		got, err := access.ParseIdentity(uri)
		if got != want || (err == nil) != (want.Name != "") || err == nil && got.URI().String() != uri {
			t.Errorf("%q: got %v (%v), want %v", uri, got, err, want)
		}
	}
}

func TestEachRoleMayCallOnlyItsOwnMethods(t *testing.T) {
	t.Parallel()
	roles := []access.Role{
		access.Viewer, access.Operator, access.Engineer, access.MES, access.Unit, access.Module, access.Line, access.Gateway,
		access.Twin, access.HMI, access.NATS, access.MQTT, access.Backup, access.Metrics, access.Doctor,
	}
	for method, want := range map[string][]access.Role{
		taktv1.UnitService_GetStatus_FullMethodName:     {access.Viewer, access.Operator, access.Engineer, access.MES, access.Line},
		taktv1.LineService_WatchPlant_FullMethodName:    {access.Viewer, access.Operator, access.Engineer, access.MES, access.HMI},
		taktv1.UnitService_GetSettings_FullMethodName:   {access.Viewer, access.Operator, access.Engineer, access.MES, access.HMI},
		taktv1.LineService_AddOrder_FullMethodName:      {access.Operator, access.Engineer, access.MES},
		taktv1.UnitService_SendCommand_FullMethodName:   {access.Operator, access.Engineer},
		taktv1.UnitService_Jog_FullMethodName:           {access.Engineer},
		taktv1.RecipeService_StoreRecipe_FullMethodName: {access.Engineer},
		taktv1.UnitService_AssignOrder_FullMethodName:   {access.Line},
		"/takt.v1.UnitService/Unknown":                  nil,
	} {
		rule, known := access.RuleFor(method)
		got := slices.DeleteFunc(slices.Clone(roles), func(r access.Role) bool { return rule.Check(access.Sole(r), method) != nil })
		if !slices.Equal(got, want) || known != (want != nil) {
			t.Errorf("%s: got %v, want %v", method, got, want)
		}
	}
}

func TestOnlyThoseWhoForwardCallsMaySpeakForAnother(t *testing.T) {
	t.Parallel()
	hmi := access.Sole(access.HMI)
	for _, c := range []struct {
		peer, caller, server access.Identity
		want                 bool
	}{
		{line, ann, saw, true},
		{saw, ann, saw, true},
		{hmi, ann, line, true},
		{access.Service("drill"), ann, saw, false},
		{hmi, ann, saw, false},
		{hmi, access.Sole(access.MES), line, true},
		{hmi, access.Identity{Role: access.Connector, Name: "notify"}, line, false},
		{hmi, line, line, false},
		{ann, access.Sole(access.Engineer), line, false},
	} {
		if got := access.MaySpeakFor(c.peer, c.caller, c.server); got != c.want {
			t.Errorf("%s for %s to %s: got %t", c.peer, c.caller, c.server, got)
		}
	}
}
