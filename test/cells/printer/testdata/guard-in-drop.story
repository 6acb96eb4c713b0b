order 5 drum-55gal
run
feeder until step drop drum
wait 300ms
fault guard-open
until state Aborted
wait 3s
expect off drum_seated
feeder expect on drum_at_end
feeder expect off belt_running
feeder expect no-alarm
mend guard-open
recover
expect suspect 0
