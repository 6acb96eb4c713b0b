# The warning about the rim in the exit chute outlasts a restart.
order 5 rim-15
run
until step push rim
send Abort
until state Aborted
send Clear
until state Stopped
wait 1s
send Reset
until state Idle
wait 1s
expect alarm suspect_part
restart
wait 3s
expect alarm suspect_part
