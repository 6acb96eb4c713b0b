order 100 tray-650x450
run
fault pump-tripped
until alarm clamp.lower_stalled
mend pump-tripped
recover
