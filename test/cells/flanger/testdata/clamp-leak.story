order 100 tray-650x450
run
fault clamp-leak
until alarm no_clamp_pressure
expect on pusher_retracted
mend clamp-leak
recover
until step turn tray
wait 3s
fault clamp-leak
wait 20ms
expect alarm clamp_pressure_lost
expect safe
expect suspect 2
mend clamp-leak
recover
