mode Maintenance
run
wait 3s
once dry-cycle
until on frame_at_right
until step paused
expect physical 0
order 100 drum-55gal
once step
until on drum_seated
until step paused
still 5s
refused "with a part in the unit" once dry-cycle
once step
until step paused
expect on cap_at_mark
expect off rollers_turn
still 5s
once step
until step paused
expect on clamp_closed
once step
until step paused
expect on frame_at_left
expect on clamp_closed
still 5s
once cycle
until step paused
wait 20ms
expect good 1
still 10s
