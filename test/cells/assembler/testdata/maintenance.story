mode Maintenance
run
still 5s
refused "no order" once cycle
once dry-cycle
until on screwdriver_down
expect off motor_run
until on gripper_closed
until on flap_at_good
until step paused
expect physical 0
feeder expect physical 0
order 100 lpg-15kg
once step
until on part_at_load
until step paused
still 5s
refused "with a part in the unit" once dry-cycle
once step
until step paused
expect on part_at_screw
expect on screwdriver_up
still 5s
once step
until step paused
expect physical 1
expect good 0
still 5s
once cycle
until step paused
expect good 1
still 10s
