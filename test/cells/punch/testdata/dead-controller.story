order 100 rim-15
run
until step push rim
wait 300ms
kill
# The edge's watchdog stops the pusher.
wait 510ms
expect safe
restart
expect state Aborted
expect alarm controller_restarted
expect suspect 1
wait 1s
still 10s
expect state Aborted
recover
expect suspect 1
