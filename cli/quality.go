package cli

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/decimal"
)

type qualityCommand struct {
	Enter   qualityEnterCommand   `cmd:"" help:"Record what you have measured on a machine's parts."`
	List    qualityListCommand    `cmd:"" help:"List the samples."`
	Void    qualityVoidCommand    `cmd:"" help:"Strike out a sample that was entered wrongly."`
	Restart qualityRestartCommand `cmd:"" help:"Learn a chart's limits afresh, after a change to the process."`
}

type qualityEnterCommand struct {
	Machine string   `arg:"" predictor:"machine" help:"The machine that made the parts."`
	Values  []string `arg:"" sep:"none" help:"Such as pitch=6.03 pitch=6,01 force=8.0kgf burr=pass, in the order in which the parts were made."`
	Serial  string   `help:"The part, if all the values are of one."`
	Order   string   `placeholder:"ID" help:"The parts' order. Default: that of the serial, or of the machine's last part."`
	Confirm bool     `help:"Take a value that is far enough out to look like a typing error."`
	identity
}

// enteredValue's groups are the name, the number and the unit.
var enteredValue = regexp.MustCompile(`^([^=]+)=\s*(` + decimal.Pattern + `)\s*([\pL°%][\pL°%·/]*)?$`)

func readMeasurement(text string) (*taktv1.Measurement, error) {
	if name, verdict, _ := strings.Cut(strings.ToLower(text), "="); verdict == "pass" || verdict == "fail" {
		m := &taktv1.Measurement{Name: strings.TrimSpace(name), Unit: control.PassFail}
		if verdict == "pass" {
			m.Value = 1
		}
		return m, nil
	}
	groups := enteredValue.FindStringSubmatch(strings.TrimSpace(text))
	if groups == nil {
		return nil, fmt.Errorf("%.60q is not a name and a number: write each value as in pitch=6.03, with spaces between values and no thousands mark", text)
	}
	name := strings.ToLower(strings.TrimSpace(groups[1]))
	value, err := decimal.Parse(groups[2])
	if err != nil {
		return nil, fmt.Errorf("%.60s: %w", name, err)
	}
	return &taktv1.Measurement{Name: name, Value: value, Unit: groups[3]}, nil
}

func (c *qualityEnterCommand) Run(s *session) error {
	req := &taktv1.EnterSampleRequest{RequestId: c.id(), Sender: sender(), Unit: c.Machine, Serial: c.Serial, OrderId: c.Order, Confirmed: c.Confirm}
	for _, text := range c.Values {
		m, err := readMeasurement(text)
		if err != nil {
			return err
		}
		req.Measurements = append(req.Measurements, m)
	}
	answer, err := call(s, callTimeout, taktv1.NewQualityServiceClient, taktv1.QualityServiceClient.EnterSample, req)
	if err != nil {
		return err
	}
	type value struct {
		Name  string  `json:"name"`
		Value float64 `json:"value"`
		Unit  string  `json:"unit"`
	}
	beyond := each(answer.GetOutOfSpec(), func(m *taktv1.Measurement) value { return value{m.GetName(), m.GetValue(), m.GetUnit()} })
	if s.JSON {
		return printJSON(s, struct {
			Sample    uint64  `json:"sample"`
			OrderID   string  `json:"order_id"`
			OutOfSpec []value `json:"out_of_spec"`
			Hold      uint64  `json:"hold,omitempty"`
		}{answer.GetSample(), answer.GetOrderId(), beyond, answer.GetHold()})
	}
	fmt.Fprintf(s.out, "Sample %d is entered for order %s.\n", answer.GetSample(), answer.GetOrderId())
	for _, v := range beyond {
		if v.Unit == control.PassFail {
			fmt.Fprintf(s.out, "Failed: %s\n", v.Name)
		} else {
			fmt.Fprintf(s.out, "Out of specification: %s %g %s\n", v.Name, v.Value, v.Unit)
		}
	}
	if answer.GetHold() != 0 {
		fmt.Fprintf(s.out, "Hold %d has the parts since the last good sample, and each new one until the next.\n", answer.GetHold())
	}
	return nil
}

type qualityListCommand struct {
	Unit string `predictor:"unit" help:"Only this machine's."`
	period
	destination
}

func (c *qualityListCommand) Run(s *session) error {
	var samples []*taktv1.Sample
	all, err := pages(func(token string) (*taktv1.ListSamplesResponse, error) {
		res, err := call(s, callTimeout, taktv1.NewQualityServiceClient, taktv1.QualityServiceClient.ListSamples,
			&taktv1.ListSamplesRequest{Period: c.message(), Unit: c.Unit, PageToken: token})
		samples = append(samples, res.GetSamples()...)
		return res, err
	})
	if err != nil {
		return err
	}
	return c.write(s, report.Samples(all[0].GetWindow().GetTimeZone(), samples))
}

type qualityVoidCommand struct {
	// Sample is text because an argument's integer would read 010 as eight.
	Sample string `arg:"" help:"The sample's number, from takt quality enter or takt report chart."`
	Reason string `required:"" placeholder:"TEXT" help:"Why it is wrong."`
	identity
}

func (c *qualityVoidCommand) Run(s *session) error {
	sample, err := strconv.ParseUint(c.Sample, 10, 64)
	if err != nil {
		return fmt.Errorf("%.60q is not a sample's number: takt report chart shows each value's sample", c.Sample)
	}
	req := &taktv1.VoidSampleRequest{RequestId: c.id(), Sender: sender(), Sample: sample, Reason: c.Reason}
	if _, err := call(s, callTimeout, taktv1.NewQualityServiceClient, taktv1.QualityServiceClient.VoidSample, req); err != nil {
		return err
	}
	if s.JSON {
		return printJSON(s, struct {
			Sample uint64 `json:"sample"`
		}{sample})
	}
	fmt.Fprintf(s.out, "Sample %d is void.\n", sample)
	return nil
}

// chartName is the arguments that pick a control chart.
type chartName struct {
	Machine        string `arg:"" predictor:"machine" help:"The machine."`
	Characteristic string `arg:"" help:"What is measured, such as torque or pitch."`
	Recipe         string `placeholder:"NAME" help:"Default: that of the latest value."`
}

type qualityRestartCommand struct {
	chartName
	Reason string `required:"" placeholder:"TEXT" help:"What was changed."`
	identity
}

func (c *qualityRestartCommand) Run(s *session) error {
	answer, err := call(s, callTimeout, taktv1.NewQualityServiceClient, taktv1.QualityServiceClient.RestartChart, &taktv1.RestartChartRequest{
		RequestId: c.id(), Sender: sender(), Unit: c.Machine, Characteristic: c.Characteristic, Recipe: c.Recipe, Reason: c.Reason,
	})
	if err != nil {
		return err
	}
	if s.JSON {
		return printJSON(s, struct {
			Machine        string `json:"machine"`
			Recipe         string `json:"recipe"`
			Characteristic string `json:"characteristic"`
		}{c.Machine, answer.GetRecipe(), c.Characteristic})
	}
	fmt.Fprintf(s.out, "The chart of %s for %s on %s learns its limits from the next values.\n", c.Characteristic, answer.GetRecipe(), c.Machine)
	return nil
}
