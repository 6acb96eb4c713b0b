package transfer

// What a machine asks of a feeder that cuts wire. The feeder measures the first two on each blank.
const (
	// BlankLength and WireDiameter are in mm.
	BlankLength  = "blank_length"
	WireDiameter = "wire_diameter"
	// FeedSpeed is in mm/s.
	FeedSpeed = "feed_speed"
)

// How far a blank may be from what was asked, in mm.
const (
	BlankLengthTolerance  = 2
	WireDiameterTolerance = 0.05
)
