order 100 rim-15
run
until step let rim settle
log down
until state Suspended
expect alarm log_down
# The rim has not been moved, because its start is not stored.
expect on rim_in_cradle
still 30s
log up
until step lower punch
# The rim in hand is finished, and no other is begun.
log down
until state Suspended
expect physical 1
expect good 0
still 30s
feeder expect physical 1
log up
until good 3
expect suspect 0
