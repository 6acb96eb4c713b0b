# A limit's input that sticks on in mid-stroke neither stops the frame nor opens the clamp.
order 100 drum-55gal
run
until step print to the right
wait 1s
fault frame_at_right-stuck-on
wait 3s
expect on frame_running
expect on clamp_closed
until good 1
until alarm frame.limits
mend frame_at_right-stuck-on
recover
