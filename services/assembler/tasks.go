package assembler

import "github.com/taktworks/takt/sdk/kind"

// All the intervals are assumed.
var tasks = []kind.Task{
	{
		Name: "inspect-bit", Counter: "screwings", Every: kind.Interval{Count: 50_000}, Assumed: true,
		Action: "Inspect the screwdriver's bit and the gripper's fingers, and replace them if worn.",
	},
	{
		Name: "service-air-unit", Every: kind.Interval{Days: 7}, Assumed: true,
		Action: "Drain the air filter, and top up the lubricator.",
	},
	{
		Name: "lubricate-dial", Every: kind.Interval{Hours: 200}, Assumed: true,
		Action: "Lubricate the dial's ratchet and the arm's guide.",
	},
}
