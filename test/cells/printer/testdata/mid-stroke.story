# The frame stops for a moment in mid-print. Reset finishes the stroke before it lets the drum go.
order 100 drum-55gal
run
until step print to the right
wait 2s
fault frame-tripped
wait 20ms
mend frame-tripped
until alarm frame.dropped_out
wait 1s
expect suspect 1
still 5s
send Clear
until state Stopped
send Reset
until step finish stroke to the right
expect on clamp_closed
until state Idle
expect on frame_at_right
expect off drum_in_cradle
recover
