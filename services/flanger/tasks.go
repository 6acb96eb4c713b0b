package flanger

import "github.com/taktworks/takt/sdk/kind"

// All the intervals are assumed.
var tasks = []kind.Task{
	{
		Name: "inspect-tool", Counter: kind.PartsCounter, Every: kind.Interval{Count: 5000}, Assumed: true,
		Action: "Inspect the tool head and the moulds for wear and picked-up aluminium.",
	},
	{
		Name: "lubricate-axes", Every: kind.Interval{Hours: 100}, Assumed: true,
		Action: "Fill the lubrication pump. Check that the ball screw, the rails, the chain and the swivel's gear are lubricated.",
	},
	{
		Name: "change-hydraulic-oil", Every: kind.Interval{Hours: 2000, Days: 365}, Assumed: true,
		Action: "Change the hydraulic oil and its filter.",
	},
}
