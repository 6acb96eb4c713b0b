order 5 tray-650x450
run
until step turn tray
until step retract pusher
wait 500ms
# Only time says that the pusher is back, and the pump takes some of that to start.
fault pusher_retracted-stuck-on
until alarm pusher.extend_stalled
until state Aborted
send Clear
until state Stopped
send Reset
until state Idle
mend pusher_retracted-stuck-on
recover
