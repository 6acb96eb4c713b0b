order 1 tray-650x450
run
until state Completed
# The last size comes from the log.
restart
order 1 tray-600x400
until state Aborted
send Clear
until state Stopped
send Reset
until state Idle
send Start
until state Held
expect alarm change_moulds
# Only Unhold says that the moulds are fitted.
send Stop
until state Stopped
wait 1m
send Reset
until state Idle
send Start
until state Held
expect alarm change_moulds
send Unhold
until state Completed
expect good 2
