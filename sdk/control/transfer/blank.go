package transfer

// What a machine asks of a feeder that cuts wire. The feeder measures the first two on each blank.
const (
	// BlankLength and WireDiameter are in mm.
	BlankLength  = "blank_length"
	WireDiameter = "wire_diameter"
	// FeedPercent is a share of the feed motor's rated speed. FeedSpeed is the same in mm/s, as far as the machine
	// knows its feeder: release 0.1 sends and reads only that.
	FeedPercent = "feed_percent"
	FeedSpeed   = "feed_speed"
)

// The range of FeedPercent. TopFeedPercent is the feed's top speed.
const (
	LeastFeedPercent = 50
	TopFeedPercent   = 125
)

// How far a blank may be from what was asked, in mm.
const (
	BlankLengthTolerance  = 2
	WireDiameterTolerance = 0.05
)
