mode Manual
run
wait 2s
refused "interlock blade_for_right" jog frame.right 1s
jog squeegee.advance 500ms
# The frame stops when the button is let go.
jog frame.right 2s
wait 200ms
still 2s
expect off frame_at_left
expect off frame_at_right
refused "interlock frame_parked" jog clamp.close 1s
refused "interlock frame_parked" jog ejector.extend 1s
# Holding the button at the limit does no harm.
jog frame.right 6s
expect on frame_at_right
wait 200ms
jog rollers.turn 1s
jog ejector.extend 1500ms
refused "interlock cradle_level" jog clamp.close 1s
wait 1s
jog squeegee.reverse 500ms
jog clamp.close 1s
refused "interlock clamp_open" jog rollers.turn 1s
refused "interlock clamp_open" jog squeegee.advance 1s
jog frame.left 1s
wait 200ms
refused "interlock frame_parked" jog clamp.open 1s
expect no-alarm
# Homing copes with wherever the jogs left it.
send Stop
until state Stopped
mode Production
order 100 drum-55gal
recover
