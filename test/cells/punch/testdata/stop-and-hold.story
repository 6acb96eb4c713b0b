order 100 rim-15
run
until step tilt cradle
send Hold
until state Held
wait 20ms
expect good 1
still 10s
send Unhold
until step push rim
send Suspend
until state Suspended
wait 20ms
expect good 2
# A person's Suspend is not undone by the machine.
still 10s
send Unsuspend
until step push rim
send Stop
until state Stopped
wait 20ms
expect good 3
expect suspect 0
expect safe
feeder expect state Stopped
