# A tray that was not seen to leave is not worked again.
order 100 tray-650x450
run
until step turn tray
fault tray_present-stuck-on
until good 1
until alarm not_loaded
wait 1m
expect good 1
expect off clamp_lower
mend tray_present-stuck-on
recover
