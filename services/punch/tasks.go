package punch

import "github.com/taktworks/takt/sdk/kind"

// All the intervals are assumed.
var tasks = []kind.Task{
	{
		Name: "renew-punch", Counter: "punch_strokes", Every: kind.Interval{Count: 50_000}, Assumed: true,
		Action: "Regrind or replace the punch, and inspect the die.",
	},
	{
		Name: "service-air-unit", Every: kind.Interval{Days: 7}, Assumed: true,
		Action: "Drain the air filter, and top up the lubricator.",
	},
	{
		Name: "lubricate-slides", Every: kind.Interval{Hours: 200}, Assumed: true,
		Action: "Lubricate the cradle's pivot and the pusher's and ejector's guides, and check the air lines for leaks.",
	},
}
