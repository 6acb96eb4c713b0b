package controller_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sequence"
)

func sketchPhrases(all []*taktv1.Phrase) string {
	var texts []string
	for _, p := range all {
		texts = append(texts, strings.TrimSpace(p.GetText()))
	}
	return strings.Join(texts, " & ")
}

func sketchBranches(name string, all ...*taktv1.StepBranch) string {
	for _, b := range all {
		name += fmt.Sprintf("{%s: %s}", sketchPhrases(b.GetWhen()), sketch(b.GetNodes()))
	}
	return name
}

func sketch(nodes []*taktv1.StepNode) string {
	var all []string
	for _, n := range nodes {
		switch s := n.GetStep(); {
		case s != nil:
			all = append(all, sketchBranches(fmt.Sprintf("%d %s/%s/%s", s.GetNumber(), s.GetName(), sketchPhrases(s.GetOnActivation()), sketchPhrases(s.GetUntil())), s.GetBranches()...))
		case n.GetLoop() != nil:
			all = append(all, sketchBranches(fmt.Sprint("loop ", n.GetLoop().GetMost()), n.GetLoop().GetBody()))
		case n.GetParallel() != nil:
			all = append(all, sketchBranches("parallel", n.GetParallel().GetBranches()...))
		default:
			all = append(all, sketchBranches("choice", n.GetChoice().GetBranches()...))
		}
	}
	return strings.Join(all, "\n")
}

func TestADescriptionHasEveryKindOfBranch(t *testing.T) {
	t.Parallel()
	k, late := drill(), &alarm.Def{Code: "late", Reaction: alarm.Abort}
	k.Build = func(u *control.Unit) control.Program {
		step := func(name string) sequence.Step { return sequence.Step{Name: name} }
		return control.Program{Ready: u.On(clamped), Home: step("home"), Cycle: sequence.Series{
			sequence.Parallel{sequence.Step{Name: "a", Enter: logic.Do("ring", func() {})}, sequence.NoPause{step("b")}},
			sequence.If{Cond: u.On(hot), Then: step("c"), Else: sequence.If{Cond: u.On(clamped), Then: step("d")}},
			sequence.First{
				Wait:     sequence.Step{Name: "e", Dwell: time.Second, Timeout: time.Minute, Alarm: late},
				Branches: []sequence.Branch{{When: u.On(hot), Then: step("f")}, {When: u.Off(clamped)}},
			},
			sequence.While{Cond: u.On(hot), Most: 3, Alarm: late, Do: sequence.Step{Name: "g", Until: logic.And(u.On(hot), u.On(clamped)), NoMotion: true}},
		}}
	}
	d := controller.New(controller.Config{Name: "drill-1", Kind: k}, new(taktv1.UnitMemory)).Outline().Describe()
	const want = `parallel{: 1 a/ring/}{: 2 b//}
choice{(hot) is on: 3 c//}{(clamped) is on: 4 d//}{: }
5 e//{1s has passed & (hot) is on: 6 f//}{1s has passed & (clamped) is off: }
loop 3{(hot) is on: 7 g//(hot) is on & (clamped) is on}`
	if got := sketch(d.GetCycleChart().GetNodes()); got != want {
		t.Errorf("the cycle is\n%s\nwant\n%s", got, want)
	}
	if ready, reset := sketchPhrases(d.GetCycleChart().GetInitial().GetUntil()), sketch(d.GetResetChart().GetNodes()); ready != "(clamped) is on" || reset != "8 home//" {
		t.Errorf("a cycle begins when %s, and Reset is %s", ready, reset)
	}
}

func TestARefusedJogHasTermsOnlyIfItsInterlockIsTheReason(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	r.in[clamped] = 0
	must.Do(t, r.SetMode(r.now, anybody, packml.Manual))
	r.run(control.Tick)
	if refused := r.Status().GetRefusedJogs(); len(refused) != 1 || len(refused[0].GetTerms()) != 0 {
		t.Errorf("in Stopped, the refusals are %v", refused)
	}
	r.send(packml.Reset)
	r.run(time.Second)
	if terms := r.Status().GetRefusedJogs()[0].GetTerms(); len(terms) != 1 || terms[0].GetHolds() || terms[0].GetText() != " (clamped) is on" {
		t.Errorf("in %s, the terms are %v", r.State(), terms)
	}
}
