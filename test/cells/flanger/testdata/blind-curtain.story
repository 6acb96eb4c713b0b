# Every change of tray tests the curtain. One that sees nobody starts no cycle.
order 100 tray-650x450
run
fault curtain_clear-stuck-on
until alarm not_loaded
wait 1m
expect physical 0
mend curtain_clear-stuck-on
until good 1
expect no-alarm
