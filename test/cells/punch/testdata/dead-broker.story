order 100 rim-15
run
until step tilt cradle
bus down
wait 520ms
expect safe
expect state Aborted
expect alarm inputs_lost
feeder expect alarm inputs_lost
wait 10s
bus up
wait 1s
expect suspect 1
still 10s
recover
