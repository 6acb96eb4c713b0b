order 100 drum-55gal
run
until step let drum settle
log down
until state Suspended
expect alarm log_down
expect on drum_seated
still 30s
log up
until step print to the right
log down
until state Suspended
expect physical 1
expect good 0
still 30s
feeder expect physical 1
log up
until good 3
expect suspect 0
