# A rim whose release could not be recorded in time is not let go later.
order 5 rim-15
run
until step lower punch
feeder log down
until good 1
wait 500ms
fault estop
fault guard-open
wait 60s
expect state Aborted
expect off rim_in_cradle
feeder log up
wait 3s
expect off rim_in_cradle
mend estop
mend guard-open
recover
