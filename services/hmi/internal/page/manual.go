package page

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

var (
	modes = []taktv1.Mode{taktv1.Mode_MODE_PRODUCTION, taktv1.Mode_MODE_MAINTENANCE, taktv1.Mode_MODE_MANUAL}
	runs  = []taktv1.Run{taktv1.Run_RUN_STEP, taktv1.Run_RUN_CYCLE, taktv1.Run_RUN_DRY_CYCLE}
)

func manualTab(v *view, unit string) g.Node {
	return div("beside", v.drawing(unit), div("stack", v.live("by-hand", onChange, func() g.Node {
		u := v.status(unit)
		switch u.GetMode() {
		case taktv1.Mode_MODE_UNSPECIFIED:
			return v.situation(u)
		case taktv1.Mode_MODE_MANUAL:
			return g.Group{v.modes(u), v.jogs(u), v.situation(u)}
		case taktv1.Mode_MODE_MAINTENANCE:
			return g.Group{v.modes(u), v.runs(u), v.situation(u)}
		}
		return g.Group{v.modes(u), hint(v.t("To jog: Stop, choose Manual, then Reset. For single steps: Stop, choose Maintenance, then Reset and Start."))}
	})))
}

func (v *view) modes(u *taktv1.UnitStatus) g.Node {
	whyNot := v.forbidden(taktv1.UnitService_SetMode_FullMethodName)
	if s := u.GetState(); s != taktv1.State_STATE_STOPPED && s != taktv1.State_STATE_ABORTED {
		whyNot = cmp.Or(whyNot, v.t("The mode changes only in Stopped or Aborted. Stop the unit first."))
	}
	return div("choices", g.Map(modes, func(m taktv1.Mode) g.Node {
		return form("mode", with("unit", u.GetName(), "mode", code(m)),
			button(whyNot, h.ID("mode-"+enumWords(m)), g.If(m == u.GetMode(), h.Aria("pressed", "true")), g.Text(v.word(m))))
	}))
}

func (v *view) runs(u *taktv1.UnitStatus) g.Node {
	whyNot := v.forbidden(taktv1.UnitService_RunOnce_FullMethodName)
	if u.GetState() != taktv1.State_STATE_EXECUTE {
		whyNot = cmp.Or(whyNot, v.t("Bring the unit to Execute with Reset and Start."))
	}
	return div("choices", g.Map(runs, func(r taktv1.Run) g.Node {
		return form("run", with("unit", u.GetName(), "run", code(r)), button(whyNot, g.Text(v.word(r))))
	}))
}

// jogs has a row for each device. The refusals come after all the rows, so that no button moves under a finger.
func (v *view) jogs(u *taktv1.UnitStatus) g.Node {
	var devices []string
	motions := slices.Clone(u.GetJogs())
	for i, motion := range motions {
		// The button that moves something to the left is on the left.
		if device, left := strings.CutSuffix(motion, ".left"); left && i > 0 && motions[i-1] == device+".right" {
			motions[i-1], motions[i] = motions[i], motions[i-1]
		}
		if device, _, _ := strings.Cut(motion, "."); !slices.Contains(devices, device) {
			devices = append(devices, device)
		}
	}
	logic := v.logicOf(u.GetName())
	rows := panel(joined(v.t("Hold to move"), v.f("devices: %d", len(devices))), g.Map(devices, func(device string) g.Node {
		return div("jogs", h.B(g.Text(logic.unit.name(device))), g.Map(motions, func(motion string) g.Node {
			verb, own := strings.CutPrefix(motion, device+".")
			if !own {
				return nil
			}
			whyNot := v.forbidden(taktv1.UnitService_Jog_FullMethodName)
			for _, r := range u.GetRefusedJogs() {
				if r.GetMotion() == motion {
					whyNot = cmp.Or(whyNot, logic.unit.inWords(motion, logic.meanings.Replace(logic.unit.sentence(phrase.Received(r.GetReason(), r.GetReasonKey())))))
				}
			}
			return button(whyNot, h.Type("button"), h.ID("jog-"+motion), h.Data("unit", u.GetName()), h.Data("jog", motion), g.Text(logic.unit.nameAs(jogSense, verb)))
		}))
	}))
	return g.Group{rows, logic.interlocked(u)}
}

func setMode(v *view) (outcome, error) {
	mode, err := v.whole("mode")
	err = cmp.Or(err, v.checkFresh())
	if err == nil {
		_, err = v.api.Units.SetMode(v.ctx, &taktv1.SetModeRequest{Unit: v.field("unit"), RequestId: v.requestID(), Sender: sender, Mode: taktv1.Mode(mode)})
	}
	return outcome{}, err
}

func runOnce(v *view) (outcome, error) {
	run, err := v.whole("run")
	err = cmp.Or(err, v.checkFresh())
	if err == nil {
		_, err = v.api.Units.RunOnce(v.ctx, &taktv1.RunOnceRequest{Unit: v.field("unit"), RequestId: v.requestID(), Sender: sender, Run: taktv1.Run(run)})
	}
	return outcome{}, err
}
