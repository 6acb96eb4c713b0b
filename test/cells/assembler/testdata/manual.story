mode Manual
run
refused "interlock screwdriver_down" jog motor.run 1s
refused "interlock arm_down" jog gripper.close 1s
jog screwdriver.lower 500ms
refused "interlock part_at_screw" jog motor.run 1s
refused "interlock screwdriver_up" jog index.extend 1s
jog screwdriver.raise 500ms
jog flap.open 500ms
jog arm.lower 500ms
refused "interlock arm_up" jog swing.advance 1s
jog gripper.close 500ms
refused "interlock right_bin" jog gripper.open 1s
jog arm.raise 500ms
jog swing.advance 1500ms
refused "interlock arm_lined_up" jog arm.lower 1s
# An index that is turned back leaves the dial between two places.
jog index.extend 400ms
jog index.retract 500ms
expect off dial_locked
refused "interlock dial_locked" jog screwdriver.lower 1s
# Homing copes with wherever the jogs left it.
send Stop
until state Stopped
mode Production
order 100 lpg-15kg
recover
