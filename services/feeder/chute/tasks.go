package chute

import "github.com/taktworks/takt/sdk/kind"

// The interval is assumed.
var tasks = []kind.Task{
	{
		Name: "inspect-escapement", Counter: kind.PartsCounter, Every: kind.Interval{Count: 100_000}, Assumed: true,
		Action: "Inspect the escapement for wear, and clean the queue sensor.",
	},
}
