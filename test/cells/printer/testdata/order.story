# An order is made exactly, one drum to a stroke, and no drum is left on the belt.
order 3 drum-55gal
run
until step print to the right
until good 1
expect on frame_at_right
expect on squeegee_for_left
until step print to the left
until good 2
expect on frame_at_left
expect on squeegee_for_right
until state Completed
expect good 3
expect physical 3
feeder expect physical 3
wait 100ms
expect safe
expect no-alarm
# Running the belt on brings nothing up.
feeder send Stop
feeder until state Stopped
feeder mode Manual
feeder run
feeder jog belt.run 20s
feeder expect off drum_at_end
