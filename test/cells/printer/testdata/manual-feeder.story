order 100 drum-55gal
run
until step print to the right
send Stop
until state Stopped
feeder until state Stopped
feeder mode Manual
feeder run
feeder refused "interlock belt_running" jog tipper.tip 1s
feeder refused "interlock drum_wanted" jog belt.run 1s
feeder expect physical 1
