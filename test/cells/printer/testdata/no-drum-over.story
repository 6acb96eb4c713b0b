# The drum that waits in the cradle through a Hold is the order's last: no other is tipped for it.
order 1 drum-55gal
run
feeder until step drop drum
feeder until off drum_at_end
send Hold
until state Held
wait 10s
expect on drum_seated
send Unhold
until state Completed
wait 20s
feeder expect off drum_at_end
order 1 drum-55gal-colour-2
send Reset
until state Idle
send Start
until state Suspended
wait 15m
until state Held
send Unhold
until good 2
