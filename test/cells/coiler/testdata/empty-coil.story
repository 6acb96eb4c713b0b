order 100 bph-02
feeder lot A-1
run
until good 1
feeder until step feed wire
feeder fault empty
# The tail makes the blank in hand, which is still of the old lot.
until state Suspended
expect alarm starved
expect finished A-1
feeder expect alarm coil_empty
feeder expect alarm lot_unnamed
expect good 3
still 2m
# The next coil is not taken for the last, even by a controller that never saw the change.
feeder kill
feeder mend empty
wait 1s
feeder restart
recover
expect finished (unnamed)
feeder lot B-2
feeder until no-alarm
recover
recover
expect finished B-2
expect suspect 0
expect reject 0
