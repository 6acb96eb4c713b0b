mode Manual
run
jog pump.run 1s
jog tray.forward 2s
jog swivel.right 1s
# An axis stops when the button is let go.
wait 300ms
still 2s
refused "interlock on_path" jog pusher.extend 1s
jog clamp.lower 3s
expect on clamp_pressure
jog clamp.raise 1s
# A limit switch ends a jog toward it, and not one away from it.
jog carriage.in 10s
expect on carriage_in
jog swivel.left 12s
expect on swivel_limit
jog carriage.out 25s
expect on carriage_out
expect no-alarm
jog pusher.extend 1500ms
expect on pusher_extended
refused "interlock tool_clear" jog carriage.in 1s
refused "interlock pusher_home" jog clamp.raise 1s
jog pusher.retract 500ms
# Homing copes with wherever the jogs left it.
send Stop
until state Stopped
mode Production
order 100 tray-650x450
recover
