package orderfile

import (
	"cmp"
	"context"
	"errors"
	"io"
	"time"

	"golang.org/x/time/rate"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/calendar"
	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	// The rate of requests is well under the server's limit of 250 a second, which the same caller's other reads share.
	partsPerSecond = 150
	partsAtOnce    = 100
	leastSendTime  = 15 * time.Second
	// timePerOrder is twice what a slow disk needs to store one.
	timePerOrder = 10 * time.Millisecond
)

// Or returns the options with a plant's date order and time zone in place of those that are left out.
func (o Options) Or(site *taktv1.GetPlantResponse) Options {
	o.DateOrder = cmp.Or(o.DateOrder, calendar.DateOrder(site.GetDateOrder()))
	if zone, err := time.LoadLocation(site.GetTimeZone()); o.Zone == nil && site != nil && err == nil {
		o.Zone = zone
	}
	return o
}

// SendTime is the longest that Send takes.
func (f *File) SendTime() time.Duration {
	return leastSendTime + time.Duration(len(f.Orders))*timePerOrder
}

// Sending says how a file's orders are to be taken.
type Sending struct {
	Sender string
	// DryRun and Update are as in ImportOrdersRequest.
	DryRun, Update bool
}

// Send gives the orders to the line service, and merges the faults that it finds.
// A file with faults goes as a dry run, so that one attempt lists the server's too.
func (f *File) Send(ctx context.Context, line taktv1.LineServiceClient, how Sending) (*taktv1.ImportOrdersResponse, error) {
	ctx, cancel := context.WithTimeout(ctx, f.SendTime())
	defer cancel()
	stream, err := line.ImportOrders(ctx)
	if err != nil {
		return nil, err
	}
	limiter := rate.NewLimiter(partsPerSecond, partsAtOnce)
	how.DryRun = how.DryRun || len(f.Faults) > 0
	for _, part := range f.parts(how) {
		select {
		case <-time.After(limiter.Reserve().Delay()):
		case <-ctx.Done():
			// Closing the stream now could have the server store only the parts so far.
			return nil, status.FromContextError(ctx.Err()).Err()
		}
		if err := stream.Send(part); errors.Is(err, io.EOF) {
			break // the server has ended the call, and its answer says why
		} else if err != nil {
			return nil, err
		}
	}
	answer, err := stream.CloseAndRecv()
	f.Merge(answer.GetFaults())
	return answer, err
}

// parts divides the orders among requests that are within the server's limit.
func (f *File) parts(how Sending) []*taktv1.ImportOrdersRequest {
	// framing is an order's tag and length.
	const framing = 3
	part := &taktv1.ImportOrdersRequest{Sender: how.Sender, DryRun: how.DryRun, Update: how.Update}
	parts, size := []*taktv1.ImportOrdersRequest{part}, proto.Size(part)
	for _, o := range f.Orders {
		add := o.Request()
		if how.DryRun {
			// A quantity that could not be read is already a fault, and need not use up the server's list.
			add.Quantity = max(1, add.Quantity)
		}
		n := proto.Size(add) + framing
		if size+n > request.MaxBytes {
			part = &taktv1.ImportOrdersRequest{}
			parts = append(parts, part)
			size = 0
		}
		part.Orders = append(part.Orders, add)
		size += n
	}
	return parts
}
