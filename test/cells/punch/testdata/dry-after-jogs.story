# A rim that was jogged out of the machine does not stand in the way of a dry cycle.
order 5 rim-15
run
feeder until step close escapement
send Stop
until state Stopped
wait 2s
expect on rim_in_cradle
mode Manual
run
jog cradle.tilt 1500ms
jog pusher.extend 1500ms
jog pusher.retract 1s
jog ejector.extend 1s
jog ejector.retract 1s
jog cradle.return 1s
send Stop
until state Stopped
fault guard-open
wait 1s
mend guard-open
wait 1s
send Clear
until state Stopped
mode Maintenance
run
wait 10s
expect off rim_in_cradle
once dry-cycle
until on pusher_extended
