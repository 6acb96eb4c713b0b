package twin

import (
	"slices"

	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

const (
	// crashMM is how far inside the outline the tool is through the rim and into the mould.
	crashMM = 20
	// noticeS is how long a controller at the far end of a network gets to notice something.
	noticeS = 0.5
)

type rules struct {
	curtain, crash, noTray, unclamped, clampOnTool, clampTurning *twin.Rule
	// How long the curtain has been broken, and the tool has worked a tray with no clamp pressure.
	brokenS, looseS float64
}

func declareRules(b *twin.Body) rules {
	return rules{
		curtain:      b.Rule("motion was commanded with the light curtain broken"),
		crash:        b.Rule("the tool crashed into the mould"),
		noTray:       b.Rule("the tool worked with no tray"),
		unclamped:    b.Rule("the tool worked on a tray that was not clamped"),
		clampOnTool:  b.Rule("the clamp moved with the tool at the rim"),
		clampTurning: b.Rule("the clamp moved while the tray turned"),
	}
}

func (m *machine) judge(curtainClear bool, gapMM float64) {
	r := &m.rules
	r.brokenS += m.DT
	if curtainClear {
		r.brokenS = 0
	}
	r.curtain.Check(r.brokenS > noticeS && slices.ContainsFunc(sig.Motions, m.Out.On))

	touching := gapMM < touchMM
	r.looseS += m.DT
	if !touching || m.pressure || !m.shaft.Moving && !m.Out.On(sig.PusherExtend) {
		r.looseS = 0
	}
	r.crash.Check(gapMM < -crashMM)
	r.noTray.Check(touching && !m.tray.present)
	r.unclamped.Check(m.tray.present && r.looseS > noticeS)
	r.clampOnTool.Check(touching && m.clamp.Moving)
	r.clampTurning.Check(m.shaft.Moving && m.clamp.Moving)
}
