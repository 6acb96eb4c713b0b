# With the feeder silent, nobody can say that no drum is coming, so homing leaves the frame alone.
order 100 drum-55gal
run
until step print to the right
wait 2s
feeder kill
restart
wait 1s
send Clear
until state Stopped
send Reset
until step check belt quiet
until alarm belt_not_quiet
expect on clamp_closed
feeder restart
recover
expect suspect 1
