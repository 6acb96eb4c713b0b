refused "change to Manual mode" jog cradle.tilt 1s
mode Manual
refused "Reset" jog cradle.tilt 1s
run
refused "Stop first" mode Production
refused "only with a rim seated" jog punch.lower 1s
refused "only with the cradle tilted" jog pusher.extend 1s
jog cradle.tilt 1500ms
expect on cradle_tilted
# The pusher stops when the button is let go.
jog pusher.extend 500ms
wait 20ms
still 2s
expect off pusher_retracted
refused "only with the pusher retracted" jog cradle.return 1s
refused "only with the pusher retracted" jog ejector.extend 1s
jog pusher.retract 1s
refused "after a push has gone all the way" jog cradle.return 1s
jog pusher.extend 1500ms
jog pusher.retract 1s
jog ejector.extend 1s
refused "only with the ejector retracted" jog pusher.extend 1s
jog ejector.retract 1s
jog ejector.extend 200ms
jog ejector.retract 1s
refused "after an eject has gone all the way" jog pusher.extend 1s
# Homing copes with wherever the jogs left it.
send Stop
until state Stopped
mode Production
order 100 rim-15
recover
