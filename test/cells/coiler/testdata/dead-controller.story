order 100 bph-02
run
until step wind spring
wait 1s
kill
feeder kill
# The edge's watchdog withdraws both jobs in mid-table.
wait 700ms
expect safe
feeder expect safe
expect on wire_in_rollers
restart
feeder restart
expect suspect 1
wait 1s
still 10s
feeder still 10s
recover
expect suspect 1
expect reject 0
