order 100 bph-02
run
until on wire_at_entry
log down
until state Suspended
expect alarm log_down
expect off wire_on_mandrel
still 30s
log up
until step wind spring
log down
until state Suspended
expect physical 1
expect good 0
still 30s
log up
until good 3
expect suspect 0
