package wire

import "github.com/taktworks/takt/sdk/kind"

// All the intervals are assumed.
var tasks = []kind.Task{
	{
		Name: "inspect-shear", Counter: kind.PartsCounter, Every: kind.Interval{Count: 100_000}, Assumed: true,
		Action: "Inspect the shear's bushings, and replace them if they are chipped or leave a burr.",
	},
	{
		Name: "service-rollers", Every: kind.Interval{Hours: 100}, Assumed: true,
		Action: "Clean the straightener, the feed rollers and the measuring wheel. Oil the chain.",
	},
}
