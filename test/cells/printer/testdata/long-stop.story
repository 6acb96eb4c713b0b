order 100 drum-55gal
run
until good 1
send Stop
until state Stopped
# A short stop needs no wash.
wait 9m
run
until good 2
send Stop
until state Stopped
wait 10m
run
until state Held
expect alarm wash_after_stop
expect good 2
wait 5s
still 20s
send Unhold
until good 4
expect no-alarm
