order 100 lpg-15kg
run
until good 1
send Hold
until state Held
still 10s
send Unhold
until good 2
send Suspend
until state Suspended
still 10s
send Unsuspend
until good 3
expect suspect 0
# A machine at rest does not move in order to stop, so the part on its dial is lost.
send Hold
until state Held
send Stop
until state Stopped
wait 20ms
expect suspect 1
recover
