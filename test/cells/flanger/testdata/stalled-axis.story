order 100 tray-650x450
run
until step turn tray
wait 4s
fault carriage-stalled
wait 200ms
expect alarm carriage.following_error
expect safe
mend carriage-stalled
recover
until step turn tray
fault swivel-slipping
until alarm swivel.following_error
mend swivel-slipping
recover
expect suspect 2
