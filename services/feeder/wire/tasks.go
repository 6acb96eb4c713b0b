package wire

import "github.com/taktworks/takt/internal/config/plant"

// All are assumed: the source design gives no intervals.
var tasks = []plant.Task{
	{
		Name: "inspect-shear", Counter: plant.PartsCounter, Every: plant.Interval{Count: 100_000}, Assumed: true,
		Action: "Inspect the shear's bushings, and replace them if they are chipped or leave a burr.",
	},
	{
		Name: "service-rollers", Every: plant.Interval{Hours: 100}, Assumed: true,
		Action: "Clean the straightener, the feed rollers and the measuring wheel. Oil the chain.",
	},
}
