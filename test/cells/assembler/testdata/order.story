# An order is made exactly, with three parts on the dial at once, and the dial then runs empty.
order 5 lpg-15kg
run
until good 1
expect on part_at_screw
expect on part_at_load
expect on motor_run
expect finished torque
expect finished angle
until state Completed
expect good 5
expect physical 5
feeder expect physical 5
expect off part_at_load
expect off part_at_screw
expect off part_at_unload
wait 100ms
expect safe
expect no-alarm
# A later order does not start it.
order 1 lpg-15kg
wait 1s
still 20s
run
until state Completed
expect good 6
feeder expect physical 6
