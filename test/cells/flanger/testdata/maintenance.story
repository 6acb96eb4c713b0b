mode Maintenance
run
still 5s
once dry-cycle
until step turn tray
expect on pusher_retracted
until step paused
expect physical 0
order 100 tray-600x400
wait 20ms
still 5s
# A single step waits for the button too.
once step
until on start_button
until step paused
once step
until step paused
expect on clamp_pressure
expect on pusher_retracted
wait 200ms
still 5s
refused "with a part in the unit" once dry-cycle
once step
until step paused
expect on pusher_extended
once cycle
until good 1
until off tray_present
wait 1s
still 10s
