package bowl

import "github.com/taktworks/takt/internal/config/plant"

// The interval is assumed: the source design has no bowls.
var tasks = []plant.Task{
	{
		Name: "clean-tracks", Every: plant.Interval{Hours: 200}, Assumed: true,
		Action: "Clean the bowls, the tracks and their sensors.",
	},
}
