package belt

import "github.com/taktworks/takt/internal/config/plant"

// The source design has one lubrication table for the printer and its belt; these are its rows for a drive.
var tasks = []plant.Task{
	{
		Name: "flush-gearmotor", Every: plant.Interval{Hours: 100}, Once: true,
		Action: "Flush the gearmotor after running in, and refill with grade 140 oil.",
	},
	{
		Name: "check-gear-oil", Every: plant.Interval{Days: 182},
		Action: "Check the oil level of the gearmotor.",
	},
	{
		Name: "change-gear-oil", Every: plant.Interval{Days: 365},
		Action: "Change the oil of the gearmotor: grade 140.",
	},
	{
		Name: "oil-chain", Every: plant.Interval{Days: 7}, Assumed: true,
		Action: "Oil the chain with SAE 30.",
	},
}
