package twin

import "github.com/taktworks/takt/sdk/twin"

func declareHazards(b *twin.Body) {
	b.Hazard(twin.Hazard{
		First: []string{"gripper_opened-stuck-on"}, Second: []string{"gripper_closed-stuck-off"},
		Harm:  "The closed gripper seems open, and comes down on a part.",
		Catch: "A second sensor on the open gripper, on a cable of its own.",
	}, twin.Hazard{
		First: []string{"gripper_opened-stuck-off"}, Second: []string{"arm_down-stuck-on"},
		Harm:  "An arm that stopped on its way down seems to be down. Reset closes the gripper, and the arm finishes its stroke onto a part.",
		Catch: "A second sensor on the lowered arm, or a position transducer.",
	})
}
