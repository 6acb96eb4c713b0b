package twin

import "github.com/taktworks/takt/sdk/twin"

func declareHazards(b *twin.Body) {
	b.Hazard(twin.Hazard{
		First:  []string{"frame_at_left-stuck-on", "frame_at_right-stuck-on"},
		Second: []string{"frame-tripped", "frame_running-stuck-off", "controller dead", "controller restarted"},
		Harm: "The frame stops between its ends and is taken to be at one, so the clamp opens or the frame runs back over the print. " +
			"A tripped motor does this only within frame.early of the end, or before the travel has been measured.",
		Catch: "A second switch at each end, or an encoder on the frame.",
	}, twin.Hazard{
		First: []string{"drum_in_cradle-stuck-off"}, Second: []string{"drum_seated-stuck-off"},
		Harm:  "The cradle seems empty with a drum in it, so a second drum is sent or the screen is dragged over the first.",
		Catch: "A beam across the cradle, on a cable of its own.",
	})
	for _, blade := range [][2]string{{"left", "right"}, {"right", "left"}} {
		b.Hazard(twin.Hazard{
			First: []string{"squeegee_for_" + blade[0] + "-stuck-on"}, Second: []string{"squeegee_for_" + blade[1] + "-stuck-off"},
			Harm:  "The other blade seems to be down, and the closed clamp keeps Reset from proving it. The frame runs back over the print.",
			Catch: "A second sensor for each blade, on a cable of its own.",
		})
	}
}
