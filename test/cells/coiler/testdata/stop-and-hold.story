order 100 bph-02
run
until step wind spring
send Hold
until state Held
wait 20ms
expect good 1
still 10s
send Unhold
until step wind spring
send Stop
until state Stopped
feeder until state Stopped
wait 20ms
expect good 2
expect safe
# The blank that was cut ahead is kept, and is the next to be wound.
feeder expect on wire_in_trough
run
feeder expect on wire_in_trough
until good 3
expect suspect 0
