refused "change to Manual mode" jog cradle.tilt 1s
mode Manual
refused "Reset" jog cradle.tilt 1s
run
refused "Stop first" mode Production
refused "rim_seated forbids it until B5 (rim_seated) is on" jog punch.lower 1s
refused "interlock cradle_tilted" jog pusher.extend 1s
jog cradle.tilt 1500ms
expect on cradle_tilted
# The pusher stops when the button is let go.
jog pusher.extend 500ms
wait 20ms
still 2s
expect off pusher_retracted
refused "interlock pusher_home" jog cradle.return 1s
refused "interlock pusher_home" jog ejector.extend 1s
jog pusher.retract 1s
refused "no push was cut short" jog cradle.return 1s
jog pusher.extend 1500ms
jog pusher.retract 1s
jog ejector.extend 1s
refused "interlock ejector_home" jog pusher.extend 1s
jog ejector.retract 1s
jog ejector.extend 200ms
jog ejector.retract 1s
refused "no eject was cut short" jog pusher.extend 1s
# Homing copes with wherever the jogs left it.
send Stop
until state Stopped
mode Production
order 100 rim-15
recover
