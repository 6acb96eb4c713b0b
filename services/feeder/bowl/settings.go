package bowl

import (
	"time"

	"github.com/taktworks/takt/sdk/setting"
)

// escapementTime is the default of both strokes. It is assumed.
const escapementTime = 150 * time.Millisecond

// The settings that alarms name. Each name begins with the track's piece.
const (
	refillSetting = "_queue.refill_time"
	leaveSetting  = "_queue.leave_time"
	fillSetting   = "_track.fill_time"
)

// settings are one track's own. Its escapement declares its strokes.
type settings struct {
	refillTime, leaveTime, fillTime, blastTime time.Duration
	lingerPieces                               int
}

// readSettings has defaults that are all assumed.
func readSettings(sheet *setting.Sheet, piece string) settings {
	s := settings{
		refillTime:   sheet.Time(piece+refillSetting, 2*time.Second, 200*time.Millisecond, time.Minute, "the longest that the next piece may take to reach the escapement"),
		leaveTime:    sheet.Time(piece+leaveSetting, time.Second, 200*time.Millisecond, 30*time.Second, "the longest that a piece may take to leave the open escapement"),
		fillTime:     sheet.Time(piece+fillSetting, 5*time.Second, time.Second, 10*time.Minute, "the longest that the bowl may take to fill its track from empty"),
		lingerPieces: sheet.Count(piece+"_bowl.lot_overlap", 200, 1, 1_000_000, "how many pieces pass before the last of an earlier lot has left"),
	}
	s.blastTime = sheet.Time(piece+"_blast.time", 600*time.Millisecond, 50*time.Millisecond, s.fillTime, "how long the air blows at a track that does not fill")
	return s
}
