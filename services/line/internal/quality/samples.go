package quality

import (
	"cmp"
	"context"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// samplePage keeps a page of full samples under the 4 MiB that a gRPC client takes.
const samplePage = 200

// ListSamples lists the samples of a period, void ones too.
func (s *Service) ListSamples(ctx context.Context, req *taktv1.ListSamplesRequest) (*taktv1.ListSamplesResponse, error) {
	period, window, err := s.History.Period(req.GetPeriod())
	if err == nil && req.GetUnit() != "" {
		err = s.History.CheckMachine(req.GetUnit())
	}
	after, badToken := history.After(req.GetPageToken())
	if err := cmp.Or(err, badToken); err != nil {
		return nil, err
	}
	answer := &taktv1.ListSamplesResponse{Window: window}
	return answer, s.History.Read(ctx, func(tx *history.Tx) error {
		for row := range tx.Rows(`SELECT id, at, entered, voided_by, void_reason FROM quality_samples WHERE at >= ? AND at < ? AND id > ? ORDER BY id`,
			period.Whole().From, period.Whole().To, after) {
			one, e := new(taktv1.Sample), new(taktv1.SampleEntered)
			var at history.Moment
			var packed []byte
			row.Scan(&one.Id, &at, &packed, &one.VoidedBy, &one.VoidReason)
			if tx.Unpack(packed, e); !agrees(req.GetUnit(), e.GetUnit()) || !period.Touches(history.Window{From: at, To: at + 1}) {
				continue
			}
			if len(answer.Samples) == samplePage {
				answer.NextPageToken = history.Token(answer.Samples[samplePage-1].GetId())
				break
			}
			one.At, one.Unit, one.OrderId, one.Serial = at.Stamp(), e.GetUnit(), e.GetOrderId(), e.GetSerial()
			one.Measurements, one.Failed, one.Sender = e.GetMeasurements(), e.GetFailed(), e.GetSender()
			answer.Samples = append(answer.Samples, one)
		}
		return nil
	})
}
