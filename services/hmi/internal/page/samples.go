package page

import (
	"slices"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
)

func (v *view) samples(most int) (*taktv1.Window, []*taktv1.Sample, error) {
	pages, err := collect(most, func(token string) (*taktv1.ListSamplesResponse, error) {
		return v.api.Quality.ListSamples(v.ctx, &taktv1.ListSamplesRequest{Period: v.period(), Unit: v.machine(), PageToken: token})
	})
	return first(pages).GetWindow(), rowsOf(pages, (*taktv1.ListSamplesResponse).GetSamples), err
}

// reading writes a measured value, or a verdict.
func (v *view) reading(m *taktv1.Measurement) string {
	switch {
	case m.GetUnit() != control.PassFail:
		return amount(m.GetValue(), v.t(m.GetUnit()))
	case m.GetValue() == 0:
		return v.t("Fails")
	}
	return v.t("Passes")
}

func (v *view) sampleRow(s *taktv1.Sample) []cell {
	values := each(s.GetMeasurements(), func(m *taktv1.Measurement) string { return v.of(s.GetUnit()).name(m.GetName()) + ": " + v.reading(m) })
	return []cell{
		item("When", g.Text(v.moment(s.GetAt())), aside(joined(s.GetUnit(), s.GetOrderId()))).tight(),
		item("Values", g.If(len(s.GetFailed()) > 0, flag(v.t("Failed"))), g.Text(" "+strings.Join(values, "; ")), aside(s.GetSerial())), words("By", s.GetSender()),
	}
}

func samplesScreen(v *view) screen {
	return v.reportScreen(v.report(v.machines(), "samples", func() (*taktv1.Window, g.Node, error) {
		window, all, err := v.samples(shownPages)
		return window, v.reportPanel(window, table(v, newest(all), "Nothing was recorded.", func(s *taktv1.Sample) []cell {
			if s.GetVoidReason() != "" {
				return append(v.sampleRow(s), item("", h.B(v.text("Void")), aside(joined(s.GetVoidReason(), s.GetVoidedBy()))))
			}
			minute := s.GetAt().AsTime().Truncate(time.Minute)
			void := link("/reports/void", "id", digits(s.GetId()), "from", minute.Format(time.RFC3339), "to", minute.Add(time.Minute).Format(time.RFC3339))
			return append(v.sampleRow(s), item("", row(goTo(void, v.t("Void it…")))))
		}), v.cutShort(len(all) > shownRows)), err
	}))
}

func voidScreen(v *view) screen {
	sc := v.reportScreen(v.still(func() (g.Node, error) {
		_, all, err := v.samples(shownPages)
		i := slices.IndexFunc(all, func(s *taktv1.Sample) bool { return digits(s.GetId()) == v.query("id") })
		if i < 0 {
			return v.missing().body, err
		}
		return panel("", v.facts(v.sampleRow(all[i])...), form("void", with("id", v.query("id")),
			fields(v.input("Why it is wrong", "reason", h.Required()), v.signature(h.Required()), v.submit(taktv1.QualityService_VoidSample_FullMethodName, "Void the sample")),
			g.If(len(all[i].GetFailed()) > 0, hint(v.t("Its hold stays until somebody releases it."))))), nil
	}))
	// This page's period only serves to find the sample.
	sc.tabs = []tab{{"Samples", "/reports/samples"}}
	return sc
}

func voidSample(v *view) (outcome, error) {
	_, err := v.api.Quality.VoidSample(v.ctx, &taktv1.VoidSampleRequest{RequestId: v.requestID(), Sender: v.sender(), Sample: recordID(v.field("id")), Reason: v.field("reason")})
	return outcome{Done: v.t("The sample is void."), Go: "/reports/samples"}, err
}
