order 100 rim-15
run
until step tilt cradle
wait 500ms
fault air-loss
wait 20ms
expect alarm air_lost
expect state Aborted
expect safe
# With no air, Reset fails and says why.
send Clear
until state Stopped
send Reset
until state Aborted
expect alarm air_lost
# The air's return moves nothing, although the cradle's valve is still set to tilt.
mend air-loss
wait 20ms
still 5s
recover
expect suspect 1
