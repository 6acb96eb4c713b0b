# Homing turns no dial while a dead feeder has a transfer open.
order 100 lpg-15kg
run
until good 1
feeder until step open body_escapement
feeder kill
send Abort
until state Aborted
send Clear
until state Stopped
send Reset
until step check load quiet
fault estop
wait 20ms
expect state Aborted
expect safe
mend estop
wait 100ms
send Clear
until state Stopped
send Reset
until alarm load_not_quiet
feeder restart
recover
