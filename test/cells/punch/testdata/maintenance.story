mode Maintenance
run
still 5s
refused "no order" once cycle
once dry-cycle
until on pusher_extended
until step paused
expect physical 0
feeder expect physical 0
order 100 rim-15
still 5s
once step
until on rim_in_cradle
until step paused
still 5s
refused "with a part in the unit" once dry-cycle
once step
until step paused
expect on cradle_tilted
still 5s
once cycle
refused "has not ended" once step
until step paused
wait 20ms
expect good 1
still 10s
