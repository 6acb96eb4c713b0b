# The switch that the frame has left is stuck on. Reset finishes the stroke, and does not run back to that switch.
order 100 drum-55gal
run
until step print to the right
fault frame_at_left-stuck-on
wait 2s
send Abort
wait 1s
send Clear
until state Stopped
send Reset
until step finish stroke to the right
until alarm frame.limits
mend frame_at_left-stuck-on
recover
