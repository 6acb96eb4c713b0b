package bowl

import "github.com/taktworks/takt/sdk/kind"

// The interval is assumed.
var tasks = []kind.Task{
	{
		Name: "clean-tracks", Every: kind.Interval{Hours: 200}, Assumed: true,
		Action: "Clean the bowls, the tracks and their sensors.",
	},
}
