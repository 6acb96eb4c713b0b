package chute

import "github.com/taktworks/takt/internal/config/plant"

// The interval is assumed: the source design has no chute.
var tasks = []plant.Task{
	{
		Name: "inspect-escapement", Counter: plant.PartsCounter, Every: plant.Interval{Count: 100_000}, Assumed: true,
		Action: "Inspect the escapement for wear, and clean the queue sensor.",
	},
}
