order 1 drum-55gal
run
feeder until step drop drum
wait 500ms
send Hold
until state Held
wait 10s
expect off drum_seated
feeder expect on drum_at_end
send Unhold
until state Completed
wait 20s
feeder expect off drum_at_end
feeder expect physical 1
feeder expect no-alarm
