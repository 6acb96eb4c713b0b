order 1 tray-650x450
run
until on start_button
log down
until state Suspended
wait 30m
log up
wait 3s
# Whoever pressed start is long gone: the tray waits for a fresh press.
expect on clamp_up
expect on lamp_load
until on start_button
until state Completed
expect good 1
expect suspect 0
expect finished 00000001
