package printer

import "github.com/taktworks/takt/sdk/kind"

// The intervals that are not assumed are given by the design's lubrication table, with its months in days.
var tasks = []kind.Task{
	{
		Name: "wash-screen", Counter: "prints_since_wash", Every: kind.Interval{Count: printsPerWash}, Setting: washSetting, Assumed: true,
		Alarms: []string{washDue.Code, washAfterStop.Code},
		Action: "Wash the screen and the squeegees with thinner, never water.",
	},
	{
		Name: "inspect-squeegees", Counter: "prints", Every: kind.Interval{Count: 5000}, Assumed: true,
		Action: "Check that the squeegees' blades are square, clean and free of nicks.",
	},
	{
		Name: "grease-sy-bearings", Every: kind.Interval{Days: 30},
		Action: "Grease the SY20FM, SY30FM and SY40FM bearings with lithium grease.",
	},
	{
		Name: "grease-zz-bearings", Every: kind.Interval{Days: 91},
		Action: "Grease the 6200-ZZ and 6001-ZZ bearings with industrial grease.",
	},
	{
		Name: "flush-gearmotors", Every: kind.Interval{Hours: 100}, Once: true,
		Action: "Flush the gearmotors after running in, and refill with grade 140 oil.",
	},
	{
		Name: "check-gear-oil", Every: kind.Interval{Days: 182},
		Action: "Check the oil level of the gearmotors.",
	},
	{
		Name: "change-gear-oil", Every: kind.Interval{Days: 365},
		Action: "Change the oil of the gearmotors: grade 140.",
	},
	{
		Name: "oil-chains", Every: kind.Interval{Days: 7}, Assumed: true,
		Action: "Oil the chains with SAE 30.",
	},
	{
		Name: "grease-racks", Every: kind.Interval{Days: 30}, Assumed: true,
		Action: "Grease the gears and racks with lithium diester grease. Oil would splash the screens.",
	},
	{
		Name: "service-air-unit", Every: kind.Interval{Days: 7}, Assumed: true,
		Action: "Drain the air filter. Top up the lubricator with ISO VG10, set to 1 to 12 drops in 1,000 L.",
	},
}
