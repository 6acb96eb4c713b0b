package control_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/setting"
)

func TestTaughtSettingsAreThoseMeasuredAndThoseGivenThatStillFit(t *testing.T) {
	got := control.Taught([]*taktv1.Setting{
		{Name: "arm.lower.timeout", Value: 3, Given: true},
		{Name: "arm.lower.travel", Value: 1, Measured: 1.301, Max: 120},
		{Name: "arm.raise.timeout", Value: 1.4, Given: true},
		{Name: "arm.raise.travel", Value: 1, Measured: 1.38, Max: 120},
		{Name: "inputs.settle", Value: 0.06},
	})
	want := []setting.Given{{Name: "arm.lower.timeout", Value: 3}, {Name: "arm.lower.travel", Value: 1.31}, {Name: "arm.raise.travel", Value: 1.38}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
