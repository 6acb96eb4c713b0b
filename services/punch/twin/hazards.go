package twin

import "github.com/taktworks/takt/sdk/twin"

var hazards = []twin.Hazard{
	{
		First: []string{"rim-jam"}, Second: []string{"rim_seated-stuck-on"},
		Harm:  "If B5 sticks on just when the jammed rim is due, the punch strikes it short of its seat.",
		Catch: "A second seat sensor, or a position transducer on the pusher.",
	},
	{
		First: []string{"pusher_retracted-stuck-on"}, Second: []string{"rim_seated-stuck-on"},
		Harm:  "A push is cut short, and the cradle returns under the rim.",
		Catch: "A light barrier between the cradle and the die.",
	},
	{
		First: []string{"rim-stuck"}, Second: []string{"rim_in_cradle-stuck-on", "cradle_home-stuck-off"},
		Harm:  "The cradle tilts with the rim still in the chute, and the rim then rolls into it.",
		Catch: "A sensor that sees a rim anywhere between the escapement and the cradle.",
	},
	{
		First:  []string{"rim-stuck", "rim_in_cradle-stuck-off"},
		Second: []string{"chute rim_queued-stuck-on", "chute escapement_closed-stuck-on", "chute escapement_open-stuck-off"},
		Harm:   "Neither the chute nor the punch sees a rim go, so a second one runs into it.",
		Catch:  "A sensor just below the escapement.",
	},
}
