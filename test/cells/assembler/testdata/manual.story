mode Manual
run
refused "only with the screwdriver down" jog motor.run 1s
refused "only with the arm down" jog gripper.close 1s
jog screwdriver.lower 500ms
refused "only with a part under it" jog motor.run 1s
refused "only with the screwdriver up" jog index.extend 1s
jog screwdriver.raise 500ms
jog flap.open 500ms
jog arm.lower 500ms
refused "only with the arm up" jog swing.advance 1s
jog gripper.close 500ms
refused "unless its part was judged good" jog gripper.open 1s
jog arm.raise 500ms
jog swing.advance 1500ms
refused "with its gripper open" jog arm.lower 1s
# An index that is turned back leaves the dial between two places.
jog index.extend 400ms
jog index.retract 500ms
expect off dial_locked
refused "only with the dial locked" jog screwdriver.lower 1s
# Homing copes with wherever the jogs left it.
send Stop
until state Stopped
mode Production
order 100 lpg-15kg
recover
