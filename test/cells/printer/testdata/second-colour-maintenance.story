# A single cycle does not get round the drying time.
by-hand
order 1 drum-55gal
run
until state Completed
send Stop
until state Stopped
order 1 drum-55gal-colour-2
mode Maintenance
run
until alarm ink_wet
until state Suspended
refused "in Suspended" once cycle
expect physical 1
