# The last outputs stand for half a second, and the hard-wired limit stops the frame meanwhile.
order 100 drum-55gal
run
until step print to the right
wait 5s
kill
wait 300ms
expect on frame_right
expect off frame_running
wait 300ms
expect safe
restart
expect suspect 1
wait 1s
still 10s
recover
expect suspect 1
