package belt

import "github.com/taktworks/takt/sdk/kind"

// The intervals that are not assumed are given by the design, in its lubrication table for the printer and the belt.
var tasks = []kind.Task{
	{
		Name: "flush-gearmotor", Every: kind.Interval{Hours: 100}, Once: true,
		Action: "Flush the gearmotor after running in, and refill with grade 140 oil.",
	},
	{
		Name: "check-gear-oil", Every: kind.Interval{Days: 182},
		Action: "Check the oil level of the gearmotor.",
	},
	{
		Name: "change-gear-oil", Every: kind.Interval{Days: 365},
		Action: "Change the oil of the gearmotor: grade 140.",
	},
	{
		Name: "oil-chain", Every: kind.Interval{Days: 7}, Assumed: true,
		Action: "Oil the chain with SAE 30.",
	},
}
