package history

import (
	"math"
	"time"

	"google.golang.org/protobuf/types/known/timestamppb"
)

// Moment is a time as the database holds it: microseconds since 1970.
type Moment int64

// Never is the end of something that has not ended.
const Never Moment = math.MaxInt64

// At returns a time as a Moment.
func At(t time.Time) Moment { return Moment(t.UnixMicro()) }

// Time returns the moment, in UTC.
func (m Moment) Time() time.Time { return time.UnixMicro(int64(m)).UTC() }

// Stamp returns the moment for the API, in which Never is nil.
func (m Moment) Stamp() *timestamppb.Timestamp {
	if m == Never {
		return nil
	}
	return timestamppb.New(m.Time())
}

// Seconds returns the difference of two moments in seconds.
func (m Moment) Seconds() float64 { return float64(m) / 1e6 }
