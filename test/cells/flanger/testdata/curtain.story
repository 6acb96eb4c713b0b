order 2 tray-650x450
run
until step turn tray
wait 5s
fault curtain-broken
wait 20ms
expect state Aborted
expect alarm curtain
expect safe
expect suspect 1
wait 1s
# Reset waits for the curtain, and then gives up.
send Clear
until state Stopped
send Reset
until alarm curtain_blocked
mend curtain-broken
wait 20ms
still 10s
recover
until state Completed
expect good 2
expect physical 2
