# The edge does not finish the turn by itself, and the next controller does not resume it.
order 100 tray-650x450
run
until step turn tray
wait 10s
kill
wait 800ms
expect safe
still 5s
restart
still 30s
expect state Aborted
expect suspect 1
expect physical 0
recover
