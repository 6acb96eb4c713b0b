package controller

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
)

// Outline holds a unit's declarations. No scan changes them, so putting them into words need not hold one up.
type Outline struct {
	kind            *control.Kind
	program         control.Program
	rack            *device.Rack
	characteristics []*taktv1.Characteristic
}

// Outline returns the declarations in force.
func (c *Controller) Outline() Outline {
	return Outline{c.cfg.Kind, c.program, c.unit.Rack, c.Characteristics()}
}

// Describe returns all but the signals and the materials, which depend on the plant file.
func (o Outline) Describe() *taktv1.DescribeUnitResponse {
	res := &taktv1.DescribeUnitResponse{Characteristics: o.characteristics, Devices: describeDevices(o.rack)}
	if p := o.program; p.Cycle != nil {
		res.CycleChart = &taktv1.StepChart{Initial: chartStep(sequence.Step{Name: readyStep, During: p.Await, Until: p.Ready}), Nodes: chartNodes(p.Cycle)}
		res.ResetChart = &taktv1.StepChart{Initial: chartStep(sequence.Step{Name: armStep, Until: moduleObeys}), Nodes: chartNodes(p.SwitchOn, p.Home)}
	}
	for _, t := range o.kind.Translations {
		res.Translations = append(res.Translations, &taktv1.Translation{Language: t.Language, English: t.English, Text: t.Text})
	}
	return res
}

// chartNodes returns nodes as one series.
func chartNodes(nodes ...sequence.Node) (series []*taktv1.StepNode) {
	for _, node := range nodes {
		switch n := node.(type) {
		case sequence.Series:
			series = append(series, chartNodes(n...)...)
		case sequence.NoPause:
			series = append(series, chartNodes(n...)...)
		case sequence.Step:
			series = append(series, &taktv1.StepNode{Node: &taktv1.StepNode_Step{Step: chartStep(n)}})
		case sequence.First:
			series = append(series, &taktv1.StepNode{Node: &taktv1.StepNode_Step{Step: chartFirst(n)}})
		case sequence.Parallel:
			parallel := new(taktv1.StepBranches)
			for _, branch := range n {
				parallel.Branches = append(parallel.Branches, chartBranch(logic.Always, branch))
			}
			series = append(series, &taktv1.StepNode{Node: &taktv1.StepNode_Parallel{Parallel: parallel}})
		case sequence.If:
			series = append(series, &taktv1.StepNode{Node: &taktv1.StepNode_Choice{Choice: &taktv1.StepBranches{Branches: chartChoice(n)}}})
		case sequence.While:
			series = append(series, &taktv1.StepNode{Node: &taktv1.StepNode_Loop{Loop: &taktv1.StepLoop{Body: chartBranch(n.Cond, n.Do), Most: uint32(n.Most)}}})
		}
	}
	return series
}

// chartChoice makes one choice of an If and of each that is the Else of the one before.
func chartChoice(node sequence.Node) []*taktv1.StepBranch {
	if n, ok := node.(sequence.If); ok {
		return append([]*taktv1.StepBranch{chartBranch(n.Cond, n.Then)}, chartChoice(n.Else)...)
	}
	return []*taktv1.StepBranch{chartBranch(logic.Always, node)}
}

func chartFirst(n sequence.First) *taktv1.Step {
	step := chartStep(n.Wait)
	step.Until = nil
	for _, b := range n.Branches {
		n.Wait.Until = b.When
		step.Branches = append(step.Branches, chartBranch(n.Wait.Transition(), b.Then))
	}
	return step
}

func chartBranch(when logic.Condition, then sequence.Node) *taktv1.StepBranch {
	return &taktv1.StepBranch{When: chartTerms(when), Nodes: chartNodes(then)}
}

func chartStep(s sequence.Step) *taktv1.Step {
	return &taktv1.Step{
		Number: uint32(s.Number), Name: s.Name, Until: chartTerms(s.Transition()), TimeoutS: s.Timeout.Seconds(),
		OnActivation: phrases(s.Enter.Lines()), Continuous: phrases(s.During.Lines()), OnDeactivation: phrases(s.Exit.Lines()),
	}
}

func chartTerms(c logic.Condition) []*taktv1.Phrase {
	var texts []phrase.Text
	for _, term := range c.Terms() {
		texts = append(texts, term.Text())
	}
	return phrases(texts)
}

func phrases(texts []phrase.Text) (all []*taktv1.Phrase) {
	for _, t := range texts {
		all = append(all, &taktv1.Phrase{Text: t.String(), TextKey: t.Key()})
	}
	return all
}
