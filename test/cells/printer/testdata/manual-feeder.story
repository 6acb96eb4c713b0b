order 100 drum-55gal
run
until step print to the right
send Stop
until state Stopped
feeder until state Stopped
feeder mode Manual
feeder run
feeder refused "only onto a running belt" jog tipper.tip 1s
feeder refused "only if the machine has asked" jog belt.run 1s
feeder expect physical 1
