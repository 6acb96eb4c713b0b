# A blank that was started and never caught is scrapped by homing, once the feeder has said that it is not a new one.
order 100 bph-02
run
until step wind spring
fault estop
feeder kill
wait 1s
mend estop
restart
expect suspect 1
expect on wire_at_entry
expect off wire_on_mandrel
send Clear
until state Stopped
send Reset
until step hear from feeder
fault estop
wait 20ms
expect safe
mend estop
send Clear
until state Stopped
send Reset
until alarm feeder_not_heard
feeder restart
recover
expect physical 3
expect reject 0
