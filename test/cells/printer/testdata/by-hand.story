by-hand
order 2 drum-55gal
lot D-9 drum
run
until on lamp_load
until step index drum
expect off lamp_load
until state Completed
expect good 2
expect physical 2
expect finished D-9
