order 2 drum-55gal
run
until good 2
order 2 drum-55gal-colour-2
until state Suspended
expect alarm ink_wet
wait 5m
# The drying time is counted from the log, so a restart neither cuts it short nor begins it again.
restart
wait 1s
send Clear
until state Stopped
run
until state Suspended
wait 9m40s
expect alarm ink_wet
expect physical 2
wait 20s
# The screen has stood meanwhile.
until state Held
expect alarm wash_after_stop
send Unhold
until state Completed
expect good 4
expect finished drum-55gal-colour-2
