# The part that was asked for before the Stop is finished with the others.
order 100 lpg-15kg
run
until good 1
feeder until step open body_escapement
send Stop
until state Stopped
wait 20ms
expect good 4
feeder expect physical 4
expect suspect 0
expect off part_at_load
