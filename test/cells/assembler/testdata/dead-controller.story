order 100 lpg-15kg
run
until good 1
until step extend index
wait 100ms
kill
wait 510ms
expect safe
expect off dial_locked
restart
expect state Aborted
expect alarm controller_restarted
expect suspect 2
wait 1s
still 10s
recover
expect suspect 2
