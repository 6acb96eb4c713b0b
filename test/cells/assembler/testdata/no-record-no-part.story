order 100 lpg-15kg
run
until step let load settle
log down
until state Suspended
expect alarm log_down
# The dial has not turned, because the part's start is not stored.
expect on part_at_load
still 30s
log up
until step advance swing
# The stations finish what they are doing, and the dial does not turn again.
log down
until state Suspended
expect physical 2
expect good 0
still 30s
log up
until good 4
expect suspect 0
