order 100 lpg-15kg
run
until good 1
until step extend index
send Stop
until state Stopped
wait 20ms
expect good 3
expect physical 3
expect suspect 0
feeder expect physical 3
expect safe
# A dial that is known to be empty is not turned by Reset.
fault index-seized
run
