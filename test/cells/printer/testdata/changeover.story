# A paused first colour leaves blank drums on the belt, which must not get only the second.
order 20 drum-55gal
run
until good 1
withdraw
until state Completed
wait 16m
order 1 drum-55gal-colour-2
send Reset
until state Idle
send Start
until state Held
expect alarm changeover
# Neither a Reset nor a restart answers it.
restart
send Clear
until state Stopped
send Reset
until state Idle
send Start
until state Held
expect alarm changeover
expect good 1
