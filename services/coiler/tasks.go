package coiler

import "github.com/taktworks/takt/sdk/kind"

// All the intervals are assumed.
var tasks = []kind.Task{
	{
		Name: "inspect-mandrel", Counter: "springs_wound", Every: kind.Interval{Count: 100_000}, Assumed: true,
		Action: "Inspect the mandrel's slot, the forming rollers and the cam for wear.",
	},
	{
		Name: "lubricate-drives", Every: kind.Interval{Hours: 100}, Assumed: true,
		Action: "Oil the chains and check their tension. Grease the gears, the spline and the cam.",
	},
}
