order 100 tray-650x450
run
until on start_button
log down
until state Suspended
still 30s
expect on clamp_up
log up
until step turn tray
log down
until state Suspended
expect physical 1
expect good 0
wait 1m
expect physical 1
expect on clamp_up
log up
until good 3
expect suspect 0
